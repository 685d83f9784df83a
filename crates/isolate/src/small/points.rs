//! Rational points between the real roots.
//!
//! Let `m` be the mean of the roots and `A` the remainder of `f` by `f'`. At a root of `f`, `A` is
//! a fixed multiple of `(x - m) f'`, so `(x - m) A` alternates in sign over the roots and has a
//! root of its own between any two (Sederberg and Chang, Isolator polynomials, 1993). Where `m` is
//! itself a root, points just to each side of it stand in.

use dyadic::Sign;

use super::invariants::sturm_remainder;
use super::{Fraction, Int, Ring, SmallPoly};

/// Bits after the point of the second try. The first takes none, and later ones double.
const SECOND_TRY_BITS: u64 = 16;

/// Of rising `candidates`, those where a polynomial with a positive leading coefficient and
/// `count` real roots changes its sign. If there are `count - 1`, each stretch between them, and
/// each beyond them, has a change of sign and so exactly one root.
pub(super) fn alternating<T>(
    candidates: impl IntoIterator<Item = T>,
    count: usize,
    sign_at: impl Fn(&T) -> Option<Sign>,
) -> impl Iterator<Item = T> {
    let mut wanted = if count.is_multiple_of(2) { Sign::Minus } else { Sign::Plus };
    let changes = candidates.into_iter().filter(move |point| {
        let found = sign_at(point) == Some(wanted);
        wanted = if found { -wanted } else { wanted };
        found
    });
    changes.take(count.saturating_sub(1))
}

/// One point strictly between each two neighbours of the `count` real roots of a square-free `f`.
pub(super) fn isolating_points(f: &SmallPoly, count: usize) -> Vec<Fraction> {
    let mut bits = 0;
    while count > 1 {
        let mut candidates = candidates(f, &Int::power_of_two(bits));
        candidates.sort_by(Fraction::compare);
        let points: Vec<_> = alternating(candidates, count, |p| Some(f.sign_at(p))).collect();
        if points.len() + 1 == count {
            return points;
        }
        // The candidates tend to points strictly between the roots, so this ends.
        bits = (2 * bits).max(SECOND_TRY_BITS);
    }
    Vec::new()
}

/// The mean and the roots of the remainder, with square roots taken to `1 / scale`.
fn candidates(f: &SmallPoly, scale: &Int) -> Vec<Fraction> {
    let degree = f.degree();
    let around = |centre: &Fraction, offset: &Int| {
        let (above, below) = (centre.above.times(scale), centre.below.times(scale));
        [-offset, offset.clone()].map(|step| Fraction::new(above.clone() + step, below.clone()))
    };
    let mean = Fraction::new(-&f.0[degree - 1], f.0[degree].clone() * degree as i32);
    if degree == 2 {
        return vec![mean];
    }
    let mut candidates = match f.sign_at(&mean) {
        Sign::NoSign => around(&mean, &Int::ONE).into(),
        _ => vec![mean],
    };
    let [c, b, a] = sturm_remainder(&f.0, degree);
    if a.is_zero() {
        candidates.extend((!b.is_zero()).then(|| Fraction::new(-&c, b)));
    } else if let Some(root) = (b.times(&b) - a.times(&c) * 4).times(&scale.times(scale)).sqrt() {
        candidates.extend(around(&Fraction::new(-&b, a * 2), &root));
    }
    candidates
}

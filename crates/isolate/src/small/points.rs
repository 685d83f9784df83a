//! Rational points between the real roots.
//!
//! Let `m` be the mean of the roots and `A` the remainder of `f` by `f'`. At a root of `f`, `A` is
//! a fixed multiple of `(x - m) f'`, so `(x - m) A` alternates in sign over the roots and has a
//! root of its own between any two (Sederberg and Chang, Isolator polynomials, 1993). Points just to
//! each side stand in for `m`, which may itself be a root.

use dyadic::Sign;

use super::invariants::sturm_remainder;
use super::{Fraction, Int, Ring, SmallPoly};

/// Bits after the point in the first try. They double with each later one.
const FIRST_BITS: u64 = 8;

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
/// They are kept short, because their size multiplies the cost of every exact sign.
pub(super) fn isolating_points(f: &SmallPoly, count: usize) -> Vec<Fraction> {
    if count < 2 {
        return Vec::new();
    }
    let mut bits = FIRST_BITS;
    loop {
        let scale = Int::power_of_two(bits);
        let point = |above| Fraction { above, below: scale.clone() };
        let mut candidates: Vec<_> = candidates(f, &scale).into_iter().map(point).collect();
        candidates.sort_by(Fraction::compare);
        let points: Vec<_> = alternating(candidates, count, |p| Some(f.sign_at(p))).collect();
        if points.len() + 1 == count {
            return points;
        }
        // The candidates tend to points strictly between the roots, so this ends.
        bits *= 2;
    }
}

/// Integers on both sides of the mean, and near the roots of the remainder, times `scale`.
fn candidates(f: &SmallPoly, scale: &Int) -> Vec<Int> {
    let degree = f.degree();
    let mean = (-&f.0[degree - 1]).times(scale).quotient(&(f.0[degree].clone() * degree as i32));
    let mut candidates = vec![mean.clone() - Int::ONE, mean + Int::ONE];
    if degree == 2 {
        return candidates;
    }
    let [c, b, a] = sturm_remainder(&f.0, degree);
    if a.is_zero() {
        candidates.extend((!b.is_zero()).then(|| (-&c).times(scale).quotient(&b)));
    } else if let Some(root) = (b.times(&b) - a.times(&c) * 4).times(&scale.times(scale)).sqrt() {
        let divisor = a * -2;
        candidates.extend([-&root, root].map(|root| (b.times(scale) + root).quotient(&divisor)));
    }
    candidates
}

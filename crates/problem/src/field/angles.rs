//! The field of the cosines of the multiples of `pi / n`.

use mpoly::{BigInt, UPoly};
use ralgnum::{RealAlgebraic, real_roots};

use super::{Element, Field, MAX_DEGREE};
use crate::ProblemError;

/// The polynomials `C_k` with `C_k(2 cos a) = 2 cos(k a)`, from `k = 0`, each passed through `reduce`.
fn chebyshev(reduce: impl Fn(UPoly) -> UPoly) -> impl Iterator<Item = UPoly> {
    let first = (UPoly::constant(2), reduce(UPoly::from([0, 1])));
    let pairs = std::iter::successors(Some(first), move |(before, last)| {
        context::checkpoint();
        Some((last.clone(), reduce(last.shift_up(1) - before)))
    });
    pairs.map(|(value, _)| value)
}

/// Twice the cosines of `k pi / n` for all `k` from 1 to `n` that are odd and coprime to `n`, as the
/// roots of an irreducible, monic polynomial (Lehmer, 1933).
fn minimal_polynomial(n: usize) -> UPoly {
    // `C_d + 2` has those of all odd `k` for `d`, so the divisors with an odd cofactor are in `n`'s.
    let (mut minimal, mut others) = (UPoly::zero(), Vec::new());
    for (d, f) in chebyshev(|f| f).enumerate().take(n + 1).skip(1) {
        if d == n {
            minimal = (f + UPoly::constant(2)).square_free_part();
        } else if n.is_multiple_of(d) && (n / d) % 2 == 1 {
            others.push(f + UPoly::constant(2));
        }
    }
    others
        .iter()
        .fold(minimal, |minimal, other| minimal.gcd_with_cofactors(other).1)
        .primitive_part()
}

impl Field {
    /// The field with `θ = 2 cos(pi / n)`, for a positive `n`.
    pub(crate) fn of_angles(n: &BigInt) -> Result<Self, ProblemError> {
        let n = usize::try_from(n).ok().filter(|&n| n <= 2 * MAX_DEGREE);
        let n = n.ok_or(ProblemError::ConstantsTooHigh { limit: MAX_DEGREE })?;
        let modulus = minimal_polynomial(n);
        let (theta, _) = real_roots(&modulus)?.pop().expect("the largest root is that of k = 1");
        Ok(Self::of_root(modulus, &theta, &BigInt::ONE, format!("(2*cos(pi/{n}))")))
    }

    /// The cosine of `k pi / n`, in the field [`of_angles`](Self::of_angles) `n`.
    pub(crate) fn cosine(&self, k: usize) -> Element {
        let doubled = chebyshev(|f| self.remainder(&f)).nth(k).expect("the sequence has no end");
        Element::new(doubled, 2.into())
    }

    /// A number of this field as a real number.
    pub(crate) fn value(&self, number: &Element) -> RealAlgebraic {
        let scale =
            upoly::ratio(&BigInt::ONE, &number.denominator).expect("a denominator is positive");
        self.theta.value_of(&number.numerator) * RealAlgebraic::from(scale)
    }
}

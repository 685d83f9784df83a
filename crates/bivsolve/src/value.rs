//! Exact values at a solution.

use mpoly::{BPoly, RationalPoly};
use ralgnum::{AlgebraicError, RealAlgebraic};

use crate::Solution;

impl Solution {
    /// The exact value here of a polynomial with rational coefficients.
    ///
    /// ```
    /// let solutions = bivsolve::solve(&"x^2 + y^2 = 4, x*y = 1".parse()?)?;
    /// assert_eq!(solutions[0].evaluate(&"x*y/2".parse()?)?.to_string(), "1/2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`ralgnum::value_at`].
    pub fn evaluate(&self, f: &RationalPoly) -> Result<RealAlgebraic, AlgebraicError> {
        ralgnum::value_at(f, &[self.x.clone(), self.y.clone()])
    }

    /// The exact value of `f` here. [`Solution::sign_of`] is cheaper for the sign alone.
    ///
    /// Parsing a [`BPoly`] clears denominators, so `x*y/2` becomes `x*y`. For text with fractions or
    /// decimals, use [`Solution::evaluate`].
    ///
    /// ```
    /// use bivsolve::{BPoly, RealAlgebraic};
    ///
    /// let solutions = bivsolve::solve(&"x^2 + y^2 = 4, x*y = 1".parse()?)?;
    /// let sum = BPoly::from_terms([([1, 0], 1), ([0, 1], 1)]);
    /// assert_eq!(solutions[3].value_of(&sum), RealAlgebraic::from(6).sqrt()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value_of(&self, f: &BPoly) -> RealAlgebraic {
        let step = |sum, row| sum * self.y() + self.x().value_of(row);
        f.coefficients().iter().rfold(RealAlgebraic::default(), step)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_agree_with_signs_and_doubles_and_the_equations_vanish() {
        testkit::property(60, |random| {
            let [f, g, h] = [(); 3].map(|()| {
                let powers = (0..=3).flat_map(|i| (0..=3 - i).map(move |j| [i, j]));
                BPoly::from_terms(powers.map(|p| (p, random.int(-3..=3) * random.int(0..=1))))
            });
            for solution in crate::intersect(&f, &g).unwrap_or_default() {
                let (value, x, y) = (solution.value_of(&h), solution.x(), solution.y());
                assert_eq!(value.sign(), solution.sign_of(&h));
                assert_eq!(solution.value_of(&f), RealAlgebraic::default());
                let terms = h.terms().map(|([i, j], c)| {
                    let coefficient = RealAlgebraic::from(c.clone()).to_f64();
                    coefficient * x.to_f64().powi(i as i32) * y.to_f64().powi(j as i32)
                });
                let (sum, size) =
                    terms.fold((0.0, 1.0), |(sum, size), t| (sum + t, size + t.abs()));
                assert!((value.to_f64() - sum).abs() < 1e-12 * size);
            }
        });
    }
}

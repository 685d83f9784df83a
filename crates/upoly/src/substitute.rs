//! Changes of variable.

use context::checkpoint;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::UPoly;

impl UPoly {
    /// `f(x + shift)`, in a quadratic number of additions.
    #[must_use]
    pub fn taylor_shift(&self, shift: &BigInt) -> Self {
        let mut coefficients = self.coefficients().to_vec();
        for start in (0..coefficients.len()).take_while(|_| !shift.is_zero()) {
            checkpoint();
            for k in (start + 1..coefficients.len()).rev() {
                let (low, high) = coefficients.split_at_mut(k);
                if shift.is_one() {
                    low[k - 1] += &high[0];
                } else {
                    low[k - 1] += &high[0] * shift;
                }
            }
        }
        Self::new(coefficients)
    }

    /// `f(numerator x / denominator)`, times `denominator` to the degree.
    #[must_use]
    pub fn scale_variable(&self, numerator: &BigInt, denominator: &BigInt) -> Self {
        fn by_powers<'a>(terms: impl Iterator<Item = &'a mut BigInt>, base: &BigInt) {
            let mut power = BigInt::ONE;
            for term in terms.skip(1).take_while(|_| !base.is_one()) {
                checkpoint();
                power *= base;
                *term *= &power;
            }
        }
        let mut coefficients = self.coefficients().to_vec();
        by_powers(coefficients.iter_mut(), numerator);
        by_powers(coefficients.iter_mut().rev(), denominator);
        Self::new(coefficients)
    }

    /// `f(-x)`.
    #[must_use]
    pub fn reflect(&self) -> Self {
        let terms = self.coefficients().iter().enumerate();
        terms.map(|(power, c)| if power.is_odd() { -c } else { c.clone() }).collect()
    }

    /// `f(1/x)`, times `x` to the degree.
    #[must_use]
    pub fn reverse(&self) -> Self {
        self.coefficients().iter().rev().cloned().collect()
    }

    /// `f(inner(x))`.
    #[must_use]
    pub fn compose(&self, inner: &Self) -> Self {
        let step = |sum: Self, c: &BigInt| &sum * inner + Self::constant(c.clone());
        self.coefficients().iter().rfold(Self::zero(), step)
    }

    /// `f(x^stride)`.
    #[must_use]
    pub fn inflate(&self, stride: usize) -> Self {
        let mut spread = vec![BigInt::ZERO; self.degree().map_or(0, |n| n * stride + 1)];
        for (power, coefficient) in self.coefficients().iter().enumerate() {
            spread[power * stride] += coefficient;
        }
        Self::new(spread)
    }

    /// The largest `k` for which this is a polynomial in `x^k`; `None` for a constant.
    pub fn stride(&self) -> Option<usize> {
        let powers = self.coefficients().iter().enumerate().skip(1).filter(|(_, c)| !c.is_zero());
        powers.map(|(power, _)| power).reduce(|a, b| a.gcd(&b))
    }

    /// The `g` with `f(x) = g(x^stride)`, if there is one.
    pub fn deflate(&self, stride: usize) -> Option<Self> {
        let fits = stride > 0 && self.stride().is_none_or(|own| own.is_multiple_of(stride));
        fits.then(|| self.coefficients().iter().step_by(stride).cloned().collect())
    }
}

//! The numbers of a field.

use mpoly::{BigInt, BigRational, UPoly};
use num_traits::Signed;

use super::Field;

/// A reduced polynomial in `θ` over a positive integer, in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Element {
    pub(crate) numerator: UPoly,
    pub(crate) denominator: BigInt,
}

impl Element {
    pub(crate) fn new(numerator: UPoly, denominator: BigInt) -> Self {
        let common = upoly::integer_gcd(&numerator.content(), &denominator) * denominator.signum();
        let numerator = numerator.coefficients().iter().map(|value| value / &common).collect();
        Self { numerator, denominator: denominator / common }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let sum =
            self.numerator.scale(&other.denominator) + other.numerator.scale(&self.denominator);
        Self::new(sum, &self.denominator * &other.denominator)
    }

    pub(crate) fn times(&self, other: &Self, field: &Field) -> Self {
        context::checkpoint();
        let product = field.remainder(&(&self.numerator * &other.numerator));
        Self::new(product, &self.denominator * &other.denominator)
    }

    /// The value of `f` at this number.
    pub(crate) fn value_of(&self, f: &UPoly, field: &Field) -> Self {
        let step = |sum: Self, value: &BigInt| sum.times(self, field).plus(&value.clone().into());
        f.coefficients().iter().rfold(BigInt::ZERO.into(), step)
    }

    /// This number of a smaller field, whose `θ` is `old_theta` in `field`.
    pub(crate) fn moved(&self, old_theta: &Self, field: &Field) -> Self {
        let value = old_theta.value_of(&self.numerator, field);
        Self::new(value.numerator, value.denominator * &self.denominator)
    }
}

impl From<BigInt> for Element {
    fn from(value: BigInt) -> Self {
        Self { numerator: UPoly::constant(value), denominator: BigInt::ONE }
    }
}

impl From<BigRational> for Element {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.into_raw();
        Self { numerator: UPoly::constant(numerator), denominator }
    }
}

//! Fractions of long integers.

use context::checkpoint;
use num_bigint::BigInt;

use num_traits::{One, Signed, Zero};

use syntax::{Limit, Limits, ParseErrorKind};
use upoly::BigRational;

/// A fraction with a positive denominator. It is not reduced, since that would cost a gcd.
#[derive(Clone, Debug)]
pub(super) struct Ratio {
    pub(super) numerator: BigInt,
    pub(super) denominator: BigInt,
}

impl Ratio {
    pub(super) fn whole(value: impl Into<BigInt>) -> Self {
        Self { numerator: value.into(), denominator: BigInt::one() }
    }

    pub(super) fn inverse(self) -> Result<Self, ParseErrorKind> {
        let Self { numerator, denominator } = self;
        if numerator.is_zero() {
            return Err(ParseErrorKind::DivisionByZero);
        }
        Ok(Self { numerator: denominator * numerator.signum(), denominator: numerator.abs() })
    }

    pub(super) fn to_rational(&self) -> BigRational {
        upoly::ratio(&self.numerator, &self.denominator).expect("the denominator is positive")
    }
}

/// Checks a coefficient whose binary logarithm is `bits`.
pub(super) fn check_bits(limits: &Limits, bits: f64) -> Result<(), ParseErrorKind> {
    limits.check(Limit::Digits, (bits * std::f64::consts::LOG10_2) as u64)
}

/// `product *= factor`, within the limit on digits.
pub(super) fn multiply(
    product: &mut BigInt,
    factor: BigInt,
    limits: &Limits,
) -> Result<(), ParseErrorKind> {
    if product.is_one() {
        *product = factor;
    } else if !factor.is_one() {
        checkpoint();
        check_bits(limits, (product.bits() + factor.bits()) as f64)?;
        *product *= factor;
    }
    Ok(())
}

/// Makes `common` the least common multiple of itself and `denominator`.
pub(super) fn include_denominator(common: &mut BigInt, denominator: &BigInt) {
    if denominator.is_one() || denominator == common {
        return;
    }
    // Denominators are mostly small or divide each other, and then Euclid needs only a few steps.
    let (mut gcd, mut remainder) = (denominator.clone(), &*common % denominator);
    while !remainder.is_zero() {
        checkpoint();
        (remainder, gcd) = (gcd % &remainder, remainder);
    }
    *common *= denominator / gcd;
}

//! Exact values at integers and rationals.

use context::checkpoint;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use zmod::long::{power, product};

use crate::UPoly;

/// Terms up to which Horner's rule beats halving, whose products are balanced.
const HORNER_TERMS: usize = 32;

impl UPoly {
    /// The value at an integer.
    pub fn evaluate(&self, point: &BigInt) -> BigInt {
        self.evaluate_homogeneous(point, &BigInt::ONE)
    }

    /// The value at `numerator / denominator`, times `denominator` to the degree.
    pub fn evaluate_homogeneous(&self, numerator: &BigInt, denominator: &BigInt) -> BigInt {
        homogeneous(self.coefficients(), numerator, denominator)
    }

    /// The sign at a rational.
    pub fn sign_at(&self, point: &BigRational) -> Sign {
        self.evaluate_homogeneous(point.numer(), point.denom()).sign()
    }
}

fn homogeneous(coefficients: &[BigInt], numerator: &BigInt, denominator: &BigInt) -> BigInt {
    if coefficients.len() > HORNER_TERMS {
        checkpoint();
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        let scaled = |part, base, count: usize| {
            product(&homogeneous(part, numerator, denominator), &power(base, count as u64))
        };
        return scaled(low, denominator, high.len()) + scaled(high, numerator, low.len());
    }
    let Some((lead, lower)) = coefficients.split_last() else { return BigInt::ZERO };
    let mut power = BigInt::ONE;
    lower.iter().rfold(lead.clone(), |sum, coefficient| {
        power = product(&power, denominator);
        product(&sum, numerator) + product(coefficient, &power)
    })
}

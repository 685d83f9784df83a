//! Sums, scalar multiples, powers and derivatives.

use std::ops::{Add, Neg, Sub};

use num_bigint::BigInt;

use crate::UPoly;

impl UPoly {
    /// The polynomial times an integer.
    #[must_use]
    pub fn scale(&self, factor: &BigInt) -> Self {
        self.coefficients().iter().map(|coefficient| coefficient * factor).collect()
    }

    /// The polynomial times `x^power`.
    #[must_use]
    pub fn shift_up(&self, power: usize) -> Self {
        std::iter::repeat_n(&BigInt::ZERO, power).chain(self.coefficients()).cloned().collect()
    }

    /// The quotient by `x^power`.
    #[must_use]
    pub fn shift_down(&self, power: usize) -> Self {
        self.coefficients().iter().skip(power).cloned().collect()
    }

    /// The polynomial to a power.
    #[must_use]
    pub fn pow(&self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::constant(1), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        self.coefficients().iter().enumerate().skip(1).map(|(power, c)| c * power).collect()
    }

    fn termwise(&self, other: &Self, operation: impl Fn(&BigInt, &BigInt) -> BigInt) -> Self {
        let length = self.coefficients().len().max(other.coefficients().len());
        (0..length).map(|k| operation(self.coefficient(k), other.coefficient(k))).collect()
    }
}

impl Add for &UPoly {
    type Output = UPoly;

    fn add(self, other: Self) -> UPoly {
        self.termwise(other, |a, b| a + b)
    }
}

impl Sub for &UPoly {
    type Output = UPoly;

    fn sub(self, other: Self) -> UPoly {
        self.termwise(other, |a, b| a - b)
    }
}

impl Neg for &UPoly {
    type Output = UPoly;

    fn neg(self) -> UPoly {
        -self.clone()
    }
}

crate::forward_operators!(UPoly);

impl Neg for UPoly {
    type Output = Self;

    fn neg(self) -> Self {
        self.into_coefficients().into_iter().map(Neg::neg).collect()
    }
}

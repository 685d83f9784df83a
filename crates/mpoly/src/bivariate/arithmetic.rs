//! Ring operations. Products and quotients go through one variable, by `y = x^stride`.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use upoly::UPoly;

use super::BPoly;

impl BPoly {
    /// The polynomial times one in `x`.
    #[must_use]
    pub fn scale(&self, factor: &UPoly) -> Self {
        self.map(|row| row * factor)
    }

    /// The polynomial to a power.
    #[must_use]
    pub fn pow(&self, exponent: usize) -> Self {
        let stride = self.degrees()[0] * exponent.max(1) + 1;
        Self::unpack(self.pack(stride).pow(exponent), stride)
    }

    /// The derivative in `x`.
    #[must_use]
    pub fn derivative_x(&self) -> Self {
        self.map(UPoly::derivative)
    }

    /// The derivative in `y`.
    #[must_use]
    pub fn derivative_y(&self) -> Self {
        self.coefficients.iter().enumerate().skip(1).map(|(j, row)| row.scale(&j.into())).collect()
    }

    /// The quotient in `Z[x, y]`, if `divisor` is not zero and divides the polynomial.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        if divisor.degree_y()? == 0 {
            return self.coefficients.iter().map(|row| row.div_exact(divisor.leading())).collect();
        }
        let Some(degree) = self.degree_x() else { return Some(Self::zero()) };
        let room = degree.checked_sub(divisor.degree_x()?)?;
        let packed = self.pack(degree + 1).div_exact(&divisor.pack(degree + 1))?;
        // If no power of x spills into the next row, the identity holds in two variables.
        Some(Self::unpack(packed, degree + 1)).filter(|quotient| quotient.degree_x() <= Some(room))
    }

    fn pack(&self, stride: usize) -> UPoly {
        let rows = self.coefficients.iter();
        rows.flat_map(|row| (0..stride).map(|i| row.coefficient(i).clone())).collect()
    }

    fn unpack(packed: UPoly, stride: usize) -> Self {
        let mut rest = packed.into_coefficients().into_iter();
        let rows = rest.len().div_ceil(stride);
        (0..rows).map(|_| UPoly::new(rest.by_ref().take(stride).collect::<Vec<BigInt>>())).collect()
    }

    fn termwise(&self, other: &Self, operation: impl Fn(&UPoly, &UPoly) -> UPoly) -> Self {
        let length = self.coefficients.len().max(other.coefficients.len());
        (0..length).map(|j| operation(self.coefficient(j), other.coefficient(j))).collect()
    }
}

impl Add for &BPoly {
    type Output = BPoly;

    fn add(self, other: Self) -> BPoly {
        self.termwise(other, |a, b| a + b)
    }
}

impl Sub for &BPoly {
    type Output = BPoly;

    fn sub(self, other: Self) -> BPoly {
        self.termwise(other, |a, b| a - b)
    }
}

impl Mul for &BPoly {
    type Output = BPoly;

    fn mul(self, other: Self) -> BPoly {
        let stride = self.degrees()[0] + other.degrees()[0] + 1;
        BPoly::unpack(self.pack(stride) * other.pack(stride), stride)
    }
}

impl Neg for &BPoly {
    type Output = BPoly;

    fn neg(self) -> BPoly {
        self.map(|row| -row)
    }
}

impl Neg for BPoly {
    type Output = Self;

    fn neg(self) -> Self {
        self.coefficients.into_iter().map(Neg::neg).collect()
    }
}

upoly::forward_operators!(BPoly);

//! Bounds on the size of a polynomial that has not been expanded yet.
//!
//! They decide only whether input is refused, so floating point serves. The degrees are exact
//! bounds, and keep exponents from overflowing.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use syntax::{Limit, Limits, ParseErrorKind};

use super::number::check_bits;
use crate::{MPoly, Monomial};

/// The bytes that a term takes, without its digits.
pub(super) fn term_bytes(variables: usize) -> usize {
    size_of::<(Monomial, BigInt)>() + size_of::<u32>() * variables
}

/// The binary logarithm of the magnitude; zero for zero.
pub(super) fn log2(value: &BigInt) -> f64 {
    value.to_i64().map_or(value.bits() as f64, |value| (value.unsigned_abs().max(1) as f64).log2())
}

/// The product, if it is within the limits.
///
/// # Errors
/// [`ParseErrorKind::LimitPassed`].
pub fn bounded_product(a: &MPoly, b: &MPoly, limits: &Limits) -> Result<MPoly, ParseErrorKind> {
    Size::of(a).times(&Size::of(b), limits)?.check(limits)?;
    Ok(a * b)
}

/// The power, if it is within the limits.
///
/// # Errors
/// [`ParseErrorKind::LimitPassed`].
pub fn bounded_power(
    base: &MPoly,
    exponent: u32,
    limits: &Limits,
) -> Result<MPoly, ParseErrorKind> {
    Size::of(base).power(exponent, limits)?.check(limits)?;
    Ok(base.pow(exponent))
}

#[derive(Clone, Debug, Default)]
pub(super) struct Size {
    terms: f64,
    /// The binary logarithm of the sum of the coefficients' magnitudes, which is submultiplicative.
    pub(super) bits: f64,
    degrees: Monomial,
    /// The least and the greatest total degree of a term.
    lowest: f64,
    highest: f64,
}

impl Size {
    pub(super) fn of(polynomial: &MPoly) -> Self {
        let totals = polynomial.terms().map(|(monomial, _)| monomial.total_degree());
        let terms = totals.len().max(1) as f64;
        let add = |sum, (_, value): (_, &BigInt)| Some(sum + value.magnitude().to_u64()? as f64);
        let bits = match polynomial.terms().try_fold(0.0, add) {
            Some(norm) => norm.max(1.0).log2(),
            None => polynomial.coefficient_bits() as f64 + terms.log2(),
        };
        let (lowest, highest) = (totals.clone().min().unwrap_or(0), totals.max().unwrap_or(0));
        let degrees = polynomial.degrees();
        Self { terms, bits, degrees, lowest: lowest as f64, highest: highest as f64 }
    }

    fn check(&self, limits: &Limits) -> Result<(), ParseErrorKind> {
        check_bits(limits, self.bits)?;
        limits.check(Limit::Expansion, self.bytes() as u64)
    }

    pub(super) fn is_constant(&self) -> bool {
        self.degrees.exponents().is_empty()
    }

    pub(super) fn bytes(&self) -> f64 {
        self.terms * (term_bytes(self.degrees.exponents().len()) as f64 + self.bits / 8.0)
    }

    pub(super) fn plus(&self, other: &Self, limits: &Limits) -> Result<Self, ParseErrorKind> {
        let gap = (self.bits - other.bits).abs();
        let size = Self {
            terms: self.terms + other.terms,
            bits: self.bits.max(other.bits) + (1.0 + (-gap).exp2()).log2(),
            degrees: self.combined_degrees(other, u64::max, limits)?,
            lowest: self.lowest.min(other.lowest),
            highest: self.highest.max(other.highest),
        };
        Ok(size.tightened())
    }

    pub(super) fn times(&self, other: &Self, limits: &Limits) -> Result<Self, ParseErrorKind> {
        let size = Self {
            terms: self.terms * other.terms,
            bits: self.bits + other.bits,
            degrees: self.combined_degrees(other, |a, b| a + b, limits)?,
            lowest: self.lowest + other.lowest,
            highest: self.highest + other.highest,
        };
        Ok(size.tightened())
    }

    pub(super) fn power(&self, exponent: u32, limits: &Limits) -> Result<Self, ParseErrorKind> {
        let k = f64::from(exponent);
        let size = Self {
            terms: multisets(self.terms, k),
            bits: self.bits * k,
            degrees: self.combined_degrees(self, |a, _| a * u64::from(exponent), limits)?,
            lowest: self.lowest * k,
            highest: self.highest * k,
        };
        Ok(size.tightened())
    }

    fn combined_degrees(
        &self,
        other: &Self,
        combine: impl Fn(u64, u64) -> u64,
        limits: &Limits,
    ) -> Result<Monomial, ParseErrorKind> {
        let (a, b) = (&self.degrees, &other.degrees);
        let count = a.exponents().len().max(b.exponents().len());
        let degrees = (0..count).map(|i| combine(a.exponent(i).into(), b.exponent(i).into()));
        limits.check(Limit::Exponent, degrees.clone().max().unwrap_or(0))?;
        Ok(Monomial::new(degrees.map(|degree| degree as u32)))
    }

    /// There are no more terms than monomials of the possible degrees.
    fn tightened(mut self) -> Self {
        let degrees = self.degrees.exponents().iter().filter(|&&degree| degree > 0);
        let variables = degrees.clone().count() as f64;
        let in_box = degrees.map(|&degree| f64::from(degree) + 1.0).product();
        let in_simplex = multisets(variables + 1.0, self.highest);
        let in_layers = (self.highest - self.lowest + 1.0) * multisets(variables, self.highest);
        self.terms = self.terms.min(in_box).min(in_simplex).min(in_layers);
        self
    }
}

/// The ways to choose `count` things of `kinds` kinds; infinity if that passes the range of `f64`.
fn multisets(kinds: f64, count: f64) -> f64 {
    let (few, many) = ((kinds - 1.0).min(count), (kinds - 1.0).max(count));
    let (mut ways, mut i) = (1.0f64, 1.0);
    // Each step at least doubles the result, so there are about a thousand at most.
    while i <= few && ways.is_finite() {
        ways = ways * (many + i) / i;
        i += 1.0;
    }
    ways.round()
}

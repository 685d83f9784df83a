//! Real roots of polynomials whose coefficients are doubles, each taken as the rational that it is.

use std::iter::repeat_n;

use dyadic::{BigInt, Dyadic};
use isolate::internal::RootRounder;
use upoly::UPoly;

use crate::{AlgebraicError, real_roots};

/// A positive multiple, in integers, of the polynomial whose highest power comes first.
pub fn integer_multiple(falling: &[Dyadic]) -> UPoly {
    let unit = falling.iter().filter(|c| !c.is_zero()).map(Dyadic::exponent).min().unwrap_or(0);
    let integer = |c: &Dyadic| -> BigInt { c.mantissa() << c.exponent().abs_diff(unit) };
    UPoly::new(falling.iter().rev().map(integer).collect())
}

/// Finds the nearest double to each real root, for one polynomial after another.
#[derive(Debug, Default)]
pub struct NearestRoots(RootRounder);

impl NearestRoots {
    /// Appends the real roots to `roots` in rising order, each as often as its multiplicity. The
    /// highest power comes first, and may have the coefficient zero. Ties go to even, and a root
    /// beyond the range of doubles is an infinity.
    ///
    /// # Errors
    /// [`AlgebraicError::NotFinite`] and [`AlgebraicError::ZeroPolynomial`].
    pub fn append(&mut self, falling: &[f64], roots: &mut Vec<f64>) -> Result<(), AlgebraicError> {
        if let Some(proved) = self.0.round(falling) {
            roots.extend_from_slice(proved);
            return Ok(());
        }
        let exact: Option<Vec<Dyadic>> = falling.iter().map(|&c| Dyadic::from_f64(c)).collect();
        let f = integer_multiple(&exact.ok_or(AlgebraicError::NotFinite)?);
        for (root, multiplicity) in real_roots(&f)? {
            roots.extend(repeat_n(root.to_f64(), multiplicity));
        }
        Ok(())
    }
}

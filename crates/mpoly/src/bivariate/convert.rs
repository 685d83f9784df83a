//! Conversion from and to the sparse form, and printing through it.

use std::fmt;

use super::BPoly;
use crate::{MPoly, UPoly};

impl MPoly {
    /// [`BPoly::dense_bytes`] of the dense form, which is not built.
    pub fn dense_bytes(&self) -> u64 {
        super::table_bytes([0, 1].map(|variable| self.highest_power(variable)))
    }

    /// The dense form, with variable 0 as `x` and 1 as `y`; `None` if another occurs. It takes up
    /// to [`dense_bytes`](Self::dense_bytes) of memory.
    pub fn to_bivariate(&self) -> Option<BPoly> {
        let terms = self.terms().map(|(monomial, coefficient)| {
            ([0, 1].map(|variable| monomial.exponent(variable) as usize), coefficient.clone())
        });
        (self.main_variable() <= Some(1)).then(|| BPoly::from_terms(terms))
    }

    /// The dense form in variable 0; `None` if another occurs.
    pub fn to_univariate(&self) -> Option<UPoly> {
        let dense = (self.main_variable() <= Some(0)).then(|| self.to_bivariate())??;
        Some(dense.coefficients.into_iter().next().unwrap_or(UPoly::zero()))
    }
}

impl From<&BPoly> for MPoly {
    fn from(f: &BPoly) -> Self {
        Self::from_terms(f.terms().map(|(powers, c)| (powers.map(|power| power as u32), c.clone())))
    }
}

impl BPoly {
    /// Prints the polynomial with other names for `x` and `y`.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| fmt::Display::fmt(&MPoly::from(self).display(names), f))
    }
}

impl fmt::Display for BPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(&["x", "y"]).fmt(f)
    }
}

impl fmt::Debug for BPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BPoly({self})")
    }
}

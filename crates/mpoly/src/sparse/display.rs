//! Printing.

use std::cmp::Reverse;
use std::fmt;

use context::CompactSort;
use num_traits::{One, Signed};

use super::MPoly;

impl MPoly {
    /// Shows the polynomial as `3*x^2*y - y + 5`, which parses back to it.
    ///
    /// Terms come by falling total degree, then by falling powers of the first variable. Variable
    /// `i` is called `names[i]`, or `x_i` past the end of `names`.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| self.write(names, f))
    }

    fn write(&self, names: &[impl AsRef<str>], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_zero() {
            return f.write_str("0");
        }
        let mut terms: Vec<_> = self.terms().collect();
        terms.compact_sort_by_key(|(monomial, _)| {
            Reverse((monomial.total_degree(), monomial.exponents()))
        });
        for (position, (monomial, value)) in terms.into_iter().enumerate() {
            context::checkpoint();
            f.write_str(match (position, value.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let mut separator = "";
            if !value.magnitude().is_one() || monomial.exponents().is_empty() {
                write!(f, "{}", value.magnitude())?;
                separator = "*";
            }
            for (i, &exponent) in monomial.exponents().iter().enumerate().filter(|(_, e)| **e > 0) {
                match names.get(i) {
                    Some(name) => write!(f, "{separator}{}", name.as_ref())?,
                    None => write!(f, "{separator}x_{i}")?,
                }
                if exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
                separator = "*";
            }
        }
        Ok(())
    }
}

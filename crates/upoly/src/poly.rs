//! The polynomial type.

use std::fmt;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

static ZERO: BigInt = BigInt::ZERO;

/// A dense polynomial in `Z[x]`. It prints as `3*x^2 - x + 1`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct UPoly {
    /// The last is never zero.
    coefficients: Vec<BigInt>,
}

impl UPoly {
    /// The polynomial with these coefficients, the constant one first.
    pub fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self { coefficients }
    }

    /// The zero polynomial.
    pub const fn zero() -> Self {
        Self { coefficients: Vec::new() }
    }

    /// A constant polynomial.
    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::new(vec![value.into()])
    }

    /// The coefficients, from the constant one to the leading one. Zero has none.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.coefficients
    }

    /// [`UPoly::coefficients`], by value.
    pub fn into_coefficients(self) -> Vec<BigInt> {
        self.coefficients
    }

    /// The coefficient of `x^power`; zero above the degree.
    pub fn coefficient(&self, power: usize) -> &BigInt {
        self.coefficients.get(power).unwrap_or(&ZERO)
    }

    /// The leading coefficient; zero for zero.
    pub fn leading(&self) -> &BigInt {
        self.coefficients.last().unwrap_or(&ZERO)
    }

    /// The degree; `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The highest power of `x` that divides the polynomial; `None` for zero.
    pub fn valuation(&self) -> Option<usize> {
        self.coefficients.iter().position(|coefficient| !coefficient.is_zero())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// Prints the polynomial with another name for its variable.
    pub fn display<'a>(&'a self, variable: &'a str) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| {
            if self.is_zero() {
                return f.write_str("0");
            }
            for (power, coefficient) in self.coefficients.iter().enumerate().rev() {
                f.write_str(match (coefficient.sign(), Some(power) == self.degree()) {
                    (Sign::NoSign, _) => continue,
                    (Sign::Plus, true) => "",
                    (Sign::Minus, true) => "-",
                    (Sign::Plus, false) => " + ",
                    (Sign::Minus, false) => " - ",
                })?;
                match (coefficient.magnitude(), power) {
                    (size, 0) => write!(f, "{size}")?,
                    (size, _) if size.is_one() => f.write_str(variable)?,
                    (size, _) => write!(f, "{size}*{variable}")?,
                }
                if power > 1 {
                    write!(f, "^{power}")?;
                }
            }
            Ok(())
        })
    }
}

impl<const N: usize> From<[i64; N]> for UPoly {
    fn from(coefficients: [i64; N]) -> Self {
        coefficients.into_iter().collect()
    }
}

impl<T: Into<BigInt>> FromIterator<T> for UPoly {
    fn from_iter<I: IntoIterator<Item = T>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().map(Into::into).collect())
    }
}

impl fmt::Display for UPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display("x").fmt(f)
    }
}

impl fmt::Debug for UPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "UPoly({self})")
    }
}

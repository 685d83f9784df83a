//! One coordinate of a solution, whichever solver found it.

use std::cmp::Ordering;
use std::fmt;

use ralgnum::{BigRational, Decimal, Interval, RealAlgebraic};
use regchain::ChainError;

/// An exact real number. Its boxes, decimals, order and hash depend on the value alone, and clones
/// are cheap.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Coordinate(regchain::Coordinate);

impl Coordinate {
    pub(crate) fn held(&self) -> point::Coordinate {
        self.clone().into()
    }

    pub(crate) fn chained(number: regchain::Coordinate) -> Self {
        Self(number)
    }

    /// The nearest double, ties to even; an infinity beyond their range.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }

    /// The nearest decimal with `digits` significant digits, as [`RealAlgebraic::to_decimal`].
    pub fn to_decimal(&self, digits: u32) -> Decimal {
        self.0.to_decimal(digits)
    }

    /// Rational bounds at most `2^-bits` apart, as [`RealAlgebraic::bounds`].
    pub fn bounds(&self, bits: u32) -> (BigRational, BigRational) {
        self.0.bounds(bits.into())
    }

    /// Compares with a rational, exactly.
    pub fn cmp_rational(&self, value: &BigRational) -> Ordering {
        self.0.cmp_rational(value)
    }

    /// The same number with exact arithmetic, order and a minimal polynomial. From three variables
    /// on, this eliminates the others, and may cost more than solving did.
    ///
    /// # Errors
    /// Those of [`regchain::Coordinate::to_algebraic`].
    pub fn to_algebraic(&self) -> Result<RealAlgebraic, ChainError> {
        self.0.to_algebraic()
    }

    pub(crate) fn enclosure(&self, bits: i64) -> Interval {
        self.0.enclosure(bits)
    }
}

impl From<RealAlgebraic> for Coordinate {
    fn from(number: RealAlgebraic) -> Self {
        Self(number.into())
    }
}

impl From<point::Coordinate> for Coordinate {
    fn from(number: point::Coordinate) -> Self {
        Self(number.into())
    }
}

impl From<Coordinate> for point::Coordinate {
    fn from(coordinate: Coordinate) -> Self {
        coordinate.0.into()
    }
}

/// As a [`RealAlgebraic`] displays.
impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Coordinate({self})")
    }
}

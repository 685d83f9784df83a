//! One coordinate of a solution, whichever solver found it.

use std::cmp::Ordering;
use std::fmt;

use ralgnum::{BigRational, Decimal, Interval, RealAlgebraic};
use regchain::ChainError;

/// An exact real number. Its boxes and decimals depend on the number alone, and clones are cheap.
#[derive(Clone)]
pub struct Coordinate(Held);

#[derive(Clone)]
enum Held {
    Alone(RealAlgebraic),
    Chained(regchain::Coordinate),
}

/// Both kinds of number have these methods, with the same results.
macro_rules! either {
    ($coordinate:expr, $number:ident => $result:expr) => {
        match &$coordinate.0 {
            Held::Alone($number) => $result,
            Held::Chained($number) => $result,
        }
    };
}

impl Coordinate {
    pub(crate) fn alone(number: RealAlgebraic) -> Self {
        Self(Held::Alone(number))
    }

    pub(crate) fn chained(number: regchain::Coordinate) -> Self {
        Self(Held::Chained(number))
    }

    /// The nearest double, ties to even; an infinity beyond their range.
    pub fn to_f64(&self) -> f64 {
        either!(self, number => number.to_f64())
    }

    /// The nearest decimal with `digits` significant digits, as [`RealAlgebraic::to_decimal`].
    pub fn to_decimal(&self, digits: u32) -> Decimal {
        either!(self, number => number.to_decimal(digits))
    }

    /// Rational bounds at most `2^-bits` apart, as [`RealAlgebraic::bounds`].
    pub fn bounds(&self, bits: u32) -> (BigRational, BigRational) {
        either!(self, number => number.bounds(bits.into()))
    }

    /// Compares with a rational, exactly.
    pub fn cmp_rational(&self, value: &BigRational) -> Ordering {
        either!(self, number => number.cmp_rational(value))
    }

    /// The same number with exact arithmetic, order and a minimal polynomial. From three variables
    /// on, this eliminates the others, and may cost more than solving did.
    ///
    /// # Errors
    /// Those of [`regchain::Coordinate::to_algebraic`].
    pub fn to_algebraic(&self) -> Result<RealAlgebraic, ChainError> {
        match &self.0 {
            Held::Alone(number) => Ok(number.clone()),
            Held::Chained(number) => number.to_algebraic(),
        }
    }

    pub(crate) fn enclosure(&self, bits: i64) -> Interval {
        either!(self, number => number.enclosure(bits))
    }
}

/// As a [`RealAlgebraic`] displays.
impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, number => fmt::Display::fmt(number, f))
    }
}

impl fmt::Debug for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Coordinate({self})")
    }
}

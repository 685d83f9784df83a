//! One coordinate of a solution.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use dyadic::internal::sole_candidate;
use dyadic::{BigRational, Decimal, Interval};
use point::internal::cmp_with_equality;
use ralgnum::RealAlgebraic;

use crate::decomposition::Origin;
use crate::eliminate::degree_bound;
use crate::{ChainError, Decomposition, Solution};

/// The first accuracy at which candidates are told apart.
const FIRST_BITS: i64 = 64;
/// Up to this degree, eliminating twice is cheaper than a test on a chain of twice the length.
const ELIMINATION_DEGREE: usize = 128;

/// A real algebraic number, held by a chain. Its degree may be far too high for a
/// [`RealAlgebraic`], whose methods of the same names give the same results. Order, equality and
/// hash are by value.
///
/// It is a [`point::Coordinate`] that knows its decomposition, which eliminates variables once for
/// all solutions.
#[derive(Clone)]
pub struct Coordinate {
    number: point::Coordinate,
    source: Option<Source>,
}

/// Where in a decomposition a number is.
#[derive(Clone)]
struct Source {
    decomposition: Decomposition,
    set: usize,
    level: usize,
}

impl Source {
    fn eliminates_cheaply(&self) -> bool {
        let shared = &self.decomposition.shared;
        matches!(shared.origin, Origin::Parameter { .. })
            || degree_bound(&shared.sets[self.set], self.level) <= ELIMINATION_DEGREE
    }
}

impl Coordinate {
    pub(crate) fn of(solution: &Solution, level: usize) -> Self {
        let source =
            Source { decomposition: solution.decomposition.clone(), set: solution.set, level };
        Self { number: solution.point.coordinate(level), source: Some(source) }
    }

    /// An interval that holds the number, at most `2^-bits` wide.
    pub fn enclosure(&self, bits: i64) -> Interval {
        self.number.enclosure(bits)
    }

    /// Compares with a rational, exactly.
    pub fn cmp_rational(&self, value: &BigRational) -> Ordering {
        self.number.cmp_rational(value)
    }

    /// The value, if the number is a rational whose denominator is below `2^32`.
    pub fn to_short_rational(&self) -> Option<BigRational> {
        self.number.to_short_rational()
    }

    /// The two neighbouring multiples of `2^-bits` between which the number lies. It is the number
    /// itself twice if that is such a multiple, or a rational with a denominator below `2^32`. No
    /// grid is coarser than [`RealAlgebraic::MAX_BITS`] allows.
    pub fn bounds(&self, bits: i64) -> (BigRational, BigRational) {
        self.number.bounds(bits)
    }

    /// The nearest decimal with `digits` significant digits, ties to even. Trailing zeros are left
    /// out exactly when it equals the number.
    pub fn to_decimal(&self, digits: u32) -> Decimal {
        self.number.to_decimal(digits)
    }

    /// The nearest double, ties to even; an infinity beyond their range.
    pub fn to_f64(&self) -> f64 {
        self.number.to_f64()
    }

    /// The same number as a root of a polynomial in one variable, which has arithmetic and a
    /// minimal polynomial. This eliminates the other variables, and may cost more than solving did.
    ///
    /// # Errors
    /// [`ChainError::EliminantTooLarge`], [`ChainError::DegreeTooHigh`] and
    /// [`ChainError::CoefficientsTooLong`].
    pub fn to_algebraic(&self) -> Result<RealAlgebraic, ChainError> {
        let Some(source) = self.source.as_ref().filter(|_| self.number.known_algebraic().is_none())
        else {
            return Ok(self.number.to_algebraic()?);
        };
        let values = source.decomposition.values(source.set, source.level)?;
        let near = |bits| self.enclosure(bits);
        Ok(sole_candidate(&*values, FIRST_BITS, near, |value, bits| value.enclosure(bits)).clone())
    }

    /// Whether the numbers are equal, if eliminating is the cheaper way to tell.
    pub(crate) fn equals_by_elimination(&self, other: &Self) -> Option<bool> {
        if !self.source.iter().chain(&other.source).all(Source::eliminates_cheaply) {
            return None;
        }
        let eliminated = |coordinate: &Self| match coordinate.source {
            Some(_) => coordinate.to_algebraic().ok(),
            None => coordinate.number.known_algebraic(),
        };
        Some(eliminated(self)? == eliminated(other)?)
    }
}

impl From<point::Coordinate> for Coordinate {
    fn from(number: point::Coordinate) -> Self {
        Self { number, source: None }
    }
}

impl From<RealAlgebraic> for Coordinate {
    fn from(number: RealAlgebraic) -> Self {
        point::Coordinate::from(number).into()
    }
}

impl From<Coordinate> for point::Coordinate {
    fn from(coordinate: Coordinate) -> Self {
        coordinate.number
    }
}

impl Ord for Coordinate {
    fn cmp(&self, other: &Self) -> Ordering {
        cmp_with_equality(&self.number, &other.number, || self.equals_by_elimination(other))
    }
}

impl PartialOrd for Coordinate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Coordinate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Coordinate {}

impl Hash for Coordinate {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.number.hash(state);
    }
}

/// A rational with a denominator below `2^32` prints exactly; any other number as 16 digits.
/// With a precision, `{:.3}`, it is rounded to that many places.
impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.number, f)
    }
}

impl fmt::Debug for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.number, f)
    }
}

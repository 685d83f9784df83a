//! One coordinate of a solution. Its boxes and decimals depend on the number alone.

use std::cmp::Ordering;
use std::fmt;

use dyadic::{BigInt, BigRational, Decimal, Dyadic, Interval, Round, nearest_f64};
use num_traits::Pow;
use ralgnum::RealAlgebraic;

use crate::real::Point;
use crate::{ChainError, Solution};

/// Bits beyond those of a result, so that an enclosure seldom straddles two results.
const SPARE_BITS: i64 = 8;
/// The first accuracy at which a size is sought, or candidates are told apart.
const FIRST_BITS: i64 = 64;
/// Significant digits that `Display` prints.
const DISPLAY_DIGITS: u32 = 16;

/// A real algebraic number, held by a chain. Its degree may be far too high for a
/// [`RealAlgebraic`], whose methods of the same names give the same results.
#[derive(Clone)]
pub struct Coordinate {
    pub(crate) solution: Solution,
    pub(crate) level: usize,
}

impl Coordinate {
    fn point(&self) -> Point<'_> {
        self.solution.point().up_to(self.level)
    }

    /// An interval that holds the number, at most `2^-bits` wide.
    pub fn enclosure(&self, bits: i64) -> Interval {
        self.point().enclosure(bits)
    }

    /// Compares with a rational, exactly.
    pub fn cmp_rational(&self, value: &BigRational) -> Ordering {
        self.point().cmp_rational(value)
    }

    /// The value, if the number is a rational whose denominator is below `2^32`.
    pub fn to_short_rational(&self) -> Option<BigRational> {
        self.point().short_rational().cloned()
    }

    /// The two neighbouring multiples of `2^-bits` between which the number lies. It is the number
    /// itself twice if that is such a multiple, or a rational with a denominator below `2^32`. No
    /// grid is coarser than [`RealAlgebraic::MAX_BITS`] allows.
    pub fn bounds(&self, bits: i64) -> (BigRational, BigRational) {
        if let Some(value) = self.to_short_rational() {
            return (value.clone(), value);
        }
        let bits = bits.max(-RealAlgebraic::MAX_BITS);
        let step = Dyadic::new(1, -bits);
        let enclosure = self.enclosure(bits.saturating_add(SPARE_BITS));
        let mark = enclosure.lower().round_to_multiple(step.exponent(), Round::Up);
        let exact = mark.to_rational();
        match self.cmp_rational(&exact) {
            Ordering::Less => ((&mark - &step).to_rational(), exact),
            Ordering::Equal => (exact.clone(), exact),
            Ordering::Greater => (exact, (&mark + &step).to_rational()),
        }
    }

    /// The nearest decimal with `digits` significant digits, ties to even. Trailing zeros are left
    /// out exactly when it equals the number.
    pub fn to_decimal(&self, digits: u32) -> Decimal {
        if let Some(number) = self.held_alone() {
            return number.to_decimal(digits);
        }
        // The enclosure is narrower than a unit of the last digit, so its ends round to one decimal
        // or to neighbours, and then the point halfway between those decides.
        let bits = i64::from(digits.max(1)) * 10 / 3 + SPARE_BITS - self.size();
        let enclosure = self.enclosure(bits).round_to_multiple(-bits);
        let [low, high] = [enclosure.lower(), enclosure.upper()]
            .map(|end| Decimal::round(&end.to_rational(), digits));
        let nearest = if low == high {
            low
        } else {
            let tie =
                (low.to_rational() + high.to_rational()) / BigRational::from_integer(2.into());
            match self.cmp_rational(&tie) {
                Ordering::Less => low,
                Ordering::Equal => Decimal::round(&tie, digits),
                Ordering::Greater => high,
            }
        };
        let short = nearest.trimmed();
        if short != nearest && self.cmp_rational(&short.to_rational()).is_eq() {
            short
        } else {
            nearest
        }
    }

    /// The nearest double, ties to even; an infinity beyond their range.
    pub fn to_f64(&self) -> f64 {
        if let Some(number) = self.held_alone() {
            return number.to_f64();
        }
        // Every tie is a multiple of this step, so none lies strictly between the bounds.
        let (lower, upper) =
            self.bounds(i64::from(f64::MANTISSA_DIGITS) + SPARE_BITS - self.size());
        nearest_f64(&((lower + upper) / BigInt::from(2)))
    }

    /// About the binary logarithm, from below, of a number that is not zero. Zero is held alone.
    fn size(&self) -> i64 {
        let mut bits = FIRST_BITS;
        loop {
            match self.enclosure(bits).abs().lower().magnitude() {
                Some(size) => return size,
                None => bits *= 2,
            }
        }
    }

    /// A rational that rounds to `places` decimal places as the number does.
    fn stand_in(&self, places: usize) -> BigRational {
        // Ties are multiples of `1 / scale`, and the number is less than that from the mark.
        let scale: BigInt = Pow::pow(BigInt::from(10), places) * 2;
        let lower = self.enclosure(scale.bits() as i64).lower().to_rational();
        let mark = (lower * &scale).ceil() / &scale;
        let side = self.cmp_rational(&mark) as i8;
        mark + BigRational::new(side.into(), scale * 2)
    }

    fn held_alone(&self) -> Option<RealAlgebraic> {
        let algebraic = self.point().last().as_algebraic().cloned();
        algebraic.or_else(|| self.to_short_rational().map(RealAlgebraic::from))
    }

    /// The same number as a root of a polynomial in one variable, which has arithmetic and a
    /// minimal polynomial. This eliminates the other variables, and may cost more than solving did.
    ///
    /// # Errors
    /// [`ChainError::EliminantTooLarge`], [`ChainError::DegreeTooHigh`] and
    /// [`ChainError::CoefficientsTooLong`].
    pub fn to_algebraic(&self) -> Result<RealAlgebraic, ChainError> {
        if let Some(number) = self.held_alone() {
            return Ok(number);
        }
        let values = self.solution.decomposition.values(self.solution.set, self.level)?;
        let (mut candidates, mut bits) = (values.to_vec(), FIRST_BITS);
        // The candidates are distinct, and one of them is the number.
        while candidates.len() > 1 {
            let near = self.enclosure(bits);
            candidates.retain(|candidate| candidate.enclosure(bits).meets(&near));
            bits *= 2;
        }
        Ok(candidates.swap_remove(0))
    }
}

/// A rational with a denominator below `2^32` prints exactly; any other number as 16 digits.
/// With a precision, `{:.3}`, it is rounded to that many places.
impl fmt::Display for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(places) = f.precision() {
            return fmt::Display::fmt(&RealAlgebraic::from(self.stand_in(places)), f);
        }
        match self.to_short_rational() {
            Some(value) => value.fmt(f),
            None => self.to_decimal(DISPLAY_DIGITS).fmt(f),
        }
    }
}

impl fmt::Debug for Coordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Coordinate({self})")
    }
}

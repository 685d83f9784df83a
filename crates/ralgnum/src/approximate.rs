//! Boxes, decimals and doubles. They depend on the number alone, not on how it was found.

use std::cmp::Ordering;
use std::fmt;

use dyadic::{BigInt, BigRational, Decimal, Dyadic, Interval, Round, Sign, nearest_f64};
use isolate::internal::SmallRoot;
use num_integer::Integer;
use num_traits::Pow;

use crate::fixed::{FRACTION_BITS, Fixed};
use crate::rational::USUAL_BITS;
use crate::{AlgebraicError, RealAlgebraic};

/// Bits beyond those of a result, so that an enclosure seldom straddles two results.
const SPARE_BITS: i64 = 8;
/// Enclosures that fail to round before the number is tested for being a tie.
const TRIES_BEFORE_EXACT: u32 = 3;
/// Significant digits up to which a decimal is first tried in words.
const WORD_DIGITS: u32 = 19;
/// No number with so many bits before the point fits the words.
const WORD_BITS: i64 = 32;
/// Significant digits that `Display` prints.
const DISPLAY_DIGITS: u32 = 16;

impl RealAlgebraic {
    /// The most bits, after or before the point, of the grid of [`checked_bounds`](Self::checked_bounds).
    pub const MAX_BITS: i64 = 1 << 28;

    /// [`bounds`](Self::bounds), for an accuracy that comes from outside the program.
    ///
    /// # Errors
    /// [`AlgebraicError::AccuracyOutOfRange`] if `bits` passes [`MAX_BITS`](Self::MAX_BITS) in magnitude.
    pub fn checked_bounds(&self, bits: i64) -> Result<(BigRational, BigRational), AlgebraicError> {
        if !(-Self::MAX_BITS..=Self::MAX_BITS).contains(&bits) {
            return Err(AlgebraicError::AccuracyOutOfRange);
        }
        Ok(self.bounds(bits))
    }

    /// The two neighbouring multiples of `2^-bits` between which the number lies. It is the number
    /// itself twice if that is such a multiple, or a rational with a denominator below `2^32`.
    ///
    /// Past [`MAX_BITS`](Self::MAX_BITS) they are nearer than was asked: no grid is coarser than
    /// that limit, and on a finer one every rational is its own bounds.
    pub fn bounds(&self, bits: i64) -> (BigRational, BigRational) {
        let exact =
            if bits > Self::MAX_BITS { self.to_rational() } else { self.to_short_rational() };
        if let Some(value) = exact {
            return (value.clone(), value);
        }
        let bits = bits.max(-Self::MAX_BITS);
        let in_words = (bits < FRACTION_BITS.into()).then(|| self.fixed()?.cell(bits));
        in_words.flatten().unwrap_or_else(|| {
            let cell = self.cell(bits);
            (cell.lower().to_rational(), cell.upper().to_rational())
        })
    }

    fn fixed(&self) -> Option<Fixed> {
        self.small_enclosure().or_else(|| Fixed::of_interval(&self.enclosure(USUAL_BITS)))
    }

    /// The largest integer that is not above the number.
    pub fn floor(&self) -> BigInt {
        self.cell(0).lower().to_fixed(0, Round::Down)
    }

    /// The least integer that is not below the number.
    pub fn ceil(&self) -> BigInt {
        self.cell(0).upper().to_fixed(0, Round::Up)
    }

    fn cell(&self, bits: i64) -> Interval {
        let exponent = bits.saturating_neg();
        let enclosure = self.enclosure(bits.saturating_add(SPARE_BITS));
        let mark = enclosure.upper().round_to_multiple(exponent, Round::Down);
        let side = match mark < *enclosure.lower() {
            true => 1,
            false => self.cmp_rational(&mark.to_rational()) as i64,
        };
        Interval::new(&mark + &Dyadic::new(side, exponent), mark)
    }

    /// The nearest decimal with `digits` significant digits, ties to even. Trailing zeros are left
    /// out exactly when it equals the number.
    pub fn to_decimal(&self, digits: u32) -> Decimal {
        let in_words = || match self.known_rational() {
            Some(value) => Fixed::of_rational(&value)?.decimal(digits),
            None => self.modest_fixed()?.decimal(digits),
        };
        if let Some(decimal) = (digits <= WORD_DIGITS).then(in_words).flatten() {
            return decimal;
        }
        let bits = (i64::from(digits.max(1)) * 3322 + 999) / 1000;
        let decimal = self.rounded_relative(bits, |value| Decimal::round(value, digits));
        let trimmed = decimal.trimmed();
        let exact =
            trimmed != decimal && self.cmp_rational(&trimmed.to_rational()) == Ordering::Equal;
        if exact { trimmed } else { decimal }
    }

    /// The nearest double, ties to even; an infinity beyond their range.
    pub fn to_f64(&self) -> f64 {
        if let Some(near) = self.small_enclosure().and_then(Fixed::nearest) {
            return near;
        }
        // A sum of doubles is correctly rounded, and rounding is monotone.
        match self.small().and_then(SmallRoot::double_double) {
            Some((head, [low, high])) if head + low == head + high => head + low,
            _ if let Some(value) = self.known_rational() => nearest_f64(&value),
            None if self.small().is_none()
                && let Some(near) = self.modest_fixed().and_then(Fixed::nearest) =>
            {
                near
            }
            _ => self.rounded_relative(f64::MANTISSA_DIGITS.into(), nearest_f64),
        }
    }

    /// The enclosure in words, unless the number is too large to need a place after the point.
    fn modest_fixed(&self) -> Option<Fixed> {
        (self.whole_bits() < WORD_BITS).then(|| self.fixed())?
    }

    /// The bits before the point that the number is known to have.
    fn whole_bits(&self) -> i64 {
        if self.small().is_some() {
            return 0;
        }
        let size = self.lock().interval().and_then(|interval| interval.abs().lower().magnitude());
        size.map_or(0, |size| size.max(0))
    }

    fn rounded_relative<T: PartialEq>(&self, bits: i64, round: impl Fn(&BigRational) -> T) -> T {
        // A rational of low degree is cheaper to recognise than to refine.
        let short = || self.small().and_then(|_| self.to_short_rational());
        if let Some(value) = self.known_rational().or_else(short) {
            return round(&value);
        }
        // Digits are relative, so a large number needs no place after the point.
        let (mut accuracy, mut step) = (bits + SPARE_BITS - self.whole_bits(), bits + SPARE_BITS);
        // Zero is found by its sign, and the enclosure of any other number comes to exclude it.
        loop {
            let enclosure = self.enclosure(accuracy).abs();
            match enclosure.lower().magnitude() {
                Some(size) if self.known_rational().is_none() => {
                    return self.rounded(bits - size, round);
                }
                _ if self.sign() == Sign::NoSign || self.known_rational().is_some() => {
                    return self.rounded(bits, round);
                }
                _ => (accuracy, step) = (accuracy + step, 2 * step),
            }
        }
    }

    /// Applies a monotone rounding that changes at rationals alone, about `2^-bits` apart.
    fn rounded<T: PartialEq>(&self, bits: i64, round: impl Fn(&BigRational) -> T) -> T {
        let (mut spare, mut tries) = (SPARE_BITS, 0);
        loop {
            if let Some(value) = self.known_rational() {
                return round(&value);
            }
            let enclosure = self.short_enclosure(bits + spare);
            let result = round(&enclosure.lower().to_rational());
            if result == round(&enclosure.upper().to_rational()) {
                return result;
            }
            (spare, tries) = (4 * spare, tries + 1);
            if tries == TRIES_BEFORE_EXACT {
                // An irrational number is no tie, so for it the loop ends.
                self.to_rational();
            }
        }
    }

    /// The number times `10^places`, to the nearest integer, ties to even.
    fn scaled_to_integer(&self, places: usize) -> BigInt {
        let scale: BigInt = Pow::pow(BigInt::from(10), places);
        self.rounded(scale.bits() as i64, |value| {
            let (floor, rest) = (value.numer() * &scale).div_mod_floor(value.denom());
            let up = (rest * 2u8 + u8::from(floor.is_odd())) > *value.denom();
            floor + u8::from(up)
        })
    }
}

/// A rational with a denominator below `2^32` prints exactly, as `-3` or `1/3`; any other number
/// as 16 significant digits. With a precision, `{:.3}`, it is rounded to that many places.
impl fmt::Display for RealAlgebraic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = f.precision() else {
            return match self.to_short_rational() {
                Some(value) => value.fmt(f),
                None => self.to_decimal(DISPLAY_DIGITS).fmt(f),
            };
        };
        let scaled = self.scaled_to_integer(places);
        let digits = scaled.magnitude().to_string();
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        f.pad_integral(scaled.sign() != Sign::Minus, "", &text)
    }
}

//! Correctly rounded decimals.

use std::cmp::Ordering;
use std::fmt::{self, Write};
use std::ops::Range;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use zmod::long;

/// Powers of ten of the first digit for which a number prints with no exponent.
const PLAIN: Range<i64> = -5..21;
/// Room for the text of any decimal whose digits fit a word.
const USUAL_LENGTH: usize = 32;

/// A decimal with a number of significant digits, such as `-0.250` or `1.41e-30`.
///
/// It prints in a form that JSON, `f64::from_str` and the polynomial parser all read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    significand: BigInt,
    /// The power of ten of the last digit.
    exponent: i64,
}

/// Divides `value` by the highest power of `base`, up to the `most`-th, that divides it, and returns
/// the exponent. Powers that square keep the number of divisions logarithmic.
fn remove_powers(value: &mut BigInt, base: &BigInt, most: u64) -> u64 {
    let (quotient, rest) = long::div_mod_floor(value, base);
    if most == 0 || !rest.is_zero() {
        return 0;
    }
    *value = quotient;
    let removed = 1 + 2 * remove_powers(value, &long::product(base, base), (most - 1) / 2);
    let (quotient, rest) = long::div_mod_floor(value, base);
    if removed == most || !rest.is_zero() {
        return removed;
    }
    *value = quotient;
    removed + 1
}

fn power_of_ten(exponent: u64) -> BigInt {
    match u32::try_from(exponent).ok().and_then(|small| 10u128.checked_pow(small)) {
        Some(word) => word.into(),
        None => long::power(&5.into(), exponent) << exponent,
    }
}

impl Decimal {
    /// `significand * 10^exponent`, with all the digits of `significand`.
    pub fn new(significand: impl Into<BigInt>, exponent: i64) -> Self {
        Self { significand: significand.into(), exponent }
    }

    /// The nearest decimal with `digits` significant digits (one at least), ties to even.
    pub fn round(value: &BigRational, digits: u32) -> Self {
        let (numerator, denominator) = (value.numer().abs(), value.denom().abs());
        if numerator.is_zero() || denominator.is_zero() {
            return Self { significand: BigInt::ZERO, exponent: 0 };
        }
        let digits = digits.max(1);
        let limit = power_of_ten(digits.into());
        // The estimate is never above the true power of the first digit, and the loop raises it.
        let bits = numerator.bits() as f64 - denominator.bits() as f64 - 1.01;
        let mut exponent =
            (bits * std::f64::consts::LOG10_2).floor() as i64 + 1 - i64::from(digits);
        loop {
            let scale = power_of_ten(exponent.unsigned_abs());
            let (above, below) = match exponent {
                ..0 => (long::product(&numerator, &scale), denominator.clone()),
                _ => (numerator.clone(), long::product(&denominator, &scale)),
            };
            let (floor, rest) = match below.trailing_zeros().filter(|twos| twos + 1 == below.bits())
            {
                Some(twos) => (&above >> twos, above & (&below - 1u8)),
                None => long::div_mod_floor(&above, &below),
            };
            let up = match (rest << 1u8).cmp(&below) {
                Ordering::Equal => floor.is_odd(),
                order => order.is_gt(),
            };
            let magnitude = floor + u8::from(up);
            if magnitude < limit {
                let is_negative = value.numer().sign() != value.denom().sign();
                return Self::new(if is_negative { -magnitude } else { magnitude }, exponent);
            }
            exponent += 1;
        }
    }

    /// The same number without trailing zeros: the form for one that is exact.
    #[must_use]
    pub fn trimmed(&self) -> Self {
        if let Some(mut word) = self.significand.to_i64() {
            let mut exponent = self.exponent;
            while word != 0 && word % 10 == 0 {
                (word, exponent) = (word / 10, exponent.saturating_add(1));
            }
            return Self::new(word, exponent);
        }
        let mut significand = self.significand.clone();
        let twos = significand.trailing_zeros().expect("zero fits a word");
        let zeros = remove_powers(&mut significand, &5.into(), twos);
        significand >>= zeros;
        Self { significand, exponent: self.exponent.saturating_add(zeros as i64) }
    }

    /// The exact value.
    pub fn to_rational(&self) -> BigRational {
        let Self { significand, exponent } = self.trimmed();
        let places = exponent.unsigned_abs();
        let Some(twos) = significand.trailing_zeros() else { return BigRational::default() };
        if exponent >= 0 {
            return BigRational::from_integer(long::product(&significand, &power_of_ten(places)));
        }
        let twos = twos.min(places);
        let mut numerator = significand >> twos;
        let fives = remove_powers(&mut numerator, &5.into(), places);
        BigRational::new_raw(numerator, long::power(&5.into(), places - fives) << (places - twos))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::with_capacity(USUAL_LENGTH);
        match self.significand.magnitude().to_u64() {
            Some(word) => write!(text, "{word}")?,
            None => text = long::decimal(&self.significand.abs()),
        }
        let first = self.exponent.saturating_add(text.len() as i64 - 1);
        if !PLAIN.contains(&first) {
            if text.len() > 1 {
                text.insert(1, '.');
            }
            write!(text, "e{first}")?;
        } else if self.exponent >= 0 {
            text.push_str(&"0".repeat(self.exponent as usize));
        } else if first >= 0 {
            text.insert(first as usize + 1, '.');
        } else {
            text.insert_str(0, &"0.00000"[..(1 - first) as usize]);
        }
        f.pad_integral(self.significand.sign() != Sign::Minus, "", &text)
    }
}

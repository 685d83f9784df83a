//! Numbers `m * 2^e`.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::{BigInt, Sign};

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use zmod::long;

/// A direction of rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Round {
    /// Towards minus infinity.
    Down,
    /// Towards plus infinity.
    Up,
}

/// An integer times a power of two. It prints as an integer or a fraction in lowest terms.
///
/// A sum takes memory in proportion to the gap between the exponents.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dyadic {
    /// Odd, or zero with a zero exponent.
    mantissa: BigInt,
    exponent: i64,
}

impl Dyadic {
    /// Zero.
    pub const ZERO: Self = Self { mantissa: BigInt::ZERO, exponent: 0 };

    /// `mantissa * 2^exponent`.
    pub fn new(mantissa: impl Into<BigInt>, exponent: i64) -> Self {
        let mantissa = mantissa.into();
        match mantissa.trailing_zeros() {
            None => Self::ZERO,
            Some(0) => Self { mantissa, exponent },
            Some(zeros) => Self {
                mantissa: mantissa >> zeros,
                exponent: exponent.saturating_add(zeros as i64),
            },
        }
    }

    pub(crate) fn of_words(mantissa: i128, exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let zeros = mantissa.trailing_zeros();
        Self {
            mantissa: (mantissa >> zeros).into(),
            exponent: exponent.saturating_add(zeros.into()),
        }
    }

    /// Both numbers as multiples of one power of two, and its exponent, if their sum fits two words.
    /// Most ends of intervals do, and then nothing is allocated on the way.
    #[inline]
    pub(crate) fn in_words(&self, other: &Self) -> Option<([i128; 2], i64)> {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |number: &Self| {
            let shift = number.exponent.abs_diff(exponent);
            (number.mantissa.bits().saturating_add(shift) < u64::from(i128::BITS - 1))
                .then(|| number.mantissa.to_i128())?
                .map(|word| word << shift)
        };
        Some(([aligned(self)?, aligned(other)?], exponent))
    }

    /// `numerator / denominator`, rounded to a multiple of `2^exponent`; `None` over zero.
    pub fn from_ratio(
        numerator: &BigInt,
        denominator: &BigInt,
        exponent: i64,
        round: Round,
    ) -> Option<Self> {
        let divide = |a: &BigInt, b: &BigInt| {
            let (floor, rest) = long::div_mod_floor(a, b);
            if round == Round::Up && rest.sign() != Sign::NoSign { floor + 1u8 } else { floor }
        };
        let shift = exponent.unsigned_abs();
        let mantissa = match denominator.sign() {
            Sign::NoSign => return None,
            _ if exponent < 0 => divide(&(numerator << shift), denominator),
            // A divisor that is longer than the numerator gives the same quotient at any length.
            _ => divide(numerator, &(denominator << shift.min(numerator.bits()))),
        };
        Some(Self::new(mantissa, exponent))
    }

    /// The odd part; zero for zero.
    pub fn mantissa(&self) -> &BigInt {
        &self.mantissa
    }

    /// The power of two that goes with [`Dyadic::mantissa`].
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The sign.
    pub fn sign(&self) -> Sign {
        self.mantissa.sign()
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.sign() == Sign::NoSign
    }

    /// The `k` with `2^(k-1) <= |self| < 2^k`; `None` for zero.
    pub fn magnitude(&self) -> Option<i64> {
        (!self.is_zero()).then(|| self.exponent.saturating_add(self.mantissa.bits() as i64))
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { mantissa: self.mantissa.abs(), exponent: self.exponent }
    }

    /// `self * 2^exponent`.
    #[must_use]
    pub fn mul_pow2(&self, exponent: i64) -> Self {
        Self::new(self.mantissa.clone(), self.exponent.saturating_add(exponent))
    }

    /// `self / 2^exponent`, rounded to an integer.
    pub fn to_fixed(&self, exponent: i64, round: Round) -> BigInt {
        let shift = self.exponent.abs_diff(exponent);
        if self.exponent >= exponent || self.is_zero() {
            return &self.mantissa << shift;
        }
        // The mantissa is odd, so the shift is never exact.
        (&self.mantissa >> shift) + u8::from(round == Round::Up)
    }

    /// Rounds to a multiple of `2^exponent`.
    #[must_use]
    pub fn round_to_multiple(&self, exponent: i64, round: Round) -> Self {
        if self.exponent >= exponent {
            return self.clone();
        } else if let Some(word) = self.mantissa.to_i128() {
            let shift = self.exponent.abs_diff(exponent).min((i128::BITS - 1).into());
            return Self::of_words(
                (word >> shift) + i128::from(round == Round::Up && word != 0),
                exponent,
            );
        }
        Self::new(self.to_fixed(exponent, round), exponent)
    }

    /// Rounds to `bits` significant bits.
    #[must_use]
    pub fn round(&self, bits: u64, round: Round) -> Self {
        let excess = self.mantissa.bits().saturating_sub(bits.max(1));
        self.round_to_multiple(self.exponent.saturating_add(excess as i64), round)
    }

    /// The quotient with at least `bits` significant bits; `None` if `divisor` is zero.
    pub fn div(&self, divisor: &Self, bits: u64, round: Round) -> Option<Self> {
        let size = self.mantissa.bits() as i64 - divisor.mantissa.bits() as i64;
        let exponent = size.saturating_sub_unsigned(bits);
        let quotient = Self::from_ratio(&self.mantissa, &divisor.mantissa, exponent, round)?;
        Some(quotient.mul_pow2(self.exponent.saturating_sub(divisor.exponent)))
    }

    /// The same number as a rational.
    pub fn to_rational(&self) -> BigRational {
        let low = self.exponent.min(0);
        BigRational::new_raw(self.to_fixed(low, Round::Down), BigInt::ONE << low.unsigned_abs())
    }

    /// Compares with a rational, exactly.
    pub fn cmp_rational(&self, other: &BigRational) -> Ordering {
        let scaled = self * &Self::from(other.denom().clone());
        scaled.cmp(&other.numer().clone().into())
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_size = self.magnitude().cmp(&other.magnitude());
        let by_size = if self.sign() == Sign::Minus { by_size.reverse() } else { by_size };
        self.sign().cmp(&other.sign()).then(by_size).then_with(|| {
            if let Some(([own, others], _)) = self.in_words(other) {
                return own.cmp(&others);
            }
            match self.exponent.cmp(&other.exponent) {
                Ordering::Equal => self.mantissa.cmp(&other.mantissa),
                Ordering::Less => self.mantissa.cmp(&other.to_fixed(self.exponent, Round::Down)),
                Ordering::Greater => {
                    self.to_fixed(other.exponent, Round::Down).cmp(&other.mantissa)
                }
            }
        })
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<BigInt> for Dyadic {
    fn from(value: BigInt) -> Self {
        Self::new(value, 0)
    }
}

impl From<i64> for Dyadic {
    fn from(value: i64) -> Self {
        Self::new(value, 0)
    }
}

impl fmt::Display for Dyadic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_rational().fmt(f)
    }
}

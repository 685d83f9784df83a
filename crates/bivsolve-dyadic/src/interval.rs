//! Closed intervals with dyadic ends.

use std::fmt;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use crate::{Dyadic, Round};

/// Ends with so many bits beyond those that a question is about are first rounded.
const LONG_BITS: i64 = 4096;

/// A closed, bounded interval, which may be a point. Every operation encloses the exact result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Interval {
    lower: Dyadic,
    upper: Dyadic,
}

impl Interval {
    /// The interval between two numbers, in either order.
    pub fn new(a: Dyadic, b: Dyadic) -> Self {
        if a <= b { Self::ordered(a, b) } else { Self::ordered(b, a) }
    }

    pub(crate) fn ordered(lower: Dyadic, upper: Dyadic) -> Self {
        Self { lower, upper }
    }

    /// The numbers within `radius` of `centre`.
    pub fn around(centre: &Dyadic, radius: &Dyadic) -> Self {
        Self::new(centre - radius, centre + radius)
    }

    /// The narrowest interval between multiples of `2^-bits` that holds `value`.
    pub fn enclosing(value: &BigRational, bits: i64) -> Self {
        let [lower, upper] = [Round::Down, Round::Up].map(|round| {
            Dyadic::from_ratio(value.numer(), value.denom(), bits.saturating_neg(), round)
                .expect("a rational's denominator is not zero")
        });
        Self { lower, upper }
    }

    /// The lower end.
    pub fn lower(&self) -> &Dyadic {
        &self.lower
    }

    /// The upper end.
    pub fn upper(&self) -> &Dyadic {
        &self.upper
    }

    /// The distance between the ends.
    pub fn width(&self) -> Dyadic {
        &self.upper - &self.lower
    }

    /// Whether the width is at most `2^-bits`.
    pub fn is_within(&self, bits: i64) -> bool {
        let exponent = bits.saturating_neg();
        // The leading bits of long ends mostly show it.
        if self.lower.exponent().max(self.upper.exponent()) < exponent.saturating_sub(LONG_BITS)
            && self.round_to_multiple(exponent - 2).is_within(bits)
        {
            return true;
        }
        let width = self.width();
        width.magnitude() <= Some(exponent)
            || (width.exponent() == exponent && width.mantissa().bits() == 1)
    }

    /// The point halfway between the ends.
    pub fn midpoint(&self) -> Dyadic {
        (&self.lower + &self.upper).mul_pow2(-1)
    }

    /// The one number in the interval, if the ends are equal.
    pub fn as_point(&self) -> Option<&Dyadic> {
        (self.lower == self.upper).then_some(&self.lower)
    }

    /// The sign, if all numbers in the interval have the same.
    pub fn sign(&self) -> Option<Sign> {
        Some(self.lower.sign()).filter(|&sign| sign == self.upper.sign())
    }

    /// The absolute values of the numbers in the interval.
    #[must_use]
    pub fn abs(&self) -> Self {
        match self.sign() {
            Some(Sign::Minus) => -self,
            Some(_) => self.clone(),
            None => Self::ordered(Dyadic::ZERO, self.lower.abs().max(self.upper.abs())),
        }
    }

    /// Whether `value` is in the interval, its ends included.
    pub fn contains(&self, value: &Dyadic) -> bool {
        self.lower <= *value && *value <= self.upper
    }

    /// Whether `value` is in the interval, its ends included.
    pub fn contains_rational(&self, value: &BigRational) -> bool {
        self.lower.cmp_rational(value).is_le() && self.upper.cmp_rational(value).is_ge()
    }

    /// Whether all of `other` is in the interval.
    pub fn encloses(&self, other: &Self) -> bool {
        self.lower <= other.lower && other.upper <= self.upper
    }

    /// Whether the intervals have a point in common.
    pub fn meets(&self, other: &Self) -> bool {
        self.lower <= other.upper && other.lower <= self.upper
    }

    /// The common part, if there is one.
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        let (lower, upper) = ((&self.lower).max(&other.lower), (&self.upper).min(&other.upper));
        (lower <= upper).then(|| Self::ordered(lower.clone(), upper.clone()))
    }

    /// The narrowest interval that holds both.
    #[must_use]
    pub fn hull(&self, other: &Self) -> Self {
        let (lower, upper) = ((&self.lower).min(&other.lower), (&self.upper).max(&other.upper));
        Self::ordered(lower.clone(), upper.clone())
    }

    /// The number with the fewest bits strictly inside, or the point itself.
    pub fn simplest(&self) -> Dyadic {
        if let Some(point) = self.as_point() {
            return point.clone();
        }
        match (self.lower.sign(), self.upper.sign()) {
            (Sign::Minus, Sign::Plus) => return Dyadic::ZERO,
            (Sign::Minus, _) => return -(-self).simplest(),
            _ => {}
        }
        // On a grid of a quarter of the width, the ends part at their highest differing bit.
        let exponent = self.width().magnitude().expect("the ends differ") - 2;
        let below = self.lower.to_fixed(exponent, Round::Down);
        let last = self.upper.to_fixed(exponent, Round::Up) - 1u8;
        let spare = (&below ^ &last).bits() - 1;
        Dyadic::new(last >> spare, exponent + spare as i64)
    }

    /// `self * 2^exponent`.
    #[must_use]
    pub fn mul_pow2(&self, exponent: i64) -> Self {
        Self::ordered(self.lower.mul_pow2(exponent), self.upper.mul_pow2(exponent))
    }

    /// Rounds outward to multiples of `2^exponent`.
    #[must_use]
    pub fn round_to_multiple(&self, exponent: i64) -> Self {
        Self::ordered(
            self.lower.round_to_multiple(exponent, Round::Down),
            self.upper.round_to_multiple(exponent, Round::Up),
        )
    }

    /// Rounds outward, so that the larger end keeps `bits` significant bits.
    #[must_use]
    pub fn round(&self, bits: u64) -> Self {
        match self.lower.magnitude().max(self.upper.magnitude()) {
            Some(size) => self.round_to_multiple(size.saturating_sub_unsigned(bits)),
            None => self.clone(),
        }
    }

    /// The quotient, rounded outward to `bits` significant bits; `None` if `divisor` holds zero.
    pub fn div(&self, divisor: &Self, bits: u64) -> Option<Self> {
        match divisor.sign()? {
            Sign::Minus => (-self).div(&-divisor, bits),
            _ => {
                let (small, large) = (&divisor.lower, &divisor.upper);
                let for_lower = if self.lower.sign() == Sign::Minus { small } else { large };
                let for_upper = if self.upper.sign() == Sign::Minus { large } else { small };
                Some(Self::ordered(
                    self.lower.div(for_lower, bits, Round::Down)?,
                    self.upper.div(for_upper, bits, Round::Up)?,
                ))
            }
        }
    }

    /// The `n`-th powers, with each product rounded outward to `bits` significant bits.
    #[must_use]
    pub fn pow(&self, n: u32, bits: u64) -> Self {
        let base = if n.is_multiple_of(2) { self.abs() } else { self.clone() };
        (0..u32::BITS - n.leading_zeros()).rev().fold(Self::from(1), |power, bit| {
            let size = power.abs();
            let square = (&size * &size).round(bits);
            if n >> bit & 1 == 1 { (&square * &base).round(bits) } else { square }
        })
    }

    /// The real `n`-th roots, the non-negative ones for even `n`, to `bits` significant bits;
    /// `None` if no number in the interval has one.
    pub fn nth_root(&self, n: u32, bits: u64) -> Option<Self> {
        let upper = self.upper.nth_root(n, bits, Round::Up)?;
        // A negative end has no even root, and then the roots start at zero.
        let lower = self.lower.nth_root(n, bits, Round::Down).unwrap_or(Dyadic::ZERO);
        Some(Self::ordered(lower, upper))
    }
}

impl From<Dyadic> for Interval {
    fn from(point: Dyadic) -> Self {
        Self::ordered(point.clone(), point)
    }
}

impl From<BigInt> for Interval {
    fn from(point: BigInt) -> Self {
        Dyadic::from(point).into()
    }
}

impl From<i64> for Interval {
    fn from(point: i64) -> Self {
        Dyadic::from(point).into()
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.lower, self.upper)
    }
}

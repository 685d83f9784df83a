//! Doubles that carry a proved bound on their error.

use std::ops::{Add, Mul, Sub};

use crate::Sign;

/// Bounds the relative error of one rounding to nearest.
const ROUNDING: f64 = f64::EPSILON / 2.0;
/// Covers the roundings, fewer than sixteen, that go into a radius itself.
const INFLATION: f64 = 1.0 + 16.0 * f64::EPSILON;
/// Covers every underflow, and keeps radii out of the slow subnormal range.
const LEAST_RADIUS: f64 = 1e-120;

/// A real number within `radius` of `centre`. After an overflow no sign is certain.
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    /// The best guess.
    pub centre: f64,
    /// At least the error of that guess.
    pub radius: f64,
}

impl Ball {
    /// The double itself.
    #[inline]
    pub const fn exact(centre: f64) -> Self {
        Self { centre, radius: 0.0 }
    }

    /// For a `centre` that was rounded once, and was off by at most `error` before that.
    #[inline]
    pub fn rounded(centre: f64, error: f64) -> Self {
        Self { centre, radius: (error + centre.abs() * ROUNDING) * INFLATION + LEAST_RADIUS }
    }

    /// The quotient; `None` if the divisor may be zero.
    #[inline]
    pub fn over(self, divisor: Self) -> Option<Self> {
        let least = divisor.centre.abs() - divisor.radius;
        let centre = self.centre / divisor.centre;
        // |a/b - a'/b'| <= (|a - a'| + |a'/b'| |b - b'|) / |b|
        let spread = self.radius + (centre.abs() + LEAST_RADIUS) * divisor.radius + LEAST_RADIUS;
        (least > 0.0).then(|| Self::rounded(centre, spread / least))
    }

    /// Doubles strictly below and above the number.
    #[inline]
    pub fn ends(self) -> [f64; 2] {
        [(self.centre - self.radius).next_down(), (self.centre + self.radius).next_up()]
    }

    /// `None` if the number may be zero.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        let sign = if self.centre > 0.0 { Sign::Plus } else { Sign::Minus };
        (self.centre.abs() > self.radius).then_some(sign)
    }
}

impl Add for Ball {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::rounded(self.centre + other.centre, self.radius + other.radius)
    }
}

impl Sub for Ball {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::rounded(self.centre - other.centre, self.radius + other.radius)
    }
}

impl Mul for Ball {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let error =
            self.centre.abs() * other.radius + self.radius * (other.centre.abs() + other.radius);
        Self::rounded(self.centre * other.centre, error)
    }
}

impl Mul<i32> for Ball {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i32) -> Self {
        let factor = f64::from(factor);
        Self::rounded(self.centre * factor, self.radius * factor.abs())
    }
}

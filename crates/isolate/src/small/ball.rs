//! Doubles that carry a proved bound on their error.

use std::ops::{Add, Mul, Sub};

use dyadic::Sign;
use num_traits::ToPrimitive;

use super::{Int, Ring};

/// Bounds the relative error of one rounding to nearest.
const ROUNDING: f64 = f64::EPSILON / 2.0;
/// Covers the roundings, fewer than sixteen, that go into a radius itself.
const INFLATION: f64 = 1.0 + 16.0 * f64::EPSILON;
/// Covers every underflow, and keeps radii out of the slow subnormal range.
const LEAST_RADIUS: f64 = 1e-120;
/// The leading bits of a long integer that are read.
const HEAD_BITS: u64 = 120;

/// A real number within `radius` of `centre`. After an overflow no sign is certain.
#[derive(Clone, Copy, Debug)]
pub struct Ball {
    pub(super) centre: f64,
    pub(super) radius: f64,
}

impl Ball {
    pub(super) const fn exact(centre: f64) -> Self {
        Self { centre, radius: 0.0 }
    }

    /// For a `centre` that was rounded once, and was off by at most `error` before that.
    #[inline]
    pub(super) fn rounded(centre: f64, error: f64) -> Self {
        Self { centre, radius: (error + centre.abs() * ROUNDING) * INFLATION + LEAST_RADIUS }
    }

    /// `value / 2^scale` as an exact double plus a ball that is about 2^52 times smaller.
    #[inline]
    pub(super) fn split(value: &Int, scale: u64) -> (f64, Self) {
        let (word, dropped) = match value {
            Int::Word(word) => (*word, 0),
            Int::Big(big) => {
                let dropped = big.bits() - HEAD_BITS;
                ((big >> dropped).to_i128().expect("the head is shorter than two words"), dropped)
            }
        };
        let shift = Int::Word(word).bits().saturating_sub(f64::MANTISSA_DIGITS.into());
        let head = word >> shift;
        let tail = word - (head << shift);
        let tail = i64::try_from(tail).map_or_else(|_| tail as f64, |tail| tail as f64);
        let unit = power_of_two(dropped as i64 - scale as i64);
        let error = if dropped > 0 { unit } else { 0.0 };
        (head as i64 as f64 * power_of_two(shift as i64) * unit, Self::rounded(tail * unit, error))
    }

    /// `value / 2^scale`.
    #[inline]
    pub(super) fn scaled(value: &Int, scale: u64) -> Self {
        let (head, tail) = Self::split(value, scale);
        Self::exact(head) + tail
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
    pub(super) fn ends(self) -> [f64; 2] {
        [(self.centre - self.radius).next_down(), (self.centre + self.radius).next_up()]
    }
}

/// Zero where the power is so small that [`LEAST_RADIUS`] covers any word times it.
#[inline]
pub(super) fn power_of_two(exponent: i64) -> f64 {
    match exponent {
        ..-1022 => 0.0,
        1024.. => f64::INFINITY,
        _ => f64::from_bits(((exponent + 1023) as u64) << 52),
    }
}

impl Ring for Ball {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        let error =
            self.centre.abs() * other.radius + self.radius * (other.centre.abs() + other.radius);
        Self::rounded(self.centre * other.centre, error)
    }

    #[inline]
    fn certain_sign(&self) -> Option<Sign> {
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

impl Mul<i32> for Ball {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i32) -> Self {
        let factor = f64::from(factor);
        Self::rounded(self.centre * factor, self.radius * factor.abs())
    }
}

#[test]
fn balls_hold_the_exact_results() {
    use dyadic::{Dyadic, Interval};
    testkit::property(2000, |random| {
        let exact = |x: f64| Dyadic::from_f64(x).unwrap();
        let span = |ball: Ball| Interval::around(&exact(ball.centre), &exact(ball.radius));
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let (bits, scale) = (random.size(0..=300), random.int(0..=1) * random.int(0..=1400));
            let integer = random.bigint(bits);
            let (value, int) = (Dyadic::new(integer.clone(), -scale), Int::from(integer));
            let (head, tail) = Ball::split(&int, scale as u64);
            assert!(span(tail).contains(&(&value - &exact(head))));
            (value, Ball::scaled(&int, scale as u64))
        });
        assert!(span(x + y).contains(&(&a + &b)) && span(x - y).contains(&(&a - &b)));
        assert!(span(x.times(&y)).contains(&(&a * &b)));
        assert!(span(x * -7).contains(&(&a * &Dyadic::from(-7))));
        assert!(x.over(y).is_none_or(|q| (span(q) * Interval::from(b)).contains(&a)));
    });
}

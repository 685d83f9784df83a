//! Intervals of doubles, which may be unbounded.

use std::ops::{Add, Mul, Neg, Sub};

use crate::ball::Ball;
use crate::{Dyadic, Interval};

/// The real numbers from `low` to `high`. No end is a NaN, `low` is not `+∞` and `high` not `-∞`.
/// Rounding is outward, but a zero operand is exact, so that signs survive beside an infinity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Span {
    /// No number is less.
    pub low: f64,
    /// No number is greater.
    pub high: f64,
}

fn sum_below(a: f64, b: f64) -> f64 {
    let sum = a + b;
    if a == 0.0 || b == 0.0 || sum == 0.0 { sum } else { sum.next_down() }
}

fn product_below(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { (a * b).next_down() }
}

/// A bound below and one above `base^exponent`, for a base that is not negative.
fn power_of_size(base: f64, exponent: u32) -> [f64; 2] {
    let times = |a: [f64; 2], b: [f64; 2]| {
        [product_below(a[0], b[0]).max(0.0), -product_below(-a[1], b[1])]
    };
    match exponent {
        0 => [1.0; 2],
        1 => [base.min(f64::MAX), base],
        _ => {
            let half = power_of_size(base, exponent / 2);
            let square = times(half, half);
            if exponent % 2 == 1 { times(square, [base; 2]) } else { square }
        }
    }
}

/// A bound below and one above the root of a number that is not negative. Powers prove a guess.
fn root_of_size(size: f64, order: u32) -> [f64; 2] {
    const SLACK: f64 = 1e-12;
    // Square roots are rounded alike on every platform, which `powf` is not. Each is one binary
    // digit of the exponent `1 / order`.
    let (mut guess, mut factor, mut rest) = (1.0, size, 1u64);
    while rest != 0 && factor.is_normal() && (factor - 1.0).abs() > f64::EPSILON {
        (factor, rest) = (factor.sqrt(), 2 * rest);
        if rest >= u64::from(order) {
            (guess, rest) = (guess * factor, rest - u64::from(order));
        }
    }
    let (below, above) = (guess * (1.0 - SLACK), guess * (1.0 + SLACK));
    let below = if power_of_size(below, order)[1] <= size { below } else { 0.0 };
    let is_above = power_of_size(above, order)[0] >= size;
    [
        below,
        if size == 0.0 {
            0.0
        } else if is_above {
            above
        } else {
            f64::INFINITY
        },
    ]
}

impl Span {
    /// All real numbers.
    pub const ENTIRE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// One finite double.
    pub const fn exact(value: f64) -> Self {
        Self { low: value, high: value }
    }

    /// The numbers of at most this size; all of them if it is a NaN.
    pub fn within(size: f64) -> Self {
        if size.is_nan() { Self::ENTIRE } else { Self { low: -size, high: size } }
    }

    /// Whether both ends are finite.
    pub fn is_bounded(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// About the distance of the ends.
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// About the middle of a bounded span.
    pub fn middle(self) -> f64 {
        (self.low / 2.0 + self.high / 2.0).clamp(self.low, self.high)
    }

    /// The greatest absolute value.
    pub fn most(self) -> f64 {
        self.high.max(-self.low)
    }

    /// The least absolute value.
    pub fn least(self) -> f64 {
        self.low.max(-self.high).max(0.0)
    }

    /// The common part, if there is one.
    pub fn meet(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then_some(Self { low, high })
    }

    /// All powers of its numbers.
    pub fn pow(self, exponent: u32) -> Self {
        if exponent.is_multiple_of(2) {
            let [low, _] = power_of_size(self.least(), exponent);
            return Self { low, high: power_of_size(self.most(), exponent)[1] };
        }
        let below = |end: f64| match power_of_size(end.abs(), exponent) {
            [_, most] if end < 0.0 => -most,
            [least, _] => least,
        };
        Self { low: below(self.low), high: -below(-self.high) }
    }

    /// A part that keeps each number whose power lies in `powers`; `None` if there is none.
    pub fn with_power_in(self, exponent: u32, powers: Self) -> Option<Self> {
        if exponent == 1 {
            return self.meet(powers);
        } else if exponent % 2 == 1 {
            let below = |end: f64| match root_of_size(end.abs(), exponent) {
                [_, most] if end < 0.0 => -most,
                [least, _] => least,
            };
            return self.meet(Self { low: below(powers.low), high: -below(-powers.high) });
        }
        let powers = powers.meet(Self { low: 0.0, high: f64::INFINITY })?;
        let [low, _] = root_of_size(powers.low, exponent);
        let sizes = Self { low, high: root_of_size(powers.high, exponent)[1] };
        match (self.meet(-sizes), self.meet(sizes)) {
            (Some(left), Some(right)) => Some(Self { low: left.low, high: right.high }),
            (left, right) => left.or(right),
        }
    }

    /// All quotients by the numbers of `divisor` other than zero.
    pub fn over(self, divisor: Self) -> Self {
        if divisor.low >= 0.0 && divisor.high > 0.0 {
            let low = (1.0 / divisor.high).next_down().max(0.0);
            self * Self { low, high: (1.0 / divisor.low.abs()).next_up() }
        } else if divisor.low < 0.0 && divisor.high <= 0.0 {
            -self.over(-divisor)
        } else {
            Self::ENTIRE
        }
    }
}

impl From<Ball> for Span {
    fn from(ball: Ball) -> Self {
        let [low, high] = ball.ends();
        if low < high && ball.centre.is_finite() { Self { low, high } } else { Self::ENTIRE }
    }
}

impl From<&Interval> for Span {
    fn from(interval: &Interval) -> Self {
        let below = |end: &Dyadic| if end.is_zero() { 0.0 } else { end.to_f64().next_down() };
        Self { low: below(interval.lower()), high: -below(&-interval.upper()) }
    }
}

impl Neg for Span {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Span {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { low: sum_below(self.low, other.low), high: -sum_below(-self.high, -other.high) }
    }
}

impl Sub for Span {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Span {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let least = |a: Self, b: Self| {
            let with = |end: f64| product_below(end, if end < 0.0 { b.high } else { b.low });
            with(a.low).min(with(a.high))
        };
        Self { low: least(self, other), high: -least(-self, other) }
    }
}

#[test]
fn each_operation_keeps_the_exact_result() {
    testkit::property(2000, |random| {
        let mut drawn = || {
            let scale = [0, 0, 0, 20, -20, 500, -1000][random.size(0..=6)];
            let value = Dyadic::new(random.int(-9..=9) * 1_000_000_007, scale - 30);
            let end = |choice: usize, side: f64| {
                value.to_f64() + side * [0.0, 0.0, 0.1, 7.0, f64::INFINITY][choice]
            };
            let span =
                Span { low: end(random.size(0..=4), -1.0), high: end(random.size(0..=4), 1.0) };
            (Dyadic::from_f64(value.to_f64()).unwrap(), span)
        };
        let ((a, x), (b, y)) = (drawn(), drawn());
        let holds = |span: Span, value: &Dyadic| {
            assert!(span.low < f64::INFINITY && span.high > f64::NEG_INFINITY, "{x:?} {y:?}");
            assert!(Dyadic::from_f64(span.low).is_none_or(|low| low <= *value), "{x:?} {y:?}");
            assert!(Dyadic::from_f64(span.high).is_none_or(|high| *value <= high), "{x:?} {y:?}");
        };
        holds(x + y, &(&a + &b));
        holds(x - y, &(&a - &b));
        holds(x * y, &(&a * &b));
        if !b.is_zero() {
            holds(Span::from(&Interval::from(&a * &b)).over(y), &a);
        }
        let exponent = random.size(1..=7) as u32;
        let power = (1..exponent).fold(a.clone(), |power, _| &power * &a);
        holds(x.pow(exponent), &power);
        holds(x.with_power_in(exponent, Span::from(&Interval::from(power))).unwrap(), &a);
    });
    let root = Span::ENTIRE.with_power_in(3, Span::exact(-8.0)).unwrap();
    assert!(root.low > -2.001 && root.high < -1.999);
}

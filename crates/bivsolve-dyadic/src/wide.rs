//! Numbers as sums of two doubles (Dekker, A floating-point technique for extending the available
//! precision, 1971).

use std::ops::{Add, Mul, Sub};

/// A sum errs by under `2^-104` of its operands' magnitudes, and a product by as much of its own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wide {
    /// The nearest double.
    pub high: f64,
    /// What that leaves.
    pub low: f64,
}

impl Wide {
    /// The product itself, unless it overflows or underflows.
    #[inline]
    pub fn exact_product(left: f64, right: f64) -> Self {
        let (high, [a, b], [c, d]) = (left * right, halves(left), halves(right));
        Self { high, low: ((a * c - high) + a * d + b * c) + b * d }
    }

    /// The sum itself, unless it overflows.
    #[inline]
    pub fn exact_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let share = high - a;
        Self { high, low: (a - (high - share)) + (b - share) }
    }

    /// The double that is nearest to every number within `radius`, if there is one.
    #[inline]
    pub fn rounded(self, radius: f64) -> Option<f64> {
        let reach = 2.0 * radius + self.low.abs() * f64::EPSILON;
        let [below, above] = [-reach, reach].map(|step| self.high + (self.low + step));
        (below == above).then_some(above)
    }
}

/// Two parts of at most 26 bits, whose products are exact.
#[inline]
fn halves(value: f64) -> [f64; 2] {
    let scaled = value * f64::from((1 << 27) + 1);
    let high = scaled - (scaled - value);
    [high, value - high]
}

impl From<f64> for Wide {
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let sum = Self::exact_sum(self.high, other.high);
        Self::exact_sum(sum.high, sum.low + (self.low + other.low))
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { high: -other.high, low: -other.low })
    }
}

impl Mul<f64> for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        let product = Self::exact_product(self.high, factor);
        Self::exact_sum(product.high, product.low + self.low * factor)
    }
}

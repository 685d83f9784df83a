//! A Bezier curve in doubles.

use dyadic::internal::Wide;

use super::part::{Hulls, Vector, along, length};
use crate::Segment;

/// A cubic polynomial on each axis.
pub(super) struct Cubic {
    wide: [[Wide; 2]; 4],
    /// Relative to an origin that both curves share.
    plain: [Vector; 4],
}

// The inner loops spell out both axes: `array::map` is not always inlined.
impl Cubic {
    #[inline(always)]
    pub(super) fn new(segment: &Segment, origin: [Wide; 2]) -> Self {
        let minus = |a: [Wide; 2], b: [Wide; 2]| [a[0] - b[0], a[1] - b[1]];
        let times = |a: [Wide; 2], factor: f64| [a[0] * factor, a[1] * factor];
        let high = |a: [Wide; 2]| [a[0].high, a[1].high];
        let (start, zero) = (segment.wide(0), [Wide::default(); 2]);
        let step = |k: usize| minus(segment.wide(k + 1), segment.wide(k));
        // The coefficient of a power is its binomial times that forward difference.
        let wide = match segment.count() {
            2 => [start, step(0), zero, zero],
            3 => {
                let (a, b) = (step(0), step(1));
                [start, times(a, 2.0), minus(b, a), zero]
            }
            _ => {
                let (a, b, c) = (step(0), step(1), step(2));
                let second = minus(b, a);
                [start, times(a, 3.0), times(second, 3.0), minus(minus(c, b), second)]
            }
        };
        Self {
            wide,
            plain: [high(minus(start, origin)), high(wide[1]), high(wide[2]), high(wide[3])],
        }
    }

    /// At least the sum of the magnitudes of the coefficients on each axis; not finite if one is not.
    pub(super) fn norm(&self) -> f64 {
        self.plain.iter().map(|&term| length(term)).sum()
    }

    #[inline]
    pub(super) fn at(&self, t: f64) -> Vector {
        let [a, b, c, d] = self.plain;
        along(a, t, along(b, t, along(c, t, d)))
    }

    /// Without the origin taken away.
    #[inline(always)]
    pub(super) fn precisely_at(&self, t: f64) -> [Wide; 2] {
        let mut sum = self.wide[3];
        for term in self.wide[..3].iter().rev() {
            sum = [sum[0] * t + term[0], sum[1] * t + term[1]];
        }
        sum
    }

    #[inline]
    pub(super) fn velocity(&self, t: f64) -> Vector {
        self.polar_velocity(t, t)
    }

    #[inline]
    fn polar_velocity(&self, s: f64, t: f64) -> Vector {
        let [_, b, c, d] = self.plain;
        along(along(b, s + t, c), 3.0 * (s * t), d)
    }

    /// Each part is taken from the coefficients, so errors do not grow as parts are split.
    #[inline(always)]
    pub(super) fn hulls(&self, [start, end]: [f64; 2]) -> Hulls {
        let velocities =
            [self.velocity(start), self.polar_velocity(start, end), self.velocity(end)];
        let (first, last, third) = (self.at(start), self.at(end), (end - start) * (1.0 / 3.0));
        let controls =
            [first, along(first, third, velocities[0]), along(last, -third, velocities[2]), last];
        (controls, velocities)
    }
}

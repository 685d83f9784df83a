//! The filter: roots in doubles and in pairs of doubles. Iterations only suggest; balls prove.

use std::array::from_fn;

use dyadic::Sign;

use super::invariants::sturm_remainder;
use super::origin::centred;
use super::points::alternating;
use super::{Ball, Ring, SmallPoly};
use crate::doubles::{around, compensated_value, crossing, reach, sign_at};

/// How far, relative to the size of the roots, candidates lie beside a mean that may be a root.
const MEAN_OFFSET: f64 = 1e-6;

/// A positive multiple of a polynomial with a positive leading coefficient. Its variable, and
/// so every point and root here, is measured from `origin`.
#[derive(Debug)]
pub(super) struct FloatPoly {
    pub(super) origin: f64,
    degree: usize,
    /// Each coefficient as a double and what that leaves.
    split: [(f64, Ball); 5],
    pub(super) coefficients: [Ball; 5],
}

/// A root, strictly between `lower` and `upper`, where the polynomial has no other.
#[derive(Clone, Copy, Debug)]
pub(super) struct FloatRoot {
    pub(super) lower: f64,
    pub(super) upper: f64,
    /// Has the whole interval in it, and its centre is in the interval.
    pub(super) ball: Ball,
}

impl FloatPoly {
    pub(super) fn new(f: &SmallPoly) -> Self {
        let plain = Self::with_origin(0.0, f);
        let centred = centred(f, plain.coefficients.map(|c| c.centre));
        centred.map_or(plain, |(origin, shifted)| Self::with_origin(origin, &shifted))
    }

    fn with_origin(origin: f64, f: &SmallPoly) -> Self {
        let scale = f.scale();
        let split = f.0.each_ref().map(|c| c.split(scale));
        let coefficients = split.map(|(head, tail)| Ball::exact(head) + tail);
        Self { origin, degree: f.degree(), split, coefficients }
    }

    fn sign_at(&self, x: f64) -> Option<Sign> {
        sign_at(&self.coefficients[..=self.degree], x)
    }

    fn reach(&self) -> f64 {
        reach(&self.coefficients[..=self.degree])
    }

    /// Minus infinity, a double strictly between each two of the `count` real roots, and infinity.
    pub(super) fn isolating_points(&self, count: usize) -> Option<[f64; 5]> {
        let mut points = [f64::INFINITY; 5];
        points[0] = f64::NEG_INFINITY;
        if count < 2 {
            return Some(points);
        }
        let f = self.coefficients.map(|c| c.centre);
        let mean = -f[self.degree - 1] / (f[self.degree] * self.degree as f64);
        let mut roots = [mean; 2];
        if self.degree > 2 {
            let [c, b, a] = sturm_remainder(&self.coefficients, self.degree).map(|c| c.centre);
            let larger = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
            roots = [larger / a, c / larger];
        }
        let mut attempt = |offset: f64| {
            let mut candidates = [mean - offset, mean + offset, roots[0], roots[1]];
            candidates.sort_unstable_by(f64::total_cmp);
            let found = alternating(candidates, count, |&x| self.sign_at(x));
            found.zip(&mut points[1..]).map(|(point, slot)| *slot = point).count() + 1 == count
        };
        (attempt(0.0) || attempt(MEAN_OFFSET * self.reach())).then_some(points)
    }

    /// The one root between two isolating points, where the derivative has the sign `slope`.
    pub(super) fn root(&self, [from, to]: [f64; 2], slope: Sign) -> Option<FloatRoot> {
        let (f, reach) = (&self.coefficients[..=self.degree], self.reach());
        let [lower, upper] = crossing(f, [from, to], slope, reach)?;
        Some(FloatRoot { lower, upper, ball: around([lower, upper]) })
    }

    /// The root minus the centre of its ball, to about twice the precision of a double.
    ///
    /// By the mean value theorem it is `-f(centre) / f'(t)` for some `t` in the ball.
    pub(super) fn correction(&self, root: &FloatRoot) -> Option<Ball> {
        let split = self.split[..=self.degree].iter().rev().copied();
        let value = compensated_value(split, root.ball.centre);
        let falling: [Ball; 4] = from_fn(|i| self.coefficients[i + 1] * -(i as i32 + 1));
        let terms = falling[..self.degree].iter().rev().copied();
        value.over(terms.reduce(|sum, c| sum.times(&root.ball) + c)?)
    }
}

//! The nearest double to each real root of a polynomial in doubles, by Rolle's theorem.
//!
//! The derivatives are visited from the highest down. The real roots of one lie in a few short
//! spans, and between those the next is monotone: it has a root there just if its sign changes.

use std::mem::swap;

use dyadic::Sign;
use dyadic::internal::Ball;

use super::{around, compensated_value, crossing, exponent, power_of_two, reach, sign_at, value};

/// Above this degree the derivatives cost more than Descartes' method does.
const MAX_DEGREE: usize = 64;
/// How far, relative to the size of the roots, a span is widened around a multiple root.
const WIDENING: f64 = 1e-6;

/// Rounds the roots of one polynomial after another, and keeps its memory between them.
#[derive(Debug, Default)]
pub struct RootRounder {
    /// The polynomial and then each derivative, each from its constant coefficient up.
    derivatives: Vec<Ball>,
    /// Disjoint closed intervals in rising order, which hold every real root of one derivative.
    spans: Vec<[f64; 2]>,
    /// The spans of the derivative of that one.
    turns: Vec<[f64; 2]>,
    roots: Vec<f64>,
}

impl RootRounder {
    /// The real roots in rising order, each as often as its multiplicity and rounded to the nearest
    /// double. The highest power comes first.
    ///
    /// `None` where doubles do not prove that: for a multiple root other than zero, a tight cluster
    /// or extreme sizes, and if the polynomial is zero or not finite.
    pub fn round(&mut self, falling: &[f64]) -> Option<&[f64]> {
        let first = falling.iter().position(|&c| c != 0.0)?;
        let last = falling.iter().rposition(|&c| c != 0.0)?;
        self.differentiate(&falling[first..=last])?;
        self.spans.clear();
        self.roots.clear();
        let degree = last - first;
        let (reach, mut end) = (reach(&self.derivatives[..=degree]), self.derivatives.len() - 1);
        for own_degree in 1..=degree {
            let start = end - (own_degree + 1);
            swap(&mut self.spans, &mut self.turns);
            let level = Level { f: &self.derivatives[start..end], reach, is_last: start == 0 };
            level.cover(&self.turns, &mut self.spans)?;
            end = start;
        }
        let (f, rest) = self.derivatives.split_at(degree + 1);
        for &span in &self.spans {
            self.roots.push(nearest(f, &rest[..degree], span)?);
        }
        let negative = self.roots.partition_point(|&root| root < 0.0);
        (last + 1..falling.len()).for_each(|_| self.roots.insert(negative, 0.0));
        Some(&self.roots)
    }

    /// Lists the derivatives of a multiple of the polynomial whose largest coefficient is about 1.
    fn differentiate(&mut self, falling: &[f64]) -> Option<()> {
        let degree = Some(falling.len() - 1).filter(|&degree| degree <= MAX_DEGREE)?;
        let scale = power_of_two(-falling.iter().map(|&c| exponent(c)).max()?);
        self.derivatives.clear();
        for &c in falling.iter().rev() {
            // A product with a power of two is exact unless it underflows.
            let scaled =
                Some(c * scale).filter(|scaled| scaled.abs() > f64::MIN_POSITIVE || c == 0.0)?;
            self.derivatives.push(Ball::exact(scaled));
        }
        for own_degree in (1..=degree).rev() {
            let start = self.derivatives.len() - (own_degree + 1);
            for power in 1..=own_degree {
                self.derivatives.push(self.derivatives[start + power] * power as i32);
            }
        }
        Some(())
    }
}

/// One derivative, or at last the polynomial itself.
struct Level<'a> {
    f: &'a [Ball],
    /// A guess at a bound on the roots.
    reach: f64,
    is_last: bool,
}

impl Level<'_> {
    /// Finds the `spans` of `f` from the `turns`, which are those of its derivative. At the last
    /// level each span holds one simple root.
    fn cover(&self, turns: &[[f64; 2]], spans: &mut Vec<[f64; 2]>) -> Option<()> {
        spans.clear();
        let degree = self.f.len() - 1;
        let leading = self.f[degree].sign()?;
        let mut from = f64::NEG_INFINITY;
        let mut from_sign = if degree % 2 == 1 { -leading } else { leading };
        for &turn in turns {
            let steady = value(self.f, around(turn)).sign();
            let ([lower, upper], [before, after]) = match steady {
                Some(sign) => (turn, [sign; 2]),
                None if self.is_last => return None,
                None => self.widened(turn)?,
            };
            if lower <= from {
                return None;
            } else if before != from_sign {
                spans.push(crossing(self.f, [from, lower], before, self.reach)?);
            }
            if steady.is_none() {
                spans.push([lower, upper]);
            }
            (from, from_sign) = (upper, after);
        }
        if from_sign != leading {
            spans.push(crossing(self.f, [from, f64::INFINITY], leading, self.reach)?);
        }
        Some(())
    }

    /// A span around a `turn` on which `f` may be zero, and the signs at its ends.
    fn widened(&self, turn: [f64; 2]) -> Option<([f64; 2], [Sign; 2])> {
        let [lower, upper] = [turn[0] - WIDENING * self.reach, turn[1] + WIDENING * self.reach];
        Some(([lower, upper], [sign_at(self.f, lower)?, sign_at(self.f, upper)?]))
    }
}

/// The nearest double to the root in `span`. The coefficients of `f` are exact.
fn nearest(f: &[Ball], derivative: &[Ball], span: [f64; 2]) -> Option<f64> {
    let ball = around(span);
    let falling = f.iter().rev().map(|c| (c.centre, Ball::exact(0.0)));
    // By the mean value theorem, the root is `centre - f(centre) / f'(t)` for some `t` in the ball.
    let step = compensated_value(falling, ball.centre).over(value(derivative, ball))?;
    // A difference of doubles is correctly rounded, and rounding is monotone.
    let [above, below] = step.ends().map(|end| ball.centre - end);
    (above == below).then_some(above)
}

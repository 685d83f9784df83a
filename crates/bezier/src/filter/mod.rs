//! Plain crossings, found and proved in doubles.
//!
//! The square of parameters is split into cells. A cell is empty if a line separates the two parts.
//! It has one crossing at most if no tangent of one part is parallel to one of the other, and then a
//! fixed point of Newton's map inside it is that crossing.
//!
//! With `N` the norm of the coefficients, positions are at most `N`, velocities `3N` and accelerations
//! `6N`. A computed position, control point or velocity is off by under `error`.

mod curve;

use curve::{Curve, Part, Vector, cross, length, minus, spread};
use dyadic::internal::Wide;

use crate::Segment;

/// The error of a position or a velocity in doubles, as a share of the norm. A dozen roundings of
/// terms below `3N` come to less than a third of it.
const PLAIN_ERROR: f64 = 64.0 * f64::EPSILON;
/// The same in two doubles, as a share of the norm and the origin's distance.
const WIDE_ERROR: f64 = 256.0 * f64::EPSILON * f64::EPSILON;
/// Sizes between this and its reciprocal keep all products far from overflow and underflow.
const MAX_SIZE: f64 = 1e60;
/// Where a part is split. Symmetric curves cross at simple fractions, which should not be borders.
const SPLIT: f64 = 0.492_817_3;
/// What a part's length counts beside its bend, in choosing the one to split.
const CHORD_WEIGHT: f64 = 0.1;
/// Splits after which, and the width of a part below which, the exact solver takes over.
const MAX_SPLITS: usize = 400;
const LEAST_WIDTH: f64 = 1e-9;
/// The most steps of Newton's method, and the length of a step after which it has converged.
const NEWTON_STEPS: usize = 8;
const LAST_STEP: f64 = 1e-9;
/// How far outside a cell, as a share of it, the chords may meet for Newton's method to be tried.
const CHORD_REACH: f64 = 0.1;

/// A simple crossing inside both segments. The doubles are correctly rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    pub(crate) parameters: [f64; 2],
    pub(crate) point: [f64; 2],
}

/// All common points by rising first parameter, if all are proved to be such crossings.
pub(crate) fn crossings(segments: [&Segment; 2]) -> Option<Vec<Crossing>> {
    let origin = segments[0].approximate().0[0];
    let curves = segments.map(|segment| Curve::new(segment, origin));
    let norm = curves[0].norm() + curves[1].norm();
    let size = norm + origin[0].high.abs() + origin[1].high.abs();
    if !(norm > MAX_SIZE.recip() && size < MAX_SIZE) {
        return None;
    }
    let parts = curves.each_ref().map(|curve| curve.part([0.0, 1.0]));
    let wide_error = WIDE_ERROR * size;
    let mut search = Search {
        curves,
        norm,
        error: PLAIN_ERROR * norm + 4.0 * wide_error,
        wide_error,
        splits: 0,
        found: Vec::new(),
    };
    if !search.is_empty(parts.each_ref()) {
        search.settle(parts.each_ref())?;
    }
    search.found.sort_unstable_by(|a, b| a.parameters[0].total_cmp(&b.parameters[0]));
    // Rounding keeps the order of parameters that it keeps apart.
    search.found.is_sorted_by(|a, b| a.parameters[0] < b.parameters[0]).then_some(search.found)
}

struct Search {
    curves: [Curve; 2],
    norm: f64,
    error: f64,
    wide_error: f64,
    splits: usize,
    found: Vec<Crossing>,
}

type Cell<'a> = [&'a Part; 2];

impl Search {
    /// For a cell that may not be empty.
    fn settle(&mut self, cell: Cell<'_>) -> Option<()> {
        if self.is_transversal(cell)
            && let Some(crossing) = self.guess(cell).and_then(|guess| self.prove(cell, guess))
        {
            self.found.push(crossing?);
            return Some(());
        }
        // Splitting a straight part shows nothing new, unless the other is as straight.
        let need = |part: &Part| part.bend() + CHORD_WEIGHT * length(part.chord);
        let side = usize::from(need(cell[1]) > need(cell[0]));
        let [start, end] = cell[side].range;
        self.splits += 1;
        if self.splits > MAX_SPLITS || end - start < LEAST_WIDTH {
            return None;
        }
        let middle = start + SPLIT * (end - start);
        for range in [[start, middle], [middle, end]] {
            let (half, mut cell) = (self.curves[side].part(range), cell);
            cell[side] = &half;
            if !self.is_empty(cell) {
                self.settle(cell)?;
            }
        }
        Some(())
    }

    /// A part lies in the hull of its control points. Any direction serves, however it was rounded.
    #[inline]
    fn is_empty(&self, [a, b]: Cell<'_>) -> bool {
        let are_apart = |[a_low, a_high]: [f64; 2], [b_low, b_high]: [f64; 2], scale: f64| {
            let slack = 4.0 * self.error * scale + f64::MIN_POSITIVE;
            (b_low - a_high > slack) | (a_low - b_high > slack)
        };
        // All four tests cost less than a branch that is guessed wrongly.
        are_apart(a.extent[0], b.extent[0], 1.0)
            | are_apart(a.extent[1], b.extent[1], 1.0)
            | are_apart(a.strip, spread(&b.controls, a.chord), length(a.chord))
            | are_apart(b.strip, spread(&a.controls, b.chord), length(b.chord))
    }

    /// Two common points would give a chord of both parts, and that is a mean of each one's velocities.
    fn is_transversal(&self, [a, b]: Cell<'_>) -> bool {
        let slack = (16.0 * self.norm + 2.0 * self.error) * self.error;
        let (mut left, mut right) = (true, true);
        for u in a.velocities {
            for v in b.velocities {
                (left, right) = (left & (cross(u, v) > slack), right & (cross(u, v) < -slack));
            }
        }
        left | right
    }

    /// Newton's method, from where the chords meet.
    fn guess(&self, [a, b]: Cell<'_>) -> Option<[f64; 2]> {
        let shares = step(minus(a.controls[0], b.controls[0]), [a.chord, b.chord]);
        if !shares.iter().all(|share| (-CHORD_REACH..=1.0 + CHORD_REACH).contains(share)) {
            return None;
        }
        let ([p, q], mut s, mut t) =
            (&self.curves, a.range[0] + shares[0] * a.width(), b.range[0] + shares[1] * b.width());
        for _ in 0..NEWTON_STEPS {
            let [ds, dt] = step(minus(p.at(s), q.at(t)), [p.velocity(s), q.velocity(t)]);
            (s, t) = (s + ds, t + dt);
            if ds.abs() + dt.abs() < LAST_STEP {
                return Some([s, t]);
            }
        }
        None
    }

    /// `None` unless a crossing is proved near the guess and inside the cell. `Some(None)` if it is
    /// too near to zero, or to the middle of two doubles, to be rounded.
    fn prove(&self, cell: Cell<'_>, guess: [f64; 2]) -> Option<Option<Crossing>> {
        let is_inside = |margin: f64| {
            (0..2).all(|k| {
                guess[k] - cell[k].range[0] > margin && cell[k].range[1] - guess[k] > margin
            })
        };
        if !is_inside(0.0) {
            return None;
        }
        let [p, q] = &self.curves;
        let [own, other] = [p.precisely_at(guess[0]), q.precisely_at(guess[1])];
        let gap = [0, 1].map(|axis| (own[axis] - other[axis]).high);
        let velocities = [p.velocity(guess[0]), q.velocity(guess[1])];
        // This bounds the inverse of the computed Jacobian, with room for the determinant's rounding.
        let speeds = velocities.map(length);
        let inverse = 1.1 * speeds[0].max(speeds[1]) / cross(velocities[0], velocities[1]).abs();
        let reach = 2.0 * inverse * (length(gap) + self.wide_error);
        // Within `reach` of the guess, Newton's map with that Jacobian contracts by this factor. It
        // moves the guess by half the reach at most, so it has a fixed point there.
        let contraction = 2.0 * inverse * (self.error + 6.0 * self.norm * reach);
        if !(contraction < 0.25 && is_inside(2.0 * reach)) {
            return None;
        }
        // One step is off by the contraction of the reach, as much for its own rounding, and the gap's error.
        let (steps, radius) =
            (step(gap, velocities), 2.0 * contraction * reach + inverse * self.wide_error);
        let [s, t] = [0, 1].map(|k| (Wide::from(guess[k]) + steps[k].into()).rounded(radius));
        let blur = self.wide_error
            + speeds[0] * radius
            + 3.0 * self.norm * reach * reach
            + 2.0 * self.error * reach;
        let [x, y] =
            [0, 1].map(|axis| (own[axis] + (velocities[0][axis] * steps[0]).into()).rounded(blur));
        Some(s.zip(t).zip(x.zip(y)).map(|(parameters, point)| Crossing {
            parameters: parameters.into(),
            point: point.into(),
        }))
    }
}

/// The changes of both parameters that close `gap`, the first position less the second, at these velocities.
fn step(gap: Vector, [u, v]: [Vector; 2]) -> [f64; 2] {
    let scale = cross(u, v).recip();
    [cross(v, gap) * scale, cross(u, gap) * scale]
}

//! The search of the square of parameters.
//!
//! A computed position, control point or velocity of a part is off by under `error`.

use dyadic::internal::Wide;

use super::curve::Curve;
use super::part::{Part, Vector, along, cross, dot, length, minus, spread};
use super::{Corners, Crossing};
use crate::Segment;
use crate::segment::End;

/// The error of a position or a velocity in doubles, as a share of the norm. A dozen roundings of
/// terms below `3N` come to less than a third of it.
pub(super) const PLAIN_ERROR: f64 = 64.0 * f64::EPSILON;
/// The same in two doubles, as a share of the norm and the origin's distance.
const WIDE_ERROR: f64 = 256.0 * f64::EPSILON * f64::EPSILON;
/// Sizes between this and its reciprocal keep all products far from overflow and underflow.
pub(super) const MAX_SIZE: f64 = 1e60;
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

pub(super) struct Search<'a> {
    segments: [&'a Segment; 2],
    curves: [&'a Curve; 2],
    norm: f64,
    error: f64,
    wide_error: f64,
    /// The sum of the curves' [steepness](Curve::steepness), and the error of their own velocities.
    steepness: f64,
    velocity_error: f64,
    /// The ends that are known to meet.
    corners: Corners,
    /// Whether both curves are one, so that parts meet where one follows the other.
    is_alone: bool,
    splits_left: usize,
    found: Vec<Crossing>,
}

type Cell<'a> = [&'a Part; 2];

impl<'a> Search<'a> {
    /// The curves' origin is the start of the first segment. `None` if the sizes do not suit doubles.
    #[inline(always)]
    pub(super) fn new(
        segments: [&'a Segment; 2],
        curves: [&'a Curve; 2],
        corners: Corners,
    ) -> Option<Self> {
        let norms = [curves[0].norm(), curves[1].norm()];
        let norm = norms[0] + norms[1];
        let steepness = curves[0].steepness(norms[0]) + curves[1].steepness(norms[1]);
        let distance = length(segments[0].nearest(0));
        if !(norm > MAX_SIZE.recip() && steepness + distance < MAX_SIZE) {
            return None;
        }
        let wide_error = WIDE_ERROR * (norm + distance);
        Some(Self {
            segments,
            curves,
            norm,
            error: PLAIN_ERROR * norm + 4.0 * wide_error,
            wide_error,
            steepness,
            velocity_error: PLAIN_ERROR * steepness + 4.0 * wide_error,
            corners,
            is_alone: false,
            // Parts of two lines show no more than the lines do.
            splits_left: if segments[0].is_line() && segments[1].is_line() {
                0
            } else {
                MAX_SPLITS
            },
            found: Vec::new(),
        })
    }

    #[inline]
    pub(super) fn crossings(&mut self) -> Option<Vec<Crossing>> {
        let parts = [self.curves[0].part([0.0, 1.0]), self.curves[1].part([0.0, 1.0])];
        if !self.is_empty(parts.each_ref()) {
            self.settle(parts.each_ref())?;
        }
        self.sorted()
    }

    /// For a search whose segments are one.
    pub(super) fn self_crossings(&mut self) -> Option<Vec<Crossing>> {
        self.is_alone = true;
        self.settle_alone(&self.curves[0].part([0.0, 1.0]))?;
        self.sorted()
    }

    fn sorted(&mut self) -> Option<Vec<Crossing>> {
        let mut found = std::mem::take(&mut self.found);
        found.sort_unstable_by(|a, b| a.parameters[0].total_cmp(&b.parameters[0]));
        // Rounding keeps the order of parameters that it keeps apart.
        let is_inner = found.last().is_none_or(|last| last.parameters[0] < 1.0);
        (is_inner && found.is_sorted_by(|a, b| a.parameters[0] < b.parameters[0])).then_some(found)
    }

    /// Whether the velocities at two ends are proved not to be parallel.
    pub(super) fn is_simple_at(&self, ends: [End; 2]) -> bool {
        let [u, v] = [0, 1].map(|side| self.curves[side].velocity(ends[side].to_f64()));
        cross(u, v).abs()
            > (16.0 * self.steepness + 2.0 * self.velocity_error) * self.velocity_error
    }

    /// A part that advances in one direction passes no point twice.
    fn settle_alone(&mut self, part: &Part) -> Option<()> {
        if self.advances(0, part, part.chord) {
            return Some(());
        }
        let halves = self.split(part)?.map(|range| self.curves[0].part(range));
        halves.iter().try_for_each(|half| self.settle_alone(half))?;
        self.settle(halves.each_ref())
    }

    /// For a cell that may not be empty.
    fn settle(&mut self, cell: Cell<'_>) -> Option<()> {
        if let Some(ends) = self.corner_of(cell) {
            if self.part_ways(cell, ends) || self.is_transversal(cell) {
                return Some(());
            }
        } else if self.is_transversal(cell)
            && let Some(crossing) = self.guess(cell).and_then(|guess| self.prove(cell, guess))
        {
            self.found.push(crossing?);
            return Some(());
        }
        // Splitting a straight part shows nothing new, unless the other is as straight.
        let need = |part: &Part| part.bend() + CHORD_WEIGHT * length(part.chord);
        let side = usize::from(need(cell[1]) > need(cell[0]));
        for range in self.split(cell[side])? {
            let (half, mut cell) = (self.curves[side].part(range), cell);
            cell[side] = &half;
            if !self.is_empty(cell) {
                self.settle(cell)?;
            }
        }
        Some(())
    }

    #[inline]
    fn split(&mut self, part: &Part) -> Option<[[f64; 2]; 2]> {
        self.splits_left = self.splits_left.checked_sub(1)?;
        let [start, end] = part.range;
        let middle = start + SPLIT * (end - start);
        (end - start >= LEAST_WIDTH).then_some([[start, middle], [middle, end]])
    }

    /// Ends of the parts that are known to meet.
    #[inline]
    fn corner_of(&self, [a, b]: Cell<'_>) -> Option<[End; 2]> {
        if self.is_alone && a.range[1] == b.range[0] {
            return Some([End::Finish, End::Start]);
        } else if self.corners.is_empty() {
            return None;
        }
        let reaches = |part: &Part, end: End| part.range[end as usize] == end.to_f64();
        self.corners.iter().find(|&[own, other]| reaches(a, own) && reaches(b, other))
    }

    /// Whether the parts leave their common end to the two sides of a line, and never turn back.
    fn part_ways(&self, [a, b]: Cell<'_>, ends: [End; 2]) -> bool {
        let [own, other] = ends.map(|end| if end == End::Start { 1.0 } else { -1.0 });
        let scaled = |vector, factor| along([0.0; 2], factor, vector);
        let size = |part: &Part| dot(part.chord, part.chord).sqrt();
        // Across the bisector of the chords, towards the first.
        let normal = minus(scaled(a.chord, own * size(b)), scaled(b.chord, other * size(a)));
        self.advances(0, a, scaled(normal, own)) && self.advances(1, b, scaled(normal, -other))
    }

    /// Whether a part of the curve on this side moves strictly along `direction`.
    fn advances(&self, side: usize, part: &Part, direction: Vector) -> bool {
        let slack = 2.0 * self.error * length(direction) + f64::MIN_POSITIVE;
        let advance = |velocities: &[Vector]| velocities.iter().all(|&v| dot(v, direction) > slack);
        if advance(&part.velocities) {
            return true;
        }
        // For each control point that repeats an end, a velocity there is exactly zero.
        let still = |end: End| match part.range[end as usize] == end.to_f64() {
            true => self.segments[side].repeats(end),
            false => 0,
        };
        let moving = part.velocities.get(still(End::Start)..3 - still(End::Finish));
        moving.is_some_and(|velocities| !velocities.is_empty() && advance(velocities))
    }

    /// A part lies in the hull of its control points. Any direction serves, however it was rounded.
    #[inline(always)]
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
            (self.curves, a.range[0] + shares[0] * a.width(), b.range[0] + shares[1] * b.width());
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
        let [p, q] = self.curves;
        let [own, other] = [p.precisely_at(guess[0]), q.precisely_at(guess[1])];
        let gap = [0, 1].map(|axis| (own[axis] - other[axis]).high);
        let velocities = [p.velocity(guess[0]), q.velocity(guess[1])];
        // This bounds the inverse of the computed Jacobian, with room for the determinant's rounding.
        let speeds = velocities.map(length);
        let inverse = 1.1 * speeds[0].max(speeds[1]) / cross(velocities[0], velocities[1]).abs();
        let reach = 2.0 * inverse * (length(gap) + self.wide_error);
        // Within `reach` of the guess, Newton's map with that Jacobian contracts by this factor. It
        // moves the guess by half the reach at most, so it has a fixed point there.
        let contraction = 2.0 * inverse * (self.velocity_error + 6.0 * self.steepness * reach);
        if !(contraction < 0.25 && is_inside(2.0 * reach)) {
            return None;
        }
        // One step is off by the contraction of the reach, as much for its own rounding, and the gap's error.
        let (steps, radius) =
            (step(gap, velocities), 2.0 * contraction * reach + inverse * self.wide_error);
        let [s, t] = [0, 1].map(|k| (Wide::from(guess[k]) + steps[k].into()).rounded(radius));
        let blur = self.wide_error
            + speeds[0] * radius
            + 3.0 * self.steepness * reach * reach
            + 2.0 * self.velocity_error * reach;
        let [x, y] = [0, 1].map(|axis| {
            let moved = own[axis] + (velocities[0][axis] * steps[0]).into();
            // A line along an axis gives a zero, which no interval rounds to.
            moved
                .rounded(blur)
                .or_else(|| self.segments.iter().find_map(|segment| segment.level(axis)))
        });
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

//! Two segments: the filter first, and the exact solver if that cannot tell.

use std::sync::{Arc, OnceLock};

use context::CompactSort;
use ralgnum::RealAlgebraic;

use crate::exact::{self, Contact, Solved};
use crate::filter::{self, Corners, Crossing};
use crate::found::{Deferred, Exact, Place};
use crate::segment::End;
use crate::{Intersection, Intersections, Overlap, Segment};

impl Segment {
    /// Every pair of parameters at which the segments meet, ends included.
    pub fn intersections(&self, other: &Self) -> Intersections {
        intersections([self, other], [0, 0], Corners::default())
    }

    /// The pairs of different parameters with one point, the lower one first.
    pub fn self_intersections(&self) -> Intersections {
        self_intersections(self, 0, Corners::default())
    }
}

/// Two segments, with their indices in their paths.
struct Pair<'a> {
    segments: [&'a Segment; 2],
    indices: [usize; 2],
    is_alone: bool,
}

/// The `joints` are ends that the segments share. They need not be listed.
pub(crate) fn intersections(
    segments: [&Segment; 2],
    indices: [usize; 2],
    joints: Corners,
) -> Intersections {
    let pair = Pair { segments, indices, is_alone: false };
    pair.filtered(joints).unwrap_or_else(|| pair.described(exact::solve(segments)))
}

pub(crate) fn self_intersections(
    segment: &Segment,
    index: usize,
    joints: Corners,
) -> Intersections {
    let pair = Pair { segments: [segment; 2], indices: [index; 2], is_alone: true };
    pair.filtered_alone(joints).unwrap_or_else(|| pair.described(exact::solve_alone(segment)))
}

impl Pair<'_> {
    /// `None` if it takes the exact solver.
    #[inline]
    fn filtered(&self, joints: Corners) -> Option<Intersections> {
        let [a, b] = self.segments;
        let corners =
            Corners::where_ends(|ends| joints.contains(ends) || a.shares_end(ends[0], b, ends[1]));
        if !corners.is_empty() {
            if a.is_point() || b.is_point() {
                return None;
            }
            let is_copy = |&from: &End| {
                corners.contains([End::Finish, from.other()]) && a.is_copy_of(b, from)
            };
            if let Some(from) = End::BOTH.into_iter().find(is_copy) {
                return self.copied(from);
            }
        }
        self.listed(filter::crossings(self.segments, corners)?, corners.without(joints))
    }

    fn filtered_alone(&self, joints: Corners) -> Option<Intersections> {
        let [segment, _] = self.segments;
        // A line and an arc pass each point once, and a point has one parameter.
        if segment.count() == 2 || segment.is_point() {
            return Some(Intersections::default());
        }
        let is_loop = segment.shares_end(End::Start, segment, End::Finish);
        let corners = Corners::where_ends(|ends| is_loop && ends == End::BOTH);
        self.listed(filter::self_crossings(segment, corners)?, corners.without(joints))
    }

    /// Equal segments that pass no point twice meet just at equal parameters. The second starts `from`
    /// that end.
    fn copied(&self, from: End) -> Option<Intersections> {
        let alone = Pair { segments: [self.segments[0]; 2], indices: self.indices, is_alone: true };
        let ends = [[End::Start, from], [End::Finish, from.other()]];
        let stretches = vec![ends.map(|pair| pair.map(End::parameter))];
        let is_simple = alone.filtered_alone(Corners::default())?.points.is_empty();
        is_simple.then(|| self.described(Solved { points: Vec::new(), stretches }))
    }

    /// For segments that meet nowhere else.
    #[inline]
    fn listed(&self, crossings: Vec<Crossing>, corners: Corners) -> Option<Intersections> {
        let mut points = if crossings.is_empty() { Vec::new() } else { self.deferred(crossings) };
        if !corners.is_empty() {
            for ends in corners.iter() {
                points.push(self.corner(ends)?);
            }
            // The sort is stable, and corners come in order. No crossing rounds to an end.
            points.compact_sort_by(|a, b| a.parameters[0].total_cmp(&b.parameters[0]));
        }
        Some(Intersections { points, overlaps: Vec::new() })
    }

    fn deferred(&self, crossings: Vec<Crossing>) -> Vec<Intersection> {
        let pair = Arc::new(Deferred {
            segments: self.segments.map(Segment::clone),
            is_alone: self.is_alone,
            crossings: OnceLock::new(),
        });
        let point = |(rank, Crossing { parameters, point })| Intersection {
            segments: self.indices,
            parameters,
            point,
            multiplicity: Some(1),
            crosses: true,
            exact: Exact::Deferred(Arc::clone(&pair), rank),
        };
        crossings.into_iter().enumerate().map(point).collect()
    }

    fn corner(&self, ends: [End; 2]) -> Option<Intersection> {
        let contact = match filter::is_simple_at(self.segments, ends) {
            true => Contact::Multiplicity(1),
            false => exact::contact(self.segments, ends)?,
        };
        let [first, _] = self.segments;
        Some(Intersection {
            segments: self.indices,
            parameters: ends.map(End::to_f64),
            point: first.nearest(first.index_from(ends[0], 0)).map(|value| value + 0.0),
            multiplicity: match contact {
                Contact::Multiplicity(count) => Some(count),
                Contact::OneCurve => None,
            },
            crosses: false,
            exact: Exact::Known {
                parameters: ends.map(End::parameter),
                point: first.end(ends[0]).into_owned().map(RealAlgebraic::from),
            },
        })
    }

    fn described(&self, solved: Solved) -> Intersections {
        let segments = self.indices;
        let point = |(parameters, multiplicity): (exact::Pair, Option<usize>)| {
            let point = exact::common_point(self.segments, &parameters);
            let is_inner = parameters.iter().all(|t| End::at(t).is_none());
            Intersection {
                segments,
                parameters: parameters.each_ref().map(RealAlgebraic::to_f64),
                point: point.each_ref().map(RealAlgebraic::to_f64),
                multiplicity,
                // The difference of the curves winds around a crossing once, and not at all around a
                // touch. That winding number has the parity of the multiplicity.
                crosses: is_inner && multiplicity.is_some_and(|count| count % 2 == 1),
                exact: Exact::Known { parameters, point },
            }
        };
        let overlap =
            |ends: [exact::Pair; 2]| Overlap { ends: ends.map(|pair| Place::new(segments, pair)) };
        Intersections {
            points: solved.points.into_iter().map(point).collect(),
            overlaps: solved.stretches.into_iter().map(overlap).collect(),
        }
    }
}

#[cfg(test)]
mod tests;

//! What two segments or paths have in common.

use std::sync::{Arc, OnceLock};

use ralgnum::RealAlgebraic;

use crate::Segment;
use crate::exact::{self, Pair};
use crate::segment::End;

/// The common points and the shared stretches of two curves.
#[derive(Clone, Debug, Default)]
pub struct Intersections {
    pub(crate) points: Vec<Intersection>,
    pub(crate) overlaps: Vec<Overlap>,
}

/// A pair of parameters with one point. Its doubles are correctly rounded.
#[derive(Clone, Debug)]
pub struct Intersection {
    pub(crate) segments: [usize; 2],
    pub(crate) parameters: [f64; 2],
    pub(crate) point: [f64; 2],
    pub(crate) multiplicity: Option<usize>,
    pub(crate) crosses: bool,
    pub(crate) exact: Exact,
}

#[derive(Clone, Debug)]
pub(crate) enum Exact {
    Known {
        parameters: Pair,
        point: Pair,
    },
    /// The crossing with this rank among those that the filter found.
    Deferred(Arc<Deferred>, usize),
}

/// Two segments, which are solved exactly once someone asks.
#[derive(Debug)]
pub(crate) struct Deferred {
    pub(crate) segments: [Segment; 2],
    /// Whether they are one segment, which meets itself.
    pub(crate) is_alone: bool,
    pub(crate) crossings: OnceLock<Vec<Pair>>,
}

impl Deferred {
    /// The common points that are at no end, in the filter's order.
    fn crossings(&self) -> &[Pair] {
        if self.crossings.get().is_none() {
            let solved = match self.is_alone {
                true => exact::solve_alone(&self.segments[0]),
                false => exact::solve(self.segments.each_ref()),
            };
            let pairs = solved.points.into_iter().map(|(pair, _)| pair);
            _ = self.crossings.set(pairs.filter(|[s, _]| End::at(s).is_none()).collect());
        }
        self.crossings.wait()
    }
}

/// A stretch that both curves trace, each in one direction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Overlap {
    /// The start and the end.
    pub(crate) ends: [Place; 2],
}

/// A segment of each curve, and a parameter on it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Place(pub(crate) [(usize, RealAlgebraic); 2]);

impl Intersections {
    /// The pairs of parameters that are in no overlap, in order along the first curve.
    pub fn points(&self) -> &[Intersection] {
        &self.points
    }

    /// The shared stretches, in order along the first curve.
    pub fn overlaps(&self) -> &[Overlap] {
        &self.overlaps
    }
}

impl Intersection {
    /// The index of the segment in each path; zeros for two segments. A joint belongs to the segment
    /// that starts there.
    pub fn segments(&self) -> [usize; 2] {
        self.segments
    }

    /// The parameter on each segment, from 0 to 1.
    pub fn parameters(&self) -> [f64; 2] {
        self.parameters
    }

    /// The point.
    pub fn point(&self) -> [f64; 2] {
        self.point
    }

    /// The multiplicity of the parameters as a solution: 1 at a plain crossing, and more at a tangency,
    /// a cusp or a standstill. At a joint it is the highest of its segments'. There is none where a
    /// segment is a point, or one curve continues the other.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }

    /// Whether each curve passes to the other's other side. If not they touch, as at any open end.
    pub fn crosses(&self) -> bool {
        self.crosses
    }

    /// The exact [`parameters`](Self::parameters). The first call for two segments may solve them anew.
    pub fn exact_parameters(&self) -> [RealAlgebraic; 2] {
        match &self.exact {
            Exact::Known { parameters, .. } => parameters.clone(),
            Exact::Deferred(pair, rank) => pair.crossings()[*rank].clone(),
        }
    }

    /// The exact [`point`](Self::point).
    pub fn exact_point(&self) -> [RealAlgebraic; 2] {
        match &self.exact {
            Exact::Known { point, .. } => point.clone(),
            Exact::Deferred(pair, rank) => {
                exact::common_point(pair.segments.each_ref(), &pair.crossings()[*rank])
            }
        }
    }

    /// On each path, the segment's index plus its exact parameter.
    pub fn positions(&self) -> [RealAlgebraic; 2] {
        self.place().positions()
    }

    pub(crate) fn place(&self) -> Place {
        Place::new(self.segments, self.exact_parameters())
    }
}

impl Overlap {
    /// On each curve, where the stretch starts and ends, as a segment's index plus its parameter. The
    /// first range rises, and the second falls if the curves run opposite ways.
    pub fn ranges(&self) -> [[RealAlgebraic; 2]; 2] {
        let [[s0, t0], [s1, t1]] = self.ends.each_ref().map(Place::positions);
        [[s0, s1], [t0, t1]]
    }
}

impl Place {
    pub(crate) fn new([i, j]: [usize; 2], [s, t]: Pair) -> Self {
        Self([(i, s), (j, t)])
    }

    pub(crate) fn positions(&self) -> Pair {
        self.0.each_ref().map(
            |(index, t)| {
                if *index == 0 { t.clone() } else { t.shifted(&(*index).into()) }
            },
        )
    }
}

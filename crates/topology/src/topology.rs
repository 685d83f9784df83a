//! The answer for one curve.

use std::ops::Range;

use mpoly::internal::translated;
use mpoly::{BPoly, BigInt};
use ralgnum::RealAlgebraic;

use crate::gap::in_gap;
use crate::support::Support;
use crate::{Analyser, ArcEnd, CurveArc, Event, Kind, Point, TopologyError};

/// How a real plane curve lies in the plane: its event lines, and the arcs between them.
///
/// Components are numbered from zero, in the order in which a line moving right meets them.
#[derive(Clone, Debug)]
pub struct Topology {
    pub(crate) support: Support,
    pub(crate) events: Vec<Event>,
    pub(crate) arcs: Vec<CurveArc>,
    /// The first and last arc of each maximal run of arcs through regular points.
    pub(crate) paths: Vec<[usize; 2]>,
    /// For each component, whether it is bounded.
    pub(crate) bounded: Vec<bool>,
}

impl Topology {
    /// The topology of `f = 0`, by the default [`Analyser`].
    ///
    /// # Errors
    /// Those of [`Analyser::analyse`].
    pub fn new(f: &BPoly) -> Result<Self, TopologyError> {
        Analyser::new().analyse(f)
    }

    /// The number of connected components, isolated points included.
    pub fn components(&self) -> usize {
        self.bounded.len()
    }

    /// Whether there is a component with this index, and it does not go to infinity.
    pub fn is_bounded(&self, component: usize) -> bool {
        self.bounded.get(component) == Some(&true)
    }

    /// The number of components that are single points.
    pub fn isolated_points(&self) -> usize {
        self.special_points().filter(|point| point.is_isolated()).count()
    }

    /// The number of half-branches that go to infinity. A line has two.
    pub fn unbounded_ends(&self) -> usize {
        let ends = self.arcs.iter().flat_map(|arc| arc.ends);
        let of_segments = self.events.iter().flat_map(|event| {
            event.segments.iter().flat_map(|segment| segment.ends(event.points.len()))
        });
        ends.filter(|end| matches!(end, ArcEnd::Infinity(_))).count()
            + of_segments.filter(Option::is_none).count()
    }

    /// The number of connected parts of the plane without the curve.
    pub fn regions(&self) -> usize {
        // Euler's formula on the sphere, V - E + F = 1 + C. The point at infinity adds one vertex,
        // and makes one component with all the unbounded ones. A missing point is a loose end of
        // each of its branches, so regions join there.
        let segments: usize = self.events.iter().map(|event| event.segments.len()).sum();
        let bounded = self.bounded.iter().filter(|&&bounded| bounded).count();
        1 + bounded + self.paths.len() + segments - self.special_points().count()
    }

    /// The event lines, from left to right. The ordinate of a regular point on one is refined only
    /// when it is asked for.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The arcs, strip by strip from the left, and from the bottom up in each strip. Vertical
    /// lines are events and not arcs.
    pub fn arcs(&self) -> &[CurveArc] {
        &self.arcs
    }

    /// The points that are not regular, sorted by `x`, then `y`.
    pub fn special_points(&self) -> impl Iterator<Item = &Point> {
        let points = self.events.iter().flat_map(|event| &event.points);
        points.filter(|point| point.kind != Kind::Regular)
    }

    /// The topology of the same curve with `step` added to its points.
    pub(crate) fn moved(mut self, step: &[BigInt; 2]) -> Self {
        let Support::Whole(equation) = &mut self.support else {
            unreachable!("only a polynomial is moved to be analysed")
        };
        equation.reduced = translated(&equation.reduced, &step.each_ref().map(|step| -step));
        for event in &mut self.events {
            event.x = event.x.shifted(&step[0]);
            for point in &mut event.points {
                (point.x, point.y) = (event.x.clone(), point.y.shifted(&step[1]));
            }
        }
        self
    }

    /// The index of the event at the left end of `arc` for side 0, or at its right end for side 1.
    pub(crate) fn event_beside(&self, arc: &CurveArc, side: usize) -> Option<usize> {
        (arc.strip + side).checked_sub(1).filter(|&event| event < self.events.len())
    }

    /// The event at `x`, or else the strip that holds it.
    pub(crate) fn search(&self, x: &RealAlgebraic) -> Result<usize, usize> {
        self.events.binary_search_by(|event| event.x.cmp(x))
    }

    /// The indices of the arcs in a strip.
    pub(crate) fn strip(&self, strip: usize) -> Range<usize> {
        let start = |strip| self.arcs.partition_point(|arc| arc.strip < strip);
        start(strip)..start(strip + 1)
    }

    /// A regular point on each arc of a strip, all above one short abscissa.
    pub(crate) fn sample_points(&self, strip: usize) -> Vec<Point> {
        let x = RealAlgebraic::from(in_gap(&self.events, strip, Event::x).to_rational());
        let point = |(y, arc): (_, &CurveArc)| Point {
            component: arc.component,
            ..Point::regular(x.clone(), y)
        };
        let heights = match &self.support {
            Support::Symbolic(curve) => curve.samples[strip].clone(),
            _ => self.heights(strip, &x),
        };
        heights.into_iter().zip(&self.arcs[self.strip(strip)]).map(point).collect()
    }
}

//! The answer for one curve.

use std::ops::Range;

use bivsolve::Solver;
use mpoly::internal::translated;
use mpoly::{BPoly, BigInt};

use crate::gap::in_gap;
use crate::{Analyser, ArcEnd, CurveArc, Event, Kind, Point, TopologyError};

/// Why no fibre of a reduced curve is the zero polynomial.
pub(crate) const NO_VERTICAL_LINE: &str = "a reduced curve holds no vertical line";

/// How a real plane curve lies in the plane: its event lines, and the arcs between them.
///
/// Components are numbered from zero, in the order in which a line moving right meets them.
#[derive(Clone, Debug)]
pub struct Topology {
    /// The square-free part, without its factors that are free of `y`.
    pub(crate) reduced: BPoly,
    pub(crate) solver: Solver,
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
        ends.filter(|end| matches!(end, ArcEnd::Infinity(_))).count()
            + 2 * self.vertical_lines().count()
    }

    /// The number of connected parts of the plane without the curve.
    pub fn regions(&self) -> usize {
        // Euler's formula on the sphere, V - E + F = 1 + C. The point at infinity adds one vertex,
        // and makes one component with all the unbounded ones.
        let segments: usize = self.vertical_lines().map(|event| event.points.len() + 1).sum();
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

    /// The singular and extreme points, sorted by `x`, then `y`.
    pub fn special_points(&self) -> impl Iterator<Item = &Point> {
        let points = self.events.iter().flat_map(|event| &event.points);
        points.filter(|point| point.kind != Kind::Regular)
    }

    /// The topology of the same curve with `step` added to its points.
    pub(crate) fn moved(mut self, step: &[BigInt; 2]) -> Self {
        self.reduced = translated(&self.reduced, &step.each_ref().map(|step| -step));
        for event in &mut self.events {
            event.x = event.x.shifted(&step[0]);
            for point in &mut event.points {
                (point.x, point.y) = (event.x.clone(), point.y.shifted(&step[1]));
            }
        }
        self
    }

    pub(crate) fn vertical_lines(&self) -> impl Iterator<Item = &Event> {
        self.events.iter().filter(|event| event.is_vertical_line())
    }

    /// The index of the event at the left end of `arc` for side 0, or at its right end for side 1.
    pub(crate) fn event_beside(&self, arc: &CurveArc, side: usize) -> Option<usize> {
        (arc.strip + side).checked_sub(1).filter(|&event| event < self.events.len())
    }

    /// The indices of the arcs in a strip.
    pub(crate) fn strip(&self, strip: usize) -> Range<usize> {
        let start = |strip| self.arcs.partition_point(|arc| arc.strip < strip);
        start(strip)..start(strip + 1)
    }

    /// A regular point on each arc of a strip, all above one short abscissa.
    pub(crate) fn sample_points(&self, strip: usize) -> Vec<Point> {
        let x = in_gap(&self.events, strip, Event::x).to_rational();
        let ordinates = ralgnum::real_roots(&self.reduced.at_x(&x)).expect(NO_VERTICAL_LINE);
        let point = |((y, _), arc): (_, &CurveArc)| Point {
            component: arc.component,
            ..Point::regular(x.clone().into(), y)
        };
        ordinates.into_iter().zip(&self.arcs[self.strip(strip)]).map(point).collect()
    }
}

//! The topology of a curve that is made of parts of other curves.

use std::iter::repeat_n;

use context::CompactSort;
use ralgnum::RealAlgebraic;

use crate::event::Segment;
use crate::gap::in_gap;
use crate::support::{Course, Parts, Support, heights};
use crate::tangents::Place;
use crate::{ArcEnd, Branches, Direction, Event, Kind, Point, Topology, TopologyError, sweep};

/// A point where the curve is not regular, or that it lacks.
#[derive(Clone, Debug)]
pub struct Node {
    /// Its coordinates.
    pub place: Place,
    /// Singular if it is missing.
    pub kind: Kind,
    /// Whether branches come up to it, though it is not on the curve.
    pub is_missing: bool,
}

/// The indices of the nodes at the left and right, or lower and upper, end. `None` is at infinity.
pub type Ends = [Option<usize>; 2];

/// A curve as nodes, and the disjoint open arcs between them.
#[derive(Clone, Debug, Default)]
pub struct Assembly {
    /// Whole curves of coprime polynomials.
    pub carriers: Vec<Topology>,
    /// Sorted by `x`, then `y`.
    pub nodes: Vec<Node>,
    /// The graphs of functions of `x`.
    pub strands: Vec<(Course, Ends)>,
    /// The parts of vertical lines, with their abscissae.
    pub uprights: Vec<(RealAlgebraic, Ends)>,
}

/// The events at a strand's left and right end. `None` is beyond all.
type Reach = [Option<usize>; 2];

impl Assembly {
    /// Cuts the strands at the event lines, and joins them as the arcs of a polynomial are joined.
    ///
    /// # Errors
    /// [`TopologyError::Inconsistent`].
    pub fn topology(self) -> Result<Topology, TopologyError> {
        let mut events = self.event_lines();
        let event_at = |x: &RealAlgebraic| {
            events.binary_search_by(|event| event.x.cmp(x)).expect("it is among the lines")
        };
        let reach = |strand| [0, 1].map(|side| self.limit(strand, side).map(event_at));
        let reaches: Vec<Reach> = (0..self.strands.len()).map(reach).collect();
        let upright_lines: Vec<usize> = self.uprights.iter().map(|(x, _)| event_at(x)).collect();
        for point in self.special_points() {
            let event = events.binary_search_by(|event| event.x.cmp(&point.x));
            events[event.expect("a node is on an event line")].points.push(point);
        }
        for (index, event) in events.iter_mut().enumerate() {
            self.add_strands(event, index, &reaches);
            event.segments = segments(&event.points, upright_lines.contains(&index));
        }

        let strips = (0..=events.len()).map(|strip| self.stack(&events, strip, &reaches));
        let stacks: Vec<Vec<usize>> = strips.collect();
        let parts = Parts { carriers: Vec::new(), courses: Vec::new() };
        let mut curve = sweep::connect(Support::Parts(parts), events, stacks[0].len())?;
        if (0..stacks.len()).any(|strip| curve.strip(strip).len() != stacks[strip].len()) {
            return Err(TopologyError::Inconsistent);
        }
        let course = |&[first, _]: &[usize; 2]| {
            let arc = &curve.arcs[first];
            self.strands[stacks[arc.strip][arc.index]].0.clone()
        };
        let courses = curve.paths.iter().map(course).collect();
        curve.support = Support::Parts(Parts { carriers: self.carriers, courses });
        Ok(curve)
    }

    /// With nothing on them yet.
    fn event_lines(&self) -> Vec<Event> {
        let mut abscissae: Vec<&RealAlgebraic> = self.nodes.iter().map(|n| &n.place[0]).collect();
        abscissae.extend(self.uprights.iter().map(|(x, _)| x));
        for strand in 0..self.strands.len() {
            abscissae.extend((0..2).filter_map(|side| self.far_end(strand, side)?.1));
        }
        abscissae.compact_sort();
        abscissae.dedup();
        let line = |x: &RealAlgebraic| Event {
            x: x.clone(),
            points: Vec::new(),
            down: Branches::default(),
            up: Branches::default(),
            segments: Vec::new(),
        };
        abscissae.into_iter().map(line).collect()
    }

    /// If a strand goes to infinity at one side: which way, and along which vertical line.
    fn far_end(&self, strand: usize, side: usize) -> Option<(Direction, Option<&RealAlgebraic>)> {
        let (course, ends) = &self.strands[strand];
        let track = course.tracks[side * (course.tracks.len() - 1)];
        let carrier = &self.carriers[track.carrier];
        let arc = &carrier.arcs[carrier.paths[track.path][side]];
        match (ends[side], arc.ends[side]) {
            (Some(_), _) => None,
            (None, ArcEnd::Infinity(direction)) => {
                Some((direction, carrier.event_beside(arc, side).map(|k| &carrier.events[k].x)))
            }
            (None, ArcEnd::Point { .. }) => unreachable!("a strand without an end is unbounded"),
        }
    }

    /// The abscissa that a strand tends to at one side.
    fn limit(&self, strand: usize, side: usize) -> Option<&RealAlgebraic> {
        match self.strands[strand].1[side] {
            Some(node) => Some(&self.nodes[node].place[0]),
            None => self.far_end(strand, side)?.1,
        }
    }

    /// The nodes with their branches, in order.
    fn special_points(&self) -> Vec<Point> {
        let bare = |Node { place: [x, y], kind, is_missing }: &Node| Point {
            kind: *kind,
            is_missing: *is_missing,
            branches: Branches::default(),
            ..Point::regular(x.clone(), y.clone())
        };
        let mut points: Vec<Point> = self.nodes.iter().map(bare).collect();
        for (_, [start, end]) in &self.strands {
            start.iter().for_each(|&node| points[node].branches.right += 1);
            end.iter().for_each(|&node| points[node].branches.left += 1);
        }
        for (_, [lower, upper]) in &self.uprights {
            lower.iter().for_each(|&node| points[node].verticals[1] = true);
            upper.iter().for_each(|&node| points[node].verticals[0] = true);
        }
        let listed = |point: Point| if point.is_missing { loose_ends(&point) } else { vec![point] };
        points.into_iter().flat_map(listed).collect()
    }

    /// Adds the strands that cross an event line, and those that have it as an asymptote.
    fn add_strands(&self, event: &mut Event, index: usize, reaches: &[Reach]) {
        let crosses = |&k: &usize| covers(reaches[k], index) && covers(reaches[k], index + 1);
        let crossing = (0..reaches.len()).filter(crosses).map(|k| &self.strands[k].0);
        for y in heights(&self.carriers, crossing, &event.x) {
            let below = event.points.partition_point(|point| point.y < y);
            event.points.insert(below, Point::regular(event.x.clone(), y));
        }
        for (strand, reach) in reaches.iter().enumerate() {
            for side in (0..2).filter(|&side| reach[side] == Some(index)) {
                let count = match self.far_end(strand, side) {
                    Some((Direction::Down, _)) => &mut event.down,
                    Some(_) => &mut event.up,
                    None => continue,
                };
                // A strand whose left end is on the line lies to the right of it.
                *(if side == 0 { &mut count.right } else { &mut count.left }) += 1;
            }
        }
    }

    /// The strands of a strip, from the bottom up.
    fn stack(&self, events: &[Event], strip: usize, reaches: &[Reach]) -> Vec<usize> {
        let strands: Vec<usize> =
            (0..reaches.len()).filter(|&k| covers(reaches[k], strip)).collect();
        let x = in_gap(events, strip, Event::x).to_rational().into();
        let heights = heights(&self.carriers, strands.iter().map(|&k| &self.strands[k].0), &x);
        let mut stack: Vec<(RealAlgebraic, usize)> = heights.into_iter().zip(strands).collect();
        stack.compact_sort();
        stack.into_iter().map(|(_, strand)| strand).collect()
    }
}

fn covers([start, end]: Reach, strip: usize) -> bool {
    start.is_none_or(|event| event < strip) && end.is_none_or(|event| strip <= event)
}

/// A missing point once for each half-branch, so that it joins none of them.
pub(crate) fn loose_ends(point: &Point) -> Vec<Point> {
    let end = |[left, right]: [usize; 2], verticals| Point {
        branches: Branches { left, right },
        verticals,
        ..point.clone()
    };
    let mut ends = Vec::from_iter(point.verticals[0].then(|| end([0, 0], [true, false])));
    ends.extend(repeat_n(end([1, 0], [false; 2]), point.branches.left));
    ends.extend(repeat_n(end([0, 1], [false; 2]), point.branches.right));
    ends.extend(point.verticals[1].then(|| end([0, 0], [false, true])));
    ends
}

/// The gaps between the points of a line that are part of the curve, if the line `has_upright`.
pub(crate) fn segments(points: &[Point], has_upright: bool) -> Vec<Segment> {
    let is_filled = |&gap: &usize| match (points[..gap].last(), points.get(gap)) {
        (Some(below), _) => below.verticals[1],
        (None, Some(above)) => above.verticals[0],
        (None, None) => has_upright,
    };
    (0..=points.len()).filter(is_filled).map(Segment::in_gap).collect()
}

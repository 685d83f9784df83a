//! Points along the arcs of one strip, as positions in a view.

use std::collections::HashMap;

use context::checkpoint;
use dyadic::{Dyadic, Interval};
use isolate::Root;

use super::{Plot, View};
use crate::support::{NO_VERTICAL_LINE, Parts, Support};
use crate::{ArcEnd, CurveArc, Direction};

/// A piece whose rectangle is thinner than this share of the view is straight.
const THIN: f64 = 1.0 / 16384.0;
/// A piece is straight if its middle is this near to its chord, and it is short.
const FLAT: f64 = 1.0 / 4096.0;
const SHORT: f64 = 1.0 / 32.0;
/// Heights are cut off this far outside the view.
const OVERSHOOT: f64 = 1.0;

type Position = [f64; 2];

/// For each arc of the strip, its positions from left to right, with abscissae in the view.
pub(super) fn strip(plot: &Plot<'_>, view: &View, strip: usize) -> Vec<Vec<Position>> {
    let (events, arcs) = (&plot.curve.events, plot.curve.strip(strip));
    let [start, end] = &view.x.range;
    let (before, after) = (events[..strip].last(), events.get(strip));
    if before.is_some_and(|event| event.x.cmp_rational(end).is_ge())
        || after.is_some_and(|event| event.x.cmp_rational(start).is_le())
    {
        return vec![Vec::new(); arcs.len()];
    }
    let in_view = [
        before.is_some_and(|event| event.x.cmp_rational(start).is_ge()),
        after.is_some_and(|event| event.x.cmp_rational(end).is_le()),
    ];
    let mut tracer = Tracer { plot, view, fibres: HashMap::new() };
    let trace = |index: usize| {
        let arc = &plot.curve.arcs[index];
        let [first, last] = [0, 1].map(|side| match in_view[side] {
            true => tracer.end(arc, side),
            false => tracer.sample(arc, Dyadic::from(side as i64)),
        });
        let turns = plot.turns[index]
            .iter()
            .filter(|[x, _]| x.cmp_rational(start).is_gt() && x.cmp_rational(end).is_lt());
        let knots = turns.map(|[x, y]| cut_off(view.position(x, y))).chain([last]);
        let mut points = vec![first];
        knots.for_each(|knot| tracer.extend(arc, &mut points, knot));
        points
    };
    arcs.map(trace).collect()
}

struct Tracer<'a> {
    plot: &'a Plot<'a>,
    view: &'a View,
    /// The roots of a carrier above each position that has been sampled. The arcs share them.
    fibres: HashMap<(usize, Dyadic), Vec<(Root, usize)>>,
}

impl Tracer<'_> {
    /// The end of `arc` on the event line at one side.
    fn end(&self, arc: &CurveArc, side: usize) -> Position {
        let line = &self.plot.curve.events[arc.strip + side - 1];
        let height = match arc.ends[side] {
            ArcEnd::Point { index, .. } => self.view.y.position(&line.points[index].y),
            ArcEnd::Infinity(Direction::Down) => f64::NEG_INFINITY,
            ArcEnd::Infinity(_) => f64::INFINITY,
        };
        cut_off([self.view.x.position(&line.x), height])
    }

    /// The point of `arc` at a position strictly inside its strip.
    fn sample(&mut self, arc: &CurveArc, across: Dyadic) -> Position {
        let (curve, view, position) = (self.plot.curve, self.view, across.to_f64());
        let (carrier, rank) = match &curve.support {
            Support::Whole(_) => (0, arc.index),
            Support::Parts(Parts { carriers, courses }) => {
                courses[arc.path].root_at(carriers, &view.x.at(&across).into())
            }
            Support::Symbolic(_) => unreachable!("its stand-in is drawn"),
        };
        let roots = self.fibres.entry((carrier, across)).or_insert_with_key(|(_, across)| {
            let f = &curve.carriers()[carrier].equation().reduced;
            isolate::isolate(&f.at_x(&view.x.at(across))).expect(NO_VERTICAL_LINE)
        });
        let (root, _) = &mut roots[rank];
        root.refine(view.y.bits);
        cut_off([position, view.y.position_of(root.interval())])
    }

    /// Follows `arc` from the last of `points` to `knot`. It is monotone between them.
    fn extend(&mut self, arc: &CurveArc, points: &mut Vec<Position>, knot: Position) {
        let mut ahead = vec![knot];
        while let (Some(&from), Some(&to)) = (points.last(), ahead.last()) {
            checkpoint();
            let (width, height) = (to[0] - from[0], to[1] - from[1]);
            let unseen = from[1].max(to[1]) < 0.0 || from[1].min(to[1]) > 1.0;
            if !(unseen || width < THIN || height.abs() < THIN) {
                // Positions err by far less than a third of THIN, so this one is inside the strip.
                let third = [from[0] + width / 3.0, to[0] - width / 3.0];
                let [low, high] =
                    third.map(|end| Dyadic::from_f64(end).expect("positions are finite"));
                let middle = self.sample(arc, Interval::new(low, high).simplest());
                let area = (middle[0] - from[0]) * height - (middle[1] - from[1]) * width;
                let length = (width * width + height * height).sqrt();
                if length > SHORT || area.abs() > FLAT * length {
                    ahead.push(middle);
                    continue;
                }
                points.push(middle);
            }
            points.extend(ahead.pop());
        }
    }
}

fn cut_off([x, y]: Position) -> Position {
    [x.clamp(0.0, 1.0), y.clamp(-OVERSHOOT, 1.0 + OVERSHOOT)]
}

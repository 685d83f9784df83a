//! The parameters at which two segments meet, in exact arithmetic.

mod arcs;
mod corner;
mod equations;
mod lines;
mod motion;
mod sides;
mod stretches;
mod vector;

use bivsolve::Solver;
pub(crate) use corner::{Contact, contact};
pub(crate) use equations::{Pair, Solved};
use equations::{differences, isolated, roots};
use motion::motions;
pub(crate) use motion::point_at;
use mpoly::BPoly;
use ralgnum::{BigRational, RealAlgebraic};
pub(crate) use sides::{Branch, interleave};

use crate::Segment;
use crate::segment::End;

pub(crate) fn solve([a, b]: [&Segment; 2]) -> Solved {
    if b.is_arc() {
        arcs::solve(a, b).sorted()
    } else if a.is_arc() {
        arcs::solve(b, a).with_sides_swapped().sorted()
    } else if a.is_line() && b.is_line() && !a.is_point() && !b.is_point() {
        lines::solve([a, b])
    } else {
        solve_polynomials([a, b])
    }
}

/// The solutions for a segment and itself whose first parameter is the lower one.
pub(crate) fn solve_alone(segment: &Segment) -> Solved {
    let mut solved = solve([segment; 2]);
    // The solutions are symmetric, and a stretch that meets the diagonal does so at an end.
    solved.points.retain(|([s, t], _)| s < t);
    solved.stretches.retain(|[[s, t], _]| s < t);
    solved
}

/// The point that two segments share at these parameters, from the side where it costs less.
pub(crate) fn common_point(segments: [&Segment; 2], parameters: &Pair) -> [RealAlgebraic; 2] {
    let cost = |&side: &usize| (End::at(&parameters[side]).is_none(), segments[side].is_arc());
    let side = (0..2).min_by_key(cost).expect("there are two");
    segments[side].point_at(&parameters[side])
}

fn solve_polynomials([a, b]: [&Segment; 2]) -> Solved {
    let equations = differences(&motions(a), &motions(b));
    if a.is_point() || b.is_point() {
        return Solved { points: with_a_point(&equations, a.is_point()), stretches: Vec::new() };
    }
    let unit = || BigRational::default()..=BigRational::from_integer(1.into());
    let (points, factor) = isolated(Solver::new().with_box(unit(), unit()), &equations);
    let mut solved = factor.as_ref().map_or_else(Solved::default, stretches::within_unit_square);
    solved.points.extend(points);
    solved.sorted()
}

/// A segment that is a point is met at its parameter 0.
fn with_a_point(equations: &[BPoly; 2], is_first: bool) -> Vec<(Pair, Option<usize>)> {
    let zero = BigRational::default();
    let [f, g] = equations.each_ref().map(|h| if is_first { h.at_x(&zero) } else { h.at_y(&zero) });
    let others = if f.is_zero() && g.is_zero() { vec![0.into()] } else { roots(&f.gcd(&g)) };
    let pair = |other| if is_first { [0.into(), other] } else { [other, 0.into()] };
    others
        .into_iter()
        .filter(|t| (0.into()..=1.into()).contains(t))
        .map(|t| (pair(t), None))
        .collect()
}

#[test]
fn lines_agree_with_the_general_solver() {
    testkit::property(400, |random| {
        let high = random.int(0..=2);
        let mut point = || [random.int(-3..=3) as f64, random.int(0..=high) as f64];
        let lines = [(); 2].map(|()| Segment::new(&[point(), point()]).unwrap());
        assert_eq!(solve(lines.each_ref()), solve_polynomials(lines.each_ref()), "{lines:?}");
    });
}

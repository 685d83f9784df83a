//! The parameters at which two segments meet, by the exact solver.

mod sides;
mod stretches;

use bivsolve::{SolveError, Solver};
use mpoly::BPoly;
use ralgnum::{BigRational, RealAlgebraic, UPoly, real_roots};
pub(crate) use sides::{Branch, interleave};

use crate::Segment;
use crate::segment::Motion;

/// A parameter of each segment.
pub(crate) type Pair = [RealAlgebraic; 2];

#[derive(Debug, Default)]
pub(crate) struct Solved {
    /// Sorted. There is no multiplicity where the equations have a common factor.
    pub(crate) points: Vec<(Pair, Option<usize>)>,
    /// The start and the end of each, by the first parameter.
    pub(crate) stretches: Vec<[Pair; 2]>,
}

pub(crate) fn solve([a, b]: [&Segment; 2]) -> Solved {
    let equations = differences(&a.motions(), &b.motions());
    if a.is_point() || b.is_point() {
        return Solved { points: with_a_point(&equations, a.is_point()), stretches: Vec::new() };
    }
    let unit = || BigRational::default()..=BigRational::from_integer(1.into());
    let (points, factor) = isolated(Solver::new().with_box(unit(), unit()), &equations);
    let mut solved = factor.as_ref().map_or_else(Solved::default, stretches::within_unit_square);
    solved.points.extend(points);
    solved.points.sort();
    solved
}

/// On each axis, the first curve at the first variable less the second curve at the second.
fn differences(a: &[Motion; 2], b: &[Motion; 2]) -> [BPoly; 2] {
    [0, 1].map(|k| {
        BPoly::in_x(a[k].numerator.scale(&b[k].denominator))
            - BPoly::in_y(b[k].numerator.scale(&a[k].denominator))
    })
}

/// The solutions off the common factor, and that factor. Not both equations are zero.
fn isolated(solver: Solver, equations: &[BPoly; 2]) -> (Vec<(Pair, Option<usize>)>, Option<BPoly>) {
    let listed = |solutions: &[bivsolve::Solution]| {
        solutions.iter().map(|s| ([s.x().clone(), s.y().clone()], s.multiplicity())).collect()
    };
    match solver.with_size_limit(u64::MAX).with_expansion_limit(u64::MAX).solve(equations) {
        Ok(solutions) => (listed(&solutions), None),
        Err(SolveError::CommonFactor(common)) => {
            (listed(common.solutions()), Some(common.factor().clone()))
        }
        Err(error) => unreachable!("two cubics with no limits have an answer, and not: {error}"),
    }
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

/// The distinct real roots of a polynomial that is not zero.
fn roots(f: &UPoly) -> Vec<RealAlgebraic> {
    real_roots(f).expect("it is not zero").into_iter().map(|(root, _)| root).collect()
}

//! The equations of two segments, and their solutions.

use bivsolve::{SolveError, Solver};
use context::CompactSort;
use mpoly::BPoly;
use ralgnum::{RealAlgebraic, UPoly, real_roots};

use super::motion::Motion;

/// A parameter of each segment.
pub(crate) type Pair = [RealAlgebraic; 2];

#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Solved {
    /// Sorted. There is no multiplicity where the equations have a common factor.
    pub(crate) points: Vec<(Pair, Option<usize>)>,
    /// The start and the end of each, by the first parameter.
    pub(crate) stretches: Vec<[Pair; 2]>,
}

impl Solved {
    pub(super) fn sorted(mut self) -> Self {
        self.points.compact_sort();
        self
    }

    /// For points alone.
    pub(super) fn with_sides_swapped(mut self) -> Self {
        assert!(self.stretches.is_empty(), "an arc shares no stretch with a Bezier curve");
        self.points.iter_mut().for_each(|(pair, _)| pair.reverse());
        self
    }
}

/// On each axis, the first curve at the first variable less the second curve at the second.
pub(super) fn differences(a: &[Motion; 2], b: &[Motion; 2]) -> [BPoly; 2] {
    [0, 1].map(|k| {
        BPoly::in_x(a[k].numerator.scale(&b[k].denominator))
            - BPoly::in_y(b[k].numerator.scale(&a[k].denominator))
    })
}

/// The solutions off the common factor, and that factor. Not both equations are zero.
pub(super) fn isolated(
    solver: Solver,
    equations: &[BPoly; 2],
) -> (Vec<(Pair, Option<usize>)>, Option<BPoly>) {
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

/// The distinct real roots of a polynomial that is not zero.
pub(super) fn roots(f: &UPoly) -> Vec<RealAlgebraic> {
    real_roots(f).expect("it is not zero").into_iter().map(|(root, _)| root).collect()
}

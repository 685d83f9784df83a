//! What each solver is given, and what it returns.

use bivsolve::Solver;
use context::CompactSort;
use mpoly::{Condition, Limits, MPoly};
use numfield::Plane;

use crate::answer::Extent;
use crate::lower::{Lowered, is_within};
use crate::region::Region;
use crate::{Coordinate, Method, ProblemError, RealAlgebraic, RealSet, Solution};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) method: Method,
    pub(crate) limits: Limits,
}

impl Settings {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { method: Method::Auto, limits }
    }
}

pub(super) struct Task<'a> {
    pub(super) lowered: &'a Lowered<'a>,
    pub(super) names: &'a [String],
    pub(super) settings: &'a Settings,
}

pub(crate) struct Found {
    pub(crate) solutions: Vec<Solution>,
    pub(crate) extent: Extent,
    pub(crate) region: Option<Region>,
    pub(crate) set: Option<RealSet>,
}

impl Found {
    pub(super) fn new(solutions: Vec<Solution>, extent: Extent) -> Self {
        Self { solutions, extent, region: None, set: None }
    }

    pub(super) fn finite(solutions: Vec<Solution>) -> Self {
        Self::new(solutions, Extent::Finite)
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.extent.is_finite(self.region.as_ref(), self.set.as_ref())
    }

    pub(super) fn into_points(self) -> Vec<Vec<Coordinate>> {
        self.solutions.into_iter().map(|solution| solution.coordinates).collect()
    }
}

impl Solution {
    pub(super) fn of<const N: usize>(
        numbers: [RealAlgebraic; N],
        multiplicity: Option<usize>,
    ) -> Self {
        Self { coordinates: numbers.map(Coordinate::from).into(), multiplicity }
    }

    /// A solution with no multiplicity.
    pub(super) fn at(coordinates: Vec<Coordinate>) -> Self {
        Self { coordinates, multiplicity: None }
    }

    /// The distinct `points`, in order.
    pub(super) fn sorted(mut points: Vec<Vec<Coordinate>>) -> Vec<Self> {
        points.compact_sort();
        points.dedup();
        points.into_iter().map(Self::at).collect()
    }
}

impl Task<'_> {
    /// Whether `f` holds the user's variables alone.
    pub(super) fn is_plain(&self, f: &MPoly) -> bool {
        is_within(f, self.names.len())
    }

    pub(super) fn is_rational(&self) -> bool {
        self.lowered.equations.iter().all(|f| self.is_plain(f))
    }

    /// The conditions in the user's variables alone. The others come from atoms, and so are tested
    /// with those.
    pub(super) fn conditions(&self) -> Vec<Condition> {
        self.lowered.conditions.iter().filter(|c| self.is_plain(c.polynomial())).cloned().collect()
    }

    pub(super) fn solver(&self) -> Solver {
        Solver::new().with_limits(self.settings.limits)
    }

    pub(super) fn plane(&self) -> Plane<'_> {
        Plane::new(&self.lowered.numbers.field, self.settings.limits)
    }

    /// Refuses polynomials that would pass the limit on expansion with their zero terms stored.
    pub(super) fn check_dense(&self) -> Result<(), ProblemError> {
        let tested = self.lowered.conditions.iter().map(Condition::polynomial);
        Ok(self.solver().check_expansion(self.lowered.equations.iter().chain(tested))?)
    }
}

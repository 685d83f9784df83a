//! What each solver is given, and what it returns.

use bivsolve::Solver;
use mpoly::{Condition, Limit, Limits, MPoly};

use crate::answer::Extent;
use crate::field::Plane;
use crate::lower::Lowered;
use crate::variables::is_within;
use crate::{Coordinate, Method, ProblemError, RealAlgebraic, Solution};

const DEFAULT_SIZE_LIMIT: u64 = 1 << 30;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    pub(crate) method: Method,
    pub(crate) limits: Limits,
    /// The most bytes of a resultant.
    pub(crate) size_limit: u64,
    /// `None` for the default of chains.
    pub(crate) coordinate_limit: Option<usize>,
}

impl Settings {
    pub(crate) fn new(limits: Limits) -> Self {
        Self {
            method: Method::Auto,
            limits,
            size_limit: DEFAULT_SIZE_LIMIT,
            coordinate_limit: None,
        }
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
    /// Conditions that the solver has left to be tested at each point. Without atoms there are none.
    pub(super) untested: Vec<Condition>,
}

impl Found {
    pub(super) fn new(solutions: Vec<Solution>, extent: Extent) -> Self {
        Self { solutions, extent, untested: Vec::new() }
    }
}

impl Solution {
    pub(super) fn of<const N: usize>(
        numbers: [RealAlgebraic; N],
        multiplicity: Option<usize>,
    ) -> Self {
        Self { coordinates: numbers.map(Coordinate::alone).into(), multiplicity }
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

    /// The conditions in the user's variables alone, and the others.
    pub(super) fn conditions(&self) -> (Vec<Condition>, Vec<Condition>) {
        self.lowered.conditions.iter().cloned().partition(|c| self.is_plain(c.polynomial()))
    }

    pub(super) fn solver(&self) -> Solver {
        let expansion = self.settings.limits.get(Limit::Expansion);
        Solver::new().with_size_limit(self.settings.size_limit).with_expansion_limit(expansion)
    }

    pub(super) fn plane(&self) -> Plane<'_> {
        let Settings { limits, size_limit, .. } = self.settings;
        Plane { field: &self.lowered.field, limits, size_limit: *size_limit }
    }

    /// Refuses polynomials that would pass the limit on expansion with their zero terms stored.
    pub(super) fn check_dense(&self) -> Result<(), ProblemError> {
        let tested = self.lowered.conditions.iter().map(Condition::polynomial);
        Ok(self.solver().check_expansion(self.lowered.equations.iter().chain(tested))?)
    }
}

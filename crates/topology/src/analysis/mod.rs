//! The entry points: from a polynomial to its event lines, by either method.

mod deflate;
mod lines;
mod local;
mod near;
mod numeric;
mod sturm;

use bivsolve::Solver;
use context::{Phase, par_map_if, phase};
use mpoly::internal::recentred;
use mpoly::{BPoly, Limit, Limits, System};

use crate::gap::in_gap;
use crate::support::{Equation, NO_VERTICAL_LINE, Support};
use crate::{Topology, TopologyError, sweep};

/// Events times terms of the dense polynomial from which events are shared among threads.
const PARALLEL_WORK: usize = 1 << 12;

/// The topology of the curve that is the one equation of `system`.
///
/// # Errors
/// [`TopologyError::EquationCount`], [`TopologyError::VariableCount`], and those of
/// [`Analyser::analyse`].
pub fn analyse(system: &System) -> Result<Topology, TopologyError> {
    let [equation] = system.equations() else {
        return Err(TopologyError::EquationCount(system.equations().len()));
    };
    if system.variables().len() != 2 {
        return Err(TopologyError::VariableCount(system.variables().len()));
    }
    let analyser = Analyser::new();
    analyser.check_expansion(equation.dense_bytes())?;
    analyser.analyse(&equation.to_bivariate().expect("a system holds its own variables alone"))
}

/// A way to find the points on an event line, and their branches. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Interval arithmetic, certified by the intersection multiplicities of the critical points.
    #[default]
    Auto,
    /// Exact counts by Sturm-Habicht sequences. It is far slower, and serves as a check.
    SturmHabicht,
}

/// A way to analyse curves.
#[derive(Clone, Debug)]
pub struct Analyser {
    pub(crate) method: Method,
    pub(crate) solver: Solver,
    limits: Limits,
}

impl Default for Analyser {
    fn default() -> Self {
        // The curve is checked once. Its derivatives are no larger, and need no check of their own.
        let solver = Solver::new().with_expansion_limit(u64::MAX);
        Self { method: Method::Auto, solver, limits: Limits::new() }
    }
}

impl Analyser {
    /// The default method and limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// For a curve that comes from one that was analysed with `solver`.
    pub(crate) fn with_solver(solver: &Solver) -> Self {
        Self {
            method: Method::Auto,
            solver: solver.clone(),
            limits: Limits::new().with(Limit::Expansion, u64::MAX),
        }
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Refuses a curve if a resultant could take more than `bytes`, 1 GiB by default.
    #[must_use]
    pub fn with_size_limit(self, bytes: u64) -> Self {
        let limits = self.limits.with(Limit::Resultant, bytes);
        self.with_limits(limits)
    }

    /// Refuses a curve whose [`BPoly::dense_bytes`] are more than `bytes`, 256 MiB by default.
    #[must_use]
    pub fn with_expansion_limit(self, bytes: u64) -> Self {
        let limits = self.limits.with(Limit::Expansion, bytes);
        self.with_limits(limits)
    }

    /// Takes all of its limits from `limits`: [`Limit::Resultant`] and [`Limit::Expansion`].
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        let solver = self.solver.with_limits(limits.with(Limit::Expansion, u64::MAX));
        Self { solver, limits, ..self }
    }

    #[doc(hidden)]
    pub fn limits(&self) -> Limits {
        self.limits
    }

    fn check_expansion(&self, bytes: u64) -> Result<(), TopologyError> {
        let limit = self.limits.get(Limit::Expansion);
        if bytes > limit { Err(TopologyError::DegreesTooHigh { bytes, limit }) } else { Ok(()) }
    }

    /// The topology of the real curve `f = 0`. Most of the cost is that of solving `f = f_y = 0`.
    ///
    /// # Errors
    /// [`TopologyError::ZeroPolynomial`], [`TopologyError::TooLarge`] and
    /// [`TopologyError::DegreesTooHigh`].
    pub fn analyse(&self, f: &BPoly) -> Result<Topology, TopologyError> {
        if f.is_zero() {
            return Err(TopologyError::ZeroPolynomial);
        }
        self.check_expansion(f.dense_bytes())?;
        match recentred(std::slice::from_ref(f)) {
            Some((centre, moved)) => Ok(self.analyse_in_place(&moved[0])?.moved(&centre)),
            None => self.analyse_in_place(f),
        }
    }

    fn analyse_in_place(&self, f: &BPoly) -> Result<Topology, TopologyError> {
        let (content, reduced) =
            phase(Phase::SquareFree, || (f.content(), f.primitive_part().square_free_part()));
        let lines = lines::find(&reduced, &content, &self.solver)?;
        let terms = reduced.coefficients().iter().map(|row| row.coefficients().len());
        let parallel = lines.len().saturating_mul(terms.sum()) >= PARALLEL_WORK;
        let indices: Vec<usize> = (0..lines.len()).collect();
        let events: Option<Vec<_>> = phase(Phase::Fibres, || match self.method {
            Method::Auto => {
                let jets = local::Jets::new(&reduced);
                par_map_if(parallel, &indices, |&k| numeric::event(&jets, &lines, k))
            }
            Method::SturmHabicht => {
                let counting = sturm::Counting::new(&reduced);
                par_map_if(parallel, &indices, |&k| counting.event(&lines, k))
            }
        })
        .into_iter()
        .collect();
        let events = events.ok_or(TopologyError::Inconsistent)?;
        phase(Phase::Connection, || {
            let first = reduced.at_x(&in_gap(&lines, 0, |line| &line.x).to_rational());
            let first_count = isolate::isolate(&first).expect(NO_VERTICAL_LINE).len();
            let support = Support::Whole(Equation { reduced, solver: self.solver.clone() });
            sweep::connect(support, events, first_count)
        })
    }
}

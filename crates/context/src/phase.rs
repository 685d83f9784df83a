//! Named phases: their timing and progress.

use std::cell::Cell;
use std::fmt;
use std::time::{Duration, Instant};

use crate::context::{Context, current};

thread_local! {
    static INSIDE_PHASE: Cell<bool> = const { Cell::new(false) };
}

/// A stage of an algorithm, for timings and progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Reading and expanding the input.
    Parsing,
    /// Finding and removing a common factor.
    CommonFactor,
    /// Resultants.
    Projection,
    /// Square-free decomposition.
    SquareFree,
    /// Isolating the real roots of polynomials in one variable.
    Isolation,
    /// Finding the solutions above the roots of a resultant.
    Lifting,
    /// Choosing and applying a shear.
    Shear,
    /// M_RUR's Sturm-Habicht sequence.
    SturmHabicht,
    /// Rationals between the candidate ordinates.
    IntermediatePoints,
    /// M_RUR's refinement of the abscissae before matching.
    PreRefinement,
    /// M_RUR's COMPUTE_K.
    ComputeK,
    /// Pairing abscissae with ordinates.
    Matching,
    /// G_RUR's matching where a coordinate is rational.
    RationalMatching,
    /// G_RUR's matching where neither coordinate is rational.
    AlgebraicMatching,
    /// LGP's bound on the ordinates.
    RootBound,
    /// Intersection multiplicities, where they are a step of their own.
    Multiplicities,
    /// Testing further equations and inequalities.
    Conditions,
    /// Sorting the solutions.
    Sorting,
    /// The points of a curve on its event lines.
    Fibres,
    /// Joining the points of a curve by arcs.
    Connection,
    /// Triangular decomposition.
    Decomposition,
    /// Narrowing boxes, and finding decimals.
    Refinement,
    /// Tracing curves for a picture.
    Drawing,
    /// Many systems, not split into their phases.
    Batch,
    /// Bounding an objective on boxes.
    Bounding,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Parsing => "parsing",
            Self::CommonFactor => "common factor",
            Self::Projection => "projection",
            Self::SquareFree => "square-free",
            Self::Isolation => "isolation",
            Self::Lifting => "lifting",
            Self::Shear => "shear",
            Self::SturmHabicht => "Sturm-Habicht",
            Self::IntermediatePoints => "intermediate points",
            Self::PreRefinement => "pre-refinement",
            Self::ComputeK => "compute k",
            Self::Matching => "matching",
            Self::RationalMatching => "rational matching",
            Self::AlgebraicMatching => "algebraic matching",
            Self::RootBound => "root bound",
            Self::Multiplicities => "multiplicities",
            Self::Conditions => "conditions",
            Self::Sorting => "sorting",
            Self::Fibres => "fibres",
            Self::Connection => "connection",
            Self::Decomposition => "decomposition",
            Self::Refinement => "refinement",
            Self::Drawing => "drawing",
            Self::Batch => "batch",
            Self::Bounding => "bounding",
        })
    }
}

/// A snapshot of running work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    phase: Phase,
    done: usize,
    total: usize,
}

impl Progress {
    /// The phase that started last.
    pub fn phase(&self) -> Phase {
        self.phase
    }

    /// The steps finished and the steps known so far, if the phase counts any.
    pub fn steps(&self) -> Option<(usize, usize)> {
        (self.total > 0).then_some((self.done.min(self.total), self.total))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Ledger {
    progress: Option<Progress>,
    pub(crate) remark: Option<&'static str>,
    pub(crate) finding: Option<String>,
    running: usize,
    timings: Vec<(Phase, Duration)>,
}

impl Ledger {
    pub(crate) fn progress(&self) -> Option<Progress> {
        self.progress.filter(|_| self.running > 0)
    }

    pub(crate) fn timings(&self) -> Vec<(Phase, Duration)> {
        self.timings.clone()
    }

    pub(crate) fn count_steps(&mut self, done: usize, added: usize) {
        if let Some(progress) = &mut self.progress {
            progress.done += done;
            progress.total += added;
        }
    }
}

/// Books its lifetime to a phase, also when the work is cancelled.
struct Stopwatch {
    context: Context,
    phase: Phase,
    start: Option<Instant>,
}

impl Stopwatch {
    /// `None` inside another phase, and outside any context.
    fn start(phase: Phase) -> Option<Self> {
        let context = (!inside_phase()).then(current).flatten()?;
        {
            let mut ledger = context.ledger();
            ledger.running += 1;
            ledger.progress = Some(Progress { phase, done: 0, total: 0 });
        }
        INSIDE_PHASE.set(true);
        Some(Self { context, phase, start: crate::now() })
    }
}

impl Drop for Stopwatch {
    fn drop(&mut self) {
        INSIDE_PHASE.set(false);
        let elapsed = self.start.map_or(Duration::ZERO, |start| start.elapsed());
        let mut ledger = self.context.ledger();
        ledger.running -= 1;
        match ledger.timings.iter_mut().find(|(phase, _)| *phase == self.phase) {
            Some((_, total)) => *total += elapsed,
            None => ledger.timings.push((self.phase, elapsed)),
        }
    }
}

/// Runs `work` as `phase` of the current context, if there is one. A phase inside another counts
/// towards the outer one alone, so the caller decides how finely its time is split.
pub fn phase<T>(phase: Phase, work: impl FnOnce() -> T) -> T {
    let _stopwatch = Stopwatch::start(phase);
    work()
}

/// Shows `remark` through [`Context::remark`] until `work` finishes.
#[doc(hidden)]
pub fn with_remark<T>(remark: &'static str, work: impl FnOnce() -> T) -> T {
    let set = |remark| current().map(|context| context.ledger().remark = remark);
    set(Some(remark));
    let result = work();
    set(None);
    result
}

/// Shows what has been proved so far through [`Context::finding`], until the next call.
#[doc(hidden)]
pub fn set_finding(finding: Option<String>) {
    if let Some(context) = current() {
        context.ledger().finding = finding;
    }
}

pub(crate) fn inside_phase() -> bool {
    INSIDE_PHASE.get()
}

pub(crate) fn mark_inside_phase<T>(inside: bool, work: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            INSIDE_PHASE.set(self.0);
        }
    }
    let _restore = Restore(INSIDE_PHASE.replace(inside));
    work()
}

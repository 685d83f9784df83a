//! Timing under a limit, with every answer checked.

use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use bivsolve::{Solution, Solver};
use context::{Context, Phase};
use inputs::Pair;

use crate::error::{Error, Fault, Result};

/// The least time that finding an expected answer is given.
const LEAST_CHECK_LIMIT: Duration = Duration::from_secs(60);

/// One run, with what its check kept of the answer.
#[derive(Clone, Debug)]
pub(crate) struct Run<T = ()> {
    pub(crate) seconds: f64,
    pub(crate) phases: Vec<(Phase, Duration)>,
    pub(crate) kept: T,
}

impl<T> Run<T> {
    /// The share of the run that `phases` took, in per cent.
    pub(crate) fn share(&self, phases: &[Phase]) -> f64 {
        let times = self.phases.iter().filter(|(phase, _)| phases.contains(phase));
        100.0 * times.map(|(_, time)| *time).sum::<Duration>().as_secs_f64() / self.seconds
    }
}

/// How a cell's measurement ended.
#[derive(Clone, Debug)]
pub(crate) enum Timing<T = ()> {
    Done(Run<T>),
    /// Stopped after this many seconds.
    Over(f64),
    /// Another solver gave no right answer, for this reason.
    Failed(String),
    /// Not measured.
    Absent,
}

impl<T> Timing<T> {
    pub(crate) fn run(&self) -> Option<&Run<T>> {
        if let Self::Done(run) = self { Some(run) } else { None }
    }

    pub(crate) fn seconds(&self) -> Option<f64> {
        self.run().map(|run| run.seconds)
    }
}

impl Timing {
    pub(crate) fn of(seconds: f64) -> Self {
        Self::Done(Run { seconds, phases: Vec::new(), kept: () })
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Harness {
    pub(crate) limit: Duration,
    pub(crate) runs: NonZeroUsize,
    /// No further run starts that would take a cell past this time.
    pub(crate) budget: Option<Duration>,
    pub(crate) threads: NonZeroUsize,
}

impl Harness {
    /// The median of repeated attempts, or the first that does not finish.
    pub(crate) fn repeat<T>(
        &self,
        mut attempt: impl FnMut() -> Result<Timing<T>>,
    ) -> Result<Timing<T>> {
        let (start, mut runs) = (Instant::now(), Vec::new());
        loop {
            match attempt()? {
                Timing::Done(run) => runs.push(run),
                unfinished => return Ok(unfinished),
            }
            let with_next = start.elapsed().mul_f64(1.0 + 1.0 / runs.len() as f64);
            if runs.len() == self.runs.get() || self.budget.is_some_and(|most| with_next > most) {
                runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
                return Ok(Timing::Done(runs.swap_remove((runs.len() - 1) / 2)));
            }
        }
    }

    /// Times `work`. Outside that time, `check` sees the answer of every run.
    pub(crate) fn time<A, T>(
        &self,
        case: &str,
        work: impl Fn() -> A,
        check: impl Fn(A) -> std::result::Result<T, Fault>,
    ) -> Result<Timing<T>> {
        // A limit makes every checkpoint read the clock, so only the first run has one.
        let mut limit = Some(self.limit);
        self.repeat(|| {
            let mut context = Context::new().with_threads(self.threads);
            if let Some(limit) = limit.take() {
                context = context.with_timeout(limit);
            }
            let timed = context.run(|| {
                let start = Instant::now();
                (std::hint::black_box(work()), start.elapsed().as_secs_f64())
            });
            let Ok((answer, seconds)) = timed else {
                return Ok(Timing::Over(self.limit.as_secs_f64()));
            };
            let kept = self.untimed(case, || check(answer))?;
            Ok(Timing::Done(Run { seconds, phases: context.timings(), kept }))
        })
    }

    /// Runs a check, or finds an expected answer, under a generous limit.
    pub(crate) fn untimed<T>(
        &self,
        case: &str,
        work: impl FnOnce() -> std::result::Result<T, Fault>,
    ) -> Result<T> {
        let limit = LEAST_CHECK_LIMIT.max(4 * self.limit);
        let context = Context::new().with_timeout(limit).with_threads(NonZeroUsize::MIN);
        let outcome = context.run(work).map_err(|_| Error::Unchecked(case.into()))?;
        outcome.map_err(|fault| fault.in_case(case))
    }
}

/// Solves, and narrows every box to `2^-bits`.
pub(crate) fn solve_to(
    solver: &Solver,
    pair: &Pair,
    bits: i64,
) -> std::result::Result<Vec<Solution>, Fault> {
    let solutions = solver.solve(pair).map_err(Fault::failed)?;
    context::phase(Phase::Refinement, || {
        for coordinate in solutions.iter().flat_map(|solution| [solution.x(), solution.y()]) {
            coordinate.enclosure(bits);
        }
    });
    Ok(solutions)
}

#[cfg(test)]
mod tests {
    use super::*;

    const THRICE: Harness = Harness {
        limit: Duration::from_secs(600),
        runs: NonZeroUsize::new(3).unwrap(),
        budget: None,
        threads: NonZeroUsize::MIN,
    };

    #[test]
    fn the_median_run_counts() {
        let mut times = [5.0, 1.0, 2.0, 0.1].into_iter();
        let timing = THRICE.repeat(|| Ok(Timing::of(times.next().unwrap()))).unwrap();
        assert_eq!(timing.seconds(), Some(2.0));
    }

    #[test]
    fn endless_work_is_over_the_limit() {
        let harness = Harness { limit: Duration::from_millis(1), ..THRICE };
        let endless = || (0..u64::MAX).for_each(|_| context::checkpoint());
        assert!(matches!(harness.time("case", endless, Ok), Ok(Timing::Over(0.001))));
    }

    #[test]
    fn a_wrong_answer_has_no_time() {
        let outcome = THRICE.time("case", || 2, |count| crate::answer::same_count(count, 3));
        assert_eq!(outcome.unwrap_err().to_string(), "case: wrong answer: 2 solutions, not 3");
    }
}

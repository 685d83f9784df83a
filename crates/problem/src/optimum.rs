//! The answer to `minimize` or `maximize`.

use ralgnum::RealAlgebraic;

use crate::{Answer, Coordinate, Goal, ProblemError, Status};

/// A global minimum or maximum. Its points are the answer's [solutions](Answer::solutions).
///
/// ```
/// use problem::{Problem, Status};
///
/// let answer = "maximize x y subject to x + 2y = 8".parse::<Problem>()?.solve()?;
/// let optimum = answer.optimum().unwrap();
/// assert_eq!(optimum.status(), Status::Attained);
/// assert_eq!(optimum.value().unwrap().to_string(), "8");
/// assert_eq!(answer.solutions()[0].to_string(), "(4, 2)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Optimum {
    goal: Goal,
    value: Option<Coordinate>,
    found: optimum::Optimum,
}

impl Optimum {
    pub(crate) fn new(goal: Goal, found: optimum::Optimum) -> Self {
        Self { goal, value: found.value().cloned().map(Coordinate::from), found }
    }

    /// Which of the two was asked for.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// Whether it is attained, approached, unbounded or infeasible.
    pub fn status(&self) -> Status {
        self.found.status()
    }

    /// The optimal value, if it is attained or approached.
    pub fn value(&self) -> Option<&Coordinate> {
        self.value.as_ref()
    }

    /// The [`value`](Self::value) with arithmetic and a minimal polynomial. This eliminates the
    /// variables, which reaches higher degrees than [`Coordinate::to_algebraic`] does on the value.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn exact_value(&self) -> Result<Option<RealAlgebraic>, ProblemError> {
        Ok(self.found.exact_value()?)
    }

    /// Whether the solutions are all the optimal points. Otherwise those are infinitely many, and
    /// there is one solution.
    pub fn has_all_points(&self) -> bool {
        self.found.has_all_points()
    }
}

impl Answer {
    /// The minimum or maximum, if the problem has an objective.
    pub fn optimum(&self) -> Option<&Optimum> {
        self.optimum.as_ref()
    }
}

//! The questions, and the way from a formula to its pieces.

use cad::Formula;
use mpoly::{Limits, RationalPoly};

use crate::cells::Cells;
use crate::infimum::infimum;
use crate::outcome::Outcome;
use crate::piece::Piece;
use crate::progress::Progress;
use crate::system::Quotient;
use crate::{Optimum, OptimumError};

/// Finds global optima, within limits.
#[derive(Clone, Debug, Default)]
pub struct Optimiser {
    limits: Limits,
    listed: Option<usize>,
}

impl Optimiser {
    /// With the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes its limits from `limits`: those on cells, resultants and coordinates.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Lists and counts optimal points by their first `count` coordinates alone.
    #[doc(hidden)]
    #[must_use]
    pub fn listing(self, count: usize) -> Self {
        Self { listed: Some(count), ..self }
    }

    /// The infimum of `objective` on the points in the first `count` variables at which `set` holds.
    ///
    /// # Errors
    /// If the objective or the set has a later variable, or a limit is passed.
    pub fn minimize(
        &self,
        objective: &RationalPoly,
        set: &Formula,
        count: usize,
    ) -> Result<Optimum, OptimumError> {
        Ok(Optimum(self.least(objective.into(), set, count, Progress::of_minimum())?))
    }

    /// The supremum, as for [`minimize`](Self::minimize).
    ///
    /// # Errors
    /// The same.
    pub fn maximize(
        &self,
        objective: &RationalPoly,
        set: &Formula,
        count: usize,
    ) -> Result<Optimum, OptimumError> {
        let opposite = Quotient::from(objective).negated();
        Ok(Optimum(match self.least(opposite, set, count, Progress::of_maximum())? {
            Outcome::Least(value, points) => Outcome::Least(value.negated()?, points),
            other => other,
        }))
    }

    fn least(
        &self,
        objective: Quotient,
        set: &Formula,
        count: usize,
        mut progress: Progress,
    ) -> Result<Outcome, OptimumError> {
        point::internal::check(&objective.above, count)?;
        let listed = self.listed.map_or(count, |listed| listed.min(count));
        let Some(sets) = cad::internal::basic_sets(set, count)? else {
            return Cells::new(&objective, count, self.limits).minimum(set, listed, &mut progress);
        };
        let mut outcome = Outcome::Infeasible;
        for (index, conditions) in sets.iter().enumerate() {
            let Some(piece) = Piece::new(&objective, conditions, listed, self.limits)? else {
                continue;
            };
            progress.start_piece(outcome.value(), index + 1 == sets.len());
            let own = infimum(&piece, outcome.value(), &mut progress)?;
            outcome = outcome.union(own);
            if matches!(outcome, Outcome::Unbounded) {
                break;
            }
        }
        context::set_finding(None);
        Ok(outcome)
    }
}

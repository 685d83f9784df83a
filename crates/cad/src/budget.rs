//! The limits of one question, and the work that it has taken.

use mpoly::{Limit, Limits};

use crate::CadError;

/// A cell counts as much work as a resultant of this many bytes.
const CELL_WORK: u64 = 256;
/// So does a term of a formula that is simplified.
const TERM_WORK: u64 = 32;

/// Work does not count what an algebraic sample costs, so a brief question meets no higher degree.
const BRIEF_DEGREE: usize = 10;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    pub(crate) limits: Limits,
    cells: u64,
    /// The bytes of resultants, and the cells' share, that may still be spent; `None` for any.
    pub(crate) work: Option<u64>,
    /// The highest degree of a factor, where the whole question has a limit on its work.
    degree: Option<usize>,
}

impl Budget {
    pub(crate) fn new(limits: Limits, work: Option<u64>) -> Self {
        Self { limits, cells: 0, work, degree: work.map(|_| BRIEF_DEGREE) }
    }

    /// The same, for factors up to this `degree`.
    pub(crate) fn with_degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    pub(crate) fn charge_resultant(&mut self, bytes: u64) -> Result<(), CadError> {
        self.spend(bytes)?;
        Ok(prs::internal::check_size(bytes, &self.limits)?)
    }

    pub(crate) fn charge_terms(&mut self, count: usize) -> Result<(), CadError> {
        self.spend(TERM_WORK.saturating_mul(count as u64))
    }

    /// Checks the `degree` of a factor whose roots may become samples.
    pub(crate) fn check_degree(&self, degree: Option<usize>) -> Result<(), CadError> {
        if self.degree.is_some() && degree > self.degree {
            Err(CadError::OutOfWork)
        } else {
            Ok(())
        }
    }

    pub(crate) fn charge_cells(&mut self, count: usize) -> Result<(), CadError> {
        context::checkpoint();
        self.cells = self.cells.saturating_add(count as u64);
        let limit = self.limits.get(Limit::Cells);
        if self.cells > limit {
            return Err(CadError::TooManyCells { limit });
        }
        self.spend(CELL_WORK.saturating_mul(count as u64))
    }

    /// The cells that a further decomposition may have.
    pub(crate) fn cells_left(&self) -> u64 {
        self.work.map_or(u64::MAX, |left| left / CELL_WORK).min(self.limits.get(Limit::Cells))
    }

    fn spend(&mut self, amount: u64) -> Result<(), CadError> {
        if let Some(left) = &mut self.work {
            *left = left.checked_sub(amount).ok_or(CadError::OutOfWork)?;
        }
        Ok(())
    }

    /// The same limits, with at most `work` to spend.
    pub(crate) fn part(&self, work: u64) -> Self {
        Self { work: Some(self.work.map_or(work, |left| left.min(work))), ..*self }
    }

    /// Pays for what has been done within a [`part`](Self::part) that began as `start`.
    pub(crate) fn settle(&mut self, start: &Self, end: &Self) -> Result<(), CadError> {
        self.spend(start.work.zip(end.work).map_or(0, |(before, after)| before - after))
    }
}

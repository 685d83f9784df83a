//! A solver's options applied to a parsed system.

use mpoly::{MPoly, System};

use crate::{Solution, SolveError, Solver};

impl Solver {
    /// [`Solver::solve`] for a parsed system. Its first variable is `x`, and its second `y`.
    ///
    /// # Errors
    /// [`SolveError::VariableCount`], and those of [`Solver::solve`].
    pub fn solve_system(&self, system: &System) -> Result<Vec<Solution>, SolveError> {
        match system.equations().iter().map(MPoly::to_bivariate).collect::<Option<Vec<_>>>() {
            Some(equations) if system.variables().len() == 2 => self.solve(&equations),
            _ => Err(SolveError::VariableCount(system.variables().len())),
        }
    }
}

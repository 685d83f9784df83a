//! For pictures: the parts of a problem with parameters that have none.

use mpoly::{MPoly, ParseOptions};

use super::Problem;
use crate::solve::{Interest, Question};
use crate::{Coordinate, ProblemError, RealAlgebraic};

impl Problem {
    /// The values of the unknowns at each solution, where the one parameter has a `value` at which
    /// those are finitely many.
    ///
    /// # Errors
    /// If a limit is passed.
    #[doc(hidden)]
    pub fn solutions_at(
        &self,
        value: &RealAlgebraic,
    ) -> Result<Vec<Vec<Coordinate>>, ProblemError> {
        let (mut formulas, parameter) = (self.formulas.clone(), self.parameters[0]);
        formulas.equations.push(MPoly::from_univariate(&value.defining_polynomial(), parameter));
        let found =
            Question::new(&formulas, self.variables(), &self.settings)?.solve(Interest::Set)?;
        let (value, mut points) = (Coordinate::from(value.clone()), Vec::new());
        for mut solution in found.solutions {
            if solution.coordinates.remove(parameter) == value {
                points.push(solution.coordinates);
            }
        }
        Ok(points)
    }

    /// The problem of a `formula` that an answer to this one has, in these `variables`.
    ///
    /// # Errors
    /// If it passes a limit on input.
    #[doc(hidden)]
    pub fn of_answer(&self, formula: &str, variables: &[String]) -> Result<Self, ProblemError> {
        let options = ParseOptions::new().with_limits(self.limits()).following(variables);
        let read = Self::parse(formula, &options)
            .map_err(|e| ProblemError::of_expansion(e.kind().clone()))?;
        Ok(Self {
            interest: Interest::Set,
            source: self.source.clone(),
            added: self.added.clone(),
            ..read
        })
    }
}

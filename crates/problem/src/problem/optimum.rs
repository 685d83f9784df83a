//! A problem with an objective: its answer, and the sets that its picture shows.

use std::sync::Arc;

use mpoly::{BigRational, MPoly};

use super::Problem;
use crate::answer::Extent;
use crate::lower::{Formulas, Objective};
use crate::solve::{Interest, Question};
use crate::{Answer, Coordinate, Goal, Optimum, ProblemError, Solution};

/// A level curve is drawn for a rational that agrees with the optimum to so many bits.
const LEVEL_BITS: u32 = 40;

impl Problem {
    pub(super) fn optimum(
        &self,
        question: &Question<'_>,
        objective: &Objective,
    ) -> Result<Answer, ProblemError> {
        if let Some(&(_, domain)) = self.statement.domains.first() {
            return Err(ProblemError::DomainObjective(domain));
        } else if let Some(&parameter) = self.parameters.first() {
            return Err(ProblemError::ParameterObjective(self.variables()[parameter].clone()));
        }
        let found = question.optimum(objective)?;
        let solution = |point: &Vec<point::Coordinate>| Solution {
            coordinates: point.iter().cloned().map(Coordinate::from).collect(),
            multiplicity: None,
        };
        let extent = if found.has_all_points() { Extent::Finite } else { Extent::Real };
        Ok(Answer {
            solutions: found.points().iter().map(solution).collect(),
            optimum: Some(Optimum::new(objective.goal, found)),
            ..Answer::new(Arc::clone(&self.statement), extent)
        })
    }

    /// For pictures: the set on which the objective is asked about; `None` if that is everything.
    #[doc(hidden)]
    pub fn feasible_set(&self) -> Option<Self> {
        let mut formulas = self.formulas.clone();
        formulas.required.extend(&self.objective.as_ref()?.function.atoms);
        let is_free = formulas.equations.is_empty()
            && formulas.conditions.is_empty()
            && formulas.clauses.is_empty();
        (!is_free || !formulas.required.is_empty()).then(|| self.about_set(formulas))
    }

    /// For pictures: where the objective has the optimal `value`, or a rational just short of it.
    #[doc(hidden)]
    pub fn level_set(&self, value: &Coordinate) -> Option<Self> {
        let objective = self.objective.as_ref()?;
        let size = value.to_f64().abs().clamp(f64::MIN_POSITIVE, 1.0);
        let (lower, upper) = value.bounds(LEVEL_BITS + (-size.log2()) as u32);
        let near: BigRational = if objective.goal == Goal::Minimize { upper } else { lower };
        let [above, below] = [near.numer(), near.denom()].map(|n| MPoly::constant(n.clone()));
        let mut formulas = Formulas::new(self.formulas.atoms.clone());
        formulas.require(objective.equal_to(above, &below));
        Some(self.about_set(formulas))
    }

    fn about_set(&self, formulas: Formulas) -> Self {
        Self { formulas, objective: None, interest: Interest::Set, ..self.clone() }
    }
}

//! Questions with an objective.

use mpoly::{BigRational, MPoly, RationalPoly};
use optimum::Optimiser;

use super::Question;
use crate::lower::{Clause, Objective};
use crate::{Goal, Method, ProblemError};

impl Question<'_> {
    /// The optimum on the points of the set at which the `objective` is defined.
    pub(crate) fn optimum(&self, objective: &Objective) -> Result<optimum::Optimum, ProblemError> {
        if self.settings.method != Method::Auto {
            return Err(ProblemError::MethodObjective);
        }
        let (own, atoms, mut set) =
            (&objective.function, &self.formulas.atoms, self.formulas.joined());
        let (function, count) = if own.atoms.is_empty() {
            let part = |(monomial, value): (&mpoly::Monomial, &mpoly::BigInt)| {
                (monomial.clone(), BigRational::new_raw(value.clone(), own.denominator.clone()))
            };
            (RationalPoly::from_terms(own.numerator.terms().map(part)), self.names.len())
        } else {
            // One more variable, past the atoms, is its value.
            let last = atoms.spare() + atoms.iter().len() + 1;
            let value = objective.equal_to(MPoly::variable(last), &MPoly::constant(1));
            set = Clause::All(vec![set, Clause::Comparison(value)]);
            (MPoly::variable(last).into(), last + 1)
        };
        let set = self.translated(&set, true)?;
        let optimiser =
            Optimiser::new().with_limits(self.settings.limits).listing(self.names.len());
        Ok(match objective.goal {
            Goal::Minimize => optimiser.minimize(&function, &set, count),
            Goal::Maximize => optimiser.maximize(&function, &set, count),
        }?)
    }
}

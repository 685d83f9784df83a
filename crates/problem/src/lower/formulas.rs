//! What a problem asks for, in the user's variables and in atoms.

use mpoly::internal::Atoms;
use mpoly::{Condition, MPoly, Relation, Sign};
use syntax::Formula;

use crate::ProblemError;

/// All equations are zero, and all conditions and clauses hold.
#[derive(Clone, Debug)]
pub(crate) struct Formulas {
    pub(crate) equations: Vec<MPoly>,
    pub(crate) conditions: Vec<Condition>,
    pub(crate) clauses: Vec<Clause>,
    pub(crate) atoms: Atoms,
}

/// Comparisons that are joined with `or` and `not`.
#[derive(Clone, Debug)]
pub(crate) struct Clause {
    pub(crate) formula: Formula,
    pub(crate) comparisons: Vec<Condition>,
}

impl Clause {
    pub(crate) fn holds(
        &self,
        mut sign: impl FnMut(&MPoly) -> Result<Sign, ProblemError>,
    ) -> Result<bool, ProblemError> {
        self.formula.holds(&mut |index| {
            let comparison = &self.comparisons[index];
            Ok(comparison.relation().holds(sign(comparison.polynomial())?))
        })
    }
}

impl Formulas {
    /// All of them as one clause.
    pub(crate) fn joined(&self) -> Clause {
        let equations = self.equations.iter().map(|f| Condition::new(f.clone(), Relation::Equal));
        let mut comparisons: Vec<Condition> =
            equations.chain(self.conditions.iter().cloned()).collect();
        let mut parts: Vec<Formula> = (0..comparisons.len()).map(Formula::Statement).collect();
        for clause in &self.clauses {
            parts.push(renumbered(&clause.formula, comparisons.len()));
            comparisons.extend_from_slice(&clause.comparisons);
        }
        Clause { formula: Formula::All(parts), comparisons }
    }
}

fn renumbered(formula: &Formula, first: usize) -> Formula {
    let each = |parts: &[Formula]| parts.iter().map(|part| renumbered(part, first)).collect();
    match formula {
        Formula::Statement(index) => Formula::Statement(first + index),
        Formula::Not(inner) => Formula::Not(renumbered(inner, first).into()),
        Formula::All(parts) => Formula::All(each(parts)),
        Formula::Any(parts) => Formula::Any(each(parts)),
        _ => unreachable!("this release of `syntax` has no other connective"),
    }
}

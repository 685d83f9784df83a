//! What a problem asks, and a function that answers each question.

use std::sync::Arc;

use super::Problem;
use crate::answer::{Extent, Statement, Verdict};
use crate::lower::{Objective, atom_names};
use crate::solve::{Interest, Question};
use crate::{Answer, ProblemError, RealSet, Solution};

/// What a problem asks.
enum Inquiry<'a> {
    /// The points at which it holds.
    Solutions,
    /// Its truth, as it has no free variable.
    Sentence,
    /// The number of its solutions, for all values of the parameters.
    Cases,
    /// The best value of its objective.
    Optimum(&'a Objective),
}

impl Problem {
    pub(super) fn answer(&self) -> Result<Answer, ProblemError> {
        let inquiry = self.inquiry()?;
        let question = Question::new(&self.formulas, self.variables(), &self.settings)?;
        self.statement.sift(match inquiry {
            Inquiry::Solutions => self.solutions(&question),
            Inquiry::Sentence => self.verdict(&question),
            Inquiry::Cases => self.cases(&question),
            Inquiry::Optimum(objective) => self.optimum(&question, objective),
        })
    }

    fn inquiry(&self) -> Result<Inquiry<'_>, ProblemError> {
        match (self.variables(), &self.objective) {
            (_, Some(objective)) => Ok(Inquiry::Optimum(objective)),
            ([], _) if self.interest == Interest::Solutions => Err(ProblemError::NoVariable),
            ([], _) => Ok(Inquiry::Sentence),
            _ if self.parameters.is_empty() => Ok(Inquiry::Solutions),
            _ => Ok(Inquiry::Cases),
        }
    }

    fn verdict(&self, question: &Question<'_>) -> Result<Answer, ProblemError> {
        let decision = question.decide()?;
        let named = |(variable, value): (usize, _)| (self.bound[variable].clone(), value);
        let (truth, witness) = (decision.truth, decision.witness.into_iter().map(named).collect());
        let solution = truth.then(|| Solution { coordinates: Vec::new(), multiplicity: None });
        Ok(Answer {
            solutions: solution.into_iter().collect(),
            verdict: Some(Verdict { truth, witness, script: self.script.clone() }),
            ..Answer::new(Arc::clone(&self.statement), Extent::Finite)
        })
    }

    fn cases(&self, question: &Question<'_>) -> Result<Answer, ProblemError> {
        if let Some(&(_, domain)) = self.statement.domains.first() {
            return Err(ProblemError::Domain(domain));
        }
        let cases = question.cases(&self.parameters, &self.bound)?;
        let mut statement = Statement::clone(&self.statement);
        statement.variables.retain(|name| !cases.parameters.contains(name));
        Ok(Answer { cases: Some(cases), ..Answer::new(statement.into(), Extent::Real) })
    }

    fn solutions(&self, question: &Question<'_>) -> Result<Answer, ProblemError> {
        let least =
            if self.statement.domains.is_empty() { Interest::Solutions } else { Interest::Set };
        let mut found = question.solve(self.interest.max(least))?;
        if found.set.is_none() && (self.interest > Interest::Solutions || found.region.is_some()) {
            found.set = RealSet::of_found(&found, self.variables(), || self.stated());
        }
        Ok(Answer {
            solutions: found.solutions,
            region: found.region,
            set: found.set,
            shows_formula: self.interest == Interest::Formula || !self.bound.is_empty(),
            ..Answer::new(Arc::clone(&self.statement), found.extent)
        })
    }

    /// The problem, which has no quantifier, as one formula.
    fn stated(&self) -> String {
        let names = atom_names(&self.formulas.atoms, self.variables());
        self.formulas.joined().text(&names, &self.formulas.atoms)
    }
}

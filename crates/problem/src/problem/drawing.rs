//! The curves of a problem and their labels, for pictures.

use mpoly::{BPoly, MPoly, Relation};
use syntax::internal::{Claim, Inputs, Item, Term, claim_of};

use super::Problem;
use crate::ProblemError;
use crate::curves::{Equation, Equations};
use crate::objects::curves_of;
use crate::solve::{self, Question};

const SUBJECT_TO: &str = " subject to ";
/// The graph of a polynomial of a higher degree is too steep to show anything.
const MAX_GRAPH_DEGREE: usize = 64;

impl Problem {
    /// A label for each of the [`curves`](Self::curves): its equation as it was written, if that is short.
    pub fn labels(&self, curves: &[BPoly]) -> Vec<String> {
        self.source.equations(curves, self.variables())
    }

    /// The problem as it was written, with the conditions that were added, if that is short.
    pub fn label(&self) -> Option<String> {
        let Some(objective) = &self.objective else {
            return self.with_added(Some(&self.source.formula()?));
        };
        let (function, constraints) = self.objective_labels();
        let rest = constraints.map(|text| format!("{SUBJECT_TO}{text}")).unwrap_or_default();
        Some(format!("{} {}{rest}", objective.goal, function?))
    }

    /// The objective and the constraints as they were written, if they are short.
    #[doc(hidden)]
    pub fn objective_labels(&self) -> (Option<String>, Option<String>) {
        let Some(written) = self.source.formula() else { return (None, None) };
        let mut parts = written.splitn(2, SUBJECT_TO);
        let function = parts.next().and_then(|aim| Some(aim.split_once(' ')?.1.into()));
        (function, self.with_added(parts.next()))
    }

    fn with_added(&self, written: Option<&str>) -> Option<String> {
        let needs_brackets = |text: &str| text.contains(" or ") && !self.added.is_empty();
        let first = written
            .map(|text| if needs_brackets(text) { format!("({text})") } else { text.into() });
        let parts = Vec::from_iter(first.into_iter().chain(self.added.iter().cloned()));
        (!parts.is_empty()).then(|| parts.join(" and "))
    }

    /// The problem with close rationals for its constants, if their field is too large to draw in.
    #[doc(hidden)]
    pub fn for_picture(&self) -> Result<Option<Self>, ProblemError> {
        let near =
            Question::new(&self.formulas, self.variables(), &self.settings)?.approximated()?;
        Ok(near.map(|formulas| Self { formulas, ..self.clone() }))
    }

    /// The curve of each equation in two variables, with its denominators cleared.
    ///
    /// # Errors
    /// [`ProblemError::CurveVariables`], [`ProblemError::NotRational`], and limits that are passed.
    pub fn curves(&self) -> Result<Vec<BPoly>, ProblemError> {
        solve::curves(&self.formulas, self.variables(), &self.settings)
    }

    /// For pictures in one variable: the graph of the objective, or of each equation's left side minus
    /// its right side. `None` if the text is long, or has no such function.
    #[doc(hidden)]
    pub fn graphs(&self) -> Option<Equations> {
        let ([variable], tree) = (self.variables(), self.source.tree()?) else { return None };
        let objective = self.objective.as_ref().map(|own| &own.function.numerator);
        let mut drawn = self.formulas.equations.iter().chain(objective);
        if drawn.any(|f| f.total_degree() > Some(MAX_GRAPH_DEGREE)) {
            return None;
        }
        let claims = match claim_of(&tree)? {
            Claim::All(claims) => claims,
            claim => vec![claim],
        };
        let height = format!("f({variable})");
        let graph = |claim: Claim| {
            let Claim::Comparison(left, Relation::Equal, right) = claim else { return None };
            let value = match right == Term::Integer(0.into()) {
                true => left,
                false => {
                    Term::Sum(vec![left, Term::Product(vec![Term::Integer((-1).into()), right])])
                }
            };
            Some(Item::Claim(Claim::Comparison(Term::Name(height.clone()), Relation::Equal, value)))
        };
        // An objective is the first statement, and no part of a formula.
        let count = match objective {
            Some(_) if tree.formula().is_some() => return None,
            Some(_) => 1,
            None => claims.len(),
        };
        let symbols = vec![variable.clone(), height.clone()];
        let items = claims.into_iter().take(count).filter_map(graph).collect();
        let inputs =
            Inputs { items, variables: Some(symbols.clone()), symbols, ..Inputs::default() };
        curves_of(&inputs).ok()?.in_the_plane().ok()
    }

    /// For pictures: the equations, each as a curve by itself.
    ///
    /// # Errors
    /// [`ProblemError::CurveVariables`].
    #[doc(hidden)]
    pub fn plane_equations(&self) -> Result<Equations, ProblemError> {
        let Ok(variables) = <&[String; 2]>::try_from(self.variables()) else {
            return Err(ProblemError::CurveVariables(self.variables().into()));
        };
        let equation = |(index, f): (usize, &MPoly)| {
            let mentioned = self.formulas.stated_domains.get(index).map_or(&[][..], Vec::as_slice);
            Equation::new(f, mentioned, &self.formulas.atoms, [0, 1])
        };
        Ok(Equations {
            variables: variables.clone(),
            list: self.formulas.equations.iter().enumerate().map(equation).collect(),
            source: self.source.clone(),
            limits: self.settings.limits,
        })
    }
}

//! A problem: equations, conditions and limits.

mod drawing;
mod inquiry;
mod optimum;
mod reading;
mod slices;

use std::collections::HashSet;
use std::str::FromStr;
use std::sync::Arc;

use context::{Phase, phase};
use mpoly::{Condition, Limit, Limits, MPoly, ParseError, ParseOptions, System};
use syntax::Tree;

use crate::answer::{Script, Statement};
use crate::labels::Source;
use crate::lower::{Formulas, Objective};
use crate::solve::{Interest, Settings};
use crate::{Answer, Method, ProblemError};

/// Equations and conditions in named variables, and how to solve them.
///
/// Text may be written as for a [`System`], and may also hold inequalities, `or`, `not`, quotients, roots,
/// absolute values, and sines and cosines of rational multiples of pi. A root is the principal real
/// one. A point where a divisor is zero, or an even root's argument is negative, is no solution.
///
/// ```
/// use problem::{Method, Problem};
///
/// let problem: Problem = "1/x + 1/y = 5/6, x + y = 5".parse()?;
/// let answer = problem.with_condition_text("0 < x < y")?.with_method(Method::Grid).solve()?;
/// assert_eq!(answer.solutions()[0].to_string(), "(2, 3)");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    statement: Arc<Statement>,
    formulas: Formulas,
    options: ParseOptions,
    settings: Settings,
    source: Source,
    /// The conditions that were added to the source, as text.
    added: Vec<String>,
    interest: Interest,
    /// The names of the variables of quantifiers, which follow the free ones.
    bound: Vec<String>,
    script: Option<Script>,
    /// The free variables that are no unknowns.
    parameters: Vec<usize>,
    objective: Option<Objective>,
}

impl Problem {
    /// The problem that all `equations` are zero. Their variable `i` is named `variables[i]`.
    ///
    /// # Errors
    /// [`ProblemError::UnnamedVariable`] and [`ProblemError::RepeatedVariable`].
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        equations: impl IntoIterator<Item = MPoly>,
    ) -> Result<Self, ProblemError> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        let mut seen = HashSet::new();
        if let Some(name) = variables.iter().find(|&name| !seen.insert(name)) {
            return Err(ProblemError::RepeatedVariable(name.clone()));
        }
        let problem = Self::of_polynomials(variables, equations.into_iter().collect());
        problem.formulas.equations.iter().try_for_each(|f| problem.check_names(f))?;
        Ok(problem)
    }

    /// Reads `text`.
    ///
    /// # Errors
    /// If the text cannot be read, is ambiguous, or passes a limit.
    pub fn parse(text: &str, options: &ParseOptions) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || {
            Self::of_tree(&Tree::parse(text, options)?, Source::new(&[text], options), options)
        })
    }

    /// Reads several texts, such as a command's arguments, as one problem.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); lines are counted as if each text started a new one.
    pub fn parse_all(
        texts: &[impl AsRef<str>],
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || {
            Self::of_tree(&Tree::parse_all(texts, options)?, Source::new(texts, options), options)
        })
    }

    /// Keeps only the solutions where `condition` holds.
    ///
    /// # Errors
    /// [`ProblemError::UnnamedVariable`].
    pub fn with_condition(mut self, condition: Condition) -> Result<Self, ProblemError> {
        let f = condition.polynomial();
        self.check_names(f)?;
        let text = format!("{} {} 0", f.display(self.variables()), condition.relation());
        self.added.push(text.clone());
        Arc::make_mut(&mut self.statement).conditions.push(text);
        self.formulas.conditions.push(condition);
        Ok(self)
    }

    /// Keeps only the solutions where `text` holds, such as `0 < x < 2 or y > 1`. A comparison
    /// with `=` is tested like the others, so multiplicities stay those of the equations.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse), and if a part compares nothing or has a new variable.
    pub fn with_condition_text(self, text: &str) -> Result<Self, ParseError> {
        let tree = Tree::parse(text, &self.options.following(self.variables()))?;
        self.with_condition_tree(&tree, text)
    }

    /// Takes some of the [`variables`](Self::variables) as parameters, beside those of the text. The
    /// answer then has [`cases`](Answer::cases), and lists no solutions.
    ///
    /// # Errors
    /// [`ProblemError::UnknownParameter`].
    pub fn with_parameters(
        mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, ProblemError> {
        for name in names {
            let place = self.variables().iter().position(|own| own == name.as_ref());
            let place =
                place.ok_or_else(|| ProblemError::UnknownParameter(name.as_ref().into()))?;
            if !self.parameters.contains(&place) {
                self.parameters.push(place);
            }
        }
        Ok(self)
    }

    /// Asks about the real points alone, as an inequality does, and for their formula however long
    /// that takes. The answer is then never [underdetermined](Answer::is_underdetermined).
    #[must_use]
    pub fn in_reals(mut self) -> Self {
        self.interest = Interest::Formula;
        self
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn with_method(mut self, method: Method) -> Self {
        self.settings.method = method;
        self
    }

    /// In two variables, refuses a resultant that could take more than `bytes`, 1 GiB by default.
    #[must_use]
    pub fn with_size_limit(mut self, bytes: u64) -> Self {
        self.settings.limits = self.settings.limits.with(Limit::Resultant, bytes);
        self
    }

    /// Refuses more than `count` coordinates of all solutions of a chain, or of all points where the
    /// curves of a set meet. See [`regchain::Decomposition::with_coordinate_limit`].
    #[must_use]
    pub fn with_coordinate_limit(mut self, count: usize) -> Self {
        let limits = self.settings.limits.with(Limit::Coordinates, count as u64);
        self.settings.limits = limits.with(Limit::Points, count as u64 / 2);
        self
    }

    /// Takes all limits on solving from `limits`. At first they are those that it was read with.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.settings.limits = limits;
        self
    }

    /// The limits on solving.
    pub fn limits(&self) -> Limits {
        self.settings.limits
    }

    /// The names of the free variables, with the parameters.
    pub fn variables(&self) -> &[String] {
        &self.statement.variables
    }

    /// Each equation and condition as it was read, if text was dropped or read by the rules of
    /// another program. Whoever wrote the text should be shown this.
    pub fn reading(&self) -> Option<&[String]> {
        Some(&self.statement.reading[..]).filter(|reading| !reading.is_empty())
    }

    /// A sentence on each start and option that was dropped, and on each name that could have been
    /// meant as a product. Whoever wrote the text should be shown these.
    pub fn notes(&self) -> &[String] {
        &self.statement.notes
    }

    /// Finds every real solution, or those in the [`Domain`](crate::Domain)s that the text gives.
    ///
    /// # Errors
    /// If a limit is passed, a constant has no real value, or the method does not take the problem.
    /// Infinitely many solutions are an [`Answer`], and no error.
    pub fn solve(&self) -> Result<Answer, ProblemError> {
        context::with_allowance(self.settings.limits.get(Limit::Resultant), || self.answer())
    }

    fn check_names(&self, f: &MPoly) -> Result<(), ProblemError> {
        match f.main_variable() {
            Some(last) if last >= self.variables().len() => {
                Err(ProblemError::UnnamedVariable(last))
            }
            _ => Ok(()),
        }
    }
}

impl FromStr for Problem {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text, &ParseOptions::new())
    }
}

impl From<System> for Problem {
    fn from(system: System) -> Self {
        Self::of_polynomials(system.variables().into(), system.equations().into())
    }
}

//! A problem: equations, conditions and limits.

use std::str::FromStr;
use std::sync::Arc;

use context::{Phase, phase};
use mpoly::internal::{Atoms, expand};
use mpoly::{BPoly, Condition, MPoly, ParseError, ParseErrorKind, ParseOptions, Relation, System};
use syntax::Tree;

use crate::answer::Statement;
use crate::lower::Formulas;
use crate::solve::{self, Settings};
use crate::{Answer, Method, ProblemError};

/// Equations and conditions in named variables, and how to solve them.
///
/// Text may be written as for a [`System`], and may also hold inequalities, quotients, roots,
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
}

impl Problem {
    /// The problem that all `equations` are zero. Their variable `i` is named `variables[i]`.
    ///
    /// # Errors
    /// [`ProblemError::UnnamedVariable`].
    pub fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        equations: impl IntoIterator<Item = MPoly>,
    ) -> Result<Self, ProblemError> {
        let variables = variables.into_iter().map(Into::into).collect();
        let problem = Self::of_polynomials(variables, equations.into_iter().collect());
        problem.formulas.equations.iter().try_for_each(|f| problem.check_names(f))?;
        Ok(problem)
    }

    /// Reads `text`.
    ///
    /// # Errors
    /// If the text cannot be read, is ambiguous, or passes a limit.
    pub fn parse(text: &str, options: &ParseOptions) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || Self::of_tree(&Tree::parse(text, options)?, options))
    }

    /// Reads several texts, such as a command's arguments, as one problem.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); lines are counted as if each text started a new one.
    pub fn parse_all(
        texts: &[impl AsRef<str>],
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        phase(Phase::Parsing, || Self::of_tree(&Tree::parse_all(texts, options)?, options))
    }

    /// Keeps only the solutions where `condition` holds.
    ///
    /// # Errors
    /// [`ProblemError::UnnamedVariable`].
    pub fn with_condition(mut self, condition: Condition) -> Result<Self, ProblemError> {
        let f = condition.polynomial();
        self.check_names(f)?;
        let text = format!("{} {} 0", f.display(self.variables()), condition.relation());
        Arc::make_mut(&mut self.statement).conditions.push(text);
        self.formulas.conditions.push(condition);
        Ok(self)
    }

    /// Keeps only the solutions where all comparisons in `text` hold, such as `0 < x < 2`. One
    /// with `=` is tested like the others, so multiplicities stay those of the equations.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse), and if a part compares nothing or has a new variable.
    pub fn with_condition_text(mut self, text: &str) -> Result<Self, ParseError> {
        let tree = Tree::parse(text, &self.options.following(self.variables()))?;
        if let Some((_, place)) = tree.formula() {
            return Err(tree.error(ParseErrorKind::Connective, place));
        }
        let sides = expand(&tree, self.options.limits(), Some(&mut self.formulas.atoms))?;
        for (statement, (f, _)) in tree.statements().iter().zip(sides) {
            let Some((relation, _)) = statement.relation() else {
                return Err(tree.error(ParseErrorKind::ExpectedRelation, text.len()));
            };
            self.formulas.conditions.push(Condition::new(f, relation));
        }
        let statement = Arc::make_mut(&mut self.statement);
        if tree.is_interpreted() {
            statement.conditions.extend(tree.reading());
        } else {
            statement.conditions.push(text.into());
        }
        Ok(self)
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
        self.settings.size_limit = bytes;
        self
    }

    /// See [`regchain::Decomposition::with_coordinate_limit`].
    #[must_use]
    pub fn with_coordinate_limit(mut self, count: usize) -> Self {
        self.settings.coordinate_limit = Some(count);
        self
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.statement.variables
    }

    /// Each equation and condition as it was read, if text was dropped or read by the rules of
    /// another program. Whoever wrote the text should be shown this.
    pub fn reading(&self) -> Option<&[String]> {
        Some(&self.statement.reading[..]).filter(|reading| !reading.is_empty())
    }

    /// Finds every real solution.
    ///
    /// # Errors
    /// If a limit is passed, a constant has no real value, or the method does not take the problem.
    /// Infinitely many solutions are an [`Answer`], and no error.
    pub fn solve(&self) -> Result<Answer, ProblemError> {
        if self.variables().is_empty() {
            return Err(ProblemError::NoVariable);
        } else if self.formulas.equations.is_empty() {
            return Err(ProblemError::NoEquation);
        }
        let found = solve::solve(&self.formulas, self.variables(), &self.settings)?;
        let statement = Arc::clone(&self.statement);
        Ok(Answer { statement, solutions: found.solutions, extent: found.extent })
    }

    /// The curve of each equation in two variables, with its denominators cleared.
    ///
    /// # Errors
    /// [`ProblemError::CurveVariables`], [`ProblemError::NotRational`], and limits that are passed.
    pub fn curves(&self) -> Result<Vec<BPoly>, ProblemError> {
        solve::curves(&self.formulas, self.variables(), &self.settings)
    }

    fn of_polynomials(variables: Vec<String>, equations: Vec<MPoly>) -> Self {
        let (atoms, options) = (Atoms::new(variables.len()), ParseOptions::new());
        let statement = Statement { variables, equations: equations.len(), ..Statement::default() };
        let formulas = Formulas { equations, conditions: Vec::new(), atoms };
        let settings = Settings::new(*options.limits());
        Self { statement: Arc::new(statement), formulas, options, settings }
    }

    fn of_tree(tree: &Tree<'_>, options: &ParseOptions) -> Result<Self, ParseError> {
        if let Some((_, place)) = tree.formula() {
            return Err(tree.error(ParseErrorKind::Connective, place));
        }
        let mut atoms = Atoms::new(tree.variables().len());
        let sides = expand(tree, options.limits(), Some(&mut atoms))?;
        let (mut equations, mut conditions, mut places) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (statement, (f, _))) in tree.statements().iter().zip(sides).enumerate() {
            match statement.relation() {
                None | Some((Relation::Equal, _)) => equations.push(f),
                Some((relation, _)) => {
                    conditions.push(Condition::new(f, relation));
                    places.push(index);
                }
            }
        }
        let is_shown = tree.is_interpreted() || !places.is_empty();
        let reading = if is_shown { tree.reading() } else { Vec::new() };
        let statement = Statement {
            variables: tree.variables().into(),
            equations: equations.len(),
            conditions: places.into_iter().map(|index| reading[index].clone()).collect(),
            reading: if tree.is_interpreted() { reading } else { Vec::new() },
            slips: tree.slips(),
        };
        Ok(Self {
            statement: Arc::new(statement),
            formulas: Formulas { equations, conditions, atoms },
            options: options.clone(),
            settings: Settings::new(*options.limits()),
        })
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

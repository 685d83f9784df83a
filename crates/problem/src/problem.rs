//! A problem: equations, conditions and limits.

mod optimum;

use std::collections::HashSet;
use std::str::FromStr;
use std::sync::Arc;

use context::{Phase, phase};
use mpoly::internal::{Atom, Atoms, Expanded, expand_any};
use mpoly::{
    BPoly, Condition, Limit, Limits, MPoly, ParseError, ParseErrorKind, ParseOptions, Relation,
    System,
};
use syntax::{Formula, Tree};

use crate::answer::{Extent, Script, Statement, Verdict};
use crate::curves::{Equation, Equations};
use crate::labels::Source;
use crate::lower::{Clause, Comparison, Formulas, Objective, atom_names};
use crate::solve::{self, Interest, Question, Settings};
use crate::{Answer, Method, ProblemError, RealSet, Solution};

const SUBJECT_TO: &str = " subject to ";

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

    pub(crate) fn with_condition_tree(
        mut self,
        tree: &Tree<'_>,
        text: &str,
    ) -> Result<Self, ParseError> {
        tree.check_no_parameters()?;
        if tree.statements().iter().any(|statement| statement.relation().is_none()) {
            return Err(tree.error(ParseErrorKind::ExpectedRelation, text.len()));
        }
        if let Some((_, place)) = tree.formula().filter(|(formula, _)| formula.has_quantifier()) {
            return Err(tree.error(ParseErrorKind::Connective, place));
        }
        tree.check_no_objective()?;
        let sides = expand_any(tree, self.options.limits(), Some(&mut self.formulas.atoms))?;
        let comparisons = comparisons(tree, sides);
        let shown = match tree.formula() {
            Some((formula, _)) => {
                self.formulas.clauses.push(Clause::new(formula, &comparisons, true));
                vec![format!("({})", formula.text(&tree.reading()))]
            }
            None => {
                comparisons.into_iter().for_each(|own| self.formulas.sift_by(own));
                if tree.is_interpreted() { tree.reading() } else { vec![text.into()] }
            }
        };
        self.added.extend_from_slice(&shown);
        Arc::make_mut(&mut self.statement).conditions.extend(shown);
        Arc::make_mut(&mut self.statement).add_remarks(tree);
        Ok(self)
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

    fn answer(&self) -> Result<Answer, ProblemError> {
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

    fn of_polynomials(variables: Vec<String>, equations: Vec<MPoly>) -> Self {
        let (atoms, options) = (Atoms::new(variables.len()), ParseOptions::new());
        let statement = Statement { variables, equations: equations.len(), ..Statement::default() };
        let formulas = Formulas { equations, ..Formulas::new(atoms) };
        let (settings, source) = (Settings::new(*options.limits()), Source::default());
        Self {
            statement: Arc::new(statement),
            formulas,
            options,
            settings,
            source,
            added: Vec::new(),
            interest: Interest::Solutions,
            bound: Vec::new(),
            script: None,
            parameters: Vec::new(),
            objective: None,
        }
    }

    pub(crate) fn of_tree(
        tree: &Tree<'_>,
        source: Source,
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        let mut atoms = Atoms::new(tree.variables().len());
        let sides = expand_any(tree, options.limits(), Some(&mut atoms))?;
        let objective =
            tree.objective().map(|(goal, k)| Objective { goal, function: sides[k].clone() });
        let all = comparisons(tree, sides);
        // A root that is known by its place among the real ones has no complex meaning.
        let is_real = tree.formula().is_some()
            || atoms.iter().any(|(_, atom)| matches!(atom, Atom::RootOf(..)))
            || all.iter().any(|c| c.condition.relation() != Relation::Equal);
        let interest = match is_real {
            _ if tree.asks_for_reals() => Interest::Formula,
            true => Interest::Set,
            false => Interest::Solutions,
        };
        let is_shown = (is_real || tree.is_interpreted()) && tree.script().is_none();
        let texts = if is_shown { tree.reading() } else { vec![String::new(); all.len()] };
        let mut formulas = Formulas::new(atoms);
        let (plain, joined) = match tree.formula() {
            Some((formula, _)) => conjuncts(formula),
            // An objective is the first statement.
            None => ((usize::from(objective.is_some())..all.len()).collect(), Vec::new()),
        };
        let mut shown =
            Vec::from_iter(joined.iter().map(|formula| format!("({})", formula.text(&texts))));
        formulas.clauses.extend(joined.iter().map(|formula| Clause::new(formula, &all, true)));
        for (index, comparison) in
            all.into_iter().enumerate().filter(|(index, _)| plain.binary_search(index).is_ok())
        {
            let conditions = formulas.conditions.len();
            formulas.require(comparison);
            if formulas.conditions.len() > conditions {
                shown.push(texts[index].clone());
            }
        }
        let reading = match tree.formula() {
            _ if !tree.is_interpreted() || !is_shown => Vec::new(),
            Some(_) => vec![tree.formula_text()],
            None => texts,
        };
        let (variables, equations) =
            (tree.variables()[..tree.free_count()].into(), formulas.equations.len());
        let mut statement = Statement {
            variables,
            equations,
            conditions: shown,
            reading,
            slips: tree.slips(),
            ..Statement::default()
        };
        statement.add_remarks(tree);
        let statement = Arc::new(statement);
        let settings = Settings::new(*options.limits());
        Ok(Self {
            statement,
            formulas,
            options: options.clone(),
            settings,
            source,
            added: Vec::new(),
            interest,
            bound: tree.variables()[tree.free_count()..].into(),
            parameters: tree.parameters().collect(),
            objective,
            script: tree.script().map(|script| Script {
                wants_model: script.wants_model(),
                booleans: (0..tree.variables().len()).map(|v| tree.is_boolean(v)).collect(),
            }),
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

/// Each statement of a tree, given their expansions. A bare sum is to be zero.
fn comparisons(tree: &Tree<'_>, sides: Vec<Expanded>) -> Vec<Comparison> {
    let relations = tree
        .statements()
        .iter()
        .map(|s| s.relation().map_or(Relation::Equal, |(relation, _)| relation));
    let comparison = |(side, relation): (Expanded, _)| Comparison {
        condition: Condition::new(side.numerator, relation),
        domain: side.atoms,
    };
    sides.into_iter().zip(relations).map(comparison).collect()
}

/// What must all hold: the single statements, in rising order, and the parts with `or` or `not`.
fn conjuncts(formula: &Formula) -> (Vec<usize>, Vec<Formula>) {
    let (mut plain, mut joined, mut open) = (Vec::new(), Vec::new(), vec![formula]);
    while let Some(part) = open.pop() {
        match part {
            Formula::Statement(index) => plain.push(*index),
            Formula::All(parts) => open.extend(parts.iter().rev()),
            _ => joined.push(part.clone()),
        }
    }
    (plain, joined)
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

//! The tree of a text.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;

use crate::{Domain, Formula, Goal, ParseError, ParseErrorKind, Relation, Script};

/// The statements of a text, with the names of their variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree<'t> {
    pub(crate) text: Cow<'t, str>,
    pub(crate) variables: Arc<[String]>,
    pub(crate) free_count: usize,
    /// So many of the free variables, the last ones, are parameters.
    pub(crate) parameter_count: usize,
    /// The goal and its place, if the first statement is an objective.
    pub(crate) goal: Option<(Goal, usize)>,
    /// The name of the `x` of each `root(f, x, k)`.
    pub(crate) unknowns: Vec<String>,
    pub(crate) nodes: Vec<Node>,
    pub(crate) numbers: Vec<(BigInt, i64)>,
    pub(crate) statements: Vec<Statement>,
    pub(crate) formula: Option<(Formula, usize)>,
    pub(crate) interpreted: bool,
    /// The variables that are not just real, with the place that says so.
    pub(crate) domains: BTreeMap<usize, (Domain, usize)>,
    pub(crate) notes: Vec<String>,
    pub(crate) asks_for_reals: bool,
    pub(crate) script: Option<Script>,
    /// The variables that stand for Booleans, in rising order.
    pub(crate) booleans: Vec<usize>,
    /// Whether it prints numbers as they were typed.
    pub(crate) shows_numerals: bool,
}

/// One comparison of two sums, or one sum. A chain such as `0 < x < 1` is one for each link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub(crate) nodes: Range<usize>,
    pub(crate) relation: Option<(Relation, usize)>,
    pub(crate) place: usize,
    pub(crate) chained: bool,
}

/// A step of a walk through an expression, and its place in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub(crate) step: Step,
    pub(crate) place: u32,
}

/// A step of a walk through an expression, with operands before their operators. The walk needs a
/// stack of operands and one of open sums, and no recursion.
///
/// `2x - 1` is `Open Small(2) Times Variable(0) Times Plus Small(1) Times Minus Close`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Starts a sum, and its first term.
    Open,
    /// Takes an operand as a factor of the term.
    Times,
    /// Takes an operand as a divisor of the term.
    Over,
    /// Adds the term to the sum, and starts the next.
    Plus,
    /// Subtracts the term from the sum, and starts the next.
    Minus,
    /// The terms that follow are the right side of the statement.
    Side,
    /// Ends the sum, which is then an operand.
    Close,
    /// A whole number.
    Small(u32),
    /// Any other number, by its index for [`Tree::number`].
    Number(u32),
    /// A variable, by its index.
    Variable(u32),
    /// The number pi. It occurs within angles alone.
    Pi,
    /// Raises an operand to this power.
    Raise(u32),
    /// Takes a base and an exponent.
    Power,
    /// Takes a radicand and the order of its root, or the order first.
    Root {
        /// Whether the order comes first.
        order_first: bool,
    },
    /// Takes the argument of a function.
    Call(Function),
    /// Takes two operands, and gives the lesser.
    Min,
    /// Takes two operands, and gives the greater.
    Max,
    /// Takes an operand, and gives its partial derivative by the variable with this index.
    Derivative(u32),
    /// The `x` within the `f` of the `root(f, x, k)` with this index. It is none of the variables,
    /// and never stands within an angle or another such root.
    Unknown(u32),
    /// Takes the `f` and the `k` of the `root(f, x, k)` with this index.
    RootOf(u32),
}

/// A function of one argument. Roots are the real ones, and not negative where their order is even.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// The square root.
    Sqrt,
    /// The cube root.
    Cbrt,
    /// The absolute value.
    Abs,
    /// The sine, of an angle in radians.
    Sin,
    /// The cosine.
    Cos,
    /// The tangent.
    Tan,
    /// The cotangent.
    Cot,
    /// The secant.
    Sec,
    /// The cosecant.
    Csc,
    /// The sign: -1, 0 or 1.
    Sign,
}

impl Function {
    /// Its usual name, such as `sqrt`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Cbrt => "cbrt",
            Self::Abs => "abs",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Cot => "cot",
            Self::Sec => "sec",
            Self::Csc => "csc",
            Self::Sign => "sign",
        }
    }

    pub(crate) fn takes_angle(self) -> bool {
        !matches!(self, Self::Sqrt | Self::Cbrt | Self::Abs | Self::Sign)
    }
}

impl Node {
    /// What it does.
    pub fn step(self) -> Step {
        self.step
    }

    /// The byte offset in the text that an error about it should point to.
    pub fn place(self) -> usize {
        self.place as usize
    }
}

impl Statement {
    /// The relation and its place, unless this is a bare sum.
    pub fn relation(&self) -> Option<(Relation, usize)> {
        self.relation
    }

    /// The byte offset of its start, or of its relation if it continues a chain.
    pub fn place(&self) -> usize {
        self.place
    }

    /// Whether its left side is the right side of the statement before it.
    pub fn is_chained(&self) -> bool {
        self.chained
    }
}

impl Tree<'_> {
    /// A tree with no text and no statements.
    pub(crate) fn empty() -> Self {
        Self {
            text: "".into(),
            variables: Arc::new([]),
            free_count: 0,
            parameter_count: 0,
            goal: None,
            unknowns: Vec::new(),
            nodes: Vec::new(),
            numbers: Vec::new(),
            statements: Vec::new(),
            formula: None,
            interpreted: false,
            domains: BTreeMap::new(),
            notes: Vec::new(),
            asks_for_reals: false,
            script: None,
            booleans: Vec::new(),
            shows_numerals: false,
        }
    }

    /// The names: [`Step::Variable`] indexes them. The free variables come first. Each quantifier
    /// has variables of its own after them, so a name may occur twice.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// How many of the variables are free.
    pub fn free_count(&self) -> usize {
        self.free_count
    }

    /// The indices of the parameters that have no value: those that are declared, and the names of
    /// a call that are not its unknowns. They are the last of the free variables. Whoever cannot
    /// honour this calls [`check_no_parameters`](Self::check_no_parameters).
    pub fn parameters(&self) -> Range<usize> {
        self.free_count - self.parameter_count..self.free_count
    }

    /// Checks that each free variable is an unknown.
    ///
    /// # Errors
    /// [`ParseErrorKind::Parameter`].
    pub fn check_no_parameters(&self) -> Result<(), ParseError> {
        let Some(first) = self.parameters().next() else { return Ok(()) };
        let kind = ParseErrorKind::Parameter(crate::error::quote(&self.variables[first]));
        Err(self.error(kind, self.first_place(first).unwrap_or(0)))
    }

    /// If the text asks for an optimum: the goal, and the index of the objective among the
    /// statements. That is a bare sum, which is no equation and no part of the formula. Whoever
    /// cannot honour this calls [`check_no_objective`](Self::check_no_objective).
    pub fn objective(&self) -> Option<(Goal, usize)> {
        self.goal.map(|(goal, _)| (goal, 0))
    }

    /// Checks that the text asks for no optimum.
    ///
    /// # Errors
    /// [`ParseErrorKind::Optimum`].
    pub fn check_no_objective(&self) -> Result<(), ParseError> {
        match self.goal {
            Some((goal, place)) => {
                Err(self.error(ParseErrorKind::Optimum(goal.to_string()), place))
            }
            None => Ok(()),
        }
    }

    /// Whether the text is a call of `Reduce` or `Resolve`, which asks for a set of real points.
    pub fn asks_for_reals(&self) -> bool {
        self.asks_for_reals
    }

    /// What the text asks, if it is an SMT-LIB script. Its formula is then a [`Formula::Exists`] of
    /// the declared constants, in their order.
    pub fn script(&self) -> Option<Script> {
        self.script
    }

    /// Whether the variable with this index is a Boolean of a script: true where it is positive.
    pub fn is_boolean(&self, variable: usize) -> bool {
        self.booleans.binary_search(&variable).is_ok()
    }

    /// The numbers that the variable with this index ranges over. Intervals and signs are not here,
    /// but among the statements. Whoever cannot honour this calls [`check_real`](Self::check_real).
    pub fn domain(&self, variable: usize) -> Domain {
        self.domains.get(&variable).map_or(Domain::Reals, |&(domain, _)| domain)
    }

    /// Checks that each variable ranges over the real numbers.
    ///
    /// # Errors
    /// [`ParseErrorKind::Domain`].
    pub fn check_real(&self) -> Result<(), ParseError> {
        match self.domains.values().next() {
            Some(&(domain, place)) => Err(self.error(ParseErrorKind::Domain(domain), place)),
            None => Ok(()),
        }
    }

    /// A sentence on each start and option that was dropped, and on each name that could have been
    /// meant as a product. The writer of the text should be shown these.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The statements. There is at least one, unless there is a [`formula`](Self::formula).
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    /// How the statements are joined, and the place of the first word of logic other than `and`.
    /// Without such a word it is `None`, and all statements but an objective hold at once.
    pub fn formula(&self) -> Option<(&Formula, usize)> {
        self.formula.as_ref().map(|(formula, place)| (formula, *place))
    }

    /// The walk through a statement of this tree. It is one sum, from `Open` to `Close`.
    pub fn nodes(&self, statement: &Statement) -> &[Node] {
        &self.nodes[statement.nodes.clone()]
    }

    /// The digits of a [`Step::Number`] as an integer, and the power of ten that scales them.
    pub fn number(&self, index: u32) -> (&BigInt, i64) {
        let (digits, scale) = &self.numbers[index as usize];
        (digits, *scale)
    }

    /// Whether text was dropped, or read by the rules of another program. Its writer should then be
    /// shown the [`reading`](Self::reading).
    pub fn is_interpreted(&self) -> bool {
        self.interpreted
    }

    /// An error at a place of the text.
    pub fn error(&self, kind: ParseErrorKind, place: usize) -> ParseError {
        kind.at(place).locate(&self.text)
    }

    pub(crate) fn into_owned(self) -> Tree<'static> {
        Tree {
            text: Cow::Owned(self.text.into_owned()),
            variables: self.variables,
            free_count: self.free_count,
            parameter_count: self.parameter_count,
            goal: self.goal,
            unknowns: self.unknowns,
            nodes: self.nodes,
            numbers: self.numbers,
            statements: self.statements,
            formula: self.formula,
            interpreted: self.interpreted,
            domains: self.domains,
            notes: self.notes,
            asks_for_reals: self.asks_for_reals,
            script: self.script,
            booleans: self.booleans,
            shows_numerals: self.shows_numerals,
        }
    }
}

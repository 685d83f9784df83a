//! Options of the parser.

use std::collections::HashSet;
use std::sync::Arc;

use crate::draft::Declared;
use crate::error::quote;
use crate::lexer::Lexer;
use crate::{Goal, Limits, ParseError, ParseErrorKind, Tree};

/// Which end of a list of coefficients has the constant one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CoefficientOrder {
    /// The highest power first, as NumPy's `roots` and MATLAB have it.
    Falling,
    /// The constant first.
    Rising,
}

/// The variables, the parameters and the limits for reading a text.
///
/// ```
/// use syntax::{ParseOptions, Tree};
///
/// let options = ParseOptions::new().with_variables(["t", "a"])?.with_parameter("k", "4/3")?;
/// assert_eq!(Tree::parse("at^2 = k", &options)?.reading(), ["a*t^2 = 4/3"]);
/// # Ok::<(), syntax::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParseOptions {
    pub(crate) parameters: Vec<(String, Arc<Tree<'static>>)>,
    pub(crate) coefficients: Option<CoefficientOrder>,
    pub(crate) variables: Option<Arc<[String]>>,
    /// The parameters that have no value.
    pub(crate) free_parameters: Vec<String>,
    /// The names of a caller's own symbols, each of which is one word.
    pub(crate) known: Vec<String>,
    pub(crate) goal: Option<Goal>,
    pub(crate) limits: Limits,
}

impl ParseOptions {
    /// The default limits, and the variables that occur, in natural order (`x2` before `x10`).
    pub fn new() -> Self {
        Self::default()
    }

    /// Declares the variables and their order. Every word must then be one of them, or a product
    /// of them in just one way.
    ///
    /// # Errors
    /// If one is not a name, or is listed twice. The place is that in the names joined by commas.
    pub fn with_variables(
        mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, ParseError> {
        self.variables = Some(normal_names(names)?.into());
        Ok(self)
    }

    /// Declares the [parameters](Tree::parameters) that have no value, and their order. Each must
    /// occur in the text, and be neither among the variables nor given a value.
    ///
    /// # Errors
    /// As for [`with_variables`](Self::with_variables).
    pub fn with_parameters(
        mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, ParseError> {
        self.free_parameters = normal_names(names)?;
        Ok(self)
    }

    /// Reads the first statement as the [objective](Tree::objective), and the others as its
    /// constraints. The text may ask for the same goal in its own words.
    #[must_use]
    pub fn with_goal(mut self, goal: Goal) -> Self {
        self.goal = Some(goal);
        self
    }

    /// Lets `name` stand for a constant, which may use earlier parameters.
    ///
    /// # Errors
    /// If `name` is not a name or has a value already, or `value` is not one constant.
    pub fn with_parameter(mut self, name: &str, value: &str) -> Result<Self, ParseError> {
        let fail = |kind: ParseErrorKind| Err(kind.at(0).locate(name));
        let Some(normal) = normal_name(name) else {
            return fail(ParseErrorKind::InvalidVariable(quote(name)));
        };
        if self.parameters.iter().any(|(known, _)| *known == normal) {
            return fail(ParseErrorKind::DuplicateVariable(quote(name)));
        }
        let tree = Tree::parse(value, &self.following(&[]))?;
        tree.check_no_objective()?;
        if let Some((_, place)) = tree.formula() {
            return Err(tree.error(ParseErrorKind::Connective, place));
        }
        match &tree.statements[..] {
            [one] if one.relation.is_none() => {
                self.parameters.push((normal, Arc::new(tree.into_owned())))
            }
            [one] => {
                return Err(tree.error(
                    ParseErrorKind::ExpectedOperator,
                    one.relation.map_or(0, |(_, place)| place),
                ));
            }
            all => return Err(tree.error(ParseErrorKind::SecondEquation, all[1].place)),
        }
        Ok(self)
    }

    /// Reads the text as a list of numbers: the coefficients of one polynomial, in the one declared
    /// variable or else in `x`.
    #[must_use]
    pub fn with_coefficients(mut self, order: CoefficientOrder) -> Self {
        self.coefficients = Some(order);
        self
    }

    /// These options for a further text on the `variables` of an earlier one, such as a condition.
    /// Its parameters must be among them, and its goal is dropped.
    #[must_use]
    pub fn following(&self, variables: &[String]) -> Self {
        Self {
            variables: Some(variables.into()),
            coefficients: None,
            free_parameters: Vec::new(),
            goal: None,
            ..self.clone()
        }
    }

    /// Replaces the limits.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}

/// Distinct names, as the lexer spells them.
fn normal_names(
    names: impl IntoIterator<Item = impl AsRef<str>>,
) -> Result<Vec<String>, ParseError> {
    let written: Vec<String> = names.into_iter().map(|name| name.as_ref().into()).collect();
    let (mut variables, mut seen, mut offset) = (Vec::new(), HashSet::new(), 0);
    for name in &written {
        let fail = |kind: ParseErrorKind| Err(kind.at(offset).locate(&written.join(",")));
        let Some(variable) = normal_name(name) else {
            return fail(ParseErrorKind::InvalidVariable(quote(name)));
        };
        if !seen.insert(variable.clone()) {
            return fail(ParseErrorKind::DuplicateVariable(quote(name)));
        }
        variables.push(variable);
        offset += name.len() + 1;
    }
    Ok(variables)
}

/// `name` as the lexer spells it, if it is one word.
pub(crate) fn normal_name(name: &str) -> Option<String> {
    let (limits, declared) = (Limits::new(), [name.trim().replace(r"\pi", "π")]);
    let declarations = Declared::default();
    let mut lexer = Lexer::new(&limits, &declared, &declarations);
    let tokens = lexer.read(name, 0..name.len()).ok()?;
    lexer.words.pop().filter(|_| tokens.len() == 1).map(|word| word.name.into_owned())
}

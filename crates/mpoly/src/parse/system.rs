//! Systems of equations with named variables.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use syntax::{Limits, ParseError, ParseErrorKind, ParseOptions, Relation, Tree};

use crate::MPoly;
use crate::expand::{Expanded, expand};

/// Polynomial equations, and the names of their variables.
///
/// ```
/// let system: mpoly::System = "x² + y² = 4; xy = 1/2".parse()?;
/// assert_eq!(system.variables(), ["x", "y"]);
/// assert_eq!(system.to_string(), "x^2 + y^2 - 4, 2*x*y - 1");
/// # Ok::<(), mpoly::ParseError>(())
/// ```
///
/// # Syntax
///
/// | | |
/// |---|---|
/// | numbers, all exact | `3`, `3/4`, `3//4`, `0.1`, `1.5e-3`, `\frac{3}{4}` |
/// | names | `x`, `alpha`, `x2`, `x_1`, `x[1]`, `θ`, `\theta` |
/// | products | `x*y`, `2xy`, `2x y`, `x(x+1)`, `x·y`, `x \cdot y` |
/// | powers | `x^2`, `x**2`, `x²`, `x^{2}` |
/// | equations | `f`, `f = g`, `f == g`, `name := f` |
/// | systems | one equation a line, `f, g`, `f; g`, `[f, g]`, `{f, g}`, files of msolve and PHCpack |
///
/// `#` starts a comment. A line continues if it ends in an operator or leaves a bracket open; in a
/// text with commas or semicolons, also if the next line starts with an operator. Unless the
/// variables are declared, a run of letters is a product if each is `x`, `y` or `z` or also stands
/// alone, and otherwise one name. What could mean two things, such as `1/2x`, is an error.
///
/// The notations of other programs are read too: their calls, labels, declarations and comments.
/// Roots, quotients of variables and inequalities are not; those are for `problem::Problem`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct System {
    variables: Arc<[String]>,
    equations: Vec<MPoly>,
}

impl System {
    /// Reads and expands `text`. Input that is already expanded costs about one pass.
    ///
    /// # Errors
    /// If the text is not one or more polynomial equations, is ambiguous, or passes a limit.
    pub fn parse(text: &str, options: &ParseOptions) -> Result<Self, ParseError> {
        Self::expand(&Tree::parse(text, options)?, options)
    }

    /// Reads several texts, such as a command's arguments, as one system. No equation continues
    /// from one into the next.
    ///
    /// # Errors
    /// As for [`parse`](Self::parse); lines are counted as if each text started a new one.
    pub fn parse_all(
        texts: &[impl AsRef<str>],
        options: &ParseOptions,
    ) -> Result<Self, ParseError> {
        Self::expand(&Tree::parse_all(texts, options)?, options)
    }

    /// The names: variable `i` of each equation is `variables()[i]`.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Each equation's left side minus its right side, times a positive integer that clears the
    /// denominators. There is at least one.
    pub fn equations(&self) -> &[MPoly] {
        &self.equations
    }

    fn expand(tree: &Tree<'_>, options: &ParseOptions) -> Result<Self, ParseError> {
        let equations = equations(tree, options.limits())?.into_iter().map(|side| side.numerator);
        Ok(Self { variables: tree.variables().into(), equations: equations.collect() })
    }
}

/// Each statement, if all are polynomial equations.
pub(super) fn equations(tree: &Tree<'_>, limits: &Limits) -> Result<Vec<Expanded>, ParseError> {
    tree.check_no_objective()?;
    let mut relations = tree.statements().iter().filter_map(|statement| statement.relation());
    match relations.find(|(relation, _)| *relation != Relation::Equal) {
        Some((_, place)) => Err(tree.error(ParseErrorKind::Inequality, place)),
        None => expand(tree, limits, None),
    }
}

impl FromStr for System {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text, &ParseOptions::new())
    }
}

/// The polynomials, separated by commas. With the same variables declared, they parse back.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.equations.iter().enumerate().try_for_each(|(index, equation)| {
            let separator = if index == 0 { "" } else { ", " };
            write!(f, "{separator}{}", equation.display(&self.variables))
        })
    }
}

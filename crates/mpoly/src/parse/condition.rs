//! Sign conditions on polynomials.

use syntax::{Limits, ParseError, ParseErrorKind, ParseOptions, Relation, Tree};

use crate::MPoly;
use crate::expand::expand;

/// A polynomial and how it must compare with zero.
///
/// ```
/// use mpoly::{Condition, Limits, Relation, System};
///
/// let system: System = "x^2 + y^2 = 4".parse()?;
/// let condition = Condition::parse("x > y/2", system.variables(), &Limits::new())?;
/// assert_eq!(condition.polynomial().display(system.variables()).to_string(), "2*x - y");
/// assert_eq!(condition.relation(), Relation::Greater);
/// # Ok::<(), mpoly::ParseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    polynomial: MPoly,
    relation: Relation,
}

impl Condition {
    /// The condition that `polynomial` stands in `relation` to zero.
    pub fn new(polynomial: MPoly, relation: Relation) -> Self {
        Self { polynomial, relation }
    }

    /// Reads two polynomials in `variables`, written as for a [`System`](super::System), with one
    /// of `<`, `<=`, `>`, `>=`, `=` and `!=` between them.
    ///
    /// # Errors
    /// If the text is not exactly one such comparison, is ambiguous, or passes a limit.
    pub fn parse(text: &str, variables: &[String], limits: &Limits) -> Result<Self, ParseError> {
        let options = ParseOptions::new().with_limits(*limits);
        if variables.iter().any(String::is_empty) {
            // An empty name is the one that would spell nothing.
            options.clone().with_variables([""])?;
        }
        let tree = Tree::parse(text, &options.following(variables))?;
        tree.check_no_objective()?;
        if let Some(second) = tree.statements().get(1) {
            return Err(tree.error(ParseErrorKind::SecondRelation, second.place()));
        }
        let polynomial = expand(&tree, limits, None)?.swap_remove(0).numerator;
        match tree.statements()[0].relation() {
            Some((relation, _)) => Ok(Self { polynomial, relation }),
            None => Err(tree.error(ParseErrorKind::ExpectedRelation, text.len())),
        }
    }

    /// The left side minus the right side, times a positive integer that clears the denominators.
    pub fn polynomial(&self) -> &MPoly {
        &self.polynomial
    }

    /// The [`polynomial`](Self::polynomial) itself.
    pub fn into_polynomial(self) -> MPoly {
        self.polynomial
    }

    /// How the polynomial must compare with zero.
    pub fn relation(&self) -> Relation {
        self.relation
    }
}

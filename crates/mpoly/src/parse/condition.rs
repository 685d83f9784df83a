//! Sign conditions on polynomials.

use std::fmt;

use num_bigint::Sign;

use super::error::Fault;
use super::expression::Parser;
use super::layout::Layout;
use super::lexer::Lexer;
use super::names::Names;
use super::program::Program;
use super::{Limits, ParseError, ParseErrorKind};
use crate::MPoly;

/// How a value compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `>=`
    GreaterOrEqual,
    /// `>`
    Greater,
}

impl Relation {
    /// Whether a value of this sign stands in the relation to zero.
    pub fn holds(self, sign: Sign) -> bool {
        match self {
            Self::Less => sign == Sign::Minus,
            Self::LessOrEqual => sign != Sign::Plus,
            Self::Equal => sign == Sign::NoSign,
            Self::NotEqual => sign != Sign::NoSign,
            Self::GreaterOrEqual => sign != Sign::Minus,
            Self::Greater => sign == Sign::Plus,
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::GreaterOrEqual => ">=",
            Self::Greater => ">",
        })
    }
}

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
        Self::read(text, variables, limits).map_err(|fault| fault.locate(text))
    }

    /// The left side minus the right side, times a positive integer that clears the denominators.
    pub fn polynomial(&self) -> &MPoly {
        &self.polynomial
    }

    /// How the polynomial must compare with zero.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    fn read(text: &str, variables: &[String], limits: &Limits) -> Result<Self, Fault> {
        if variables.iter().any(String::is_empty) {
            return Err(ParseErrorKind::InvalidVariable(String::new()).at(0));
        }
        let mut lexer = Lexer::new(limits);
        lexer.read(text, 0..text.len())?;
        let mut layout = Layout::default();
        layout.add(text, &lexer.tokens)?;
        let statement = match layout.statements[..] {
            [] => return Err(ParseErrorKind::Empty.at(0)),
            [statement] => statement,
            [_, second, ..] => return Err(ParseErrorKind::SecondRelation.at(second[0].start())),
        };
        let names = Names::resolve(&lexer.words, &layout, Some(variables.into()), limits)?;
        let write =
            |program: &mut Program<'_>| Parser::statement(text, statement, &names, limits, program);
        let (program, relation) = Program::build(limits, write)?;
        let (relation, _) =
            relation.ok_or_else(|| ParseErrorKind::ExpectedRelation.at(text.len()))?;
        Ok(Self { polynomial: program.finish().pop().unwrap_or_default(), relation })
    }
}

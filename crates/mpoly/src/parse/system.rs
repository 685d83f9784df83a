//! Systems of equations with named variables.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use smallvec::SmallVec;

use super::error::{Fault, quote};
use super::expression::Parser;
use super::layout::Layout;
use super::lexer::Lexer;
use super::names::Names;
use super::program::Program;
use super::token::{Kind, Token};
use super::{ParseError, ParseErrorKind, ParseOptions, Relation};
use crate::MPoly;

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
/// | systems | one equation a line, `f, g`, `f; g`, `[f, g]`, `{f, g}`, an msolve input file |
///
/// `#` starts a comment. A line continues if it ends in an operator or leaves a bracket open; in a
/// text with commas or semicolons, also if the next line starts with an operator. Unless the
/// variables are declared, a run of letters is a product if each is `x`, `y` or `z` or also stands
/// alone, and otherwise one name. What could mean two things, such as `1/2x`, is an error.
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
        Self::read(text, std::slice::from_ref(&(0..text.len())), options)
            .map_err(|fault| fault.locate(text))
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
        let (mut joined, mut parts) = (String::new(), Vec::new());
        for text in texts.iter().map(AsRef::as_ref) {
            parts.push(joined.len()..joined.len() + text.len());
            joined.extend([text, "\n"]);
        }
        Self::read(&joined, &parts, options).map_err(|fault| fault.locate(&joined))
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

    fn read(text: &str, parts: &[Range<usize>], options: &ParseOptions) -> Result<Self, Fault> {
        Ok(Self::read_exactly(text, parts, options)?.0)
    }

    /// The system, and the denominator that was cleared from each equation.
    pub(super) fn read_exactly(
        text: &str,
        parts: &[Range<usize>],
        options: &ParseOptions,
    ) -> Result<(Self, Vec<crate::BigInt>), Fault> {
        let limits = &options.limits;
        let mut lexer = Lexer::new(limits);
        let parts = parts.iter().map(|part| lexer.read(text, part.clone()));
        let parts = parts.collect::<Result<SmallVec<[_; 2]>, _>>()?;
        let mut layout = Layout::default();
        match &parts[..] {
            [_] => layout.add_file(text, &lexer.tokens)?,
            _ => parts.into_iter().try_for_each(|part| layout.add(text, &lexer.tokens[part]))?,
        }
        if layout.statements.is_empty() {
            return Err(ParseErrorKind::Empty.at(0));
        }
        let declared = match (&options.variables, layout.header) {
            (None, Some(header)) => Some(listed_variables(header, &lexer)?),
            (variables, _) => variables.clone(),
        };
        let names = Names::resolve(&lexer.words, &layout, declared, limits)?;
        let (program, ()) = Program::build(limits, |program| {
            layout.statements.iter().try_for_each(|statement| {
                match Parser::statement(text, statement, &names, limits, program)? {
                    None | Some((Relation::Equal, _)) => Ok(()),
                    Some((_, offset)) => Err(ParseErrorKind::Inequality.at(offset)),
                }
            })
        })?;
        let denominators = program.denominators();
        Ok((Self { variables: names.variables, equations: program.finish() }, denominators))
    }
}

fn listed_variables(header: &[Token], lexer: &Lexer) -> Result<Arc<[String]>, Fault> {
    let mut variables = Vec::new();
    for token in header {
        let Kind::Word(index) = token.kind else { continue };
        let name = &lexer.words[index as usize];
        // Words are numbered as they first occur, and the header comes first.
        if index as usize != variables.len() {
            return Err(ParseErrorKind::DuplicateVariable(quote(name)).at(token.start()));
        }
        variables.push(name.to_string());
    }
    Ok(variables.into())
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

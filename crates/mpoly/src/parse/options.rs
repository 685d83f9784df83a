//! Options of the parser.

use std::collections::HashSet;
use std::sync::Arc;

use super::error::quote;
use super::lexer::Lexer;
use super::{Limits, ParseError, ParseErrorKind};

/// The variables and the limits for [`System::parse`](super::System::parse).
///
/// ```
/// use mpoly::{ParseOptions, System};
///
/// let options = ParseOptions::new().with_variables(["t", "a"])?;
/// let system = System::parse("at^2 = 1", &options)?;
/// assert_eq!(system.to_string(), "t^2*a - 1");
/// # Ok::<(), mpoly::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParseOptions {
    pub(super) variables: Option<Arc<[String]>>,
    pub(super) limits: Limits,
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
        self.variables = Some(variables.into());
        Ok(self)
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

/// `name` as the lexer spells it, if it is one word.
fn normal_name(name: &str) -> Option<String> {
    let limits = Limits::new();
    let mut lexer = Lexer::new(&limits);
    let tokens = lexer.read(name, 0..name.len()).ok()?;
    lexer.words.pop().filter(|_| tokens.len() == 1).map(String::from)
}

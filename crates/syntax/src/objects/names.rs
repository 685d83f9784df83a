//! The names of a caller's symbols, and how a text spells them.

use std::sync::Arc;

use super::write::{ObjectWriter, refusal};
use super::{Inputs, Value};
use crate::error::quote;
use crate::options::normal_name;
use crate::{ParseError, ParseErrorKind, ParseOptions, Tree};

/// The symbols and the values of one call.
pub(super) struct Scope<'a> {
    /// Each symbol's name, and its spelling if a text can hold it.
    symbols: Vec<(&'a str, Option<String>)>,
    /// Each parameter's own name and its value.
    pub(super) values: Vec<(String, Arc<Tree<'static>>)>,
    /// For texts: the symbols are known, and the parameters have their values.
    pub(super) options: ParseOptions,
}

impl<'a> Scope<'a> {
    pub(super) fn new(inputs: &'a Inputs) -> Result<Self, ParseError> {
        let symbols =
            Vec::from_iter(inputs.symbols.iter().map(|name| (&**name, normal_name(name))));
        let known = symbols.iter().filter_map(|(_, spelling)| spelling.clone()).collect();
        let options = ParseOptions { known, ..ParseOptions::new() };
        let mut scope = Self { symbols, values: Vec::new(), options };
        for (name, value) in &inputs.values {
            let (name, value) = (scope.resolve(name)?, scope.constant(value)?);
            if scope.has_value(&name) {
                return Err(refusal(ParseErrorKind::DuplicateVariable(quote(&name)), &name));
            }
            let spelled = scope.spelling(&name).map(|spelling| (spelling, Arc::clone(&value)));
            scope.options.parameters.extend(spelled);
            scope.values.push((name, value));
        }
        Ok(scope)
    }

    pub(super) fn has_value(&self, name: &str) -> bool {
        self.values.iter().any(|(own, _)| own == name)
    }

    /// The variable that a caller means by `name`: a symbol, or else a word of a text.
    pub(super) fn resolve(&self, name: &str) -> Result<String, ParseError> {
        if self.symbols.iter().any(|(own, _)| *own == name) {
            return Ok(name.into());
        }
        let invalid = || refusal(ParseErrorKind::InvalidVariable(quote(name)), name);
        self.meaning(&normal_name(name).ok_or_else(invalid)?)
    }

    /// The variable that a word of a text is. `x_{1}` and `x_1` are one word, and may be two symbols.
    pub(super) fn meaning(&self, word: &str) -> Result<String, ParseError> {
        let mut own = self.symbols.iter().filter(|(_, spelling)| spelling.as_deref() == Some(word));
        match [own.next(), own.next()].map(|symbol| symbol.map(|(name, _)| *name)) {
            [Some(first), Some(second)] => {
                let [first, second] = [first, second].map(|name| format!("`{}`", quote(name)));
                Err(refusal(ParseErrorKind::ambiguous(word, first, second), word))
            }
            [symbol, _] => Ok(symbol.unwrap_or(word).into()),
        }
    }

    /// How a text writes a variable, if it can.
    pub(super) fn spelling(&self, variable: &str) -> Option<String> {
        let symbol = self.symbols.iter().find(|(own, _)| *own == variable);
        symbol.map_or_else(|| Some(variable.into()), |(_, spelling)| spelling.clone())
    }

    fn constant(&self, value: &Value) -> Result<Arc<Tree<'static>>, ParseError> {
        match value {
            Value::Text(text) => {
                let is_taken =
                    |name: &String| self.options.parameters.iter().any(|(own, _)| own == name);
                let spare = (0..).map(|k| format!("p{k}")).find(|name| !is_taken(name));
                let mut read = self
                    .options
                    .clone()
                    .with_parameter(&spare.expect("names have no end"), text)?;
                Ok(read.parameters.pop().expect("it was just added").1)
            }
            Value::Term(term) => {
                let mut tree = Tree::empty();
                ObjectWriter::new(&mut tree, self).statement(term, None)?;
                Ok(tree.into())
            }
        }
    }
}

//! Statements that set another program up: imports, rings and symbols.

use super::{Draft, words};
use crate::ParseErrorKind;
use crate::error::Fault;
use crate::notation::{
    ASSUMPTIONS, COMMANDS, CONSTRUCTORS, DECLARATIONS, FINITE_FIELDS, MODULES, PREAMBLES, is_among,
};

/// Longer statements are mathematics.
const MAX_LENGTH: usize = 1 << 14;

impl Draft<'_> {
    pub(super) fn drop_declarations(&mut self, reserved: &[String]) -> Result<(), Fault> {
        let (mut dropped, mut known, mut letters) = (Vec::new(), Vec::new(), Vec::new());
        for (start, statement) in self.statements() {
            // Each kind has two letters in a row, or a dot or `@` before a name.
            let wordy = |pair: &[u8]| {
                pair.iter().all(u8::is_ascii_alphabetic) && !b"xyz".contains(&pair[0])
            };
            if statement.len() > MAX_LENGTH || !statement.as_bytes().windows(2).any(wordy) {
                continue;
            }
            // A declared variable starts an equation, whatever its name means elsewhere.
            let is_reserved = |word: &str| reserved.iter().any(|name| name == word);
            if let Some(names) = declared_by(statement) {
                check_real(statement).map_err(|kind| kind.at(start))?;
                known.extend(words(names).map(String::from));
                letters.extend(ring_letters(statement));
            } else if !is_preamble(statement) || words(statement).next().is_some_and(is_reserved) {
                continue;
            }
            dropped.push(start..start + statement.len());
        }
        self.known.extend(known);
        self.ring_letters.extend(letters);
        self.drop_all(dropped);
        Ok(())
    }
}

fn is_preamble(statement: &str) -> bool {
    // `from x` and `clear x` could be products, but not with these signs.
    let is_formula = statement.contains(['^', '+'])
        || statement.contains(" - ")
        || (statement.contains('=') && !statement.contains("sep="));
    let starts = PREAMBLES.iter().any(|start| statement.starts_with(start));
    let is_query = statement.contains(".variety(") && !statement.contains("deal(");
    (starts && !is_formula) || is_query || is_among(statement.trim_end_matches(':'), COMMANDS)
}

/// The part of a declaration that names its variables.
fn declared_by(statement: &str) -> Option<&str> {
    if let Some(start) = DECLARATIONS.iter().find(|start| statement.starts_with(*start)) {
        let names = &statement[start.len()..];
        let is_list = !names.contains(['=', '^', '+', '-', '*', '<', '>']);
        let is_ring =
            *start == "ring " && names.starts_with(char::is_alphabetic) && names.contains(',');
        return (is_list || is_ring).then_some(names);
    }
    let value = statement.split_once('=').map_or(statement, |(_, value)| value.trim_start());
    let constructs = |text: &str| {
        let module = text.split_once('.').filter(|(module, _)| is_among(module, MODULES));
        let text = module.map_or(text, |(_, name)| name);
        CONSTRUCTORS.iter().any(|start| text.starts_with(start)) && !text.contains(['^', '*', '+'])
    };
    (constructs(statement) || constructs(value)).then_some(statement)
}

/// Refuses a declaration whose loss would change the answer.
fn check_real(statement: &str) -> Result<(), ParseErrorKind> {
    let field =
        statement.strip_prefix("ring ").and_then(|ring| words(ring.split_once('=')?.1).next());
    let finite = field.is_some_and(|field| !is_among(field, "0 QQ real complex"));
    if finite || FINITE_FIELDS.iter().any(|sign| statement.contains(sign)) {
        return Err(ParseErrorKind::Characteristic);
    }
    match words(statement).find(|word| is_among(word, ASSUMPTIONS)) {
        Some(word) => Err(ParseErrorKind::Assumption(word.into())),
        None => Ok(()),
    }
}

/// The variables of a Singular ring, if each is one letter.
fn ring_letters(statement: &str) -> Vec<char> {
    let names =
        statement.strip_prefix("ring ").and_then(|ring| ring.split_once(',')).map(|parts| parts.1);
    let names = names.map(|names| {
        names.split_once(')').or(names.split_once(',')).map_or(names, |parts| parts.0)
    });
    let letter = |name: &str| name.chars().next().filter(|c| name.len() == 1 && c.is_alphabetic());
    // A ring with a longer name has no short monomials.
    names.and_then(|names| words(names).map(letter).collect()).unwrap_or_default()
}

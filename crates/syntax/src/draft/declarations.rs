//! Statements that set another program up: imports, rings and symbols.

use super::programs::only_prints;
use super::{Draft, assumptions, words};
use crate::ParseErrorKind;
use crate::error::Fault;
use crate::notation::{
    COMMANDS, DECLARATIONS, FINITE_FIELDS, MODULES, PREAMBLES, PRECISIONS, RING_MAKERS, SUBMODULES,
    SYMBOL_MAKERS, is_among, set,
};
use crate::restriction::{Restriction, Subjects};
use crate::scan::find_pair;

/// Longer statements are mathematics.
const MAX_LENGTH: usize = 1 << 14;

type Checked<T> = Result<T, ParseErrorKind>;

/// What the declarations of a text say.
#[derive(Default)]
pub(crate) struct Declared {
    /// The names that they mention. They need not all occur.
    pub(crate) known: Vec<String>,
    /// The variables of a Singular ring, whose monomials may be written as `x2y`.
    pub(crate) ring_letters: Vec<char>,
    /// The names that modules are imported under.
    pub(crate) aliases: Vec<String>,
    pub(crate) restrictions: Vec<Restriction>,
}

impl Draft<'_> {
    pub(super) fn drop_declarations(&mut self, reserved: &[String]) -> Result<(), Fault> {
        let (mut dropped, mut declared) = (Vec::new(), Declared::default());
        for (start, statement) in self.statements() {
            // Each kind has two letters in a row, or a dot or `@` before a name.
            let wordy = |byte: u8, next: u8| {
                let is_letter = |byte: u8| (byte | 0x20).wrapping_sub(b'a') < 26;
                is_letter(byte) & is_letter(next) & (byte < b'x')
            };
            if statement.len() > MAX_LENGTH || find_pair(statement.as_bytes(), wordy).is_none() {
                continue;
            }
            // A declared variable starts an equation, whatever its name means elsewhere.
            let is_reserved = |word: &str| reserved.iter().any(|name| name == word);
            let is_idle = || {
                (declared.is_preamble(statement) || only_prints(statement))
                    && !words(statement).next().is_some_and(is_reserved)
            };
            if is_idle() || declared.read(statement, start).map_err(|kind| kind.at(start))? {
                declared.aliases.extend(aliases(statement).map(String::from));
                dropped.push(start..start + statement.len());
            }
        }
        self.declared = declared;
        self.drop_all(dropped);
        Ok(())
    }
}

impl Declared {
    /// Whether `name` before a dot says where a function or a constant is from.
    pub(crate) fn is_module(&self, name: &str) -> bool {
        is_among(name, MODULES) || self.aliases.iter().any(|alias| alias == name)
    }

    fn unqualified<'a>(&self, mut text: &'a str) -> &'a str {
        while let Some((module, member)) = text.split_once('.')
            && (self.is_module(module) || is_among(module, SUBMODULES))
        {
            text = member;
        }
        text
    }

    fn is_preamble(&self, statement: &str) -> bool {
        // `from x` and `clear x` could be products, but not with these signs.
        let is_formula = |text: &str| {
            text.contains(['^', '+'])
                || text.contains(" - ")
                || (text.split('(').next().is_some_and(|head| head.contains('='))
                    && !text.starts_with("sep="))
        };
        let starts = |text: &str| {
            let text = self.unqualified(text.trim_start());
            PREAMBLES.iter().any(|start| text.starts_with(start)) && !is_formula(text)
        };
        let assignment = statement.split_once(['=', ':']);
        let sets_up = |(name, value): (&str, &str)| {
            let is_number = value.trim_matches(['=', ':', ' ']).parse::<u32>().is_ok();
            (is_number && is_among(name.trim_end(), PRECISIONS))
                || (value.trim_start().starts_with("optim") && starts(value))
        };
        let is_command = |part: &str| is_among(part.trim().trim_end_matches(':'), COMMANDS);
        starts(statement) || assignment.is_some_and(sets_up) || statement.split(',').all(is_command)
    }

    /// Takes in the statement at `place`, and returns whether it is a declaration.
    fn read(&mut self, statement: &str, place: usize) -> Checked<bool> {
        let (targets, value) = match statement.split_once('=') {
            Some((targets, value)) if !targets.contains(['\'', '"']) => {
                (targets, value.trim_start())
            }
            _ => ("", statement),
        };
        let listed = DECLARATIONS.iter().find_map(|start| statement.strip_prefix(start));
        let is_singular = statement
            .strip_prefix("ring ")
            .is_some_and(|ring| ring.starts_with(char::is_alphabetic) && ring.contains(','));
        let makes_ring = |text: &str| {
            RING_MAKERS.iter().any(|start| self.unqualified(text).starts_with(start))
                && !text.contains(['^', '*', '+'])
        };
        if is_singular || makes_ring(statement) || makes_ring(value) {
            check_characteristic(statement)?;
            self.known.extend(words(statement).map(String::from));
            self.ring_letters.extend(ring_letters(statement));
        } else if let Some(list) = listed.filter(|list| !list.contains(|c| "=^+-*<>".contains(c))) {
            self.declare(assumptions::of_list(list, place)?);
        } else if let Some(calls) = self.symbol_calls(value) {
            let targets = Vec::from_iter(words(targets));
            for (index, &call) in calls.iter().enumerate() {
                let own =
                    if calls.len() == 1 { Some(&targets[..]) } else { targets.get(index..=index) };
                self.declare(vec![assumptions::of_symbols(own.unwrap_or(&[]), call, place)?]);
            }
        } else if let Some((ideal, field)) = statement.split_once(".variety(") {
            if ideal.contains("deal(") {
                return Ok(false);
            }
            for rules in words(field).filter_map(|word| set(word, place)) {
                self.restrictions.push(Restriction {
                    subjects: Subjects::All,
                    rules: rules?,
                    place,
                });
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// If `text` is one or more calls that make symbols: the arguments and the set of each.
    fn symbol_calls<'a>(&self, text: &'a str) -> Option<Vec<(&'a str, &'static str)>> {
        let call = |piece: &'a str| {
            let (name, arguments) = piece.trim_start_matches([',', ' ']).split_once('(')?;
            let name = self.unqualified(name);
            let (_, domain) = SYMBOL_MAKERS.iter().find(|(makers, _)| is_among(name, makers))?;
            let is_string = arguments.contains(['\'', '"']) || is_among(name, "symbols Symbol var");
            let is_named = words(arguments).next()?.starts_with(|c: char| !c.is_ascii_digit());
            (is_string && is_named && !arguments.contains(['^', '*', '+', '-', '/']))
                .then_some((arguments, *domain))
        };
        let calls: Option<Vec<_>> = text.split_inclusive("),").map(call).collect();
        calls.filter(|calls| !calls.is_empty())
    }

    /// A name that is declared again loses what was assumed of it before.
    fn declare(&mut self, restrictions: Vec<Restriction>) {
        for new in &restrictions {
            let Subjects::Declared(names) = &new.subjects else { continue };
            for old in &mut self.restrictions {
                context::checkpoint();
                if let Subjects::Declared(earlier) = &mut old.subjects {
                    earlier.retain(|name| !names.contains(name));
                }
            }
            self.known.extend_from_slice(names);
        }
        self.restrictions.extend(restrictions);
    }
}

/// The `sp` of `import sympy as sp`.
fn aliases(statement: &str) -> impl Iterator<Item = &str> {
    let imports = statement.strip_prefix("import ").unwrap_or("");
    imports.split(',').filter_map(|import| Some(import.split_once(" as ")?.1.trim()))
}

/// Refuses a ring over a finite field.
fn check_characteristic(statement: &str) -> Checked<()> {
    let field =
        statement.strip_prefix("ring ").and_then(|ring| words(ring.split_once('=')?.1).next());
    let finite = field.is_some_and(|field| !is_among(field, "0 QQ real complex"));
    if finite || FINITE_FIELDS.iter().any(|sign| statement.contains(sign)) {
        return Err(ParseErrorKind::Characteristic);
    }
    Ok(())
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

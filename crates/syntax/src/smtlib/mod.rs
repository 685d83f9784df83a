//! SMT-LIB scripts about real numbers and Booleans (The SMT-LIB Standard, version 2.6).
//!
//! Each command is read into `forms`, and `evaluate` resolves its symbols into shared `terms`. At
//! the end, `lower` writes the assertions out as a tree. Only that recurses, and only into
//! connectives that alternate.

mod evaluate;
mod forms;
mod lower;
mod terms;

use evaluate::Evaluator;
use forms::{Forms, without_blanks};

use crate::error::{Fault, quote};
use crate::notation::is_among;
use crate::{ParseErrorKind, ParseOptions, Tree};

type Checked<T = ()> = Result<T, Fault>;

/// The commands that a script is known by, when it starts with one.
const OPENINGS: &str = "set-logic set-info set-option declare-fun declare-const define-fun \
    define-const declare-sort define-sort declare-datatype declare-datatypes define-fun-rec \
    assert check-sat push";
const LOGICS: &str = "QF_NRA NRA QF_LRA LRA QF_RDL ALL";

/// What an SMT-LIB script asks beyond whether its assertions can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Script {
    wants_model: bool,
}

impl Script {
    /// Whether it has `get-model` or `get-value`.
    pub fn wants_model(&self) -> bool {
        self.wants_model
    }
}

pub(crate) fn is_script(text: &str) -> bool {
    let Some(inside) = without_blanks(text).strip_prefix('(') else { return false };
    let inside = without_blanks(inside);
    let (word, rest) = inside.split_at(inside.find(forms::ends_symbol).unwrap_or(inside.len()));
    // `(push + 1)` is a sum.
    is_among(word, OPENINGS)
        && (word.contains('-') || !rest.trim_start().starts_with(|c| "+-*/^=<>),".contains(c)))
}

/// The tree of a script, but for its text.
pub(crate) fn read(text: &str, options: &ParseOptions) -> Checked<Tree<'static>> {
    if !options.parameters.is_empty() || options.variables.iter().any(|all| !all.is_empty()) {
        return Err(unread("a variable or a parameter that is given outside it", 0));
    }
    if options.goal.is_some() || !options.free_parameters.is_empty() {
        return Err(unread("an objective or a parameter that is asked for outside it", 0));
    }
    let forms = Forms::read(text, &options.limits)?;
    let mut evaluator = Evaluator::new(&forms, &options.limits, text.len());
    let (mut assertions, mut is_checked, mut wants_model) = (Vec::new(), false, false);
    for &command in forms.commands() {
        let place = forms.place(command);
        let Some((&head, arguments)) = forms.list(command)?.split_first() else {
            return Err(malformed("a command", place));
        };
        match (forms.symbol(head)?, arguments) {
            ("set-info" | "set-option", [_, ..]) | ("exit", []) => {}
            ("get-model", []) | ("get-value", [_]) => wants_model = true,
            ("set-logic", &[logic]) => match forms.symbol(logic)? {
                name if is_among(name, LOGICS) => {}
                name => return Err(unread(&format!("the logic `{}`", quote(name)), place)),
            },
            ("check-sat", []) if is_checked => return Err(unread("a second `check-sat`", place)),
            ("check-sat", []) => is_checked = true,
            ("assert", _) if is_checked => {
                return Err(unread("an assertion after `check-sat`", place));
            }
            ("assert", &[formula]) => assertions.push(evaluator.formula(formula)?),
            ("declare-const", &[name, sort]) => evaluator.declare(name, sort)?,
            ("declare-fun", &[name, parameters, sort]) if forms.list(parameters)?.is_empty() => {
                evaluator.declare(name, sort)?;
            }
            ("declare-fun", [_, _, _]) => {
                return Err(unread("a declared function with arguments", place));
            }
            ("define-const", &[name, sort, body]) => evaluator.define(name, &[], sort, body)?,
            ("define-fun", &[name, parameters, sort, body]) => {
                evaluator.define(name, forms.list(parameters)?, sort, body)?;
            }
            (
                "set-info" | "set-option" | "set-logic" | "exit" | "get-model" | "get-value"
                | "check-sat" | "assert" | "declare-const" | "declare-fun" | "define-const"
                | "define-fun",
                _,
            ) => return Err(malformed("another number of arguments", place)),
            (name, _) => return Err(unread(&format!("the command `{}`", quote(name)), place)),
        }
    }
    let (terms, constants) = evaluator.finish();
    let tree = lower::sentence(terms, &constants, assertions)?;
    Ok(Tree { script: Some(Script { wants_model }), ..tree })
}

fn malformed(expected: &'static str, place: usize) -> Fault {
    ParseErrorKind::MalformedScript(expected).at(place)
}

fn unread(what: &str, place: usize) -> Fault {
    ParseErrorKind::UnreadScript(what.into()).at(place)
}

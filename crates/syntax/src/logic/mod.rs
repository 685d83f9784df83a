//! The words of logic, from their tokens to a formula whose bound variables are its own.

mod outline;
mod quantifiers;
mod scopes;

use std::ops::Range;

pub(crate) use outline::Outline;
pub(crate) use scopes::{Scopes, renumber};

use crate::error::Fault;
use crate::lexer::Word;
use crate::notation::{CONSTRAINT_WORDS, is_among};
use crate::token::{Call, Frame, Gap, Kind, Separator, Token};

/// These words join statements more loosely than `or`, as a comma does.
const LOOSE_WORDS: &str = "where with given assuming";

/// Gives the tokens of logic their final kinds, and returns the words that quantifiers and calls of
/// `root` bind. `parts` are the ranges of the tokens, and move with them. `is_plain` says
/// whether all tokens are, before and after.
pub(crate) fn prepare(
    text: &str,
    (tokens, parts, is_plain): (&mut Vec<Token>, &mut [Range<usize>], &mut bool),
    words: &[Word<'_>],
    reserved: &[String],
) -> Result<Vec<Token>, Fault> {
    let truth = |word: &Word<'_>| match &*word.name {
        name if reserved.iter().any(|known| known == name) => None,
        "true" | "True" | "TRUE" => Some(true),
        "false" | "False" | "FALSE" => Some(false),
        _ => None,
    };
    let is_concerned = |token: &Token| {
        token.kind.is_logic() || matches!(token.kind, Kind::Arrow | Kind::Call(Call::Root))
    };
    let has_truths = words.iter().any(|word| truth(word).is_some());
    *is_plain &= !has_truths;
    if *is_plain || !(has_truths || tokens.iter().any(is_concerned)) {
        return Ok(Vec::new());
    }
    if has_truths {
        mark_truths(tokens, &Vec::from_iter(words.iter().map(truth)));
    }
    mark_arrows(text, tokens);
    if tokens.iter().any(|token| token.kind.is_logic() && !matches!(token.kind, Kind::Truth(_))) {
        // In a text with `or`, an `and` does not end its statement.
        for token in tokens.iter_mut() {
            if token.kind == Kind::Separator(Separator::And) && !is_loose(text, token) {
                token.kind = Kind::And;
            }
        }
        let mut plain = Vec::with_capacity(tokens.len());
        for part in parts {
            let start = plain.len();
            quantifiers::rewrite(text, &tokens[part.clone()], 0, &mut plain)?;
            *part = start..plain.len();
        }
        *tokens = plain;
    }
    Ok(bound_words(tokens))
}

fn is_loose(text: &str, token: &Token) -> bool {
    let word = token.text(text).to_ascii_lowercase();
    is_among(&word, LOOSE_WORDS) || is_among(&word, CONSTRAINT_WORDS) || word.contains([' ', '.'])
}

/// `true` and `false` are formulas where they stand as one, and are no option of a call.
fn mark_truths(tokens: &mut [Token], truths: &[Option<bool>]) {
    let is_edge = |kind: Kind| {
        kind.is_logic() || matches!(kind, Kind::Separator(_) | Kind::Colon | Kind::Arrow)
    };
    // For each open bracket, whether its later arguments are options.
    let mut open = Vec::new();
    for index in 0..tokens.len() {
        let (token, before) = (tokens[index], index.checked_sub(1).map(|k| tokens[k].kind));
        match token.kind {
            Kind::Open(_) => open
                .push(matches!(before, Some(Kind::Frame(Frame::Solver | Frame::Interval { .. })))),
            Kind::Close(_) => drop(open.pop()),
            Kind::Word(word) => {
                let starts = match before {
                    Some(Kind::Separator(Separator::Comma) | Kind::Arrow) => {
                        open.last() != Some(&true)
                    }
                    Some(kind) if kind.ends_operand() => token.starts_line(),
                    Some(kind) => is_edge(kind) || matches!(kind, Kind::Open(_)),
                    None => true,
                };
                let ends = tokens.get(index + 1).is_none_or(|next| {
                    is_edge(next.kind) || matches!(next.kind, Kind::Close(_)) || next.starts_line()
                });
                if let Some(value) = truths[word as usize].filter(|_| starts && ends) {
                    tokens[index].kind = Kind::Truth(value);
                }
            }
            _ => {}
        }
    }
}

/// `=>` and `→` imply between two comparisons. Elsewhere they make a function or an option, or are
/// a slip for `>=`.
fn mark_arrows(text: &str, tokens: &mut [Token]) {
    for index in 0..tokens.len() {
        let arrow = tokens[index];
        if arrow.kind == Kind::Arrow && matches!(arrow.text(text), "=>" | "→") {
            let before = tokens[..index].iter().rev().map(|token| (token, mirrored(token.kind)));
            let after = tokens[index + 1..].iter().map(|token| (token, token.kind));
            if compares(before) && compares(after) {
                tokens[index].kind = Kind::Implies;
            }
        }
    }
}

fn mirrored(kind: Kind) -> Kind {
    match kind {
        Kind::Open(bracket) => Kind::Close(bracket),
        Kind::Close(bracket) => Kind::Open(bracket),
        _ => kind,
    }
}

/// Whether a comparison comes before the end of the operand that these tokens start.
fn compares<'a>(tokens: impl Iterator<Item = (&'a Token, Kind)>) -> bool {
    let mut depth = 0;
    for (count, (token, kind)) in tokens.enumerate() {
        match kind {
            Kind::Relation(_) | Kind::Truth(_) | Kind::In | Kind::Quantifier { .. } => return true,
            Kind::Arrow | Kind::Implies => return false,
            Kind::Close(_) | Kind::Separator(_) | Kind::Or if depth == 0 => return false,
            _ if depth == 0 && count > 0 && token.starts_line() => return false,
            _ => depth = kind.depth_after(depth),
        }
    }
    false
}

/// The distinct words of binders, and the `x` of each `root(f, x, k)`.
fn bound_words(tokens: &[Token]) -> Vec<Token> {
    let (mut words, mut calls) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Binder { word, .. } => {
                words.push(Token::new(Kind::Word(word), Gap::NONE, token.start(), token.end()));
            }
            Kind::Open(_) => {
                calls.push(index > 0 && tokens[index - 1].kind == Kind::Call(Call::Root));
            }
            Kind::Close(_) if calls.pop() == Some(true) => {
                if let [.., first, name, second, _] = tokens[..index]
                    && first.kind.is_separator()
                    && name.kind.is_word()
                    && second.kind.is_separator()
                {
                    words.push(name);
                }
            }
            _ => {}
        }
    }
    let mut seen = std::collections::HashSet::new();
    words.retain(|token| matches!(token.kind, Kind::Word(word) if seen.insert(word)));
    words
}

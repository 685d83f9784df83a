//! Cutting tokens into statements: separators, continued lines, lists, labels, msolve's header.

use super::ParseErrorKind;
use super::error::{Fault, quote};
use super::token::{Bracket, Kind, Token};

/// The statements of a text. None is empty, and the brackets of each are balanced.
#[derive(Default)]
pub(super) struct Layout<'t> {
    pub(super) statements: Vec<&'t [Token]>,
    /// The words before `:=`.
    pub(super) labels: Vec<Token>,
    /// The variables that an msolve file lists, with the commas between them.
    pub(super) header: Option<&'t [Token]>,
}

impl<'t> Layout<'t> {
    /// Adds the statements of a whole file, which may be in msolve's format.
    pub(super) fn add_file(&mut self, text: &str, tokens: &'t [Token]) -> Result<(), Fault> {
        let Some((header, characteristic, body)) = msolve_parts(tokens) else {
            return self.add(text, tokens);
        };
        if characteristic.kind != Kind::Small(0) {
            return Err(ParseErrorKind::Characteristic.at(characteristic.start()));
        }
        self.header = Some(header);
        self.split(text, body, Lines::Punctuated)
    }

    pub(super) fn add(&mut self, text: &str, tokens: &'t [Token]) -> Result<(), Fault> {
        let punctuated = tokens.iter().any(|token| token.kind == Kind::Separator);
        self.split(text, tokens, if punctuated { Lines::Punctuated } else { Lines::Plain })
    }

    /// Recurses once at most, into a list.
    fn split(&mut self, text: &str, tokens: &'t [Token], lines: Lines) -> Result<(), Fault> {
        let mut start = 0;
        while let Some(first) = tokens.get(start) {
            if first.kind == Kind::Separator {
                start += 1;
                continue;
            }
            if start > 0 && lines == Lines::Plain && needs_left_operand(first.kind) {
                return Err(ParseErrorKind::LeadingOperator.at(first.start()));
            }
            let end = start + statement_length(&tokens[start..], lines)?;
            let statement = self.without_label(&tokens[start..end]);
            match list_items(statement).filter(|_| lines != Lines::List) {
                Some(items) => self.split(text, items, Lines::List)?,
                None => self.statements.push(statement),
            }
            if !statement.iter().any(|token| token.kind.is_word()) {
                let neighbours = [start.checked_sub(1), Some(end)].into_iter().flatten();
                for separator in neighbours.filter_map(|index| tokens.get(index)) {
                    decimal_comma(text, separator).map_or(Ok(()), Err)?;
                }
            }
            start = end;
        }
        Ok(())
    }

    /// Drops `f :=` or `f(x, y) :=`.
    fn without_label(&mut self, statement: &'t [Token]) -> &'t [Token] {
        let in_call = |token: &&Token| {
            let round = [Kind::Open(Bracket::Round), Kind::Close(Bracket::Round)];
            token.kind.is_word() || token.kind == Kind::Separator || round.contains(&token.kind)
        };
        let (label, rest) = statement.split_at(statement.iter().take_while(in_call).count());
        match (label, rest) {
            ([name, arguments @ ..], [sign, body @ ..])
                if name.kind.is_word()
                    && (arguments.is_empty() || bracketed(arguments).is_some())
                    && sign.kind == Kind::Label
                    && !body.is_empty() =>
            {
                self.labels.push(*name);
                body
            }
            _ => statement,
        }
    }
}

/// What a line break between two tokens outside brackets does, unless an operator ends the line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lines {
    /// It ends the statement.
    Plain,
    /// It ends the statement, unless an operator starts the next line.
    Punctuated,
    /// It is an error, unless an operator starts the next line.
    List,
}

fn needs_left_operand(kind: Kind) -> bool {
    kind.is_operator() && !matches!(kind, Kind::Plus | Kind::Minus)
}

fn statement_length(tokens: &[Token], lines: Lines) -> Result<usize, Fault> {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        if depth == 0 && token.kind == Kind::Separator {
            return Ok(index);
        }
        if token.starts_line && depth == 0 && index > 0 && !tokens[index - 1].kind.is_operator() {
            match (lines, token.kind.is_operator()) {
                (Lines::Plain, _) | (Lines::Punctuated, false) => return Ok(index),
                (Lines::List, false) => return Err(ParseErrorKind::ExpectedComma.at(token.start())),
                (_, true) => {}
            }
        }
        depth = token.kind.depth_after(depth);
    }
    Ok(tokens.len())
}

/// If one pair of brackets holds all the tokens: what is inside, and whether it is a list.
fn bracketed(tokens: &[Token]) -> Option<(&[Token], bool)> {
    let [Token { kind: Kind::Open(bracket), .. }, inside @ .., _] = tokens else { return None };
    let (mut depth, mut list) = (1, *bracket != Bracket::Round);
    for token in inside {
        list |= depth == 1 && matches!(token.kind, Kind::Separator | Kind::Relation(_));
        depth = token.kind.depth_after(depth);
        if depth == 0 {
            return None;
        }
    }
    (tokens[tokens.len() - 1].kind == Kind::Close(*bracket)).then_some((inside, list))
}

fn list_items(statement: &[Token]) -> Option<&[Token]> {
    bracketed(statement).and_then(|(inside, list)| list.then_some(inside))
}

/// A line of names, a line with one integer, and the rest.
fn msolve_parts(tokens: &[Token]) -> Option<(&[Token], &Token, &[Token])> {
    let fits = |(index, token): &(usize, &Token)| match index % 2 {
        0 => token.kind.is_word() && token.starts_line == (*index == 0),
        _ => token.kind == Kind::Separator && !token.starts_line,
    };
    let (header, rest) = tokens.split_at(tokens.iter().enumerate().take_while(fits).count());
    let (characteristic, body) = rest.split_first()?;
    let alone = characteristic.starts_line && body.first()?.starts_line;
    (!header.is_empty() && characteristic.kind.is_number() && alone).then_some((
        header,
        characteristic,
        body,
    ))
}

/// The two readings of `token`, if it is a comma with a digit on each side.
pub(super) fn decimal_comma(text: &str, token: &Token) -> Option<Fault> {
    let (before, after) = (&text[..token.start()], &text[token.end()..]);
    let is_digit = |character: char| character.is_ascii_digit();
    let whole = quote(&before[before.trim_end_matches(is_digit).len()..]);
    let part = quote(&after[..after.len() - after.trim_start_matches(is_digit).len()]);
    (token.text(text) == "," && !whole.is_empty() && !part.is_empty()).then(|| {
        let number = format!("the number `{whole}.{part}`");
        let equations = format!("two equations (`{whole}, {part}`)");
        ParseErrorKind::ambiguous(&format!("{whole},{part}"), number, equations).at(token.start())
    })
}

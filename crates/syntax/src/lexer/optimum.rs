//! The words that ask for an optimum, and those that start its constraints.

use super::programs::split_name;
use super::{Lexer, Opening, Read};
use crate::notation::{
    CONJUNCTIONS, CONSTRAINT_WORDS, OBJECTIVE_FILLERS, SET_FILLERS, blackboard, is_among, is_set,
};
use crate::token::{Frame, Gap, Kind, Separator};
use crate::{Goal, ParseErrorKind};

/// Bytes after `on` or `over` that are searched for the end of an interval.
const INTERVAL_GLANCE: usize = 1 << 10;

/// What is within the brackets that start `text`, if that is several items.
fn several_items(text: &str) -> Option<&str> {
    let inside = text.strip_prefix(['(', '[', '{'])?;
    let (mut depth, mut has_comma) = (0usize, false);
    for (offset, byte) in inside.bytes().enumerate() {
        match byte {
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return has_comma.then(|| &inside[..offset]),
            b')' | b']' | b'}' => depth -= 1,
            b',' => has_comma |= depth == 0,
            _ => {}
        }
    }
    None
}

/// Whether `text` starts with a sign that has no space after it.
fn starts_with_tight_sign(text: &str) -> bool {
    text.strip_prefix(['-', '−', '+']).is_some_and(|rest| !rest.starts_with(' '))
}

/// Whether `text` starts with an interval, or with the name of a set.
fn starts_with_set(text: &str) -> bool {
    let near = &text[..text.floor_char_boundary(INTERVAL_GLANCE)];
    if let Some(inside) = several_items(near) {
        return !text.starts_with('{') && !inside.contains(['<', '>', '=', '≤', '≥']);
    }
    let line = near.strip_prefix("the ").unwrap_or(near).lines().next().unwrap_or("");
    let (name, rest) = split_name(line);
    let is_set_letter = blackboard(name).is_some() && !rest.contains(['<', '>', '=', '≤', '≥']);
    is_set(name) || is_set_letter || line.starts_with(r"\mathbb")
}

impl Lexer<'_> {
    /// Whether a statement starts here, outside all brackets.
    fn starts_outer_statement(&self) -> bool {
        self.starts_statement() && self.is_outside_brackets()
    }

    fn is_outside_brackets(&self) -> bool {
        self.open.iter().all(|(opening, _)| matches!(opening, Opening::Wrapper(_) | Opening::Quote))
    }

    /// Whether `max` or `min` asks for an optimum, as in `max: f`, `min -x` and `f -> min`.
    pub(super) fn asks_for_optimum(&self) -> bool {
        let next = self.past_wrapper();
        let is_spaced = next.len() < self.rest().len() && !self.follows_operand();
        if (next.starts_with(':') && !next.starts_with(":="))
            || self.tokens.last().is_some_and(|last| last.kind == Kind::Arrow)
            || (is_spaced && starts_with_tight_sign(next))
            || (is_spaced && next.starts_with(|c: char| c.is_alphanumeric() || "\\|√".contains(c)))
        {
            return true;
        } else if !self.starts_outer_statement() {
            return false;
        } else if next.starts_with('(') {
            return is_spaced && several_items(next).is_none();
        }
        // `max - x` and `max` alone have a variable, unless constraints follow.
        let near = &next[..next.floor_char_boundary(INTERVAL_GLANCE)];
        next.starts_with(['-', '\n', '\r', '&'])
            && CONJUNCTIONS.iter().any(|phrase| near.contains(phrase))
    }

    /// Whether a word such as `minimize` is a name here, as it is beside a sign.
    pub(super) fn is_beside_sign(&self) -> bool {
        let (next, last) = (self.upcoming(), self.tokens.last());
        let is_signed = self.rest().starts_with(' ') && starts_with_tight_sign(next);
        (next.starts_with(['=', '*', '/', '^', '+', ',', ')']) && !is_signed)
            || (last.is_some_and(|last| last.kind.is_operator())
                && !self.bracket_follows()
                && self.gap < Gap::Line)
    }

    /// Reads the word from `start` to the position, which asks for `goal`.
    pub(super) fn goal_word(&mut self, goal: Goal, start: usize) -> Read {
        if self.has_goal_word {
            return Err(ParseErrorKind::SecondCall);
        } else if let Some(asked) = self.goal.filter(|&asked| asked != goal) {
            return Err(ParseErrorKind::ContraryGoal(asked));
        }
        (self.goal, self.has_goal_word) = (Some(goal), true);
        let written = &self.text[start..self.position];
        let is_verb = written.ends_with(['e', 'E']);
        if is_verb && several_items(self.upcoming()).is_some() {
            return self.symbol(Kind::Frame(Frame::Solver), start);
        } else if !self.starts_outer_statement() || self.rest().starts_with('_') {
            return Err(ParseErrorKind::Optimum(written.into()));
        }
        self.push(Kind::Frame(Frame::Goal), start);
        self.skip_fillers(&OBJECTIVE_FILLERS);
        Ok(())
    }

    /// In a text with an objective, reads `name` at `start` if it leads to constraints. Returns
    /// whether it does.
    pub(super) fn constraint_word(&mut self, name: &str, start: usize) -> Read<bool> {
        let written = &self.text[start..];
        let starts = |phrase: &&str| {
            written.get(..phrase.len()).is_some_and(|own| own.eq_ignore_ascii_case(phrase))
                && (phrase.ends_with('.') || split_name(&written[phrase.len()..]).0.is_empty())
        };
        let name = name.to_ascii_lowercase();
        match CONJUNCTIONS.into_iter().chain(["s.t"]).find(starts) {
            Some(phrase) => self.position = start + phrase.len(),
            None if is_among(&name, CONSTRAINT_WORDS) && self.stands_apart() => {}
            None => return Ok(false),
        }
        self.symbol(Kind::Separator(Separator::And), start)?;
        let end = self.position;
        self.skip_fillers(&SET_FILLERS);
        if is_among(&name, "on over") && starts_with_set(self.past_wrapper()) {
            self.push_at(Kind::In, start..end);
        } else if name == "over" {
            self.push_at(Kind::Frame(Frame::For), start..end);
        }
        Ok(true)
    }

    /// Whether the word before the position stands between two statements, and is no operand.
    fn stands_apart(&self) -> bool {
        let next = self.past_wrapper();
        let is_after = self.tokens.last().is_some_and(|last| {
            last.kind.is_separator() || (last.kind.ends_operand() && self.gap > Gap::NONE)
        });
        let continues = next.starts_with(|c| "+-−*/^=<>≤≥≠!,;)]²³".contains(c));
        let is_before = next.starts_with([':', '\n', '\r'])
            || (next.len() < self.rest().len() && (!continues || starts_with_tight_sign(next)));
        is_after && is_before && !next.trim_start().is_empty() && self.is_outside_brackets()
    }

    /// Moves past the first of `phrases` that comes next, and past a colon.
    fn skip_fillers(&mut self, phrases: &[&str]) {
        let after = |phrase: &&str| {
            let rest = self.upcoming().strip_prefix(phrase)?;
            (rest.starts_with([' ', ':', '\n', '\r'])).then_some(rest)
        };
        let rest = phrases.iter().find_map(after).unwrap_or(self.rest());
        let rest = rest.trim_start_matches(' ').strip_prefix(':').unwrap_or(rest);
        self.position = self.text.len() - rest.len();
    }
}

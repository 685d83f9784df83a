//! The objective of a text that asks for an optimum, and what stands beside it.

use super::lists::names;
use super::{Checked, Layout, has_relation, has_word};
use crate::ParseErrorKind;
use crate::notation::{CONSTRAINT_WORDS, PREPOSITIONS, is_among};
use crate::restriction::{Restriction, Rule, Subjects};
use crate::token::{Frame, Gap, Kind, Token, outermost};

impl<'t> Layout<'t> {
    /// Takes the word that asks for an optimum off its statement, and returns the statement's
    /// index. Without such a word, the objective starts the first part. A call has its own.
    pub(super) fn find_objective(
        &self,
        statements: &mut [&'t [Token]],
        parts: &[&[Token]],
    ) -> Checked<Option<usize>> {
        if !self.has_objective {
            return Ok(None);
        }
        let find = |frame| self.tokens.iter().find(|token| token.kind == Kind::Frame(frame));
        let first = parts.first().and_then(|part| part.first());
        let index = match (find(Frame::Goal), find(Frame::Solver)) {
            (None, Some(call)) if self.is_optimizer(call) => return Ok(None),
            (_, Some(call)) => return Err(ParseErrorKind::SecondCall.at(call.start())),
            (Some(word), None) => {
                let index = statements.iter().position(|own| own[0].start() == word.start());
                let misplaced = || ParseErrorKind::Optimum(word.text(self.text).into());
                let index = index.ok_or_else(|| misplaced().at(word.start()))?;
                statements[index] = &statements[index][1..];
                if statements[index].is_empty() {
                    return Err(ParseErrorKind::ExpectedObjective.at(word.end()));
                }
                index
            }
            (None, None) if first.is_none_or(|token| token.kind.is_separator()) => {
                return Err(ParseErrorKind::ExpectedObjective.at(0));
            }
            (None, None) => 0,
        };
        if let Some(next) = statements.get(index + 1) {
            self.check_next(statements[index], next, parts)?;
        }
        Ok(Some(index))
    }

    /// Refuses a bare sum after the objective that could belong to it.
    fn check_next(&self, objective: &[Token], next: &[Token], parts: &[&[Token]]) -> Checked {
        let is_bare = !has_relation(next)
            && !self.is_about_sets(next)
            && next.iter().all(|t| !t.kind.is_logic() && !matches!(t.kind, Kind::Frame(_)));
        let between = self.text.get(objective[objective.len() - 1].end()..next[0].start());
        let is_in_part = parts.iter().all(|part| !std::ptr::eq(part.as_ptr(), next.as_ptr()));
        let other = match between.map(str::trim) {
            _ if !is_bare || !is_in_part || !has_word(next) => return Ok(()),
            Some("") if next[0].kind.is_sign() => "the rest of the objective",
            Some("," | "and") if next.len() > 1 => "a second objective",
            _ => return Ok(()),
        };
        Err(self.doubt(next, other, "a constraint, as with `= 0` after it"))
    }

    /// Refuses an objective that is no sum, and constraints that are often meant otherwise.
    pub(crate) fn check_optimum(&self, objective: &[Token], constraints: &[&[Token]]) -> Checked {
        let is_foreign = |kind: Kind| {
            kind.is_relation()
                || kind.is_logic()
                || matches!(kind, Kind::And | Kind::Frame(_) | Kind::In)
        };
        if let Some(token) = objective.iter().find(|token| is_foreign(token.kind)) {
            return Err(ParseErrorKind::ExpectedObjective.at(token.start()));
        }
        for pair in constraints.iter().chain([&objective]).flat_map(|own| own.windows(2)) {
            if self.is_preposition(&pair[0], &pair[1]) {
                return Err(self.doubt(&pair[..1], "a word", "a factor, as with `*` after it"));
            }
        }
        if let Some(name) = constraints.iter().find(|own| names(own).is_some()) {
            return Err(self.doubt(name, "a name", "a constraint, as with `= 0` after it"));
        }
        match constraints.windows(2).find(|pair| shares_bounds(pair[0], pair[1])) {
            Some(pair) => Err(self.doubt(
                &pair.concat(),
                "two bounds on each name",
                "one on each, as with `and` for the comma",
            )),
            None => Ok(()),
        }
    }

    /// Whether `word` is one such as `of`, which is too short to be known as prose.
    fn is_preposition(&self, word: &Token, next: &Token) -> bool {
        let Some(name) = self.name(word).filter(|_| next.gap > Gap::NONE) else { return false };
        let is_word = (is_among(name, PREPOSITIONS) && next.kind.starts_operand())
            || (is_among(name, CONSTRAINT_WORDS) && next.kind == Kind::Minus);
        is_word && self.is_stray(word)
    }

    /// Reads the end of `x, y >= 0`, whose other names leave `kept`. Beside an objective, a name
    /// alone is no equation, so this has one reading.
    pub(super) fn shared_bound<'s>(
        &self,
        kept: &mut Vec<&'s [Token]>,
        statement: &'s [Token],
    ) -> Option<Restriction> {
        let [name, Token { kind: Kind::Relation(relation), .. }, value @ ..] = statement else {
            return None;
        };
        let is_sum = !value.is_empty()
            && value.iter().all(|token| !token.kind.is_relation() && !token.kind.joins_formulas());
        if !self.has_objective || relation.direction().is_none() || !name.kind.is_word() || !is_sum
        {
            return None;
        }
        let words = super::sets::names_before(kept, statement);
        (!words.is_empty()).then(|| Restriction {
            subjects: Subjects::Words([words, vec![*name]].concat()),
            rules: vec![Rule::Bound(*relation, value.to_vec())],
            place: name.start(),
        })
    }

    /// Whether the name of an objective may be a variable too, alone or within a product.
    pub(super) fn occurs_again(&self, name: &Token) -> bool {
        let own = self.name(name).expect("a name is a word");
        let holds_it = |word: &str| {
            word != own
                && word.match_indices(own).any(|(start, _)| {
                    !word[start + own.len()..].starts_with(|c: char| c.is_ascii_digit() || c == '_')
                })
        };
        let is_product = |word: &str| !crate::notation::is_prose(word) && holds_it(word);
        !self.is_stray(name) || self.words.iter().any(|word| is_product(&word.name))
    }

    /// Whether a name has several letters, each of which is a variable.
    pub(super) fn is_product(&self, name: &str) -> bool {
        let is_variable = |letter: char| {
            "xyz".contains(letter) || self.words.iter().any(|word| word.name.chars().eq([letter]))
        };
        name.chars().count() > 1 && name.chars().all(is_variable)
    }
}

/// Whether two statements are like `0 <= x, y <= 1`.
fn shares_bounds(first: &[Token], second: &[Token]) -> bool {
    let relations =
        |tokens| outermost(tokens).filter(|(_, token)| token.kind.is_relation()).count();
    let ([lower @ .., left, x], [y, right, upper @ ..]) = (first, second) else { return false };
    let (Kind::Relation(left), Kind::Relation(right)) = (left.kind, right.kind) else {
        return false;
    };
    let is_pair = x.kind.is_word() && y.kind.is_word() && x.kind != y.kind;
    is_pair
        && y.start().checked_sub(x.end()).is_some_and(|distance| distance <= ", ".len())
        && !y.starts_line()
        && left.direction().is_some()
        && left.direction() == right.direction()
        && relations(first) + relations(second) == 2
        && !has_word(lower)
        && !has_word(upper)
}

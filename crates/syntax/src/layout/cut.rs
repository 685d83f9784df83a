//! Where one statement ends and the next starts: at separators, line breaks and wide gaps.

use context::CompactSort;

use super::{Checked, Layout, has_relation, has_word};
use crate::ambiguity::decimal_comma;
use crate::token::{Frame, Gap, Kind, Separator, Token, outermost, outermost_where};
use crate::{ParseErrorKind, Relation};

/// What a line break between two tokens outside brackets does, unless an operator ends the line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Lines {
    /// It ends the statement.
    Plain,
    /// It ends the statement, unless an operator starts the next line.
    Punctuated,
    /// In a list with commas it ends nothing: an operator must continue the line.
    Listed,
    /// It ends a row of a list without separators, where a sign could also start the next row.
    Rows,
    /// As `Punctuated`, in a file of msolve, where a comma between digits is a separator for sure.
    Joined,
    /// Nothing.
    Ignored,
}

impl Layout<'_> {
    /// Appends the statements of `tokens`. None is empty.
    pub(super) fn cut<'s>(
        &self,
        tokens: &'s [Token],
        lines: Lines,
        found: &mut Vec<&'s [Token]>,
    ) -> Checked {
        let mut start = 0;
        let may_cut = |token: &Token| {
            matches!(token.kind, Kind::Separator(_) | Kind::Frame(Frame::For))
                || matches!(token.gap, Gap::Boundary | Gap::Line)
        };
        for (index, token) in outermost_where(tokens, may_cut) {
            let (statement, rest) = (&tokens[start..index], &tokens[index..]);
            if let Kind::Separator(separator) = token.kind {
                // The commas of `ideal i = f, g` are within the statement.
                if separator == Separator::Comma && tokens[start].kind == Kind::Frame(Frame::Type) {
                    continue;
                } else if lines != Lines::Joined {
                    self.check_comma(statement, rest)?;
                }
                found.extend((start < index).then_some(statement));
                start = index + 1;
            } else if start < index && self.ends(statement, rest, lines)? {
                found.push(statement);
                start = index;
            } else {
                continue;
            }
            self.limits.check_statements(found.len()).map_err(|kind| kind.at(token.start()))?;
        }
        found.extend((start < tokens.len()).then(|| &tokens[start..]));
        Ok(())
    }

    /// Whether `statement` ends at the line break or boundary before `rest`.
    fn ends(&self, statement: &[Token], rest: &[Token], lines: Lines) -> Checked<bool> {
        let (last, next) = (statement[statement.len() - 1].kind, &rest[0]);
        let is_joined = matches!(last, Kind::Not | Kind::Frame(Frame::Goal))
            || last.is_binder()
            || next.kind.joins_formulas()
            || next.kind == Kind::In;
        if last.is_operator() || is_joined || lines == Lines::Ignored {
            return Ok(false);
        } else if lines == Lines::Listed && next.starts_line() && !next.kind.is_operator() {
            let are_whole = has_relation(statement) && has_relation(up_to_break(rest));
            return if are_whole {
                Ok(true)
            } else {
                Err(ParseErrorKind::ExpectedComma.at(next.start()))
            };
        } else if !next.kind.is_operator() {
            return Ok(true);
        } else if !next.starts_line() {
            // The sign of `"a" "-b"` belongs to the second text, and that of `$a$ - $b$` to neither.
            return Ok(
                next.kind.is_sign() && rest.get(1).is_some_and(|after| after.gap < Gap::Boundary)
            );
        } else if !next.kind.is_sign() {
            return match lines {
                Lines::Plain => Err(ParseErrorKind::LeadingOperator.at(next.start())),
                _ => Ok(false),
            };
        }
        let line = up_to_break(rest);
        // From the end, as a statement that has many lines is asked once for each.
        let above =
            statement.iter().rev().take(MAX_LOOK_BACK).any(|token| token.kind.is_relation());
        let dangles =
            next.kind == Kind::Plus || rest.get(1).is_some_and(|after| after.gap > Gap::NONE);
        match (lines, above, has_relation(line)) {
            (_, true, true) => Ok(true),
            (Lines::Punctuated | Lines::Listed | Lines::Joined, ..) => Ok(false),
            (Lines::Plain, above, below) if above == below || !dangles => Ok(true),
            _ => Err(self.doubt(line, "the rest of the line above", "an equation of its own")),
        }
    }

    /// Refuses the comma of `0,5` between `before` and `rest`, unless both sides look complete.
    fn check_comma(&self, before: &[Token], rest: &[Token]) -> Checked {
        let Some(fault) = decimal_comma(self.text, &rest[0]) else { return Ok(()) };
        let after = up_to_break(&rest[1..]);
        let in_exponent = matches!(before, [.., Token { kind: Kind::Power, .. }, _]);
        let alike = has_relation(before) == has_relation(after) || in_exponent;
        if has_word(before) && has_word(after) && alike { Ok(()) } else { Err(fault) }
    }

    /// Appends `statement`, cut at the one widest gap between each two of its relations.
    pub(super) fn cut_at_gaps<'s>(
        &self,
        statement: &'s [Token],
        found: &mut Vec<&'s [Token]>,
    ) -> Checked {
        let (mut start, mut previous) = (0, None);
        for (index, token) in outermost_where(statement, |token| token.kind.is_relation()) {
            let Some(before) = previous.replace(index) else { continue };
            let is_chain = [&statement[before], token]
                .iter()
                .all(|t| t.kind != Kind::Relation(Relation::Equal));
            let middle = &statement[before..index];
            if middle.iter().any(|token| token.kind.joins_formulas()) {
                continue;
            }
            let could_start = |&(k, next): &(usize, &Token)| {
                let tight_sign = next.kind.is_sign()
                    && middle.get(k + 1).is_some_and(|after| after.gap == Gap::NONE);
                next.gap > Gap::NONE
                    && k > 0
                    && middle[k - 1].kind.ends_operand()
                    && (next.kind.starts_operand() || tight_sign)
            };
            let mut places: Vec<(usize, &Token)> = outermost(middle).filter(could_start).collect();
            places.compact_sort_by_key(|(_, next)| std::cmp::Reverse(next.gap));
            let Some(&(offset, widest)) = places.first() else { continue };
            let stands_out = places.get(1).is_none_or(|(_, other)| other.gap < widest.gap);
            if stands_out && widest.gap >= Gap::Spaces(if is_chain { 3 } else { 2 }) {
                found.push(&statement[start..before + offset]);
                start = before + offset;
                self.interpreted.set(true);
            } else if !is_chain || (has_word(&statement[start..before]) && !widest.kind.is_sign()) {
                let around = &middle[offset - 1..=offset];
                return Err(self.doubt(
                    around,
                    "a part of one side",
                    "the end of one equation and the start of the next",
                ));
            }
        }
        found.push(&statement[start..]);
        Ok(())
    }
}

/// Tokens of a statement that are searched for a relation when its next line starts with a sign.
const MAX_LOOK_BACK: usize = 1 << 10;

/// The tokens up to the next separator or line break outside brackets.
fn up_to_break(tokens: &[Token]) -> &[Token] {
    let mut breaks =
        outermost_where(tokens, |token| token.kind.is_separator() || token.starts_line());
    let end = breaks.find(|&(k, token)| k > 0 || token.kind.is_separator());
    &tokens[..end.map_or(tokens.len(), |(k, _)| k)]
}

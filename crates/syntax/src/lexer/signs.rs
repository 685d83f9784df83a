//! Everything but numbers and words.

use std::borrow::Cow;

use super::{Lexer, Opening, Read};

use crate::notation::{self, Meaning};
use crate::token::{Bracket, Call, Frame, Gap, Kind, Separator};
use crate::{Goal, Limit, ParseErrorKind};

const SEMICOLON: Kind = Kind::Separator(Separator::Semicolon);

/// Whether a `!` before `text` is Mathematica's `not`.
fn starts_formula(text: &str) -> bool {
    ["(", "Exists[", "ForAll["].iter().any(|start| text.trim_start_matches(' ').starts_with(start))
}

impl Lexer<'_> {
    pub(super) fn sign(&mut self) -> Read {
        let (start, rest) = (self.position, self.rest());
        let Some(character) = rest.chars().next() else { return Ok(()) };
        let next = rest[character.len_utf8()..].chars().next();
        match (character, next) {
            ('\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}', _) => {
                self.position += character.len_utf8();
                // In a LaTeX environment it is `\\` that ends a line.
                self.widen(if self.environments > 0 { Gap::Column } else { Gap::Line });
                return Ok(());
            }
            _ if character.is_whitespace() => {
                self.position += character.len_utf8();
                self.widen(if "\t\u{2003}".contains(character) {
                    Gap::Wide
                } else {
                    Gap::Spaces(1)
                });
                return Ok(());
            }
            ('\0' | char::REPLACEMENT_CHARACTER, _) => return Err(ParseErrorKind::Encoding),
            (':', _) if self.function_colon == Some(start) => {
                self.position += 1;
                return self.symbol(Kind::Close(Bracket::Round), start);
            }
            ('=', _) if self.eat("==>") => return self.symbol(Kind::Implies, start),
            ('!', _) if !self.follows_operand() && starts_formula(&rest[1..]) => {
                self.position += 1;
                return self.symbol(Kind::Not, start);
            }
            ('@', _) if self.matlab_function() => return Ok(()),
            ('/', Some('.')) if self.digits(2) == 0 => {
                self.position += 2;
                return self.symbol(Kind::Arrow, start);
            }
            ('.', Some(letter)) if letter.is_alphabetic() && self.follows_tightly() => {
                return self.member();
            }
            ('.', Some('.')) if rest.starts_with("...") && !self.continues_line() => {
                return Err(ParseErrorKind::UnexpectedCharacter('.'));
            }
            ('.', Some('0'..='9')) => return self.number(),
            ('_', Some(letter))
                if notation::letter(letter).is_some() && !self.follows_tightly() =>
            {
                return self.word();
            }
            ('\\', _) => return self.command(),
            ('&', _) => return self.ampersand(),
            // Bars of absolute values stand tight against what they hold, and close before a relation.
            ('|', Some('|'))
                if self.follows_operand()
                    && !self.is_within_bars()
                    && ((self.gap > Gap::NONE && rest[2..].starts_with(char::is_whitespace))
                        || rest[2..]
                            .chars()
                            .find(|c| "|<=>".contains(*c))
                            .is_some_and(|c| c != '|')) =>
            {
                self.position += 2;
                return self.symbol(Kind::Or, start);
            }
            ('.' | ':', _) if self.terminator() => return Ok(()),
            _ if !character.is_ascii() && self.superscript()? => return Ok(()),
            _ => {}
        }
        let length = match (character, next) {
            ('%', _) => 1 + rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count(),
            (_, Some(next)) if character.is_ascii() && next.is_ascii_punctuation() => {
                if notation::meaning(&rest[..2]).is_some() {
                    2
                } else {
                    1
                }
            }
            _ => character.len_utf8(),
        };
        let meaning = notation::letter(character)
            .map(Meaning::Letter)
            .or_else(|| notation::meaning(&rest[..length]));
        let meaning = meaning.ok_or(ParseErrorKind::UnexpectedCharacter(character))?;
        self.position += length;
        self.apply(meaning, start)
    }

    fn is_within_bars(&self) -> bool {
        matches!(self.open.last(), Some((Opening::Bracket(Bracket::Bar), _)))
    }

    fn follows_tightly(&self) -> bool {
        self.gap == Gap::NONE && self.follows_operand()
    }

    /// Acts on the meaning of the text from `start` to the position.
    pub(super) fn apply(&mut self, meaning: Meaning, start: usize) -> Read {
        let written = &self.text[start..self.position];
        match meaning {
            Meaning::Token(kind) | Meaning::Called(kind) | Meaning::InAngle(kind) => {
                return self.symbol(kind, start);
            }
            Meaning::Letter(letter) => return self.finish_word(Cow::Owned(letter.into()), start),
            Meaning::Gap(gap) => self.widen(gap),
            Meaning::Filler => self.interpreted = true,
            Meaning::Annotation => self.skip_group()?,
            Meaning::Wrapper(gap) => self.wrapper(gap, start)?,
            Meaning::Environment { begins } => self.environment(begins)?,
            Meaning::Fence { opens } => self.fence(opens, start)?,
            Meaning::Bar => self.bar(start)?,
            Meaning::Quote => self.quotation_mark(start)?,
            Meaning::Ratio(above, below) => {
                self.push(Kind::Fraction, start);
                [above, below]
                    .into_iter()
                    .for_each(|part| self.push_braced(Kind::Small(part), start));
            }
            Meaning::Transcendental => {
                return Err(ParseErrorKind::Function(written.trim_start_matches('\\').into()));
            }
            Meaning::Irrational => return Err(ParseErrorKind::Irrational(written.into())),
            Meaning::Goal(goal) => self.goal_word(goal, start)?,
            Meaning::Optimum => return Err(ParseErrorKind::Optimum(written.into())),
            Meaning::Modulus => return Err(ParseErrorKind::Characteristic),
            Meaning::Program => return Err(ParseErrorKind::Program(written.into())),
            Meaning::Blackboard => return self.blackboard(start),
            Meaning::Unreadable => return Err(ParseErrorKind::Unreadable(written.into())),
        }
        Ok(())
    }

    pub(super) fn push_braced(&mut self, kind: Kind, start: usize) {
        for kind in [Kind::Open(Bracket::Curly), kind, Kind::Close(Bracket::Curly)] {
            self.push(kind, start);
        }
    }

    pub(super) fn symbol(&mut self, kind: Kind, start: usize) -> Read {
        match kind {
            Kind::Open(Bracket::Round | Bracket::Square)
                if self.tokens.last().is_some_and(|last| last.kind == Kind::In) =>
            {
                self.enter(Opening::Interval, start)?;
            }
            Kind::Open(bracket) => self.enter(Opening::Bracket(bracket), start)?,
            Kind::Close(bracket) => match self.open.pop() {
                Some((Opening::Wrapper(gap), _)) if bracket == Bracket::Curly => {
                    self.widen(gap);
                    return Ok(());
                }
                Some((Opening::Bracket(open), _)) if open == bracket => {}
                Some((Opening::Interval, _))
                    if matches!(bracket, Bracket::Round | Bracket::Square) => {}
                _ => return Err(ParseErrorKind::UnmatchedBracket),
            },
            Kind::Label => self.assignment = Some(start),
            Kind::Degree => self.drop_raising(),
            Kind::Call(Call::Function(function)) => self.has_angles |= function.takes_angle(),
            Kind::Frame(Frame::Solver) => (self.solver, self.interpreted) = (Some(start), true),
            Kind::Call(call @ (Call::Min | Call::Max))
                if !self.bracket_follows()
                    || (self.upcoming().starts_with('(') && self.asks_for_optimum()) =>
            {
                let goal = if call == Call::Min { Goal::Minimize } else { Goal::Maximize };
                return self.goal_word(goal, start);
            }
            Kind::Call(Call::Derivative) | Kind::Frame(_) | Kind::Separator(Separator::And) => {
                self.interpreted = true
            }
            _ => {}
        }
        self.push(kind, start);
        if kind == Kind::Fraction && self.text[start..].starts_with('\\') && self.digits(0) >= 2 {
            // `\frac12` is `\frac{1}{2}`.
            for _ in 0..2 {
                let digit =
                    self.take(|character| character.to_digit(10)).expect("two digits follow");
                self.push_braced(Kind::Small(digit), self.position - 1);
            }
        }
        Ok(())
    }

    /// Takes back the `^` or `^{` before a degree sign.
    fn drop_raising(&mut self) {
        let kinds = |count: usize| self.tokens.iter().rev().take(count).map(|token| token.kind);
        if kinds(1).eq([Kind::Power]) {
            self.tokens.pop();
        } else if kinds(2).eq([Kind::Open(Bracket::Curly), Kind::Power])
            && let Some((opening, _)) = self.open.last_mut()
        {
            *opening = Opening::Wrapper(Gap::NONE);
            self.tokens.truncate(self.tokens.len() - 2);
        }
    }

    /// Whether MATLAB's `...` comes next, at the end of its line.
    fn continues_line(&self) -> bool {
        let rest = self.rest().strip_prefix("...").map(|rest| rest.trim_start_matches([' ', '\t']));
        rest.is_some_and(|rest| matches!(rest.chars().next(), None | Some('\n' | '\r')))
    }

    /// Reads a full stop or Maple's colon at the end of a statement, or MATLAB's `...`.
    fn terminator(&mut self) -> bool {
        let start = self.position;
        if self.continues_line() {
            self.eat("...");
            self.position = self.text.len() - self.rest().trim_start().len();
            self.widen(Gap::Spaces(1));
            return true;
        }
        self.position = start + 1;
        let closes = |sign: &&str| self.upcoming().starts_with(sign);
        if self.ends_line()
            || [r"\\", r"\end", r"\]", r"\)", r"\right", "$", "}"].iter().any(closes)
            || self.ends_assignment()
        {
            self.push(SEMICOLON, start);
            return true;
        }
        self.position = start;
        false
    }

    /// `&` and `&&` align the columns of LaTeX, and elsewhere join two statements.
    fn ampersand(&mut self) -> Read {
        let start = self.position;
        self.position += if self.rest().starts_with("&&") { 2 } else { 1 };
        let is_double = self.position - start == 2;
        let before_operator = self.ends_line()
            || self.upcoming().starts_with(['=', '<', '>', '+', '*', '≤', '≥'])
            || (self.upcoming().starts_with(['-', '\\']) && !is_double);
        let after_operator = self.tokens.last().is_none_or(|last| !last.kind.ends_operand());
        let aligns = before_operator || after_operator || self.gap == Gap::Line;
        if self.environments > 0 || (aligns && !(is_double && self.ends_line())) {
            self.widen(Gap::Column);
            return Ok(());
        }
        self.symbol(Kind::Separator(Separator::And), start)
    }

    /// A bar closes an absolute value if it can, and otherwise opens one.
    fn bar(&mut self, start: usize) -> Read {
        let innermost = self.open.last().map(|&(opening, _)| opening);
        if !self.follows_operand() || innermost != Some(Opening::Bracket(Bracket::Bar)) {
            return self.symbol(Kind::Open(Bracket::Bar), start);
        }
        let before_operand = self.rest().starts_with(|c: char| c.is_alphanumeric() || c == '(');
        let mut statement = self.rest().chars().take_while(|c| !"\n\r,;=<>".contains(*c));
        if before_operand && statement.any(|character| character == '|') {
            let readings = ("`abs(a) b abs(c)`".into(), "`abs(a abs(b) c)`".into());
            return Err(ParseErrorKind::ambiguous("|a|b|c|", readings.0, readings.1));
        }
        self.symbol(Kind::Close(Bracket::Bar), start)
    }

    /// Quotation marks around a cell or a string. One after an operand is a prime, and is refused.
    fn quotation_mark(&mut self, start: usize) -> Read {
        if self.open.pop_if(|(opening, _)| *opening == Opening::Quote).is_none() {
            if let Some(mark) = self.text[start..].chars().next().filter(|_| self.follows_tightly())
            {
                return Err(ParseErrorKind::UnexpectedCharacter(mark));
            }
            self.enter(Opening::Quote, start)?;
        }
        self.interpreted = true;
        self.widen(Gap::Boundary);
        Ok(())
    }

    /// Reads a raised exponent, if one follows, as the tokens of `^n` or `^-n`.
    fn superscript(&mut self) -> Read<bool> {
        let start = self.position;
        let negative = self.eat("⁻");
        let digits: Vec<u32> =
            std::iter::from_fn(|| self.take(notation::superscript_digit)).collect();
        if digits.is_empty() {
            self.position = start;
            return Ok(false);
        }
        let exponent =
            digits.into_iter().try_fold(0u32, |sum, digit| sum.checked_mul(10)?.checked_add(digit));
        let exponent = exponent.ok_or_else(|| self.limits.passed(Limit::Exponent))?;
        self.push(Kind::Power, start);
        if negative {
            self.push(Kind::Minus, start);
        }
        self.push(Kind::Small(exponent), start);
        Ok(true)
    }
}

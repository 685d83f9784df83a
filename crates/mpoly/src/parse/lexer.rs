//! From text to tokens with balanced brackets.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::error::Fault;
use super::symbols::{self, Meaning};
use super::token::{Bracket, Kind, Token};
use super::{Limit, Limits, ParseErrorKind};

/// The most digits that always fit in a `u32`.
const SMALL_DIGITS: usize = 9;
/// The first words are found by comparing, so that a small system builds no hash table.
const UNHASHED_WORDS: usize = 8;
/// Room for this many tokens at most is set aside before reading.
const RESERVED_TOKENS: usize = 1 << 16;
/// A word may be a product or a label, so there can be more words than variables. Past this many
/// times more, the text is refused before the rest of it is read.
const WORDS_PER_VARIABLE: u64 = 256;

pub(super) struct Lexer<'a> {
    /// The input up to the end of the part being read.
    text: &'a str,
    position: usize,
    starts_line: bool,
    limits: &'a Limits,
    open: Vec<(Bracket, usize)>,
    hashed_words: Option<HashMap<Cow<'a, str>, u32>>,
    pub(super) tokens: Vec<Token>,
    /// The distinct words, with subscripts in the form `x_1`.
    pub(super) words: Vec<Cow<'a, str>>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        let (open, tokens, words) = Default::default();
        Self {
            text: "",
            position: 0,
            starts_line: true,
            limits,
            open,
            hashed_words: None,
            tokens,
            words,
        }
    }

    /// Reads `text[part]`, and returns which tokens came of it.
    pub(super) fn read(
        &mut self,
        text: &'a str,
        part: Range<usize>,
    ) -> Result<Range<usize>, Fault> {
        self.limits.check(Limit::Input, text.len() as u64).map_err(|kind| kind.at(0))?;
        (self.text, self.position, self.starts_line) = (&text[..part.end], part.start, true);
        self.tokens.reserve(part.len().min(RESERVED_TOKENS));
        let first = self.tokens.len();
        while let Some(byte) = self.byte(0) {
            let start = self.position;
            let kind = match byte {
                b'+' => Kind::Plus,
                b'-' => Kind::Minus,
                b'^' => Kind::Power,
                b'*' if self.byte(1) != Some(b'*') => Kind::Times,
                _ => {
                    match byte {
                        b' ' => self.position += 1,
                        b'0'..=b'9' => self.number(),
                        b'a'..=b'z' | b'A'..=b'Z' => self.word().map_err(|kind| kind.at(start))?,
                        _ => self.other(byte).map_err(|kind| kind.at(start))?,
                    }
                    continue;
                }
            };
            self.position += 1;
            self.push(kind, start);
        }
        match self.open.last() {
            Some(&(_, offset)) => Err(ParseErrorKind::UnclosedBracket.at(offset)),
            None => Ok(first..self.tokens.len()),
        }
    }

    fn byte(&self, ahead: usize) -> Option<u8> {
        self.text.as_bytes().get(self.position + ahead).copied()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Moves past the next character if `meaning` gives it one.
    fn take<T>(&mut self, meaning: impl Fn(char) -> Option<T>) -> Option<T> {
        let character = self.rest().chars().next()?;
        meaning(character).inspect(|_| self.position += character.len_utf8())
    }

    /// How many digits come in a row, `ahead` bytes on.
    fn digits(&self, ahead: usize) -> usize {
        let bytes = self.text.as_bytes().get(self.position + ahead..).unwrap_or_default();
        bytes.iter().take_while(|byte| byte.is_ascii_digit()).count()
    }

    #[inline]
    fn push(&mut self, kind: Kind, start: usize) {
        let starts_line = std::mem::take(&mut self.starts_line);
        self.tokens.push(Token::new(kind, starts_line, start, self.position));
        if self.tokens.len().is_multiple_of(RESERVED_TOKENS) {
            context::checkpoint();
        }
    }

    fn number(&mut self) {
        let start = self.position;
        let mut value = 0u32;
        while let Some(digit @ b'0'..=b'9') = self.byte(0) {
            value = value.wrapping_mul(10).wrapping_add(u32::from(digit - b'0'));
            self.position += 1;
        }
        let whole_end = self.position;
        if self.byte(0) == Some(b'.') {
            self.position += 1 + self.digits(1);
        }
        if let Some(b'e' | b'E') = self.byte(0) {
            let marks = 1 + usize::from(matches!(self.byte(1), Some(b'+' | b'-')));
            if let digits @ 1.. = self.digits(marks) {
                self.position += marks + digits;
            } else if let Some(exponent) = self.rest()[1..].strip_prefix('−')
                && let digits @ 1.. = exponent.bytes().take_while(u8::is_ascii_digit).count()
            {
                self.position += "e−".len() + digits;
            }
        }
        let small = self.position == whole_end && whole_end - start <= SMALL_DIGITS;
        self.push(if small { Kind::Small(value) } else { Kind::Number }, start);
    }

    fn word(&mut self) -> Result<(), ParseErrorKind> {
        let start = self.position;
        while self.byte(0).is_some_and(|byte| byte.is_ascii_alphanumeric()) {
            self.position += 1;
        }
        self.finish_word(Cow::Borrowed(&self.text[start..self.position]), start)
    }

    fn finish_word(&mut self, mut word: Cow<'a, str>, start: usize) -> Result<(), ParseErrorKind> {
        if let Some(b'0'..=b'9' | b'A'..=b'[' | b'_' | b'a'..=b'z' | 0x80..) = self.byte(0) {
            while self.extend_word(&mut word) {}
        }
        let index = self.index_of(word)?;
        self.push(Kind::Word(index), start);
        Ok(())
    }

    /// Adds the next letter, digit or subscript to `word`, if one follows.
    fn extend_word(&mut self, word: &mut Cow<'a, str>) -> bool {
        let plain = |c: char| (c.is_ascii_digit() || c == '_').then_some(c);
        if let Some(inside) = self.rest().strip_prefix("_{")
            && let length @ 1.. = inside.bytes().take_while(u8::is_ascii_alphanumeric).count()
            && inside[length..].starts_with('}')
        {
            word.to_mut().extend(["_", &inside[..length]]);
            self.position += "_{}".len() + length;
        } else if self.byte(0) == Some(b'[')
            && let digits @ 1.. = self.digits(1)
            && self.byte(1 + digits) == Some(b']')
        {
            word.to_mut().push_str(&self.rest()[..digits + 2]);
            self.position += digits + 2;
        } else if let Some(digit) = self.take(symbols::subscript_digit) {
            word.to_mut().extend(['_', digit]);
            word.to_mut().extend(std::iter::from_fn(|| self.take(symbols::subscript_digit)));
        } else if let Some(character) = self.take(|c| plain(c).or_else(|| symbols::letter(c))) {
            word.to_mut().push(character);
        } else {
            return false;
        }
        true
    }

    fn index_of(&mut self, word: Cow<'a, str>) -> Result<u32, ParseErrorKind> {
        let same = |known: &Cow<str>| known.len() == word.len() && known.bytes().eq(word.bytes());
        if let Some(index) = self.words.iter().take(UNHASHED_WORDS).position(same) {
            return Ok(index as u32);
        }
        let next = self.words.len() as u32;
        if self.words.len() >= UNHASHED_WORDS {
            let hashed = self.hashed_words.get_or_insert_default();
            if let Some(&index) = hashed.get(&word) {
                return Ok(index);
            }
            self.limits.check(Limit::Variables, u64::from(next) / WORDS_PER_VARIABLE)?;
            hashed.insert(word.clone(), next);
        }
        self.words.push(word);
        Ok(next)
    }

    /// Reads anything but the commonest tokens.
    fn other(&mut self, byte: u8) -> Result<(), ParseErrorKind> {
        let start = self.position;
        let meaning = if let Some(kind) = self.byte(1).and_then(|next| symbols::digraph(byte, next))
        {
            self.position += 2;
            Meaning::Token(kind)
        } else if byte == b'#' {
            self.position += self.rest().find(['\n', '\r']).unwrap_or(self.rest().len());
            Meaning::Space
        } else if byte == b'.' && self.digits(1) > 0 {
            self.number();
            Meaning::Space
        } else if byte == b':' && self.ends_line(1) {
            // Maple's quiet terminator. Within a line, a colon might mean division.
            self.position += 1;
            Meaning::Token(Kind::Separator)
        } else if byte == b'\\' {
            self.position += 1;
            symbols::command(self.command_name())?
        } else if !byte.is_ascii() && self.superscript()? {
            Meaning::Space
        } else if let Some(letter) = self.take(symbols::letter) {
            Meaning::Letter(letter)
        } else {
            self.take(|character| Some(symbols::symbol(character))).unwrap_or(Ok(Meaning::Space))?
        };
        match meaning {
            Meaning::Space => {}
            Meaning::LineBreak => self.starts_line = true,
            Meaning::Letter(letter) => self.finish_word(Cow::Owned(letter.into()), start)?,
            Meaning::Token(kind) => self.push_symbol(kind, start)?,
        }
        Ok(())
    }

    fn ends_line(&self, ahead: usize) -> bool {
        let next = self.rest()[ahead..].trim_start_matches([' ', '\t']).chars().next();
        matches!(next, None | Some('\n' | '\r' | '#'))
    }

    fn command_name(&mut self) -> &'a str {
        let rest = self.rest();
        let length = match rest.bytes().take_while(u8::is_ascii_alphabetic).count() {
            0 if rest.starts_with("\r\n") => 2,
            0 => rest.chars().next().map_or(0, char::len_utf8),
            letters => letters,
        };
        self.position += length;
        &rest[..length]
    }

    fn push_symbol(&mut self, kind: Kind, start: usize) -> Result<(), ParseErrorKind> {
        self.push(kind, start);
        match kind {
            Kind::Open(bracket) => {
                self.open.push((bracket, start));
                self.limits.check(Limit::Nesting, self.open.len() as u64)?;
            }
            Kind::Close(bracket) if self.open.pop().is_none_or(|(open, _)| open != bracket) => {
                return Err(ParseErrorKind::UnmatchedBracket);
            }
            // `\frac12` is `\frac{1}{2}`.
            Kind::Fraction if self.digits(0) >= 2 => (0..2).for_each(|_| self.braced_digit()),
            _ => {}
        }
        Ok(())
    }

    fn braced_digit(&mut self) {
        let start = self.position;
        let digit = self.take(|character| character.to_digit(10)).map(Kind::Small);
        let kinds = [Some(Kind::Open(Bracket::Curly)), digit, Some(Kind::Close(Bracket::Curly))];
        kinds.into_iter().flatten().for_each(|kind| self.push(kind, start));
    }

    /// Reads a raised exponent, if one follows, as the tokens of `^n` or `^-n`.
    fn superscript(&mut self) -> Result<bool, ParseErrorKind> {
        let start = self.position;
        let negative = self.take(|character| (character == '⁻').then_some(())).is_some();
        let mut exponent = None;
        while let Some(digit) = self.take(symbols::superscript_digit) {
            let value = exponent.unwrap_or(0u32).checked_mul(10).and_then(|v| v.checked_add(digit));
            exponent = Some(value.ok_or_else(|| self.limits.passed(Limit::Exponent))?);
        }
        let Some(exponent) = exponent else {
            self.position = start;
            return Ok(false);
        };
        self.push(Kind::Power, start);
        if negative {
            self.push(Kind::Minus, start);
        }
        self.push(Kind::Small(exponent), start);
        Ok(true)
    }
}

//! From a draft to tokens with balanced brackets.

mod latex;
mod optimum;
mod programs;
mod signs;
mod words;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use crate::draft::Declared;
use crate::error::Fault;
use crate::scan::find_pair;
use crate::token::{Bracket, Gap, Kind, Separator, Token};
use crate::{Goal, Limit, Limits, ParseErrorKind, Relation};

/// The most digits that always fit in a `u32`.
const SMALL_DIGITS: usize = 9;
/// Room for this many tokens at most is set aside before reading.
const RESERVED_TOKENS: usize = 1 << 16;

type Read<T = ()> = Result<T, ParseErrorKind>;

/// A distinct word.
pub(crate) struct Word<'a> {
    /// With subscripts in the form `x_1`.
    pub(crate) name: Cow<'a, str>,
    /// Whether braces showed where its subscript ends.
    pub(crate) braced: bool,
}

/// What is open.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opening {
    Bracket(Bracket),
    /// A bracket after `\left`, which any `\right` closes.
    Fence(Option<Bracket>),
    /// The braces of `\text` and its like, and the gap at their end.
    Wrapper(Gap),
    /// The bracket of an interval, which either kind closes.
    Interval,
    Quote,
}

pub(crate) struct Lexer<'a> {
    /// The draft up to the end of the part being read.
    text: &'a str,
    position: usize,
    gap: Gap,
    limits: &'a Limits,
    /// Names that are variables, whatever else they could mean.
    declared: &'a [String],
    declarations: &'a Declared,
    open: Vec<(Opening, usize)>,
    /// How many LaTeX environments are open.
    environments: usize,
    /// Whether a function of an angle has come.
    has_angles: bool,
    /// Where the last solver's call starts.
    solver: Option<usize>,
    /// Where the last `:=` is, unless a colon has followed it.
    assignment: Option<usize>,
    /// Where the parameters of the last `lambda` end.
    function_colon: Option<usize>,
    /// The parameters of MATLAB's functions, which `v(1)` indexes.
    vectors: Vec<&'a str>,
    hashed_words: Option<HashMap<Cow<'a, str>, u32>>,
    /// What the options or a word so far have asked for.
    pub(crate) goal: Option<Goal>,
    has_goal_word: bool,
    /// Whether all tokens are plain. That spares a search for each of the other kinds.
    pub(crate) is_plain: bool,
    pub(crate) tokens: Vec<Token>,
    pub(crate) words: Vec<Word<'a>>,
    pub(crate) interpreted: bool,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(
        limits: &'a Limits,
        declared: &'a [String],
        declarations: &'a Declared,
    ) -> Self {
        Self {
            text: "",
            position: 0,
            gap: Gap::Line,
            limits,
            declared,
            declarations,
            open: Vec::new(),
            environments: 0,
            has_angles: false,
            solver: None,
            assignment: None,
            function_colon: None,
            vectors: Vec::new(),
            hashed_words: None,
            goal: None,
            has_goal_word: false,
            is_plain: true,
            tokens: Vec::new(),
            words: Vec::new(),
            interpreted: false,
        }
    }

    /// Reads `text[part]`, and returns which tokens came of it.
    pub(crate) fn read(
        &mut self,
        text: &'a str,
        part: Range<usize>,
    ) -> Result<Range<usize>, Fault> {
        (self.text, self.position, self.gap) = (&text[..part.end], part.start, Gap::Line);
        self.tokens.reserve(part.len().min(RESERVED_TOKENS));
        let (first, mut checked) = (self.tokens.len(), self.tokens.len());
        while let Some(byte) = self.byte(0) {
            let start = self.position;
            if self.tokens.len() >= checked + RESERVED_TOKENS {
                context::checkpoint();
                checked = self.tokens.len();
                self.limits
                    .check_tokens(checked + RESERVED_TOKENS)
                    .map_err(|kind| kind.at(start))?;
            }
            // The commonest tokens need no table.
            let kind = match (byte, self.byte(1)) {
                (b'+', _) => Kind::Plus,
                (b'-', next) if next != Some(b'>') => Kind::Minus,
                (b'^', _) => Kind::Power,
                (b'*', next) if next != Some(b'*') => Kind::Times,
                (b',', _) => Kind::Separator(Separator::Comma),
                (b'=', next) if !matches!(next, Some(b'=' | b'>')) => {
                    Kind::Relation(Relation::Equal)
                }
                _ => {
                    let read = match byte {
                        b' ' => {
                            self.position += 1;
                            self.widen(Gap::Spaces(1));
                            Ok(())
                        }
                        b'0'..=b'9' => self.number(),
                        b'a'..=b'z' | b'A'..=b'Z' => self.word(),
                        _ => self.sign(),
                    };
                    read.map_err(|kind| kind.at(start))?;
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

    /// What comes next on this line, after any spaces.
    fn upcoming(&self) -> &'a str {
        self.rest().trim_start_matches([' ', '\t'])
    }

    /// The same, also past the end of `\operatorname{…}`.
    fn past_wrapper(&self) -> &'a str {
        let is_wrapped = matches!(self.open.last(), Some((Opening::Wrapper(_), _)));
        let next = self.upcoming();
        next.strip_prefix('}').filter(|_| is_wrapped).map_or(next, str::trim_start)
    }

    fn starts_statement(&self) -> bool {
        self.gap >= Gap::Boundary || self.tokens.last().is_none_or(|last| last.kind.is_separator())
    }

    fn ends_line(&self) -> bool {
        matches!(self.upcoming().chars().next(), None | Some('\n' | '\r'))
    }

    /// Moves past the next character if `meaning` gives it one.
    fn take<T>(&mut self, meaning: impl Fn(char) -> Option<T>) -> Option<T> {
        let character = self.rest().chars().next()?;
        meaning(character).inspect(|_| self.position += character.len_utf8())
    }

    /// Moves past `text` if it comes next.
    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.position += if found { text.len() } else { 0 };
        found
    }

    /// How many digits come in a row, `ahead` bytes on.
    fn digits(&self, ahead: usize) -> usize {
        let bytes = self.rest().as_bytes().get(ahead..).unwrap_or(&[]);
        find_pair(bytes, |byte, _| !byte.is_ascii_digit()).unwrap_or(bytes.len())
    }

    /// Whether the last token ends an operand on this line.
    fn follows_operand(&self) -> bool {
        self.gap < Gap::Boundary && self.tokens.last().is_some_and(|last| last.kind.ends_operand())
    }

    fn widen(&mut self, gap: Gap) {
        self.gap = match (self.gap, gap) {
            (Gap::Spaces(before), Gap::Spaces(more)) => Gap::Spaces(before.saturating_add(more)),
            _ => self.gap.max(gap),
        };
    }

    #[inline]
    fn push(&mut self, kind: Kind, start: usize) {
        self.push_at(kind, start..self.position);
    }

    #[inline]
    fn push_at(&mut self, kind: Kind, place: Range<usize>) {
        let gap = std::mem::replace(&mut self.gap, Gap::NONE);
        self.is_plain &= kind.is_plain();
        self.tokens.push(Token::new(kind, gap, place.start, place.end));
    }

    fn enter(&mut self, opening: Opening, start: usize) -> Read {
        self.open.push((opening, start));
        self.limits.check(Limit::Nesting, self.open.len() as u64)
    }

    fn number(&mut self) -> Read {
        let start = self.position;
        let mut value = 0u32;
        while let Some(digit @ b'0'..=b'9') = self.byte(0) {
            if self.position - start == SMALL_DIGITS {
                self.position += self.digits(0);
                break;
            }
            value = value * 10 + u32::from(digit - b'0');
            self.position += 1;
        }
        let whole_end = self.position;
        if self.byte(0) == Some(b'.') && !self.rest().starts_with("..") {
            self.position += 1 + self.digits(1);
        }
        match (self.byte(0), self.byte(1)) {
            (Some(b'e' | b'E'), _) => self.exponent(1),
            // Mathematica's `2*^3`.
            (Some(b'*'), Some(b'^')) => self.exponent(2),
            (Some(b'd' | b'D'), Some(b'+' | b'-'))
                if self.position > whole_end && self.digits(2) >= 2 =>
            {
                let written = &self.text[start..self.position + 2 + self.digits(2)];
                let product = "a product with a variable".into();
                return Err(ParseErrorKind::ambiguous(
                    written,
                    "a power of ten, as with `e`".into(),
                    product,
                ));
            }
            _ => {}
        }
        let small = self.position == whole_end && whole_end - start <= SMALL_DIGITS;
        self.push(if small { Kind::Small(value) } else { Kind::Number }, start);
        Ok(())
    }

    /// Moves past a mark of so many bytes and a power of ten, if one follows the mark.
    fn exponent(&mut self, mark: usize) {
        let sign = ["+", "-", "−"].into_iter().find(|sign| self.rest()[mark..].starts_with(sign));
        let marks = mark + sign.map_or(0, str::len);
        if let digits @ 1.. = self.digits(marks) {
            self.position += marks + digits;
        }
    }
}

//! Tokens.

use super::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
    Curly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A number of at most nine digits and nothing else, with its value.
    Small(u32),
    /// Any other number.
    Number,
    /// A word, by its index among the distinct words.
    Word(u32),
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    /// `\frac`
    Fraction,
    Open(Bracket),
    Close(Bracket),
    Relation(Relation),
    /// `:=`
    Label,
    /// A comma or a semicolon.
    Separator,
}

impl Kind {
    /// Whether it stands between two operands.
    pub(super) fn is_operator(self) -> bool {
        use Kind::{Divide, Label, Minus, Plus, Power, Relation, Times};
        matches!(self, Plus | Minus | Times | Divide | Power | Relation(_) | Label)
    }

    pub(super) fn is_number(self) -> bool {
        matches!(self, Self::Small(_) | Self::Number)
    }

    pub(super) fn is_word(self) -> bool {
        matches!(self, Self::Word(_))
    }

    /// The bracket depth after this token, given that before it.
    pub(super) fn depth_after(self, depth: usize) -> usize {
        match self {
            Self::Open(_) => depth + 1,
            Self::Close(_) => depth.saturating_sub(1),
            _ => depth,
        }
    }
}

/// Offsets are `u32`, which the limit on the input's length allows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) starts_line: bool,
    start: u32,
    end: u32,
}

impl Token {
    pub(super) fn new(kind: Kind, starts_line: bool, start: usize, end: usize) -> Self {
        Self { kind, starts_line, start: start as u32, end: end as u32 }
    }

    pub(super) fn start(&self) -> usize {
        self.start as usize
    }

    pub(super) fn end(&self) -> usize {
        self.end as usize
    }

    pub(super) fn text<'a>(&self, text: &'a str) -> &'a str {
        &text[self.start()..self.end()]
    }
}

//! Tokens.

use crate::{Function, Relation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// The bars of an absolute value.
    Bar,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Separator {
    Comma,
    Semicolon,
    /// `and` and its like.
    And,
}

/// What a name before brackets does with their contents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Call {
    /// Nothing, as `expand(…)` and `Integer(…)`.
    Same,
    Function(Function),
    /// A function of an angle in degrees.
    InDegrees(Function),
    /// `Rational(a, b)`
    Quotient,
    /// `pow(a, b)`
    Power,
    /// `root(a, n)`
    Root,
    /// `min(a, b, …)`
    Min,
    /// `max(a, b, …)`
    Max,
    /// `diff(f, x)`
    Derivative,
}

/// A name that holds statements, and has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Frame {
    /// `solve(equations, unknowns)`
    Solver,
    /// `minimize` and its like, before an objective.
    Goal,
    /// `ideal(f, g)`
    List,
    /// `Or(a, b)`
    Any,
    /// `Eq(f, g)`
    Comparison(Relation),
    /// `poly` or `ideal`, before a definition.
    Type,
    /// `for`, before the unknowns.
    For,
    /// `lambda` or `@`, before the parameters in brackets.
    Function,
    /// `assume(x > 0)`, `assume(x, 'positive')`
    Assume,
    /// `Element[x, Integers]`
    Element,
    /// `Assuming[x > 0, Solve[…]]`
    Assuming,
    /// `Interval(a, b)`, and which of its ends are left out.
    Interval { open: [bool; 2] },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A number of at most nine digits and nothing else, with its value.
    Small(u32),
    /// Any other number.
    Number,
    /// A word, by its index among the distinct words.
    Word(u32),
    Pi,
    Infinity,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    /// `°`
    Degree,
    /// `\frac`
    Fraction,
    /// A root sign, of this order.
    Radical(u8),
    Call(Call),
    Frame(Frame),
    Open(Bracket),
    Close(Bracket),
    Relation(Relation),
    /// An `and` that binds more tightly than `or`. Any other is a separator.
    And,
    Or,
    Not,
    Implies,
    /// `true` or `false`.
    Truth(bool),
    /// `forall` or `exists`, until its variables are read.
    Quantifier {
        universal: bool,
    },
    /// A quantifier with one of its variables. Those of one quantifier start at the same place.
    Binder {
        universal: bool,
        word: u32,
    },
    /// It stands between the condition of a quantifier and its body.
    Guard,
    /// `:=`
    Label,
    Colon,
    /// `∈`, `in`, `over` or `::`, before a set.
    In,
    /// `..`
    Range,
    /// `->`, and Mathematica's `/.`
    Arrow,
    Separator(Separator),
}

impl Kind {
    /// Whether it stands between two operands.
    pub(crate) fn is_operator(self) -> bool {
        use Kind::{And, Colon, Divide, Label, Minus, Or, Plus, Power, Relation, Times};
        matches!(
            self,
            Plus | Minus | Times | Divide | Power | Relation(_) | Label | Colon | And | Or
        ) || matches!(self, Self::In | Self::Range | Self::Arrow | Self::Implies | Self::Guard)
    }

    /// Whether it can stand in a list of polynomial comparisons.
    #[inline]
    pub(crate) fn is_plain(self) -> bool {
        use Kind::{Close, Divide, Minus, Number, Open, Plus, Power, Relation, Small, Times, Word};
        matches!(self, Small(_) | Number | Word(_) | Plus | Minus | Times | Divide | Power)
            || matches!(self, Open(_) | Close(_) | Relation(_) | Self::Separator(_))
    }

    /// Whether it makes a text more than a list of comparisons.
    pub(crate) fn is_logic(self) -> bool {
        use Kind::{Binder, Implies, Not, Or, Quantifier, Truth};
        matches!(self, Or | Not | Implies | Truth(_) | Quantifier { .. } | Binder { .. })
            || self == Self::Frame(Frame::Any)
    }

    /// Whether it stands between two formulas.
    pub(crate) fn joins_formulas(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Implies)
    }

    pub(crate) fn is_binder(self) -> bool {
        matches!(self, Self::Binder { .. })
    }

    pub(crate) fn is_sign(self) -> bool {
        matches!(self, Self::Plus | Self::Minus)
    }

    pub(crate) fn is_number(self) -> bool {
        matches!(self, Self::Small(_) | Self::Number)
    }

    pub(crate) fn is_word(self) -> bool {
        matches!(self, Self::Word(_))
    }

    pub(crate) fn is_relation(self) -> bool {
        matches!(self, Self::Relation(_))
    }

    pub(crate) fn is_separator(self) -> bool {
        matches!(self, Self::Separator(_))
    }

    pub(crate) fn is_about_sets(self) -> bool {
        matches!(self, Self::In | Self::Range | Self::Frame(Frame::Assume | Frame::Element))
    }

    /// Whether an operand can end with it.
    pub(crate) fn ends_operand(self) -> bool {
        use Kind::{Close, Degree, Infinity, Number, Pi, Small, Word};
        matches!(self, Small(_) | Number | Word(_) | Pi | Infinity | Degree | Close(_))
    }

    /// Whether an operand starts with it. Signs aside.
    pub(crate) fn starts_operand(self) -> bool {
        !self.is_operator() && !matches!(self, Self::Close(_) | Self::Separator(_) | Self::Degree)
    }

    /// The bracket depth after this token, given that before it.
    pub(crate) fn depth_after(self, depth: usize) -> usize {
        match self {
            Self::Open(_) => depth + 1,
            Self::Close(_) => depth.saturating_sub(1),
            _ => depth,
        }
    }
}

/// What stands before a token. Of several, the later kind counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    /// So many spaces, or none.
    Spaces(u8),
    /// The `&` between the columns of a LaTeX table.
    Column,
    /// A tab or a `\quad`.
    Wide,
    /// A dollar or quotation mark, where a piece of mathematics starts or ends.
    Boundary,
    /// A line break.
    Line,
}

impl Gap {
    pub(crate) const NONE: Self = Self::Spaces(0);
}

/// Offsets are `u32`, which the limit on the input's length allows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) gap: Gap,
    start: u32,
    end: u32,
}

impl Token {
    pub(crate) fn new(kind: Kind, gap: Gap, start: usize, end: usize) -> Self {
        Self { kind, gap, start: start as u32, end: end as u32 }
    }

    /// A token of another kind in the same place.
    pub(crate) fn with(self, kind: Kind) -> Self {
        Self { kind, gap: Gap::NONE, ..self }
    }

    pub(crate) fn starts_line(&self) -> bool {
        self.gap == Gap::Line
    }

    pub(crate) fn start(&self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(&self) -> usize {
        self.end as usize
    }

    pub(crate) fn text<'a>(&self, text: &'a str) -> &'a str {
        &text[self.start()..self.end()]
    }
}

/// The tokens outside all brackets, and the outermost opening ones, with their indices.
pub(crate) fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = token.kind.depth_after(depth);
        before == 0
    })
}

/// Those of the [`outermost`] tokens that pass `test`. Where few do, this is faster than a filter.
pub(crate) fn outermost_where(
    tokens: &[Token],
    test: impl Fn(&Token) -> bool,
) -> impl Iterator<Item = (usize, &Token)> {
    let (mut next, mut depth) = (0, 0);
    let matters = move |token: &Token| matches!(token.kind, Kind::Open(_) | Kind::Close(_));
    std::iter::from_fn(move || {
        loop {
            let index =
                next + tokens[next..].iter().position(|token| matters(token) || test(token))?;
            let (token, before) = (&tokens[index], depth);
            (next, depth) = (index + 1, token.kind.depth_after(depth));
            if before == 0 && test(token) {
                return Some((index, token));
            }
        }
    })
}

/// Whether a quantifier stands outside all brackets.
pub(crate) fn has_binder(tokens: &[Token]) -> bool {
    outermost(tokens).any(|(_, token)| token.kind.is_binder())
}

/// The index of the bracket that closes the first token, if that opens one.
pub(crate) fn closing(tokens: &[Token]) -> Option<usize> {
    let Kind::Open(_) = tokens.first()?.kind else { return None };
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth = token.kind.depth_after(depth);
        depth == 0
    })
}

/// The bracket and what is inside, if one pair holds all the tokens.
pub(crate) fn bracketed(tokens: &[Token]) -> Option<(Bracket, &[Token])> {
    match tokens {
        [
            Token { kind: Kind::Open(bracket), .. },
            inside @ ..,
            Token { kind: Kind::Close(_), .. },
        ] if closing(tokens) == Some(tokens.len() - 1) => Some((*bracket, inside)),
        _ => None,
    }
}

/// The text from the first token to the last.
pub(crate) fn written<'a>(text: &'a str, tokens: &[Token]) -> &'a str {
    let span = tokens.first().zip(tokens.last());
    // Tokens that a definition put in come from elsewhere, and may be out of order.
    span.and_then(|(first, last)| text.get(first.start()..last.end())).unwrap_or("…")
}

//! From tokens to statements.

mod call;
mod coefficients;
mod cut;
mod doubts;
mod lists;
mod markers;
mod objective;
mod script;
mod sets;

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};

use cut::Lines;
pub(crate) use lists::{names, split};
pub(crate) use script::Script;

use crate::error::Fault;
use crate::lexer::{Lexer, Word};
use crate::token::{
    Bracket, Frame, Kind, Token, bracketed, has_binder, outermost, outermost_where,
};
use crate::{Limits, ParseErrorKind};

/// Lists within lists are opened up to this depth. Deeper brackets belong to an expression.
const MAX_LIST_DEPTH: usize = 8;

type Checked<T = ()> = Result<T, Fault>;

/// All the tokens of a text, and what is known of its words.
pub(crate) struct Layout<'t> {
    text: &'t str,
    tokens: &'t [Token],
    words: &'t [Word<'t>],
    /// The variables, if they are declared.
    declared: Option<&'t [String]>,
    /// Names that stand for something: parameters, and those of declarations.
    known: &'t [String],
    limits: &'t Limits,
    /// Whether all tokens are plain.
    pub(crate) is_plain: bool,
    /// Whether a sign of membership, a range or an assumption occurs.
    has_sets: bool,
    /// Whether the text or the options ask for an optimum.
    has_objective: bool,
    counts: OnceCell<Vec<usize>>,
    operands: OnceCell<Vec<bool>>,
    interpreted: Cell<bool>,
}

impl<'t> Layout<'t> {
    pub(crate) fn new(
        text: &'t str,
        lexer: &'t Lexer<'t>,
        (declared, known): (Option<&'t [String]>, &'t [String]),
        limits: &'t Limits,
    ) -> Self {
        let (tokens, words, is_plain) = (&lexer.tokens, &lexer.words, lexer.is_plain);
        Self {
            text,
            tokens,
            words,
            declared,
            known,
            limits,
            is_plain,
            has_sets: !is_plain && tokens.iter().any(|token| token.kind.is_about_sets()),
            has_objective: lexer.goal.is_some(),
            counts: OnceCell::new(),
            operands: OnceCell::new(),
            interpreted: false.into(),
        }
    }

    /// Whether anything was dropped, or cut where no separator stands.
    pub(crate) fn is_interpreted(&self) -> bool {
        self.interpreted.get()
    }

    /// The outermost statements of a text, whose `parts` do not run into one another.
    pub(crate) fn script(&self, parts: &[&'t [Token]]) -> Checked<Script<'t>> {
        let mut statements = Vec::new();
        for part in parts {
            let punctuated =
                outermost_where(part, |token| token.kind.is_separator()).next().is_some();
            self.cut(
                part,
                if punctuated { Lines::Punctuated } else { Lines::Plain },
                &mut statements,
            )?;
        }
        let objective = self.find_objective(&mut statements, parts)?.map(|index| statements[index]);
        let mut statements = self.unmarked(statements)?;
        if let Some(marked) = objective {
            let is_within = |own: &&[Token]| marked.as_ptr_range().contains(&own.as_ptr());
            let index = statements.iter().position(is_within);
            let index =
                index.ok_or_else(|| ParseErrorKind::ExpectedObjective.at(marked[0].start()))?;
            let objective = statements.remove(index);
            self.resolve(statements, Some(objective))
        } else if parts.len() == 1 {
            self.resolve(self.without_count(statements)?, None)
        } else {
            self.resolve(statements, None)
        }
    }

    /// The statements of another solver's file, where only separators end one.
    pub(crate) fn strict_script(&self, lines_separate: bool) -> Checked<Script<'t>> {
        let mut statements = Vec::new();
        self.cut(
            self.tokens,
            if lines_separate { Lines::Joined } else { Lines::Ignored },
            &mut statements,
        )?;
        Ok(Script::plain(statements.into_iter().map(Cow::Borrowed).collect()))
    }

    /// The statements with all lists opened. None is empty, and the brackets of each are balanced.
    pub(crate) fn flatten<'s>(
        &self,
        statements: &'s [Cow<'t, [Token]>],
    ) -> Checked<Vec<&'s [Token]>> {
        let mut flat = Vec::with_capacity(statements.len());
        statements.iter().try_for_each(|statement| self.open_lists(statement, 0, &mut flat))?;
        Ok(flat)
    }

    fn open_lists<'s>(
        &self,
        statement: &'s [Token],
        depth: usize,
        flat: &mut Vec<&'s [Token]>,
    ) -> Checked {
        let Some(inside) = list_items(statement).filter(|_| depth < MAX_LIST_DEPTH) else {
            flat.push(statement);
            return self
                .limits
                .check_statements(flat.len())
                .map_err(|kind| kind.at(statement[0].start()));
        };
        let punctuated = outermost(inside).any(|(_, token)| token.kind.is_separator());
        let mut items = Vec::new();
        self.cut(inside, if punctuated { Lines::Listed } else { Lines::Rows }, &mut items)?;
        if statement[0].kind == Kind::Frame(Frame::List) && statement[0].text(self.text) != "And" {
            self.check_list_arguments(&items)?;
        }
        for item in self.unmarked(items)? {
            self.open_lists(item, depth + 1, flat)?;
        }
        Ok(())
    }

    /// Refuses the rings, sizes and options beside the list in `vector(QQ, [f, g])` and its like.
    fn check_list_arguments(&self, arguments: &[&[Token]]) -> Checked {
        let is_list = |argument: &[Token]| {
            matches!(bracketed(argument), Some((Bracket::Square | Bracket::Curly, _)))
        };
        match arguments.iter().find(|argument| !is_list(argument)) {
            Some(other) if arguments.iter().any(|argument| is_list(argument)) => {
                Err(ParseErrorKind::UnknownArgument(self.quoted(other)).at(other[0].start()))
            }
            _ => Ok(()),
        }
    }

    /// The statements without their numbers and bullets, and cut at gaps between two equations.
    fn unmarked<'s>(&self, mut statements: Vec<&'s [Token]>) -> Checked<Vec<&'s [Token]>> {
        self.drop_markers(&mut statements)?;
        let mut apart = Vec::with_capacity(statements.len());
        statements.into_iter().try_for_each(|statement| self.cut_at_gaps(statement, &mut apart))?;
        Ok(apart)
    }

    pub(crate) fn word(&self, index: u32) -> &'t str {
        &self.words[index as usize].name
    }

    pub(crate) fn name(&self, token: &Token) -> Option<&'t str> {
        if let Kind::Word(index) = token.kind { Some(self.word(index)) } else { None }
    }

    /// Checks that there is room for so many copied tokens, on account of `cause`.
    pub(crate) fn check_copies(&self, count: usize, cause: &Token) -> Checked {
        self.limits.check_tokens(count).map_err(|kind| kind.at(cause.start()))
    }

    /// Whether the token is a word that stands nowhere else, and is not known as a name.
    fn is_stray(&self, token: &Token) -> bool {
        let Kind::Word(index) = token.kind else { return false };
        let counts = self.counts.get_or_init(|| {
            let mut counts = vec![0; self.words.len()];
            for token in self.tokens {
                if let Kind::Word(index) = token.kind {
                    counts[index as usize] += 1;
                }
            }
            counts
        });
        counts[index as usize] == 1 && !self.is_declared(token)
    }

    fn is_declared(&self, token: &Token) -> bool {
        let mut names = self.declared.into_iter().flatten().chain(self.known);
        self.name(token).is_some_and(|name| names.any(|known| known == name))
    }

    /// Whether the token is a word that is not known as a name, and never stands beside a sign of
    /// arithmetic or comparison.
    fn is_idle(&self, token: &Token) -> bool {
        let Kind::Word(index) = token.kind else { return false };
        let operands = self.operands.get_or_init(|| {
            let mut operands = vec![false; self.words.len()];
            for pair in self.tokens.windows(2) {
                if let (Kind::Word(index), other) | (other, Kind::Word(index)) =
                    (pair[0].kind, pair[1].kind)
                {
                    operands[index as usize] |= other.is_sign()
                        || other.is_relation()
                        || matches!(other, Kind::Times | Kind::Divide | Kind::Power);
                }
            }
            operands
        });
        !operands[index as usize] && !self.is_declared(token)
    }

    /// A refusal of `tokens`, which have two readings.
    pub(crate) fn doubt(&self, tokens: &[Token], first: &str, second: &str) -> Fault {
        let written = crate::token::written(self.text, tokens);
        ParseErrorKind::ambiguous(written, first.into(), second.into()).at(tokens[0].start())
    }
}

/// What is inside, if the statement is a list that can be opened. Brackets that end the reach of a
/// quantifier or an implication must stay.
fn list_items(statement: &[Token]) -> Option<&[Token]> {
    let implies = |inside| outermost(inside).any(|(_, token)| token.kind == Kind::Implies);
    list_contents(statement).filter(|inside| !has_binder(inside) && !implies(inside))
}

fn list_contents(statement: &[Token]) -> Option<&[Token]> {
    if statement.first()?.kind == Kind::Frame(Frame::List) {
        return bracketed(&statement[1..]).map(|(_, inside)| inside);
    }
    let (bracket, inside) = bracketed(statement)?;
    let mut core = inside;
    // Round brackets make a list only around one, or around what no expression holds.
    for _ in 0..MAX_LIST_DEPTH {
        match bracketed(core) {
            Some((_, deeper)) => core = deeper,
            None => break,
        }
    }
    let is_structure = |kind: Kind| {
        matches!(kind, Kind::Separator(_) | Kind::Relation(_) | Kind::Frame(_) | Kind::In)
    };
    match bracket {
        Bracket::Square | Bracket::Curly => Some(inside),
        Bracket::Round => {
            outermost(core).any(|(_, token)| is_structure(token.kind)).then_some(inside)
        }
        Bracket::Bar => None,
    }
}

fn has_relation(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind.is_relation())
}

fn has_word(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.kind.is_word())
}

//! Statements of a program: definitions, their uses, and the call of a solver.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::{Checked, Layout, has_word, list_items};
use crate::error::quote;
use crate::notation::{DISPLAYS, FLAT_SOLVERS, SETTINGS, is_among};
use crate::token::{Bracket, Frame, Gap, Kind, Token, bracketed, closing, outermost, written};
use crate::{ParseErrorKind, Relation};

const EQUALS: Kind = Kind::Relation(Relation::Equal);

/// What a text asks to have solved.
pub(crate) struct Script<'t> {
    /// Equations, conditions and lists of them, with the definitions put in.
    pub(crate) statements: Vec<Cow<'t, [Token]>>,
    /// The unknowns, if the text lists them.
    pub(crate) unknowns: Vec<Token>,
    /// The names that are defined, and so are no variables.
    pub(crate) labels: Vec<Token>,
}

impl<'t> Script<'t> {
    pub(super) fn plain(statements: Vec<Cow<'t, [Token]>>) -> Self {
        Self { statements, unknowns: Vec::new(), labels: Vec::new() }
    }
}

/// `f(x, y) := body`, cut up.
struct Head<'t> {
    name: &'t Token,
    /// With their brackets. Empty if there are none.
    parameters: &'t [Token],
    sign: &'t Token,
    body: &'t [Token],
}

struct Definition<'t> {
    head: Head<'t>,
    /// The body with earlier definitions put in.
    value: Cow<'t, [Token]>,
    /// Its place among the statements.
    slot: usize,
}

struct Resolver<'l, 't> {
    layout: &'l Layout<'t>,
    has_solver: bool,
    /// The names that are whole items of some list.
    listed: HashSet<&'t str>,
    definitions: HashMap<&'t str, Definition<'t>>,
    /// A definition stands for an equation until it is used.
    slots: Vec<Option<Cow<'t, [Token]>>>,
    /// The tokens that definitions have put in.
    spliced: usize,
}

impl<'t> Layout<'t> {
    pub(super) fn resolve(&self, statements: Vec<&'t [Token]>) -> Checked<Script<'t>> {
        let has_frames = self.tokens.iter().any(|token| matches!(token.kind, Kind::Frame(_)));
        if !has_frames && statements.iter().all(|statement| head(statement).is_none()) {
            self.check_name_lists(&statements)?;
            return Ok(Script::plain(statements.into_iter().map(Cow::Borrowed).collect()));
        }
        let bodies =
            statements.iter().map(|statement| head(statement).map_or(*statement, |head| head.body));
        let mut resolver = Resolver {
            layout: self,
            has_solver: self.tokens.iter().any(|token| token.kind == Kind::Frame(Frame::Solver)),
            listed: bodies.flat_map(listed_words).filter_map(|token| self.name(token)).collect(),
            definitions: HashMap::new(),
            slots: Vec::new(),
            spliced: 0,
        };
        if !has_frames {
            self.check_name_lists(&statements)?;
        }
        let unknowns = resolver.read(&statements)?;
        let labels =
            resolver.definitions.values().map(|definition| *definition.head.name).collect();
        Ok(Script { statements: resolver.slots.into_iter().flatten().collect(), unknowns, labels })
    }
}

impl<'t> Resolver<'_, 't> {
    /// Fills the slots, and returns the unknowns.
    fn read(&mut self, statements: &[&'t [Token]]) -> Checked<Vec<Token>> {
        let (mut unknowns, mut results) = (Vec::new(), None);
        let mut lists_unknowns = false;
        for &statement in statements {
            context::checkpoint();
            let solver =
                statement.iter().position(|token| token.kind == Kind::Frame(Frame::Solver));
            if let Some(call) = solver {
                if results.replace(&statement[..call]).is_some() {
                    return Err(ParseErrorKind::SecondCall.at(statement[call].start()));
                }
                unknowns = self.call(statement, call)?;
                continue;
            }
            let (asks_for, rest) = match statement {
                [Token { kind: Kind::Frame(Frame::For), .. }, rest @ ..] if !rest.is_empty() => {
                    (true, rest)
                }
                _ => (lists_unknowns, statement),
            };
            let names = if asks_for { self.names(rest)? } else { None };
            lists_unknowns = names.is_some();
            if let Some(names) = names {
                unknowns.extend(names);
            } else if let Some(head) = head(rest).filter(|head| self.defines(head, rest)) {
                self.define(head)?;
            } else if !self.has_solver || is_condition(rest) {
                let value = self.substituted(rest)?;
                self.slots.push(Some(value));
            } else if !self.shows(rest, results.unwrap_or(&[])) {
                return Err(ParseErrorKind::OutsideCall.at(rest[0].start()));
            }
        }
        Ok(unknowns)
    }

    /// Whether a statement that starts like a definition is one, and not an equation.
    fn defines(&self, head: &Head<'t>, statement: &[Token]) -> bool {
        let (layout, name) = (self.layout, self.name(head.name));
        let is_coordinate = name.chars().all(|letter| "xyz".contains(letter));
        if head.sign.kind == Kind::Label || statement[0].kind == Kind::Frame(Frame::Type) {
            return true;
        } else if head.sign.kind == Kind::Colon {
            // It could divide.
            let set_off = head.body[0].gap > Gap::NONE && head.sign.gap == Gap::NONE;
            let alone = head.body.iter().all(|token| token.kind != Kind::Colon);
            return self.has_solver
                || (!is_coordinate && (set_off || name.len() > 1) && alone && has_word(head.body));
        } else if head.sign.text(layout.text) != "=" {
            return false;
        } else if !head.parameters.is_empty() {
            let is_called = |pair: &[Token]| {
                pair[0].kind != head.name.kind || matches!(pair[1].kind, Kind::Open(_))
            };
            let is_function = head.parameters.len() > 3
                || (!is_coordinate && layout.tokens.windows(2).all(is_called));
            let is_declared = layout
                .declared
                .is_some_and(|variables| variables.iter().any(|known| known == name));
            return is_function
                && !is_declared
                && has_word(head.body)
                && !self.definitions.contains_key(name);
        }
        let is_structure =
            |token: &Token| token.kind == EQUALS || matches!(token.kind, Kind::Frame(_));
        let holds_equations = outermost(head.body)
            .any(|(_, token)| is_structure(token) && token.text(layout.text) != "=")
            || list_items(head.body).is_some_and(|items| {
                outermost(items)
                    .any(|(_, token)| token.kind.is_separator() || token.kind.is_relation())
            });
        let names_equation = outermost(head.body).any(|(_, token)| token.kind == EQUALS)
            && layout.is_stray(head.name);
        let is_foreign = layout.declared.is_some_and(|variables| {
            let spelt =
                |part: &str| variables.iter().chain(layout.known).any(|known| known == part);
            !spelt(name)
                && !crate::names::could_spell(name, variables)
                && (has_word(head.body) || !layout.is_stray(head.name))
        });
        let is_new = !self.definitions.contains_key(name);
        self.has_solver
            || holds_equations
            || (!is_coordinate
                && is_new
                && (names_equation || is_foreign || self.listed.contains(name)))
    }

    fn define(&mut self, head: Head<'t>) -> Checked {
        let mut value = self.substituted(head.body)?;
        if outermost(&value).any(|(_, token)| token.kind.is_separator()) {
            value = Cow::Owned(wrapped(head.sign, &value).collect());
        }
        self.layout.interpreted.set(self.layout.interpreted.get() || head.sign.kind != Kind::Label);
        self.slots.push((!self.has_solver).then(|| value.clone()));
        self.definitions
            .insert(self.name(head.name), Definition { head, value, slot: self.slots.len() - 1 });
        Ok(())
    }

    /// `tokens` with each defined name replaced by its value, in brackets.
    fn substituted(&mut self, tokens: &'t [Token]) -> Checked<Cow<'t, [Token]>> {
        let layout = self.layout;
        let definition = |token: &Token| self.definitions.get(layout.name(token)?);
        if self.definitions.is_empty() || tokens.iter().all(|token| definition(token).is_none()) {
            return Ok(Cow::Borrowed(tokens));
        }
        let (mut result, mut index) = (Vec::new(), 0);
        while let Some(token) = tokens.get(index) {
            index += 1;
            let Some(Definition { head, value, slot }) = definition(token) else {
                result.push(*token);
                continue;
            };
            let spell = |token: &Token| layout.name(token).map(|name| name.trim_end_matches('_'));
            let arguments = tokens.get(index..index + head.parameters.len());
            let fits = arguments.is_some_and(|arguments| {
                arguments.iter().zip(head.parameters).all(|(a, b)| {
                    spell(a) == spell(b) && !a.kind.is_number() && !a.kind.is_operator()
                })
            });
            // Without a call, `f := x; f + y` leaves open whether `f` is an equation too.
            let is_label =
                head.sign.kind != EQUALS && head.parameters.is_empty() && has_word(value);
            if !fits || (is_label && !self.has_solver && !self.listed.contains(self.name(token))) {
                return Err(ParseErrorKind::LabelUsed(quote(self.name(token))).at(token.start()));
            }
            self.spliced += value.len();
            layout
                .limits
                .check_tokens(layout.tokens.len() + 4 * self.spliced)
                .map_err(|kind| kind.at(token.start()))?;
            result.extend(wrapped(token, value));
            self.slots[*slot] = None;
            index += head.parameters.len();
        }
        layout.interpreted.set(true);
        Ok(Cow::Owned(result))
    }

    /// Adds the equations of the solver's call at `statement[call]`, and returns its unknowns.
    fn call(&mut self, statement: &'t [Token], call: usize) -> Checked<Vec<Token>> {
        let (before, rest) = (&statement[..call], &statement[call + 1..]);
        let end = closing(rest)
            .ok_or_else(|| ParseErrorKind::ExpectedArgument.at(statement[call].end()))?;
        // Around it stand only the names of its result, and calls that show that.
        let is_before = |token: &&Token| {
            !token.kind.is_number() && (!token.kind.is_operator() || is_defining(token))
        };
        let outside = before.iter().find(|token| !is_before(token));
        if let Some(token) =
            outside.or(rest[end..].iter().find(|token| !matches!(token.kind, Kind::Close(_))))
        {
            return Err(ParseErrorKind::OutsideCall.at(token.start()));
        }
        let inside = &rest[1..end];
        let mut cuts: Vec<usize> =
            outermost(inside).filter(|(_, token)| is_comma(token)).map(|(k, _)| k).collect();
        cuts.push(inside.len());
        let is_flat = is_among(statement[call].text(self.layout.text), FLAT_SOLVERS);
        let (mut unknowns, mut start, mut after_list) = (Vec::new(), 0, false);
        for (position, cut) in cuts.into_iter().enumerate() {
            let argument = &inside[std::mem::replace(&mut start, cut + 1)..cut];
            let is_setting = |token: &Token| {
                token.kind == EQUALS
                    || self.layout.name(token).is_some_and(|name| is_among(name, SETTINGS))
            };
            if argument.iter().all(is_setting) {
                continue;
            }
            let value = self.substituted(argument)?;
            if position > 0
                && let Some(names) = self.names(&value)?
            {
                unknowns.extend(names);
                continue;
            }
            let is_list = list_items(argument).is_some();
            let is_option =
                head(argument).is_some_and(|head| head.sign.text(self.layout.text) == "=");
            let is_further = is_flat
                && unknowns.is_empty()
                && !after_list
                && !is_list
                && !is_option
                && has_word(&value);
            if position > 0 && !is_further {
                let written = quote(written(self.layout.text, argument));
                return Err(ParseErrorKind::UnknownArgument(written).at(argument[0].start()));
            }
            after_list |= is_list;
            self.slots.push(Some(Cow::Owned(wrapped_as_list(&statement[call], &value))));
        }
        Ok(unknowns)
    }

    /// The words of a name or of a list of names.
    fn names(&self, tokens: &[Token]) -> Checked<Option<Vec<Token>>> {
        let mut items = Vec::new();
        self.layout.open_lists(tokens, 0, &mut items)?;
        let is_row = |item: &&[Token]| item.iter().all(|token| token.kind.is_word());
        Ok(items.iter().all(is_row).then(|| items.concat()))
    }

    /// Whether the statement only shows a value, or works on the solver's `results`.
    fn shows(&self, statement: &[Token], results: &[Token]) -> bool {
        let is_result = |token: &Token| {
            token.kind.is_word() && results.iter().any(|result| result.kind == token.kind)
        };
        self.layout.name(&statement[0]).is_some_and(|name| is_among(name, DISPLAYS))
            || statement.iter().any(is_result)
    }

    fn name(&self, token: &Token) -> &'t str {
        self.layout.name(token).expect("a definition starts with a word")
    }
}

fn is_comma(token: &Token) -> bool {
    token.kind == Kind::Separator(crate::token::Separator::Comma)
}

fn is_defining(token: &Token) -> bool {
    matches!(token.kind, EQUALS | Kind::Label | Kind::Colon)
}

/// Whether a statement beside a call narrows it down, as `assume(x > 0)` does.
fn is_condition(statement: &[Token]) -> bool {
    statement.iter().any(|token| token.kind.is_relation() && token.kind != EQUALS)
}

/// The parts of a statement that starts like a definition.
fn head(statement: &[Token]) -> Option<Head<'_>> {
    let typed = statement.first()?.kind == Kind::Frame(Frame::Type);
    let (name, rest) =
        statement[usize::from(typed)..].split_first().filter(|(name, _)| name.kind.is_word())?;
    let is_listed = |token: &&Token| token.kind.is_word() || is_comma(token);
    let length = match rest.first()?.kind {
        Kind::Open(_) => rest[1..].iter().take_while(is_listed).count() + 2,
        _ => 0,
    };
    let (parameters, rest) = rest.split_at_checked(length)?;
    let (sign, body) = rest.split_first()?;
    let well_formed =
        is_defining(sign) && !body.is_empty() && (length == 0 || bracketed(parameters).is_some());
    well_formed.then_some(Head { name, parameters, sign, body })
}

/// The words that are whole items, if the statement is a list.
fn listed_words(statement: &[Token]) -> Vec<&Token> {
    let is_typed_list = || outermost(statement).any(|(_, token)| is_comma(token));
    let Some(mut items) = list_items(statement).or(is_typed_list().then_some(statement)) else {
        return Vec::new();
    };
    items = list_items(items).unwrap_or(items);
    let is_whole = |item: &[Token]| matches!(item, [alone] if alone.kind.is_word());
    items.split(is_comma).filter(|item| is_whole(item)).flatten().collect()
}

/// `tokens` in round brackets, which take the place of `stand_in`.
fn wrapped<'a>(stand_in: &Token, tokens: &'a [Token]) -> impl Iterator<Item = Token> + 'a {
    let mut open = stand_in.with(Kind::Open(Bracket::Round));
    open.gap = stand_in.gap;
    [open]
        .into_iter()
        .chain(tokens.iter().copied())
        .chain([stand_in.with(Kind::Close(Bracket::Round))])
}

/// `tokens` as a list, which may hold several statements joined by `and`.
fn wrapped_as_list(stand_in: &Token, tokens: &[Token]) -> Vec<Token> {
    if outermost(tokens).any(|(_, token)| token.kind.is_separator()) {
        wrapped(stand_in, tokens).collect()
    } else {
        tokens.to_vec()
    }
}

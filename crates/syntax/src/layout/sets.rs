//! Statements that put variables in a set: `x in [0, 1)`, `Element[n, Integers]`, `x = 0..1`.

use super::lists::{items, names, split, unwrapped};
use super::{Checked, Layout, has_relation};
use crate::error::{Fault, quote};
use crate::notation::{blackboard, is_among, is_set, set};
use crate::restriction::{Restriction, Rule, Subjects};
use crate::token::{Bracket, Frame, Gap, Kind, Token, bracketed, closing, outermost, written};
use crate::{ParseErrorKind, Relation};

/// Words around the name of a set that say nothing.
const FILLERS: &str = "the is are an all number numbers value values domain";

impl Layout<'_> {
    /// The `statements` that are comparisons. The others go to `restrictions`.
    pub(crate) fn without_sets<'s>(
        &self,
        statements: Vec<&'s [Token]>,
        restrictions: &mut Vec<Restriction>,
    ) -> Checked<Vec<&'s [Token]>> {
        let mut kept = Vec::with_capacity(statements.len());
        let mut pending = statements;
        pending.reverse();
        while let Some(statement) = pending.pop() {
            context::checkpoint();
            if !self.is_about_sets(statement) {
                if let Some(restriction) = self.shared_bound(&mut kept, statement) {
                    self.interpreted.set(true);
                    restrictions.push(restriction);
                } else {
                    self.check_shared_bound(&kept, statement)?;
                    kept.push(statement);
                }
                continue;
            }
            self.interpreted.set(true);
            let has = |kind: Kind| outermost(statement).any(|(_, token)| token.kind == kind);
            if has(Kind::Or) || has(Kind::Not) || has(Kind::Implies) {
                return Err(self.unread_set(statement));
            } else if has(Kind::And) {
                let mut parts = Vec::new();
                for part in split(statement, |kind| kind == Kind::And) {
                    self.open_lists(part, 0, &mut parts)?;
                }
                pending.extend(parts.into_iter().rev());
            } else if let Kind::Frame(frame @ (Frame::Assume | Frame::Element)) = statement[0].kind
            {
                let conditions = self.assumption(frame, statement, restrictions)?;
                pending.extend(conditions.into_iter().rev());
            } else {
                restrictions.push(self.membership(statement, &mut kept)?);
            }
        }
        Ok(kept)
    }

    pub(super) fn is_about_sets(&self, statement: &[Token]) -> bool {
        (self.has_sets && outermost(statement).any(|(_, token)| token.kind.is_about_sets()))
            || self.phrase(statement).is_some()
    }

    /// The names and the set of `x y positive` and `n is an integer`. There may be no names.
    pub(super) fn phrase<'s>(&self, words: &'s [Token]) -> Option<(&'s [Token], &'s [Token])> {
        if !words.iter().all(|token| token.kind.is_word()) {
            return None;
        }
        let is_named = |token: &Token| self.name(token).is_some_and(is_set) && self.is_idle(token);
        let is_part = |token: &&Token| is_named(token) || self.is_filler(token);
        let (leading, trailing) = (
            words.iter().take_while(is_part).count(),
            words.iter().rev().take_while(is_part).count(),
        );
        let (subjects, set) = match leading {
            0 => words.split_at(words.len() - trailing),
            _ => (&words[leading..], &words[..leading]),
        };
        let is_variable = |token: &Token| !self.is_stray(token);
        (set.iter().any(is_named) && subjects.iter().all(is_variable)).then_some((subjects, set))
    }

    fn is_filler(&self, token: &Token) -> bool {
        self.name(token).is_some_and(|name| is_among(name, FILLERS)) && self.is_idle(token)
    }

    /// Reads `assume(…)` or `Element[…]`, and returns the conditions that are left of it.
    fn assumption<'s>(
        &self,
        frame: Frame,
        statement: &'s [Token],
        restrictions: &mut Vec<Restriction>,
    ) -> Checked<Vec<&'s [Token]>> {
        let (_, inside) = bracketed(&statement[1..]).ok_or_else(|| self.unread_set(statement))?;
        let arguments = split(inside, Kind::is_separator);
        if let [first, rest @ ..] = &arguments[..]
            && let Some(words) = names(first).filter(|_| !rest.is_empty())
        {
            let mut rules = Vec::new();
            for argument in rest {
                rules.extend(self.rules(argument, true)?.ok_or_else(|| self.unread_set(argument))?);
            }
            let place = statement[0].start();
            restrictions.push(Restriction { subjects: Subjects::Words(words), rules, place });
            return Ok(Vec::new());
        }
        let mut conditions = Vec::new();
        arguments.iter().try_for_each(|argument| self.open_lists(argument, 0, &mut conditions))?;
        let is_condition = |tokens: &&[Token]| {
            has_relation(tokens)
                || self.is_about_sets(tokens)
                || matches!(tokens[0].kind, Kind::Frame(_))
        };
        if frame == Frame::Assume && conditions.iter().all(is_condition) {
            Ok(conditions)
        } else {
            Err(self.unread_set(statement))
        }
    }

    /// Reads a statement with a sign of membership, a range or the name of a set. An equation
    /// before the sign joins `kept`, and the `x` of `x, y in Integers` leaves it.
    fn membership<'s>(
        &self,
        statement: &'s [Token],
        kept: &mut Vec<&'s [Token]>,
    ) -> Checked<Restriction> {
        let sign = outermost(statement).find(|(_, token)| token.kind == Kind::In);
        let (left, right) = match (sign, statement) {
            (Some((index, _)), _) => (&statement[..index], &statement[index + 1..]),
            (None, [_, equals, range @ ..]) if equals.kind == Kind::Relation(Relation::Equal) => {
                (&statement[..1], range)
            }
            _ => self.phrase(statement).ok_or_else(|| self.unread_set(statement))?,
        };
        let place = right.first().unwrap_or(&statement[0]).start();
        let rules = self.rules(right, true)?;
        let rules = rules
            .ok_or_else(|| self.unread_set(if right.is_empty() { statement } else { right }))?;
        let is_named = rules.iter().any(|rule| matches!(rule, Rule::Within(_)));
        let unnamed = if is_named { Subjects::All } else { Subjects::Only };
        let word = sign.map_or("", |(_, token)| token.text(self.text));
        let subjects = match (names(left), left) {
            (_, []) => unnamed,
            (Some(words), _) if word != "over" => {
                Subjects::Words([names_before(kept, statement), words].concat())
            }
            // In `x^2 = 4 y in Z`, the name may end the equation or start the next statement.
            (_, [equation @ .., name])
                if word != "over"
                    && name.kind.is_word()
                    && name.gap > Gap::NONE
                    && equation.last().is_some_and(|last| last.kind.ends_operand()) =>
            {
                if name.gap <= Gap::Spaces(1) {
                    let rest = &statement[equation.len()..];
                    return Err(self.doubt(
                        rest,
                        "the end of an equation",
                        "a statement of its own",
                    ));
                }
                kept.push(equation);
                Subjects::Words(vec![*name])
            }
            _ if word == "over"
                || (word == "in" && (has_relation(left) || items(left).len() > 1)) =>
            {
                self.open_lists(left, 0, kept)?;
                unnamed
            }
            _ => return Err(self.unread_set(statement)),
        };
        Ok(Restriction { subjects, rules, place })
    }

    /// Refuses `x, y > 0`.
    fn check_shared_bound(&self, earlier: &[&[Token]], statement: &[Token]) -> Checked {
        match (earlier.last(), statement) {
            (Some(name), [word, Token { kind: Kind::Relation(relation), .. }, ..])
                if word.kind.is_word()
                    && *relation != Relation::Equal
                    && is_name_before(name, statement) =>
            {
                let both = [name, statement].concat();
                Err(self.doubt(&both, "a condition on each name", "an equation and a condition"))
            }
            _ => Ok(()),
        }
    }

    /// The rules of the set that `tokens` are, if they are one. `[0, 1]` and `R` are sets only
    /// where one `is_expected`.
    pub(super) fn rules(&self, tokens: &[Token], is_expected: bool) -> Checked<Option<Vec<Rule>>> {
        // A definition is put in with brackets.
        let tokens = if items(tokens).len() == 1 { unwrapped(tokens) } else { tokens };
        let Some(first) = tokens.first() else { return Ok(None) };
        if let [lower, upper] = split(tokens, |kind| kind == Kind::Range)[..] {
            return Ok(Some(interval([lower, upper], [false; 2])));
        } else if let Kind::Frame(Frame::Interval { open }) = first.kind {
            return self.interval_call(tokens, open).map(Some);
        } else if is_expected
            && closing(tokens) == Some(tokens.len() - 1)
            && let [
                Token { kind: Kind::Open(left), .. },
                inside @ ..,
                Token { kind: Kind::Close(right), .. },
            ] = tokens
            && [left, right]
                .iter()
                .all(|bracket| matches!(bracket, Bracket::Round | Bracket::Square))
            && let [lower, upper] = split(inside, Kind::is_separator)[..]
            && !self.name(&lower[0]).is_some_and(is_set)
        {
            return Ok(Some(interval(
                [lower, upper],
                [left, right].map(|end| *end == Bracket::Round),
            )));
        }
        let tokens = unwrapped(tokens);
        let (words, power) = tokens
            .split_at(tokens.iter().position(|t| t.kind == Kind::Power).unwrap_or(tokens.len()));
        let mut rules = Vec::new();
        for token in
            words.iter().filter(|token| !token.kind.is_separator() && !self.is_filler(token))
        {
            let Some(name) = self.name(token) else { return Ok(None) };
            let name = blackboard(name).filter(|_| is_expected).unwrap_or(name);
            let Some(own) = set(name, token.start()) else { return Ok(None) };
            rules.extend(own.map_err(|kind| kind.at(token.start()))?);
        }
        match power.get(1..).map(unwrapped) {
            _ if rules.is_empty() => return Ok(None),
            None | Some([Token { kind: Kind::Small(_), .. }]) => {}
            Some([plus @ Token { kind: Kind::Plus, .. }]) => {
                rules.push(Rule::sign(Relation::Greater, plus.start()));
            }
            Some(_) => return Ok(None),
        }
        Ok(Some(rules))
    }

    /// SymPy's `Interval(a, b, left_open=True)`, `Interval[{a, b}]` and `RealRange(Open(a), b)`.
    fn interval_call(&self, tokens: &[Token], mut open: [bool; 2]) -> Checked<Vec<Rule>> {
        let arguments = items(&tokens[1..]);
        let (ends, flags) = arguments.split_first_chunk().ok_or_else(|| self.unread_set(tokens))?;
        let mut ends: [&[Token]; 2] = *ends;
        for (end, is_open) in ends.iter_mut().zip(&mut open) {
            if self.name(&end[0]) == Some("Open") && bracketed(&end[1..]).is_some() {
                (*end, *is_open) = (&end[1..], true);
            }
        }
        for (position, flag) in flags.iter().enumerate() {
            let side = match (self.name(&flag[0]), flag.len()) {
                (Some("left_open"), 3) => 0,
                (Some("right_open"), 3) => 1,
                (_, 1) if position < 2 => position,
                _ => return Err(self.unread_set(flag)),
            };
            open[side] =
                self.truth(&flag[flag.len() - 1..]).ok_or_else(|| self.unread_set(flag))?;
        }
        Ok(interval(ends, open))
    }

    pub(super) fn truth(&self, tokens: &[Token]) -> Option<bool> {
        match written(self.text, tokens) {
            "True" | "true" | "1" => Some(true),
            "False" | "false" | "0" => Some(false),
            _ => None,
        }
    }

    pub(crate) fn unread_set(&self, tokens: &[Token]) -> Fault {
        ParseErrorKind::Assumption(quote(written(self.text, tokens))).at(tokens[0].start())
    }
}

/// Takes the single words off the end of `kept` that stand before `statement` on its line.
pub(super) fn names_before<'s>(kept: &mut Vec<&'s [Token]>, statement: &'s [Token]) -> Vec<Token> {
    let (mut words, mut next) = (Vec::new(), statement);
    while let Some(name) = kept.pop_if(|name| is_name_before(name, next)) {
        words.push(name[0]);
        next = name;
    }
    words.reverse();
    words
}

/// Whether `name` is one word, with `statement` after it on its line.
fn is_name_before(name: &[Token], statement: &[Token]) -> bool {
    matches!(name, [word] if word.kind.is_word()) && !statement[0].starts_line()
}

/// The bounds of an interval. An end at infinity gives none.
pub(super) fn interval(
    [lower, upper]: [&[Token]; 2],
    [left_open, right_open]: [bool; 2],
) -> Vec<Rule> {
    let kinds = |end: &[Token]| Vec::from_iter(unwrapped(end).iter().map(|token| token.kind));
    let mut rules = Vec::new();
    if kinds(lower) != [Kind::Minus, Kind::Infinity] {
        let relation = if left_open { Relation::Greater } else { Relation::GreaterOrEqual };
        rules.push(Rule::Bound(relation, lower.to_vec()));
    }
    if !matches!(kinds(upper)[..], [Kind::Infinity] | [Kind::Plus, Kind::Infinity]) {
        let relation = if right_open { Relation::Less } else { Relation::LessOrEqual };
        rules.push(Rule::Bound(relation, upper.to_vec()));
    }
    rules
}

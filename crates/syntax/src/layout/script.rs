//! Statements of a program: definitions, their uses, and the call of a solver.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::call::{Argument, Call, keyword};
use super::lists::{function, names, split};
use super::{Checked, Layout, has_relation, has_word, list_items};
use crate::error::quote;
use crate::notation::{
    CONDITION_KEYS, DISPLAYS, MODULUS_KEYS, PRINTS, changes_question, is_among, question_refusal,
};
use crate::restriction::{Restriction, Subjects};
use crate::token::{Bracket, Frame, Gap, Kind, Separator, Token, bracketed, closing, outermost};
use crate::{ParseErrorKind, Relation};

pub(super) const EQUALS: Kind = Kind::Relation(Relation::Equal);

/// What a text asks to have solved.
#[derive(Default)]
pub(crate) struct Script<'t> {
    /// Equations, conditions and lists of them, with the definitions put in.
    pub(crate) statements: Vec<Cow<'t, [Token]>>,
    /// The unknowns, if the text lists them.
    pub(crate) unknowns: Vec<Token>,
    /// Whether the other names are then parameters, beyond doubt.
    pub(crate) admits_parameters: bool,
    /// The words after `in terms of`.
    pub(crate) named_parameters: Vec<Token>,
    /// What is to be least or greatest, with the definitions put in.
    pub(crate) objective: Option<Cow<'t, [Token]>>,
    /// The names that are defined, and so are no variables.
    pub(crate) labels: Vec<Token>,
    /// The sets that a call gives.
    pub(crate) restrictions: Vec<Restriction>,
    /// Whether its call is one of the `REDUCING_SOLVERS`.
    pub(crate) asks_for_reals: bool,
    /// A sentence on each part that was dropped.
    pub(crate) notes: Vec<String>,
}

impl<'t> Script<'t> {
    pub(super) fn plain(statements: Vec<Cow<'t, [Token]>>) -> Self {
        Self { statements, ..Self::default() }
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
    /// The words of its parameters, if it is a function.
    parameters: Option<Vec<Token>>,
    /// The body with earlier definitions put in.
    value: Cow<'t, [Token]>,
    /// Its place among the statements.
    slot: usize,
}

struct Resolver<'l, 't> {
    layout: &'l Layout<'t>,
    has_solver: bool,
    /// The word that is the whole objective, if one is.
    objective_name: Option<&'t str>,
    /// The names that are whole items of some list.
    listed: HashSet<&'t str>,
    definitions: HashMap<&'t str, Definition<'t>>,
    /// A definition stands for an equation until it is used.
    slots: Vec<Option<Cow<'t, [Token]>>>,
    /// The tokens that definitions have put in.
    spliced: usize,
    /// Its statements are those of the call being read, which then go to the slots.
    script: Script<'t>,
}

impl<'t> Layout<'t> {
    pub(super) fn resolve(
        &self,
        statements: Vec<&'t [Token]>,
        objective: Option<&'t [Token]>,
    ) -> Checked<Script<'t>> {
        let has_frames =
            !self.is_plain && self.tokens.iter().any(|token| matches!(token.kind, Kind::Frame(_)));
        if !has_frames
            && objective.is_none()
            && statements.iter().all(|statement| head(statement).is_none())
        {
            self.check_name_lists(&statements)?;
            return Ok(Script::plain(statements.into_iter().map(Cow::Borrowed).collect()));
        }
        let bodies =
            statements.iter().map(|statement| head(statement).map_or(*statement, |head| head.body));
        let mut resolver = Resolver {
            layout: self,
            has_solver: self.tokens.iter().any(|token| token.kind == Kind::Frame(Frame::Solver)),
            listed: bodies.flat_map(listed_words).filter_map(|token| self.name(token)).collect(),
            objective_name: objective
                .filter(|own| own.len() == 1)
                .and_then(|own| self.name(&own[0])),
            definitions: HashMap::new(),
            slots: Vec::new(),
            spliced: 0,
            script: Script::default(),
        };
        if let Some(objective) = objective {
            resolver.read_optimum(objective, &statements)?;
        } else {
            if !has_frames {
                self.check_name_lists(&statements)?;
            }
            resolver.read(&statements)?;
        }
        let labels =
            resolver.definitions.values().map(|definition| *definition.head.name).collect();
        Ok(Script {
            statements: resolver.slots.into_iter().flatten().collect(),
            labels,
            ..resolver.script
        })
    }
}

impl<'t> Resolver<'_, 't> {
    /// As [`read`](Self::read), for the `statements` beside an objective. That may have a name, as
    /// in `z = 3x + 2y` and `f(x, y) = xy`, and may use their definitions.
    fn read_optimum(&mut self, objective: &'t [Token], statements: &[&'t [Token]]) -> Checked {
        let layout = self.layout;
        let (mut value, mut equation, mut arguments) = (objective, None, Vec::new());
        if let Some(head) = head(objective) {
            let name = self.name(head.name);
            if !has_word(head.body)
                || has_relation(head.body)
                || is_among_words(head.name, head.body)
                || layout.is_product(name)
                || head.sign.text(layout.text) == "=="
            {
                return Err(ParseErrorKind::ExpectedObjective.at(head.sign.start()));
            }
            layout.interpreted.set(true);
            value = head.body;
            let is_plain = head.parameters.is_empty() && head.sign.kind == EQUALS;
            if is_plain && layout.occurs_again(head.name) {
                // The name is a variable, which this equation ties to the objective.
                equation = Some(objective);
            } else if !is_plain {
                arguments = names(head.parameters).unwrap_or_default();
                self.listed.insert(name);
                self.define(head)?;
                self.slots[0] = None;
            }
        }
        self.read(statements)?;
        // A label stands for its value in the objective, which is no equation.
        self.listed.extend(value.iter().filter_map(|token| layout.name(token)));
        if let Some(equation) = equation {
            let equation = self.substituted(equation)?;
            self.slots.push(Some(equation));
        }
        let value = self.substituted(value)?;
        // The `x` of `f(x) = x1 + x2` is no unknown.
        if self.script.unknowns.is_empty()
            && arguments.iter().all(|own| is_among_words(own, &value))
        {
            (self.script.unknowns, self.script.admits_parameters) = (arguments, true);
        }
        self.script.objective = Some(value);
        Ok(())
    }

    /// Fills the slots and the script.
    fn read(&mut self, statements: &[&'t [Token]]) -> Checked {
        let mut results = None;
        // The unknowns that a `for` has listed so far.
        let mut listed: Option<Vec<Token>> = None;
        for (index, &statement) in statements.iter().enumerate() {
            context::checkpoint();
            let solver =
                statement.iter().position(|token| token.kind == Kind::Frame(Frame::Solver));
            if let Some(call) = solver {
                let mut later = statements[index + 1..].iter().copied().flatten();
                if let Some(second) = later.find(|token| token.kind == Kind::Frame(Frame::Solver)) {
                    return Err(ParseErrorKind::SecondCall.at(second.start()));
                }
                results = Some(self.call(statement, call)?);
                continue;
            }
            let rest = match statement {
                [Token { kind: Kind::Frame(Frame::For), .. }, rest @ ..] if !rest.is_empty() => {
                    listed = Some(Vec::new());
                    self.script.admits_parameters = true;
                    rest
                }
                _ => statement,
            };
            if let Some(earlier) = &mut listed
                && self.list_unknowns(rest, earlier)?
            {
                continue;
            }
            if let Some(earlier) = listed.take() {
                if self.layout.has_objective
                    && statement[0].text(self.layout.text) == "over"
                    && !has_relation(rest)
                {
                    return Err(self.layout.doubt(
                        statement,
                        "a divisor",
                        "a constraint, as with `= 0` after it",
                    ));
                }
                self.end_unknowns(&earlier, rest);
            }
            let is_about_sets = self.layout.is_about_sets(rest)
                || (self.has_solver && rest.len() == 1 && self.leads_to_set(&statements[index..]));
            let uses_result =
                rest.iter().any(|token| is_among_words(token, results.unwrap_or(&[])));
            if let Some(head) = head(rest).filter(|head| {
                (!is_about_sets || head.sign.kind == Kind::Label) && self.defines(head, rest)
            }) {
                self.define(head)?;
            } else if let Some((parameters, body)) =
                function(rest).filter(|_| is_function(rest) && !self.has_solver)
            {
                let value = self.substituted(body)?;
                if statements.len() == 1 && !self.layout.has_objective {
                    self.script.unknowns = self.layout.unknowns_of_function(parameters, &value);
                }
                self.slots.push(Some(value));
            } else if !self.has_solver || ((is_about_sets || is_condition(rest)) && !uses_result) {
                self.check_printed_name(rest)?;
                let value = self.substituted(rest)?;
                self.slots.push(Some(value));
            } else if is_condition(rest) || !(uses_result || self.is_display(&rest[0])) {
                return Err(ParseErrorKind::OutsideCall.at(rest[0].start()));
            } else if rest.len() > 1 && !self.is_display(&rest[0]) {
                let statement = self.layout.quoted(rest);
                self.script
                    .notes
                    .push(format!("`{statement}` was not carried out: all solutions are shown"));
            }
        }
        Ok(())
    }

    /// Ends the list after `for` at the `next` statement. The `earlier` names have no set yet.
    fn end_unknowns(&mut self, earlier: &[Token], next: &[Token]) {
        let is_bound =
            matches!(next, [name, sign, ..] if name.kind.is_word() && sign.kind.is_relation());
        let is_new = is_bound && !is_among_words(&next[0], &self.script.unknowns);
        if self.layout.has_objective && earlier.is_empty() && !self.has_solver {
            // `for x in [0, 1], y > x` lists constraints.
            self.script.unknowns.clear();
        } else if is_new && !next[0].starts_line() {
            // In `for x, y > 0`, the `y` may be an unknown too.
            self.script.admits_parameters = false;
        }
    }

    /// Whether the statements start as `x, y in Integers` does.
    fn leads_to_set(&self, statements: &[&[Token]]) -> bool {
        let mut others = statements.iter().skip_while(|statement| statement.len() == 1);
        others.next().is_some_and(|next| !next[0].starts_line() && self.layout.is_about_sets(next))
    }

    /// Reads an item after `for`, such as `x`, `positive x`, `y in Integers` or `y in terms of x`,
    /// and returns whether it is one. A set also holds for the `earlier` names, which have none.
    fn list_unknowns(&mut self, item: &'t [Token], earlier: &mut Vec<Token>) -> Checked<bool> {
        let layout = self.layout;
        let sign = outermost(item).find(|(_, token)| token.kind == Kind::In);
        let (words, set) = match (sign, layout.phrase(item)) {
            (Some((index, _)), _) => (&item[..index], &item[index + 1..]),
            (None, Some(phrase)) => phrase,
            (None, None) => (item, &[][..]),
        };
        let Some(words) = names(words) else { return Ok(false) };
        if !self.script.named_parameters.is_empty() {
            let is_next = set.is_empty() && !item[0].starts_line();
            self.script.named_parameters.extend(words.into_iter().filter(|_| is_next));
            return Ok(is_next);
        } else if let [terms, of, rest @ ..] = set
            && [terms, of].map(|word| layout.name(word)) == [Some("terms"), Some("of")]
        {
            self.script.unknowns.extend(words);
            self.script.named_parameters = names(rest).ok_or_else(|| layout.unread_set(item))?;
            return Ok(true);
        }
        self.script.unknowns.extend_from_slice(&words);
        earlier.extend(words);
        if sign.is_some() || !set.is_empty() {
            let rules = layout
                .rules(&self.substituted(set)?, true)?
                .ok_or_else(|| layout.unread_set(item))?;
            // In `for positive x, y` and `for x, y over …`, the set is that of all.
            let is_for_all = sign.is_none_or(|(_, sign)| sign.text(layout.text) == "over");
            // `for x in [0, 1]` may be meant as a condition, and not as all the unknowns.
            self.script.admits_parameters &= is_for_all;
            let words = std::mem::take(earlier);
            let subjects = if is_for_all { Subjects::All } else { Subjects::Words(words) };
            self.script.restrictions.push(Restriction { subjects, rules, place: item[0].start() });
        }
        Ok(true)
    }

    /// Refuses `F =` on a line of its own, above an expression, where `F` stands nowhere else.
    fn check_printed_name(&self, statement: &[Token]) -> Checked {
        match statement {
            [name, sign, body @ ..]
                if sign.kind == EQUALS
                    && has_word(body)
                    && body[0].starts_line()
                    && self.layout.is_stray(name)
                    && !self.name(name).starts_with(['x', 'y', 'z']) =>
            {
                Err(self.layout.doubt(
                    &statement[..2],
                    "the name of a printed result",
                    "the start of an equation",
                ))
            }
            _ => Ok(()),
        }
    }

    /// Whether a statement that starts like a definition is one, and not an equation.
    fn defines(&self, head: &Head<'t>, statement: &[Token]) -> bool {
        let (layout, name) = (self.layout, self.name(head.name));
        let is_coordinate = name.chars().all(|letter| "xyz".contains(letter));
        if head.sign.kind == Kind::Label
            || function(head.body).is_some()
            || statement[0].kind == Kind::Frame(Frame::Type)
        {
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
                || self.objective_name == Some(name)
                || (!is_coordinate && (self.has_solver || layout.tokens.windows(2).all(is_called)));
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
        // In `a = 0 or b = 1`, the second sign is another comparison's.
        let own = || outermost(head.body).take_while(|(_, token)| !token.kind.joins_formulas());
        let holds_equations = own()
            .any(|(_, token)| is_structure(token) && token.text(layout.text) != "=")
            || list_items(head.body).is_some_and(|items| {
                outermost(items)
                    .any(|(_, token)| token.kind.is_separator() || token.kind.is_relation())
            });
        let names_equation =
            own().any(|(_, token)| token.kind == EQUALS) && layout.is_stray(head.name);
        let is_foreign = layout.declared.is_some_and(|variables| {
            let spelt =
                |part: &str| variables.iter().chain(layout.known).any(|known| known == part);
            !spelt(name)
                && !crate::names::could_spell(name, &[variables, layout.known].concat())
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
        let (name, place) = (self.name(head.name), head.name.start());
        if is_among(name, MODULUS_KEYS) {
            return Err(ParseErrorKind::Characteristic.at(place));
        } else if head.sign.kind == Kind::Colon && changes_question(name) {
            return Err(question_refusal(name).at(place));
        }
        let (parameters, body) = match function(head.body) {
            Some((parameters, body)) => (Some(parameters), body),
            None => (names(head.parameters), head.body),
        };
        let mut value = self.substituted(body)?;
        if outermost(&value).any(|(_, token)| token.kind.is_separator()) {
            value = Cow::Owned(wrapped(head.sign, &value).collect());
        }
        self.layout.interpreted.set(self.layout.interpreted.get() || head.sign.kind != Kind::Label);
        // Mathematica's `$Assumptions` holds without being used.
        let stands = !self.has_solver || is_among(name, CONDITION_KEYS);
        self.slots.push(stands.then(|| value.clone()));
        self.definitions
            .insert(name, Definition { head, parameters, value, slot: self.slots.len() - 1 });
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
            let Some(Definition { head, parameters, value, slot }) = definition(token) else {
                result.push(*token);
                continue;
            };
            let spell = |token: &Token| layout.name(token).map(|name| name.trim_end_matches('_'));
            // A function is read at its own parameters, or by its name alone in a call.
            let after = &tokens[index..];
            let length = parameters.as_ref().and_then(|_| closing(after)).map_or(0, |end| end + 1);
            let fits = match parameters {
                Some(own) if length > 0 => names(&after[..length])
                    .is_some_and(|given| given.iter().map(spell).eq(own.iter().map(spell))),
                Some(_) => self.has_solver || self.objective_name == layout.name(token),
                None => true,
            };
            // Without a call, `f := x; f + y` leaves open whether `f` is an equation too.
            let is_label = head.sign.kind != EQUALS && parameters.is_none() && has_word(value);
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
            index += length;
        }
        layout.interpreted.set(true);
        Ok(Cow::Owned(result))
    }

    /// Reads the solver's call at `statement[call]`, and returns what its result is assigned to.
    fn call(&mut self, statement: &'t [Token], call: usize) -> Checked<&'t [Token]> {
        let (solver, rest) = (&statement[call], &statement[call + 1..]);
        let no_arguments = || ParseErrorKind::ExpectedArgument.at(solver.end());
        let end = closing(rest).ok_or_else(no_arguments)?;
        let assignment =
            outermost(&statement[..call]).filter(|(_, token)| is_defining(token)).last();
        let (results, before) = statement[..call].split_at(assignment.map_or(0, |(k, _)| k + 1));
        if let Some(other) = results.iter().find(|token| {
            token.kind.is_number() || (token.kind.is_operator() && !is_defining(token))
        }) {
            return Err(ParseErrorKind::OutsideCall.at(other.start()));
        }
        self.surroundings(before, &rest[end + 1..])?;

        // Julia puts a semicolon before its keywords.
        let is_cut =
            |kind| matches!(kind, Kind::Separator(Separator::Comma | Separator::Semicolon));
        let all = split(&rest[1..end], is_cut);
        let (&first, others) = all.split_first().ok_or_else(no_arguments)?;
        let (parameters, body) = match (function(first), first) {
            (Some((parameters, body)), _) => (Some(parameters), body),
            (None, [word]) => {
                let definition = self.layout.name(word).and_then(|name| self.definitions.get(name));
                (definition.and_then(|definition| definition.parameters.clone()), first)
            }
            _ => (None, first),
        };
        let equations = self.substituted(body)?;
        let mut arguments = Vec::with_capacity(others.len());
        for &written in others {
            let value = match keyword(written) {
                Some((_, given)) => Cow::Owned([&written[..2], &self.substituted(given)?].concat()),
                None => self.substituted(written)?,
            };
            arguments.push(Argument { written, value });
        }
        Call::read((self.layout, &mut self.script), solver, (&equations, parameters), &arguments)?;
        self.slots.extend(self.script.statements.drain(..).map(Some));
        Ok(results)
    }

    /// Reads what stands `before` and `after` a solver's call: only what shows its result, and
    /// Mathematica's `Assuming`.
    fn surroundings(&mut self, mut before: &'t [Token], after: &[Token]) -> Checked {
        if let [Token { kind: Kind::Frame(Frame::Assuming), .. }, _, inside @ ..] = before
            && let Some((comma, _)) = outermost(inside).find(|(_, token)| is_comma(token))
            && comma > 0
        {
            let conditions = self.substituted(&inside[..comma])?;
            self.slots.push(Some(Cow::Owned(wrapped_as_list(&before[0], &conditions))));
            before = &inside[comma + 1..];
        }
        let is_idle_before =
            |(k, token): &(usize, &Token)| match before.get(k + 1).map(|next| next.kind) {
                Some(Kind::Open(_)) if token.kind.is_word() => self.is_display(token),
                // The words of a string that is printed, and the names before `/.`.
                _ => {
                    self.is_display(token)
                        || token.kind.is_word()
                        || is_defining(token)
                        || matches!(
                            token.kind,
                            Kind::Open(_) | Kind::Close(_) | Kind::Separator(_) | Kind::Arrow
                        )
                }
            };
        // Mathematica's `// N`, and the digits of `vpa(…, 5)`.
        let is_idle_after = |(k, token): &(usize, &Token)| match token.kind {
            Kind::Close(_) | Kind::Separator(_) => true,
            Kind::Small(_) => *k > 0 && after[k - 1].kind.is_separator(),
            Kind::Divide => token.text(self.layout.text) == "//",
            _ => self.is_display(token),
        };
        let outside = before.iter().enumerate().find(|pair| !is_idle_before(pair));
        match outside.or(after.iter().enumerate().find(|pair| !is_idle_after(pair))) {
            Some((_, token)) => Err(ParseErrorKind::OutsideCall.at(token.start())),
            None => Ok(()),
        }
    }

    /// Whether the token names a call that shows a value, or only gives it another form.
    fn is_display(&self, token: &Token) -> bool {
        matches!(token.kind, Kind::Call(crate::token::Call::Same) | Kind::Frame(Frame::List))
            || self
                .layout
                .name(token)
                .is_some_and(|name| is_among(name, DISPLAYS) || is_among(name, PRINTS))
    }

    fn name(&self, token: &Token) -> &'t str {
        self.layout.name(token).expect("a definition starts with a word")
    }
}

fn is_comma(token: &Token) -> bool {
    token.kind == Kind::Separator(Separator::Comma)
}

fn is_among_words(token: &Token, words: &[Token]) -> bool {
    token.kind.is_word() && words.iter().any(|word| word.kind == token.kind)
}

/// Whether the statement starts with `lambda` or `@`. An arrow alone could be a rule.
fn is_function(statement: &[Token]) -> bool {
    statement[0].kind == Kind::Frame(Frame::Function)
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
    let items = split(items, |kind| kind == Kind::Separator(Separator::Comma));
    items.into_iter().filter(|item| is_whole(item)).flatten().collect()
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
pub(super) fn wrapped_as_list(stand_in: &Token, tokens: &[Token]) -> Vec<Token> {
    if outermost(tokens).any(|(_, token)| token.kind.is_separator()) {
        wrapped(stand_in, tokens).collect()
    } else {
        tokens.to_vec()
    }
}

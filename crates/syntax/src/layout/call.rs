//! The arguments of a solver. Nothing is an unknown or an equation unless its place says so, and
//! only what is known to leave the solutions alone is dropped.

use std::borrow::Cow;
use std::collections::HashSet;

use super::lists::{items, names, split, unwrapped};
use super::script::{EQUALS, Script, wrapped_as_list};
use super::sets::interval;
use super::{Checked, Layout, has_relation, has_word};
use crate::error::{Fault, quote};
use crate::notation::{
    BRACKETING_METHODS, BRACKETING_SOLVERS, CONDITION_KEYS, COUNTING_SOLVERS, FLAT_SOLVERS,
    GUESSING_SOLVERS, IDLE_KEYS, IDLE_WORDS, INTEGER_SOLVERS, INTERVAL_KEYS, MODULUS_KEYS, Meaning,
    REDUCING_SOLVERS, SET_KEYS, UNKNOWN_KEYS, is_among, is_set, meaning,
};
use crate::restriction::{Restriction, Rule, Subjects};
use crate::token::{Bracket, Kind, Separator, Token, bracketed, outermost, written};
use crate::{Domain, ParseErrorKind};

pub(super) struct Argument<'t> {
    pub(super) written: &'t [Token],
    /// With the definitions put in, but for that of a keyword.
    pub(super) value: Cow<'t, [Token]>,
}

pub(super) struct Call<'c, 't> {
    layout: &'c Layout<'t>,
    script: &'c mut Script<'t>,
    solver: &'t Token,
    /// The words of the equations so far.
    mentioned: HashSet<&'t str>,
    /// Whether a further argument can be an equation, as in `solve(f, g, x, y)`.
    takes_equations: bool,
    /// Whether a further name can be an unknown.
    takes_names: bool,
    /// Whether two numbers are an interval.
    is_bracketing: bool,
    /// The arguments that hold only numbers.
    numbers: Vec<&'c Argument<'t>>,
}

impl<'c, 't> Call<'c, 't> {
    /// Adds what the call of `solver` says to `script`. If the `first` argument is a function, its
    /// `parameters` are given.
    pub(super) fn read(
        (layout, script): (&'c Layout<'t>, &'c mut Script<'t>),
        solver: &'t Token,
        (first, parameters): (&[Token], Option<Vec<Token>>),
        mut rest: &'c [Argument<'t>],
    ) -> Checked {
        let name = solver.text(layout.text);
        let mut call = Self {
            layout,
            script,
            solver,
            mentioned: HashSet::new(),
            takes_equations: is_among(name, FLAT_SOLVERS),
            takes_names: true,
            is_bracketing: is_among(name, BRACKETING_SOLVERS),
            numbers: Vec::new(),
        };
        if layout.is_optimizer(solver) {
            call.objective(first)?;
        } else {
            call.equations(first);
        }
        call.script.asks_for_reals = is_among(name, REDUCING_SOLVERS);
        if is_among(name, INTEGER_SOLVERS) {
            call.restrict(Subjects::All, vec![Rule::Within(Domain::Integers)], solver);
        }
        // After a function comes a start, whatever it is called.
        if let [guess, others @ ..] = rest
            && parameters.is_some()
            && is_among(name, GUESSING_SOLVERS)
            && name != "vpasolve"
            && keyword(guess.written).is_none()
            && has_word(&guess.value)
            && !guess.value.iter().any(|token| token.kind == Kind::Range)
            && layout.rules(&guess.value, false)?.is_none()
            && names(&guess.value).is_none_or(|words| !words.iter().any(|word| call.mentions(word)))
        {
            call.drop_guess(guess.written);
            rest = others;
        }
        while let [argument, others @ ..] = rest {
            context::checkpoint();
            rest = others;
            if let ([key], [value, others @ ..]) = (argument.written, others)
                && call.is_quoted_key(key, value)
            {
                call.option(key, &value.value, &[*key, value.written[value.written.len() - 1]])?;
                rest = others;
            } else {
                call.argument(argument)?;
            }
        }
        call.script.admits_parameters = !call.script.unknowns.is_empty();
        if call.script.unknowns.is_empty() {
            call.script.unknowns =
                layout.unknowns_of_function(parameters.unwrap_or_default(), first);
        }
        if call.script.unknowns.is_empty()
            && names(first).is_some_and(|words| words.iter().all(|word| layout.is_stray(word)))
        {
            return Err(layout.doubt(
                first,
                "equations that are not given",
                "variables that are zero",
            ));
        }
        call.read_numbers()
    }

    /// Reads `f` or `{f, constraints}`.
    fn objective(&mut self, value: &[Token]) -> Checked {
        let all = items(value);
        let missing = || ParseErrorKind::ExpectedObjective.at(self.solver.end());
        let (&objective, constraints) = all.split_first().ok_or_else(missing)?;
        self.mention(objective);
        self.script.objective = Some(Cow::Owned(objective.to_vec()));
        constraints.iter().for_each(|constraint| self.equations(constraint));
        Ok(())
    }

    fn equations(&mut self, value: &[Token]) {
        self.mention(value);
        self.takes_equations &= !is_list(value);
        self.script.statements.push(Cow::Owned(wrapped_as_list(self.solver, value)));
    }

    fn mention(&mut self, value: &[Token]) {
        let layout = self.layout;
        // The `Reals` of `Element[x, Reals]` is no variable.
        let is_variable = |token: &&Token| {
            !(layout.has_sets && layout.name(token).is_some_and(is_set) && layout.is_idle(token))
        };
        self.mentioned
            .extend(value.iter().filter(is_variable).filter_map(|token| layout.name(token)));
    }

    fn mentions(&self, token: &Token) -> bool {
        self.layout.name(token).is_some_and(|name| self.mentioned.contains(name))
    }

    /// MATLAB's `'MaxDegree', 3`.
    fn is_quoted_key(&self, key: &Token, value: &Argument<'_>) -> bool {
        self.layout.text[..key.start()].ends_with(['\'', '"'])
            && !self.mentions(key)
            && self.layout.name(key).is_some_and(|name| name.len() > 2)
            && (!has_word(value.written) || self.layout.truth(value.written).is_some())
    }

    fn argument(&mut self, argument: &'c Argument<'t>) -> Checked {
        let (written, value) = (argument.written, &argument.value[..]);
        let is_mentioned = value.iter().any(|token| self.mentions(token));
        let is_idle_word =
            |word: &Token| self.layout.name(word).is_some_and(|name| is_among(name, IDLE_WORDS));
        if let Some((key, given)) = keyword(value).filter(|(key, _)| !self.mentions(key))
            && !self.is_further_equation(key, given)
        {
            self.option(key, given, written)?;
        } else if !is_mentioned && let Some(rules) = self.layout.rules(value, false)? {
            self.restrict_all(rules, &written[0]);
        } else if !is_mentioned && matches!(value, [word] if is_idle_word(word)) {
            self.drop_option(written);
        } else if self.script.asks_for_reals && unwrapped(value).is_empty() {
            self.takes_names = false;
        } else if !has_word(value) {
            self.numbers.push(argument);
        } else if let Some(words) = names(value) {
            self.unknowns(words, argument)?;
        } else if self.starts(argument)? {
            self.takes_equations = false;
        } else if (self.takes_equations && !is_list(value) && !is_assignment(value))
            || items(value).into_iter().all(|item| self.is_condition(item))
        {
            self.equations(value);
        } else {
            return Err(self.refusal(written));
        }
        Ok(())
    }

    /// The second of `solve(x^2 = 4, y = x + 1)`.
    fn is_further_equation(&self, key: &Token, given: &[Token]) -> bool {
        let is_letter = self.layout.name(key).is_some_and(|name| name.chars().count() == 1);
        self.takes_equations && is_letter && has_word(given)
    }

    /// An inequality can be nothing but a condition, wherever it stands. Beside an objective, the
    /// same holds for any formula.
    fn is_condition(&self, item: &[Token]) -> bool {
        (self.script.objective.is_some() && has_relation(item))
            || outermost(item).any(|(_, token)| token.kind.is_relation() && token.kind != EQUALS)
            || (self.layout.is_about_sets(item) && names(item).is_none())
    }

    fn unknowns(&mut self, words: Vec<Token>, argument: &Argument<'t>) -> Checked {
        // After the first name, only the equations can show that a word is a name too.
        let is_name = |word: &Token| {
            let name = self.layout.name(word).unwrap_or("");
            self.layout.is_declared(word)
                || self.mentions(word)
                || self.mentioned.iter().any(|word| word.contains(name))
        };
        let is_set =
            |word: &Token| !self.mentions(word) && self.layout.name(word).is_some_and(is_set);
        if !self.takes_names
            || words.iter().any(is_set)
            || !(self.script.unknowns.is_empty() || words.iter().all(is_name))
        {
            return Err(self.refusal(argument.written));
        }
        (self.takes_equations, self.takes_names) = (false, argument.value.len() == 1);
        self.script.unknowns.extend(words);
        Ok(())
    }

    /// Reads unknowns that come with a start or a range, as in Maple's `{x = 1, y = 0..2}` and
    /// Mathematica's `{x, 1}`. Returns whether the argument is that.
    fn starts(&mut self, argument: &Argument<'t>) -> Checked<bool> {
        let solver = self.solver.text(self.layout.text);
        let mut all = items(&argument.value);
        if solver == "FindRoot" && all.first().is_some_and(|first| first.len() == 1) {
            all = vec![&argument.value];
        }
        let mut found = Vec::new();
        for item in all {
            let (name, rules) = match (item, &items(item)[..]) {
                ([name], _) => (name, Some(Vec::new())),
                ([name, sign, given @ ..], _) if sign.kind == EQUALS && !has_word(given) => {
                    match self.layout.rules(given, false)? {
                        None if solver != "fsolve" => return Ok(false),
                        rules => (name, rules),
                    }
                }
                (_, [[name], _] | [[name], _, _]) if solver == "FindRoot" => (name, None),
                (_, [[name], _, lower, upper]) if solver == "FindRoot" => {
                    (name, Some(interval([lower, upper], [false; 2])))
                }
                _ => return Ok(false),
            };
            found.push((*name, rules, item));
        }
        if !found.iter().all(|(name, ..)| name.kind.is_word()) {
            return Ok(false);
        }
        for (name, rules, item) in found {
            if self.script.unknowns.iter().all(|known| known.kind != name.kind) {
                self.script.unknowns.push(name);
            }
            match rules {
                Some(rules) => self.restrict(Subjects::Words(vec![name]), rules, &name),
                None => self.drop_guess(item),
            }
        }
        Ok(true)
    }

    /// Reads `key = given`, which is `whole`.
    fn option(&mut self, key: &Token, given: &[Token], whole: &[Token]) -> Checked {
        let layout = self.layout;
        let (name, truth) = (key.text(layout.text), layout.truth(given));
        self.takes_equations = false;
        if is_among(name, IDLE_KEYS) || (name.eq_ignore_ascii_case("real") && truth == Some(false))
        {
            self.is_bracketing |= is_among(written(layout.text, given), BRACKETING_METHODS);
            self.drop_option(whole);
        } else if is_among(name, UNKNOWN_KEYS) {
            self.script.unknowns.extend(names(given).ok_or_else(|| layout.unread_set(whole))?);
        } else if is_among(name, CONDITION_KEYS) {
            self.equations(given);
        } else if is_among(name, MODULUS_KEYS) {
            if written(layout.text, given) != "0" {
                return Err(ParseErrorKind::Characteristic.at(key.start()));
            }
        } else if is_among(name, SET_KEYS) || is_among(name, INTERVAL_KEYS) {
            let rules = match items(given)[..] {
                [a, b] if is_among(name, INTERVAL_KEYS) => Some(self.bracket(a, b)),
                _ => layout.rules(given, true)?,
            };
            self.restrict_all(rules.ok_or_else(|| layout.unread_set(whole))?, key);
        } else if is_set(name) && truth == Some(true) {
            let rules = layout.rules(std::slice::from_ref(key), false)?;
            self.restrict_all(rules.ok_or_else(|| layout.unread_set(whole))?, key);
        } else {
            return Err(self.refusal(whole));
        }
        Ok(())
    }

    /// What numbers mean depends on the solver, and on how many unknowns it has.
    fn read_numbers(&mut self) -> Checked {
        let arguments = std::mem::take(&mut self.numbers);
        let Some(first) = arguments.first() else { return Ok(()) };
        let (solver, place) = (self.solver.text(self.layout.text), &first.written[0]);
        let mut rows = Vec::new();
        for argument in &arguments {
            let is_semicolon = |kind| kind == Kind::Separator(Separator::Semicolon);
            for row in split(unwrapped(&argument.value), is_semicolon) {
                rows.push(self.layout.numbers(row)?);
            }
        }
        let unknowns = self.script.unknowns.clone();
        let has_ranges = solver == "vpasolve" && rows.iter().all(|row| row.len() == 2);
        match rows.concat()[..] {
            [a, b] if self.is_bracketing || (has_ranges && unknowns.len() <= 1) => {
                self.restrict(Subjects::Only, self.bracket(a, b), place);
            }
            _ if has_ranges && rows.len() == unknowns.len() => {
                for (name, row) in unknowns.into_iter().zip(rows) {
                    self.restrict(Subjects::Words(vec![name]), self.bracket(row[0], row[1]), place);
                }
            }
            [_] if self.is_bracketing => self.drop_guess(first.written),
            [_] if is_among(solver, COUNTING_SOLVERS) => self.drop_option(first.written),
            _ if is_among(solver, GUESSING_SOLVERS)
                && arguments.len() == 1
                && !self.is_bracketing
                && !(has_ranges && rows.len() > 1) =>
            {
                self.drop_guess(first.written);
            }
            _ => return Err(self.refusal(arguments[arguments.len() - 1].written)),
        }
        Ok(())
    }

    /// The closed interval between two numbers, which may come in either order.
    fn bracket(&self, a: &[Token], b: &[Token]) -> Vec<Rule> {
        let whole = |end: &[Token]| match unwrapped(end) {
            [Token { kind: Kind::Small(value), .. }] => Some(i64::from(*value)),
            [Token { kind: Kind::Minus, .. }, Token { kind: Kind::Small(value), .. }] => {
                Some(-i64::from(*value))
            }
            _ => None,
        };
        let is_infinite = a.iter().chain(b).any(|token| token.kind == Kind::Infinity);
        if let Some((lower, upper)) = whole(a).zip(whole(b)) {
            return interval(if lower <= upper { [a, b] } else { [b, a] }, [false; 2]);
        } else if is_infinite {
            return interval([a, b], [false; 2]);
        }
        let [lower, upper] = [crate::token::Call::Min, crate::token::Call::Max].map(|call| {
            let pair = [a, &[self.solver.with(Kind::Separator(Separator::Comma))], b].concat();
            [vec![self.solver.with(Kind::Call(call))], wrapped_as_list(self.solver, &pair)].concat()
        });
        interval([&lower, &upper], [false; 2])
    }

    /// A set with a name holds for all unknowns. An interval is for a problem with one.
    fn restrict_all(&mut self, rules: Vec<Rule>, place: &Token) {
        let is_named = rules.iter().any(|rule| matches!(rule, Rule::Within(_)));
        self.takes_equations = false;
        self.restrict(if is_named { Subjects::All } else { Subjects::Only }, rules, place);
    }

    fn restrict(&mut self, subjects: Subjects, rules: Vec<Rule>, place: &Token) {
        self.script.restrictions.push(Restriction { subjects, rules, place: place.start() });
    }

    fn drop_guess(&mut self, tokens: &[Token]) {
        let guess = self.layout.quoted(tokens);
        self.script.notes.push(format!("the start `{guess}` was dropped: all solutions are found"));
    }

    fn drop_option(&mut self, tokens: &[Token]) {
        let option = self.layout.quoted(tokens);
        self.script
            .notes
            .push(format!("the option `{option}` was dropped: it changes no solution"));
    }

    fn refusal(&self, tokens: &[Token]) -> Fault {
        ParseErrorKind::UnknownArgument(self.layout.quoted(tokens)).at(tokens[0].start())
    }
}

impl Layout<'_> {
    /// Whether a solver is one such as `Minimize`.
    pub(super) fn is_optimizer(&self, solver: &Token) -> bool {
        matches!(meaning(solver.text(self.text)), Some(Meaning::Goal(_)))
    }

    /// The `parameters` of a function, unless its `body` takes one for a vector, as `v[0]` does.
    pub(super) fn unknowns_of_function(
        &self,
        parameters: Vec<Token>,
        body: &[Token],
    ) -> Vec<Token> {
        let vectors: HashSet<&str> = body
            .iter()
            .filter_map(|token| Some(self.name(token)?.split_once(['[', '('])?.0))
            .collect();
        let is_plain = |parameter: &Token| {
            self.name(parameter).is_some_and(|name| !vectors.contains(name) && !name.ends_with('_'))
        };
        if parameters.iter().all(is_plain) { parameters } else { Vec::new() }
    }

    /// The text of `tokens` for a message, with the quotation marks around its ends.
    pub(super) fn quoted(&self, tokens: &[Token]) -> String {
        let (start, end) = (tokens[0].start(), tokens[tokens.len() - 1].end());
        let is_mark = |character: char| character == '\'' || character == '"';
        let start = start - usize::from(self.text[..start].ends_with(is_mark));
        let end = end + usize::from(self.text[end..].starts_with(is_mark));
        quote(self.text.get(start..end).unwrap_or("…"))
    }
}

fn is_list(value: &[Token]) -> bool {
    items(value).len() > 1
        || matches!(bracketed(value), Some((Bracket::Square | Bracket::Curly, _)))
}

/// Whether it is like `x = 1`, which on calculators is a start and no equation.
fn is_assignment(value: &[Token]) -> bool {
    keyword(value).is_some_and(|(_, given)| !has_word(given))
}

/// The two sides of `key = value` and `Key -> value`.
pub(super) fn keyword(tokens: &[Token]) -> Option<(&Token, &[Token])> {
    let [key, sign, value @ ..] = tokens else { return None };
    let is_sign =
        sign.kind == Kind::Arrow || (sign.kind == EQUALS && sign.end() - sign.start() == 1);

    (key.kind.is_word() && is_sign && !value.is_empty()).then_some((key, value))
}

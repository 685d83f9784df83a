//! Names, their subscripts, and the words of other notations.

use std::borrow::Cow;

use super::{Lexer, Read, Word};
use crate::error::quote;
use crate::notation::{self, CONJUNCTIONS, Meaning, TYPES, is_among};
use crate::token::{Call, Frame, Kind, Separator};
use crate::{Goal, Limit, ParseErrorKind};

/// The first words are found by comparing, so that a small system builds no hash table.
const UNHASHED_WORDS: usize = 8;
/// A word may be a product or a label, so there can be more words than variables. Past this many
/// times more, the text is refused before the rest of it is read.
const WORDS_PER_VARIABLE: u64 = 256;

impl<'a> Lexer<'a> {
    pub(super) fn word(&mut self) -> Read {
        let start = self.position;
        self.position += 1;
        while self.byte(0).is_some_and(|byte| byte.is_ascii_alphanumeric()) {
            self.position += 1;
        }
        self.finish_word(Cow::Borrowed(&self.text[start..self.position]), start)
    }

    /// Reads the rest of a word that starts with `name`.
    pub(super) fn finish_word(&mut self, mut name: Cow<'a, str>, start: usize) -> Read {
        // `2πr` holds pi, and is no product of two and one name.
        if let Some(b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' | 0x80..) = self.byte(0)
            && (name != "π" || self.rest().starts_with('_'))
        {
            while self.extend_word(&mut name) {}
        }
        let braced = self.rest().starts_with(['{', '(', '\\']) && name.ends_with('_');
        if braced {
            let subscript = self.subscript()?;
            name.to_mut().push_str(&subscript);
        }
        // Every other notation's words have two letters in a row, but for these.
        let plain = matches!(name.as_bytes(), [b'a'..=b'z'] | [b'x'..=b'z', ..])
            && self.byte(0) != Some(b'.');
        if (!plain && self.keyword(&name, start)?)
            || (!self.declarations.ring_letters.is_empty() && self.short_monomial(&name, start)?)
        {
            return Ok(());
        } else if let Some(b'[' | b'(') = self.byte(0) {
            self.index(&mut name)?;
        }
        let index = self.index_of(name)?;
        self.words[index as usize].braced |= braced;
        self.push(Kind::Word(index), start);
        Ok(())
    }

    /// Adds the next letter, digit or lowered digits to `name`, if one follows.
    fn extend_word(&mut self, name: &mut Cow<'a, str>) -> bool {
        let plain = |c: char| (c.is_ascii_digit() || c == '_').then_some(c);
        if let Some(digit) = self.take(notation::subscript_digit) {
            name.to_mut().extend(['_', digit]);
            name.to_mut().extend(std::iter::from_fn(|| self.take(notation::subscript_digit)));
        } else if let Some(character) =
            self.take(|c| plain(c).or_else(|| notation::letter(c).filter(|&letter| letter != 'π')))
        {
            name.to_mut().push(character);
        } else {
            return false;
        }
        true
    }

    /// The subscript after `_`: a command, or a group in LaTeX's braces or Word's brackets. One
    /// with more than letters and digits keeps braces.
    fn subscript(&mut self) -> Read<String> {
        let written = match self.byte(0) {
            Some(b'\\') => {
                let start = self.position;
                if let Some(Meaning::Wrapper(_)) = notation::meaning(self.command_name()) {
                    self.group()?;
                }
                &self.text[start..self.position]
            }
            Some(b'(') => {
                let (inside, _) =
                    self.rest()[1..].split_once(')').ok_or(ParseErrorKind::UnclosedBracket)?;
                self.position += inside.len() + 2;
                inside
            }
            _ => self.group()?,
        };
        let mut pieces = written.split('\\');
        let mut spelt = String::from_iter(pieces.next());
        for piece in pieces {
            let length = piece.bytes().take_while(u8::is_ascii_alphabetic).count();
            let command = format!("\\{}", &piece[..length]);
            match notation::greek(&piece[..length])
                .map(Meaning::Letter)
                .or(notation::meaning(&command))
            {
                Some(Meaning::Letter(letter)) => spelt.push(letter),
                Some(Meaning::Wrapper(_)) => {}
                Some(Meaning::Token(Kind::Call(Call::Min | Call::Max))) => {
                    spelt.push_str(&piece[..length]);
                }
                _ => return Err(ParseErrorKind::UnknownCommand(quote(&command))),
            }
            spelt.push_str(&piece[length..]);
        }
        spelt.retain(|character| !character.is_whitespace() && !"{}".contains(character));
        let spelt: String = spelt.chars().map(|c| notation::letter(c).unwrap_or(c)).collect();
        let in_name =
            |character: char| character.is_ascii_digit() || notation::letter(character).is_some();
        match spelt.chars().find(|&character| !in_name(character) && !",+-".contains(character)) {
            Some(character) => Err(ParseErrorKind::UnexpectedCharacter(character)),
            None if spelt.is_empty() => Err(ParseErrorKind::ExpectedArgument),
            None if spelt.chars().all(in_name) => Ok(spelt),
            None => Ok(format!("{{{spelt}}}")),
        }
    }

    /// Adds an index such as `[1]`, `[1,2]` or `(1)` to `name`, if one follows.
    fn index(&mut self, name: &mut Cow<'a, str>) -> Read {
        let (open, close) = match self.rest().as_bytes() {
            [b'[', b'[', ..] => ("[[", "]]"),
            [b'[', ..] => ("[", "]"),
            _ => ("(", ")"),
        };
        let after = &self.rest()[open.len()..];
        let length =
            after.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b',').count();
        let inside = &after[..length];
        if !after[length..].starts_with(close) || inside.is_empty() {
            return Ok(());
        }
        let numbered = inside
            .split(',')
            .all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit()));
        if open == "(" {
            // `x(1)` is how MATLAB and Singular count unknowns. `f(1)` is left to be a function.
            let is_declared = |known: &String| {
                known.strip_prefix(&**name).is_some_and(|rest| rest.starts_with('('))
            };
            if !numbered
                || inside.contains(',')
                || !(is_among(name, "x y z")
                    || self.vectors.contains(&&**name)
                    || self.declared.iter().any(is_declared))
            {
                return Ok(());
            }
            self.interpreted = true;
            name.to_mut().extend(["(", inside, ")"]);
        } else if numbered {
            name.to_mut().extend(["[", inside, "]"]);
        } else if inside.len() == 1 && !is_among(inside, "x y z") {
            let written = format!("{name}[{inside}]");
            let product = format!("`{}*{inside}`", quote(name));
            return Err(ParseErrorKind::ambiguous(
                &written,
                "one variable, as with `_`".into(),
                product,
            ));
        } else {
            return Ok(());
        }
        self.position += open.len() + length + close.len();
        Ok(())
    }

    /// Acts on a word of another notation, and returns whether `name` is one here.
    fn keyword(&mut self, name: &str, start: usize) -> Read<bool> {
        if self.declared.iter().any(|variable| variable == name) && self.byte(0) != Some(b'.') {
            return Ok(false);
        } else if self.qualifier(name, start)?
            || (name == "lambda" && self.python_function(start)?)
            || (self.goal.is_some() && self.constraint_word(name, start)?)
        {
            return Ok(true);
        } else if let Some(phrase) =
            CONJUNCTIONS.iter().find(|phrase| self.text[start..].starts_with(*phrase))
        {
            self.position = start + phrase.len();
            return self.symbol(Kind::Separator(Separator::And), start).map(|()| true);
        }
        let is_called = self.bracket_follows();
        let before_name =
            self.rest().starts_with(' ') && self.upcoming().starts_with(char::is_alphabetic);
        let starts_statement = self.starts_statement();
        let defines = || {
            self.upcoming()
                .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
                .trim_start()
                .starts_with('=')
        };
        let meaning = match notation::meaning(name) {
            _ if before_name && starts_statement && is_among(name, TYPES) && defines() => {
                Meaning::Token(Kind::Frame(Frame::Type))
            }
            _ if name.eq_ignore_ascii_case("for") && self.eat(" all ") => {
                Meaning::Token(Kind::Quantifier { universal: true })
            }
            _ if name.eq_ignore_ascii_case("there")
                && (self.eat(" exists ") || self.eat(" exist ")) =>
            {
                Meaning::Token(Kind::Quantifier { universal: false })
            }
            // A request in words: `solve x^2 = 2`.
            Some(Meaning::Called(Kind::Frame(Frame::Solver)))
                if name.eq_ignore_ascii_case("solve")
                    && starts_statement
                    && !self.rest().starts_with(['(', '['])
                    && self.rest().starts_with([' ', ':'])
                    && !self.holds_line() =>
            {
                self.eat(":");
                Meaning::Filler
            }
            // `S` is a variable more often than it is SymPy's `S(1)`.
            Some(Meaning::Called(Kind::Call(Call::Same))) if name == "S" && self.digits(1) == 0 => {
                return Ok(false);
            }
            Some(Meaning::Called(Kind::Call(Call::Min))) if self.asks_for_optimum() => {
                Meaning::Goal(Goal::Minimize)
            }
            Some(Meaning::Called(Kind::Call(Call::Max))) if self.asks_for_optimum() => {
                Meaning::Goal(Goal::Maximize)
            }
            Some(Meaning::Called(_) | Meaning::Program) if !is_called => return Ok(false),
            Some(Meaning::Called(Kind::Call(Call::Derivative)))
                if !self.derivative_follows(name) =>
            {
                return Ok(false);
            }
            // SciPy's `root` takes a function.
            Some(Meaning::Called(Kind::Call(Call::Root)))
                if self.rest().starts_with("(lambda ")
                    || self.text[..start].ends_with("optimize.") =>
            {
                Meaning::Called(Kind::Frame(Frame::Solver))
            }
            Some(Meaning::Token(Kind::In)) => match self.membership() {
                Some(kind) => Meaning::Token(kind),
                None => return Ok(false),
            },
            // Beside a sign these are names, as in `objective = x + y`.
            Some(Meaning::Goal(_) | Meaning::Optimum | Meaning::Modulus)
                if self.is_beside_sign() =>
            {
                return Ok(false);
            }
            Some(Meaning::InAngle(_)) if !self.has_angles => return Ok(false),
            Some(meaning) => meaning,
            None => return self.function_with_argument(name).map(|()| false),
        };
        self.apply(meaning, start).map(|()| true)
    }

    /// Whether a bracket opens next.
    pub(super) fn bracket_follows(&self) -> bool {
        let next = self.past_wrapper();
        ["(", "[", "{", r"\{", r"\left", r"\big", r"\Big"].iter().any(|open| next.starts_with(open))
    }

    /// Whether the brackets that come next hold the rest of the line.
    fn holds_line(&self) -> bool {
        let line =
            self.upcoming().lines().next().unwrap_or("").trim_end_matches([' ', ';', ':', '$']);
        let mut depth = 0usize;
        let closes = |character: char| {
            depth = (depth + usize::from("([".contains(character)))
                .saturating_sub(usize::from(")]".contains(character)));
            depth == 0
        };
        line.starts_with(['(', '[']) && line.find(closes).is_none_or(|end| end + 1 == line.len())
    }

    /// Refuses `sqrt2` and `sin30`, which would pass for variables.
    fn function_with_argument(&self, name: &str) -> Read {
        let stem = &name[..name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len())];
        match notation::meaning(&stem.to_lowercase()) {
            Some(Meaning::Token(Kind::Call(_))) => Err(ParseErrorKind::ExpectedArgument),
            Some(Meaning::Transcendental) => Err(ParseErrorKind::Function(stem.into())),
            _ => Ok(()),
        }
    }

    /// Reads Singular's `x2y` as `x^2 y`, and returns whether `name` is such a monomial.
    fn short_monomial(&mut self, name: &str, start: usize) -> Read<bool> {
        let is_letter = |character: char| self.declarations.ring_letters.contains(&character);
        let fits = name.len() > 1
            && name.starts_with(is_letter)
            && name.chars().all(|c| is_letter(c) || c.is_ascii_digit());
        if !fits {
            return Ok(false);
        } else if self.upcoming().starts_with('^') {
            let readings = (format!("`({})^…`", quote(name)), "a power of its last letter".into());
            return Err(ParseErrorKind::ambiguous(&format!("{name}^…"), readings.0, readings.1));
        }
        let mut rest = name;
        while !rest.is_empty() {
            let digits = rest[1..].bytes().take_while(u8::is_ascii_digit).count();
            let index = self.index_of(Cow::Owned(rest[..1].into()))?;
            self.push(Kind::Word(index), start);
            if digits > 0 {
                let exponent =
                    rest[1..=digits].parse().map_err(|_| self.limits.passed(Limit::Exponent))?;
                self.push(Kind::Power, start);
                self.push(Kind::Small(exponent), start);
            }
            rest = &rest[1 + digits..];
        }
        Ok(true)
    }

    fn index_of(&mut self, name: Cow<'a, str>) -> Read<u32> {
        let same =
            |known: &Word| known.name.len() == name.len() && known.name.bytes().eq(name.bytes());
        if let Some(index) = self.words.iter().take(UNHASHED_WORDS).position(same) {
            return Ok(index as u32);
        }
        let next = self.words.len() as u32;
        if self.words.len() >= UNHASHED_WORDS {
            let hashed = self.hashed_words.get_or_insert_default();
            if let Some(&index) = hashed.get(&name) {
                return Ok(index);
            }
            self.limits.check(Limit::Variables, u64::from(next) / WORDS_PER_VARIABLE)?;
            hashed.insert(name.clone(), next);
        }
        self.words.push(Word { name, braced: false });
        Ok(next)
    }
}

//! The notation of programming languages: modules, members and anonymous functions.

use super::{Lexer, Read};
use crate::ParseErrorKind;
use crate::error::quote;
use crate::notation::{
    self, DISPLAYS, Meaning, PLAIN_MEMBERS, PRINTS, SUBMODULES, is_among, is_set,
};
use crate::token::{Bracket, Frame, Gap, Kind};

/// Bytes after `D` or `diff` that are searched for the comma of a derivative.
const DERIVATIVE_GLANCE: usize = 1 << 12;

/// The name that `text` starts with, and the rest.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

/// The length of the names and commas that `text` starts with, if `end` follows them.
fn parameters(text: &str, end: char) -> Option<usize> {
    let length = text.find(|c: char| !c.is_alphanumeric() && !"_, ".contains(c))?;
    let is_name =
        |name: &str| name.trim().starts_with(char::is_alphabetic) && !name.trim().contains(' ');
    (text[length..].starts_with(end) && text[..length].split(',').all(is_name)).then_some(length)
}

impl Lexer<'_> {
    /// Acts on `name` before the dot of `sp.sqrt`, `S.Half` or `R.ideal`, or before the `:-` of a
    /// Maple package. Returns whether it is such a qualifier.
    pub(super) fn qualifier(&mut self, name: &str, start: usize) -> Read<bool> {
        let Some(mut path) = self.rest().strip_prefix('.').or(self.rest().strip_prefix(":-"))
        else {
            return Ok(false);
        };
        let (mut module, is_module) = (name, self.declarations.is_module(name));
        let (mut member, mut rest) = split_name(path);
        while let Some(inner) = rest.strip_prefix('.')
            && is_module
            && (self.declarations.is_module(member) || is_among(member, SUBMODULES))
        {
            (module, path) = (member, inner);
            (member, rest) = split_name(path);
        }
        let meaning = notation::meaning(member);
        let constant = notation::meaning(&format!("S.{member}"));
        let is_known = meaning.is_some()
            || module == "abc"
            || is_set(member)
            || [PLAIN_MEMBERS, PRINTS, DISPLAYS].iter().any(|all| is_among(member, all));
        let whole = notation::meaning(&self.text[start..self.text.len() - rest.len()]);
        if let Some(meaning) = whole.or(constant.filter(|_| is_module)) {
            self.position = self.text.len() - rest.len();
            self.apply(meaning, start)?;
        } else if matches!(meaning, Some(Meaning::Called(Kind::Frame(_))))
            || (is_module && is_known)
        {
            self.position = self.text.len() - path.len();
        } else {
            return Ok(false);
        }
        self.interpreted = true;
        Ok(true)
    }

    /// Reads a dot between an operand and a name. After a solver's call, `S.x` is a part of its
    /// result and stands for `S`. Any other member belongs to a program.
    pub(super) fn member(&mut self) -> Read {
        let (name, rest) = split_name(&self.rest()[1..]);
        let statement = self.open.first().map_or(self.position, |&(_, offset)| offset);
        let since_call = self.solver.and_then(|call| self.text.get(call..statement));
        if rest.starts_with('(') || !since_call.is_some_and(|text| text.contains(['\n', '\r', ';']))
        {
            return Err(ParseErrorKind::Program(quote(&format!(".{name}"))));
        }
        self.position = self.text.len() - rest.len();
        Ok(())
    }

    /// Starts Python's `lambda x, y:`, if that is what follows. Its tokens are those of `@(x, y)`.
    pub(super) fn python_function(&mut self, start: usize) -> Read<bool> {
        let Some(length) = parameters(self.rest(), ':') else { return Ok(false) };
        self.function_colon = Some(self.position + length);
        self.push(Kind::Frame(Frame::Function), start);
        self.symbol(Kind::Open(Bracket::Round), start).map(|()| true)
    }

    /// Starts MATLAB's `@(x, y)`, if that is what comes next.
    pub(super) fn matlab_function(&mut self) -> bool {
        let inside = self.rest().strip_prefix("@(").filter(|_| !self.follows_operand());
        let Some(names) = inside.and_then(|inside| inside.get(..parameters(inside, ')')?)) else {
            return false;
        };
        self.vectors.extend(names.split(',').map(str::trim));
        self.position += 1;
        self.push(Kind::Frame(Frame::Function), self.position - 1);
        true
    }

    /// Whether the brackets after `D` or `diff` hold its arguments, and not a factor or an index.
    pub(super) fn derivative_follows(&self, name: &str) -> bool {
        let inside = self.upcoming();
        let mut depth = 0usize;
        let mut has_name = false;
        for character in inside.chars().take(DERIVATIVE_GLANCE) {
            match character {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' if depth <= 1 => return has_name && name != "D",
                ')' | ']' | '}' => depth -= 1,
                ',' if depth == 1 && has_name => return true,
                _ => has_name |= character.is_alphabetic(),
            }
        }
        true
    }

    /// What `in` or `over` is here: a sign of membership, MATLAB's `in(x, 'real')`, or a name.
    pub(super) fn membership(&self) -> Option<Kind> {
        let is_set_off = self.follows_operand() && self.gap > Gap::NONE;
        let before_name = self.rest().starts_with(' ')
            && self.upcoming().starts_with(|c: char| c.is_alphabetic() || "\\}".contains(c));
        if is_set_off || before_name {
            Some(Kind::In)
        } else {
            self.rest().starts_with('(').then_some(Kind::Frame(Frame::Element))
        }
    }

    /// Whether the colon before the position ends an assignment of Maple, as in `f := x: g := y`.
    pub(super) fn ends_assignment(&mut self) -> bool {
        let is_free = self.open.is_empty()
            && self.rest().starts_with(' ')
            && self.text[..self.position].ends_with(':');
        let sign = self.assignment.take_if(|_| is_free);
        sign.is_some_and(|sign| !self.text[sign..self.position].contains(['\n', '\r', ';']))
    }
}

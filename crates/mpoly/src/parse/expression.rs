//! The grammar of one statement, read with an explicit stack of frames.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::ParseErrorKind::{self, VariableDivisor, VariableExponent};
use super::error::Fault;
use super::layout::decimal_comma;
use super::names::Names;
use super::number::{Ratio, read_decimal};
use super::program::Program;
use super::sum::{Sum, Value};
use super::token::{Kind, Token};
use super::{Limit, Limits, Relation, ambiguity};

/// Powers of ten up to this one, which covers `f64`, are worked out as soon as they are read.
const EAGER_POWER_OF_TEN: u64 = 400;
/// A guess that sizes a statement's list of terms.
const TOKENS_PER_TERM: usize = 4;
const MAX_RESERVED_TERMS: usize = 1 << 14;

/// What the value of a frame is for.
#[derive(Default)]
enum Role {
    #[default]
    Statement,
    Brackets,
    Numerator,
    /// Divides the program's last operand.
    Denominator,
    /// Raises the program's last operand, and ends after one factor.
    Exponent,
}

#[derive(Default)]
struct Frame {
    role: Role,
    sum: Sum,
    /// The first token of the factor being read, and of the one before it.
    factor: usize,
    previous_factor: usize,
    /// The `/` before the factor being read.
    division: Option<usize>,
}

pub(super) struct Parser<'a, 'p> {
    text: &'a str,
    tokens: &'a [Token],
    names: &'a Names,
    limits: &'a Limits,
    program: &'a mut Program<'p>,
    position: usize,
    frame: Frame,
    outer: Vec<Frame>,
    /// The relation, and its offset.
    relation: Option<(Relation, usize)>,
}

impl<'a, 'p> Parser<'a, 'p> {
    /// Pushes the left side minus the right side on `program`, and returns the relation between
    /// them with its offset. `tokens` is not empty.
    pub(super) fn statement(
        text: &'a str,
        tokens: &'a [Token],
        names: &'a Names,
        limits: &'a Limits,
        program: &'a mut Program<'p>,
    ) -> Result<Option<(Relation, usize)>, Fault> {
        let sum = Sum::with_capacity((tokens.len() / TOKENS_PER_TERM + 1).min(MAX_RESERVED_TERMS));
        let (frame, outer) = (Frame { sum, ..Frame::default() }, Vec::new());
        let mut parser = Self {
            text,
            tokens,
            names,
            limits,
            program,
            position: 0,
            frame,
            outer,
            relation: None,
        };
        while !parser.is_complete() {
            let mut value = parser.operand()?;
            while let Some(operand) = value {
                value = parser.after_operand(operand)?;
            }
        }
        Ok(parser.relation)
    }

    /// The position moves past the end once the statement's value is on the program.
    fn is_complete(&self) -> bool {
        self.position > self.tokens.len()
    }

    fn peek(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(self.position + ahead).map(|token| token.kind)
    }

    /// Places an error at a token, or after the last.
    fn at(&self, index: usize, kind: ParseErrorKind) -> Fault {
        let end = || self.tokens.last().map_or(0, Token::end);
        kind.at(self.tokens.get(index).map_or_else(end, Token::start))
    }

    fn at_factor(&self, kind: ParseErrorKind) -> Fault {
        self.at(self.frame.factor, kind)
    }

    fn enter(&mut self, role: Role) -> Result<(), Fault> {
        let depth = self.outer.len() as u64 + 1;
        self.limits.check(Limit::Nesting, depth).map_err(|kind| self.at(self.position, kind))?;
        self.outer.push(std::mem::replace(&mut self.frame, Frame { role, ..Frame::default() }));
        self.position += 1;
        Ok(())
    }

    fn enter_fraction(&mut self, role: Role) -> Result<(), Fault> {
        match self.peek(0) {
            Some(Kind::Open(_)) => self.enter(role),
            _ => Err(self.at(self.position, ParseErrorKind::ExpectedFraction)),
        }
    }

    /// Reads signs, and then a number or a word, or else enters a bracket.
    fn operand(&mut self) -> Result<Option<Value>, Fault> {
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek(0) {
            self.frame.sum.term.negative ^= sign == Kind::Minus;
            self.position += 1;
        }
        self.frame.previous_factor = std::mem::replace(&mut self.frame.factor, self.position);
        let value = match self.peek(0) {
            Some(Kind::Small(value)) => Ok(Value::Constant(Ratio::whole(value))),
            Some(Kind::Number) => self.number(),
            Some(Kind::Word(index)) => self.word(index as usize),
            Some(Kind::Open(_)) => return self.enter(Role::Brackets).map(|()| None),
            Some(Kind::Fraction) => {
                self.position += 1;
                return self.enter_fraction(Role::Numerator).map(|()| None);
            }
            _ => Err(ParseErrorKind::ExpectedOperand),
        };
        self.position += 1;
        value.map(Some).map_err(|kind| self.at_factor(kind))
    }

    fn number(&mut self) -> Result<Value, ParseErrorKind> {
        let written = self.tokens[self.position].text(self.text);
        ambiguity::scientific(written, &self.names.variables)?;
        let (digits, scale) = read_decimal(written, self.limits)?;
        if scale == 0 {
            return Ok(Value::Constant(Ratio::whole(digits)));
        }
        if let exponent @ ..=EAGER_POWER_OF_TEN = scale.unsigned_abs() {
            let power = BigInt::from(10).pow(exponent as u32);
            return Ok(Value::Constant(match scale {
                ..0 => Ratio { numerator: digits, denominator: power },
                _ => Ratio::whole(digits * power),
            }));
        }
        self.program.push_constant(Ratio::whole(10))?;
        self.raise(&scale.into())?;
        self.program.push_constant(Ratio::whole(digits))?;
        self.program.multiply()?;
        Ok(Value::Stacked)
    }

    /// In `xy^2` the exponent belongs to `y` alone, so the other letters join the term at once.
    fn word(&mut self, index: usize) -> Result<Value, ParseErrorKind> {
        let factors = self.names.factors[index].split_last();
        let (&last, others) = factors.ok_or(ParseErrorKind::ExpectedOperand)?;
        if self.frame.division.is_some() {
            return Err(VariableDivisor);
        }
        for &variable in others {
            self.frame.sum.term.multiply(Value::Power(variable, 1), self.program, self.limits)?;
        }
        Ok(Value::Power(last, 1))
    }

    /// Reads what follows an operand. Returns the value of a frame that this closes, or `None` if
    /// an operand comes next.
    fn after_operand(&mut self, mut value: Value) -> Result<Option<Value>, Fault> {
        if self.peek(0) == Some(Kind::Power) {
            if let (Value::Power(_, exponent), Some(Kind::Small(power))) =
                (&mut value, self.peek(1))
                && self.peek(2) != Some(Kind::Power)
            {
                *exponent = power;
                self.position += 2;
            } else {
                value.stack(self.program).map_err(|kind| self.at_factor(kind))?;
                return self.enter(Role::Exponent).map(|()| None);
            }
        }
        let division = self.frame.division.take();
        if division.is_some() {
            value = Value::Constant(self.inverse(value).map_err(|kind| self.at_factor(kind))?);
        }
        let product = self.frame.sum.term.multiply(value, self.program, self.limits);
        product.map_err(|kind| self.at_factor(kind))?;
        if let Role::Exponent = self.frame.role {
            return self.leave();
        }
        match self.peek(0) {
            Some(Kind::Times) => self.position += 1,
            Some(Kind::Plus | Kind::Minus) => self.end_term()?,
            Some(Kind::Divide) => {
                self.frame.division = Some(self.position);
                self.position += 1;
            }
            Some(Kind::Close(_)) | None => {
                self.position += 1;
                return self.leave();
            }
            Some(Kind::Relation(relation)) if self.outer.is_empty() => {
                let offset = self.tokens[self.position].start();
                if self.relation.replace((relation, offset)).is_some() {
                    return Err(ParseErrorKind::SecondRelation.at(offset));
                }
                self.position += 1;
                self.end_term()?;
            }
            Some(Kind::Relation(_) | Kind::Separator) => {
                let comma = decimal_comma(self.text, &self.tokens[self.position]);
                let unexpected = || self.at(self.position, ParseErrorKind::ExpectedBracket);
                return Err(comma.unwrap_or_else(unexpected));
            }
            Some(next) => self.check_juxtaposition(next, division)?,
        }
        Ok(None)
    }

    fn end_term(&mut self) -> Result<(), Fault> {
        context::checkpoint();
        self.frame.sum.end_term(self.program).map_err(|kind| self.at_factor(kind))?;
        self.frame.sum.term.negative = self.outer.is_empty() && self.relation.is_some();
        Ok(())
    }

    /// Whether `next` may multiply the factor before it with no sign between them.
    fn check_juxtaposition(&self, next: Kind, division: Option<usize>) -> Result<(), Fault> {
        let (Frame { factor, previous_factor, .. }, here) = (&self.frame, self.position);
        let previous = self.tokens[here - 1].kind;
        let kind = if next.is_operator() || next.is_number() && !matches!(previous, Kind::Close(_))
        {
            ParseErrorKind::ExpectedOperator
        } else if let Some(slash) = division {
            ambiguity::division(self.text, self.tokens, [*previous_factor, slash, here])
        } else if next == Kind::Fraction && previous.is_number() && *factor == here - 1 {
            ambiguity::mixed_number(self.tokens[*factor].text(self.text))
        } else {
            return Ok(());
        };
        Err(self.at(here, kind))
    }

    /// Ends the innermost frame. Returns its value, unless an operand comes next or nothing does.
    fn leave(&mut self) -> Result<Option<Value>, Fault> {
        let outer = self.outer.pop().unwrap_or_default();
        let Frame { role, sum, factor, .. } = std::mem::replace(&mut self.frame, outer);
        let value = sum.finish(self.program).map_err(|kind| self.at_factor(kind))?;
        let done = match role {
            Role::Brackets => return Ok(Some(value)),
            Role::Statement | Role::Numerator => value.stack(self.program),
            Role::Denominator => self
                .inverse(value)
                .and_then(|inverse| self.program.push_constant(inverse))
                .and_then(|()| self.program.multiply()),
            Role::Exponent => value
                .constant(self.program, VariableExponent)
                .and_then(|ratio| ratio.to_integer().ok_or(ParseErrorKind::FractionalExponent))
                .and_then(|exponent| self.raise(&exponent)),
        };
        done.map_err(|kind| self.at(factor, kind))?;
        match role {
            Role::Statement => Ok(None),
            Role::Numerator => self.enter_fraction(Role::Denominator).map(|()| None),
            _ => Ok(Some(Value::Stacked)),
        }
    }

    fn inverse(&mut self, value: Value) -> Result<Ratio, ParseErrorKind> {
        value.constant(self.program, VariableDivisor)?.inverse()
    }

    /// Raises the program's last operand.
    fn raise(&mut self, exponent: &BigInt) -> Result<(), ParseErrorKind> {
        if exponent.is_negative() {
            let base = self.program.pop_constant(ParseErrorKind::NegativeExponent)?;
            self.program.push_constant(base.inverse()?)?;
        }
        let exponent = exponent.magnitude().to_u32();
        self.program.power(exponent.ok_or_else(|| self.limits.passed(Limit::Exponent))?)
    }
}

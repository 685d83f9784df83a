//! The grammar of one side of a statement, read with an explicit stack of frames.

mod derivative;
mod root;

use std::cell::OnceCell;

use crate::ParseErrorKind::{
    self, ExpectedArgument, ExpectedBracket, ExpectedOperand, ExpectedOperator,
};
use crate::ambiguity::{self, decimal_comma};
use crate::error::{Fault, quote};
use crate::names::Names;
use crate::number::read_decimal;
use crate::token::{Bracket, Call, Frame as Group, Gap, Kind, Token};
use crate::{Function, Limit, Node, ParseOptions, Step, Tree};

type Checked<T = ()> = Result<T, Fault>;

/// What the value of a frame is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Side,
    Brackets,
    /// It ends after one factor.
    Exponent,
    Numerator,
    /// The same for the second argument of a quotient.
    Denominator,
    /// The `n` of `\sqrt[n]{a}`.
    Order,
    Argument(Call),
    /// It follows the comma of a call.
    SecondArgument(Call),
    /// An argument without brackets, which ends after one factor.
    Bare(Call),
    /// The `a` of `\sqrt[n]{a}`.
    Radicand,
}

struct Frame {
    role: Role,
    /// The token that errors about the frame's value point to.
    origin: usize,
    negative: bool,
    /// The first token of the factor being read, and of the one before it.
    factor: usize,
    previous_factor: usize,
    /// The `/` before the factor being read.
    division: Option<usize>,
    in_angle: bool,
}

pub(crate) struct Parser<'a, 't> {
    text: &'a str,
    tokens: &'a [Token],
    names: &'a Names,
    options: &'a ParseOptions,
    tree: &'a mut Tree<'t>,
    /// Whether the side is a whole statement.
    alone: bool,
    position: usize,
    frame: Frame,
    outer: Vec<Frame>,
    /// The most spaces that can stand within a product.
    usual_gap: OnceCell<Gap>,
}

impl<'a, 't> Parser<'a, 't> {
    /// Writes the terms of `tokens`, which are not empty, into the open sum of `tree`.
    pub(crate) fn side(
        text: &'a str,
        (tokens, alone): (&'a [Token], bool),
        names: &'a Names,
        options: &'a ParseOptions,
        tree: &'a mut Tree<'t>,
    ) -> Checked {
        let frame = Frame::new(Role::Side, 0, false);
        let (outer, usual_gap) = (Vec::new(), OnceCell::new());
        let mut parser = Self {
            text,
            tokens,
            names,
            options,
            tree,
            alone,
            position: 0,
            frame,
            outer,
            usual_gap,
        };
        // The position moves past the end once the last term is written.
        while parser.position <= tokens.len() {
            let mut has_operand = parser.operand()?;
            while has_operand {
                has_operand = parser.after_operand()?;
            }
        }
        Ok(())
    }

    fn peek(&self, ahead: usize) -> Option<Kind> {
        self.tokens.get(self.position + ahead).map(|token| token.kind)
    }

    /// The offset of a token, or of the end of the last.
    fn place(&self, index: usize) -> usize {
        self.tokens
            .get(index)
            .map_or_else(|| self.tokens[self.tokens.len() - 1].end(), Token::start)
    }

    fn at(&self, index: usize, kind: ParseErrorKind) -> Fault {
        kind.at(self.place(index))
    }

    #[inline]
    fn write(&mut self, step: Step, index: usize) {
        let place = self.place(index) as u32;
        self.tree.nodes.push(Node { step, place });
    }

    /// Starts a frame, and moves past the token that opens it.
    fn enter(&mut self, role: Role, origin: usize) -> Checked {
        let depth = self.outer.len() as u64 + 1;
        self.options
            .limits
            .check(Limit::Nesting, depth)
            .map_err(|kind| self.at(self.position, kind))?;
        let takes_angle = match role {
            Role::Argument(Call::Function(function)) | Role::Bare(Call::Function(function)) => {
                function.takes_angle()
            }
            _ => false,
        };
        let frame = Frame::new(role, origin, takes_angle || self.frame.in_angle);
        self.outer.push(std::mem::replace(&mut self.frame, frame));
        self.write(Step::Open, origin);
        self.position += 1;
        Ok(())
    }

    fn enter_brackets(&mut self, role: Role, origin: usize, otherwise: ParseErrorKind) -> Checked {
        match self.peek(0) {
            Some(Kind::Open(_)) => self.enter(role, origin),
            _ => Err(self.at(self.position, otherwise)),
        }
    }

    /// Reads signs, and then a number or a word, or else enters a frame and returns false.
    fn operand(&mut self) -> Checked<bool> {
        while let Some(sign @ (Kind::Plus | Kind::Minus)) = self.peek(0) {
            self.frame.negative ^= sign == Kind::Minus;
            self.position += 1;
        }
        let here = self.position;
        self.frame.previous_factor = std::mem::replace(&mut self.frame.factor, here);
        match self.peek(0) {
            Some(Kind::Small(value)) => self.write(Step::Small(value), here),
            Some(Kind::Number) => self.number().map_err(|kind| self.at(here, kind))?,
            Some(Kind::Word(index)) => self.word(index as usize)?,
            Some(Kind::Pi) if self.frame.in_angle => self.write(Step::Pi, here),
            Some(Kind::Pi | Kind::Infinity) => {
                return Err(self.at(
                    here,
                    ParseErrorKind::Irrational(quote(self.tokens[here].text(self.text))),
                ));
            }
            _ => return self.compound().map(|()| false),
        }
        self.position += 1;
        Ok(true)
    }

    /// Enters the frame of an operand that has parts.
    fn compound(&mut self) -> Checked {
        let here = self.position;
        let call = match self.peek(0) {
            Some(Kind::Open(Bracket::Bar)) => {
                return self.enter(Role::Argument(Call::Function(Function::Abs)), here);
            }
            Some(Kind::Open(_)) => return self.enter(Role::Brackets, here),
            Some(Kind::Fraction) => {
                self.write(Step::Open, here);
                self.position += 1;
                return self.enter_brackets(
                    Role::Numerator,
                    here,
                    ParseErrorKind::ExpectedFraction,
                );
            }
            Some(Kind::Radical(2))
                if self.peek(1) == Some(Kind::Open(Bracket::Square))
                    && self.tokens[here].text(self.text) != "√" =>
            {
                self.position += 1;
                return self.enter(Role::Order, here);
            }
            Some(Kind::Radical(2)) => Call::Function(Function::Sqrt),
            Some(Kind::Radical(3)) => Call::Function(Function::Cbrt),
            Some(Kind::Radical(order)) => {
                self.write(Step::Small(order.into()), here);
                self.position += 1;
                return self.enter_brackets(Role::Radicand, here, ExpectedArgument);
            }
            Some(Kind::Call(call)) => call,
            Some(Kind::Colon) => {
                return Err(self.at(here, ParseErrorKind::UnexpectedCharacter(':')));
            }
            Some(Kind::Frame(Group::Element | Group::Assume | Group::Interval { .. })) => {
                return Err(self.misplaced_set());
            }
            _ => return Err(self.at(here, ExpectedOperand)),
        };
        if let Call::Quotient | Call::InDegrees(_) = call {
            self.write(Step::Open, here);
        }
        match (self.peek(1), call) {
            (Some(Kind::Open(Bracket::Bar)), Call::Function(_)) => {
                self.enter(Role::Bare(call), here)
            }
            (Some(Kind::Open(_)), _) => {
                self.position += 1;
                self.enter(Role::Argument(call), here)
            }
            (Some(next), Call::Function(_)) if next.starts_operand() => {
                self.enter(Role::Bare(call), here)
            }
            _ => Err(self.at(here + 1, ExpectedArgument)),
        }
    }

    fn number(&mut self) -> Result<(), ParseErrorKind> {
        let written = self.tokens[self.position].text(self.text);
        ambiguity::scientific(written, &self.names.variables)?;
        let number = read_decimal(written, &self.options.limits)?;
        self.write(Step::Number(self.tree.numbers.len() as u32), self.position);
        self.tree.numbers.push(number);
        Ok(())
    }

    /// In `xy^2` the exponent belongs to `y` alone, so the other letters join the term at once.
    fn word(&mut self, index: usize) -> Checked {
        let (names, here) = (self.names, self.position);
        let (&last, others) =
            names.factors[index].split_last().expect("each word of a statement has a spelling");
        if !others.is_empty()
            && (self.frame.division.is_some()
                || matches!(self.frame.role, Role::Bare(_) | Role::Exponent))
        {
            let name = quote(self.tokens[here].text(self.text));
            let kind = ParseErrorKind::ambiguous(
                &name,
                format!("`({name})`"),
                "its first letter, times the others".into(),
            );
            return Err(self.at(here, kind));
        }
        for &name in others {
            self.name(name)?;
            self.write(Step::Times, here);
        }
        self.name(last)
    }

    /// Writes a variable, or the value of a parameter.
    fn name(&mut self, index: usize) -> Checked {
        let Some(parameter) = index.checked_sub(self.names.variables.len()) else {
            self.write(Step::Variable(index as u32), self.position);
            return Ok(());
        };
        let (value, first_number) =
            (&self.options.parameters[parameter].1, self.tree.numbers.len() as u32);
        let digits: u64 = value.numbers.iter().map(|(digits, _)| digits.bits() / 64).sum();
        let size = self.tree.nodes.len()
            + value.nodes.len()
            + digits as usize * (self.tree.numbers.len() + 1);
        self.options.limits.check_tokens(size).map_err(|kind| self.at(self.position, kind))?;
        self.tree.numbers.extend_from_slice(&value.numbers);
        let first_unknown = self.tree.unknowns.len() as u32;
        self.tree.unknowns.extend_from_slice(&value.unknowns);
        for node in &value.nodes {
            let step = match node.step {
                Step::Number(own) => Step::Number(first_number + own),
                Step::Unknown(own) => Step::Unknown(first_unknown + own),
                Step::RootOf(own) => Step::RootOf(first_unknown + own),
                step => step,
            };
            self.write(step, self.position);
        }
        self.tree.interpreted = true;
        Ok(())
    }

    /// Reads what follows an operand. Returns whether that closes a frame, whose value is an operand.
    fn after_operand(&mut self) -> Checked<bool> {
        if self.peek(0) == Some(Kind::Power) {
            if let Role::Bare(call) = self.frame.role {
                return Err(self.bare_doubt(call));
            }
            let (Some(Kind::Small(power)), false) =
                (self.peek(1), self.peek(2) == Some(Kind::Power))
            else {
                return self.enter(Role::Exponent, self.position + 1).map(|()| false);
            };
            self.write(Step::Raise(power), self.frame.factor);
            self.position += 2;
        }
        let division = self.frame.division.take();
        self.write(if division.is_some() { Step::Over } else { Step::Times }, self.frame.factor);
        let in_degrees = self.peek(0) == Some(Kind::Degree);
        if in_degrees {
            if !self.frame.in_angle || division.is_some() {
                return Err(self.at(self.position, ParseErrorKind::UnexpectedCharacter('°')));
            }
            self.write_degree(self.position);
            self.position += 1;
        }
        match (self.frame.role, self.peek(0)) {
            (Role::Bare(call), Some(next)) if !in_degrees && self.could_extend(call, next) => {
                return Err(self.bare_doubt(call));
            }
            (Role::Exponent | Role::Bare(_), _) => return self.leave(),
            (_, Some(Kind::Times)) => self.position += 1,
            (_, Some(Kind::Plus | Kind::Minus)) => self.next_term()?,
            (_, Some(Kind::Divide)) => {
                self.frame.division = Some(self.position);
                self.position += 1;
            }
            (Role::Argument(Call::Derivative), Some(Kind::Separator(_) | Kind::Close(_))) => {
                let origin = self.close();
                return self.derivative(origin).map(|()| true);
            }
            (Role::Argument(Call::Root), Some(Kind::Separator(_))) if self.is_at_unknown() => {
                return self.numbered_root().map(|()| true);
            }
            (_, Some(Kind::In | Kind::Range)) => return Err(self.misplaced_set()),
            (_, Some(Kind::Close(_)) | None) => {
                self.position += 1;
                return self.leave();
            }
            (
                Role::Argument(call @ (Call::Quotient | Call::Power | Call::Root))
                | Role::Argument(call @ (Call::Min | Call::Max))
                | Role::SecondArgument(call @ (Call::Min | Call::Max)),
                Some(Kind::Separator(_)),
            ) => {
                let is_further = self.frame.role == Role::SecondArgument(call);
                let origin = self.close();
                if call == Call::Quotient {
                    self.write(Step::Times, origin);
                } else if is_further {
                    self.write(if call == Call::Min { Step::Min } else { Step::Max }, origin);
                }
                self.enter(Role::SecondArgument(call), origin)?;
            }
            (_, Some(Kind::Relation(_) | Kind::Separator(_))) => {
                let comma = decimal_comma(self.text, &self.tokens[self.position]);
                return Err(comma.unwrap_or_else(|| self.at(self.position, ExpectedBracket)));
            }
            (_, Some(next)) => self.check_juxtaposition(next, division)?,
        }
        Ok(false)
    }

    /// Sets are read where they hold for the whole text, and not within `or`, `not` or a sum.
    fn misplaced_set(&self) -> Fault {
        let written = crate::token::written(self.text, self.tokens);
        self.at(self.position, ParseErrorKind::Assumption(quote(written)))
    }

    fn write_degree(&mut self, index: usize) {
        [Step::Pi, Step::Times, Step::Small(180), Step::Over]
            .into_iter()
            .for_each(|step| self.write(step, index));
    }

    /// Whether the `next` token could belong to an argument without brackets.
    fn could_extend(&self, call: Call, next: Kind) -> bool {
        let is_angle = matches!(call, Call::Function(function) if function.takes_angle());
        // LaTeX gives `\sqrt` one character, and shows a bar over it.
        let is_command = self.tokens[self.frame.origin].text(self.text).starts_with('\\');
        let argument = &self.tokens[self.frame.factor];
        let is_whole = argument.kind.is_number() == (argument.text(self.text).len() == 1)
            || !argument.kind.is_number();
        let adjacent = next.starts_operand()
            && !matches!(next, Kind::Radical(_))
            && self.tokens[self.position].gap == Gap::NONE;
        match (is_angle, is_command) {
            (true, _) => next == Kind::Divide || next == Kind::Pi || adjacent,
            (false, true) => !is_whole,
            (false, false) => adjacent,
        }
    }

    fn bare_doubt(&self, call: Call) -> Fault {
        let Call::Function(function) = call else {
            unreachable!("only functions go without brackets")
        };
        let written =
            crate::token::written(self.text, &self.tokens[self.frame.origin..=self.position]);
        let argument =
            quote(crate::token::written(self.text, &self.tokens[self.frame.factor..self.position]));
        let name = function.name();
        let readings = (format!("`{name}({argument})…`"), format!("`{name}({argument}…)`"));
        self.at(self.frame.origin, ParseErrorKind::ambiguous(written, readings.0, readings.1))
    }

    /// Ends a term at the sign of the next.
    fn next_term(&mut self) -> Checked {
        let (sign, here) = (&self.tokens[self.position], self.position);
        if sign.gap == Gap::Wide
            && self.alone
            && self.tokens.get(here + 1).is_some_and(|next| next.gap == Gap::NONE)
        {
            return Err(ambiguity::gap(self.text, &self.tokens[here - 1..=here + 1], "a sum"));
        }
        self.end_term();
        Ok(())
    }

    fn end_term(&mut self) {
        context::checkpoint();
        let negative = std::mem::take(&mut self.frame.negative);
        self.write(if negative { Step::Minus } else { Step::Plus }, self.frame.factor);
    }

    /// Whether `next` may multiply the factor before it with no sign between them.
    fn check_juxtaposition(&self, next: Kind, division: Option<usize>) -> Checked {
        let (Frame { factor, previous_factor, .. }, here) = (&self.frame, self.position);
        let (previous, gap) = (self.tokens[here - 1].kind, self.tokens[here].gap);
        let is_coefficient = previous.is_number() && *factor == here - 1;
        // In a table, `2 & x` is how a coefficient is aligned.
        let is_aligned = gap == Gap::Column
            && is_coefficient
            && next.is_word()
            && !self.alone
            && here + 1 < self.tokens.len();
        let kind = if next == Kind::Colon {
            ParseErrorKind::UnexpectedCharacter(':')
        } else if !next.starts_operand() || next.is_number() && !matches!(previous, Kind::Close(_))
        {
            ExpectedOperator
        } else if gap > Gap::Spaces(1) && !is_aligned && gap > self.usual_gap() {
            return Err(ambiguity::gap(self.text, &self.tokens[here - 1..=here], "a product"));
        } else if let Some(slash) = division {
            ambiguity::division(self.text, self.tokens, [*previous_factor, slash, here])
        } else if next == Kind::Fraction && is_coefficient {
            ambiguity::mixed_number(self.tokens[*factor].text(self.text))
        } else {
            return Ok(());
        };
        Err(self.at(here, kind))
    }

    /// Someone who aligns columns puts spaces around signs too.
    fn usual_gap(&self) -> Gap {
        *self.usual_gap.get_or_init(|| {
            let spaces = |token: &Token| if let Gap::Spaces(count) = token.gap { count } else { 0 };
            let around =
                self.tokens[1..].iter().filter(|token| token.kind.is_sign()).map(spaces).max();
            Gap::Spaces(around.map_or(2, |count| count.saturating_mul(2).saturating_add(1)))
        })
    }

    /// Ends the sum of the innermost frame, and returns that frame's origin.
    fn close(&mut self) -> usize {
        self.end_term();
        let outer = self.outer.pop().expect("brackets are balanced");
        let origin = std::mem::replace(&mut self.frame, outer).origin;
        self.write(Step::Close, origin);
        origin
    }

    /// Ends the innermost frame. Returns whether its value is an operand.
    fn leave(&mut self) -> Checked<bool> {
        let Frame { role, factor, .. } = self.frame;
        if role == Role::Side {
            self.end_term();
            return Ok(false);
        }
        let origin = self.close();
        let steps: &[Step] = match role {
            Role::Side | Role::Brackets | Role::Argument(Call::Same) => &[],
            Role::Exponent => {
                self.write(Step::Power, factor);
                &[]
            }
            Role::Numerator => {
                self.write(Step::Times, origin);
                return self
                    .enter_brackets(
                        Role::Denominator,
                        self.position + 1,
                        ParseErrorKind::ExpectedFraction,
                    )
                    .map(|()| false);
            }
            Role::Order => {
                return self
                    .enter_brackets(Role::Radicand, origin, ExpectedArgument)
                    .map(|()| false);
            }
            Role::Denominator | Role::SecondArgument(Call::Quotient) => {
                &[Step::Over, Step::Plus, Step::Close]
            }
            Role::Argument(Call::Quotient) => &[Step::Times, Step::Plus, Step::Close],
            Role::Radicand => &[Step::Root { order_first: true }],
            Role::SecondArgument(Call::Root) => &[Step::Root { order_first: false }],
            Role::SecondArgument(Call::Min) => &[Step::Min],
            Role::SecondArgument(Call::Max) => &[Step::Max],
            Role::SecondArgument(_) => &[Step::Power],
            Role::Argument(Call::Function(function)) | Role::Bare(Call::Function(function)) => {
                &[Step::Call(function)]
            }
            Role::Argument(Call::InDegrees(function)) => {
                self.write(Step::Times, origin);
                self.write_degree(origin);
                &[Step::Plus, Step::Close, Step::Call(function)]
            }
            Role::Argument(Call::Min | Call::Max) => {
                let name = self.tokens[origin].text(self.text);
                return Err(self.at(origin, ParseErrorKind::Optimum(name.into())));
            }
            Role::Argument(Call::Power | Call::Root | Call::Derivative) | Role::Bare(_) => {
                return Err(self.at(self.position - 1, ExpectedArgument));
            }
        };
        steps.iter().for_each(|&step| self.write(step, origin));
        Ok(true)
    }
}

impl Frame {
    fn new(role: Role, origin: usize, in_angle: bool) -> Self {
        Self {
            role,
            origin,
            negative: false,
            factor: 0,
            previous_factor: 0,
            division: None,
            in_angle,
        }
    }
}

//! A tree as plain text, which reads back as the same statements.

use std::collections::VecDeque;

use crate::number::read_decimal;
use crate::{Limits, Statement, Step, Tree};

/// The most zeros that a decimal is written out with.
const MAX_ZEROS: u64 = 6;
/// The most characters of a number that is shown as it was typed.
const MAX_NUMERAL: usize = 40;

/// How tightly the text of an operand holds together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

/// Text that grows at both ends, so that deep brackets cost no copies of their contents.
#[derive(Default)]
struct Text(VecDeque<u8>);

impl Text {
    fn of(text: &str) -> Self {
        Self(text.bytes().collect())
    }

    /// Moves the shorter of the two.
    fn then(mut self, mut other: Self) -> Self {
        if self.0.len() >= other.0.len() {
            self.0.append(&mut other.0);
            return self;
        }
        self.0.into_iter().rev().for_each(|byte| other.0.push_front(byte));
        other
    }

    fn between(self, before: &str, after: &str) -> Self {
        Self::of(before).then(self).then(Self::of(after))
    }
}

struct Operand(Text, Binding);

impl Operand {
    /// The text, in brackets if it holds together less than `needed`.
    fn bound(self, needed: Binding) -> Text {
        if self.1 < needed { self.0.between("(", ")") } else { self.0 }
    }
}

#[derive(Default)]
struct Sum {
    terms: Option<Operand>,
    term: Option<Operand>,
}

impl Sum {
    fn multiply(&mut self, factor: Operand, sign: &str) {
        self.term = Some(match self.term.take() {
            None => factor,
            Some(term) => {
                let left = term.bound(Binding::Product).then(Text::of(sign));
                Operand(left.then(factor.bound(Binding::Power)), Binding::Product)
            }
        });
    }

    fn add(&mut self, negative: bool) {
        let term = self.term.take().expect("a term has a factor");
        self.terms = Some(match (self.terms.take(), negative) {
            (None, false) => term,
            (None, true) => Operand(term.bound(Binding::Product).between("-", ""), Binding::Sum),
            (Some(Operand(terms, _)), _) => {
                let sign = if negative { " - " } else { " + " };
                Operand(terms.then(term.bound(Binding::Product).between(sign, "")), Binding::Sum)
            }
        });
    }
}

impl Tree<'_> {
    /// Each statement as it was read, in plain notation and with nothing expanded. An objective
    /// comes after the word for its goal.
    pub fn reading(&self) -> Vec<String> {
        let line = |(index, statement): (usize, &Statement)| match self.objective() {
            Some((goal, objective)) if index == objective => {
                format!("{goal} {}", self.print(statement))
            }
            _ if statement.relation.is_none() => self.print(statement) + " = 0",
            _ => self.print(statement),
        };
        self.statements.iter().enumerate().map(line).collect()
    }

    /// The whole text as one formula in plain notation, or as `minimize F subject to` one.
    pub fn formula_text(&self) -> String {
        let (reading, name) = (self.reading(), |index: usize| self.variables[index].clone());
        let (objective, others) = reading.split_at(usize::from(self.goal.is_some()));
        let formula = match self.formula() {
            Some((formula, _)) => formula.named_text(&reading, &name),
            None => others.join(" and "),
        };
        match objective {
            [objective] if formula.is_empty() => objective.clone(),
            [objective] => format!("{objective} subject to {formula}"),
            _ => formula,
        }
    }

    fn print(&self, statement: &Statement) -> String {
        let (mut operands, mut sums) = (Vec::<Operand>::new(), Vec::<Sum>::new());
        let mut left = None;
        let atom = |text: &str| Operand(Text::of(text), Binding::Atom);
        for node in self.nodes(statement) {
            context::checkpoint();
            let mut pop = || operands.pop().expect("an operator has its operands");
            let result = match node.step {
                Step::Open => {
                    sums.push(Sum::default());
                    continue;
                }
                step @ (Step::Times | Step::Over | Step::Plus | Step::Minus | Step::Side) => {
                    let sum = sums.last_mut().expect("a sum is open");
                    match step {
                        Step::Times => sum.multiply(pop(), "*"),
                        Step::Over => sum.multiply(pop(), "/"),
                        Step::Side => left = sum.terms.take(),
                        _ => sum.add(step == Step::Minus),
                    }
                    continue;
                }
                Step::Close => sums.pop().and_then(|sum| sum.terms).expect("a sum has a term"),
                Step::Small(value) => atom(&value.to_string()),
                Step::Number(index) => match self.numeral(index, node.place()) {
                    Some(numeral) => atom(numeral),
                    None => atom(&self.decimal(index)),
                },
                Step::Variable(index) => atom(&self.variables[index as usize]),
                Step::Unknown(index) => atom(&self.unknowns[index as usize]),
                Step::RootOf(index) => {
                    let (rank, f) = (pop().0, pop().0);
                    let unknown = format!(", {}, ", self.unknowns[index as usize]);
                    Operand(f.between("root(", &unknown).then(rank.between("", ")")), Binding::Atom)
                }
                Step::Pi => atom("pi"),
                Step::Raise(power) => Operand(
                    pop().bound(Binding::Atom).between("", &format!("^{power}")),
                    Binding::Power,
                ),
                Step::Power => {
                    let exponent = pop().bound(Binding::Atom).between("^", "");
                    Operand(pop().bound(Binding::Atom).then(exponent), Binding::Power)
                }
                Step::Root { order_first } => {
                    let (second, first) = (pop().0, pop().0);
                    let (radicand, order) =
                        if order_first { (second, first) } else { (first, second) };
                    Operand(
                        radicand.between("root(", ", ").then(order.between("", ")")),
                        Binding::Atom,
                    )
                }
                step @ (Step::Min | Step::Max) => {
                    let (second, first) = (pop().0, pop().0);
                    let name = if step == Step::Min { "min(" } else { "max(" };
                    Operand(first.between(name, ", ").then(second.between("", ")")), Binding::Atom)
                }
                Step::Derivative(index) => {
                    let end = format!(", {})", self.variables[index as usize]);
                    Operand(pop().0.between("diff(", &end), Binding::Atom)
                }
                Step::Call(function) => {
                    Operand(pop().0.between(&format!("{}(", function.name()), ")"), Binding::Atom)
                }
            };
            operands.push(result);
        }
        let last = operands.pop().expect("a statement has a value").0;
        let text = match left.zip(statement.relation) {
            Some((left, (relation, _))) => left.0.then(last.between(&format!(" {relation} "), "")),
            None => last,
        };
        String::from_utf8(text.0.into()).expect("the pieces are text")
    }

    /// For labels, which need not read back: its text has each number as it was typed.
    #[doc(hidden)]
    #[must_use]
    pub fn with_typed_numbers(self) -> Self {
        Self { shows_numerals: true, ..self }
    }

    /// The text of a number at its `place`, which for a parameter's value holds only a name.
    fn numeral(&self, index: u32, place: usize) -> Option<&str> {
        let rest = self.text.get(place..).filter(|_| self.shows_numerals)?;
        let longest =
            rest.bytes().take(MAX_NUMERAL).take_while(|byte| b"0123456789.eE+-".contains(byte));
        let is_it = |text: &&str| {
            let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
            mantissa.replacen('.', "", 1).bytes().all(|byte| byte.is_ascii_digit())
                && exponent.parse::<i32>().is_ok()
                && read_decimal(text, &Limits::new())
                    .is_ok_and(|(digits, scale)| (&digits, scale) == self.number(index))
        };
        (1..=longest.count()).rev().map(|length| &rest[..length]).find(is_it)
    }

    fn decimal(&self, index: u32) -> String {
        let (digits, scale) = self.number(index);
        let (digits, places) = (digits.to_string(), scale.unsigned_abs());
        match scale {
            0 => digits,
            ..0 if places <= digits.len() as u64 + MAX_ZEROS => {
                let mut padded =
                    "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
                padded.insert(padded.len() - places as usize, '.');
                padded
            }
            // A variable called `e` would make `1e9` ambiguous.
            _ => format!("({digits}*10^{scale})"),
        }
    }
}

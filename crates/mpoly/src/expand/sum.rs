//! A sum while it is being read. Terms without brackets, which is nearly all of them, are kept
//! here as they come; the others go to the program.

use num_bigint::BigInt;
use num_traits::One;

use super::number::{Ratio, multiply};
use super::program::Program;
use super::size::term_bytes;
use crate::{MPoly, Monomial};
use syntax::{Limit, Limits, ParseErrorKind};

type Checked<T = ()> = Result<T, ParseErrorKind>;

/// An operand that has been read.
pub(super) enum Value {
    Constant(Ratio),
    /// A variable and its exponent.
    Power(usize, u32),
    /// The program's last operand.
    Stacked,
}

impl Value {
    /// Makes it the program's last operand.
    pub(super) fn stack(self, program: &mut Program) -> Checked {
        match self {
            Self::Constant(value) => program.push_constant(value),
            Self::Power(variable, exponent) => {
                let monomial = Monomial::default().with_exponent(variable, exponent);
                program.push(MPoly::from_terms([(monomial, 1)]), BigInt::one())
            }
            Self::Stacked => Ok(()),
        }
    }

    pub(super) fn constant(
        self,
        program: &mut Program,
        otherwise: ParseErrorKind,
    ) -> Checked<Ratio> {
        match self {
            Self::Constant(value) => Ok(value),
            Self::Power(..) => Err(otherwise),
            Self::Stacked => program.pop_constant(otherwise),
        }
    }
}

/// The factors so far of one term.
pub(super) struct Term {
    coefficient: Ratio,
    monomial: Monomial,
    /// Whether an operand of the program is a further factor.
    stacked: bool,
}

impl Default for Term {
    fn default() -> Self {
        let monomial = Monomial::default();
        Self { coefficient: Ratio::whole(1u8), monomial, stacked: false }
    }
}

impl Term {
    #[inline]
    pub(super) fn multiply(
        &mut self,
        factor: Value,
        program: &mut Program,
        limits: &Limits,
    ) -> Checked {
        match factor {
            Value::Constant(Ratio { numerator, denominator }) => {
                multiply(&mut self.coefficient.numerator, numerator, limits)?;
                multiply(&mut self.coefficient.denominator, denominator, limits)?;
            }
            Value::Power(variable, exponent) => {
                let total = u64::from(self.monomial.exponent(variable)) + u64::from(exponent);
                limits.check(Limit::Exponent, total)?;
                self.monomial.set_exponent(variable, total as u32);
            }
            Value::Stacked if self.stacked => program.multiply()?,
            Value::Stacked => self.stacked = true,
        }
        Ok(())
    }
}

#[derive(Default)]
pub(super) struct Sum {
    /// The term being read.
    pub(super) term: Term,
    whole: Vec<(Monomial, BigInt)>,
    fractional: Vec<(Monomial, Ratio)>,
    /// How many operands of the program are further terms.
    stacked: usize,
    bytes: usize,
}

impl Sum {
    pub(super) fn with_capacity(terms: usize) -> Self {
        Self { whole: Vec::with_capacity(terms), ..Self::default() }
    }

    pub(super) fn end_term(&mut self, negative: bool, program: &mut Program) -> Checked {
        context::checkpoint();
        let Term { mut coefficient, monomial, stacked } = std::mem::take(&mut self.term);
        if negative {
            coefficient.numerator = -coefficient.numerator;
        }
        if stacked {
            self.stacked += 1;
            if coefficient.numerator != coefficient.denominator || monomial != Monomial::default() {
                let Ratio { numerator, denominator } = coefficient;
                program.push(MPoly::from_terms([(monomial, numerator)]), denominator)?;
                program.multiply()?;
            }
            return Ok(());
        }
        self.bytes += term_bytes(monomial.exponents().len());
        if coefficient.denominator.is_one() {
            self.whole.push((monomial, coefficient.numerator));
        } else {
            self.fractional.push((monomial, coefficient));
        }
        program.check_room(self.bytes as f64)
    }

    pub(super) fn finish(self, program: &mut Program) -> Checked<Value> {
        let Self { mut whole, fractional, mut stacked, .. } = self;
        let denominator =
            program.common_denominator(fractional.iter().map(|t| &t.1.denominator))?;
        if !fractional.is_empty() {
            let count = whole.len() + fractional.len();
            program.check_room(count as f64 * (denominator.bits() / 8) as f64)?;
            whole.iter_mut().for_each(|(_, value)| *value *= &denominator);
            whole.extend(fractional.into_iter().map(|(monomial, value)| {
                context::checkpoint();
                (monomial, value.numerator * (&denominator / value.denominator))
            }));
        }
        if stacked == 0 && whole.iter().all(|(monomial, _)| monomial.exponents().is_empty()) {
            let numerator = whole.into_iter().map(|(_, value)| value).sum();
            return Ok(Value::Constant(Ratio { numerator, denominator }));
        }
        if !whole.is_empty() {
            program.push(MPoly::from_terms(whole), denominator)?;
            stacked += 1;
        }
        program.add(stacked)?;
        Ok(Value::Stacked)
    }
}

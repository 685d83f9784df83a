//! A stack program that expands the input, and knows how large its results can be before it runs.

use num_bigint::BigInt;
use num_traits::One;

use syntax::{Limit, Limits, ParseErrorKind};

use super::number::{Ratio, check_bits, include_denominator, multiply};
use super::size::{Size, log2};
use crate::{MPoly, RationalPoly};

/// A cause, and its place in the text.
pub(super) type Fault = (ParseErrorKind, usize);

type Checked<T = ()> = Result<T, ParseErrorKind>;

/// A rehearsal does not work out constants of more bits than this.
const LONG_CONSTANT_BITS: f64 = 65_536.0;

enum Step {
    Push(MPoly),
    Multiply,
    Power(u32),
    /// Adds as many polynomials as there are multipliers.
    Combine(Vec<BigInt>),
}

/// What the program will have on its stack: an integer polynomial, to be read over `denominator`.
struct Operand {
    /// Its steps run from here to those of the next operand.
    first_step: usize,
    size: Size,
    denominator: BigInt,
}

impl Operand {
    fn bytes(&self) -> f64 {
        self.size.bytes() + (self.denominator.bits() / 8) as f64
    }
}

pub(super) struct Program<'a> {
    steps: Vec<Step>,
    operands: Vec<Operand>,
    /// The bound on all operands together.
    bytes: f64,
    /// In a rehearsal, the bytes of the long constants that a one has stood in for.
    skipped: Option<f64>,
    limits: &'a Limits,
}

impl<'a> Program<'a> {
    /// The program that `write` makes.
    ///
    /// Exponents and denominators are worked out as they are met, and a long one takes long. So a
    /// rehearsal first adds up their sizes alone. Most input has none, and is read only once.
    pub(super) fn build<T>(
        limits: &'a Limits,
        write: impl Fn(&mut Self) -> Result<T, Fault>,
    ) -> Result<(Self, T), Fault> {
        let new =
            |skipped| Self { steps: Vec::new(), operands: Vec::new(), bytes: 0.0, skipped, limits };
        let mut program = new(Some(0.0));
        let mut outcome = write(&mut program);
        let skipped = program.skipped.expect("this was a rehearsal") as u64;
        let refused = outcome.is_err() && limits.check(Limit::Expansion, skipped).is_err();
        if skipped > 0 && !refused {
            program = new(None);
            outcome = write(&mut program);
        }
        Ok((program, outcome?))
    }

    /// Whether this is a rehearsal that leaves out a constant of so many bits.
    fn skips(&mut self, bits: f64) -> Checked<bool> {
        let Some(skipped) = self.skipped.as_mut().filter(|_| bits > LONG_CONSTANT_BITS) else {
            return Ok(false);
        };
        *skipped += bits / 8.0;
        self.limits.check(Limit::Expansion, *skipped as u64).map(|()| true)
    }

    /// Checks that `bytes` more would fit.
    pub(super) fn check_room(&self, bytes: f64) -> Checked {
        self.limits.check(Limit::Expansion, (self.bytes + bytes) as u64)
    }

    pub(super) fn push(&mut self, numerator: MPoly, denominator: BigInt) -> Checked {
        let (first_step, size) = (self.steps.len(), Size::of(&numerator));
        self.record(Step::Push(numerator), Operand { first_step, size, denominator })
    }

    pub(super) fn push_constant(&mut self, value: Ratio) -> Checked {
        self.push(MPoly::constant(value.numerator), value.denominator)
    }

    /// Replaces the last two operands by their product.
    pub(super) fn multiply(&mut self) -> Checked {
        let (right, mut left) = (self.pop(), self.pop());
        left.size = left.size.times(&right.size, self.limits)?;
        multiply(&mut left.denominator, right.denominator, self.limits)?;
        self.record(Step::Multiply, left)
    }

    pub(super) fn power(&mut self, exponent: u32) -> Checked {
        let mut base = self.pop();
        base.size = base.size.power(exponent, self.limits)?;
        let bits = log2(&base.denominator) * f64::from(exponent);
        check_bits(self.limits, bits)?;
        base.denominator = base.denominator.pow(if self.skips(bits)? { 0 } else { exponent });
        self.record(Step::Power(exponent), base)
    }

    /// Replaces the last `count` operands by their sum.
    pub(super) fn add(&mut self, count: usize) -> Checked {
        if count < 2 {
            return Ok(());
        }
        let mut summands = (0..count).map(|_| self.pop()).collect::<Vec<_>>();
        summands.reverse();
        let denominator = self.common_denominator(summands.iter().map(|s| &s.denominator))?;
        let multipliers: Vec<_> = summands.iter().map(|s| &denominator / &s.denominator).collect();
        for (summand, multiplier) in summands.iter_mut().zip(&multipliers) {
            summand.size.bits += log2(multiplier);
        }
        self.check_room(summands.iter().map(Operand::bytes).sum())?;
        let Operand { first_step, size, .. } = summands.swap_remove(0);
        let size = summands.iter().try_fold(size, |sum, next| sum.plus(&next.size, self.limits))?;
        self.record(Step::Combine(multipliers), Operand { first_step, size, denominator })
    }

    /// The least common multiple, if there is room to multiply each fraction up to it.
    pub(super) fn common_denominator<'d>(
        &self,
        denominators: impl ExactSizeIterator<Item = &'d BigInt>,
    ) -> Checked<BigInt> {
        let (count, mut common) = (denominators.len() as f64, BigInt::one());
        for denominator in denominators {
            include_denominator(&mut common, denominator);
            check_bits(self.limits, common.bits() as f64)?;
            self.check_room(count * (common.bits() / 8) as f64)?;
        }
        Ok(common)
    }

    /// Removes the last operand and works it out now. It is an error of kind `otherwise` if a
    /// variable occurs in it.
    pub(super) fn pop_constant(&mut self, otherwise: ParseErrorKind) -> Checked<Ratio> {
        let Operand { first_step, size, denominator } = self.pop();
        if !size.is_constant() {
            return Err(otherwise);
        }
        if self.skips(size.bits)? {
            self.steps.truncate(first_step);
            return Ok(Ratio::whole(1));
        }
        let value = run(self.steps.drain(first_step..));
        let numerator = value.into_iter().flat_map(MPoly::into_terms).map(|(_, c)| c).sum();
        Ok(Ratio { numerator, denominator })
    }

    pub(super) fn last_is_constant(&self) -> bool {
        self.operands.last().is_some_and(|operand| operand.size.is_constant())
    }

    /// Removes the last operand and works it out now. Its memory stays counted.
    pub(super) fn pop_polynomial(&mut self) -> RationalPoly {
        let operand = self.pop();
        self.bytes += operand.bytes();
        let numerator = run(self.steps.drain(operand.first_step..)).swap_remove(0);
        RationalPoly::new(numerator, operand.denominator)
    }

    /// The numerator and the denominator of each operand.
    pub(super) fn finish(self) -> Vec<(MPoly, BigInt)> {
        let denominators = self.operands.into_iter().map(|operand| operand.denominator);
        run(self.steps.into_iter()).into_iter().zip(denominators).collect()
    }

    fn pop(&mut self) -> Operand {
        let operand = self.operands.pop().expect("an operator has its operands");
        self.bytes -= operand.bytes();
        operand
    }

    fn record(&mut self, step: Step, result: Operand) -> Checked {
        context::checkpoint();
        check_bits(self.limits, result.size.bits)?;
        self.check_room(result.bytes())?;
        self.bytes += result.bytes();
        self.steps.push(step);
        self.operands.push(result);
        Ok(())
    }
}

/// Each step finds its operands, and no exponent overflows: `Program` has checked both.
fn run(steps: impl Iterator<Item = Step>) -> Vec<MPoly> {
    let mut stack: Vec<MPoly> = Vec::new();
    for step in steps {
        context::checkpoint();
        let mut pop = || stack.pop().expect("a step has its operands");
        let result = match step {
            Step::Push(polynomial) => polynomial,
            Step::Multiply => pop() * pop(),
            Step::Power(exponent) => pop().pow(exponent),
            Step::Combine(multipliers) => {
                let summands = stack.drain(stack.len() - multipliers.len()..).zip(multipliers);
                summands.map(|(p, m)| if m.is_one() { p } else { p * MPoly::constant(m) }).sum()
            }
        };
        stack.push(result);
    }
    stack
}

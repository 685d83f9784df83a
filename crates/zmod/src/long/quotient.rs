//! Division by Newton's reciprocal.

use std::sync::OnceLock;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Factors, is_long, product};

/// How many times longer than a long factor the divisor and the quotient must be, for a reciprocal
/// to repay itself in one division.
const SINGLE_USE: u64 = 2;
/// Bits of a reciprocal beyond those of the quotient.
const GUARD_BITS: u64 = 32;

/// The floor of `a / b`, and the remainder, which has the sign of `b`.
///
/// # Panics
/// If `b` is zero.
pub fn div_mod_floor(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let length = a.bits().saturating_sub(b.bits());
    if !is_long(length.min(b.bits()) / SINGLE_USE) {
        return a.div_mod_floor(b);
    }
    // Two steps share a reciprocal of half the length.
    Divisor::new(b.clone(), length.div_ceil(2).min(b.bits())).div_mod_floor(a)
}

/// A nonzero integer, prepared for many divisions.
#[derive(Clone, Debug)]
pub(crate) struct Divisor {
    value: BigInt,
    /// The bits of a quotient that one step finds.
    step: u64,
    /// Of that many bits and the guard; `None` where long division is as fast.
    reciprocal: Option<BigInt>,
    /// The reciprocal and the value, for the products of a step.
    factors: OnceLock<[Factors<1>; 2]>,
}

impl Divisor {
    /// For quotients of about `step` bits, or a multiple of that.
    pub(crate) fn new(value: BigInt, step: u64) -> Self {
        let pays = is_long(step.min(value.bits()));
        let reciprocal = pays.then(|| reciprocal(&value, step + GUARD_BITS));
        Self { value, step, reciprocal, factors: OnceLock::new() }
    }

    pub(crate) fn value(&self) -> &BigInt {
        &self.value
    }

    /// As [`div_mod_floor`].
    pub(crate) fn div_mod_floor(&self, a: &BigInt) -> (BigInt, BigInt) {
        let Some(reciprocal) = &self.reciprocal else { return a.div_mod_floor(&self.value) };
        let (mut quotient, mut rest, bits) = (BigInt::ZERO, a.clone(), self.value.bits());
        // Each estimate only has to be near: the short division that follows makes it exact.
        let mut length = rest.bits().saturating_sub(bits);
        while length > 2 * GUARD_BITS {
            let (own, later) = (length.min(self.step), length.saturating_sub(self.step));
            let head = &rest >> (bits + later - GUARD_BITS);
            let (estimate, multiple) = if own < self.step / 4 * 3 {
                let short = reciprocal >> (self.step - own);
                let estimate = product(&head, &short) >> (own + 2 * GUARD_BITS);
                let multiple = product(&estimate, &self.value);
                (estimate, multiple)
            } else {
                let longest = self.step + 2 * GUARD_BITS;
                let prepare = || [reciprocal, &self.value].map(|own| Factors::new([own], longest));
                let [inverse, value] = self.factors.get_or_init(prepare);
                let estimate = inverse.sum([reciprocal], [&head]) >> longest;
                let multiple = value.sum([&self.value], [&estimate]);
                (estimate, multiple)
            };
            rest -= multiple << later;
            quotient += estimate << later;
            // An estimate is off by a unit or two, which the guard bits of the next one absorb.
            length = later;
        }
        let (correction, rest) = rest.div_mod_floor(&self.value);
        (quotient + correction, rest)
    }
}

/// About `2^(b.bits() + precision) / b`.
fn reciprocal(b: &BigInt, precision: u64) -> BigInt {
    let head = b >> b.bits().saturating_sub(precision + GUARD_BITS);
    if !is_long(precision) {
        return (BigInt::ONE << (head.bits() + precision)) / head;
    }
    let half = precision / 2 + GUARD_BITS;
    let rough = reciprocal(&head, half);
    let defect = (BigInt::ONE << (head.bits() + half)) - product(&head, &rough);
    let dropped = defect.bits().saturating_sub(half + GUARD_BITS);
    let step =
        product(&rough, &(defect >> dropped)) >> (head.bits() + 2 * half - precision - dropped);
    (rough << (precision - half)) + step
}

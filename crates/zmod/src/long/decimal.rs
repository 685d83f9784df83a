//! Decimal digits, by halving.

use std::borrow::Cow;
use std::sync::OnceLock;

use num_bigint::{BigInt, Sign};

use super::quotient::Divisor;
use super::{power, product};

/// Digits of the parts that `num-bigint` prints. Rung `k` splits off `2^k` times as many.
const LEAF_DIGITS: u64 = 304;
/// So many rungs are kept for later numbers.
const KEPT_RUNGS: usize = 10;

/// The decimal digits, after a minus sign if the number is negative.
pub fn decimal(value: &BigInt) -> String {
    static KEPT: [OnceLock<Divisor>; KEPT_RUNGS] = [const { OnceLock::new() }; KEPT_RUNGS];
    // The logarithm of 2 is below 0.302.
    let leaves = (value.bits() * 302 / 1000 + 1).div_ceil(LEAF_DIGITS);
    if leaves <= 2 {
        return value.to_string();
    }
    // A power of ten is one of five and a shift, and the fives are shorter to divide by.
    let mut fives: Vec<Cow<'_, Divisor>> = Vec::new();
    for rung in 0..leaves.next_power_of_two().ilog2() as usize {
        if let Some(kept) = KEPT.get(rung).and_then(OnceLock::get) {
            fives.push(Cow::Borrowed(kept));
            continue;
        }
        let five = match fives.last() {
            Some(last) => product(last.value(), last.value()),
            None => power(&5.into(), LEAF_DIGITS),
        };
        let step = five.bits() + (LEAF_DIGITS << rung);
        let five = Divisor::new(five, step);
        fives.push(match KEPT.get(rung) {
            Some(kept) => Cow::Borrowed(kept.get_or_init(|| five)),
            None => Cow::Owned(five),
        });
    }
    let mut text = String::new();
    push_digits(&value.magnitude().clone().into(), &fives, &mut text);
    let sign = if value.sign() == Sign::Minus { "-" } else { "" };
    format!("{sign}{}", text.trim_start_matches('0'))
}

/// Appends a number below the square of the last power of ten, with zeros in front to that length.
fn push_digits(value: &BigInt, fives: &[Cow<'_, Divisor>], text: &mut String) {
    let Some((five, lower)) = fives.split_last().filter(|_| value.bits() > 0) else {
        let digits = value.to_string();
        text.extend(std::iter::repeat_n(
            '0',
            ((LEAF_DIGITS as usize) << fives.len()) - digits.len(),
        ));
        return text.push_str(&digits);
    };
    context::checkpoint();
    let digits = LEAF_DIGITS << lower.len();
    let above = value >> digits;
    let (high, rest) = five.div_mod_floor(&above);
    push_digits(&high, lower, text);
    push_digits(&(value + ((rest - above) << digits)), lower, text);
}

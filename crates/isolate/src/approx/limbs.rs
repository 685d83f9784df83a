//! Integers of a fixed number of words, in two's complement. Callers prove that results fit.

use dyadic::{BigInt, Sign};
use num_bigint::BigUint;

/// Up to this length whole rows of a product are faster than rows cut short.
const UNROLLED_WORDS: usize = 8;

/// All ones if the number is negative, else zero.
#[inline(always)]
fn sign_word(number: &[u64]) -> u64 {
    number.last().map_or(0, |&top| (top as i64 >> 63) as u64)
}

pub(super) fn to_bigint(number: &[u64]) -> BigInt {
    let (flip, mut carry) = (sign_word(number), sign_word(number) != 0);
    let mut digits = Vec::with_capacity(2 * number.len());
    for &word in number {
        let magnitude;
        (magnitude, carry) = (word ^ flip).overflowing_add(carry.into());
        digits.extend([magnitude as u32, (magnitude >> 32) as u32]);
    }
    BigInt::from_biguint(if flip == 0 { Sign::Plus } else { Sign::Minus }, BigUint::new(digits))
}

/// `number += value / 2^unit`, rounded towards zero, and negated if `flip`.
#[inline(always)]
pub(super) fn add_truncated(number: &mut [u64], value: &BigInt, unit: i64, flip: bool) {
    if value.bits() as i64 <= unit.max(0) {
        return;
    }
    let mask = if (value.sign() == Sign::Minus) != flip { u64::MAX } else { 0 };
    let (skipped, shift) = (unit.div_euclid(64), unit.rem_euclid(64));
    let (mut limbs, mut zeros) = (value.iter_u64_digits(), (-skipped).max(0));
    if skipped > 0 {
        limbs.nth(skipped as usize - 1);
    }
    let mut next = || {
        zeros -= 1;
        if zeros >= 0 { 0 } else { limbs.next().unwrap_or(0) }
    };
    let (mut low, mut carry) = (next(), mask != 0);
    for word in number {
        let high = next();
        let term = ((u128::from(high) << 64 | u128::from(low)) >> shift) as u64;
        (*word, carry) = word.carrying_add(term ^ mask, carry);
        low = high;
    }
}

/// `number = floor((number * factor + addend) / 2^shift)`, for a shift from 1 to 63.
#[inline(always)]
pub(super) fn mul_add_shift(number: &mut [u64], factor: u64, addend: &[u64], shift: u32) {
    let correction = (sign_word(number) & factor).wrapping_sub(sign_word(addend));
    let join =
        |low: u64, high: u64| ((u128::from(high) << 64 | u128::from(low)) >> (shift & 63)) as u64;
    let (length, addend) = (number.len(), &addend[..number.len()]);
    let (mut low, mut carry) = number[0].carrying_mul(factor, addend[0]);
    for k in 1..length {
        let high;
        (high, carry) = number[k].carrying_mul_add(factor, addend[k], carry);
        number[k - 1] = join(low, high);
        low = high;
    }
    number[length - 1] = join(low, carry.wrapping_sub(correction));
}

/// Leaves `number * factor / 2^(64 dropped)`, short by less than 2, in `product[dropped..]`.
/// `product` is as long as both together, and `dropped` at most the length of `factor`.
#[inline(always)]
pub(super) fn mul_high(product: &mut [u64], number: &[u64], factor: &[u64], dropped: usize) {
    let length = number.len();
    for (j, &digit) in factor.iter().enumerate() {
        // Products this far below the kept words add up to less than one unit.
        let start =
            if length > UNROLLED_WORDS { dropped.saturating_sub(j + 2).min(length) } else { 0 };
        let (row, mut carry) = (&mut product[j..=j + length], 0);
        for (sum, &word) in row[start..].iter_mut().zip(&number[start..]) {
            (*sum, carry) = word.carrying_mul_add(digit, if j == 0 { 0 } else { *sum }, carry);
        }
        row[length] = carry;
    }
    let (negative, mut borrow) = (sign_word(number), false);
    for (sum, &digit) in product[length..].iter_mut().zip(factor) {
        (*sum, borrow) = sum.borrowing_sub(digit & negative, borrow);
    }
}

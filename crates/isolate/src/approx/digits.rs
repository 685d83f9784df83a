//! Taylor shifts by a short centre, on digits that are held in doubles.
//!
//! A digit has room to grow, so no carry ever passes upwards, and a step is one flat loop that the
//! compiler turns into vector instructions. All operations are exact.

use context::checkpoint;
use dyadic::{BigInt, Sign};

use super::evaluate::shifted;
use super::{count_size, limbs, power_of_two};

const DIGIT_BITS: i64 = 32;
/// Adding this and taking it away rounds a double below `2^51` to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The most bits that may wait to be shifted out, for a polynomial of `count` terms.
///
/// A digit is a sum of under `2 count` parts, each below `2^DIGIT_BITS` when it came. The shifts
/// keep up with their growth, but for one bit and those that wait.
pub(super) fn spare_bits(count: usize) -> i64 {
    i64::from(f64::MANTISSA_DIGITS) - DIGIT_BITS - count_size(count) as i64 - 2
}

/// The first `terms` sums of Horner's rule in `centre + t`. Before power `i` is added they are in
/// units of `2^unit_at(i)`, in which it has at most `bits` bits. The centre is shorter than
/// [`spare_bits`].
#[inline(always)]
pub(super) fn expand(
    f: &[BigInt],
    centre: f64,
    exponent: i64,
    unit_at: impl Fn(usize) -> i64,
    terms: usize,
    bits: i64,
) -> Vec<BigInt> {
    let spare = spare_bits(f.len());
    let width = ((bits + spare) / DIGIT_BITS + 1) as usize;
    // Row `j` is the coefficient of `t^j`. One more digit, a zero, ends the last row.
    let (mut rows, mut next) = (vec![0.0; terms * width + 1], vec![0.0; terms * width + 1]);
    let mut waiting = 0;
    for (done, (power, coefficient)) in f.iter().enumerate().rev().enumerate() {
        if done % 16 == 15 {
            checkpoint();
        }
        let live = terms.min(done + 1) * width;
        let shift = unit_at(power) - unit_at(power + 1) - exponent;
        if waiting + shift > spare {
            shift_down(&mut rows[..=live], &mut next[..live], width, waiting);
            (rows, next, waiting) = (next, rows, 0);
        }
        waiting += shift;
        for ((sum, own), below) in next[width..live].iter_mut().zip(&rows[width..]).zip(&rows) {
            *sum = own * centre + below;
        }
        let term = shifted(coefficient.magnitude().clone().into(), waiting - unit_at(power));
        assert!(term.bits() <= width as u64 * DIGIT_BITS as u64, "the rows hold every term");
        let sign = if coefficient.sign() == Sign::Minus { -1.0 } else { 1.0 };
        let digits = term.iter_u32_digits().chain(std::iter::repeat(0));
        for ((sum, own), digit) in next[..width].iter_mut().zip(&rows).zip(digits) {
            *sum = own * centre + sign * f64::from(digit);
        }
        (rows, next) = (next, rows);
    }
    shift_down(&mut rows, &mut next[..terms * width], width, waiting);
    let mut words = vec![0; width / 2 + 2];
    next.chunks_exact(width).take(terms).map(|row| to_bigint(row, &mut words)).collect()
}

/// Writes each row over `2^bits` to `result`, off by half a unit at most.
#[inline(always)]
fn shift_down(rows: &mut [f64], result: &mut [f64], width: usize, bits: i64) {
    let (down, up) = (power_of_two(-bits), power_of_two(bits));
    let whole = |digit: f64| (digit * down + ROUNDER) - ROUNDER;
    // A row's lowest digit has none below it to take its fraction.
    rows.iter_mut().step_by(width).for_each(|digit| *digit = whole(*digit) * up);
    for ((digit, &own), &above) in result.iter_mut().zip(&*rows).zip(&rows[1..]) {
        *digit = whole(own) + (above * down - whole(above)) * power_of_two(DIGIT_BITS);
    }
}

fn to_bigint(digits: &[f64], words: &mut [u64]) -> BigInt {
    let (mut pairs, mut carry) = (digits.chunks(2), 0i128);
    for word in words.iter_mut() {
        for (place, &digit) in (0..).zip(pairs.next().unwrap_or_default()) {
            carry += i128::from(digit as i64) << (place * DIGIT_BITS);
        }
        (*word, carry) = (carry as u64, carry >> 64);
    }
    limbs::to_bigint(words)
}

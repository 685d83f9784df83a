//! Exact numbers, as they are written.

use context::checkpoint;
use num_bigint::{BigInt, BigUint};

use crate::scan::find_pair;
use crate::{Limit, Limits, ParseErrorKind};

/// The most digits that always fit in a `u64`.
const WORD_DIGITS: usize = 19;
/// Digits that are read by the quadratic method, which wins until products turn to Karatsuba's.
const BLOCK_DIGITS: usize = 1_024;

/// The digits of a number token as an integer, and the power of ten that scales them.
pub(crate) fn read_decimal(text: &str, limits: &Limits) -> Result<(BigInt, i64), ParseErrorKind> {
    if find_pair(text.as_bytes(), |byte, _| !byte.is_ascii_digit()).is_none() {
        return Ok((read_integer(text.as_bytes(), limits)?, 0));
    }
    let (mantissa, exponent) =
        text.split_once(['e', 'E']).or(text.split_once("*^")).unwrap_or((text, "0"));
    let exponent = exponent.replace('−', "-").parse::<i32>();
    let exponent = exponent.map_err(|_| limits.passed(Limit::Digits))?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.trim_end_matches('0');
    let digits = read_integer(&[whole.as_bytes(), fraction.as_bytes()].concat(), limits)?;
    Ok((digits, i64::from(exponent) - fraction.len() as i64))
}

/// Joins blocks of digits in pairs, so the cost is that of a few multiplications.
fn read_integer(digits: &[u8], limits: &Limits) -> Result<BigInt, ParseErrorKind> {
    limits.check(Limit::Digits, digits.len() as u64)?;
    if digits.len() <= BLOCK_DIGITS {
        return Ok(read_block(digits).into());
    }
    let mut blocks: Vec<BigUint> = digits.rchunks(BLOCK_DIGITS).map(read_block).collect();
    // 10^n is 5^n shifted, and 5^n is a third shorter.
    let (mut fives, mut shift) = (BigUint::from(5u8).pow(BLOCK_DIGITS as u32), BLOCK_DIGITS);
    while blocks.len() > 1 {
        let join = |pair: &[BigUint]| {
            checkpoint();
            pair.get(1).map_or(BigUint::ZERO, |high| (high * &fives) << shift) + &pair[0]
        };
        blocks = blocks.chunks(2).map(join).collect();
        if blocks.len() > 1 {
            (fives, shift) = (&fives * &fives, 2 * shift);
        }
    }
    Ok(blocks.pop().unwrap_or_default().into())
}

fn read_block(digits: &[u8]) -> BigUint {
    let word =
        |digits: &[u8]| digits.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
    let mut sum = BigUint::ZERO;
    for chunk in digits.rchunks(WORD_DIGITS).rev() {
        sum *= 10u64.pow(WORD_DIGITS as u32);
        sum += word(chunk);
    }
    sum
}

//! Products, quotients and decimal digits of long integers, by the NTT.
//!
//! Short operands go to `num-bigint`, so these can stand for its operators anywhere.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;

use crate::field::Field;
use crate::lanes::{VectorPath, dispatch};
use crate::ntt::Convolution;

/// Bits of the shorter factor from which the NTT beats Toom's method, with vectors and without.
/// The thresholds here are estimates from operation counts.
const VECTOR_BITS: u64 = 12_000;
const PORTABLE_BITS: u64 = 250_000;
/// Bits of the divisor and of the quotient from which Newton's method beats long division.
const NEWTON_BITS: u64 = 40_000;
/// Bits of a number from which it is split before its digits are found.
const SPLIT_BITS: u64 = 4_000;
/// Bits of a reciprocal beyond those of the quotient.
const GUARD_BITS: u64 = 32;

/// `a * b`.
#[inline]
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    let shorter = a.bits().min(b.bits());
    if shorter < VECTOR_BITS
        || (shorter < PORTABLE_BITS && VectorPath::active() == VectorPath::Portable)
    {
        return a * b;
    }
    BigInt::from_biguint(a.sign() * b.sign(), by_transform(a.magnitude(), b.magnitude()))
}

/// `base` to a power.
pub fn power(base: &BigInt, exponent: u64) -> BigInt {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(BigInt::ONE, |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, base) } else { square }
    })
}

/// The floor of `a / b`, and the remainder, which has the sign of `b`.
///
/// # Panics
/// If `b` is zero.
pub fn div_mod_floor(a: &BigInt, b: &BigInt) -> (BigInt, BigInt) {
    let length = a.bits().saturating_sub(b.bits());
    if length.min(b.bits()) < NEWTON_BITS {
        return a.div_mod_floor(b);
    }
    // The estimate only has to be near: the short division that follows makes it exact.
    let (precision, dropped) = (length + GUARD_BITS, b.bits() - GUARD_BITS);
    let estimate = product(&(a >> dropped), &reciprocal(b, precision)) >> (precision + GUARD_BITS);
    let (correction, rest) = (a - product(&estimate, b)).div_mod_floor(b);
    (estimate + correction, rest)
}

/// The decimal digits, after a minus sign if the number is negative.
pub fn decimal(value: &BigInt) -> String {
    if value.bits() < 2 * SPLIT_BITS {
        return value.to_string();
    }
    // A power of ten is one of five and a shift, and the fives are shorter to divide by.
    let mut fives = vec![(SPLIT_BITS / 4, power(&5.into(), SPLIT_BITS / 4))];
    while let Some((digits, last)) =
        fives.last().filter(|(k, five)| 2 * (five.bits() + k) < value.bits() + 2)
    {
        fives.push((2 * digits, product(last, last)));
    }
    let mut text = String::new();
    push_digits(&value.magnitude().clone().into(), &fives, &mut text);
    let sign = if value.sign() == Sign::Minus { "-" } else { "" };
    format!("{sign}{}", text.trim_start_matches('0'))
}

/// Appends a number below the square of the last power of ten, with zeros in front to that length.
fn push_digits(value: &BigInt, fives: &[(u64, BigInt)], text: &mut String) {
    let Some(((digits, five), lower)) = fives.split_last() else {
        let digits = value.to_string();
        text.extend(std::iter::repeat_n('0', SPLIT_BITS as usize / 4 - digits.len()));
        return text.push_str(&digits);
    };
    context::checkpoint();
    let above = value >> digits;
    let (high, rest) = div_mod_floor(&above, five);
    push_digits(&high, lower, text);
    push_digits(&(value + ((rest - above) << digits)), lower, text);
}

/// About `2^(b.bits() + precision) / b`, by Newton's method.
fn reciprocal(b: &BigInt, precision: u64) -> BigInt {
    let head = b >> b.bits().saturating_sub(precision + GUARD_BITS);
    if precision < NEWTON_BITS / 2 {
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

/// Cuts both into pieces so short that a sum of their products is below the product of two primes.
fn by_transform(a: &BigUint, b: &BigUint) -> BigUint {
    let most_terms = a.bits().min(b.bits()) / 32 + 1;
    let width = (2 * Field::BITS - u64::from(most_terms.ilog2() + 1)) / 2;
    let (own, other) = (pieces(a, width), (a != b).then(|| pieces(b, width)));
    let mut fields = Field::all();
    let [first, second] = [(); 2].map(|()| fields.next().expect("there are two primes"));
    let [low, high] =
        [first, second].map(|field| dispatch(field, Convolution(&own, other.as_deref())));
    let inverse = second.inverse(first.modulus()).expect("the primes differ");
    let mut words: Vec<u32> = Vec::with_capacity((a.bits() + b.bits()) as usize / 32 + 8);
    let (mut carry, mut pending, mut filled) = (0u128, 0u128, 0);
    let zeros = std::iter::repeat_n((0, 0), 3);
    for (low, high) in low.into_iter().zip(high).chain(zeros) {
        let multiple = second.mul(second.sub(high, low), inverse);
        carry += u128::from(low) + u128::from(multiple) * u128::from(first.modulus());
        pending |= (carry & ((1 << width) - 1)) << filled;
        (carry, filled) = (carry >> width, filled + width);
        while filled >= 32 {
            words.push(pending as u32);
            (pending, filled) = (pending >> 32, filled - 32);
        }
    }
    BigUint::new(words)
}

fn pieces(value: &BigUint, width: u64) -> Vec<u64> {
    let mut pieces = Vec::with_capacity((value.bits() / width) as usize + 2);
    let (mut pending, mut filled) = (0u128, 0);
    for word in value.iter_u64_digits() {
        (pending, filled) = (pending | u128::from(word) << filled, filled + 64);
        while filled >= width {
            pieces.push(pending as u64 & ((1 << width) - 1));
            (pending, filled) = (pending >> width, filled - width);
        }
    }
    pieces.push(pending as u64);
    pieces
}

#[test]
fn long_arithmetic_agrees_with_num_bigint_on_both_sides_of_its_thresholds() {
    testkit::property(40, |random| {
        let mut draw = || {
            let bits = random.size(1..=140_000);
            if random.one_in(4) {
                (BigInt::ONE << bits) - 1
            } else {
                random.bigint(bits) | BigInt::ONE
            }
        };
        let (a, b) = (draw(), draw());
        assert_eq!((product(&a, &b), product(&a, &a)), (&a * &b, &a * &a));
        assert_eq!(by_transform(a.magnitude(), b.magnitude()), a.magnitude() * b.magnitude());
        let dividend = &a * &b + draw();
        assert_eq!(div_mod_floor(&dividend, &b), dividend.div_mod_floor(&b));
        assert_eq!(decimal(&a), a.to_string());
    });
    let round = power(&10.into(), 16_000);
    assert_eq!(decimal(&round), format!("1{}", "0".repeat(16_000)));
    assert_eq!(decimal(&(round - 1)), "9".repeat(16_000));
}

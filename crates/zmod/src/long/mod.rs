//! Products, quotients and decimal digits of long integers, by the NTT.
//!
//! Short operands go to `num-bigint`, so these can stand for its operators anywhere.

mod decimal;
mod factor;
mod quotient;
mod transform;

pub use decimal::decimal;
pub(crate) use factor::Factors;
pub(crate) use quotient::Divisor;
pub use quotient::div_mod_floor;
pub(crate) use transform::{joined, pieces};

use num_bigint::BigInt;

use crate::lanes::VectorPath;

/// Bits of the shorter factor from which the NTT beats `num-bigint`, on each path.
const IFMA_BITS: u64 = 5_000;
const AVX2_BITS: u64 = 8_000;
const NEON_BITS: u64 = 11_000;
const PORTABLE_BITS: u64 = 180_000;

/// Whether factors of so many bits are multiplied by the NTT.
#[inline]
pub fn is_long(bits: u64) -> bool {
    bits >= IFMA_BITS
        && match VectorPath::active() {
            VectorPath::Avx512Ifma => true,
            VectorPath::Avx2 => bits >= AVX2_BITS,
            VectorPath::Neon => bits >= NEON_BITS,
            VectorPath::Portable => bits >= PORTABLE_BITS,
        }
}

/// `a * b`.
#[inline]
pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if !is_long(a.bits().min(b.bits())) {
        return a * b;
    }
    // A short number in fixed point is mostly zeros.
    for (own, other) in [(a, b), (b, a)] {
        if let Some(twos) = own.trailing_zeros().filter(|&twos| twos > own.bits() / 4) {
            return product(&(own >> twos), other) << twos;
        }
    }
    BigInt::from_biguint(a.sign() * b.sign(), transform::product(a.magnitude(), b.magnitude()))
}

/// `base` to a power.
pub fn power(base: &BigInt, exponent: u64) -> BigInt {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(BigInt::ONE, |power, bit| {
        let square = product(&power, &power);
        if exponent >> bit & 1 == 1 { product(&square, base) } else { square }
    })
}

#[test]
fn long_arithmetic_agrees_with_num_bigint_on_both_sides_of_its_thresholds() {
    use num_integer::Integer;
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
        assert_eq!(transform::product(a.magnitude(), b.magnitude()), a.magnitude() * b.magnitude());
        assert_eq!(product(&(&a << b.bits()), &b), (&a * &b) << b.bits());
        let dividend = &a * &b + draw();
        assert_eq!(div_mod_floor(&dividend, &b), dividend.div_mod_floor(&b));
        assert_eq!(decimal(&a), a.to_string());
    });
    let round = power(&10.into(), 16_000);
    assert_eq!(decimal(&round), format!("1{}", "0".repeat(16_000)));
    assert_eq!(decimal(&(round - 1)), "9".repeat(16_000));
}

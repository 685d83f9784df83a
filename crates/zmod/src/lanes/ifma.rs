//! Eight residues in Montgomery form with radix `2^52`, each below the prime.
//!
//! Safety: an [`Ifma`] is made only in `enabled`, which runs only after the CPU has reported
//! AVX-512 F and IFMA. Holding one is thus proof that their instructions exist.

use std::arch::x86_64::*;

use super::{Kernel, Lanes, by_lane};
use crate::field::Field;
use crate::primes::Prime;

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512ifma")
        && is_x86_feature_detected!("bmi2")
}

pub(super) fn run<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    assert!(is_available(), "a field has only paths that the CPU has");
    // SAFETY: the features were just detected.
    unsafe { enabled(fields, kernel) }
}

#[target_feature(enable = "avx512f,avx512ifma,bmi2")]
fn enabled<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    let vector = |words: [u64; 8]| {
        let [a, b, c, d, e, f, g, h] = words.map(|word| word as i64);
        _mm512_setr_epi64(a, b, c, d, e, f, g, h)
    };
    // With p = 1 + e and e^3 = 0 modulo 2^52, the inverse is 1 - e + e^2.
    let inverse = |p: Prime| (p.value - 1).wrapping_mul(p.value - 2).wrapping_add(1);
    kernel.run(Ifma {
        prime: fields[0].prime,
        modulus: vector(by_lane(fields, |p| p.value)),
        inverse: vector(by_lane(fields, inverse)),
        radix_squared: vector(by_lane(fields, |p| p.mul(p.reduce(1 << 52), p.reduce(1 << 52)))),
        reciprocal: vector(by_lane(fields, |p| p.reciprocal >> 49)),
    })
}

#[derive(Clone, Copy)]
struct Ifma {
    prime: Prime,
    modulus: __m512i,
    inverse: __m512i,
    radix_squared: __m512i,
    /// `floor(2^63 / p)`.
    reciprocal: __m512i,
}

impl Ifma {
    #[inline(always)]
    fn broadcast(self, word: u64) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_set1_epi64(word as i64) }
    }
}

impl Lanes for Ifma {
    const WIDTH: usize = 8;
    type Vector = __m512i;
    /// The low halves of the products, and the high ones.
    type Sum = [__m512i; 2];

    #[inline(always)]
    fn splat_scaled(self, residue: u64) -> __m512i {
        self.broadcast(residue)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        [self.broadcast(0); 2]
    }

    #[inline(always)]
    fn add_product(self, [low, high]: Self::Sum, a: __m512i, b: __m512i) -> Self::Sum {
        // SAFETY: `self` proves the features.
        unsafe { [_mm512_madd52lo_epu64(low, a, b), _mm512_madd52hi_epu64(high, a, b)] }
    }

    #[inline(always)]
    fn store_halves(self, [low, high]: Self::Sum, [lows, highs]: [&mut [u64]; 2]) {
        self.store_scaled(low, lows);
        self.store_scaled(high, highs);
    }

    #[inline(always)]
    fn total(self, [low, high]: Self::Sum) -> __m512i {
        let zero = self.broadcast(0);
        // SAFETY: `self` proves the features.
        unsafe {
            let high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
            let multiple = _mm512_madd52lo_epu64(zero, low, self.inverse);
            self.settle(_mm512_sub_epi64(high, _mm512_madd52hi_epu64(zero, multiple, self.modulus)))
        }
    }

    #[inline(always)]
    fn tally(self, tally: __m512i, a: __m512i, factor: __m512i) -> __m512i {
        let zero = self.broadcast(0);
        // SAFETY: `self` proves the features.
        unsafe {
            // The inner product is the same for a whole row, and is taken out of its loop.
            let multiple =
                _mm512_madd52lo_epu64(zero, a, _mm512_madd52lo_epu64(zero, factor, self.inverse));
            _mm512_sub_epi64(
                _mm512_madd52hi_epu64(tally, a, factor),
                _mm512_madd52hi_epu64(zero, multiple, self.modulus),
            )
        }
    }

    #[inline(always)]
    fn settle(self, tally: __m512i) -> __m512i {
        let zero = self.broadcast(0);
        // SAFETY: `self` proves the features.
        unsafe {
            // A tally is between -4096p and 2^60. So this sum is below 5 * 2^60, and the quotient
            // leaves less than 2p of it.
            let sum = _mm512_add_epi64(tally, _mm512_slli_epi64::<12>(self.modulus));
            let quotient =
                _mm512_madd52hi_epu64(zero, _mm512_srli_epi64::<11>(sum), self.reciprocal);
            let rest = _mm512_sub_epi64(sum, _mm512_madd52lo_epu64(zero, quotient, self.modulus));
            self.add(_mm512_and_si512(rest, self.broadcast((1 << 52) - 1)), zero)
        }
    }

    #[inline(always)]
    fn prime(self) -> Prime {
        self.prime
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> __m512i {
        self.mul(self.broadcast(residue), self.radix_squared)
    }

    #[inline(always)]
    fn load(self, residues: &[u64]) -> __m512i {
        self.mul(self.load_scaled(residues), self.radix_squared)
    }

    #[inline(always)]
    fn store(self, vector: __m512i, residues: &mut [u64]) {
        self.store_scaled(self.mul(vector, self.broadcast(1)), residues);
    }

    #[inline(always)]
    fn load_scaled(self, residues: &[u64]) -> __m512i {
        // SAFETY: `self` proves the features, and the slice is checked to hold eight words.
        unsafe { _mm512_loadu_si512(residues[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store_scaled(self, vector: __m512i, residues: &mut [u64]) {
        // SAFETY: `self` proves the features, and the slice is checked to hold eight words.
        unsafe { _mm512_storeu_si512(residues[..8].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let sum = _mm512_add_epi64(a, b);
            _mm512_min_epu64(sum, _mm512_sub_epi64(sum, self.modulus))
        }
    }

    #[inline(always)]
    fn add_loosely(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the features.
        unsafe {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.modulus))
        }
    }

    #[inline(always)]
    fn mul(self, a: __m512i, factor: __m512i) -> __m512i {
        let product = self.tally(self.broadcast(0), a, factor);
        // SAFETY: `self` proves the features.
        unsafe { _mm512_min_epu64(product, _mm512_add_epi64(product, self.modulus)) }
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [__m512i; N], b: [__m512i; N]) -> __m512i {
        let zero = self.broadcast(0);
        let (mut low, mut high) = (zero, zero);
        // SAFETY: `self` proves the features.
        unsafe {
            for k in 0..N {
                low = _mm512_madd52lo_epu64(low, a[k], b[k]);
                high = _mm512_madd52hi_epu64(high, a[k], b[k]);
            }
            if N > 1 {
                high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
            }
            // The sum is below 3p^2 < 2^52 p, so both high halves are below p. The low ones cancel.
            let multiple = _mm512_madd52lo_epu64(zero, low, self.inverse);
            self.sub(high, _mm512_madd52hi_epu64(zero, multiple, self.modulus))
        }
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: __m512i) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe { _mm512_test_epi64_mask(vector, vector) }
    }
}

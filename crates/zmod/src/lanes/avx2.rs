//! Four residues as doubles that hold integers of magnitude below the prime.
//!
//! Safety: an [`Avx2`] is made only in `enabled`, which runs only after the CPU has reported
//! AVX2 and FMA. Holding one is thus proof that their instructions exist.

use std::arch::x86_64::*;

use super::{Kernel, Lanes};
use crate::primes::Prime;

/// Adding this rounds a double below `2^51` to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

pub(super) fn run<K: Kernel>(prime: Prime, kernel: K) -> K::Output {
    assert!(is_available(), "a field has only paths that the CPU has");
    // SAFETY: both features were just detected.
    unsafe { enabled(prime, kernel) }
}

#[target_feature(enable = "avx2,fma")]
fn enabled<K: Kernel>(prime: Prime, kernel: K) -> K::Output {
    kernel.run(Avx2 {
        prime,
        modulus: _mm256_set1_pd(prime.value as f64),
        reciprocal: _mm256_set1_pd(1.0 / prime.value as f64),
        rounder: _mm256_set1_pd(ROUNDER),
    })
}

#[derive(Clone, Copy)]
struct Avx2 {
    prime: Prime,
    modulus: __m256d,
    reciprocal: __m256d,
    rounder: __m256d,
}

impl Avx2 {
    /// Takes a multiple of `p` from an integer below `p^2`. The quotient is off by less than
    /// 1/2 + 1/8, so what is left is below `5p/8` and the fused operation gives it exactly.
    #[inline(always)]
    fn reduce(self, value: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe {
            let shifted = _mm256_fmadd_pd(value, self.reciprocal, self.rounder);
            _mm256_fnmadd_pd(_mm256_sub_pd(shifted, self.rounder), self.modulus, value)
        }
    }

    #[inline(always)]
    fn product(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe {
            // The rounding error of the product is exact, and at most 2^46 < p/8.
            let rounded = _mm256_mul_pd(a, b);
            _mm256_add_pd(self.reduce(rounded), _mm256_fmsub_pd(a, b, rounded))
        }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type Vector = __m256d;

    #[inline(always)]
    fn prime(self) -> Prime {
        self.prime
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> __m256d {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_pd(residue as i64 as f64) }
    }

    #[inline(always)]
    fn load_scaled(self, residues: &[u64]) -> __m256d {
        // SAFETY: `self` proves the features, and the slice is checked to hold four words.
        unsafe {
            let bits = _mm256_loadu_pd(residues[..4].as_ptr().cast());
            _mm256_sub_pd(_mm256_or_pd(bits, self.rounder), self.rounder)
        }
    }

    #[inline(always)]
    fn store_scaled(self, vector: __m256d, residues: &mut [u64]) {
        // SAFETY: `self` proves the features, and the slice is checked to hold four words.
        unsafe {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(vector, _mm256_setzero_pd());
            let residue = _mm256_add_pd(vector, _mm256_and_pd(negative, self.modulus));
            let bits = _mm256_xor_pd(_mm256_add_pd(residue, self.rounder), self.rounder);
            _mm256_storeu_pd(residues[..4].as_mut_ptr().cast(), bits);
        }
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        self.reduce(unsafe { _mm256_add_pd(a, b) })
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves the features.
        self.reduce(unsafe { _mm256_sub_pd(a, b) })
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [__m256d; N], b: [__m256d; N]) -> __m256d {
        let mut sum = self.product(a[0], b[0]);
        for k in 1..N {
            // SAFETY: `self` proves the features.
            sum = unsafe { _mm256_add_pd(sum, self.product(a[k], b[k])) };
        }
        if N > 1 { self.reduce(sum) } else { sum }
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: __m256d) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe {
            _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_NEQ_OQ>(vector, _mm256_setzero_pd())) as u8
        }
    }
}

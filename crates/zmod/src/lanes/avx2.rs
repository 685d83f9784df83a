//! Four doubles in one register, with AVX2 and FMA.
//!
//! Safety: an [`Avx2`] is made only in `enabled`, which runs only after the CPU has reported
//! its features. Holding one is thus proof that their instructions exist.

use std::arch::x86_64::*;

use super::Kernel;
use super::doubles::{Doubles, Instructions};
use crate::field::Field;

pub(super) fn is_available() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("bmi2")
}

pub(super) fn run<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    assert!(is_available(), "a field has only paths that the CPU has");
    // SAFETY: the features were just detected.
    unsafe { enabled(fields, kernel) }
}

#[target_feature(enable = "avx2,fma,bmi2")]
fn enabled<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    kernel.run(Doubles::new(Avx2, fields))
}

#[derive(Clone, Copy)]
struct Avx2;

impl Instructions for Avx2 {
    type Quad = __m256d;

    #[inline(always)]
    fn read_bits(self, words: &[u64; 4]) -> Self::Quad {
        // SAFETY: `self` proves the features, and the array holds four words.
        unsafe { _mm256_loadu_pd(words.as_ptr().cast()) }
    }

    #[inline(always)]
    fn write_bits(self, quad: Self::Quad, words: &mut [u64; 4]) {
        // SAFETY: `self` proves the features, and the array holds four words.
        unsafe { _mm256_storeu_pd(words.as_mut_ptr().cast(), quad) }
    }

    #[inline(always)]
    fn repeat(self, value: f64) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_pd(value) }
    }

    #[inline(always)]
    fn add(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_add_pd(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_sub_pd(a, b) }
    }

    #[inline(always)]
    fn mul(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_mul_pd(a, b) }
    }

    #[inline(always)]
    fn add_product(self, c: Self::Quad, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_fmadd_pd(a, b, c) }
    }

    #[inline(always)]
    fn sub_product(self, c: Self::Quad, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_fnmadd_pd(a, b, c) }
    }

    #[inline(always)]
    fn xor(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_xor_pd(a, b) }
    }

    #[inline(always)]
    fn where_negative(self, test: Self::Quad, value: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(test, _mm256_setzero_pd()), value) }
    }

    #[inline(always)]
    fn nonzero_lanes(self, quad: Self::Quad) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_NEQ_OQ>(quad, _mm256_setzero_pd())) as u8 }
    }
}

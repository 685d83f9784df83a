//! Four doubles in a register, with AVX2 and FMA.
//!
//! Safety: an [`Avx2`] is made only in `enabled`, which runs only after the CPU has reported
//! its features. Holding one is thus proof that their instructions exist.

use std::arch::x86_64::*;

use super::Kernel;
use super::doubles::{Doubles, Instructions};
use super::twice::Twice;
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
    kernel.run(Doubles::new(Twice(Avx2), fields))
}

#[derive(Clone, Copy)]
struct Avx2;

impl Instructions for Avx2 {
    const WIDTH: usize = 4;
    type Pack = __m256d;

    #[inline(always)]
    fn read_bits(self, words: &[u64]) -> Self::Pack {
        // SAFETY: `self` proves the features, and the slice is checked to hold four words.
        unsafe { _mm256_loadu_pd(words[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn write_bits(self, pack: Self::Pack, words: &mut [u64]) {
        // SAFETY: `self` proves the features, and the slice is checked to hold four words.
        unsafe { _mm256_storeu_pd(words[..4].as_mut_ptr().cast(), pack) }
    }

    #[inline(always)]
    fn repeat(self, value: f64) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_set1_pd(value) }
    }

    #[inline(always)]
    fn add(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_add_pd(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_sub_pd(a, b) }
    }

    #[inline(always)]
    fn mul(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_mul_pd(a, b) }
    }

    #[inline(always)]
    fn add_product(self, c: Self::Pack, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_fmadd_pd(a, b, c) }
    }

    #[inline(always)]
    fn sub_product(self, c: Self::Pack, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_fnmadd_pd(a, b, c) }
    }

    #[inline(always)]
    fn xor(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_xor_pd(a, b) }
    }

    #[inline(always)]
    fn add_bits(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe {
            _mm256_castsi256_pd(_mm256_add_epi64(_mm256_castpd_si256(a), _mm256_castpd_si256(b)))
        }
    }

    #[inline(always)]
    fn where_negative(self, test: Self::Pack, value: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(test, _mm256_setzero_pd()), value) }
    }

    #[inline(always)]
    fn nonzero_lanes(self, pack: Self::Pack) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_NEQ_OQ>(pack, _mm256_setzero_pd())) as u8 }
    }
}

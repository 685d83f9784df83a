//! Two doubles in a NEON register.
//!
//! Safety: a [`Neon`] is made only in `enabled`, which runs only after the CPU has reported
//! its features. Holding one is thus proof that their instructions exist.

use std::arch::aarch64::*;

use super::Kernel;
use super::doubles::{Doubles, Instructions};
use super::twice::Twice;
use crate::field::Field;

pub(super) fn is_available() -> bool {
    std::arch::is_aarch64_feature_detected!("neon")
}

pub(super) fn run<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    assert!(is_available(), "a field has only paths that the CPU has");
    // SAFETY: the features were just detected.
    unsafe { enabled(fields, kernel) }
}

#[target_feature(enable = "neon")]
fn enabled<K: Kernel>(fields: &[Field], kernel: K) -> K::Output {
    kernel.run(Doubles::new(Twice(Neon), fields))
}

#[derive(Clone, Copy)]
struct Neon;

impl Instructions for Neon {
    const WIDTH: usize = 2;
    type Pack = float64x2_t;

    #[inline(always)]
    fn read_bits(self, words: &[u64]) -> Self::Pack {
        // SAFETY: `self` proves the features, and the slice is checked to hold two words.
        unsafe { vld1q_f64(words[..2].as_ptr().cast()) }
    }

    #[inline(always)]
    fn write_bits(self, pack: Self::Pack, words: &mut [u64]) {
        // SAFETY: `self` proves the features, and the slice is checked to hold two words.
        unsafe { vst1q_f64(words[..2].as_mut_ptr().cast(), pack) }
    }

    #[inline(always)]
    fn repeat(self, value: f64) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vdupq_n_f64(value) }
    }

    #[inline(always)]
    fn add(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vaddq_f64(a, b) }
    }

    #[inline(always)]
    fn sub(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vsubq_f64(a, b) }
    }

    #[inline(always)]
    fn mul(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vmulq_f64(a, b) }
    }

    #[inline(always)]
    fn add_product(self, c: Self::Pack, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vfmaq_f64(c, a, b) }
    }

    #[inline(always)]
    fn sub_product(self, c: Self::Pack, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vfmsq_f64(c, a, b) }
    }

    #[inline(always)]
    fn xor(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe {
            vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)))
        }
    }

    #[inline(always)]
    fn add_bits(self, a: Self::Pack, b: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe {
            vreinterpretq_f64_u64(vaddq_u64(vreinterpretq_u64_f64(a), vreinterpretq_u64_f64(b)))
        }
    }

    #[inline(always)]
    fn where_negative(self, test: Self::Pack, value: Self::Pack) -> Self::Pack {
        // SAFETY: `self` proves the features.
        unsafe { vbslq_f64(vcltzq_f64(test), value, vdupq_n_f64(0.0)) }
    }

    #[inline(always)]
    fn nonzero_lanes(self, pack: Self::Pack) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe { vaddvq_u64(vbicq_u64(vld1q_u64([1, 2].as_ptr()), vceqzq_f64(pack))) as u8 }
    }
}

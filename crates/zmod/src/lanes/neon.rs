//! Four doubles in two NEON registers, whose operations overlap.
//!
//! Safety: a [`Neon`] is made only in `enabled`, which runs only after the CPU has reported
//! its features. Holding one is thus proof that their instructions exist.

use std::arch::aarch64::*;

use super::Kernel;
use super::doubles::{Doubles, Instructions};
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
    kernel.run(Doubles::new(Neon, fields))
}

#[derive(Clone, Copy)]
struct Neon;

impl Instructions for Neon {
    type Quad = [float64x2_t; 2];

    #[inline(always)]
    fn read_bits(self, words: &[u64; 4]) -> Self::Quad {
        // SAFETY: `self` proves the features, and the array holds four words.
        unsafe { [vld1q_f64(words.as_ptr().cast()), vld1q_f64(words[2..].as_ptr().cast())] }
    }

    #[inline(always)]
    fn write_bits(self, quad: Self::Quad, words: &mut [u64; 4]) {
        // SAFETY: `self` proves the features, and the array holds four words.
        unsafe {
            vst1q_f64(words.as_mut_ptr().cast(), quad[0]);
            vst1q_f64(words[2..].as_mut_ptr().cast(), quad[1]);
        }
    }

    #[inline(always)]
    fn repeat(self, value: f64) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { [vdupq_n_f64(value); 2] }
    }

    #[inline(always)]
    fn add(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { [vaddq_f64(a[0], b[0]), vaddq_f64(a[1], b[1])] }
    }

    #[inline(always)]
    fn sub(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { [vsubq_f64(a[0], b[0]), vsubq_f64(a[1], b[1])] }
    }

    #[inline(always)]
    fn mul(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { [vmulq_f64(a[0], b[0]), vmulq_f64(a[1], b[1])] }
    }

    #[inline(always)]
    fn add_product(self, c: Self::Quad, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { [vfmaq_f64(c[0], a[0], b[0]), vfmaq_f64(c[1], a[1], b[1])] }
    }

    #[inline(always)]
    fn sub_product(self, c: Self::Quad, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe { [vfmsq_f64(c[0], a[0], b[0]), vfmsq_f64(c[1], a[1], b[1])] }
    }

    #[inline(always)]
    fn xor(self, a: Self::Quad, b: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe {
            [
                vreinterpretq_f64_u64(veorq_u64(
                    vreinterpretq_u64_f64(a[0]),
                    vreinterpretq_u64_f64(b[0]),
                )),
                vreinterpretq_f64_u64(veorq_u64(
                    vreinterpretq_u64_f64(a[1]),
                    vreinterpretq_u64_f64(b[1]),
                )),
            ]
        }
    }

    #[inline(always)]
    fn where_negative(self, test: Self::Quad, value: Self::Quad) -> Self::Quad {
        // SAFETY: `self` proves the features.
        unsafe {
            let zero = vdupq_n_f64(0.0);
            [
                vbslq_f64(vcltzq_f64(test[0]), value[0], zero),
                vbslq_f64(vcltzq_f64(test[1]), value[1], zero),
            ]
        }
    }

    #[inline(always)]
    fn nonzero_lanes(self, quad: Self::Quad) -> u8 {
        // SAFETY: `self` proves the features.
        unsafe {
            let zeros =
                vcombine_u32(vmovn_u64(vceqzq_f64(quad[0])), vmovn_u64(vceqzq_f64(quad[1])));
            vaddvq_u32(vbicq_u32(vld1q_u32([1, 2, 4, 8].as_ptr()), zeros)) as u8
        }
    }
}

//! Four residues as doubles that hold integers of magnitude below the prime, on any instruction set
//! with a fused multiply-add.

use super::{Lanes, by_lane};
use crate::field::Field;
use crate::primes::Prime;

/// Adding this rounds a double below `2^51` to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Operations on four doubles, each rounded once. A value of the type proves that the CPU has them.
pub(super) trait Instructions: Copy {
    type Quad: Copy;

    fn read_bits(self, words: &[u64; 4]) -> Self::Quad;
    fn write_bits(self, quad: Self::Quad, words: &mut [u64; 4]);
    fn repeat(self, value: f64) -> Self::Quad;
    fn add(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    fn sub(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    fn mul(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    /// `c + a b`.
    fn add_product(self, c: Self::Quad, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    /// `c - a b`.
    fn sub_product(self, c: Self::Quad, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    fn xor(self, a: Self::Quad, b: Self::Quad) -> Self::Quad;
    /// `value` in the lanes where `test` is negative, and zero elsewhere.
    fn where_negative(self, test: Self::Quad, value: Self::Quad) -> Self::Quad;
    fn nonzero_lanes(self, quad: Self::Quad) -> u8;
}

#[derive(Clone, Copy)]
pub(super) struct Doubles<I: Instructions> {
    cpu: I,
    prime: Prime,
    modulus: I::Quad,
    reciprocal: I::Quad,
    rounder: I::Quad,
}

impl<I: Instructions> Doubles<I> {
    #[inline(always)]
    pub(super) fn new(cpu: I, fields: &[Field]) -> Self {
        Self {
            cpu,
            prime: fields[0].prime,
            modulus: cpu.read_bits(&by_lane(fields, |p| (p.value as f64).to_bits())),
            reciprocal: cpu.read_bits(&by_lane(fields, |p| (1.0 / p.value as f64).to_bits())),
            rounder: cpu.repeat(ROUNDER),
        }
    }

    /// Takes a multiple of `p` from an integer below `p^2`. The quotient is off by less than
    /// 1/2 + 1/8, so what is left is below `5p/8` and the fused operation gives it exactly.
    #[inline(always)]
    fn reduce(self, value: I::Quad) -> I::Quad {
        let shifted = self.cpu.add_product(self.rounder, value, self.reciprocal);
        self.cpu.sub_product(value, self.cpu.sub(shifted, self.rounder), self.modulus)
    }

    #[inline(always)]
    fn product(self, a: I::Quad, b: I::Quad) -> I::Quad {
        // The rounding error of the product is exact, and at most 2^46 < p/8.
        let rounded = self.cpu.mul(a, b);
        self.cpu.sub(self.reduce(rounded), self.cpu.sub_product(rounded, a, b))
    }
}

impl<I: Instructions> Lanes for Doubles<I> {
    const WIDTH: usize = 4;
    type Vector = I::Quad;
    /// A double has room for few terms, so sums are reduced as they grow.
    type Sum = I::Quad;

    #[inline(always)]
    fn prime(self) -> Prime {
        self.prime
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> I::Quad {
        self.cpu.repeat(residue as i64 as f64)
    }

    #[inline(always)]
    fn splat_scaled(self, residue: u64) -> I::Quad {
        self.splat(residue)
    }

    #[inline(always)]
    fn empty_sum(self) -> I::Quad {
        self.splat(0)
    }

    #[inline(always)]
    fn add_product(self, sum: I::Quad, a: I::Quad, b: I::Quad) -> I::Quad {
        self.add(sum, self.product(a, b))
    }

    #[inline(always)]
    fn total(self, sum: I::Quad) -> I::Quad {
        sum
    }

    #[inline(always)]
    fn load_scaled(self, residues: &[u64]) -> I::Quad {
        let bits = self.cpu.read_bits(residues.first_chunk().expect("there are four words"));
        self.cpu.sub(self.cpu.xor(bits, self.rounder), self.rounder)
    }

    #[inline(always)]
    fn store_scaled(self, vector: I::Quad, residues: &mut [u64]) {
        let residue = self.cpu.add(vector, self.cpu.where_negative(vector, self.modulus));
        let bits = self.cpu.xor(self.cpu.add(residue, self.rounder), self.rounder);
        self.cpu.write_bits(bits, residues.first_chunk_mut().expect("there are four words"));
    }

    #[inline(always)]
    fn add(self, a: I::Quad, b: I::Quad) -> I::Quad {
        self.reduce(self.cpu.add(a, b))
    }

    #[inline(always)]
    fn sub(self, a: I::Quad, b: I::Quad) -> I::Quad {
        self.reduce(self.cpu.sub(a, b))
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [I::Quad; N], b: [I::Quad; N]) -> I::Quad {
        let mut sum = self.product(a[0], b[0]);
        for k in 1..N {
            sum = self.cpu.add(sum, self.product(a[k], b[k]));
        }
        if N > 1 { self.reduce(sum) } else { sum }
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: I::Quad) -> u8 {
        self.cpu.nonzero_lanes(vector)
    }
}

//! Residues as doubles that hold integers of magnitude below the prime, on any instruction set
//! with a fused multiply-add.

use super::{HALF_BITS, Lanes, MAX_WIDTH, by_lane};
use crate::field::Field;
use crate::primes::Prime;

/// Adding this rounds a double below `2^51` to an integer, which the low bits then hold.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// Adding this rounds a double below `2^102` to a multiple of `2^SPLIT_BITS`.
const SPLITTER: f64 = ROUNDER * (1u64 << SPLIT_BITS) as f64;
const SPLIT_BITS: u32 = 51;

/// Operations on `WIDTH` doubles, each rounded once. A value of the type proves that the CPU has them.
pub(super) trait Instructions: Copy {
    const WIDTH: usize;
    type Pack: Copy;

    fn read_bits(self, words: &[u64]) -> Self::Pack;
    fn write_bits(self, pack: Self::Pack, words: &mut [u64]);
    fn repeat(self, value: f64) -> Self::Pack;
    fn add(self, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    fn sub(self, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    fn mul(self, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    /// `c + a b`.
    fn add_product(self, c: Self::Pack, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    /// `c - a b`.
    fn sub_product(self, c: Self::Pack, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    fn xor(self, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    /// The wrapping sum of the bits, as integers.
    fn add_bits(self, a: Self::Pack, b: Self::Pack) -> Self::Pack;
    /// `value` in the lanes where `test` is negative, and zero elsewhere.
    fn where_negative(self, test: Self::Pack, value: Self::Pack) -> Self::Pack;
    fn nonzero_lanes(self, pack: Self::Pack) -> u8;
}

#[derive(Clone, Copy)]
pub(super) struct Doubles<I: Instructions> {
    cpu: I,
    prime: Prime,
    modulus: I::Pack,
    reciprocal: I::Pack,
    rounder: I::Pack,
}

/// Products, each cut at `2^SPLIT_BITS`. A part is the bits of a double, less those of its offset.
#[derive(Clone, Copy)]
pub(super) struct Parts<P> {
    low: P,
    high: P,
    terms: u64,
}

impl<I: Instructions> Doubles<I> {
    #[inline(always)]
    pub(super) fn new(cpu: I, fields: &[Field]) -> Self {
        Self {
            cpu,
            prime: fields[0].prime,
            modulus: cpu
                .read_bits(&by_lane::<_, MAX_WIDTH>(fields, |p| (p.value as f64).to_bits())),
            reciprocal: cpu
                .read_bits(&by_lane::<_, MAX_WIDTH>(fields, |p| (1.0 / p.value as f64).to_bits())),
            rounder: cpu.repeat(ROUNDER),
        }
    }

    /// Takes a multiple of `p` from an integer below `p^2`. The quotient is off by less than
    /// 1/2 + 1/8, so what is left is below `5p/8` and the fused operation gives it exactly.
    #[inline(always)]
    fn reduce(self, value: I::Pack) -> I::Pack {
        self.cpu.sub_product(value, self.quotient(value), self.modulus)
    }

    #[inline(always)]
    fn quotient(self, value: I::Pack) -> I::Pack {
        self.cpu.sub(self.cpu.add_product(self.rounder, value, self.reciprocal), self.rounder)
    }

    #[inline(always)]
    fn product(self, a: I::Pack, b: I::Pack) -> I::Pack {
        // The rounding error of the product is exact, and at most 2^46 < p/8.
        let rounded = self.cpu.mul(a, b);
        self.cpu.sub(self.reduce(rounded), self.cpu.sub_product(rounded, a, b))
    }

    /// Products whose magnitudes add up to less than `2 p^2`, with one reduction for all.
    #[inline(always)]
    fn products<const N: usize>(self, a: [I::Pack; N], b: [I::Pack; N]) -> I::Pack {
        // Each product is cut, exactly, into a multiple of 2^51 and a rest of at most 2^50.
        let (cpu, splitter) = (self.cpu, self.cpu.repeat(SPLITTER));
        let mut sum = cpu.add_product(splitter, a[0], b[0]);
        let mut low = cpu.add_product(cpu.sub(splitter, sum), a[0], b[0]);
        for k in 1..N {
            let next = cpu.add_product(sum, a[k], b[k]);
            low = cpu.add(low, cpu.add_product(cpu.sub(sum, next), a[k], b[k]));
            sum = next;
        }
        // Rounding the total loses at most 2^47 < p/4, and its quotient is off by less than
        // 1/2 + 1/4. So the result is below p, and no step towards it needs 53 bits.
        let high = cpu.sub(sum, splitter);
        cpu.add(cpu.sub_product(high, self.quotient(cpu.add(high, low)), self.modulus), low)
    }

    /// The sums of the low parts and of the high ones. Each part is at most `2^50`, so they fit.
    #[inline(always)]
    fn integers(self, sum: Parts<I::Pack>) -> [[i64; MAX_WIDTH]; 2] {
        let mut words = [[0; MAX_WIDTH]; 2];
        self.cpu.write_bits(sum.low, &mut words[0]);
        self.cpu.write_bits(sum.high, &mut words[1]);
        let mut integers = [[0; MAX_WIDTH]; 2];
        for (part, offset) in [ROUNDER, SPLITTER].into_iter().enumerate() {
            let offsets = offset.to_bits().wrapping_mul(sum.terms);
            for lane in 0..I::WIDTH {
                integers[part][lane] = words[part][lane].wrapping_sub(offsets) as i64;
            }
        }
        integers
    }

    #[inline(always)]
    fn residues(self, integers: [i64; MAX_WIDTH]) -> I::Pack {
        let (mut tops, mut bottoms) = ([0; MAX_WIDTH], [0; MAX_WIDTH]);
        for lane in 0..I::WIDTH {
            tops[lane] = ROUNDER.to_bits().wrapping_add_signed(integers[lane] >> u32::BITS);
            bottoms[lane] = u64::from(integers[lane] as u32);
        }
        let top = self.cpu.sub(self.cpu.read_bits(&tops), self.rounder);
        let top = self.reduce(self.cpu.mul(top, self.splat(1 << u32::BITS)));
        self.cpu.add(top, self.load_scaled(&bottoms))
    }
}

impl<I: Instructions> Lanes for Doubles<I> {
    const WIDTH: usize = I::WIDTH;
    const HELD_SUMS: usize = 2;
    type Vector = I::Pack;
    type Sum = Parts<I::Pack>;

    #[inline(always)]
    fn prime(self) -> Prime {
        self.prime
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> I::Pack {
        self.cpu.repeat(residue as i64 as f64)
    }

    #[inline(always)]
    fn splat_scaled(self, residue: u64) -> I::Pack {
        self.splat(residue)
    }

    #[inline(always)]
    fn empty_sum(self) -> Self::Sum {
        Parts { low: self.splat(0), high: self.splat(0), terms: 0 }
    }

    #[inline(always)]
    fn add_product(self, sum: Self::Sum, a: I::Pack, b: I::Pack) -> Self::Sum {
        // Both offsets are multiples of 2^SPLIT_BITS, so only the first step rounds.
        let cpu = self.cpu;
        let high = cpu.add_product(cpu.repeat(SPLITTER), a, b);
        let low = cpu.add_product(cpu.sub(cpu.repeat(SPLITTER + ROUNDER), high), a, b);
        Parts {
            low: cpu.add_bits(sum.low, low),
            high: cpu.add_bits(sum.high, high),
            terms: sum.terms + 1,
        }
    }

    #[inline(always)]
    fn total(self, sum: Self::Sum) -> I::Pack {
        let [low, high] = self.integers(sum);
        let radix = self.reduce(self.splat(1 << SPLIT_BITS));
        self.mul_add(self.residues(high), radix, self.residues(low))
    }

    #[inline(always)]
    fn store_halves(self, sum: Self::Sum, [lows, highs]: [&mut [u64]; 2]) {
        let [low, high] = self.integers(sum);
        for lane in 0..I::WIDTH {
            let whole = (i128::from(high[lane]) << SPLIT_BITS) + i128::from(low[lane]);
            (lows[lane], highs[lane]) =
                (whole as u64 % (1 << HALF_BITS), (whole >> HALF_BITS) as u64);
        }
    }

    #[inline(always)]
    fn load_scaled(self, residues: &[u64]) -> I::Pack {
        let bits = self.cpu.read_bits(residues);
        self.cpu.sub(self.cpu.xor(bits, self.rounder), self.rounder)
    }

    #[inline(always)]
    fn store_scaled(self, vector: I::Pack, residues: &mut [u64]) {
        let residue = self.cpu.add(vector, self.cpu.where_negative(vector, self.modulus));
        let bits = self.cpu.xor(self.cpu.add(residue, self.rounder), self.rounder);
        self.cpu.write_bits(bits, residues);
    }

    #[inline(always)]
    fn add(self, a: I::Pack, b: I::Pack) -> I::Pack {
        self.reduce(self.cpu.add(a, b))
    }

    #[inline(always)]
    fn sub(self, a: I::Pack, b: I::Pack) -> I::Pack {
        self.reduce(self.cpu.sub(a, b))
    }

    #[inline(always)]
    fn dot<const N: usize>(self, mut a: [I::Pack; N], b: [I::Pack; N]) -> I::Pack {
        if N == 3 {
            // This leaves them below p/2. They are the same for a whole row, and leave its loop.
            (a[0], a[1]) = (self.reduce(a[0]), self.reduce(a[1]));
        }
        if N == 1 { self.product(a[0], b[0]) } else { self.products(a, b) }
    }

    #[inline(always)]
    fn add_loosely(self, a: I::Pack, b: I::Pack) -> I::Pack {
        // A product of two such sums is below 2^102, which the splitter still rounds.
        self.cpu.add(a, b)
    }

    #[inline(always)]
    fn negate(self, a: I::Pack) -> I::Pack {
        self.cpu.xor(a, self.cpu.repeat(-0.0))
    }

    #[inline(always)]
    fn butterfly(self, a: I::Pack, b: I::Pack, root: I::Pack) -> [I::Pack; 2] {
        let sum = self.mul_add(b, root, a);
        [sum, self.sub(self.cpu.add(a, a), sum)]
    }

    #[inline(always)]
    fn mul_add(self, a: I::Pack, b: I::Pack, term: I::Pack) -> I::Pack {
        // The rounded value differs from the product by less than 2^51, so the error is exact.
        let rounded = self.cpu.add_product(term, a, b);
        let error = self.cpu.sub(term, self.cpu.sub_product(rounded, a, b));
        self.cpu.add(self.reduce(rounded), error)
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: I::Pack) -> u8 {
        self.cpu.nonzero_lanes(vector)
    }
}

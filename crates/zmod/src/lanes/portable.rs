//! One residue in a word.

use super::{HALF_BITS, Lanes};
use crate::primes::Prime;

impl Lanes for Prime {
    const WIDTH: usize = 1;
    type Vector = u64;
    type Sum = u128;

    #[inline(always)]
    fn splat_scaled(self, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn empty_sum(self) -> u128 {
        0
    }

    #[inline(always)]
    fn add_product(self, sum: u128, a: u64, b: u64) -> u128 {
        sum + u128::from(a) * u128::from(b)
    }

    #[inline(always)]
    fn store_halves(self, sum: u128, [lows, highs]: [&mut [u64]; 2]) {
        (lows[0], highs[0]) = (sum as u64 % (1 << HALF_BITS), (sum >> HALF_BITS) as u64);
    }

    #[inline(always)]
    fn total(self, sum: u128) -> u64 {
        self.reduce(u128::from(self.reduce(sum >> 32)) << 32 | u128::from(sum as u32))
    }

    #[inline(always)]
    fn prime(self) -> Prime {
        self
    }

    #[inline(always)]
    fn splat(self, residue: u64) -> u64 {
        residue
    }

    #[inline(always)]
    fn load_scaled(self, residues: &[u64]) -> u64 {
        residues[0]
    }

    #[inline(always)]
    fn store_scaled(self, vector: u64, residues: &mut [u64]) {
        residues[0] = vector;
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        Prime::add(self, a, b)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        Prime::sub(self, a, b)
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [u64; N], b: [u64; N]) -> u64 {
        let mut sum = 0;
        for k in 0..N {
            sum += u128::from(a[k]) * u128::from(b[k]);
        }
        self.reduce(sum)
    }

    #[inline(always)]
    fn nonzero_lanes(self, vector: u64) -> u8 {
        u8::from(vector != 0)
    }
}

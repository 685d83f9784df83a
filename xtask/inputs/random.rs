//! The stream behind the inputs. The fixtures depend on every bit of it, so it never changes.
//!
//! The tests' generator cannot serve: `cargo package` refuses a dependency on an unpublished crate.

use std::ops::RangeInclusive;

use upoly::BigInt;

/// The SplitMix64 generator: the same stream on every platform and in every release.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// The stream that `seed` names.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// 64 random bits.
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// An integer of the range.
    pub fn int(&mut self, range: RangeInclusive<i64>) -> i64 {
        let count = u128::from(range.end().abs_diff(*range.start())) + 1;
        range.start().wrapping_add_unsigned(((u128::from(self.word()) * count) >> 64) as u64)
    }

    /// A size or index of the range.
    pub fn size(&mut self, range: RangeInclusive<usize>) -> usize {
        self.int(*range.start() as i64..=*range.end() as i64) as usize
    }

    /// True once in `odds` times.
    pub fn one_in(&mut self, odds: usize) -> bool {
        self.size(1..=odds) == 1
    }

    /// An integer of either sign, below `2^bits` in magnitude.
    pub fn bigint(&mut self, bits: usize) -> BigInt {
        let digits = bits.div_ceil(32);
        let magnitude =
            BigInt::new(upoly::Sign::Plus, (0..digits).map(|_| self.word() as u32).collect());
        let value = magnitude >> (32 * digits - bits);
        if self.one_in(2) { -value } else { value }
    }

    /// `count` values of [`Random::bigint`].
    pub fn bigints(&mut self, count: usize, bits: usize) -> Vec<BigInt> {
        (0..count).map(|_| self.bigint(bits)).collect()
    }
}

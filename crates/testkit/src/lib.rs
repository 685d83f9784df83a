//! Seeded quickcheck properties, and the random numbers that they draw.
//!
//! ```
//! testkit::property(50, |random| {
//!     let n = random.bigint(200);
//!     assert_eq!(&n + &n, n << 1);
//! });
//! ```
//!
//! `BIVSOLVE_TEST_SEED` picks other cases, and `BIVSOLVE_TEST_SCALE` multiplies their number.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use quickcheck::{Arbitrary, Gen, QuickCheck, TestResult, Testable};

/// Runs the code in the manual. A packaged crate could not reach its files.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../../README.md")]
    mod readme {}
    #[doc = include_str!("../../../docs/arrangements.md")]
    mod arrangements {}
    #[doc = include_str!("../../../docs/beziers.md")]
    mod beziers {}
    #[doc = include_str!("../../../docs/chains.md")]
    mod chains {}
    #[doc = include_str!("../../../docs/conics.md")]
    mod conics {}
    #[doc = include_str!("../../../docs/library.md")]
    mod library {}
    #[doc = include_str!("../../../docs/methods.md")]
    mod methods {}
    #[doc = include_str!("../../../docs/topology.md")]
    mod topology {}
}

/// Checks a property, written with assertions, on `cases` reproducible streams of random numbers.
pub fn property(cases: u64, check: fn(&mut Random)) {
    let setting = |name| std::env::var(name).ok().and_then(|text| text.parse::<u64>().ok());
    let cases = cases * setting("BIVSOLVE_TEST_SCALE").unwrap_or(1);
    let source = Gen::from_size_and_seed(100, setting("BIVSOLVE_TEST_SEED").unwrap_or(0));
    QuickCheck::new().rng(source).tests(cases).max_tests(cases).quickcheck(Property(check));
}

struct Property(fn(&mut Random));

impl Testable for Property {
    fn result(&self, source: &mut Gen) -> TestResult {
        // One draw would often repeat: quickcheck favours zero and the extremes.
        let seed = (0..4).fold(0, |seed, _| Random::new(seed ^ u64::arbitrary(source)).word());
        match std::panic::catch_unwind(|| (self.0)(&mut Random::new(seed))) {
            Ok(()) => TestResult::passed(),
            Err(_) => TestResult::error(format!("fails with Random::new({seed})")),
        }
    }
}

/// The SplitMix64 generator: the same stream on every platform.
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
        let magnitude = BigUint::new((0..digits).map(|_| self.word() as u32).collect());
        let value = BigInt::from(magnitude >> (32 * digits - bits));
        if self.one_in(2) { -value } else { value }
    }

    /// `count` values of [`Random::bigint`].
    pub fn bigints(&mut self, count: usize, bits: usize) -> Vec<BigInt> {
        (0..count).map(|_| self.bigint(bits)).collect()
    }
}

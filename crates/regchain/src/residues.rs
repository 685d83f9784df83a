//! Sums of products of residues, and residues with no pattern.

use zmod::Field;

/// Reduces sums of products of residues. A product is below `2^100`, so no sum overflows.
#[derive(Clone, Copy)]
pub(crate) struct Sums {
    pub(crate) field: Field,
    radix: u64,
}

impl Sums {
    pub(crate) fn new(field: Field) -> Self {
        Self { field, radix: field.mul(1 << 32, 1 << 32) }
    }

    pub(crate) fn reduce(self, sum: u128) -> u64 {
        self.field.add(self.field.mul((sum >> 64) as u64, self.radix), sum as u64)
    }

    pub(crate) fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        self.reduce(pairs.map(|(a, b)| u128::from(a) * u128::from(b)).sum())
    }
}

/// Residues of fixed integers that stand in for random ones. A bad draw can only cost time.
pub(crate) fn generic_words(field: Field, count: usize) -> Vec<u64> {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let next = |state: &u64| Some((state ^ state >> 29).wrapping_add(1).wrapping_mul(GOLDEN_RATIO));
    std::iter::successors(Some(GOLDEN_RATIO), next)
        .take(count)
        .map(|word| field.add(word, 0))
        .collect()
}

//! Halving a pair of long integers in subquadratic time.
//!
//! Steps are guessed from leading bits. A wrong guess only costs time: every matrix has
//! determinant one up to sign, so the gcd stays the same.

use context::{CompactSort, checkpoint};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::ToPrimitive;
use zmod::long::product;

/// Fewer bits than this are removed by plain division.
const FEW_BITS: u64 = 8;

/// Numbers up to this length are steered by heads that fit two words.
const WORD_HEAD_LENGTH: u64 = 1000;
const WORD_HEAD_BITS: u64 = 126;

/// A value, and its cofactors on the two numbers at the start.
type Row = [BigInt; 3];

/// For `a >= b >= 0`: such a pair with the same gcd, whose second has about half the bits of `a`.
pub(crate) fn halve(a: BigInt, b: BigInt) -> (BigInt, BigInt) {
    // Cofactors that start as zero stay so, and cost nothing.
    let [[a, ..], [b, ..]] = rows(a, b, BigInt::ZERO);
    (a, b)
}

/// The cofactors are times `unit`, unless the numbers fit two words.
fn rows(a: BigInt, b: BigInt, unit: BigInt) -> [Row; 2] {
    let (length, target) = (a.bits(), a.bits() / 2 + 1);
    if let (Some(a), Some(b)) = (a.to_i128(), b.to_i128()) {
        let [mut upper, mut lower] = [[a, 1, 0], [b, 0, 1]];
        while lower[0] >> target != 0 {
            let quotient = upper[0] / lower[0];
            (upper, lower) = (lower, [0, 1, 2].map(|k| upper[k] - quotient * lower[k]));
        }
        return [upper, lower].map(|row| row.map(BigInt::from));
    }
    let [mut upper, mut lower] = [[a, unit.clone(), BigInt::ZERO], [b, BigInt::ZERO, unit]];
    let longest_head = if length <= WORD_HEAD_LENGTH { WORD_HEAD_BITS } else { length / 2 };
    while lower[0].bits() > target {
        checkpoint();
        let excess = upper[0].bits() - target;
        if excess >= FEW_BITS {
            let shift = upper[0].bits().saturating_sub((2 * excess).min(longest_head));
            let heads = [&upper[0] >> shift, &lower[0] >> shift];
            let tails = [&upper[0] - (&heads[0] << shift), &lower[0] - (&heads[1] << shift)];
            let [a, b] = heads;
            let mut guess = rows(a, b, BigInt::ONE).map(|[head, p, q]| {
                let mixed = |own: &BigInt, other: &BigInt| product(&p, own) + product(&q, other);
                let value = (head << shift) + mixed(&tails[0], &tails[1]);
                let row = [value, mixed(&upper[1], &lower[1]), mixed(&upper[2], &lower[2])];
                if row[0].sign() == Sign::Minus { row.map(|entry| -entry) } else { row }
            });
            guess.compact_sort_by(|a, b| b[0].cmp(&a[0]));
            if guess[0][0] < upper[0] {
                [upper, lower] = guess;
            }
        }
        if lower[0].bits() > target {
            let quotient = upper[0].div_floor(&lower[0]);
            let next = [0, 1, 2].map(|k| &upper[k] - &quotient * &lower[k]);
            (upper, lower) = (lower, next);
        }
    }
    [upper, lower]
}

#[cfg(test)]
mod tests {
    use num_traits::Signed;

    use super::*;

    #[test]
    fn halving_keeps_the_gcd() {
        testkit::property(100, |random| {
            let [a, b, common] = [(); 3].map(|()| {
                let bits = random.size(0..=2000);
                random.bigint(bits).abs()
            });
            let (a, b) = ((&a).max(&b) * &common, (&a).min(&b) * &common);
            let (first, second) = halve(a.clone(), b.clone());
            assert!(first >= second && second.bits() <= a.bits() / 2 + 1);
            assert_eq!(first.gcd(&second), a.gcd(&b));
        });
    }
}

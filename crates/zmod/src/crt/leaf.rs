//! Sums of multiples of the cofactors `product / p`, for a few primes.

use num_bigint::{BigInt, BigUint};

use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_WIDTH, dispatch};
use crate::long::{joined, pieces};

/// The most primes of a leaf in words, and in vector lanes. Up to there it beats long products.
const WORD_PRIMES: usize = 48;
const LANE_PRIMES: usize = 128;
/// Lanes serve for so many primes in all. Fewer do not fill them, and more have too large tables.
const LANE_TOTALS: std::ops::RangeInclusive<usize> = 16..=2048;
const PIECE_BITS: u32 = Field::BITS as u32;

#[derive(Clone, Debug)]
pub(super) enum Leaf {
    /// Limb `i` of each cofactor, in row `i`.
    Words(Vec<u64>),
    /// For each run of [`MAX_WIDTH`] pieces, those of each cofactor. The field gives the path.
    Lanes(Field, Vec<[u64; MAX_WIDTH]>),
}

impl Leaf {
    /// The most primes of a leaf, in a tree of all these fields.
    pub(super) fn capacity(all: &[Field]) -> usize {
        if suits_lanes(all) { LANE_PRIMES } else { WORD_PRIMES }
    }

    /// For some of `all` fields, whose primes have this product.
    pub(super) fn new(all: &[Field], own: &[Field], product: &BigUint) -> Self {
        if suits_lanes(all) {
            return Self::in_lanes(own, product);
        }
        let mut table = vec![0; own.len() * product.iter_u64_digits().len()];
        for (k, field) in own.iter().enumerate() {
            for (i, limb) in (product / field.modulus()).iter_u64_digits().enumerate() {
                table[i * own.len() + k] = limb;
            }
        }
        Self::Words(table)
    }

    fn in_lanes(own: &[Field], product: &BigUint) -> Self {
        // A sum is under three pieces longer than a cofactor, and a word more flushes its end.
        let runs = (product.bits() as usize / PIECE_BITS as usize + 5).div_ceil(MAX_WIDTH);
        let mut table = vec![[0; MAX_WIDTH]; runs * own.len()];
        for (k, field) in own.iter().enumerate() {
            for (i, piece) in
                pieces(&(product / field.modulus()), PIECE_BITS).into_iter().enumerate()
            {
                table[i / MAX_WIDTH * own.len() + k][i % MAX_WIDTH] = piece;
            }
        }
        Self::Lanes(own[0], table)
    }

    /// The sum of each cofactor times its digit, less `turns` times their `product`.
    pub(super) fn sum(&self, digits: &[u64], product: &BigInt, turns: u64) -> BigInt {
        match self {
            Self::Words(table) => in_words(table, digits, product, turns),
            Self::Lanes(field, table) => {
                let [low, high] = dispatch(*field, Sums { table, digits });
                BigInt::from(joined(&low, &high, 1 << crate::lanes::HALF_BITS, PIECE_BITS))
                    - product * turns
            }
        }
    }
}

fn suits_lanes(all: &[Field]) -> bool {
    LANE_TOTALS.contains(&all.len()) && all.iter().all(|field| field.path().width() == MAX_WIDTH)
}

fn in_words(table: &[u64], digits: &[u64], product: &BigInt, turns: u64) -> BigInt {
    let (mut words, mut used, mut carry) = ([0u32; 2 * (WORD_PRIMES + 1)], 0, 0i128);
    let mut push = |carry: &mut i128| {
        (words[used], words[used + 1]) = (*carry as u32, (*carry >> 32) as u32);
        (used, *carry) = (used + 2, *carry >> 64);
    };
    // A row adds at most WORD_PRIMES products below 2^114, so it cannot overflow.
    for (row, limb) in table.chunks_exact(digits.len().max(1)).zip(product.iter_u64_digits()) {
        let products = row.iter().zip(digits).map(|(&a, &b)| u128::from(a) * u128::from(b));
        carry += products.sum::<u128>() as i128 - i128::from(limb) * i128::from(turns);
        push(&mut carry);
    }
    push(&mut carry);
    if carry == 0 {
        return BigUint::from_slice(&words[..used]).into();
    }
    let mut borrow = true;
    for word in &mut words[..used] {
        (*word, borrow) = (!*word).overflowing_add(borrow.into());
    }
    -BigInt::from(BigUint::from_slice(&words[..used]))
}

/// For each piece, the two [halves](Lanes::store_halves) of its sum.
struct Sums<'a> {
    table: &'a [[u64; MAX_WIDTH]],
    digits: &'a [u64],
}

impl Kernel for Sums<'_> {
    type Output = [Vec<u64>; 2];

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let length = self.table.len() / self.digits.len() * MAX_WIDTH;
        let (mut lows, mut highs) = (vec![0; length], vec![0; length]);
        for (run, rows) in self.table.chunks_exact(self.digits.len()).enumerate() {
            for first in (0..MAX_WIDTH).step_by(L::WIDTH) {
                let mut sum = lanes.empty_sum();
                for (row, &digit) in rows.iter().zip(self.digits) {
                    sum = lanes.add_product(
                        sum,
                        lanes.load_scaled(&row[first..]),
                        lanes.splat_scaled(digit),
                    );
                }
                let at = run * MAX_WIDTH + first;
                lanes.store_halves(sum, [&mut lows[at..], &mut highs[at..]]);
            }
        }
        [lows, highs]
    }
}

#[test]
fn lanes_give_the_plain_sum_on_each_path() {
    for count in [1, 7, 8, 9, 52, LANE_PRIMES] {
        for path in crate::VectorPath::available() {
            let fields =
                Vec::from_iter(Field::all().take(count).map(|field| field.on_path(path).unwrap()));
            let product: BigInt = fields.iter().map(|field| field.modulus()).product();
            let digits = Vec::from_iter(fields.iter().map(|field| field.modulus() - 1));
            let terms = digits.iter().map(|digit| &product / (digit + 1) * digit);
            let found = Leaf::in_lanes(&fields, product.magnitude()).sum(&digits, &product, 3);
            assert_eq!(found, terms.sum::<BigInt>() - &product * 3);
        }
    }
}

//! The number-theoretic transform, on several sequences at once.
//!
//! Data is a list of rows of `width` vectors; each column of each lane is one polynomial. A
//! block that holds a remainder modulo `x^2h - w^2` splits into those modulo `x^h - w` and
//! `x^h + w`: block `k` into blocks `2k` and `2k + 1`. So no lane ever meets another.

use crate::lanes::{Kernel, Lanes, MAX_WIDTH};
use crate::primes::{Prime, TWO_ADICITY};

/// The longest transform.
pub(crate) const MAX_LENGTH: usize = 1 << TWO_ADICITY;

/// The roots that split each block of a transform, and their inverses.
pub(crate) struct Twiddles {
    forward: Vec<u64>,
    inverse: Vec<u64>,
}

impl Twiddles {
    /// For a length that is a power of two, at most [`MAX_LENGTH`].
    pub(crate) fn new(prime: Prime, length: usize) -> Self {
        let (mut forward, mut inverse) = (vec![1], vec![1]);
        while forward.len() < length / 2 {
            let count = forward.len();
            let root = prime.pow(prime.root, (MAX_LENGTH / (4 * count)) as u64);
            for k in 0..count {
                forward.push(prime.mul(forward[k], root));
            }
            // The new roots, read backwards, are each other's inverses up to sign.
            inverse.extend(forward[count..].iter().rev().map(|&root| prime.sub(0, root)));
        }
        Self { forward, inverse }
    }

    /// Turns the remainders in block number `block` into their values at its roots of unity.
    #[inline(always)]
    pub(crate) fn evaluate<L: Lanes>(
        &self,
        lanes: L,
        data: &mut [L::Vector],
        width: usize,
        block: usize,
    ) {
        let (mut size, mut first) = (data.len(), block);
        while size > width {
            for (rows, &root) in data.chunks_exact_mut(size).zip(&self.forward[first..]) {
                split(lanes, rows, lanes.splat(root));
            }
            (size, first) = (size / 2, first * 2);
        }
    }

    /// Turns the values of a whole transform into coefficients, times the number of rows.
    #[inline(always)]
    pub(crate) fn interpolate<L: Lanes>(&self, lanes: L, data: &mut [L::Vector], width: usize) {
        let mut size = 2 * width;
        while size <= data.len() {
            for (rows, &root) in data.chunks_exact_mut(size).zip(&self.inverse) {
                join(lanes, rows, lanes.splat(root));
            }
            size *= 2;
        }
    }
}

/// Splits a block into its two remainders.
#[inline(always)]
pub(crate) fn split<L: Lanes>(lanes: L, block: &mut [L::Vector], root: L::Vector) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (a, b) in low.iter_mut().zip(high) {
        let product = lanes.mul(*b, root);
        (*a, *b) = (lanes.add(*a, product), lanes.sub(*a, product));
    }
}

/// Undoes [`split`], up to a factor of two.
#[inline(always)]
pub(crate) fn join<L: Lanes>(lanes: L, block: &mut [L::Vector], inverse_root: L::Vector) {
    let (low, high) = block.split_at_mut(block.len() / 2);
    for (a, b) in low.iter_mut().zip(high) {
        (*a, *b) = (lanes.add(*a, *b), lanes.mul(lanes.sub(*a, *b), inverse_root));
    }
}

/// The product of two nonzero polynomials, or the square of one, of at most [`MAX_LENGTH`] terms.
///
/// A vector holds neighbouring coefficients, so the transform stops at remainders modulo
/// `x^WIDTH - w`, and those are multiplied by the schoolbook.
pub(crate) struct Convolution<'a>(pub(crate) &'a [u64], pub(crate) Option<&'a [u64]>);

impl Kernel for Convolution<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let (Self(a, b), prime) = (self, lanes.prime());
        let count = a.len() + b.unwrap_or(a).len() - 1;
        let rows = count.div_ceil(L::WIDTH).next_power_of_two().max(2);
        let twiddles = Twiddles::new(prime, rows);
        let mut product = transformed(lanes, &twiddles, a, rows);
        let other = match b {
            Some(b) => transformed(lanes, &twiddles, b, rows),
            None => product.clone(),
        };
        let (mut factors, mut turned) = ([0; MAX_WIDTH], [0; 2 * MAX_WIDTH]);
        for (row, (own, other)) in product.iter_mut().zip(other).enumerate() {
            let root = twiddles.forward[row / 2];
            let root = if row % 2 == 0 { root } else { prime.sub(0, root) };
            lanes.store_scaled(*own, &mut factors);
            lanes.store_scaled(lanes.mul(other, lanes.splat(root)), &mut turned);
            lanes.store_scaled(other, &mut turned[L::WIDTH..]);
            *own = lanes.mul(lanes.splat(factors[0]), other);
            for power in 1..L::WIDTH {
                let shifted = lanes.load_scaled(&turned[L::WIDTH - power..]);
                *own = lanes.add(*own, lanes.mul(lanes.splat(factors[power]), shifted));
            }
        }
        twiddles.interpolate(lanes, &mut product, 1);
        let (scale, mut words) = (lanes.splat(prime.invert(rows as u64)), vec![0; rows * L::WIDTH]);
        for (vector, words) in product.into_iter().zip(words.chunks_exact_mut(L::WIDTH)) {
            lanes.store_scaled(lanes.mul(vector, scale), words);
        }
        words.truncate(count);
        words
    }
}

#[inline(always)]
fn transformed<L: Lanes>(lanes: L, twiddles: &Twiddles, f: &[u64], rows: usize) -> Vec<L::Vector> {
    context::checkpoint();
    let mut vectors = Vec::with_capacity(rows);
    for words in f.chunks(L::WIDTH) {
        let mut padded = [0; MAX_WIDTH];
        padded[..words.len()].copy_from_slice(words);
        vectors.push(lanes.load_scaled(&padded));
    }
    vectors.resize(rows, lanes.splat(0));
    twiddles.evaluate(lanes, &mut vectors, 1, 0);
    vectors
}

//! The number-theoretic transform, on several sequences at once.
//!
//! Data is a list of rows of `width` vectors; each column of each lane is one polynomial. A
//! block that holds a remainder modulo `x^2h - w^2` splits into those modulo `x^h - w` and
//! `x^h + w`: block `k` into blocks `2k` and `2k + 1`. So no lane ever meets another.

use crate::lanes::Lanes;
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
                let root = lanes.splat(root);
                let (low, high) = rows.split_at_mut(size / 2);
                for (a, b) in low.iter_mut().zip(high) {
                    let product = lanes.mul(*b, root);
                    (*a, *b) = (lanes.add(*a, product), lanes.sub(*a, product));
                }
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
                let root = lanes.splat(root);
                let (low, high) = rows.split_at_mut(size / 2);
                for (a, b) in low.iter_mut().zip(high) {
                    (*a, *b) = (lanes.add(*a, *b), lanes.mul(lanes.sub(*a, *b), root));
                }
            }
            size *= 2;
        }
    }
}

/// The product of two nonzero polynomials whose lengths add up to at most [`MAX_LENGTH`].
pub(crate) fn convolve(prime: Prime, a: &[u64], b: &[u64]) -> Vec<u64> {
    let count = a.len() + b.len() - 1;
    let length = count.next_power_of_two();
    let twiddles = Twiddles::new(prime, length);
    let [mut product, other] = [a, b].map(|coefficients| {
        context::checkpoint();
        let mut values = coefficients.to_vec();
        values.resize(length, 0);
        twiddles.evaluate(prime, &mut values, 1, 0);
        values
    });
    let scale = prime.invert(length as u64);
    for (a, b) in product.iter_mut().zip(other) {
        *a = prime.mul(prime.mul(*a, b), scale);
    }
    twiddles.interpolate(prime, &mut product, 1);
    product.truncate(count);
    product
}

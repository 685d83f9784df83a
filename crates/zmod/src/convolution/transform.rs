//! The truncated transform, on rows of neighbouring coefficients.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::lanes::{Lanes, MAX_WIDTH};
use crate::ntt::{Twiddles, join, split};
use crate::primes::Prime;

/// The roots of so many first primes are kept, for transforms of fewer than so many levels.
pub(super) const KEPT_PRIMES: usize = 2;
const KEPT_LEVELS: usize = 16;
/// Rows that are written out as words together, so that none is read back straight after its store.
const STAGED_ROWS: usize = 16;
/// A block of so many rows stays in the nearest cache.
const CACHED_ROWS: usize = 256;

/// The word that [`Lanes::splat_scaled`] reads as `residue`.
#[inline(always)]
fn scaled<L: Lanes>(lanes: L, residue: u64) -> u64 {
    let mut words = [0; MAX_WIDTH];
    lanes.store_scaled(lanes.splat(residue), &mut words);
    words[0]
}

/// The roots for a path whose word for one is `unit`. Only one path has a unit other than 1.
fn scaled_roots(prime: Prime, length: usize, unit: u64) -> Cow<'static, Twiddles> {
    static KEPT: [[OnceLock<Twiddles>; KEPT_LEVELS]; 2 * KEPT_PRIMES] =
        [const { [const { OnceLock::new() }; KEPT_LEVELS] }; 2 * KEPT_PRIMES];
    let fresh = || Twiddles::new(prime, length).times(prime, unit);
    let index = Prime::all().take(KEPT_PRIMES).position(|first| first == prime);
    let index = index.map(|index| 2 * index + usize::from(unit != 1));
    match index.and_then(|index| KEPT[index].get(length.ilog2() as usize)) {
        Some(kept) => Cow::Borrowed(kept.get_or_init(fresh)),
        None => Cow::Owned(fresh()),
    }
}

/// The first `rows` remainders of a transform whose length is the next power of two.
pub(super) struct Transform<L> {
    lanes: L,
    rows: usize,
    length: usize,
    /// Each is [`scaled`].
    roots: Cow<'static, Twiddles>,
}

impl<L: Lanes> Transform<L> {
    /// For products of `count` coefficients.
    #[inline(always)]
    pub(super) fn new(lanes: L, count: usize) -> Self {
        let rows = count.div_ceil(L::WIDTH);
        let length = rows.next_power_of_two().max(2);
        Self { lanes, rows, length, roots: scaled_roots(lanes.prime(), length, scaled(lanes, 1)) }
    }

    /// The polynomial with these remainders, which are [products](Self::multiply) or their sums.
    #[inline(always)]
    pub(super) fn coefficients(&self, mut product: Vec<L::Vector>) -> Vec<u64> {
        let (lanes, prime) = (self.lanes, self.lanes.prime().value);
        product.resize(self.length, lanes.splat_scaled(0));
        self.interpolate(&mut product);
        // The length divides `p - 1`. Both factors brought the unit of `load_scaled`, and a store
        // removes only one.
        let scale = lanes.splat(scaled(lanes, prime - (prime - 1) / self.length as u64));
        let mut words = vec![0; self.rows * L::WIDTH];
        for (vector, words) in product.into_iter().zip(words.chunks_exact_mut(L::WIDTH)) {
            lanes.store_scaled(lanes.mul(vector, scale), words);
        }
        words
    }

    #[inline(always)]
    fn root(&self, block: usize) -> L::Vector {
        self.lanes.splat_scaled(self.roots.forward[block])
    }

    #[inline(always)]
    fn inverse_root(&self, block: usize) -> L::Vector {
        self.lanes.splat_scaled(self.roots.inverse[block])
    }

    #[inline(always)]
    pub(super) fn remainders(&self, f: &[u64]) -> Vec<L::Vector> {
        context::checkpoint();
        let (lanes, whole) = (self.lanes, f.chunks_exact(L::WIDTH));
        let (mut data, mut last) = (Vec::with_capacity(self.length), [0; MAX_WIDTH]);
        last[..whole.remainder().len()].copy_from_slice(whole.remainder());
        for words in whole {
            data.push(lanes.load_scaled(words));
        }
        if !f.len().is_multiple_of(L::WIDTH) {
            data.push(lanes.load_scaled(&last));
        }
        // In a block that is as long as itself, `f` is its own remainder.
        let size = data.len().next_power_of_two();
        data.resize(size, lanes.splat_scaled(0));
        while data.len() < self.rows {
            data.extend_from_within(..size);
        }
        data.resize(self.length, lanes.splat_scaled(0));
        let (mut start, mut size) = (0, size);
        while start < self.rows {
            let (block, number) = (&mut data[start..start + size], start / size);
            if start + size <= self.rows {
                self.split_fully(block, number);
                start += size;
            } else {
                split(lanes, block, self.root(number));
                size /= 2;
            }
        }
        data.truncate(self.rows);
        data
    }

    /// Splits a block down to single rows.
    #[inline(always)]
    fn split_fully(&self, data: &mut [L::Vector], mut first: usize) {
        let mut size = data.len();
        if size.ilog2() % 2 == 1 {
            split(self.lanes, data, self.root(first));
            (size, first) = (size / 2, first * 2);
        }
        while size > CACHED_ROWS {
            self.split_twice(data, size, first);
            (size, first) = (size / 4, first * 4);
        }
        for (number, block) in (first..).zip(data.chunks_exact_mut(size)) {
            let (mut size, mut first) = (size, number);
            while size > 1 {
                self.split_twice(block, size, first);
                (size, first) = (size / 4, first * 4);
            }
        }
    }

    /// Splits blocks of `size` rows, numbered from `first`, in four.
    #[inline(always)]
    fn split_twice(&self, data: &mut [L::Vector], size: usize, first: usize) {
        let lanes = self.lanes;
        for (index, block) in data.chunks_exact_mut(size).enumerate() {
            let number = first + index;
            let (root, left, right) =
                (self.root(number), self.root(2 * number), self.root(2 * number + 1));
            let [a, b, c, d] = quarters(block);
            for k in 0..a.len() {
                let (a, b, c, d) = (&mut a[k], &mut b[k], &mut c[k], &mut d[k]);
                let (near, far) = (lanes.butterfly(*a, *c, root), lanes.butterfly(*b, *d, root));
                [*a, *b] = lanes.butterfly(near[0], far[0], left);
                [*c, *d] = lanes.butterfly(near[1], far[1], right);
            }
        }
    }

    /// Undoes [`split_fully`](Self::split_fully), up to a factor of the block's length.
    #[inline(always)]
    fn join_fully(&self, data: &mut [L::Vector], number: usize) {
        let (length, cached) = (data.len(), data.len().min(CACHED_ROWS));
        for (part, block) in (number * (length / cached)..).zip(data.chunks_exact_mut(cached)) {
            let mut size = 4;
            while size <= cached {
                self.join_twice(block, size, part * (cached / size));
                size *= 4;
            }
        }
        let mut size = 4 * CACHED_ROWS;
        while size <= length {
            self.join_twice(data, size, number * (length / size));
            size *= 4;
        }
        if length.ilog2() % 2 == 1 {
            join(self.lanes, data, self.inverse_root(number));
        }
    }

    #[inline(always)]
    fn join_twice(&self, data: &mut [L::Vector], size: usize, first: usize) {
        let lanes = self.lanes;
        for (index, block) in data.chunks_exact_mut(size).enumerate() {
            let number = first + index;
            let (left, right) = (self.inverse_root(2 * number), self.inverse_root(2 * number + 1));
            let root = self.inverse_root(number);
            let [a, b, c, d] = quarters(block);
            for k in 0..a.len() {
                let (a, b, c, d) = (&mut a[k], &mut b[k], &mut c[k], &mut d[k]);
                let (low, high) = (lanes.add(*a, *b), lanes.add(*c, *d));
                let near = lanes.mul(lanes.sub(*a, *b), left);
                let far = lanes.mul(lanes.sub(*c, *d), right);
                (*a, *c) = (lanes.add(low, high), lanes.mul(lanes.sub(low, high), root));
                (*b, *d) = (lanes.add(near, far), lanes.mul(lanes.sub(near, far), root));
            }
        }
    }

    /// Multiplies remainders, each modulo its own `x^WIDTH - w`.
    #[inline(always)]
    pub(super) fn multiply(&self, own: &mut [L::Vector], other: &[L::Vector]) {
        let lanes = self.lanes;
        // For each row: its own words, the other's times `w`, and the other's.
        let mut staged = [[0; 3 * MAX_WIDTH]; STAGED_ROWS];
        for (run, own) in own.chunks_mut(STAGED_ROWS).enumerate() {
            for ((row, &own), words) in (run * STAGED_ROWS..).zip(&*own).zip(&mut staged) {
                let turned = lanes.mul(other[row], self.root(row / 2));
                let turned = if row % 2 == 0 { turned } else { lanes.negate(turned) };
                lanes.store_scaled(own, words);
                lanes.store_scaled(turned, &mut words[L::WIDTH..]);
                lanes.store_scaled(other[row], &mut words[2 * L::WIDTH..]);
            }
            for (own, words) in own.iter_mut().zip(&staged) {
                let mut sum = lanes.empty_sum();
                for power in 0..L::WIDTH {
                    let shifted = lanes.load_scaled(&words[2 * L::WIDTH - power..]);
                    sum = lanes.add_product(sum, lanes.splat_scaled(words[power]), shifted);
                }
                *own = lanes.total(sum);
            }
        }
    }

    /// From the remainders of a polynomial of `rows` rows to its coefficients, times the length.
    ///
    /// The block in which the remainders end holds its own coefficients after them, times its
    /// length. That is carried down to the half in which they end, and then the halves are joined.
    #[inline(always)]
    fn interpolate(&self, data: &mut [L::Vector]) {
        let (lanes, rows) = (self.lanes, self.rows);
        if rows == self.length {
            return self.join_fully(data, 0);
        }
        data[rows..].fill(lanes.splat_scaled(0));
        let half = lanes.splat(lanes.prime().value.div_ceil(2));
        let levels = rows.trailing_zeros()..self.length.ilog2();
        for size in levels.clone().rev().map(|level| 1 << level) {
            let (number, known) = (rows / (2 * size), rows % size);
            let (low, high) = data[2 * size * number..][..2 * size].split_at_mut(size);
            let root = self.root(number);
            if rows & size != 0 {
                self.join_fully(low, 2 * number);
                for (a, b) in low[known..].iter().zip(&mut high[known..]) {
                    *b = lanes.sub(*a, lanes.mul(*b, root));
                }
            } else {
                let factors = [half, lanes.mul(root, half)];
                for (a, b) in low[known..].iter_mut().zip(&high[known..]) {
                    *a = lanes.dot([*a, *b], factors);
                }
            }
        }
        for size in levels.map(|level| 1 << level) {
            let number = rows / (2 * size);
            let block = &mut data[2 * size * number..][..2 * size];
            if rows & size != 0 {
                join(lanes, block, self.inverse_root(number));
            } else {
                let ((low, high), root) = (block.split_at_mut(size), self.root(number));
                for (a, b) in low.iter_mut().zip(high) {
                    *a = lanes.sub(lanes.add(*a, *a), lanes.mul(*b, root));
                }
            }
        }
    }
}

#[inline(always)]
fn quarters<T>(block: &mut [T]) -> [&mut [T]; 4] {
    let quarter = block.len() / 4;
    let (a, rest) = block.split_at_mut(quarter);
    let (b, rest) = rest.split_at_mut(quarter);
    let (c, rest) = rest.split_at_mut(quarter);
    [a, b, c, &mut rest[..quarter]]
}

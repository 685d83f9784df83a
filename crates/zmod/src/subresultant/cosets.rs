//! Evaluation on cosets of roots of unity, and interpolation from them.

use context::checkpoint;

use super::Coefficient;
use super::euclid::{self, Fractions, Wanted};
use crate::lanes::{Kernel, Lanes, MAX_WIDTH};
use crate::ntt::{self, Twiddles};
use crate::poly::ModPoly;

/// More cosets waste fewer points, but joining them is quadratic. These waste at most a quarter.
const COSET_COUNTS: [usize; 7] = [8, 16, 24, 32, 40, 48, 56];
/// The set-up of one coset, in the products of one lane.
const COSET_COST: usize = 600;
/// Points between two checks for cancellation.
const POINTS_PER_CHECK: usize = 32;

/// `cosets` times `size` points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    cosets: usize,
    size: usize,
}

impl Grid {
    /// The cheapest grid of at least `points` points.
    pub(super) fn new(points: usize, cost_per_point: usize, results: usize) -> Option<Self> {
        let grid = |cosets| Self { cosets, size: points.div_ceil(cosets).next_power_of_two() };
        let cost = |grid: &Self| {
            let per_point = cost_per_point.saturating_add(COSET_COST / 8 + grid.cosets * results);
            grid.cosets
                .saturating_mul(grid.size.saturating_mul(per_point).saturating_add(COSET_COST))
        };
        let grids = COSET_COUNTS.into_iter().map(grid);
        grids.filter(|grid| grid.size <= ntt::MAX_LENGTH).min_by_key(cost)
    }
}

/// The whole computation in one field. Coset `l` is `offset^(l+1)` times the roots of unity.
pub(super) struct Images<'a> {
    pub(super) f: &'a [ModPoly],
    pub(super) g: &'a [ModPoly],
    pub(super) wanted: &'a [Coefficient],
    pub(super) lookup: &'a Wanted,
    pub(super) grid: Grid,
    pub(super) offset: u64,
}

impl Kernel for Images<'_> {
    type Output = Option<Vec<u64>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Option<Vec<u64>> {
        let (prime, Grid { cosets, size }) = (lanes.prime(), self.grid);
        let powers = |base| std::iter::successors(Some(base), move |&x| Some(prime.mul(x, base)));
        let offsets: Vec<u64> = powers(self.offset).take(cosets).collect();
        let nodes: Vec<u64> = powers(prime.pow(self.offset, size as u64)).take(cosets).collect();
        // The product of all Z - node, highest power first.
        let mut master = vec![1];
        for &node in &nodes {
            master.push(0);
            for k in (1..master.len()).rev() {
                master[k] = prime.sub(master[k], prime.mul(master[k - 1], node));
            }
        }
        let twiddles = Twiddles::new(prime, size);
        let results = self.wanted.len();
        let stride = (size * results).next_multiple_of(MAX_WIDTH);
        let mut remainders = vec![0; cosets * stride];
        let mut basis = vec![0; cosets * cosets];
        for first in (0..cosets).step_by(L::WIDTH) {
            // Lagrange's basis polynomial is master / (Z - node), over its value at the node.
            let node = lanes.load(&nodes[first..]);
            let (mut term, mut at_node) = (lanes.splat(0), lanes.splat(0));
            for (row, &coefficient) in basis.chunks_exact_mut(cosets).rev().zip(&master) {
                term = lanes.mul_add(term, node, lanes.splat(coefficient));
                at_node = lanes.mul_add(at_node, node, term);
                lanes.store(term, &mut row[first..]);
            }
            let offset = lanes.load(&offsets[first..]);
            let (mut values, mut inverses) = self.evaluate(lanes, &twiddles, offset)?;
            inverses.extend([offset, lanes.mul(at_node, lanes.splat(size as u64))]);
            lanes.invert_all(&mut inverses)?;
            let (mut scale, untwist) = (inverses.pop()?, inverses.pop()?);
            let denominators = inverses.chunks_exact(self.lookup.denominators);
            for (point, inverses) in values.chunks_exact_mut(results).zip(denominators) {
                for (value, &place) in point.iter_mut().zip(&self.lookup.denominator_of) {
                    *value = lanes.mul(*value, inverses[place]);
                }
            }
            twiddles.interpolate(lanes, &mut values, results);
            let mut words = [0; MAX_WIDTH];
            for (power, row) in values.chunks_exact(results).enumerate() {
                for (result, &value) in row.iter().enumerate() {
                    lanes.store(lanes.mul(value, scale), &mut words);
                    for (lane, &word) in words[..L::WIDTH].iter().enumerate() {
                        remainders[(first + lane) * stride + result * size + power] = word;
                    }
                }
                scale = lanes.mul(scale, untwist);
            }
        }
        Some(self.join(lanes, &basis, &remainders, stride))
    }
}

impl Images<'_> {
    /// The numerators and the denominators of the results at each point of one coset per lane.
    #[inline(always)]
    #[allow(clippy::type_complexity)]
    fn evaluate<L: Lanes>(
        &self,
        lanes: L,
        twiddles: &Twiddles,
        offset: L::Vector,
    ) -> Option<(Vec<L::Vector>, Vec<L::Vector>)> {
        let (size, width) = (self.grid.size, self.f.len() + self.g.len());
        let rows = || self.f.iter().chain(self.g).map(ModPoly::coefficients);
        let longest = rows().map(<[u64]>::len).max()?;
        // Short inputs are their own remainders, so the transform starts from small blocks.
        let block_size = longest.next_power_of_two().min(size);
        let (zero, one) = (lanes.splat(0), lanes.splat(1));
        let mut twists = vec![one; longest];
        for power in 1..longest {
            twists[power] = lanes.mul(twists[power - 1], offset);
        }
        let mut twisted = vec![zero; block_size * width];
        for (column, row) in rows().enumerate() {
            for (power, (&word, &twist)) in row.iter().zip(&twists).enumerate() {
                let entry = &mut twisted[(power & (block_size - 1)) * width + column];
                *entry = lanes.mul_add(lanes.splat(word), twist, *entry);
            }
        }
        let (results, shares) = (self.wanted.len(), self.lookup.denominators);
        let mut numerators = vec![zero; size * results];
        let mut denominators = vec![one; size * shares];
        let (mut block, mut scratch) = (Vec::new(), vec![zero; width]);
        for point in 0..size {
            if point % POINTS_PER_CHECK == 0 {
                checkpoint();
            }
            if point % block_size == 0 {
                if point + block_size == size {
                    block = std::mem::take(&mut twisted);
                } else {
                    block.clone_from(&twisted);
                }
                twiddles.evaluate(lanes, &mut block, width, point / block_size);
            }
            let input = &block[point % block_size * width..][..width];
            // Subresultants specialise only where the degrees do.
            let leads = lanes.mul(input[self.f.len() - 1], input[width - 1]);
            if lanes.nonzero_lanes(leads) != lanes.nonzero_lanes(one) {
                return None;
            }
            scratch.copy_from_slice(input);
            let (a, b) = scratch.split_at_mut(self.f.len());
            let numerators = &mut numerators[point * results..][..results];
            let denominators = &mut denominators[point * shares..][..shares];
            let out = Fractions { numerators, denominators };
            let irregular = euclid::run(lanes, a, b, self.lookup, out);
            for lane in (0..L::WIDTH).filter(|lane| irregular >> lane & 1 == 1) {
                self.redo_lane(lanes, lane, input, Fractions { numerators, denominators });
            }
        }
        Some((numerators, denominators))
    }

    /// The scalar path: alone, a lane is never irregular.
    #[inline(always)]
    fn redo_lane<L: Lanes>(
        &self,
        lanes: L,
        lane: usize,
        input: &[L::Vector],
        out: Fractions<'_, L::Vector>,
    ) {
        let mut words = [0; MAX_WIDTH];
        let mut own = Vec::with_capacity(input.len());
        for &vector in input {
            lanes.store(vector, &mut words);
            own.push(words[lane]);
        }
        let (a, b) = own.split_at_mut(self.f.len());
        let numerators = &mut vec![0; out.numerators.len()];
        let denominators = &mut vec![1; out.denominators.len()];
        euclid::run(lanes.prime(), a, b, self.lookup, Fractions { numerators, denominators });
        let vectors = out.numerators.iter_mut().chain(out.denominators);
        for (vector, &word) in vectors.zip(numerators.iter().chain(&*denominators)) {
            lanes.store(*vector, &mut words);
            words[lane] = word;
            *vector = lanes.load(&words);
        }
    }

    /// Row `k` of `basis` maps the scaled remainders to the coefficients from `x^(k size)` on.
    #[inline(always)]
    fn join<L: Lanes>(
        &self,
        lanes: L,
        basis: &[u64],
        remainders: &[u64],
        stride: usize,
    ) -> Vec<u64> {
        let Grid { cosets, size } = self.grid;
        let mut images = vec![0; self.wanted.iter().map(|c| c.degree_bound + 1).sum()];
        let (mut part, mut weights) = (vec![0; stride], vec![lanes.splat(0); cosets]);
        for (k, row) in basis.chunks_exact(cosets).enumerate() {
            checkpoint();
            for (weight, &word) in weights.iter_mut().zip(row) {
                *weight = lanes.splat(word);
            }
            for at in (0..stride).step_by(L::WIDTH) {
                let mut sum = lanes.splat(0);
                for (pair, rows) in weights.chunks_exact(2).zip(remainders.chunks_exact(2 * stride))
                {
                    let values =
                        [lanes.load_scaled(&rows[at..]), lanes.load_scaled(&rows[stride + at..])];
                    sum = lanes.add(sum, lanes.dot([pair[0], pair[1]], values));
                }
                lanes.store_scaled(sum, &mut part[at..]);
            }
            let mut start = 0;
            for (coefficient, words) in self.wanted.iter().zip(part.chunks_exact(size)) {
                let image = &mut images[start..=start + coefficient.degree_bound];
                start += image.len();
                for (target, &word) in image.iter_mut().skip(k * size).zip(words) {
                    *target = word;
                }
            }
        }
        images
    }
}

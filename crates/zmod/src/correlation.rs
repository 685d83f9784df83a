//! The dot products of one list with each shift of another.

use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_HELD_SUMS, MAX_WIDTH, SUM_TERMS, dispatch};

/// For each `k < count`, the sum of `fixed[i] * shifted[k + i]`. Both lists hold residues, and go on
/// with zeros. It takes quadratic time, but reduces only once for each result.
pub fn correlation(field: Field, fixed: &[u64], shifted: &[u64], count: usize) -> Vec<u64> {
    dispatch(field, Correlation { fixed, shifted, count })
}

struct Correlation<'a> {
    fixed: &'a [u64],
    shifted: &'a [u64],
    count: usize,
}

impl Kernel for Correlation<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let (Self { fixed, shifted, count }, span) = (self, MAX_HELD_SUMS * L::WIDTH);
        let mut padded = vec![0; shifted.len() + span + MAX_WIDTH];
        padded[..shifted.len()].copy_from_slice(shifted);
        // One factor of each product has the unit of a vector, so that the sums come out scaled.
        for words in padded.chunks_exact_mut(L::WIDTH) {
            lanes.store_scaled(lanes.load(words), words);
        }
        let mut results = vec![0; count.next_multiple_of(span)];
        for (start, results) in (0..shifted.len()).step_by(span).zip(results.chunks_mut(span)) {
            context::checkpoint();
            let fixed = &fixed[..fixed.len().min(shifted.len() - start)];
            let mut totals = [lanes.splat_scaled(0); MAX_HELD_SUMS];
            for (first, factors) in (start..).step_by(SUM_TERMS).zip(fixed.chunks(SUM_TERMS)) {
                let mut sums = [lanes.empty_sum(); MAX_HELD_SUMS];
                for (&factor, window) in factors.iter().zip(padded[first..].windows(span)) {
                    let factor = lanes.splat_scaled(factor);
                    for (k, sum) in sums.iter_mut().enumerate() {
                        let values = lanes.load_scaled(&window[k * L::WIDTH..]);
                        *sum = lanes.add_product(*sum, values, factor);
                    }
                }
                for (total, sum) in totals.iter_mut().zip(sums) {
                    *total = lanes.add(*total, lanes.total(sum));
                }
            }
            for (k, total) in totals.into_iter().enumerate() {
                lanes.store_scaled(total, &mut results[k * L::WIDTH..]);
            }
        }
        results.truncate(count);
        results
    }
}

#[test]
fn every_path_gives_the_plain_sums() {
    testkit::property(40, |random| {
        let (field, count) = (Field::all().next().unwrap(), random.size(0..=70));
        let least = if random.one_in(10) { SUM_TERMS } else { 0 };
        let [fixed, shifted] = [(); 2].map(|()| {
            let length = least + random.size(0..=90);
            Vec::from_iter((0..length).map(|_| random.word() % field.modulus()))
        });
        let sum = |k: usize| {
            let pairs = fixed.iter().zip(shifted.iter().skip(k));
            pairs.fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
        };
        for field in crate::VectorPath::available().map(|path| field.on_path(path).unwrap()) {
            let found = correlation(field, &fixed, &shifted, count);
            assert_eq!(found, Vec::from_iter((0..count).map(sum)));
        }
    });
}

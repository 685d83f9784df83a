//! Rows of a matrix that multiply many vectors, at one product for two entries (Winograd's method).
//!
//! `a x + b y` is `(a + y)(b + x)`, less `a b` and `x y`. The first of those is the same for all
//! vectors, and the second for all rows.

use crate::lanes::{Lanes, MAX_HELD_SUMS, MAX_WIDTH, SUM_TERMS};

/// Columns come in spans, which hold whole vectors and a pair for each held sum.
pub(crate) const SPAN: usize = MAX_WIDTH;
/// The columns in one sum, where a product of loose factors counts as four.
const SUM_COLUMNS: usize = SUM_TERMS / 2;

/// As many rows as the held sums have lanes, or fewer.
pub(crate) struct RowBlock<L: Lanes> {
    lanes: L,
    /// The vectors in a column.
    height: usize,
    /// Column by column, for whole spans. Zeros follow.
    entries: Vec<L::Vector>,
    /// The sums of the products of paired entries.
    excess: [L::Vector; MAX_HELD_SUMS],
}

impl<L: Lanes> RowBlock<L> {
    #[inline(always)]
    pub(crate) fn new(lanes: L, rows: &[&[u64]]) -> Self {
        let filled = rows.iter().filter_map(|row| row.iter().rposition(|&value| value != 0)).max();
        let columns = filled.map_or(0, |last| last + 1).next_multiple_of(SPAN);
        let height = rows.len().div_ceil(L::WIDTH);
        let mut entries = Vec::with_capacity(columns * height);
        for column in 0..columns {
            for rows in rows.chunks(L::WIDTH) {
                let mut words = [0; MAX_WIDTH];
                for (word, row) in words.iter_mut().zip(rows) {
                    *word = row.get(column).copied().unwrap_or(0);
                }
                entries.push(lanes.load(&words));
            }
        }
        let mut block =
            Self { lanes, height, entries, excess: [lanes.splat_scaled(0); MAX_HELD_SUMS] };
        block.excess = block.paired_sums(&vec![0; columns]);
        block
    }

    /// Writes whole vectors of the products of the rows with `vector`, which has whole spans and
    /// one more word.
    #[inline(always)]
    pub(crate) fn apply(&self, vector: &[u64], results: &mut [u64]) {
        let (lanes, vector) = (self.lanes, &vector[..=self.entries.len() / self.height]);
        let (own, sums) = (lanes.splat_scaled(self.pairs_of(vector)), self.paired_sums(vector));
        for k in 0..self.height {
            let product = lanes.sub(sums[k], lanes.add(self.excess[k], own));
            lanes.store_scaled(product, &mut results[k * L::WIDTH..]);
        }
    }

    /// The sum of the products of a vector's paired entries, scaled as the other sums are.
    #[inline(always)]
    fn pairs_of(&self, vector: &[u64]) -> u64 {
        let (lanes, mut result, mut words) = (self.lanes, 0, [0; MAX_WIDTH]);
        let columns = vector.len() - 1;
        for start in (0..columns).step_by(SUM_COLUMNS) {
            let mut sum = lanes.empty_sum();
            for at in (start..columns.min(start + SUM_COLUMNS)).step_by(L::WIDTH.max(2)) {
                let next = lanes.load_scaled(&vector[at + 1..]);
                sum = lanes.add_product(sum, lanes.load_scaled(&vector[at..]), next);
            }
            // The odd lanes straddle two pairs.
            lanes.store_scaled(lanes.total(sum), &mut words);
            result = lanes.prime().reduce((result + words.iter().step_by(2).sum::<u64>()).into());
        }
        result
    }

    #[inline(always)]
    fn paired_sums(&self, vector: &[u64]) -> [L::Vector; MAX_HELD_SUMS] {
        match self.height {
            1 => self.paired_sums_of::<1>(vector),
            2 => self.paired_sums_of::<2>(vector),
            3 => self.paired_sums_of::<3>(vector),
            _ => self.paired_sums_of::<MAX_HELD_SUMS>(vector),
        }
    }

    #[inline(always)]
    fn paired_sums_of<const HEIGHT: usize>(&self, vector: &[u64]) -> [L::Vector; MAX_HELD_SUMS] {
        let lanes = self.lanes;
        // A low block keeps several sums for a row, so that no product waits for the one before.
        let ways = (L::HELD_SUMS / HEIGHT).max(1);
        let mut totals = [lanes.splat_scaled(0); MAX_HELD_SUMS];
        let parts = self.entries.as_chunks::<HEIGHT>().0.chunks(SUM_COLUMNS);
        for (columns, values) in parts.zip(vector.chunks(SUM_COLUMNS)) {
            let mut sums = [[lanes.empty_sum(); HEIGHT]; MAX_HELD_SUMS];
            for (columns, values) in
                columns.chunks_exact(2 * ways).zip(values.chunks_exact(2 * ways))
            {
                for (way, sums) in sums[..ways].iter_mut().enumerate() {
                    let x = lanes.splat_scaled(values[2 * way]);
                    let y = lanes.splat_scaled(values[2 * way + 1]);
                    for (k, sum) in sums.iter_mut().enumerate() {
                        let left = lanes.add_loosely(columns[2 * way][k], y);
                        let right = lanes.add_loosely(columns[2 * way + 1][k], x);
                        *sum = lanes.add_product(*sum, left, right);
                    }
                }
            }
            for sums in &sums[..ways] {
                for (total, &sum) in totals.iter_mut().zip(sums) {
                    *total = lanes.add(*total, lanes.total(sum));
                }
            }
        }
        totals
    }
}

#[test]
fn long_rows_of_the_largest_residues_do_not_overflow_on_any_path() {
    use crate::krylov::{MatrixRow, iterates};
    let (field, size) = (crate::Field::all().next().unwrap(), 2 * SUM_COLUMNS + 3);
    let minus_ones = vec![field.modulus() - 1; size];
    let mut rows = vec![MatrixRow::Unit(0); size];
    rows[0] = MatrixRow::Dense(minus_ones.clone());
    for field in crate::VectorPath::available().map(|path| field.on_path(path).unwrap()) {
        assert_eq!(iterates(field, &rows, minus_ones.clone(), 1, 2)[0][1], size as u64);
    }
}

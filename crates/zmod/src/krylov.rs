//! The powers of a matrix on a vector, and the recurrence that they obey (Wiedemann, 1986).

use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_WIDTH, dispatch};
use crate::poly::ModPoly;
use crate::row_block::{RowBlock, SPAN};

/// A row of a square matrix.
#[derive(Clone, Debug)]
pub enum MatrixRow {
    /// One in this column, and zero elsewhere.
    Unit(usize),
    /// All its residues.
    Dense(Vec<u64>),
}

/// For each of the first `reported` coordinates, its value in `A^k start` for `k < count`.
pub fn iterates(
    field: Field,
    rows: &[MatrixRow],
    start: Vec<u64>,
    reported: usize,
    count: usize,
) -> Vec<Vec<u64>> {
    dispatch(field, Iterates { rows, start, reported, count })
}

struct Iterates<'a> {
    rows: &'a [MatrixRow],
    start: Vec<u64>,
    reported: usize,
    count: usize,
}

impl Kernel for Iterates<'_> {
    type Output = Vec<Vec<u64>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let size = self.rows.len().next_multiple_of(SPAN) + 1;
        let (mut dense, mut sources) = (Vec::new(), Vec::new());
        // A product is gathered from the old vector, followed by the results of the dense rows.
        for row in self.rows {
            match row {
                MatrixRow::Unit(column) => sources.push(*column),
                MatrixRow::Dense(values) => {
                    sources.push(size + dense.len());
                    dense.push(&values[..]);
                }
            }
        }
        let mut blocks = Vec::new();
        for rows in dense.chunks(L::HELD_SUMS * L::WIDTH) {
            blocks.push(RowBlock::new(lanes, rows));
        }
        let (mut vector, mut sequences) = (self.start, vec![Vec::new(); self.reported]);
        vector.resize(size + dense.len() + MAX_WIDTH, 0);
        let mut next = vector.clone();
        for _ in 0..self.count {
            context::checkpoint();
            sequences.iter_mut().zip(&vector).for_each(|(sequence, &value)| sequence.push(value));
            let (old, results) = vector.split_at_mut(size);
            for (block, results) in blocks.iter().zip(results.chunks_mut(L::HELD_SUMS * L::WIDTH)) {
                block.apply(old, results);
            }
            next.iter_mut().zip(&sources).for_each(|(value, &source)| *value = vector[source]);
            std::mem::swap(&mut vector, &mut next);
        }
        sequences
    }
}

/// The last two orthogonal polynomials of the form that maps `z^k` to `sequence[k]`.
///
/// They end where a Hankel minor vanishes, or at half the length. For a generic sequence with a
/// recurrence of at most that order, the last is its minimal polynomial `w`. The one before is then,
/// up to a unit, the inverse modulo `w` of the numerator of `sum(sequence[k] / z^(k + 1))`.
pub fn recurrence(field: Field, sequence: &[u64]) -> [ModPoly; 2] {
    dispatch(field, Recurrence(sequence)).map(|coefficients| ModPoly::new(field, coefficients))
}

struct Recurrence<'a>(&'a [u64]);

impl Kernel for Recurrence<'_> {
    type Output = [Vec<u64>; 2];

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (prime, length) = (lanes.prime(), self.0.len());
        // Entry `k` of the moments of polynomial `i` is the form at `z^(i + k)` times it.
        let [mut moments, mut earlier_moments] = [(); 2].map(|()| vec![0; length + 2 * MAX_WIDTH]);
        // Coefficient `k` is at index `k + 1`, so that index `k` reads the polynomial times `z`.
        let [mut last, mut earlier] = [(); 2].map(|()| vec![0; length / 2 + 2 * MAX_WIDTH]);
        moments[..length].copy_from_slice(self.0);
        (last[1], earlier_moments[0]) = (1, 1);
        for degree in 0..length / 2 {
            let (own, before) = (moments[0], earlier_moments[0]);
            if own == 0 {
                break;
            }
            let constant =
                prime.sub(prime.mul(own, earlier_moments[1]), prime.mul(before, moments[1]));
            let factors = [
                lanes.splat(prime.mul(own, before)),
                lanes.splat(constant),
                lanes.splat(prime.sub(0, prime.mul(own, own))),
            ];
            for at in (0..length - 2 * degree - 2).step_by(L::WIDTH) {
                let terms = [
                    lanes.load_scaled(&moments[at + 2..]),
                    lanes.load_scaled(&moments[at + 1..]),
                    lanes.load_scaled(&earlier_moments[at + 2..]),
                ];
                lanes.store_scaled(lanes.dot(factors, terms), &mut earlier_moments[at..]);
            }
            for at in (1..degree + 3).step_by(L::WIDTH) {
                let terms = [
                    lanes.load_scaled(&last[at - 1..]),
                    lanes.load_scaled(&last[at..]),
                    lanes.load_scaled(&earlier[at..]),
                ];
                lanes.store_scaled(lanes.dot(factors, terms), &mut earlier[at..]);
            }
            std::mem::swap(&mut moments, &mut earlier_moments);
            std::mem::swap(&mut last, &mut earlier);
        }
        [earlier.split_off(1), last.split_off(1)]
    }
}

#[test]
fn iterates_match_plain_products_and_obey_their_recurrence_on_every_path() {
    testkit::property(30, |random| {
        let (field, size) = (Field::all().next().unwrap(), random.size(1..=70));
        let mut words = || Vec::from_iter((0..size).map(|_| random.word() % field.modulus()));
        let row =
            |k: usize| if k % 3 == 1 { MatrixRow::Unit(k - 1) } else { MatrixRow::Dense(words()) };
        let rows: Vec<MatrixRow> = (0..size).map(row).collect();
        let (mut vectors, dot) = (vec![words()], |a: &[u64], b: &[u64]| {
            a.iter().zip(b).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)))
        });
        for k in 1..2 * size + 4 {
            let entry = |row: &MatrixRow| match row {
                MatrixRow::Unit(column) => vectors[k - 1][*column],
                MatrixRow::Dense(values) => dot(values, &vectors[k - 1]),
            };
            vectors.push(rows.iter().map(entry).collect());
        }
        let plain: Vec<u64> = vectors.iter().map(|vector| vector[0]).collect();
        for field in crate::VectorPath::available().map(|path| field.on_path(path).unwrap()) {
            assert_eq!(iterates(field, &rows, vectors[0].clone(), 1, plain.len())[0], plain);
            let [_, minimal] = recurrence(field, &plain);
            assert_eq!(minimal.degree(), Some(size));
            assert!(plain.windows(size + 1).all(|window| dot(window, minimal.coefficients()) == 0));
        }
    });
}

//! The common denominator of several rationals, from their residues. It is a guess: a proof follows.
//!
//! The vectors `(d, n_1, …, n_k)` with `n_i = d r_i` modulo each prime form a lattice. Numerators
//! and denominator of `h` bits stand out as its shortest vector once the primes have `h + h / k`
//! bits, where one fraction alone takes `2 h`. The basis is kept reduced from prime to prime, so
//! doubles are accurate enough to steer each step.

use std::array::from_fn;

use mpoly::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};
use zmod::Field;

/// The denominator, and the numerators that are followed.
const RANK: usize = 5;
/// The ratio of squared lengths at which a vector stands out. By chance it is met once in `2^30`.
const SHORT_RATIO: f64 = (1u64 << 16) as f64;
/// The same for a vector so long that the numerators must obey a short relation.
const LONG_RATIO: f64 = (1u64 << 60) as f64;
/// In a shorter basis, the earlier primes' product stands out at a rational that is still to come.
const SETTLED_BITS: u64 = 100;
/// Leading bits of the basis that become doubles.
const HEAD_BITS: u64 = 200;
/// Lovász's constant.
const DELTA: f64 = 0.75;
/// Many times the steps of a reduction. Only a loss of precision takes more.
const MAX_STEPS: usize = 5000;
/// After a larger multiple is taken away, what is left of a vector is too inaccurate to go on with.
const ACCURATE_MULTIPLE: u64 = 1 << 20;

type Matrix<T> = [[T; RANK]; RANK];

pub(super) struct DenominatorSearch {
    /// Where the rationals are in each list.
    places: [usize; RANK - 1],
    basis: Matrix<BigInt>,
}

impl DenominatorSearch {
    /// For the last rationals of a list that ends in one, passing over zeros; `None` if it has too few.
    pub(super) fn new(residues: &[u64]) -> Option<Self> {
        let filled = (0..residues.len()).rev().skip(1).filter(|&k| residues[k] != 0);
        let places = Vec::from_iter(filled.take(RANK - 1)).try_into().ok()?;
        Some(Self { places, basis: from_fn(|i| from_fn(|j| u8::from(i == j).into())) })
    }

    /// Takes in the list modulo one more prime. This ends the search if it returns a number: the
    /// denominator, or one if the lattice has become too skew to follow.
    pub(super) fn add(&mut self, field: Field, residues: &[u64]) -> Option<BigInt> {
        match self.restrict(field, residues) {
            Some(heads) if stands_out(&heads) => Some(self.basis[0][0].abs().max(BigInt::ONE)),
            Some(heads) if !is_skew(&heads) => None,
            _ => Some(BigInt::ONE),
        }
    }

    /// Passes to a reduced basis of the sublattice for this prime, a rational at a time, unless a
    /// vector stands out before. Returns the heads of that basis.
    fn restrict(&mut self, field: Field, residues: &[u64]) -> Option<Matrix<f64>> {
        let bits = self.basis.as_flattened().iter().map(BigInt::bits).max()?;
        let head = |entry: &BigInt| (entry >> bits.saturating_sub(HEAD_BITS)).to_f64();
        let mut heads = mapped(&self.basis, |entry| head(entry).expect("its bits are few"));
        let mut images = mapped(&self.basis, |entry| field.reduce(entry));
        let mut change: Matrix<i128> = from_fn(|i| from_fn(|j| i128::from(i == j)));
        for (column, &place) in (1..).zip(&self.places) {
            let defect =
                |row: [u64; RANK]| field.sub(row[column], field.mul(row[0], residues[place]));
            let mut step = kernel(field, images.map(defect));
            heads = reduce(&mut step, &heads)?;
            images = product(&step, &images, 0, |sum, factor, &value| {
                let term = field.mul(factor.unsigned_abs(), value);
                Some(if factor < 0 { field.sub(sum, term) } else { field.add(sum, term) })
            })?;
            change = product(&step, &change, 0, |sum: i128, factor, value| {
                sum.checked_add(value.checked_mul(factor.into())?)
            })?;
            if bits > SETTLED_BITS && stands_out(&heads) {
                break;
            }
        }
        self.basis = product(&change, &self.basis, BigInt::ZERO, |sum, factor, value| {
            Some(if factor.is_zero() { sum } else { sum + value * factor })
        })?;
        Some(heads)
    }
}

fn stands_out([first, others @ ..]: &Matrix<f64>) -> bool {
    others.iter().all(|other| dot(other, other) > SHORT_RATIO * dot(first, first))
}

fn is_skew([first, others @ ..]: &Matrix<f64>) -> bool {
    others.iter().any(|other| dot(other, other) > LONG_RATIO * dot(first, first))
}

/// A basis of the integer vectors whose dot product with `form` is zero in the field.
fn kernel(field: Field, form: [u64; RANK]) -> Matrix<i64> {
    let mut rows: Matrix<i64> = from_fn(|i| from_fn(|j| i64::from(i == j)));
    let inverse = |k: usize| Some((k, field.inverse(form[k])?));
    if let Some((pivot, inverse)) = (0..RANK).find_map(inverse) {
        for (row, &entry) in rows.iter_mut().zip(&form) {
            row[pivot] = -(field.mul(entry, inverse) as i64);
        }
        rows[pivot][pivot] = field.modulus() as i64;
    }
    rows
}

/// The algorithm of Lenstra, Lenstra and Lovász on `rows` times `basis`, which it returns.
fn reduce(rows: &mut Matrix<i64>, basis: &Matrix<f64>) -> Option<Matrix<f64>> {
    let vector_of = |row: &[i64; RANK]| {
        from_fn(|j| row.iter().zip(basis).map(|(&factor, own)| factor as f64 * own[j]).sum())
    };
    let subtract = |vector: &mut [f64; RANK], factor: f64, other: &[f64; RANK]| {
        vector.iter_mut().zip(other).for_each(|(own, other)| *own -= factor * other);
    };
    // Gram and Schmidt's vectors, each over its squared length too.
    let [mut vectors, mut orthogonal, mut duals] = [[[0.0; RANK]; RANK]; 3];
    let (mut lengths, mut k) = ([0.0; RANK], 0);
    for _ in 0..MAX_STEPS {
        let (mut vector, mut largest) = (vector_of(&rows[k]), 0);
        for j in (0..k).rev() {
            let ratio = dot(&vector, &duals[j]);
            let multiple = (ratio + 0.5f64.copysign(ratio)) as i64;
            if multiple != 0 {
                let other = rows[j];
                for (own, other) in rows[k].iter_mut().zip(other) {
                    *own = own.checked_sub(multiple.checked_mul(other)?)?;
                }
                subtract(&mut vector, multiple as f64, &vectors[j]);
                largest = largest.max(multiple.unsigned_abs());
            }
        }
        if largest > ACCURATE_MULTIPLE {
            continue;
        }
        vectors[k] = if largest > 0 { vector_of(&rows[k]) } else { vector };
        let (mut rest, mut before_last) = (vectors[k], 0.0);
        for j in 0..k {
            before_last = dot(&rest, &rest);
            let ratio = dot(&rest, &duals[j]);
            subtract(&mut rest, ratio, &orthogonal[j]);
        }
        if k > 0 && before_last < DELTA * lengths[k - 1] {
            rows.swap(k - 1, k);
            k -= 1;
            continue;
        }
        lengths[k] = dot(&rest, &rest);
        (orthogonal[k], duals[k]) = (rest, rest.map(|entry| entry / lengths[k]));
        k += 1;
        if k == RANK {
            return Some(vectors);
        }
    }
    None
}

fn dot(a: &[f64; RANK], b: &[f64; RANK]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn mapped<T, U>(matrix: &Matrix<T>, image: impl Fn(&T) -> U) -> Matrix<U> {
    from_fn(|i| from_fn(|j| image(&matrix[i][j])))
}

/// The product of matrices, unless adding a term fails.
fn product<F: Copy, T: Clone>(
    left: &Matrix<F>,
    right: &Matrix<T>,
    zero: T,
    add_term: impl Fn(T, F, &T) -> Option<T>,
) -> Option<Matrix<T>> {
    let mut result = mapped(right, |_| zero.clone());
    for (row, factors) in result.iter_mut().zip(left) {
        for (j, entry) in row.iter_mut().enumerate() {
            let mut terms = factors.iter().zip(right);
            *entry = terms
                .try_fold(zero.clone(), |sum, (&factor, own)| add_term(sum, factor, &own[j]))?;
        }
    }
    Some(result)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the search ends with for these numerators over the last, and the primes that it takes.
    fn searched(values: &[BigInt]) -> (BigInt, usize) {
        let list = |field: Field| {
            let unit = field.inverse(field.reduce(&values[values.len() - 1])).unwrap();
            Vec::from_iter(values.iter().map(|value| field.mul(field.reduce(value), unit)))
        };
        let mut search = DenominatorSearch::new(&list(Field::all().next().unwrap())).unwrap();
        let add = |(field, count)| Some((search.add(field, &list(field))?, count));
        Field::all().zip(1..).find_map(add).unwrap()
    }

    #[test]
    fn the_denominator_takes_little_more_than_its_own_bits() {
        testkit::property(20, |random| {
            let bits = random.size(200..=3000);
            let mut values = random.bigints(RANK, bits);
            upoly::make_primitive(&mut values);
            let (found, primes) = searched(&values);
            assert_eq!(found, values[RANK - 1].abs());
            assert!(primes <= Field::needed_for((bits * RANK / (RANK - 1)) as u64) + 1);
        });
    }

    #[test]
    fn numerators_with_a_short_relation_end_the_search() {
        let mut values = testkit::Random::new(1).bigints(RANK, 2000);
        values[1] = -&values[0];
        assert_eq!(searched(&values).0, BigInt::ONE);
    }
}

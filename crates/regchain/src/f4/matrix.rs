//! One matrix of F4: multiples of polynomials as rows, reduced modulo one prime and recorded.

use std::sync::Arc;

use context::checkpoint;
use rustc_hash::FxHashMap;
use zmod::internal::{Row, Step};

use super::{Basis, Packed, Polynomial};
use crate::residues::{Sums, generic_words};

/// A matrix with more entries, of four bytes each, is given up.
const MAX_ENTRIES: usize = 1 << 27;

/// A polynomial of the basis, and the head that it is raised to.
pub(super) type Multiple = (usize, Packed);

pub(super) struct Matrix<'a> {
    basis: &'a mut Basis,
    /// By column, falling.
    monomials: Vec<Packed>,
    rows: Vec<Row>,
    /// For each row, its place in the program once a step has used it.
    recorded: Vec<Option<u32>>,
    /// For each column, the monic row that starts there.
    pivots: Vec<Option<usize>>,
    /// A dense row, which is zero between reductions.
    sums: Vec<u128>,
}

impl<'a> Matrix<'a> {
    /// The first rows are the `sources`. Every monomial that a head divides gets a pivot.
    pub(super) fn new(basis: &'a mut Basis, sources: &[Multiple]) -> Option<Self> {
        let (mut places, mut monomials) = (FxHashMap::<Packed, u32>::default(), Vec::new());
        let (mut multiples, mut lists) = (sources.to_vec(), Vec::<Vec<u32>>::new());
        let (mut entries, mut pivots) = (0, Vec::new());
        // Tails are below their heads, and finitely many monomials are below the sources' heads.
        while let Some(&(index, head)) = multiples.get(lists.len()) {
            checkpoint();
            let own = &basis.polynomials[index].monomials;
            let place = |&monomial: &Packed| {
                let monomial = monomial + (head - own[0]);
                *places.entry(monomial).or_insert_with(|| {
                    let reducer = basis.reducer_of(monomial);
                    pivots.push(reducer.map(|_| multiples.len()));
                    multiples.extend(reducer.map(|reducer| (reducer, monomial)));
                    monomials.push(monomial);
                    monomials.len() as u32 - 1
                })
            };
            lists.push(own.iter().map(place).collect());
            entries += own.len();
            if entries > MAX_ENTRIES {
                return None;
            }
        }
        basis.entries = basis.entries.saturating_add(entries);
        let mut order = Vec::from_iter(0..monomials.len());
        order.sort_unstable_by_key(|&place| std::cmp::Reverse(monomials[place]));
        let mut columns = vec![0; order.len()];
        (0..).zip(&order).for_each(|(column, &place)| columns[place] = column);
        let row = |(&(list, _), places): (&Multiple, Vec<u32>)| Row {
            list,
            columns: places.iter().map(|&place| columns[place as usize]).collect(),
        };
        Some(Self {
            basis,
            monomials: order.iter().map(|&place| monomials[place]).collect(),
            recorded: vec![None; multiples.len()],
            rows: multiples.iter().zip(lists).map(row).collect(),
            pivots: order.iter().map(|&place| pivots[place]).collect(),
            sums: vec![0; order.len()],
        })
    }

    /// What the first `count` rows add to the span of the pivots, as reduced polynomials with falling heads.
    pub(super) fn new_polynomials(mut self, count: usize) -> Vec<usize> {
        let (mut open, mut found) = (Vec::from_iter((0..count).rev()), Vec::new());
        while let Some(source) = open.pop() {
            match self.reduce(source, false) {
                Some(column) => found.push(column),
                None => self.drop_dependent(&mut open),
            }
        }
        found.sort_unstable();
        let mut lists: Vec<usize> =
            found.into_iter().rev().map(|column| self.reduced_pivot(column)).collect();
        lists.reverse();
        lists
    }

    /// Each of the first `count` rows' heads less its normal form. Those heads rise.
    pub(super) fn normal_forms(mut self, count: usize) -> Vec<usize> {
        (0..count).map(|source| self.reduced_pivot(self.rows[source].columns[0] as usize)).collect()
    }

    fn reduced_pivot(&mut self, column: usize) -> usize {
        let pivot = |matrix: &Self| matrix.pivots[column].expect("a head divides this monomial");
        let row = &self.rows[pivot(self)];
        let is_raised = self.basis.polynomials[row.list].monomials[0] != self.monomials[column];
        if is_raised || row.columns[1..].iter().any(|&k| self.pivots[k as usize].is_some()) {
            self.reduce(pivot(self), true);
        }
        self.rows[pivot(self)].list
    }

    /// Most rows reduce to zero. A generic form that vanishes on the pivots shows which, at the cost
    /// of one reduction. An error here would only make the final proof fail.
    fn drop_dependent(&self, open: &mut Vec<usize>) {
        if open.is_empty() {
            return;
        }
        let (field, sums) = (self.basis.field, Sums::new(self.basis.field));
        let mut form = generic_words(field, self.monomials.len());
        let value = |form: &[u64], row: usize, skipped: usize| {
            let Row { list, columns } = &self.rows[row];
            let terms =
                columns[skipped..].iter().zip(&self.basis.polynomials[*list].values[skipped..]);
            sums.dot(terms.map(|(&column, &value)| (form[column as usize], value)))
        };
        checkpoint();
        for (column, pivot) in self.pivots.iter().enumerate().rev() {
            if let Some(row) = *pivot {
                form[column] = field.sub(0, value(&form, row, 1));
            }
        }
        open.retain(|&row| value(&form, row, 0) != 0);
    }

    /// Makes what is left of a row the pivot of its first column, and returns that; `None` for zero.
    fn reduce(&mut self, source: usize, keeps_head: bool) -> Option<usize> {
        checkpoint();
        let (field, sums) = (self.basis.field, Sums::new(self.basis.field));
        let (mut reducers, mut vanishing) = (Vec::new(), Vec::new());
        let (mut support, mut values) = (Vec::new(), Vec::new());
        let start = self.rows[source].columns[0] as usize;
        self.add(source, 0, 1);
        for column in start..self.sums.len() {
            // All terms are positive, so this is a column that no row has held.
            if self.sums[column] == 0 {
                continue;
            }
            let value = sums.reduce(std::mem::take(&mut self.sums[column]));
            match self.pivots[column].filter(|_| !keeps_head || column != start) {
                _ if value == 0 => vanishing.push(column as u32),
                Some(row) => {
                    self.add(row, 1, field.modulus() - value);
                    reducers.push(row);
                }
                None => {
                    support.push(column as u32);
                    values.push(value);
                }
            }
        }
        let (head, unit) =
            (*support.first()? as usize, field.inverse(values[0]).expect("it is not zero"));
        values.iter_mut().for_each(|value| *value = field.mul(*value, unit));
        let (monomials, support) =
            (support.iter().map(|&k| self.monomials[k as usize]).collect(), Arc::from(support));
        let reducers = reducers.into_iter().map(|row| self.record(row)).collect();
        let step = Step {
            source: self.record(source),
            reducers,
            support: Arc::clone(&support),
            vanishing,
        };
        self.pivots[head] = Some(self.rows.len());
        self.rows.push(Row { list: self.basis.polynomials.len(), columns: support });
        self.recorded.push(None);
        self.basis.program.steps.push(step);
        self.basis.polynomials.push(Polynomial { monomials, values });
        Some(head)
    }

    fn add(&mut self, row: usize, skipped: usize, factor: u64) {
        let (Row { list, columns }, sums) = (&self.rows[row], &mut self.sums[..]);
        for (&column, &value) in
            columns[skipped..].iter().zip(&self.basis.polynomials[*list].values[skipped..])
        {
            sums[column as usize] += u128::from(value) * u128::from(factor);
        }
    }

    fn record(&mut self, row: usize) -> u32 {
        *self.recorded[row].get_or_insert_with(|| {
            self.basis.program.rows.push(self.rows[row].clone());
            self.basis.program.rows.len() as u32 - 1
        })
    }
}

//! The formula of the cells on which a tree has one value.

use std::collections::BTreeSet;

use context::CompactCollect;

use super::cells::{Cells, cells, closure};
use super::measures::{Measure, measures};
use super::terms::{Candidate, Literal, candidates, terms};
use super::text::{Comparison, union};
use crate::CadError;
use crate::covering::Tree;
use crate::store::{Id, Store};

pub(super) struct Writer<'a, T> {
    /// The variable of each level.
    order: &'a [usize],
    cells: &'a Cells<T>,
    measures: Vec<Measure>,
    candidates: Vec<Candidate>,
}

impl<'a, T: Copy + Eq> Writer<'a, T> {
    pub(super) fn new(
        store: &Store,
        order: &'a [usize],
        levels: &[Vec<Id>],
        cells: &'a Cells<T>,
    ) -> Result<Self, CadError> {
        let measures = measures(store, levels, cells)?;
        Ok(Self { order, cells, candidates: candidates(&measures), measures })
    }

    /// Intersections whose union is the leaves that have this `value`.
    pub(super) fn terms_of(&self, value: T) -> Vec<Vec<Comparison>> {
        let comparison = |literal: Literal| {
            let measure = &self.measures[literal.measure];
            let level = measure.polynomial.main_variable().expect("a measure has a variable");
            let polynomial = measure.polynomial.rename(|level| self.order[level]);
            let (variable, form) = (self.order[level], measure.form);
            Comparison { polynomial, variable, form, signs: literal.signs }
        };
        let leaves = self.cells.leaves.iter().map(|leaf| (leaf.value == value, leaf.codimension));
        let terms = terms(&self.candidates, &Vec::from_iter(leaves)).into_iter();
        terms.map(|term| term.into_iter().map(comparison).collect()).collect()
    }
}

/// The rising values of a `tree` in the variables of `order`, each with a formula for where it is taken.
pub(crate) fn formulas_of<T: Copy + Ord + Send + Sync>(
    store: &mut Store,
    tree: &Tree<T>,
    order: &[usize],
    names: &[String],
) -> Result<Vec<(T, String)>, CadError> {
    let levels = closure(store, tree, order.len())?;
    let cells = cells(store, &levels, tree, store.budget.cells_left())?;
    let writer = Writer::new(store, order, &levels, &cells)?;
    let values = cells.leaves.iter().map(|leaf| leaf.value).compact_collect::<BTreeSet<_>>();
    Ok(values.into_iter().map(|own| (own, union(&writer.terms_of(own), &[], names))).collect())
}

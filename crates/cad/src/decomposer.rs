//! The questions that can be asked of a formula.

use mpoly::Limits;
use point::{Coordinate, Point};

use crate::budget::Budget;
use crate::node::Node;
use crate::satisfy::{satisfy, value_in};
use crate::store::Store;
use crate::{CadError, Formula, Set};

/// Decides formulas and describes their sets, within limits.
#[derive(Clone, Debug, Default)]
pub struct Decomposer {
    limits: Limits,
    work: Option<u64>,
}

impl Decomposer {
    /// With the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes its limits from `limits`: those on cells, resultants and coordinates.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Gives up after this much work: a cell counts 256, and a resultant its bytes. So it does at a
    /// factor of a high degree.
    #[doc(hidden)]
    #[must_use]
    pub fn with_work(self, work: u64) -> Self {
        Self { work: Some(work), ..self }
    }

    /// A point in the first `count` variables at which `formula` holds; `None` if there is none.
    ///
    /// # Errors
    /// [`CadError::UnknownVariable`], and limits that are passed.
    pub fn satisfy(
        &self,
        formula: &Formula,
        count: usize,
    ) -> Result<Option<Vec<Coordinate>>, CadError> {
        let (mut store, node) = self.prepared(formula, count)?;
        let witness = satisfy(&mut store, &node)?;
        Ok(witness.map(|witness| (0..count).map(|variable| value_in(&witness, variable)).collect()))
    }

    /// The set in the first `count` variables on which `formula` holds.
    ///
    /// # Errors
    /// [`CadError::UnknownVariable`], and limits that are passed.
    pub fn describe(&self, formula: &Formula, count: usize) -> Result<Set, CadError> {
        let (mut store, node) = self.prepared(formula, count)?;
        Set::new(&mut store, &node, count)
    }

    /// The same, where the variables `symbols` have the coordinates of `values`. In the set's
    /// [formula](Set::formula), those come first and the `count` others follow.
    #[doc(hidden)]
    pub fn describe_with_symbols(
        &self,
        formula: &Formula,
        count: usize,
        symbols: &[usize],
        values: &Point,
    ) -> Result<Set, CadError> {
        let all = symbols.iter().fold(formula.0.variable_count().max(count), |n, &v| n.max(v + 1));
        let mut places = Vec::from_iter(symbols.len()..symbols.len() + all);
        symbols.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        let mut store = Store::new(symbols.len() + all, Budget::new(self.limits, self.work));
        store.symbols = values.clone();
        let node = Node::of_formula(&mut store, &formula.0, &mut places);
        Set::new(&mut store, &node, count)
    }

    pub(crate) fn prepared(
        &self,
        formula: &Formula,
        count: usize,
    ) -> Result<(Store, Node), CadError> {
        let all = formula.0.variable_count().max(count);
        let mut store = Store::new(all, Budget::new(self.limits, self.work));
        let node = Node::of_formula(&mut store, &formula.0, &mut Vec::from_iter(0..all));
        match node.free_variables(&store).last() {
            Some(&index) if index >= count => Err(CadError::UnknownVariable { index, count }),
            _ => Ok((store, node)),
        }
    }
}

//! The number of solutions above a point, by coverings.
//!
//! A stretch with solutions above it is a single root, or else they are infinitely many. The
//! projection keeps the stretches covering their line, and so keeps such roots apart.

use std::collections::BTreeMap;

use context::CompactCollect;
use point::Point;

use super::cover::Cover;
use super::plan::{Plan, Planner};
use super::{Covering, Explained, Place, Tree};
use crate::CadError;
use crate::count::{Branch, Count};
use crate::node::Node;
use crate::order::best_order;
use crate::store::Store;

/// Counts the solutions of some branches together. The first levels are the parameters.
pub(crate) struct Counter {
    covering: Covering,
    parameters: usize,
    summands: Vec<Summand>,
}

struct Summand {
    plan: Plan,
    /// Those of the parameters and of its unknowns.
    levels: usize,
    weight: Count,
}

impl Counter {
    pub(crate) fn new(source: &Store, branches: &[Branch], parameters: &[usize]) -> Self {
        let mut covering = Covering::new(source, &Node::constant(true), &[], source.budget);
        let (target, levels) = (&mut covering.store, BTreeMap::new());
        let mut planner = Planner { source, target, levels, scopes: 0 };
        let summand = |Branch { node, unknowns, weight, .. }: &Branch| {
            let order = [parameters, &best_order(source, node, unknowns)].concat();
            planner.levels = order.iter().copied().zip(0..).compact_collect();
            Summand { plan: planner.plan(node), levels: order.len(), weight: *weight }
        };
        let summands = branches.iter().map(summand).collect();
        Self { covering, parameters: parameters.len(), summands }
    }

    /// The count at a `point` with a coordinate for each parameter.
    pub(crate) fn count_at(&mut self, point: &Point) -> Result<Count, CadError> {
        let place = self.covering.place_of(point);
        let sum = self.covering.sum(&self.summands, self.parameters, &place)?;
        Ok(sum.expect("each parameter has a value").0)
    }

    /// The count everywhere, and the store of its stops.
    pub(crate) fn tree(mut self) -> Result<(Tree<Count>, Store), CadError> {
        let sum =
            |own: &mut Covering, place: &Place| own.sum(&self.summands, self.parameters, place);
        let (tree, _) = self.covering.tree_above(&Place::default(), &sum)?;
        Ok((tree, self.covering.store))
    }
}

impl Covering {
    /// `None` while it depends on `parameters` that have no value.
    fn sum(
        &mut self,
        summands: &[Summand],
        parameters: usize,
        place: &Place,
    ) -> Result<Option<Explained<Count>>, CadError> {
        let (mut total, mut factors) = (Count::ZERO, Vec::new());
        for Summand { plan, levels, weight } in summands {
            if place.stamps.len() < parameters && self.evaluate(plan, place)?.is_none() {
                return Ok(None);
            }
            let (count, own) = self.count_above(plan, place, [parameters, *levels])?;
            total = total + count * *weight;
            if total == Count::Infinite {
                return Ok(Some((total, own)));
            }
            factors.extend(own);
        }
        factors.sort_unstable();
        factors.dedup();
        Ok(Some((total, factors)))
    }

    /// The unknowns have the levels from `first` up to `end`.
    fn count_above(
        &mut self,
        plan: &Plan,
        place: &Place,
        [first, end]: [usize; 2],
    ) -> Result<Explained<Count>, CadError> {
        if let Some(verdict) = self.evaluate(plan, place)? {
            let count = match verdict.truth {
                false => Count::ZERO,
                true if place.stamps.len().max(first) < end => Count::Infinite,
                true => Count::ONE,
            };
            return Ok((count, verdict.factors));
        }
        let mut cover = Cover::new(&place.point, false);
        while let Some((sample, point)) = cover.uncovered() {
            let above = self.extended(place, point)?;
            let (count, factors) = self.count_above(plan, &above, [first, end])?;
            let stretch = cover.around(&self.store, &sample, &factors, count)?;
            let is_root = cover.cells(&stretch)[0] % 2 == 1;
            if count == Count::Infinite || (count != Count::ZERO && !is_root) {
                return Ok((Count::Infinite, cover.projection(&mut self.store, &[stretch])?));
            }
            cover.push(stretch);
        }
        let chain = cover.chain();
        let total = chain.iter().fold(Count::ZERO, |total, stretch| total + stretch.content);
        Ok((total, cover.projection(&mut self.store, &chain)?))
    }
}

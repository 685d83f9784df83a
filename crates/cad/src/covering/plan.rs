//! A formula with a level for each variable, ready to be evaluated at points.

use std::collections::{BTreeMap, BTreeSet};

use context::CompactSort;
use mpoly::Sign;

use crate::node::{Binder, Node};
use crate::order::best_order;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// A part of a formula. A quantifier's variables take the levels right after its last free one, so
/// it is decided as soon as that has a value.
#[derive(Debug)]
pub(crate) enum Plan {
    Sign(Vec<Id>, Signs),
    /// The truth of one part that decides the whole, and the parts, quantifiers last.
    Joined(bool, Vec<Plan>),
    Bound(Box<Scope>),
}

#[derive(Debug)]
pub(crate) struct Scope {
    /// Its number among all scopes of the formula.
    pub(crate) serial: usize,
    pub(crate) first: usize,
    pub(crate) range: Range,
    pub(crate) body: Plan,
    pub(crate) truth: bool,
}

#[derive(Debug)]
pub(crate) enum Range {
    /// For each variable, whether the values that make the body true are an open set.
    Lines(Vec<bool>),
    Root(Vec<Id>, usize),
}

/// Moves formulas from a store in the caller's variables to one in levels.
pub(crate) struct Planner<'a> {
    pub(crate) source: &'a Store,
    pub(crate) target: &'a mut Store,
    pub(crate) levels: BTreeMap<usize, usize>,
    pub(crate) scopes: usize,
}

impl Planner<'_> {
    fn factors(&mut self, factors: &[Id]) -> (Sign, Vec<Id>) {
        let (mut sign, mut moved) = (Sign::Plus, Vec::new());
        for &id in factors {
            let (own, id) = self.target.adopted(&self.source.get(id).rename(|v| self.levels[&v]));
            sign = sign * own;
            moved.push(id);
        }
        moved.compact_sort_by_key(|&id| self.target.level(id));
        (sign, moved)
    }

    pub(crate) fn plan(&mut self, node: &Node) -> Plan {
        match node {
            Node::Sign(factors, signs) => {
                let (sign, factors) = self.factors(factors);
                Plan::Sign(factors, *signs * sign.into())
            }
            Node::All(parts) | Node::Any(parts) => {
                let (plain, bound): (Vec<&Node>, Vec<&Node>) =
                    parts.iter().partition(|p| p.is_plain());
                let parts = plain.into_iter().chain(bound).map(|part| self.plan(part)).collect();
                Plan::Joined(matches!(node, Node::Any(_)), parts)
            }
            Node::Bound { binder, body, truth } => {
                let free = node.free_variables(self.source);
                let lowest = self.source.symbols.dimension();
                let first = free.iter().map(|v| self.levels[v] + 1).fold(lowest, usize::max);
                let order = best_order(self.source, body, binder.variables());
                self.levels.extend(order.iter().copied().zip(first..));
                let range = match binder {
                    Binder::Exists(_) => Range::Lines(open_variables(self.source, body, &order)),
                    Binder::Root { factors, index, .. } => {
                        Range::Root(self.factors(factors).1, *index)
                    }
                };
                let body = self.plan(body);
                self.scopes += 1;
                Plan::Bound(Scope { serial: self.scopes, first, range, body, truth: *truth }.into())
            }
        }
    }
}

/// For each of the `variables`, whether it occurs in strict comparisons alone.
pub(crate) fn open_variables(store: &Store, node: &Node, variables: &[usize]) -> Vec<bool> {
    fn closed(store: &Store, node: &Node) -> BTreeSet<usize> {
        match node {
            Node::Sign(_, signs) if signs.is_open() => BTreeSet::new(),
            Node::All(parts) | Node::Any(parts) => {
                parts.iter().flat_map(|p| closed(store, p)).collect()
            }
            Node::Bound { binder: Binder::Exists(_), body, truth: true } => closed(store, body),
            _ => node.free_variables(store),
        }
    }
    let closed = closed(store, node);
    variables.iter().map(|variable| !closed.contains(variable)).collect()
}

//! Equations that are linear in a variable, and so give its value.

use std::collections::BTreeSet;

use context::CompactSort;
use mpoly::MPoly;

use super::facts::Facts;
use super::{pinned_variables, simplified};
use crate::node::Node;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// A substitution makes a power dense, so a variable of a higher degree stays.
const MAX_DEGREE: usize = 128;

/// `below * variable = above`.
#[derive(Clone, Debug)]
pub(crate) struct Solved {
    pub(crate) equation: Id,
    pub(crate) variable: usize,
    pub(crate) above: MPoly,
    pub(crate) below: MPoly,
}

impl Solved {
    /// The simplest equation that `node` must meet and that is linear in one of the `variables`.
    /// One whose coefficient cannot vanish comes first, and of equals the later variable.
    pub(crate) fn find(
        store: &mut Store,
        node: &Node,
        variables: &BTreeSet<usize>,
        facts: &Facts,
    ) -> Option<Self> {
        let equations = Vec::from_iter(node.conjuncts().iter().filter_map(Node::to_equation));
        let (pinned, factors) = (pinned_variables(store, node), node.factors());
        let degree = |store: &Store, variable: usize| {
            factors.iter().map(|&id| store.get(id).highest_power(variable)).max().unwrap_or(0)
        };
        // A quotient in the place of an algebraic number would raise every degree.
        let suits = |store: &Store, equation: Id, variable: usize| {
            variables.contains(&variable)
                && store.get(equation).highest_power(variable) == 1
                && pinned.get(&variable).is_none_or(|&own| own == equation)
                && degree(store, variable) <= MAX_DEGREE
        };
        let mut linear = equations.clone();
        linear.retain(|&id| store.get(id).total_degree() == Some(1));
        linear.compact_sort_by_key(|&id| store.get(id).terms().len());
        for equation in linear {
            let own =
                store.variables(equation).iter().rev().filter(|&&v| suits(store, equation, v));
            // Where all is linear, the degrees tell nothing.
            let is_flat = factors.iter().all(|&id| store.get(id).total_degree() == Some(1));
            let own = own.take(if is_flat { 1 } else { usize::MAX });
            if let Some(&variable) = own.min_by_key(|&&variable| degree(store, variable)) {
                return Some(Self::new(store, equation, variable));
            }
        }
        let (mut facts, mut candidates) = (facts.clone(), Vec::new());
        node.conjuncts().iter().for_each(|part| facts.learn(store, part, true));
        for equation in equations {
            let own =
                store.variables(equation).iter().rev().filter(|&&v| suits(store, equation, v));
            for variable in Vec::from_iter(own.copied()) {
                let (solved, f) =
                    (Self::new(store, equation, variable), store.get(equation).clone());
                let vanishes = Node::of_polynomial(store, &solved.below, Signs::ZERO);
                let can_vanish = simplified(store, &vanishes, &facts).to_constant() != Some(false);
                let size = (f.total_degree(), degree(store, variable), f.terms().len());
                candidates.push(((can_vanish, !solved.below.is_constant(), size), solved));
            }
        }
        candidates.into_iter().min_by_key(|(cost, _)| *cost).map(|(_, solved)| solved)
    }

    fn new(store: &Store, equation: Id, variable: usize) -> Self {
        let [rest, below] = [0, 1].map(|power| store.get(equation).coefficient_in(variable, power));
        Self { equation, variable, above: -rest, below }
    }

    /// `node` where the coefficient is not zero, without the variable.
    pub(crate) fn regular(&self, store: &mut Store, node: &Node) -> Node {
        let (sign, below) = store.factored(&self.below);
        let mut change = |store: &mut Store, id: Id| {
            let degree = store.get(id).highest_power(self.variable);
            if degree == 0 {
                return None;
            }
            let (own, mut powers) = store.factored(&store.get(id).substitute_quotient(
                self.variable,
                &self.above,
                &self.below,
            ));
            if degree.is_multiple_of(2) {
                return Some((own, powers));
            }
            powers.extend(&below);
            Some((own * sign, powers))
        };
        Node::all([
            node.replaced(store, &mut change),
            Node::of_powers(sign, &below, Signs::NOT_ZERO),
        ])
    }

    /// `node` where the coefficient is zero. Two equations without the variable take its equation's place.
    pub(crate) fn degenerate(&self, store: &mut Store, node: &Node) -> Node {
        let zeros = [&self.below, &self.above].map(|f| Node::of_polynomial(store, f, Signs::ZERO));
        Node::all(zeros.into_iter().chain([node.without_equations(&[self.equation])]))
    }
}

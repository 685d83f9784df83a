//! The order of the variables, which can decide between milliseconds and hours.

use std::cmp::Reverse;

use context::CompactSort;

use crate::node::Node;
use crate::store::Store;

/// How much of some factors a variable takes up.
#[derive(Clone, Copy, Default)]
struct Weight {
    /// Its highest power, the highest total degree of its terms, and their number.
    brown: [usize; 3],
    /// The sum of its degrees in the factors of several variables.
    degrees: usize,
    equations: usize,
}

fn weight(store: &Store, node: &Node, variable: usize) -> Weight {
    let mut weight = Weight::default();
    for id in node.factors().into_iter().filter(|&id| store.variables(id).len() > 1) {
        weight.degrees += store.get(id).highest_power(variable);
        for (monomial, _) in store.get(id).terms().filter(|(m, _)| m.exponent(variable) > 0) {
            let [power, total, count] = weight.brown;
            let own = monomial.exponent(variable) as usize;
            weight.brown = [power.max(own), total.max(monomial.total_degree()), count + 1];
        }
    }
    let equations = node.conjuncts().iter().filter_map(Node::to_equation);
    weight.equations = equations.filter(|&id| store.variables(id) == [variable]).count();
    weight
}

/// The `variables` from the first level up. The lightest is projected first, and one
/// that an equation fixes by itself comes first.
pub(crate) fn best_order(store: &Store, node: &Node, variables: &[usize]) -> Vec<usize> {
    orders(store, node, variables).swap_remove(0)
}

/// Distinct orders that are worth a try, the likeliest first.
pub(crate) fn orders(store: &Store, node: &Node, variables: &[usize]) -> Vec<Vec<usize>> {
    let weights = Vec::from_iter(variables.iter().map(|&v| (v, weight(store, node, v))));
    let sorted = |key: fn(&Weight) -> [usize; 3]| {
        let mut weights = weights.clone();
        weights.compact_sort_by_key(|(_, weight)| Reverse((weight.equations, key(weight))));
        Vec::from_iter(weights.into_iter().map(|(variable, _)| variable))
    };
    let by_degrees = sorted(|weight| [weight.degrees, weight.brown[0], weight.brown[2]]);
    let brown = sorted(|weight| weight.brown);
    let mut all = vec![brown.clone(), by_degrees];
    // Each other variable in turn is projected first.
    for place in (0..brown.len().saturating_sub(1)).rev() {
        let mut order = brown.clone();
        order[place..].rotate_left(1);
        all.push(order);
    }
    let mut distinct = Vec::new();
    for order in all {
        if !distinct.contains(&order) {
            distinct.push(order);
        }
    }
    distinct
}

//! A formula as a union of basic sets: those on which some conditions all hold.

use mpoly::{Condition, MPoly};

use crate::linear::may_hold;
use crate::node::Node;
use crate::shrink::{Facts, hoisted, simplified};
use crate::signs::Signs;
use crate::store::Store;
use crate::{CadError, Decomposer, Formula};

/// The most cases that are looked at, the empty ones included.
const MAX_CASES: usize = 1 << 15;

/// Lists of conditions, none with `!=`. The variables of `exists` become free ones, from `count` on,
/// and the formula holds just where some list does for some values of those.
///
/// `None` if it has a `forall` or a numbered root, or too many cases.
pub fn basic_sets(
    formula: &Formula,
    count: usize,
) -> Result<Option<Vec<Vec<Condition>>>, CadError> {
    let (mut store, node) = Decomposer::new().prepared(formula, count)?;
    Ok(sets_of(&mut store, node))
}

fn sets_of(store: &mut Store, node: Node) -> Option<Vec<Vec<Condition>>> {
    let (mut open, mut sets) = (vec![node], Vec::new());
    for visited in 0..MAX_CASES {
        let Some(node) = open.pop() else { return Some(sets) };
        let node = hoisted(&node, &mut node.free_variables(store));
        let node = simplified(store, &node, &Facts::default());
        let node = hoisted(&node, &mut node.free_variables(store));
        let parts = node.conjuncts();
        let conditions = Vec::from_iter(parts.iter().filter_map(|part| condition(store, part)));
        if visited > 0 && !may_hold(&conditions) {
            continue;
        }
        let splits = parts.iter().filter_map(|part| Some((part, cases(part)?)));
        match splits.min_by_key(|(_, cases)| cases.len()) {
            Some((split, cases)) => {
                let others = || parts.iter().filter(|&other| other != split).cloned();
                open.extend(cases.into_iter().rev().map(|case| Node::all(others().chain([case]))));
            }
            None if conditions.len() == parts.len() => sets.push(conditions),
            None => return None,
        }
    }
    None
}

fn condition(store: &Store, node: &Node) -> Option<Condition> {
    let Node::Sign(factors, signs) = node else { return None };
    let product = factors.iter().fold(MPoly::constant(1), |f, &id| f * &**store.get(id));
    Some(Condition::new(product, signs.to_relation().expect("a comparison is not constant")))
}

fn cases(node: &Node) -> Option<Vec<Node>> {
    match node {
        Node::Any(parts) => Some(parts.clone()),
        Node::Sign(factors, Signs::NOT_ZERO) => Some(
            [Signs::POSITIVE, Signs::NEGATIVE].map(|side| Node::Sign(factors.clone(), side)).into(),
        ),
        _ => None,
    }
}

//! Any number of parameters, and branches with one unknown at most.
//!
//! The count is worked out on a region, which splits whenever it does not know a sign that matters.
//! No decomposition is needed, so the parameters may be many.

use std::collections::BTreeSet;

use context::CompactCollect;
use fixedbitset::FixedBitSet;

use super::oracle::{Halt, Oracle, Region, possible};
use super::{Branch, Classes, Count};
use crate::describe::terms::{Candidate, Literal, RELATIONS, terms};
use crate::node::Node;
use crate::satisfy::is_plainly_empty;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// With more splits than these, a decomposition does better.
const MAX_FORKS: usize = 1 << 12;
/// What a comparison takes to read, beside its terms.
const COMPARISON_COST: usize = 8;

/// `None` for branches of another kind, or if the regions or their polynomials grow too large.
pub(super) fn classes(store: &mut Store, branches: &[Branch], given: &Node) -> Option<Classes> {
    if branches.iter().any(|branch| branch.unknowns.len() > 1 || !branch.node.is_plain()) {
        return None;
    }
    let leaves = leaves(store, branches, given)?;
    let products =
        leaves.iter().flat_map(|(region, _)| region.keys()).compact_collect::<BTreeSet<_>>();
    let products = Vec::from_iter(products);
    let mut candidates = Vec::new();
    for (measure, factors) in products.iter().enumerate() {
        let known = Vec::from_iter(leaves.iter().map(|(region, _)| possible(region, factors)));
        let within = |signs: Signs| {
            let mut set = FixedBitSet::with_capacity(leaves.len());
            set.extend((0..leaves.len()).filter(|&leaf| known[leaf].is_within(signs)));
            set
        };
        let length: usize = factors.iter().map(|&id| store.get(id).terms().len()).sum();
        let cost = (COMPARISON_COST + length) as u128;
        candidates.extend(RELATIONS.map(|signs| {
            let literal = Literal { measure, signs };
            Candidate { literal, holding: within(signs), failing: within(!signs), cost }
        }));
    }
    let class = |count: Count| {
        let zeros = |region: &Region| region.values().filter(|&&own| own == Signs::ZERO).count();
        let leaves =
            Vec::from_iter(leaves.iter().map(|(region, own)| (*own == count, zeros(region))));
        let literal = |own: Literal| compared(products[own.measure], own.signs);
        let terms = terms(&candidates, &leaves).into_iter();
        (count, Node::any(terms.map(|term| Node::all(term.into_iter().map(literal)))))
    };
    Some(
        leaves
            .iter()
            .map(|(_, count)| *count)
            .compact_collect::<BTreeSet<_>>()
            .into_iter()
            .map(class)
            .collect(),
    )
}

fn compared(factors: &[Id], signs: Signs) -> Node {
    let powers = Vec::from_iter(factors.iter().map(|&id| (id, 1)));
    Node::of_powers(mpoly::Sign::Plus, &powers, signs)
}

/// Disjoint regions that cover all points, each with its count. Some may be empty.
fn leaves(store: &mut Store, branches: &[Branch], given: &Node) -> Option<Vec<(Region, Count)>> {
    let (mut oracle, mut leaves, mut forks) = (Oracle::new(store), Vec::new(), 0);
    let mut open = vec![Region::new()];
    while let Some(region) = open.pop() {
        context::checkpoint();
        oracle.region = region;
        let total = branches.iter().try_fold(Count::ZERO, |total, branch| match total {
            Count::Infinite => Ok(total),
            Count::Finite(_) => Ok(total + oracle.count(branch)?),
        });
        let region = std::mem::take(&mut oracle.region);
        match total {
            Ok(count) => leaves.push((region, count)),
            Err(Halt::Empty) => {}
            Err(Halt::Fork(factors, signs)) if forks < MAX_FORKS => {
                forks += 1;
                for side in [signs, !signs] {
                    let mut part = region.clone();
                    part.insert(factors.clone(), side & possible(&region, &factors));
                    let known = part.iter().map(|(factors, signs)| compared(factors, *signs));
                    if !is_plainly_empty(oracle.store, &Node::all(known.chain([given.clone()]))) {
                        open.push(part);
                    }
                }
            }
            Err(Halt::Fork(..) | Halt::TooLarge) => return None,
        }
    }
    Some(leaves)
}

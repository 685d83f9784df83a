//! Two equations in one variable, as disjoint cases with lower degrees in it.

use mpoly::MPoly;

use crate::node::Node;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// `f` without its highest power of `variable`.
pub(crate) fn reductum(f: &MPoly, variable: usize) -> MPoly {
    let degree = f.highest_power(variable);
    let lower = f.terms().filter(|(monomial, _)| (monomial.exponent(variable) as usize) < degree);
    MPoly::from_terms(lower.map(|(monomial, value)| (monomial.clone(), value.clone())))
}

/// The remainder of `f` by `g`, which holds `variable`, times an even power of its leading coefficient.
pub(crate) fn pseudo_remainder(f: &MPoly, g: &MPoly, variable: usize) -> MPoly {
    let (degree, lead) = (g.highest_power(variable), g.leading_coefficient_in(variable));
    let (mut rest, mut is_odd) = (f.clone(), false);
    while let Some(excess) = rest.highest_power(variable).checked_sub(degree) {
        context::checkpoint();
        let shift = MPoly::variable(variable).pow(excess as u32);
        rest = &rest * &lead - rest.leading_coefficient_in(variable) * shift * g;
        is_odd = !is_odd;
    }
    if is_odd { rest * lead } else { rest }
}

/// `node` where the leading coefficient of its equation `g` vanishes, and a condition that it does not.
fn by_lead(store: &mut Store, node: &Node, g: Id, variable: usize) -> (Node, Node) {
    let (lead, lower) =
        (store.get(g).leading_coefficient_in(variable), reductum(store.get(g), variable));
    let [vanishes, rest] = [lead, lower].map(|f| Node::of_polynomial(store, &f, Signs::ZERO));
    (Node::all([node.without_equations(&[g]), vanishes.clone(), rest]), vanishes.negated())
}

/// One step of Euclid's on two equations of `node`. The first case is the general one.
pub(crate) fn by_remainder(
    store: &mut Store,
    node: &Node,
    [g, f]: [Id; 2],
    variable: usize,
) -> Vec<Node> {
    let (degenerate, keeps_degree) = by_lead(store, node, g, variable);
    let remainder = pseudo_remainder(store.get(f), store.get(g), variable);
    let remainder = Node::of_polynomial(store, &remainder, Signs::ZERO);
    vec![Node::all([node.without_equations(&[f]), keeps_degree, remainder]), degenerate]
}

/// A case for each degree of the gcd of two equations of `node`, the lowest first. While `g` keeps
/// its degree, that is the first subresultant that keeps its own, or else `g`.
pub(crate) fn by_subresultants(
    store: &mut Store,
    node: &Node,
    [g, f]: [Id; 2],
    variable: usize,
) -> Vec<Node> {
    let (degenerate, keeps_degree) = by_lead(store, node, g, variable);
    let (mut shared, mut cases) = (vec![node.without_equations(&[f, g]), keeps_degree], Vec::new());
    for gcd in prs::regular_subresultants_in(store.get(f), store.get(g), variable) {
        let drops = Node::of_polynomial(store, &gcd.leading_coefficient_in(variable), Signs::ZERO);
        if gcd.highest_power(variable) > 0 {
            let own = [drops.clone().negated(), Node::of_polynomial(store, &gcd, Signs::ZERO)];
            cases.push(Node::all(shared.iter().cloned().chain(own)));
        }
        shared.push(drops);
    }
    shared.push(Node::Sign(vec![g], Signs::ZERO));
    cases.extend([Node::all(shared), degenerate]);
    cases
}

//! Equivalent formulas that are cheaper to decompose.

mod facts;
mod linear;
mod pairs;
mod scale;

use std::collections::{BTreeMap, BTreeSet};

use context::{CompactCollect, CompactSort};
pub(crate) use facts::Facts;
pub(crate) use linear::Solved;
use mpoly::{MPoly, Sign};
pub(crate) use pairs::{by_remainder, by_subresultants, pseudo_remainder, reductum};
pub(crate) use scale::{even_variable, scalable_variable};

use crate::node::{Binder, Node};
use crate::signs::Signs;
use crate::store::{Id, Store};

/// A formula that is the same wherever the `facts` hold.
pub(crate) fn simplified(store: &mut Store, node: &Node, facts: &Facts) -> Node {
    context::checkpoint();
    match node {
        Node::Sign(factors, signs) => comparison(store, factors, *signs, facts),
        Node::All(parts) | Node::Any(parts) => {
            let is_all = matches!(node, Node::All(_));
            let once = joined(store, is_all, merged(is_all, parts), facts, false);
            // A second round, with the bounds in the other order, drops those that later ones imply.
            match once {
                Node::All(parts) if is_all => {
                    joined(store, true, merged(true, &parts), facts, true)
                }
                other => other,
            }
        }
        Node::Bound { binder: Binder::Exists(variables), body, truth } => {
            let body = simplified(store, body, facts);
            quantified(store, variables, body, facts).if_not(*truth)
        }
        Node::Bound { binder, body, truth } => match simplified(store, body, facts) {
            body if body.to_constant() == Some(false) => Node::constant(!truth),
            body => Node::Bound { binder: binder.clone(), body: body.into(), truth: *truth },
        },
    }
}

/// Without the factors whose signs are known.
fn comparison(store: &Store, factors: &[Id], mut signs: Signs, facts: &Facts) -> Node {
    let (mut powers, mut product) = (Vec::new(), Signs::POSITIVE);
    for &id in factors {
        let possible = facts.possible(store, id);
        match possible {
            // The facts contradict one another, so anything will do.
            Signs::NONE => return Node::constant(false),
            Signs::ZERO => return Node::constant(signs.contains(Sign::NoSign)),
            Signs::POSITIVE | Signs::NEGATIVE => signs = signs * possible,
            Signs::NOT_NEGATIVE | Signs::NOT_POSITIVE => {
                signs = signs * (possible & Signs::NOT_ZERO);
                product = product * Signs::NOT_NEGATIVE;
                powers.push((id, 2));
            }
            _ => {
                product = product * possible;
                powers.push((id, 1));
            }
        }
    }
    if product.is_within(signs) || product & signs == Signs::NONE {
        return Node::constant(product.is_within(signs));
    }
    // Where zero cannot occur, a strict comparison is the cheaper one.
    Node::of_powers(
        Sign::Plus,
        &powers,
        if product.is_open() { signs & Signs::NOT_ZERO } else { signs },
    )
}

/// The sorted `parts`, with one comparison for each product of factors.
fn merged(is_all: bool, parts: &[Node]) -> Vec<Node> {
    let mut merged: Vec<Node> = Vec::new();
    for part in parts {
        match (merged.last_mut(), part) {
            (Some(Node::Sign(known, old)), Node::Sign(factors, signs)) if known == factors => {
                *old = if is_all { *old & *signs } else { *old | *signs };
            }
            _ => merged.push(part.clone()),
        }
    }
    merged
}

/// Each part is asked only where those before it have not decided. The simple ones come first.
fn joined(
    store: &mut Store,
    is_all: bool,
    mut parts: Vec<Node>,
    facts: &Facts,
    is_reversed: bool,
) -> Node {
    if is_reversed {
        parts.reverse();
    }
    parts.compact_sort_by_key(|part| match part {
        Node::Sign(factors, _) if factors.len() == 1 => (
            false,
            store.get(factors[0]).total_degree().unwrap_or(0),
            store.variables(factors[0]).len(),
        ),
        _ => (true, 0, 0),
    });
    let (mut facts, mut kept) = (facts.clone(), Vec::new());
    for part in parts {
        let simple = match part {
            // The first round has done these, and a second would double the work at each depth.
            Node::Any(_) | Node::Bound { .. } if is_reversed => part,
            _ => simplified(store, &part, &facts),
        };
        if simple.to_constant() == Some(!is_all) {
            return simple;
        }
        match &simple {
            Node::All(inner) if is_all => {
                inner.iter().for_each(|own| facts.learn(store, own, true))
            }
            _ => facts.learn(store, &simple, is_all),
        }
        kept.push(simple);
    }
    Node::joined(is_all, kept)
}

/// The simplified `body` holds for some values of the `variables`. Each quantifier goes as far in as
/// it can, or gives way to a linear equation.
fn quantified(store: &mut Store, variables: &[usize], body: Node, facts: &Facts) -> Node {
    if let Node::Any(parts) = body {
        return Node::any(Vec::from_iter(
            parts.into_iter().map(|p| quantified(store, variables, p, facts)),
        ));
    }
    let (mut variables, body) = (BTreeSet::from_iter(variables.iter().copied()), body);
    let body = hoisted(&body, &mut variables);
    let mut parts = Vec::new();
    for (own, group) in independent(store, &body, &variables) {
        let rest = Vec::from_iter(own.iter().copied());
        parts.push(match (Solved::find(store, &group, &own, facts), &group) {
            (Some(solved), _) => {
                let cases = [solved.regular(store, &group), solved.degenerate(store, &group)];
                simplified(store, &Node::exists(rest, Node::any(cases)), facts)
            }
            (None, Node::Any(_)) if !rest.is_empty() => quantified(store, &rest, group, facts),
            (None, _) => Node::exists(rest, group),
        });
    }
    Node::all(parts)
}

/// The variables that must meet an equation of their own, each with that equation.
pub(crate) fn pinned_variables(store: &Store, node: &Node) -> BTreeMap<usize, Id> {
    let equations = node.conjuncts().iter().filter_map(Node::to_equation);
    equations
        .filter(|&id| store.variables(id).len() == 1)
        .map(|id| (store.level(id), id))
        .compact_collect()
}

/// `node` with the other factors reduced by the equation of a pinned variable; `None` if they are.
pub(crate) fn reduced(store: &mut Store, node: &Node) -> Option<Node> {
    let is_above = |store: &Store, id: Id, (variable, equation): (usize, Id)| {
        let degree = |id: Id| store.get(id).highest_power(variable);
        store.variables(id).len() > 1 && degree(id) >= degree(equation)
    };
    let mut pinned = pinned_variables(store, node).into_iter();
    let (variable, equation) =
        pinned.find(|&own| node.factors().iter().any(|&id| is_above(store, id, own)))?;
    let modulus = store.get(equation).clone();
    let (degree, lead) =
        (modulus.highest_power(variable), modulus.leading_coefficient_in(variable));
    let mut change = |store: &mut Store, id: Id| {
        let mut f =
            is_above(store, id, (variable, equation)).then(|| MPoly::clone(store.get(id)))?;
        // The leading coefficient is a positive number, and each step lowers the degree.
        while let Some(excess) = f.highest_power(variable).checked_sub(degree) {
            context::checkpoint();
            let top =
                f.leading_coefficient_in(variable) * MPoly::variable(variable).pow(excess as u32);
            f = f * &lead - top * &*modulus;
        }
        Some(store.factored(&f))
    };
    Some(node.replaced(store, &mut change))
}

/// `node` without the quantifiers `exists` among the parts that must all hold. Their variables join
/// the `variables`, unless they are there already, as in two copies of one formula.
pub(crate) fn hoisted(node: &Node, variables: &mut BTreeSet<usize>) -> Node {
    let mut parts = Vec::new();
    for part in node.conjuncts() {
        parts.push(match part {
            Node::Bound { binder: Binder::Exists(own), body, truth: true }
                if own.iter().all(|variable| !variables.contains(variable)) =>
            {
                variables.extend(own);
                hoisted(body, variables)
            }
            other => other.clone(),
        });
    }
    Node::all(parts)
}

/// The parts that must all hold, in groups that share none of the `variables`, each with its own.
pub(crate) fn independent(
    store: &Store,
    node: &Node,
    variables: &BTreeSet<usize>,
) -> Vec<(BTreeSet<usize>, Node)> {
    let mut groups: Vec<(BTreeSet<usize>, Vec<Node>)> = Vec::new();
    for part in node.conjuncts() {
        let (mut own, mut parts) = (&part.free_variables(store) & variables, vec![part.clone()]);
        let touched = Vec::from_iter(groups.extract_if(.., |(other, _)| !other.is_disjoint(&own)));
        for (other, more) in touched {
            own.extend(other);
            parts.extend(more);
        }
        groups.push((own, parts));
    }
    groups.into_iter().map(|(own, parts)| (own, Node::all(parts))).collect()
}

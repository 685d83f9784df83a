//! Disjoint parts of a family, with fewer unknowns or lower degrees.

use std::collections::BTreeSet;

use context::CompactSort;

use super::Count;
use crate::CadError;
use crate::node::Node;
use crate::satisfy::is_plainly_empty;
use crate::shrink::{Facts, Solved, by_remainder, reductum, simplified};
use crate::signs::Signs;
use crate::store::Store;

/// A remainder may raise the degrees in the other unknowns, so a branch takes no more than these.
const MAX_REMAINDERS: usize = 6;

/// Each solution of the `node` in the `unknowns` stands for `weight` solutions of the family.
#[derive(Clone, Debug)]
pub(crate) struct Branch {
    pub(crate) node: Node,
    /// All of them occur.
    pub(crate) unknowns: Vec<usize>,
    pub(crate) weight: Count,
    remainders: usize,
}

/// The parts of a branch; `None` if the rule does not apply.
type Parts = Option<Vec<Branch>>;

impl Branch {
    pub(super) fn new(store: &mut Store, node: &Node, unknowns: &[usize], weight: Count) -> Self {
        let node = simplified(store, node, &Facts::default());
        let free = node.free_variables(store);
        let held = Vec::from_iter(unknowns.iter().copied().filter(|v| free.contains(v)));
        let weight = if held.len() < unknowns.len() { Count::Infinite } else { weight };
        Self { node, unknowns: held, weight, remainders: 0 }
    }

    /// The same count, with the symbols as unknowns that are `given` one value each.
    pub(super) fn with_symbols(&self, store: &mut Store, given: &Node) -> Self {
        let free = Vec::from_iter(self.node.free_variables(store));
        let own = Node::all(given.conjuncts().iter().filter(|p| p.mentions(store, &free)).cloned());
        let unknowns =
            Vec::from_iter(self.unknowns.iter().copied().chain(own.free_variables(store)));
        Self::new(store, &Node::all([self.node.clone(), own]), &unknowns, self.weight)
    }

    fn part(&self, store: &mut Store, node: &Node) -> Self {
        Self { remainders: self.remainders, ..Self::new(store, node, &self.unknowns, self.weight) }
    }

    /// A part in which `variable` has so many `values` for each solution in the others.
    fn part_without(&self, store: &mut Store, node: &Node, variable: usize, values: usize) -> Self {
        let others = Vec::from_iter(self.unknowns.iter().copied().filter(|&v| v != variable));
        let weight = self.weight * Count::Finite(values);
        Self { remainders: self.remainders, ..Self::new(store, node, &others, weight) }
    }

    /// Whether what it asks of the parameters alone is plainly impossible.
    pub(super) fn is_empty(&self, store: &mut Store) -> bool {
        let own = self.node.conjuncts().iter().filter(|part| !part.mentions(store, &self.unknowns));
        let own = Node::all(own.cloned());
        is_plainly_empty(store, &own)
    }

    /// The parts to which `rule` does not apply.
    pub(super) fn leaves(
        self,
        store: &mut Store,
        rule: fn(&Self, &mut Store) -> Parts,
    ) -> Result<Vec<Self>, CadError> {
        let (mut leaves, mut open) = (Vec::new(), vec![self]);
        while let Some(branch) = open.pop() {
            store.budget.charge_cells(1)?;
            if branch.is_empty(store) {
                continue;
            }
            match rule(&branch, store) {
                Some(parts) => open.extend(parts.into_iter().rev()),
                None => leaves.push(branch),
            }
        }
        Ok(leaves)
    }

    pub(super) fn by_cases_or_equation(&self, store: &mut Store) -> Parts {
        self.by_equation(store, |solved| solved.below.is_constant())
            .or_else(|| self.by_cases(store))
            .or_else(|| self.by_equation(store, |_| true))
    }

    pub(super) fn by_any_rule(&self, store: &mut Store) -> Parts {
        self.by_cases_or_equation(store).or_else(|| self.by_quadratic(store))
    }

    /// The cases of an `or` with equations, while equations are lacking. Each excludes those before
    /// it, and has fewer nested connectives than the whole.
    pub(super) fn by_cases(&self, store: &mut Store) -> Parts {
        if self.node.equations_in(store, &self.unknowns).len() >= self.unknowns.len() {
            return None;
        }
        let conjuncts = self.node.conjuncts();
        let (place, cases) = conjuncts.iter().enumerate().find_map(|(place, part)| match part {
            Node::Any(cases) if has_equation(store, part, &self.unknowns) => Some((place, cases)),
            _ => None,
        })?;
        let mut cases = cases.clone();
        cases.compact_sort_by_key(|case| case.mentions(store, &self.unknowns));
        let (mut shared, mut parts) = (conjuncts.to_vec(), Vec::new());
        shared.remove(place);
        for case in cases {
            parts.push(self.part(store, &Node::all(shared.iter().cloned().chain([case.clone()]))));
            shared.push(case.negated());
        }
        Some(parts)
    }

    /// An equation gives an unknown, if the simplest one that is linear in one `suits`. Where its
    /// coefficient vanishes, two of a lower degree take its place.
    pub(super) fn by_equation(&self, store: &mut Store, suits: impl Fn(&Solved) -> bool) -> Parts {
        let unknowns = BTreeSet::from_iter(self.unknowns.iter().copied());
        let solved = Solved::find(store, &self.node, &unknowns, &Facts::default()).filter(suits)?;
        let regular = solved.regular(store, &self.node);
        let mut parts = vec![self.part_without(store, &regular, solved.variable, 1)];
        if !solved.below.is_constant() {
            let degenerate = solved.degenerate(store, &self.node);
            parts.push(self.part(store, &degenerate));
        }
        Some(parts)
    }

    /// Of several unknowns, one has a quadratic equation: that divides another equation, or is all
    /// that holds the unknown.
    pub(super) fn by_quadratic(&self, store: &mut Store) -> Parts {
        if self.unknowns.len() < 2 {
            return None;
        }
        for &variable in self.unknowns.iter().rev() {
            let equations = self.node.equations_in(store, &[variable]);
            match equations[..] {
                [g, ..] if store.get(g).highest_power(variable) != 2 => {}
                [g, f, ..] if self.remainders < MAX_REMAINDERS => {
                    let cases = by_remainder(store, &self.node, [g, f], variable);
                    let next = Self { remainders: self.remainders + 1, ..self.clone() };
                    return Some(cases.iter().map(|case| next.part(store, case)).collect());
                }
                [g] if !self.node.without_equations(&[g]).mentions(store, &[variable]) => {
                    let (f, rest) = (store.get(g).clone(), self.node.without_equations(&[g]));
                    let (lead, discriminant) =
                        (f.leading_coefficient_in(variable), prs::discriminant_in(&f, variable));
                    let [vanishes, linear] = [lead, reductum(&f, variable)]
                        .map(|own| Node::of_polynomial(store, &own, Signs::ZERO));
                    let mut parts = Vec::new();
                    for (signs, values) in [(Signs::POSITIVE, 2), (Signs::ZERO, 1)] {
                        let own = Node::of_polynomial(store, &discriminant, signs);
                        let node = Node::all([rest.clone(), vanishes.clone().negated(), own]);
                        parts.push(self.part_without(store, &node, variable, values));
                    }
                    parts.push(self.part(store, &Node::all([rest, vanishes, linear])));
                    return Some(parts);
                }
                _ => {}
            }
        }
        None
    }
}

fn has_equation(store: &Store, node: &Node, unknowns: &[usize]) -> bool {
    match node {
        Node::All(parts) | Node::Any(parts) => {
            parts.iter().any(|part| has_equation(store, part, unknowns))
        }
        _ => node.to_equation().is_some_and(|id| store.degree_in(id, unknowns) > 0),
    }
}

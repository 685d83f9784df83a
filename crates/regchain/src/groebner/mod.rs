//! The reduced Gröbner basis over the rationals, by Buchberger's algorithm on integers.
//!
//! No step is modular, so the basis proves the dimension and the number of solutions.

mod monomial;
mod reduce;

use context::{CompactSort, checkpoint};
pub(crate) use monomial::Graded;
use mpoly::MPoly;
pub(crate) use reduce::{Budget, Element, Spent};
use reduce::{Terms, normal_form};

struct Pair {
    lcm: Graded,
    members: [usize; 2],
}

#[derive(Default)]
struct Buchberger {
    elements: Vec<Element>,
    /// The elements whose heads no other divides, with the shortest leading coefficients first.
    active: Vec<usize>,
    pairs: Vec<Pair>,
}

/// The reduced basis of the ideal of `equations`, in `count` variables.
pub(crate) fn reduced_basis(equations: &[MPoly], count: usize) -> Vec<Element> {
    basis_within(equations, count, u64::MAX).expect("the budget lasts for centuries")
}

/// The [`reduced_basis`], unless that takes more `work` as a [`Budget`] counts it.
pub(crate) fn basis_within(equations: &[MPoly], count: usize, work: u64) -> Option<Vec<Element>> {
    let graded = |f: &MPoly| {
        let key = |m: &mpoly::Monomial| Graded::new((0..count).map(|k| m.exponent(k)));
        let mut terms: Terms = f.terms().map(|(m, value)| (key(m), value.clone())).collect();
        terms.compact_sort();
        terms
    };
    let mut inputs: Vec<Terms> = equations.iter().map(graded).collect();
    inputs.compact_sort_by(|a, b| b.last().cmp(&a.last()));
    let (mut state, mut budget) = (Buchberger::default(), Budget(work));
    loop {
        let least = state.pairs.last().map(|pair| &pair.lcm);
        let due = |terms: &mut Terms| least.is_none() || terms.last().map(|term| &term.0) <= least;
        let Some(terms) = inputs.pop_if(due).or_else(|| state.next_s_polynomial()) else { break };
        match normal_form(terms, &state.reducers(None), &mut budget).ok()? {
            Some(unit) if unit.head.degree() == 0 => return Some(vec![unit]),
            Some(element) => state.insert(element, &mut budget).ok()?,
            None => {}
        }
    }
    Some(state.reducers(None).into_iter().cloned().collect())
}

impl Buchberger {
    fn reducers(&self, except: Option<usize>) -> Vec<&Element> {
        self.active.iter().filter(|&&k| Some(k) != except).map(|&k| &self.elements[k]).collect()
    }

    fn next_s_polynomial(&mut self) -> Option<Terms> {
        let Pair { lcm, members: [a, b] } = self.pairs.pop()?;
        let mut terms = self.elements[a].raised_to(&lcm);
        self.elements[b].cancel(&mut terms);
        Some(terms)
    }

    /// Adds a reduced element, and keeps the others reduced: that holds their coefficients down.
    fn insert(&mut self, element: Element, budget: &mut Budget) -> Result<(), Spent> {
        let (head, index) = (element.head.clone(), self.elements.len());
        self.update_pairs(&head, index);
        self.active.retain(|&k| !head.divides(&self.elements[k].head));
        let mut stale = self.active.clone();
        stale.retain(|&k| self.elements[k].tail.iter().any(|(monomial, _)| head.divides(monomial)));
        stale.compact_sort_by_key(|&k| &self.elements[k].head);
        self.elements.push(element);
        self.active.push(index);
        for k in stale {
            let terms = self.elements[k].raised_to(&self.elements[k].head);
            if let Some(reduced) = normal_form(terms, &self.reducers(Some(k)), budget)? {
                self.elements[k] = reduced;
            }
        }
        self.active
            .compact_sort_by_key(|&k| (self.elements[k].lead.bits(), self.elements[k].tail.len()));
        Ok(())
    }

    /// The criteria of Gebauer and Möller (On an installation of Buchberger's algorithm, 1988).
    fn update_pairs(&mut self, head: &Graded, index: usize) {
        let lcm_with = |k: usize| self.elements[k].head.lcm(head);
        self.pairs.retain(|pair| {
            !head.divides(&pair.lcm) || pair.members.iter().any(|&k| lcm_with(k) == pair.lcm)
        });
        let candidate = |&k: &usize| {
            let lcm = lcm_with(k);
            let overlaps = lcm.degree() < head.degree() + self.elements[k].head.degree();
            (lcm, overlaps, k)
        };
        // Divisors come first, and among equal multiples a coprime pair, which settles them all.
        let mut candidates: Vec<_> = self.active.iter().map(candidate).collect();
        candidates.compact_sort();
        let mut minimal: Vec<Graded> = Vec::new();
        for (lcm, overlaps, k) in candidates {
            checkpoint();
            if !overlaps || !minimal.iter().any(|other| other.divides(&lcm)) {
                minimal.push(lcm.clone());
                self.pairs.extend(overlaps.then_some(Pair { lcm, members: [k, index] }));
            }
        }
        self.pairs.compact_sort_by(|a, b| b.lcm.cmp(&a.lcm));
    }
}

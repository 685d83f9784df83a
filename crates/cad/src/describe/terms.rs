//! A short union of intersections of comparisons that holds on just the true leaves.
//!
//! Each comparison keeps one truth on a leaf, or is never relied on there. So the choice is a greedy
//! one of sets, and any choice is right.

use std::cmp::Reverse;

use context::CompactSort;
use fixedbitset::FixedBitSet;

use super::measures::{Form, Measure};
use crate::signs::Signs;

/// The weak comparisons come first, and so win among equals.
pub(crate) const RELATIONS: [Signs; 6] = [
    Signs::ZERO,
    Signs::NOT_NEGATIVE,
    Signs::NOT_POSITIVE,
    Signs::POSITIVE,
    Signs::NEGATIVE,
    Signs::NOT_ZERO,
];

/// Up to this product of comparisons and leaves, a term is grown from several first comparisons.
const SEARCHED_SIZE: usize = 1 << 22;
const STARTS: usize = 24;

/// A measure, by its index, has one of the signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Literal {
    pub(crate) measure: usize,
    pub(crate) signs: Signs,
}

/// A comparison, with the leaves on which it holds throughout, and those on which it holds nowhere.
pub(crate) struct Candidate {
    pub(crate) literal: Literal,
    pub(crate) holding: FixedBitSet,
    pub(crate) failing: FixedBitSet,
    /// How much it takes to read.
    pub(crate) cost: u128,
}

impl Candidate {
    /// What it is worth to a term that holds the `kept` leaves, and still the `wrong` ones.
    fn gain(&self, kept: &FixedBitSet, wrong: &FixedBitSet) -> u128 {
        let kept = self.holding.intersection_count(kept) as u128;
        ((kept * kept * self.failing.intersection_count(wrong) as u128) << 16) / self.cost
    }
}

fn cost(measure: &Measure, signs: Signs) -> u128 {
    let f = &measure.polynomial;
    let is_number = f.variables().len() == 1;
    let form = match measure.form {
        Form::Quotient if is_number => 0,
        Form::Branch(_) if is_number => 1,
        Form::Value => 4,
        Form::Quotient => {
            3 + 3 * u128::from(
                !f.leading_coefficient_in(f.main_variable().unwrap_or(0)).is_constant(),
            )
        }
        Form::Branch(_) => 10,
        Form::Root(_) if is_number => 8,
        Form::Root(_) => 30,
    };
    let length = match measure.form {
        Form::Quotient | Form::Branch(_) if is_number => 1,
        _ => f.terms().len() as u128,
    };
    8 + form + length + u128::from(signs == Signs::NOT_ZERO)
}

pub(super) fn candidates(measures: &[Measure]) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (index, measure) in measures.iter().enumerate() {
        for signs in RELATIONS {
            let (holding, failing) = (measure.holding(signs), measure.failing(signs));
            let literal = Literal { measure: index, signs };
            candidates.push(Candidate { literal, holding, failing, cost: cost(measure, signs) });
        }
    }
    candidates
}

/// Each of the `leaves` has its truth and its codimension. Some candidate tells any two apart.
pub(crate) fn terms(candidates: &[Candidate], leaves: &[(bool, usize)]) -> Vec<Vec<Literal>> {
    let of_truth = |truth: bool| {
        let mut set = FixedBitSet::with_capacity(leaves.len());
        set.extend((0..leaves.len()).filter(|&leaf| leaves[leaf].0 == truth));
        set
    };
    let (inside, outside) = (of_truth(true), of_truth(false));
    let mut seeds = Vec::from_iter(inside.ones());
    seeds.compact_sort_by_key(|&leaf| leaves[leaf].1);
    let is_small = candidates.len().saturating_mul(leaves.len()) <= SEARCHED_SIZE;
    let starts = if is_small { STARTS } else { 1 };
    let mut unions = vec![union(candidates, &seeds, [&inside, &outside], starts)];
    if is_small {
        // A term that is grown from a corner often takes in all around it.
        seeds.reverse();
        unions.push(union(candidates, &seeds, [&inside, &outside], starts));
    }
    let best = unions
        .into_iter()
        .min_by_key(|terms| terms.iter().map(|term| total_cost(term)).sum::<u128>());
    let mut terms = best.expect("there is a union");
    terms.sort_by_cached_key(|term| held(term, &inside).minimum());
    terms.iter().map(|term| term.iter().map(|candidate| candidate.literal).collect()).collect()
}

fn total_cost(term: &[&Candidate]) -> u128 {
    term.iter().map(|candidate| candidate.cost).sum()
}

/// A term for each of the `seeds` that none holds yet: the best that grows from so many `starts`.
fn union<'a>(
    candidates: &'a [Candidate],
    seeds: &[usize],
    [inside, outside]: [&FixedBitSet; 2],
    starts: usize,
) -> Vec<Vec<&'a Candidate>> {
    let (mut open, mut terms) = (inside.clone(), Vec::new());
    for &seed in seeds {
        if !open.contains(seed) {
            continue;
        }
        let mut own = Vec::from_iter(candidates.iter().filter(|c| c.holding.contains(seed)));
        own.sort_by_cached_key(|candidate| Reverse(candidate.gain(&open, outside)));
        let from = |first: Option<&'a Candidate>| {
            let term = grown(first, &own, &open, outside);
            widened(pruned(term, outside), &own, [inside, outside])
        };
        let merit = |term: &Vec<&Candidate>| {
            let kept = held(term, &open).count_ones(..) as u128;
            (kept.pow(3) << 16) / (1 + total_cost(term))
        };
        let firsts = own.iter().copied().take(starts).skip(1).map(Some).rev().chain([None]);
        let term = firsts.map(from).max_by_key(merit).expect("there is a start");
        open.difference_with(&held(&term, inside));
        terms.push(term);
    }
    terms.compact_sort_by_key(|term| total_cost(term));
    for index in (0..terms.len()).rev() {
        let mut alone = held(&terms[index], inside);
        for (_, other) in terms.iter().enumerate().filter(|(other, _)| *other != index) {
            alone.difference_with(&held(other, inside));
        }
        if alone.is_clear() {
            terms.remove(index);
        }
    }
    terms
}

/// The `leaves` on which all of a `term` holds.
fn held(term: &[&Candidate], leaves: &FixedBitSet) -> FixedBitSet {
    let mut leaves = leaves.clone();
    term.iter().for_each(|candidate| leaves.intersect_with(&candidate.holding));
    leaves
}

/// The `leaves` that nothing in a `term` rules out.
fn left<'a>(
    term: impl IntoIterator<Item = &'a &'a Candidate>,
    leaves: &FixedBitSet,
) -> FixedBitSet {
    let mut leaves = leaves.clone();
    term.into_iter().for_each(|candidate| leaves.difference_with(&candidate.failing));
    leaves
}

/// Comparisons from a `first` on that rule out all leaves `outside`, and keep many of the `open` ones.
fn grown<'a>(
    first: Option<&'a Candidate>,
    candidates: &[&'a Candidate],
    open: &FixedBitSet,
    outside: &FixedBitSet,
) -> Vec<&'a Candidate> {
    let mut term = Vec::from_iter(first);
    let (mut kept, mut wrong) = (held(&term, open), left(&term, outside));
    while !wrong.is_clear() {
        context::checkpoint();
        let best = candidates.iter().rev().max_by_key(|candidate| candidate.gain(&kept, &wrong));
        let best = best.filter(|best| best.gain(&kept, &wrong) > 0);
        let best = *best.expect("a root tells any two leaves apart");
        kept.intersect_with(&best.holding);
        wrong.difference_with(&best.failing);
        term.push(best);
    }
    term
}

/// Without the comparisons that the others imply, the hardest to read first.
fn pruned<'a>(mut term: Vec<&'a Candidate>, outside: &FixedBitSet) -> Vec<&'a Candidate> {
    term.compact_sort_by_key(|candidate| candidate.cost);
    for index in (0..term.len()).rev() {
        if left(term[..index].iter().chain(&term[index + 1..]), outside).is_clear() {
            term.remove(index);
        }
    }
    term
}

/// With each comparison exchanged for one that does its job and keeps more, or is easier to read.
fn widened<'a>(
    mut term: Vec<&'a Candidate>,
    candidates: &[&'a Candidate],
    [inside, outside]: [&FixedBitSet; 2],
) -> Vec<&'a Candidate> {
    for index in 0..term.len() {
        let others = [&term[..index], &term[index + 1..]].concat();
        let (wrong, kept) = (left(&others, outside), held(&others, inside));
        let so_far = held(&term, inside);
        let able = candidates
            .iter()
            .filter(|c| wrong.is_subset(&c.failing) && so_far.is_subset(&c.holding));
        let merit = |c: &&&Candidate| {
            // Of two that keep the same leaves, the stricter says more.
            (
                c.holding.intersection_count(&kept),
                Reverse((c.cost, c.holding.count_ones(..), c.literal.signs != Signs::ZERO)),
            )
        };
        term[index] = able.max_by_key(merit).expect("it does its own job");
    }
    pruned(term, outside)
}

//! Curves that factor: intersection multiplicities add over the factors, whose systems are smaller.

use context::{CompactSort, Phase, par_map_if, phase};
use mpoly::internal::seems_reducible;
use mpoly::{BPoly, FactorBudget, MPoly};
use ralgnum::BigInt;
use ralgnum::internal::Equality;

use super::slope::bezout;
use crate::{Solution, SolveError};

/// Below this product of the total degrees, solving costs about as little as a search for factors.
const LEAST_BEZOUT: usize = 64;
/// The steps that factoring a curve may take: so many, and more by the bytes of the resultant times
/// the degrees in `y`. That part is about the resultant's own time.
const LEAST_STEPS: u64 = 1 << 24;
const WORK_PER_STEP: u64 = 32;
/// The product of the total degrees from which the systems are shared among threads.
const PARALLEL_BEZOUT: usize = 400;

/// Two coprime curves, and how many times their intersections count.
pub(super) struct Part {
    pair: [BPoly; 2],
    weight: usize,
}

/// Smaller systems whose intersections add up to those of two coprime curves, if either factors.
pub(super) fn parts(f: &BPoly, g: &BPoly) -> Option<Vec<Part>> {
    if bezout([f, g]) < LEAST_BEZOUT {
        return None;
    }
    let [p, q] = [f, g].map(|h| h.coefficients().len() as u64);
    let steps = LEAST_STEPS + prs::resultant_bytes(f, g).saturating_mul(p * q) / WORK_PER_STEP;
    let budget = FactorBudget::new(steps);
    let [f, g] = if f.total_degree() >= g.total_degree() { [f, g] } else { [g, f] };
    let own = factors(f, budget);
    if own.len() > 1 {
        let derivatives = [BPoly::derivative_y, BPoly::derivative_x];
        if let Some(derive) = derivatives.into_iter().find(|d| is_proportional(&d(f), g)) {
            return Some(critical_parts(&own, derive));
        }
    }
    let others = factors(g, budget);
    if let ([(_, 1)], [(_, 1)]) = (&own[..], &others[..]) {
        return None;
    }
    let part = |(a, m): &(BPoly, usize), (b, n): &(BPoly, usize)| Part {
        pair: [a.clone(), b.clone()],
        weight: m * n,
    };
    Some(own.iter().flat_map(|a| others.iter().map(move |b| part(a, b))).collect())
}

/// Coprime curves, with the powers whose product is `f` up to a constant.
fn factors(f: &BPoly, budget: FactorBudget) -> Vec<(BPoly, usize)> {
    if !seems_reducible(f) {
        return vec![(f.clone(), 1)];
    }
    let found = MPoly::from(f).factor_within(budget);
    let dense = |(h, power): &(MPoly, usize)| {
        (h.to_bivariate().expect("a factor has no other variables"), *power)
    };
    found.irreducible().iter().chain(found.unfinished()).map(dense).collect()
}

/// Whether `f` is a multiple of `g` by a nonzero constant. `g` is not zero.
fn is_proportional(f: &BPoly, g: &BPoly) -> bool {
    let [a, b]: [&BigInt; 2] = [f, g].map(|h| h.leading().leading());
    f.terms().count() == g.terms().count()
        && f.terms().zip(g.terms()).all(|((p, c), (q, d))| p == q && c * b == d * a)
}

/// For a curve and its derivative. Modulo one factor, that is the factor's own derivative times all
/// the other factors. It is coprime to the curve, so no factor is repeated or has a zero derivative.
fn critical_parts(factors: &[(BPoly, usize)], derive: fn(&BPoly) -> BPoly) -> Vec<Part> {
    let mut parts = Vec::new();
    for (k, (h, _)) in factors.iter().enumerate() {
        parts.push(Part { pair: [h.clone(), derive(h)], weight: 1 });
        let with =
            |(other, _): &(BPoly, usize)| Part { pair: [h.clone(), other.clone()], weight: 2 };
        parts.extend(factors[..k].iter().map(with));
    }
    parts.retain(|part| !part.pair[1].is_constant());
    parts
}

/// The sorted solutions of all `parts` together.
pub(super) fn solve(
    parts: &[Part],
    solve_pair: impl Fn(&BPoly, &BPoly) -> Result<Vec<Solution>, SolveError> + Sync,
) -> Result<Vec<Solution>, SolveError> {
    let sizes = parts.iter().map(|part| bezout(part.pair.each_ref()));
    let parallel = sizes.fold(0, usize::saturating_add) >= PARALLEL_BEZOUT;
    let found = par_map_if(parallel, parts, |Part { pair: [f, g], .. }| solve_pair(f, g));
    let mut all = Vec::new();
    for (part, solutions) in parts.iter().zip(found) {
        let weighted =
            |s: Solution| Solution { multiplicity: s.multiplicity.map(|m| m * part.weight), ..s };
        all.extend(solutions?.into_iter().map(weighted));
    }
    Ok(phase(Phase::Sorting, || merged(all)))
}

/// Sorts, and adds the multiplicities of equal points.
fn merged(mut solutions: Vec<Solution>) -> Vec<Solution> {
    let mut equality = Equality::default();
    solutions.compact_sort_by(|a, b| {
        equality.order(&a.x, &b.x).then_with(|| equality.order(&a.y, &b.y))
    });
    solutions.dedup_by(|later, earlier| {
        let is_same = equality.of_points([&later.x, &later.y], [&earlier.x, &earlier.y]);
        if is_same {
            earlier.multiplicity = earlier.multiplicity.zip(later.multiplicity).map(|(m, n)| m + n);
        }
        is_same
    });
    solutions
}

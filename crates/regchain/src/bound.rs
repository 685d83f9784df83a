//! A proof that a system has no more solutions than it has modulo a prime.
//!
//! If all solutions are integral at a prime, the algebra of the system has a lattice that reduces to
//! a quotient of the algebra modulo that prime. So the staircase there bounds the solutions, with
//! multiplicity. It remains to find such a prime.

use context::par_map;
use mpoly::{BigInt, MPoly};
use num_traits::Signed;
use zmod::Field;
use zmod::internal::{BATCH, Batch, Plan, batches};

use crate::f4::Basis;
use crate::groebner::{Graded, basis_within};

/// More primes than this are not asked for.
const MAX_PRIMES: f64 = 5e5;
/// What a batch costs besides its products, and each of those, in the units of [`basis_within`].
const BATCH_WORK: f64 = 2e4;
const PRODUCT_WORK: f64 = 2.0;
/// The part of the primes' cost that is first spent on a proof over the integers.
const EXACT_SHARE: f64 = 0.5;

/// Whether the staircase of `basis` is proved to bound the solutions.
pub(crate) fn is_upper_bound(basis: &Basis, equations: &[MPoly], count: usize) -> bool {
    if basis.is_finite_at_infinity {
        // A solution that is not integral would reduce to a common zero of the top forms.
        return true;
    }
    let plan = basis.program.plan(basis.heads.iter().map(|&(_, index)| index).collect());
    let primes = (height_bits(equations, count) / Field::BITS as f64).floor() + 1.0;
    let cost = primes / BATCH as f64 * (BATCH_WORK + PRODUCT_WORK * plan.work() as f64);
    let budget = if primes > MAX_PRIMES { u64::MAX } else { (cost * EXACT_SHARE) as u64 };
    let heads: Vec<Graded> =
        basis.heads.iter().map(|(head, _)| Graded::new(basis.packing.exponents(*head))).collect();
    let has_heads =
        |found: &[&Graded]| heads.iter().all(|head| found.iter().any(|own| own.divides(head)));
    match basis_within(equations, count, budget, has_heads) {
        Some(exact) => has_heads(&Vec::from_iter(exact.iter().map(|element| &element.head))),
        None => runs_modulo(&plan, primes as usize),
    }
}

/// The arithmetic Bézout theorem (D'Andrea, Krick and Sombra, Heights of varieties in multiprojective
/// spaces, 2013): the canonical heights of the components add up to at most this.
///
/// A prime at which a component lies at infinity adds its logarithm to that height. So among primes
/// with a larger product, one has all components in sight.
fn height_bits(equations: &[MPoly], count: usize) -> f64 {
    /// Covers all roundings, and the low bits of a norm.
    const INFLATION: f64 = 1.001;
    const KEPT_BITS: u64 = 32;
    let degree = |f: &MPoly| f.total_degree().expect("no equation is zero") as f64;
    let norm_bits = |f: &MPoly| {
        let norm: BigInt = f.terms().map(|(_, value)| value.abs()).sum();
        let dropped = norm.bits().saturating_sub(KEPT_BITS);
        f64::from(u32::try_from(norm >> dropped).expect("its top bits are kept")).log2()
            + dropped as f64
    };
    // At most `count` equations cut any one component.
    let largest = |mut values: Vec<f64>| {
        values.sort_by(|a, b| b.total_cmp(a));
        values.into_iter().take(count)
    };
    let product: f64 = largest(equations.iter().map(degree).collect()).product();
    product
        * largest(equations.iter().map(|f| norm_bits(f) / degree(f)).collect()).sum::<f64>()
        * INFLATION
}

/// Whether the plan runs modulo `wanted` primes, before a round in which it runs modulo none.
fn runs_modulo(plan: &Plan<'_>, mut wanted: usize) -> bool {
    const ROUND: usize = 32;
    let mut batches = batches();
    while wanted > 0 {
        let round: Vec<Batch> = batches.by_ref().take(wanted.div_ceil(BATCH).min(ROUND)).collect();
        let successes: usize = par_map(&round, |batch| plan.successes(batch)).into_iter().sum();
        if successes == 0 {
            return false;
        }
        wanted = wanted.saturating_sub(successes);
    }
    true
}

#[test]
fn a_solution_that_is_at_infinity_modulo_many_primes_is_not_lost() {
    let hidden: BigInt = Field::all().take(40).map(Field::modulus).product();
    let text =
        |excess: &BigInt| format!("x y + z = 1, x y + 2 z + x = 3, {} x y + z + y = 5", excess + 1);
    for (excess, is_bound) in [(hidden, false), (BigInt::ZERO, true)] {
        let system: mpoly::System = text(&excess).parse().unwrap();
        let basis = Basis::new(system.equations(), 3).unwrap();
        assert_eq!(basis.staircase(9).unwrap().len(), 1);
        assert_eq!(is_upper_bound(&basis, system.equations(), 3), is_bound);
    }
}

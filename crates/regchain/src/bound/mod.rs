//! A proof that a system has no more solutions than it has modulo a prime.
//!
//! If all solutions are integral at a prime, the algebra of the system has a lattice that reduces to
//! a quotient of the algebra modulo that prime. So the staircase there bounds the solutions, with
//! multiplicity. It remains to find such a prime, or else to reach the same heads over the integers.

mod dense_row;

use context::{CompactSort, par_map};
use dense_row::{DenseRow, Digits};
use mpoly::{BigInt, MPoly};
use num_integer::Integer;
use num_traits::{Signed, Zero};
use upoly::make_primitive;
use zmod::Field;
use zmod::internal::{BATCH, Batch, Plan, Row, batches};

use crate::f4::Basis;
use crate::groebner::{Budget, Spent};
use crate::quotient::MAX_SIZE;

/// More primes than this are not asked for.
const MAX_PRIMES: f64 = 5e5;
/// What a batch costs besides its products, and each of those, in the units of a [`Budget`].
const BATCH_WORK: f64 = 2e4;
const PRODUCT_WORK: f64 = 1.5;
/// The part of the primes' cost that is first spent on the same steps over the integers.
const EXACT_SHARE: f64 = 0.4;
/// What adding a product of integers to a column costs, besides two for each product of digits.
const TERM_WORK: u64 = 4;
/// What it costs at least, in the mean, where the integers come to an end.
const USUAL_TERM_WORK: u64 = 30;
/// A row is not scaled by a longer number.
const MAX_SCALE_BITS: u64 = 1 << 19;

/// Primes from which a search for a shorter record, which costs as much as seventy, is worth trying.
const REORDERING_PRIMES: f64 = 300.0;

/// Whether the staircase of `basis` is proved to bound the solutions. If that takes its polynomials
/// over the integers, its program starts from those afterwards.
pub(crate) fn is_upper_bound(basis: &mut Basis, equations: &[MPoly], count: usize) -> bool {
    if basis.is_finite_at_infinity {
        // A solution that is not integral would reduce to a common zero of the top forms.
        return true;
    }
    let plan = plan_for_heads(basis);
    let primes = (height_bits(equations, count) / Field::BITS as f64).floor() + 1.0;
    let cost = primes / BATCH as f64 * (BATCH_WORK + PRODUCT_WORK * plan.work() as f64);
    let budget = if primes > MAX_PRIMES { u64::MAX } else { (cost * EXACT_SHARE) as u64 };

    let is_hopeless = budget < plan.work().saturating_mul(USUAL_TERM_WORK);
    match if is_hopeless { Err(Spent) } else { exact_heads(basis, &plan, Budget(budget)) } {
        Ok(Some(lists)) => {
            basis.restart_from(lists);
            true
        }
        Ok(None) => false,
        Err(Spent) => {
            let other =
                (primes >= REORDERING_PRIMES).then(|| reordered(basis, equations, count)).flatten();
            let shorter =
                other.as_ref().map(plan_for_heads).filter(|other| other.work() < plan.work());
            runs_modulo(&shorter.unwrap_or(plan), primes as usize)
        }
    }
}

fn plan_for_heads(basis: &Basis) -> Plan<'_> {
    basis.program.plan(basis.heads.iter().map(|&(_, index)| index).collect())
}

/// A basis for the opposite order of the variables, if it is found as quickly and has as small a
/// staircase. The number of solutions does not depend on the order, so either proves the bound.
fn reordered(basis: &Basis, equations: &[MPoly], count: usize) -> Option<Basis> {
    let reversed: Vec<MPoly> = equations.iter().map(|f| f.rename(|k| count - 1 - k)).collect();
    let other = Basis::within(&reversed, count, basis.entries)?;
    let size = basis.staircase(MAX_SIZE)?.len();
    (other.staircase(size)?.len() <= size).then_some(other)
}

/// The polynomials of the heads, if the plan runs over the rationals. Then the ideal has these heads,
/// with no prime in between.
fn exact_heads(
    basis: &Basis,
    plan: &Plan<'_>,
    mut budget: Budget,
) -> Result<Option<Vec<Vec<BigInt>>>, Spent> {
    let (program, mut heads) = (&basis.program, vec![Vec::new(); basis.heads.len()]);
    let digits = |value: BigInt| Digits::new(&[value]);
    // Each list as its first value and the others.
    let prepared = |list: &[BigInt]| (list[0].clone(), Digits::new(&list[1..]));
    let mut lists = Vec::from_iter(program.inputs.iter().map(|list| prepared(list)));
    lists.resize(lists.len() + program.steps.len(), Default::default());
    let end = |row: &Row| row.columns[row.columns.len() - 1] as usize + 1;
    let columns = program.rows.iter().map(end).fold(0, usize::max);
    let mut sums = DenseRow::new(columns);
    for index in plan.steps() {
        let step = &program.steps[index];
        let source = &program.rows[step.source as usize];
        let ((first, others), one) = (&lists[source.list], digits(BigInt::ONE));
        sums.add(&source.columns[..1], &digits(first.clone()), &one);
        sums.add(&source.columns[1..], others, &one);
        for row in step.reducers.iter().map(|&row| &program.rows[row as usize]) {
            context::checkpoint();
            let (value, (lead, list)) = (sums.take(row.columns[0]), &lists[row.list]);
            let (mut factor, rest) = value.div_rem(lead);
            if !rest.is_zero() {
                let common = upoly::integer_gcd(&rest, lead);
                let scale = lead / &common;
                if scale.bits() > MAX_SCALE_BITS {
                    return Err(Spent);
                }
                let scale = digits(scale);
                budget.spend((2 * columns + 4 * sums.scale(&scale) * scale.width()) as u64)?;
                factor = value / common;
            }
            let factor = digits(-factor);
            let term_work = TERM_WORK + 2 * (factor.width() * list.width()) as u64;
            budget.spend(row.columns.len() as u64 * term_work)?;
            // The first column has been taken, and the factor is the one that cancels it.
            sums.add(&row.columns[1..], list, &factor);
        }
        let mut result = Vec::from_iter(step.support.iter().map(|&column| sums.take(column)));
        if result[0].is_zero() || step.vanishing.iter().any(|&column| !sums.take(column).is_zero())
        {
            return Ok(None);
        }
        make_primitive(&mut result);
        let list = program.inputs.len() + index;
        lists[list] = prepared(&result);
        if let Some(place) = basis.heads.iter().position(|&(_, own)| own == list) {
            heads[place] = result;
        }
    }
    Ok(Some(heads))
}

/// The arithmetic Bézout theorem (D'Andrea, Krick and Sombra, Heights of varieties in multiprojective
/// spaces, 2013): the canonical heights of the components add up to at most this.
///
/// A prime at which part of a component lies at infinity adds its logarithm to that height, and one with
/// a finite staircase puts there every component that is no point. So among primes with a larger
/// product, one has all components in sight, as points.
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
        values.compact_sort_by(|a, b| b.total_cmp(a));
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
fn another_order_is_kept_only_if_it_is_no_costlier_and_bounds_as_well() {
    let system: mpoly::System = "x y + z = 1, x y + 2 z + x^2 = 3, x y z + y = 5".parse().unwrap();
    let mut basis = Basis::new(system.equations(), 3).unwrap();
    let size = |basis: &Basis| basis.staircase(99).unwrap().len();
    basis.entries = usize::MAX;
    assert_eq!(reordered(&basis, system.equations(), 3).as_ref().map(size), Some(size(&basis)));
    let larger: mpoly::System = "x^3 = 1 + y, y^3 = 2 + z, z^3 = 3 + x".parse().unwrap();
    assert!(reordered(&basis, larger.equations(), 3).is_none());
    basis.entries = 1;
    assert!(reordered(&basis, system.equations(), 3).is_none());
}

#[test]
fn a_solution_that_is_at_infinity_modulo_many_primes_is_not_lost() {
    let hidden: BigInt = Field::all().take(40).map(Field::modulus).product();
    let text =
        |excess: &BigInt| format!("x y + z = 1, x y + 2 z + x = 3, {} x y + z + y = 5", excess + 1);
    for (excess, is_bound) in [(hidden, false), (BigInt::ZERO, true)] {
        let system: mpoly::System = text(&excess).parse().unwrap();
        let mut basis = Basis::new(system.equations(), 3).unwrap();
        assert_eq!(basis.staircase(9).unwrap().len(), 1);
        assert_eq!(is_upper_bound(&mut basis, system.equations(), 3), is_bound);
    }
}

//! Equations in any number of variables, by regular chains.

use mpoly::{Condition, MPoly, Relation, Sign, UPoly};
use regchain::{ChainError, Decomposition, decompose};

use super::{Found, Task};
use crate::answer::Extent;
use crate::{Coordinate, ProblemError, Solution};

/// An equation of a higher degree is sparse, and its square-free part may not be.
const MAX_SQUARE_FREE_DEGREE: usize = 128;

pub(super) fn solve(
    task: &Task<'_>,
    equations: &[MPoly],
    conditions: &[Condition],
) -> Result<Found, ProblemError> {
    let (count, field) = (task.names.len(), &task.lowered.numbers.field);
    let (mut equations, mut conditions) = (equations.to_vec(), conditions.to_vec());
    let mut order = Vec::from_iter(0..count);
    if field.degree() > 1 {
        // The modulus is irreducible, so every conjugate system has the dimension of the meant one.
        order.push(count);
        equations.push(MPoly::from_univariate(field.modulus(), count));
        for (end, relation) in field.isolating().iter().zip([Relation::Greater, Relation::Less]) {
            let beyond = UPoly::new(vec![-end.numer(), end.denom().clone()]);
            conditions.push(Condition::new(MPoly::from_univariate(&beyond, count), relation));
        }
    }
    if !task.lowered.roots.is_empty() {
        order.extend(&task.lowered.roots);
        let place = |variable| order.binary_search(&variable).expect("each variable is listed");
        equations.iter_mut().for_each(|f| *f = f.rename(place));
        for condition in &mut conditions {
            *condition = Condition::new(condition.polynomial().rename(place), condition.relation());
        }
    }
    let solutions_of = |equations: Vec<MPoly>| {
        let chains = decompose_where(equations, &conditions, order.len())?;
        chains.with_limits(task.settings.limits).real_solutions_where(&conditions)
    };
    equations.retain(|f| !f.is_zero());
    let (square_free, powers) = without_powers(&equations);
    let mut solutions = match solutions_of(square_free) {
        Err(ChainError::PositiveDimension) => return Ok(Found::new(Vec::new(), Extent::Infinite)),
        other => other?,
    };
    let mut multiplicities = vec![None; solutions.len()];
    // A root of an expression is not smooth at zero, so its variable may change a multiplicity.
    if count > 2 && task.lowered.roots.is_empty() && equations.len() == order.len() {
        let exponents = solutions.iter().map(|solution| exponents_at(solution, &powers));
        let exponents = match exponents.collect::<Option<Vec<_>>>() {
            Some(exponents) => exponents,
            None => {
                solutions = solutions_of(equations)?;
                vec![Vec::new(); solutions.len()]
            }
        };
        let multiplicity = |(solution, exponents): (&regchain::Solution, Vec<usize>)| {
            exponents.into_iter().try_fold(solution.multiplicity()?, usize::checked_mul)
        };
        multiplicities = solutions.iter().zip(exponents).map(multiplicity).collect();
    }
    // The other variables are functions of the user's, so the solutions stay distinct and sorted.
    let solution = |(solution, multiplicity): (&regchain::Solution, Option<usize>)| {
        let coordinates = solution.coordinates().into_iter().take(count).map(Coordinate::chained);
        Solution { coordinates: coordinates.collect(), multiplicity }
    };
    Ok(Found::finite(solutions.iter().zip(multiplicities).map(solution).collect()))
}

/// An equation as coprime factors, with their exponents.
type Powers = Vec<(MPoly, usize)>;

/// Equations with the same solutions and fewer repeated factors, and the factors of those that differ.
fn without_powers(equations: &[MPoly]) -> (Vec<MPoly>, Vec<Powers>) {
    let (mut equations, mut all) = (equations.to_vec(), Vec::new());
    let is_low =
        |f: &&mut MPoly| (2..=MAX_SQUARE_FREE_DEGREE).contains(&f.total_degree().unwrap_or(0));
    for f in equations.iter_mut().filter(is_low) {
        let powers = f.square_free_decomposition();
        if powers.iter().any(|(_, exponent)| *exponent > 1) {
            *f = powers.iter().fold(MPoly::constant(1), |product, (base, _)| product * base);
            all.push(powers);
        }
    }
    (equations, all)
}

/// The exponent of each equation's factor that vanishes at a solution; `None` if intervals leave two
/// factors of one equation in doubt. The others are units there, so these scale the multiplicity.
fn exponents_at(solution: &regchain::Solution, equations: &[Powers]) -> Option<Vec<usize>> {
    let exponent = |powers: &Powers| {
        if let [(_, exponent)] = powers[..] {
            return Some(exponent);
        }
        let point = solution.to_point();
        let may_vanish = |(base, _): &&(MPoly, usize)| {
            !matches!(point.sign_by_intervals(base), Ok(Some(Sign::Minus | Sign::Plus)))
        };
        match Vec::from_iter(powers.iter().filter(may_vanish))[..] {
            [&(_, exponent)] => Some(exponent),
            _ => None,
        }
    };
    equations.iter().map(exponent).collect()
}

/// Decomposes the system, without the components on which a strict condition's two sides are equal.
fn decompose_where(
    mut equations: Vec<MPoly>,
    conditions: &[Condition],
    mut count: usize,
) -> Result<Decomposition, ChainError> {
    let whole = decompose(&equations, count);
    let strict: Vec<_> = conditions.iter().filter(|c| !c.relation().holds(Sign::NoSign)).collect();
    if strict.is_empty() || !matches!(whole, Err(ChainError::PositiveDimension)) {
        return whole;
    }
    // Rabinowitsch's trick: `t f = 1` has one solution where `f` is not zero, and none elsewhere.
    for condition in strict {
        equations.push(MPoly::variable(count) * condition.polynomial() - MPoly::constant(1));
        count += 1;
    }
    decompose(&equations, count)
}

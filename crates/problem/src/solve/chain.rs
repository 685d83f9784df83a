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
    let (equations, factor) = without_powers(equations, order.len());
    let chains = match decompose_where(equations, &conditions, order.len()) {
        Err(ChainError::PositiveDimension) => return Ok(Found::new(Vec::new(), Extent::Infinite)),
        other => other?,
    };
    let chains = chains.with_limits(task.settings.limits);
    // The other variables are functions of the user's, so the solutions stay distinct and sorted.
    let solution = |solution: &regchain::Solution| {
        // A root of an expression is not smooth at zero, so its variable may change a multiplicity.
        let factor = factor.filter(|_| count > 2 && task.lowered.roots.is_empty());
        let multiplicity = factor.and_then(|factor| solution.multiplicity()?.checked_mul(factor));
        let coordinates = solution.coordinates().into_iter().take(count).map(Coordinate::chained);
        Solution { coordinates: coordinates.collect(), multiplicity }
    };
    let solutions = chains.real_solutions_where(&conditions)?.iter().map(solution).collect();
    Ok(Found::finite(solutions))
}

/// Equations with the same solutions and fewer repeated factors. If there are `count` of them, each
/// multiplicity is the returned number times smaller; that is `None` if it overflows.
fn without_powers(mut equations: Vec<MPoly>, count: usize) -> (Vec<MPoly>, Option<usize>) {
    equations.retain(|f| !f.is_zero());
    let (is_square, mut factor) = (equations.len() == count, Some(1usize));
    let is_low =
        |f: &&mut MPoly| (2..=MAX_SQUARE_FREE_DEGREE).contains(&f.total_degree().unwrap_or(0));
    for f in equations.iter_mut().filter(is_low) {
        match &f.square_free_decomposition()[..] {
            [(base, exponent @ 2..)] => {
                (*f, factor) = (base.clone(), factor.and_then(|all| all.checked_mul(*exponent)))
            }
            [_, _, ..] if !is_square => *f = f.square_free_part(),
            _ => {}
        }
    }
    (equations, factor)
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

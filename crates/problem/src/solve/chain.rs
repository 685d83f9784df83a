//! Equations in any number of variables, by regular chains.

use mpoly::{Condition, MPoly, Relation, UPoly};
use regchain::{ChainError, Decomposition, decompose};

use super::{Found, Task};
use crate::answer::Extent;
use crate::variables::{embedded, reordered};
use crate::{Coordinate, ProblemError, Solution};

pub(super) fn solve(
    task: &Task<'_>,
    equations: &[MPoly],
    conditions: &[Condition],
) -> Result<Found, ProblemError> {
    let (count, field) = (task.names.len(), &task.lowered.field);
    let (mut equations, mut conditions) = (equations.to_vec(), conditions.to_vec());
    let mut order = Vec::from_iter(0..count);
    if field.degree() > 1 {
        // The modulus is irreducible, so every conjugate system has the dimension of the meant one.
        order.push(count);
        equations.push(field.modulus_in(count));
        for (end, relation) in field.isolating.iter().zip([Relation::Greater, Relation::Less]) {
            let beyond = UPoly::new(vec![-end.numer(), end.denom().clone()]);
            conditions.push(Condition::new(embedded(&beyond, count), relation));
        }
    }
    if !task.lowered.roots.is_empty() {
        order.extend(&task.lowered.roots);
        equations.iter_mut().for_each(|f| *f = reordered(f, &order));
        for condition in &mut conditions {
            *condition =
                Condition::new(reordered(condition.polynomial(), &order), condition.relation());
        }
    }
    let mut chains = match decompose_where(equations, &conditions, order.len()) {
        Err(ChainError::PositiveDimension) => return Ok(Found::new(Vec::new(), Extent::Infinite)),
        other => other?,
    };
    if let Some(limit) = task.settings.coordinate_limit {
        chains = chains.with_coordinate_limit(limit);
    }
    // The other variables are functions of the user's, so the solutions stay distinct and sorted.
    let solution = |solution: &regchain::Solution| {
        // A root of an expression is not smooth at zero, so its variable may change a multiplicity.
        let multiplicity =
            solution.multiplicity().filter(|_| count > 2 && task.lowered.roots.is_empty());
        let coordinates = solution.coordinates().into_iter().take(count).map(Coordinate::chained);
        Solution { coordinates: coordinates.collect(), multiplicity }
    };
    let solutions = chains.real_solutions_where(&conditions)?.iter().map(solution).collect();
    Ok(Found::new(solutions, Extent::Finite))
}

/// Decomposes the system, without the components on which a `!=` condition fails.
fn decompose_where(
    mut equations: Vec<MPoly>,
    conditions: &[Condition],
    mut count: usize,
) -> Result<Decomposition, ChainError> {
    let whole = decompose(&equations, count);
    let unequal: Vec<_> =
        conditions.iter().filter(|c| c.relation() == Relation::NotEqual).collect();
    if unequal.is_empty() || !matches!(whole, Err(ChainError::PositiveDimension)) {
        return whole;
    }
    // Rabinowitsch's trick: `t f = 1` has one solution where `f` is not zero, and none elsewhere.
    for condition in unequal {
        equations.push(MPoly::variable(count) * condition.polynomial() - MPoly::constant(1));
        count += 1;
    }
    decompose(&equations, count)
}

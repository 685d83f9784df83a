//! A convex quadratic on a closed polyhedron, by the conditions of Karush, Kuhn and Tucker.

use mpoly::{BigInt, MPoly, Sign};
use point::{Coordinate, RealAlgebraic};

use super::lemke;
use crate::OptimumError;
use crate::system::{Quotient, Substitution, System};

pub(super) struct Minimum {
    pub(super) point: Vec<Coordinate>,
    /// The inequalities with a positive multiplier. They are zero at every minimum.
    pub(super) binding: Vec<usize>,
}

/// The coefficient of each of the `variables` in a linear `f`, and then its constant.
fn row_of(f: &MPoly, variables: &[usize]) -> Vec<BigInt> {
    let mut row = vec![BigInt::ZERO; variables.len() + 1];
    for (monomial, value) in f.terms() {
        let place = variables.iter().position(|&variable| monomial.exponent(variable) > 0);
        row[place.unwrap_or(variables.len())] = value.clone();
    }
    row
}

/// Whether `f`, in `count` variables, has degree two at most and is convex.
pub(super) fn is_convex(f: &MPoly, count: usize) -> bool {
    if f.total_degree() != Some(2) {
        return f.total_degree() < Some(2);
    }
    let variables = Vec::from_iter(0..count);
    let mut hessian = Vec::from_iter((0..count).map(|v| row_of(&f.derivative(v), &variables)));
    // Bareiss's elimination: each pivot has the sign of that of Cholesky's.
    let mut scale = BigInt::ONE;
    for step in 0..count {
        context::checkpoint();
        let (pivot, later) =
            hessian[step..].split_first_mut().expect("there is a row for each step");
        match pivot[step].sign() {
            Sign::Plus => {}
            Sign::NoSign if pivot[step..count].iter().all(|entry| entry.sign() == Sign::NoSign) => {
                continue;
            }
            _ => return false,
        }
        for row in later {
            for column in step + 1..count {
                row[column] = (&row[column] * &pivot[step] - &row[step] * &pivot[column]) / &scale;
            }
        }
        scale = pivot[step].clone();
    }
    true
}

/// A minimum of the convex `objective` where none of the linear `inequalities` is negative; `None` if
/// there is no such point, or no lower bound.
pub(super) fn minimum(
    objective: &MPoly,
    inequalities: &[MPoly],
    count: usize,
) -> Result<Option<Minimum>, OptimumError> {
    // A variable gives way to the slack of a bound on it, or else to a difference. None is negative.
    let mut system = System::new(objective.clone().into(), Vec::new(), (0..count).collect());
    let (mut rows, mut bounds) =
        (Vec::from_iter(inequalities.iter().cloned().enumerate()), Vec::new());
    for variable in 0..count {
        let slack = |more: usize| MPoly::variable(count + bounds.len() + more);
        let bound = rows.iter().position(|(_, f)| f.variables().into_iter().eq([variable]));
        let step = match bound.map(|place| rows.remove(place)) {
            Some((index, f)) => {
                let step = Substitution::of(&(f - slack(0)), variable).expect("a bound is linear");
                bounds.push(Some(index));
                step
            }
            None => {
                let value = Quotient::from(slack(0) - slack(1));
                bounds.extend([None; 2]);
                Substitution { variable, value }
            }
        };
        rows.iter_mut().for_each(|(_, f)| *f = step.applied_to(f).without_content());
        system.eliminate(step);
    }
    system.free = (count..count + bounds.len()).collect();

    let (slacks, size) = (system.free.len(), system.free.len() + rows.len());
    let constraints = Vec::from_iter(rows.iter().map(|(_, f)| row_of(f, &system.free)));
    let mut table = Vec::new();
    for (column, &variable) in system.free.iter().enumerate() {
        let mut row = row_of(&system.objective.above.derivative(variable), &system.free);
        row.splice(slacks..slacks, constraints.iter().map(|own| -&own[column]));
        table.push(row);
    }
    for mut row in constraints {
        row.splice(slacks..slacks, vec![BigInt::ZERO; size - slacks]);
        table.push(row);
    }
    let Some(lemke::Complements { z, w }) = lemke::solve(table) else { return Ok(None) };

    let values =
        Vec::from_iter(z[..slacks].iter().map(|value| RealAlgebraic::from(value.clone()).into()));
    let multipliers = w[..slacks].iter().chain(&z[slacks..]);
    let owners = bounds.into_iter().chain(rows.iter().map(|(index, _)| Some(*index)));
    let binding = owners.zip(multipliers).filter(|(_, weight)| weight.numer().sign() == Sign::Plus);
    let point = system.lifted(&values)?.into_values().take(count).collect();
    Ok(Some(Minimum { point, binding: binding.filter_map(|(owner, _)| owner).collect() }))
}

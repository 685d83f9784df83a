//! Choosing the solver for a problem, and testing what the solver could not.

mod chain;
mod line;
mod linear;
mod plane;
mod set;
mod settings;

use context::{Phase, phase};
use mpoly::{BPoly, Condition};
pub(crate) use settings::Settings;
use settings::{Found, Task};

use crate::answer::Extent;
use crate::evaluate::Point;
use crate::lower::{Clause, Formulas};
use crate::region::Region;
use crate::variables::{in_the_plane, is_within};
use crate::{Method, ProblemError, Solution};

/// The solutions, and in one or two variables the whole real set where they are not all of it.
/// With `is_real`, the question is about real points alone.
pub(crate) fn solve(
    formulas: &Formulas,
    names: &[String],
    settings: &Settings,
    is_real: bool,
) -> Result<(Found, Option<Region>), ProblemError> {
    let found = match formulas.equations[..] {
        [] => Found::new(Vec::new(), Extent::Infinite),
        _ => solve_equations(formulas, names, settings)?,
    };
    let is_only_sifted = !formulas.equations.is_empty() && formulas.clauses.is_empty();
    if found.extent == Extent::Finite || (names.len() > 2 && is_only_sifted) {
        return Ok((found, None));
    } else if names.len() > 2 {
        return Err(ProblemError::SetVariables);
    } else if !is_real && is_only_sifted {
        // That there are infinitely many is an answer, also where a limit hides their shape.
        return match set::solve(formulas, settings) {
            Err(error) if !error.is_limit() => Err(error),
            region => Ok((found, region.ok())),
        };
    }
    let region = set::solve(formulas, settings)?;
    let points = region.components().into_iter().filter(|component| component.dimension() == 0);
    let solutions =
        points.map(|point| Solution { coordinates: point.sample().into(), multiplicity: None });
    Ok((Found::new(solutions.collect(), Extent::Real), Some(region)))
}

fn solve_equations(
    formulas: &Formulas,
    names: &[String],
    settings: &Settings,
) -> Result<Found, ProblemError> {
    let lowered = formulas.lower(&settings.limits)?;
    let task = Task { lowered: &lowered, names, settings };
    let is_general = matches!(settings.method, Method::Auto | Method::Chain);
    let mut found = match (names.len(), settings.method) {
        (1, Method::Conic) => return Err(ProblemError::MethodVariables(names.into())),
        (3.., _) if !is_general => return Err(ProblemError::MethodVariables(names.into())),
        _ if !is_general && !task.is_rational() => return Err(ProblemError::NotRational),
        (2, _) if lowered.roots.is_empty() => plane::solve(&task)?,
        // In one variable, the projection methods are their isolation step alone.
        (1, method) if lowered.roots.is_empty() && method != Method::Chain => line::solve(&task)?,
        (3.., Method::Auto)
            if lowered.roots.is_empty()
                && task.is_rational()
                && let Some(found) = linear::solve(&task) =>
        {
            found
        }
        _ => chain::solve(&task, &lowered.equations, &lowered.conditions)?,
    };
    if formulas.atoms.iter().len() == 0 && formulas.clauses.is_empty() {
        return Ok(found);
    }
    let has_atoms = |condition: &&Condition| !is_within(condition.polynomial(), names.len());
    found.untested.extend(formulas.conditions.iter().filter(has_atoms).cloned());
    phase(Phase::Conditions, || {
        for solution in std::mem::take(&mut found.solutions) {
            let (theta, constants) = (&lowered.field.theta, &lowered.constants);
            let point = Point::new(&solution.coordinates, theta, &formulas.atoms, constants)?;
            if point
                .map_or(Ok(false), |point| meets_all(&point, &found.untested, &formulas.clauses))?
            {
                found.solutions.push(solution);
            }
        }
        Ok(found)
    })
}

fn meets_all(
    point: &Point<'_>,
    conditions: &[Condition],
    clauses: &[Clause],
) -> Result<bool, ProblemError> {
    for clause in clauses {
        if !clause.holds(|f| point.sign_of(f))? {
            return Ok(false);
        }
    }
    for condition in conditions {
        context::checkpoint();
        if !condition.relation().holds(point.sign_of(condition.polynomial())?) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The curve of each equation, without the components that clearing denominators has added.
pub(crate) fn curves(
    formulas: &Formulas,
    names: &[String],
    settings: &Settings,
) -> Result<Vec<BPoly>, ProblemError> {
    if names.len() != 2 {
        return Err(ProblemError::CurveVariables(names.into()));
    }
    let bare = Formulas { conditions: Vec::new(), ..formulas.clone() };
    let lowered = bare.lower(&settings.limits)?;
    let task = Task { lowered: &lowered, names, settings };
    if !task.is_rational() {
        return Err(ProblemError::NotRational);
    }
    task.check_dense()?;
    let curve = |f| Ok(in_the_plane(&plane::without_exclusions(&task, f)?));
    lowered.equations.iter().cloned().map(curve).collect()
}

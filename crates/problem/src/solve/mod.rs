//! Choosing the solver for a problem, and testing what the solver could not.

mod chain;
mod line;
mod plane;
mod settings;

use context::{Phase, phase};
use mpoly::{BPoly, Condition};
pub(crate) use settings::Settings;
use settings::{Found, Task};

use crate::evaluate::Point;
use crate::lower::Formulas;
use crate::variables::{in_the_plane, is_within};
use crate::{Method, ProblemError};

pub(crate) fn solve(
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
        _ => chain::solve(&task, &lowered.equations, &lowered.conditions)?,
    };
    if formulas.atoms.iter().len() == 0 {
        return Ok(found);
    }
    let has_atoms = |condition: &&Condition| !is_within(condition.polynomial(), names.len());
    found.untested.extend(formulas.conditions.iter().filter(has_atoms).cloned());
    phase(Phase::Conditions, || {
        for solution in std::mem::take(&mut found.solutions) {
            let (theta, constants) = (&lowered.field.theta, &lowered.constants);
            let point = Point::new(&solution.coordinates, theta, &formulas.atoms, constants)?;
            if point.map_or(Ok(false), |point| meets_all(&point, &found.untested))? {
                found.solutions.push(solution);
            }
        }
        Ok(found)
    })
}

fn meets_all(point: &Point<'_>, conditions: &[Condition]) -> Result<bool, ProblemError> {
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

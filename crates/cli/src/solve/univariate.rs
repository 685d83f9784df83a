//! Systems in one variable.

use context::{Phase, phase};
use mpoly::{Condition, MPoly, System, UPoly};
use ralgnum::{real_roots, signs_at};

use super::dense::check_dense_size;
use crate::answer::{Extent, Found, Point};
use crate::arguments::Options;
use crate::failure::Failure;

pub(super) fn solve(
    system: &System,
    conditions: &[Condition],
    options: &Options,
) -> Result<Found, Failure> {
    let tested = conditions.iter().map(Condition::polynomial);
    check_dense_size(system.equations().iter().chain(tested), options)?;
    let equations = system.equations().iter().filter_map(MPoly::to_univariate);
    let gcd = phase(Phase::CommonFactor, || equations.reduce(|f, g| f.gcd(&g)));
    let Some(gcd) = gcd.filter(|gcd| !gcd.is_zero()) else {
        return Ok(Found { solutions: Vec::new(), extent: Extent::Infinite });
    };
    let mut roots = real_roots(&gcd).map_err(Failure::refused)?;
    for condition in conditions {
        let f: UPoly = condition.polynomial().to_univariate().unwrap_or_default();
        let signs = phase(Phase::Conditions, || signs_at(&f, roots.iter().map(|(root, _)| root)));
        let mut holds = signs.into_iter().map(|sign| condition.relation().holds(sign));
        roots.retain(|_| holds.next() == Some(true));
    }
    let points: Vec<_> = roots.iter().map(|(root, _)| [root]).collect();
    let points = Point::describe_all(&points, system.variables(), options);
    let solutions = points.into_iter().zip(roots.iter().map(|&(_, count)| Some(count))).collect();
    Ok(Found { solutions, extent: Extent::Finite })
}

//! Systems in two variables.

use bivsolve::{BPoly, Method, Solution, SolveError, Solver};
use mpoly::{Condition, MPoly, System};

use super::dense::check_dense_size;
use crate::answer::{Extent, Found, Point};
use crate::arguments::Options;
use crate::failure::Failure;

pub(super) fn solve(
    system: &System,
    conditions: Vec<Condition>,
    method: Method,
    options: &Options,
) -> Result<Found, Failure> {
    let tested = conditions.iter().map(Condition::polynomial);
    check_dense_size(system.equations().iter().chain(tested), options)?;
    let equations: Vec<BPoly> = system.equations().iter().filter_map(MPoly::to_bivariate).collect();
    let solver = Solver::new().with_method(method).with_size_limit(options.max_resultant);
    let found = |solutions: &[Solution], extent| {
        let points: Vec<_> =
            solutions.iter().map(|solution| [solution.x(), solution.y()]).collect();
        let points = Point::describe_all(&points, system.variables(), options);
        let solutions = points.into_iter().zip(solutions.iter().map(Solution::multiplicity));
        Ok(Found { solutions: solutions.collect(), extent })
    };
    match conditions.into_iter().fold(solver, Solver::with_condition).solve(&equations) {
        Ok(solutions) => found(&solutions, Extent::Finite),
        Err(SolveError::CommonFactor(common)) => {
            found(common.solutions(), Extent::CommonFactor(common.factor().into()))
        }
        Err(error @ SolveError::TooLarge { .. }) => {
            Err(Failure::with_hint(error, "--max-resultant changes this limit"))
        }
        Err(error) => Err(Failure::refused(error)),
    }
}

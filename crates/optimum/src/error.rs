//! What can go wrong.

use bivsolve::SolveError;
use cad::CadError;
use point::PointError;
use regchain::ChainError;

/// Why no optimum was found: a limit is passed, or a variable is none of those asked about.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OptimumError {
    /// From critical points in two variables.
    #[error(transparent)]
    Plane(#[from] SolveError),
    /// From critical points in more variables.
    #[error(transparent)]
    Chain(#[from] ChainError),
    /// From the set, or a decision about it.
    #[error(transparent)]
    Cad(#[from] CadError),
    /// From the objective, or its value at a point.
    #[error(transparent)]
    Point(#[from] PointError),
}

//! Why curves have no arrangement.

use bivsolve::SolveError;
use topology::TopologyError;

/// Why curves were not arranged.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ArrangementError {
    /// The polynomial with this index is zero.
    #[error("curve {0} is the whole plane; curves are counted from 0")]
    ZeroPolynomial(usize),
    /// See [`Arranger::with_point_limit`](crate::Arranger::with_point_limit).
    #[error("pairs of the curves meet in more than {limit} points")]
    #[non_exhaustive]
    TooManyPoints {
        /// The most points allowed.
        limit: usize,
    },
    /// One curve passes a limit.
    #[error(transparent)]
    Topology(#[from] TopologyError),
    /// A pair of curves passes a limit.
    #[error(transparent)]
    Solve(#[from] SolveError),
}

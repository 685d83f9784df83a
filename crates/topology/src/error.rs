//! Why a curve has no topology.

use bivsolve::SolveError;
use point::PointError;

/// Why there is no topology, or no picture.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TopologyError {
    /// Every point of the plane is a zero.
    #[error("the polynomial is zero, so its zeros are the whole plane and not a curve")]
    ZeroPolynomial,
    /// A system has no equation, or several.
    #[error("a curve is one equation, found {0}")]
    EquationCount(usize),
    /// A system is not in two variables.
    #[error("a plane curve has two variables, found {0}")]
    VariableCount(usize),
    /// The resultant could be larger than
    /// [`Analyser::with_size_limit`](crate::Analyser::with_size_limit) allows.
    #[error("the resultant could take {bytes} bytes, over the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// A bound on its size.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// The polynomial, with a coefficient for each pair of powers up to its degrees, passes
    /// [`Analyser::with_expansion_limit`](crate::Analyser::with_expansion_limit).
    #[error("the degrees call for {bytes} bytes of coefficients, over the limit of {limit}")]
    #[non_exhaustive]
    DegreesTooHigh {
        /// What it would take.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// The tangents at a point where branches of several curves meet pass a limit.
    #[error(transparent)]
    Point(#[from] PointError),
    /// A curve with constants of a high degree is drawn with close rationals for them, and that curve
    /// was refused for this reason.
    #[error("the curve cannot be drawn: {0}")]
    StandIn(String),
    /// A range of a [`View`](crate::View) does not rise.
    #[error("a view's lower bounds must be below its upper bounds")]
    EmptyView,
    /// Two counts of the same arcs differ. This is a bug, reported in place of a wrong answer.
    #[error("internal error: the branch counts disagree; please report this curve")]
    Inconsistent,
}

impl TopologyError {
    /// For a pair that is coprime by construction.
    pub(crate) fn from_solver(error: SolveError) -> Self {
        match error {
            SolveError::TooLarge { bytes, limit, .. } => Self::TooLarge { bytes, limit },
            _ => Self::Inconsistent,
        }
    }
}

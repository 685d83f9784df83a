//! What can go wrong.

use point::PointError;
use topology::TopologyError;

/// Why a decomposition was not finished.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CadError {
    /// A resultant of the projection could pass the size limit.
    #[error("the resultant could take {bytes} bytes, over the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// A bound on its size.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// The decomposition has too many cells.
    #[error("the decomposition has more than {limit} cells")]
    #[non_exhaustive]
    TooManyCells {
        /// The most cells allowed.
        limit: u64,
    },
    /// The work that a question was given is spent.
    #[doc(hidden)]
    #[error("the decomposition takes more work than it was given")]
    OutOfWork,
    /// A variable is free, and is none of those that were asked about.
    #[error("variable {index} is free, but there are only {count} variables")]
    #[non_exhaustive]
    UnknownVariable {
        /// The variable, counted from zero.
        index: usize,
        /// The number of variables that may be free.
        count: usize,
    },
    /// From equations with finitely many solutions.
    #[error(transparent)]
    Chain(#[from] regchain::ChainError),
    /// From a sample point.
    #[error(transparent)]
    Point(#[from] PointError),
}

#[doc(hidden)]
impl From<TopologyError> for CadError {
    fn from(error: TopologyError) -> Self {
        match error {
            TopologyError::TooLarge { bytes, limit, .. }
            | TopologyError::DegreesTooHigh { bytes, limit, .. } => Self::TooLarge { bytes, limit },
            TopologyError::Point(error) => error.into(),
            other => unreachable!("a curve can only pass a limit, and not meet: {other}"),
        }
    }
}

#[doc(hidden)]
impl From<prs::internal::Oversize> for CadError {
    fn from(prs::internal::Oversize { bytes, limit }: prs::internal::Oversize) -> Self {
        Self::TooLarge { bytes, limit }
    }
}

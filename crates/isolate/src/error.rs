//! The crate's errors.

/// Why there is no list of roots, or no such root.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum IsolateError {
    /// Every number is a root.
    #[error("the polynomial is zero, so every number is a root")]
    ZeroPolynomial,
    /// The closed formulas of a [`Classification`](crate::Classification) do not apply.
    #[error("closed formulas classify roots up to degree four only")]
    DegreeAboveFour,
}

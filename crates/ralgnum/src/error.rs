//! The crate's errors.

/// Why there is no such number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AlgebraicError {
    /// Every number is a root.
    #[error("the polynomial is zero, so every number is a root")]
    ZeroPolynomial,
}

//! The crate's errors.

/// Why there is no such number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AlgebraicError {
    /// Every number is a root.
    #[error("the polynomial is zero, so every number is a root")]
    ZeroPolynomial,
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A negative number has no real root of even order.
    #[error("an even root of a negative number is not real")]
    EvenRootOfNegative,
    /// A root of order zero was asked for.
    #[error("there is no root of order zero")]
    ZerothRoot,
    /// The interval holds no root of the polynomial.
    #[error("the polynomial has no root in the interval")]
    NoRoot,
    /// The interval holds this many distinct roots, not one.
    #[error("the polynomial has {0} roots in the interval, not one")]
    SeveralRoots(usize),
    /// A floating-point number is infinite or not a number.
    #[error("the floating-point value is not finite")]
    NotFinite,
    /// A power or a root would be too large to compute with.
    #[error("the exponent is too large for this number")]
    TooLarge,
    /// Bounds were asked for on a grid too fine or too coarse to be written down.
    #[error(
        "the accuracy is beyond the limit of {} bits, up or down",
        crate::RealAlgebraic::MAX_BITS
    )]
    AccuracyOutOfRange,
    /// A polynomial holds a variable beyond the coordinates of the point.
    #[error("the polynomial holds variable {0}, for which the point has no coordinate")]
    MissingCoordinate(usize),
}

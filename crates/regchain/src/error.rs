//! What can go wrong.

/// Why a system has no list of solutions, or a question about one has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChainError {
    /// The system is proved to have infinitely many complex solutions.
    #[error("the system has infinitely many complex solutions")]
    PositiveDimension,
    /// A polynomial holds a variable beyond those of the system.
    #[error("a polynomial holds variable {index}, but there are only {count} variables")]
    UnknownVariable {
        /// The variable, counted from zero.
        index: usize,
        /// The number of variables of the system.
        count: usize,
    },
    /// A polynomial has too high a degree: as given, or once a variable is eliminated from it.
    #[error("a polynomial, given or found by elimination, has a degree above {limit}")]
    DegreeTooHigh {
        /// The highest degree allowed.
        limit: usize,
    },
    /// A system that is not triangular has too many complex solutions, counted with multiplicity.
    #[error("the system is not triangular, and has more than {limit} complex solutions")]
    TooManySolutions {
        /// The most solutions allowed.
        limit: usize,
    },
    /// Eliminating the other variables from a triangular system would give too high a degree.
    #[error("the polynomial of a coordinate may have a degree above {limit}")]
    EliminantTooLarge {
        /// The highest degree allowed.
        limit: usize,
    },
    /// The coefficients of the decomposition pass the product of all primes, some 50 million bits.
    #[error("the coefficients of the decomposition are too long")]
    CoefficientsTooLong,
    /// The real points, or the chains, have too many coordinates in all. See
    /// [`Decomposition::with_coordinate_limit`](crate::Decomposition::with_coordinate_limit).
    #[error("the solutions, or their first parts, have more than {limit} coordinates in all")]
    #[non_exhaustive]
    TooManyCoordinates {
        /// The most coordinates allowed.
        limit: usize,
    },
    /// A product of powers of coordinates, in an equation or a condition, is too large or too small.
    #[error("a power of a coordinate would have more than {limit} bits, before or after the point")]
    #[non_exhaustive]
    PowerTooLong {
        /// The most bits allowed.
        limit: u64,
    },
    /// Eliminating a variable would take too much memory.
    #[error("a resultant could take more than {limit} bytes")]
    #[non_exhaustive]
    ResultantTooLarge {
        /// The most bytes allowed.
        limit: u64,
    },
}

/// Polynomials are dense in their main variable, and exponents must add up within a word.
const MAX_DEGREE: usize = 1 << 24;
/// Elimination multiplies degrees, so a short system can ask for any amount of memory.
const MAX_GROWN_DEGREE: usize = 1 << 22;

/// The default limit on the coordinates of all points, and the fixed one on those of all chains.
pub(crate) const MAX_COORDINATES: usize = 1 << 22;

/// Checks the degree in one variable that an operation is about to reach.
pub(crate) fn check_growth(degree: usize) -> Result<(), ChainError> {
    if degree > MAX_GROWN_DEGREE {
        return Err(ChainError::DegreeTooHigh { limit: MAX_GROWN_DEGREE });
    }
    Ok(())
}

/// Checks a polynomial that comes from a caller.
pub(crate) fn check(f: &mpoly::MPoly, count: usize) -> Result<(), ChainError> {
    match f.main_variable() {
        Some(index) if index >= count => Err(ChainError::UnknownVariable { index, count }),
        _ if f.total_degree() > Some(MAX_DEGREE) => {
            Err(ChainError::DegreeTooHigh { limit: MAX_DEGREE })
        }
        _ => Ok(()),
    }
}

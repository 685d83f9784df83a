//! The real solutions of polynomial systems in any number of variables, by regular chains.
//!
//! ```
//! use regchain::{MPoly, Sign, System, decompose};
//!
//! let system: System = "x^2 + y + z = 1, x + y^2 + z = 1, x + y + z^2 = 1".parse()?;
//! let decomposition = decompose(system.equations(), 3)?;
//! let solutions = decomposition.real_solutions()?;
//! assert_eq!(solutions.len(), 5);
//!
//! let first = &solutions[0];
//! assert_eq!(first.coordinates()[2].to_string(), "-2.414213562373095");
//! assert!(first.refine(1000).iter().all(|side| side.is_within(1000)));
//! assert_eq!(first.sign_of(&(MPoly::variable(0) - MPoly::variable(2)))?, Sign::NoSign);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! There are three steps: [`decompose`], [`Decomposition::real_solutions`] and
//! [`Solution::refine`]. Every result is proved, for multiple solutions too, and so is
//! [`ChainError::PositiveDimension`]. Run any of them in a [`Context`] to cancel or time it.
//!
//! Isolation follows Boulier, Chen, Lemaire and Moreno Maza, Real Root Isolation of Regular
//! Chains, 2009.

mod bound;
mod chain;
mod coordinate;
mod decomposition;
mod eliminate;
mod error;
mod f4;
mod general;
mod groebner;
mod isolation;
mod multiplicity;
mod parametrisation;
mod quotient;
mod reconstruct;
mod residues;
mod solution;
mod symmetry;
mod triangular;
mod witness;

pub use chain::{RegularChain, Regularity};
pub use context::{Cancelled, Context, Phase, Progress};
pub use coordinate::Coordinate;
pub use decomposition::{Decomposition, decompose};
pub use dyadic::{BigInt, BigRational, Decimal, Dyadic, Interval, Sign};
pub use error::ChainError;
pub use mpoly::{
    Condition, Limit, Limits, MPoly, Monomial, ParseError, ParseErrorKind, ParseOptions, Relation,
    System,
};
pub use point::{Point, PointError};
pub use ralgnum::{AlgebraicError, RealAlgebraic, UPoly};
pub use solution::Solution;

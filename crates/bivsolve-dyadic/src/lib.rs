//! Dyadic numbers, outward-rounded intervals and correctly rounded decimals.
//!
//! ```
//! use bivsolve_dyadic::{Decimal, Interval};
//!
//! let third = Interval::from(1).div(&Interval::from(3), 64).unwrap();
//! assert!((&third * &Interval::from(3)).contains(&1.into()));
//! assert_eq!(Decimal::round(&third.lower().to_rational(), 5).to_string(), "0.33333");
//! ```
//!
//! Operators are exact. Only methods that take a number of bits round, and they say which way.

mod ball;
mod candidates;
mod decimal;
mod dyadic;
mod float;
mod interval;
mod operators;
mod root;
mod span;
mod wide;

pub use decimal::Decimal;
pub use dyadic::{Dyadic, Round};
pub use float::nearest_f64;
pub use interval::Interval;
pub use num_bigint::{BigInt, Sign};
pub use num_rational::BigRational;

/// For the other crates of the workspace alone, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::ball::Ball;
    pub use crate::candidates::sole_candidate;
    pub use crate::span::Span;
    pub use crate::wide::Wide;
}

//! Real algebraic numbers: exact order, signs and arithmetic.
//!
//! ```
//! use ralgnum::{Sign, UPoly, real_roots};
//!
//! let (root_two, _) = real_roots(&UPoly::from([-2, 0, 1]))?.remove(1);
//! assert_eq!(root_two.to_string(), "1.414213562373095");
//! assert_eq!(root_two.sign_of(&UPoly::from([-4, 0, 0, 0, 1])), Sign::NoSign);
//! assert!(root_two < 2.into());
//! # Ok::<(), ralgnum::AlgebraicError>(())
//! ```

mod approximate;
mod arithmetic;
mod between;
mod convert;
mod curve;
mod doubles;
mod equality;
mod error;
mod evaluate;
mod fibre;
mod filter;
mod fixed;
mod lazy;
mod minimal;
mod number;
mod operators;
mod order;
mod radical;
mod rational;
mod roots;
mod rounding;
mod sign;
#[cfg(feature = "serde")]
mod stored;
mod value;

pub use dyadic::{BigInt, BigRational, Decimal, Dyadic, Interval, Sign};
pub use error::AlgebraicError;
pub use fibre::{fibre_roots, sign_at};
pub use filter::{FibreCounter, Filters, Isolated};
pub use isolate::{FloatFilter, Root};
pub use minimal::{DefiningPolynomial, minimal_polynomials};
pub use mpoly::{BPoly, RationalPoly};
pub use number::RealAlgebraic;
pub use roots::{real_root, real_roots, real_roots_with};
pub use sign::signs_at;
pub use upoly::{FactorBudget, Factorisation, ParseUPolyError, UPoly};
pub use value::value_at;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use dyadic::internal::sole_candidate;

    pub use crate::between::simplest_rational_between;
    pub use crate::curve::{Curve, Eliminant};
    pub use crate::doubles::{NearestRoots, integer_multiple};
    pub use crate::equality::Equality;
    pub use crate::fibre::{FibreGcd, fibre_gcds};
    pub use crate::filter::PairSigns;
    pub use crate::radical::{Radical, RadicalSearch, Surd};
    pub use crate::rational::{SHORT_BITS, USUAL_BITS, short_rational_in};
    pub use crate::roots::{enclosed_root, real_nth_roots, real_roots_within};
    pub use crate::rounding::{ExactReal, display, grid_cell, nearest_decimal, nearest_double};
}

//! Real algebraic points in any number of variables: the sign of a polynomial at a point, and the
//! roots of a fibre above it.
//!
//! ```
//! use point::{Fibre, MPoly, Point, RealAlgebraic, Sign};
//!
//! let [x, y] = [0, 1].map(MPoly::variable);
//! let base = Point::new().extended(RealAlgebraic::from(2).sqrt()?);
//! let Fibre::Roots(roots) = base.fibre(&(y.pow(2) - &x))? else { unreachable!() };
//! assert_eq!(roots[1].coordinate(1).to_string(), "1.189207115002721");
//! assert_eq!(roots[1].sign_of(&(y.pow(4) - MPoly::constant(2)))?, Sign::NoSign);
//! assert_eq!(base.fibre(&((x.pow(2) - MPoly::constant(2)) * y))?, Fibre::Whole);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Variable `k` of a polynomial is coordinate `k` of a point. Each coordinate is held as a root of
//! a polynomial in those before it, so no primitive element is ever built. Intervals answer first.
//! An exact test is made only where they cannot tell, and it involves only the coordinates that the
//! polynomial holds, and those that they rest on.

mod algebra;
mod coordinate;
mod error;
mod fibre;
mod point;
mod tower;

pub use coordinate::Coordinate;
pub use dyadic::{BigInt, BigRational, Decimal, Interval, Sign};
pub use error::PointError;
pub use fibre::{Fibre, MergedFibre, Section};
pub use mpoly::MPoly;
pub use point::Point;
pub use ralgnum::RealAlgebraic;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::algebra::{Base, Recursive, gcd, reduced, resultant, stripped};
    pub use crate::coordinate::cmp_with_equality;
    pub use crate::error::{MAX_ELIMINANT_DEGREE, check};
    pub use crate::fibre::{is_plainly_simple_root, lift, lift_merged};
    pub use crate::tower::{Lifter, enclose};
}

//! Isolation and refinement of the real roots of a polynomial in one variable.
//!
//! ```
//! use isolate::{UPoly, isolate};
//!
//! let f = UPoly::from([-2, 0, 1]).pow(3); // (x^2 - 2)^3
//! let (mut root, multiplicity) = isolate(&f)?.remove(1);
//! root.refine(100);
//! assert_eq!((root.interval().lower().to_f64(), multiplicity), (2f64.sqrt(), 3));
//! # Ok::<(), isolate::IsolateError>(())
//! ```
//!
//! [`isolate`] is Descartes' method on truncated numbers with proved error bounds: doubles first,
//! then as many words as each stretch of the axis needs. [`IntervalPoly`] does the same for
//! coefficients that are only known within intervals. [`Classification`] handles degree up to four
//! by closed formulas.

mod approx;
mod descartes;
mod doubles;
mod error;
mod exact;
mod interval_poly;
mod local;
mod mirror;
mod newton;
mod range;
mod refine;
mod root;
mod small;
mod sturm;
mod substitution;

pub use dyadic::{BigInt, BigRational, Dyadic, Interval, Sign};
pub use error::IsolateError;
pub use exact::isolate;
pub use interval_poly::IntervalPoly;
pub use range::isolate_within;
pub use root::Root;
pub use small::{Classification, FloatFilter};
pub use sturm::{count_roots, isolate_by_sturm};
pub use upoly::UPoly;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::doubles::RootRounder;
    pub use crate::exact::{isolate_in, isolate_splitting};
    pub use crate::small::{Fraction, Int, MAX_DEGREE, Ring, SmallPoly, SmallRoot};
}

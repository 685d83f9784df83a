//! Exact intersections of Bezier segments, arcs and paths.
//!
//! ```
//! use bezier::{Path, Segment};
//!
//! let arch = Segment::new(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])?;
//! let roof = Segment::new(&[[0.0, 1.0], [3.0, 1.0]])?;
//! let found = arch.intersections(&roof);
//! let [hit] = found.points() else { unreachable!() };
//! assert_eq!((hit.point(), hit.multiplicity(), hit.crosses()), ([1.0, 1.0], Some(2), false));
//! assert_eq!(hit.exact_parameters()[1].to_string(), "1/3");
//!
//! let bow: Path = "M0 0 L2 2 V0 L0 2 Z".parse()?;
//! assert_eq!(bow.self_intersections().points()[0].point(), [1.0, 1.0]);
//! # Ok::<(), bezier::BezierError>(())
//! ```
//!
//! A filter in doubles, with proved error bounds, settles pairs that cross plainly, share an end or do
//! not meet. The exact solver takes the rest, and gives the same answers. Nothing depends on a tolerance.
//!
//! With the feature `kurbo`, that crate's `Line`, `QuadBez`, `CubicBez`, `PathSeg`, `Arc`, `SvgArc`
//! and `BezPath` convert by `try_into`.

mod angle;
mod arc;
mod boxes;
mod data;
mod error;
mod exact;
mod filter;
mod found;
#[cfg(feature = "kurbo")]
mod from_kurbo;
mod meeting;
mod pair;
mod path;
mod segment;
mod weighted;
mod wide;

pub use error::BezierError;
pub use found::{Intersection, Intersections, Overlap};
pub use path::Path;
pub use ralgnum::{BigRational, RealAlgebraic};
pub use segment::Segment;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::weighted::weighted_controls;
}

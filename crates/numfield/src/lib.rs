//! Real number fields `Q(θ)`, and polynomial equations over them.
//!
//! ```
//! use numfield::{BPoly, Field, RealAlgebraic, UPoly};
//!
//! let root = RealAlgebraic::from(2).sqrt()?;
//! let extension = Field::rationals().adjoin(&root, &BPoly::in_x(UPoly::from([-2, 0, 1])))?;
//! let (field, number) = (extension.field(), extension.added());
//! assert_eq!(field.value(&field.inverse(number).unwrap()).to_string(), "0.7071067811865475");
//!
//! // x - θ has one root, and its conjugate is none.
//! let roots = field.real_roots(&BPoly::from_terms([([1, 0], 1), ([0, 1], -1)])).unwrap();
//! assert_eq!(roots, [(root, 1)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A polynomial over a [`Field`] is an integer polynomial with `θ` as a further variable. Once it is
//! [reduced](Field::reduce) by the minimal polynomial of `θ`, it is zero exactly if it has no terms.
//! In this crate's [`BPoly`]s, `x` is the unknown and `y` is `θ`. A [`Plane`] takes two unknowns.

mod angles;
mod divide;
mod element;
mod error;
mod field;
mod newton;
mod plane;
mod roots;
mod symbols;

pub use angles::cosine;
pub use element::Element;
pub use error::FieldError;
pub use field::{Extension, Field};
pub use mpoly::{BPoly, BigInt, BigRational, Limit, Limits, MPoly, UPoly};
pub use plane::Plane;
pub use ralgnum::RealAlgebraic;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::symbols::{Symbols, Zero};
}

/// The first accuracy at which numbers are told apart.
const FIRST_BITS: i64 = 96;

//! The cells that curves cut the plane into, and sets of such cells.
//!
//! ```
//! use arrangement::{Arrangement, Sign};
//!
//! let curves = ["x^2 + y^2 - 4".parse()?, "x y - 1".parse()?];
//! let arrangement = Arrangement::new(&curves)?;
//! assert_eq!(arrangement.faces().len(), 7);
//!
//! let both = arrangement.set(|cell| arrangement.signs(cell) == [Sign::Minus, Sign::Plus]);
//! assert_eq!(both.components().len(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The curves are never multiplied. They are split into coprime `piece`s, each is analysed once,
//! and `marks` intersects the pairs whose boxes meet. A `sweep` from left to right then joins those
//! points into edges and faces. [`Line`] is the same in one variable. The `zeros` of functions
//! with roots and quotients are unions of such cells, which merge into an arrangement again.

mod arrangement;
mod arranger;
mod base;
mod boundary;
mod cells;
mod decomposed;
mod error;
mod key;
mod line;
mod locate;
mod marks;
mod piece;
mod probe;
mod set;
mod signs;
mod sketch;
mod sweep;
mod zeros;

pub use arrangement::Arrangement;
pub use arranger::Arranger;
pub use boundary::Boundary;
pub use cells::{Cell, Edge, Face, Vertex};
pub use context::{Cancelled, Context, Phase, Progress};
pub use error::ArrangementError;
pub use line::{End, Line, Stretch};
pub use mpoly::{BPoly, ParseError};
pub use ralgnum::{BigInt, BigRational, RealAlgebraic, Sign, UPoly};
pub use set::{Component, Set};
pub use signs::Signs;
pub use topology::TopologyError;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::decomposed::{Decomposition, Outline, Part, Section, decomposed};
    pub use crate::zeros::{Curve, Function, Values, merged};
}

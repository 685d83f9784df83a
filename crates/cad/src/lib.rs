//! Cylindrical algebraic decomposition: the truth of sentences, and real sets as formulas.
//!
//! ```
//! use cad::{Condition, Decomposer, Formula, MPoly, Relation};
//!
//! let [b, c, x] = [0, 1, 2].map(MPoly::variable);
//! let equation = Condition::new(x.pow(2) + b * x + c, Relation::Equal);
//! let has_a_root = Formula::from(equation).exists([2]);
//! let set = Decomposer::new().describe(&has_a_root, 2)?;
//! assert_eq!(set.formula(&["b".into(), "c".into()]), "c <= b^2/4");
//! assert!(Decomposer::new().satisfy(&!has_a_root, 2)?.is_some());
//! # Ok::<(), cad::CadError>(())
//! ```
//!
//! Every answer is proved, also where a polynomial vanishes on a whole fibre. The cost is doubly
//! exponential in the number of variables at worst. Run a question within a [`Context`] for a time
//! limit, cancellation or a number of threads.

mod basic;
mod budget;
mod count;
mod covering;
mod cylinders;
mod decomposer;
mod describe;
mod error;
mod family;
mod formula;
mod lazard;
mod linear;
mod node;
mod order;
mod pinned;
mod satisfy;
mod shrink;
mod signs;
mod solved;
mod store;

pub use context::Context;
pub use decomposer::Decomposer;
pub use describe::Set;
pub use error::CadError;
pub use formula::Formula;
pub use mpoly::{Condition, Limit, Limits, MPoly, Relation};
pub use point::Coordinate;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::basic::basic_sets;
    pub use crate::count::{Census, Count, Scale};
    pub use crate::cylinders::{Cylinders, Event};
    pub use crate::family::Family;
    pub use crate::linear::may_hold;
    pub use crate::pinned::pinned_at;
}

//! Resultants, subresultants and polynomial remainder sequences over `Z` and `Z[x]`.
//!
//! ```
//! use prs::{BPoly, resultant};
//!
//! let circle = BPoly::from_terms([([2, 0], 1), ([0, 2], 1), ([0, 0], -4)]);
//! let hyperbola = BPoly::from_terms([([1, 1], 1), ([0, 0], -1)]);
//! assert_eq!(resultant(&circle, &hyperbola).to_string(), "x^4 - 4*x^2 + 1");
//! ```
//!
//! The variable eliminated from a [`BPoly`] is always `y`.

mod bounds;
mod determinant;
mod modular;

pub use determinant::subresultants_by_determinant;
pub use modular::{principal_subresultants, resultant, resultant_size, subresultants};
pub use mpoly::BPoly;
pub use upoly::{BigInt, BigRational, Sign, UPoly};

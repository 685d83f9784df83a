//! Polynomials in several variables over the integers.
//!
//! ```
//! use mpoly::MPoly;
//!
//! let (x, y) = (MPoly::variable(0), MPoly::variable(1));
//! let f = (x + y).pow(2) - MPoly::constant(4);
//! assert_eq!(f.display(&["x", "y"]).to_string(), "x^2 + 2*x*y + y^2 - 4");
//! ```

mod sparse;

pub use num_bigint::{BigInt, Sign};
pub use sparse::{MPoly, Monomial};

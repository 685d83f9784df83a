//! Arithmetic modulo 50-bit primes: vector kernels, the NTT and Chinese remaindering.
//!
//! ```
//! use zmod::{BigInt, Crt, Field};
//!
//! // Square a large integer one prime at a time.
//! let n = BigInt::from(-3).pow(100);
//! let crt = Crt::new(Field::all().take(Field::needed_for(2 * n.bits())).collect());
//! let square = |field: &Field| vec![field.pow(field.reduce(&n), 2)];
//! let images: Vec<_> = crt.fields().iter().map(square).collect();
//! assert_eq!(crt.combine(&images), [&n * &n]);
//! ```
//!
//! The kernels run on AVX-512 IFMA, AVX2 with FMA, NEON or plain words, with the same results.
//! [`VectorPath::active`] chooses at run time.

mod batch;
mod convolution;
mod correlation;
mod crt;
mod field;
mod krylov;
mod lanes;
/// For the other crates of the workspace alone, and may change.
#[doc(hidden)]
pub mod long;
mod ntt;
mod poly;
mod primes;
mod row_block;
mod several;
mod slices;
mod subresultant;

pub use crt::Crt;
pub use field::Field;
pub use lanes::VectorPath;
pub use num_bigint::BigInt;
pub use poly::ModPoly;
pub use subresultant::{Coefficient, subresultant_images};

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::batch::divisibility::{Forms, divides};
    pub use crate::batch::elimination::{Plan, Program, Row, Step};
    pub use crate::batch::{BATCH, Batch, batches};
    pub use crate::correlation::correlation;
    pub use crate::krylov::{MatrixRow, iterates, recurrence};
    pub use crate::lanes::vectorised;
    pub use crate::several::gcd::gcd_of_rows;
    pub use crate::several::geometric::{power_sums, weights};
    pub use crate::several::grid::Grid;
    pub use crate::several::hensel::lift_factors;
    pub use crate::several::resultants::Supports;
    pub use crate::several::{generic_residue, invert_all, scrambled};
}

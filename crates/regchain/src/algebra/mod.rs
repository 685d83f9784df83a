//! Arithmetic on polynomials in a main variable, whose coefficients hold the other variables.

mod gcd;
mod recursive;
mod sparse;
mod subresultant;

pub(crate) use gcd::{Base, gcd, reduced, stripped};
pub(crate) use recursive::Recursive;
pub(crate) use sparse::{primitive, renamed, substituted, unpacked, variables_of};
pub(crate) use subresultant::resultant;

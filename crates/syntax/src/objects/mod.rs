//! Trees from a program's own objects, and back. A name here may be any string.

mod merge;
mod names;
mod read;
mod write;

pub use merge::{Inputs, Item, Value};
use num_bigint::BigInt;
pub use read::claim_of;

use crate::{Function, Relation};

/// An expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Term {
    /// A whole number of either sign.
    Integer(BigInt),
    /// Digits, which are not negative, and the power of ten that scales them.
    Decimal(BigInt, i64),
    /// A variable, a parameter, or the unknown of the root around it.
    Name(String),
    /// The number pi, within an angle.
    Pi,
    /// With no term, zero.
    Sum(Vec<Self>),
    /// With no factor, one.
    Product(Vec<Self>),
    /// A base and a rational exponent. Roots are the real ones.
    Power(Box<[Self; 2]>),
    /// A function and its argument.
    Call(Function, Box<Self>),
    /// The lesser.
    Min(Box<[Self; 2]>),
    /// The greater.
    Max(Box<[Self; 2]>),
    /// The `f`, `x` and `k` of `root(f, x, k)`.
    Root(Box<Self>, String, u32),
}

/// A formula without quantifiers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    /// The left side, the relation and the right side.
    Comparison(Term, Relation, Term),
    /// The opposite.
    Not(Box<Self>),
    /// Each of them holds.
    All(Vec<Self>),
    /// At least one of them holds.
    Any(Vec<Self>),
}

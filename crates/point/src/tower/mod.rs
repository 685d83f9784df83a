//! Coordinates as roots above those before them: intervals that refine on demand, and exact tests behind them.
//!
//! Intervals are computed at a *precision*: the bits that the first level gets, and that rounding
//! keeps. Each level loses some, so a caller doubles the precision until the result will do.

mod compare;
mod defining;
mod eliminate;
mod enclose;
mod fibre;
mod gap;
mod modulus;
mod node;
mod powers;
mod quotient;
mod sign;
mod union;

pub use enclose::enclose;
pub use fibre::Lifter;
pub(crate) use node::{Node, Tower};

/// The first precision. It is usually enough for 64-bit boxes, and to recognise short rationals.
const FIRST_PRECISION: i64 = 128;
/// Bits that must fail to tell two numbers apart before they are tested exactly.
const SUSPICION_BITS: i64 = 256;

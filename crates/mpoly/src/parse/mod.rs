//! From text to polynomials.
//!
//! The `lexer` makes tokens, `layout` cuts them into statements, `names` finds the variables, and
//! `expression` turns each statement into a `program`. Nothing is expanded until the `size` of the
//! whole input is known to be within the limits, and nothing recurses.

mod ambiguity;
mod condition;
mod curve;
mod encoding;
mod error;
mod expression;
mod layout;
mod lexer;
mod limits;
mod names;
mod number;
mod options;
mod program;
mod size;
mod sum;
mod symbols;
mod system;
#[cfg(test)]
mod tests;
mod token;

pub use condition::{Condition, Relation};
pub use encoding::Encoding;
pub use error::{ParseError, ParseErrorKind};
pub use limits::{Limit, Limits};
pub use options::ParseOptions;
pub use system::System;

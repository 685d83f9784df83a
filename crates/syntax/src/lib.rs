//! Equations as people type and paste them, read into a tree with places.
//!
//! ```
//! use syntax::{ParseOptions, Tree};
//!
//! let tree = Tree::parse("solve([Eq(x**2, 2*y), y - sqrt(3)], x, y)", &ParseOptions::new())?;
//! assert_eq!(tree.variables(), ["x", "y"]);
//! assert_eq!(tree.reading(), ["x^2 = 2*y", "y - sqrt(3) = 0"]);
//! # Ok::<(), syntax::ParseError>(())
//! ```
//!
//! Text is read as it was meant, or refused with both of its readings. It goes through six steps,
//! and none of them recurses into expressions.
//!
//! | step | what it does |
//! |---|---|
//! | `draft` | Blanks out what is no mathematics: comments, titles, prompts, declarations. |
//! | `lexer` | Makes tokens, each with the kind of gap before it. |
//! | `layout` | Cuts them into statements, and resolves labels, definitions, calls, objectives and sets. |
//! | `logic` | Reads connectives and quantifiers, and renames bound variables apart. |
//! | `names` | Finds the variables, and the words that are products of them. `roles` tells unknowns from parameters. |
//! | `grammar` | Writes each statement's nodes. |
//!
//! What the words and signs of other programs mean is data, in `notation`. SMT-LIB scripts have a
//! reader of their own, `smtlib`.

mod ambiguity;
mod draft;
mod encoding;
mod error;
mod formula;
mod goal;
mod grammar;
mod layout;
mod lexer;
mod limits;
mod logic;
mod names;
mod notation;
mod number;
mod objects;
mod options;
mod print;
mod reader;
mod relation;
mod restriction;
mod roles;
mod scan;
mod slips;
mod smtlib;
mod token;
mod tree;
mod writer;

pub use encoding::Encoding;
pub use error::{ParseError, ParseErrorKind};
pub use formula::Formula;
pub use goal::Goal;
pub use limits::{Limit, Limits};
pub use num_bigint::{BigInt, Sign};
pub use options::{CoefficientOrder, ParseOptions};
pub use relation::Relation;
pub use restriction::Domain;
pub use smtlib::Script;
pub use tree::{Function, Node, Statement, Step, Tree};

/// For the other crates of the workspace alone, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::objects::{Claim, Inputs, Item, Term, Value, claim_of};
}

//! Polynomials in several variables over the integers.
//!
//! ```
//! use mpoly::{MPoly, System};
//!
//! let system: System = "(x + y)^2 = 4".parse()?;
//! let f = &system.equations()[0] - MPoly::variable(1).pow(2);
//! assert_eq!(f.display(system.variables()).to_string(), "x^2 + 2*x*y - 4");
//! # Ok::<(), mpoly::ParseError>(())
//! ```
//!
//! [`MPoly`] is sparse and knows its variables by index. It has exact division, [gcds](MPoly::gcd) and
//! [factors](MPoly::factor) in any number of them.
//!
//! [`System`] and [`Condition`] read text as
//! people and other programs write it, exactly and within [`Limits`].

mod bivariate;
mod bounds;
mod expand;
mod factor;
mod gcd;
mod modular;
mod parse;
mod rational;
mod sparse;

pub use bivariate::BPoly;
pub use num_bigint::{BigInt, Sign};
pub use parse::{Condition, System};
pub use rational::RationalPoly;
pub use sparse::{MPoly, Monomial};
pub use syntax::{
    CoefficientOrder, Domain, Encoding, Goal, Limit, Limits, ParseError, ParseErrorKind,
    ParseOptions, Relation,
};
pub use upoly::{BigRational, FactorBudget, Factorisation, UPoly};

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::bivariate::centre::{recentred, translated};
    pub use crate::bivariate::reducible::seems_reducible;
    pub use crate::bounds::{Bounds, linear_bounds};
    pub use crate::expand::{
        Atom, Atoms, Expanded, bounded_power, bounded_product, expand, expand_any,
    };
    pub use crate::modular::dense::{from_grid, products_cost, transform_cost};
    pub use crate::sparse::{Strides, Summand, sum_of_products};
}

//! Every real solution of a polynomial system in two variables, exactly, with multiplicities.
//!
//! ```
//! let system = "x^2 + y^2 = 4, x*y = 1".parse()?;
//! for solution in bivsolve::solve(&system)? {
//!     println!("{solution}");
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Nothing is asked of the input: tangencies, singular points, shared coordinates and repeated
//! factors all get the exact answer. [`Solver`] takes polynomials, conditions and a [`Method`].
//! To cancel or time the work, or to choose its threads, call it inside [`Context::run`].

mod arrays;
mod auto;
mod combination;
mod conditions;
mod conic;
mod error;
mod lgp;
mod projection;
mod reduce;
mod settings;
mod size;
mod slv;
mod solution;
mod solver;
mod value;
mod zeros;

pub use arrays::{intersect_conics, intersect_conics_f64};
pub use context::{Cancelled, Context, Phase};
pub use error::{CommonFactor, SolveError};
pub use lgp::LocalGenericPosition;
pub use mpoly::{BPoly, Condition, ParseError, RationalPoly, Relation, System};
pub use ralgnum::{BigInt, BigRational, Filters, FloatFilter, RealAlgebraic, Sign, UPoly};
pub use solution::Solution;
pub use solver::{Method, Solver, intersect, solve};

// What the types above name in their own methods.
pub use context::Progress;
pub use mpoly::{Limit, Limits, MPoly, Monomial, ParseErrorKind, ParseOptions};
pub use ralgnum::{AlgebraicError, Decimal, Dyadic, Interval};
pub use ralgnum::{DefiningPolynomial, FactorBudget, Factorisation, minimal_polynomials};

//! The front door: a [`Problem`] in, an [`Answer`] out, in any number of variables.
//!
//! ```
//! let problem: problem::Problem = "x^2 + y^2 = 4, y = sqrt(3) x, x > 0".parse()?;
//! let answer = problem.solve()?;
//! assert_eq!(answer.solutions()[0].to_string(), "(1, 1.732050807568877)");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An answer displays as the command's table, and serialises as its JSON; a [`Format`] chooses the
//! accuracy. [`Curves`] is the same door to topology and arrangements, and [`Encounter`] to Bezier
//! paths. Run any of them within a
//! [`Context`] for a time limit, cancellation, progress or a number of threads.

mod answer;
mod cases;
mod cells;
mod coordinate;
mod curves;
mod domain;
mod doubles;
mod encounter;
mod error;
mod evaluate;
mod labels;
mod lower;
mod method;
mod objects;
mod optimum;
mod problem;
mod real_set;
mod region;
mod report;
mod solve;

pub use self::optimum::Optimum;
pub use ::optimum::Status;
pub use answer::{Answer, Solution};
pub use arrangement::{self, ArrangementError, Arranger};
pub use bezier;
pub use bivsolve::SolveError;
pub use cases::Case;
pub use context::{Cancelled, Context, Phase, Progress};
pub use coordinate::Coordinate;
pub use curves::{Curves, Shape, Subdivision};
pub use encounter::Encounter;
pub use error::ProblemError;
pub use method::Method;
pub use mpoly::{
    BPoly, CoefficientOrder, Condition, Encoding, Limit, Limits, MPoly, ParseError, ParseErrorKind,
    ParseOptions, Relation, System,
};
pub use problem::Problem;
pub use ralgnum::{AlgebraicError, BigInt, BigRational, Decimal, Interval, RealAlgebraic};
pub use real_set::RealSet;
pub use regchain::ChainError;
pub use region::Component;
pub use report::{EncounterReport, Format, Report, ShapeReport, SubdivisionReport};
pub use syntax::{Domain, Goal};
pub use topology::{Analyser, Topology, TopologyError};

/// For the other crates of the workspace alone, and may change.
#[doc(hidden)]
pub mod internal {
    pub use cad::internal::{Count, Scale};

    pub use crate::curves::Equations;
    pub use crate::doubles::{Table, nearest_solutions};
    pub use crate::objects::{curves_of, problem_of};
}

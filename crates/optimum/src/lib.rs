//! The exact global minimum or maximum of a polynomial on a real set, in any number of variables.
//!
//! ```
//! use optimum::{Condition, Formula, MPoly, Optimiser, Relation, Status};
//!
//! let [x, y] = [0, 1].map(MPoly::variable);
//! let inside = x.pow(2) + y.pow(2) - MPoly::constant(1);
//! let disc = Formula::from(Condition::new(inside, Relation::LessOrEqual));
//! let found = Optimiser::new().maximize(&(x + y).into(), &disc, 2)?;
//! assert_eq!(found.status(), Status::Attained);
//! assert_eq!(found.value().unwrap().to_string(), "1.414213562373095");
//! assert_eq!(found.points()[0][0].to_string(), "0.7071067811865475");
//! # Ok::<(), optimum::OptimumError>(())
//! ```
//!
//! For a quotient or a root, take one more variable with its equation as the objective. Every answer
//! is proved, also where the optimum is at a cusp, on a whole curve, or never reached. Run a question
//! within a [`Context`] for a time limit; [`Context::finding`] then has the bounds proved so far.
//!
//! | module | its part |
//! |---|---|
//! | `piece` | The set is a union of pieces, on each of which some conditions all hold. |
//! | `convex` | Pivoting settles a linear program, or a convex quadratic one. |
//! | `strata` | A stratum is where some inequalities of a piece are tight, and no others. |
//! | `exact` | The critical and singular points of a stratum, which hold its local minima. |
//! | `bounds`, `search` | Intervals on boxes rule most strata out, so that few are solved. |
//! | `infimum` | Local minima settle a piece only if it is compact, or a decision says so. |
//! | `cells` | A cylindrical decomposition answers all that is left. |

mod best;
mod bounds;
mod cells;
mod constant;
mod convex;
mod error;
mod exact;
mod infimum;
mod optimiser;
mod outcome;
mod piece;
mod progress;
mod search;
mod strata;
mod system;
mod value;

pub use cad::{CadError, Formula};
pub use context::Context;
pub use error::OptimumError;
pub use mpoly::{Condition, Limit, Limits, MPoly, RationalPoly, Relation};
pub use optimiser::Optimiser;
pub use outcome::{Optimum, Status};
pub use point::{Coordinate, RealAlgebraic};

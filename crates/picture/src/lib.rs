//! Pictures of curves and solutions, as strings of SVG and DOT.
//!
//! ```
//! let problem: problem::Problem = "x^2 + y^2 = 4, x*y = 1".parse()?;
//! let svg = picture::Painter::new().solutions(&problem, &problem.solve()?)?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod branches;
mod cases;
mod dot;
mod marker;
mod painter;
mod paths;
mod ranges;
mod set;
mod svg;
mod ticks;
mod typeset;

pub use dot::dot;
pub use painter::Painter;
pub use ranges::{ViewError, parse_view};
pub use topology::{Graph, View};

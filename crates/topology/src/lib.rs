//! The exact topology of a real plane algebraic curve, and polylines that follow it.
//!
//! ```
//! let curve = topology::analyse(&"y^2 = x^2 (x + 1)".parse()?)?;
//! assert_eq!((curve.components(), curve.unbounded_ends(), curve.regions()), (1, 2, 3));
//!
//! let node = curve.special_points().find(|p| p.kind() == topology::Kind::Singular).unwrap();
//! assert_eq!((node.x(), node.y(), node.degree()), (&0.into(), &0.into(), 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Nothing is asked of the curve, and its coordinates are never changed. An [`Event`] is a vertical
//! line on which something happens: a singular point, a vertical tangent or asymptote, or the line
//! being part of the curve. Between two events the curve is a stack of disjoint [`CurveArc`]s.
//! [`Topology::graph`] joins them into a [`Graph`], and a [`Plot`] traces them for a picture.
//!
//! A curve with roots or quotients, as `bivsolve-problem` reads it, has a [`Topology`] too. Its arcs
//! are parts of the curves of polynomials, and its points can have further [`Role`]s.
//!
//! To cancel or time the work, or to choose its threads, call it inside [`Context::run`].

mod analysis;
mod arc;
mod assemble;
mod error;
mod event;
mod gap;
mod graph;
mod joint;
mod locate;
mod partition;
mod plot;
mod support;
mod sweep;
mod symbolic;
mod tangents;
mod topology;

pub use analysis::{Analyser, Method, analyse};
pub use arc::{ArcEnd, CurveArc, Direction};
pub use bivsolve::{
    BPoly, BigInt, BigRational, Cancelled, Context, Limit, Limits, MPoly, ParseError,
    ParseErrorKind, ParseOptions, Phase, Progress, RealAlgebraic, System, UPoly,
};
pub use error::TopologyError;
pub use event::{Branches, Event, Kind, Point, Role};
pub use graph::{End, Graph, Vertex};
pub use plot::{Plot, Polyline, View};
pub use point::PointError;
pub use topology::Topology;

/// For the other crates of the workspace alone: these trust their callers, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::assemble::{Assembly, Ends, Node};
    pub use crate::gap::index_among;
    pub use crate::joint::{Cone, Heading, Ray, kind_of_joint, order_of_slope};
    pub use crate::partition::Partition;
    pub use crate::support::{Course, Track};
    pub use crate::symbolic::{Crossing, Junction, SymbolicCurve, symbolic_topology};

    /// The method that an analyser was given.
    pub fn method_of(analyser: &crate::Analyser) -> crate::Method {
        analyser.method
    }

    /// The solver of an analyser, with its limit on resultants.
    pub fn solver_of(analyser: &crate::Analyser) -> &bivsolve::Solver {
        &analyser.solver
    }
}

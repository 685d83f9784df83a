//! The choice of an algorithm.

/// An algorithm. All give the same solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// A way that suits the problem. It takes every problem.
    #[default]
    Auto,
    /// One projection, and a lift by subresultants.
    General,
    /// Closed formulas, for two equations of degree at most two in two variables.
    Conic,
    /// Regular chains. They take every problem, and give multiplicities from three variables on.
    Chain,
    /// See [`bivsolve::Method::Grid`].
    Grid,
    /// See [`bivsolve::Method::MRur`].
    MRur,
    /// See [`bivsolve::Method::GRur`].
    GRur,
    /// See [`bivsolve::Method::Lgp`].
    Lgp,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::General,
        Self::Conic,
        Self::Chain,
        Self::Grid,
        Self::MRur,
        Self::GRur,
        Self::Lgp,
    ];

    /// Its name on the command line, such as `mrur`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::General => "general",
            Self::Conic => "conic",
            Self::Chain => "chain",
            Self::Grid => "grid",
            Self::MRur => "mrur",
            Self::GRur => "grur",
            Self::Lgp => "lgp",
        }
    }

    /// The solver for two variables that it names; `None` for chains.
    pub(crate) fn in_the_plane(self) -> Option<bivsolve::Method> {
        match self {
            Self::Auto => Some(bivsolve::Method::Auto),
            Self::General => Some(bivsolve::Method::General),
            Self::Conic => Some(bivsolve::Method::Conic),
            Self::Chain => None,
            Self::Grid => Some(bivsolve::Method::Grid),
            Self::MRur => Some(bivsolve::Method::MRur),
            Self::GRur => Some(bivsolve::Method::GRur),
            Self::Lgp => Some(bivsolve::Method::Lgp),
        }
    }
}

//! Why a problem has no answer.

use arrangement::ArrangementError;
use bivsolve::SolveError;
use cad::CadError;
use mpoly::{Limit, ParseErrorKind};
use numfield::FieldError;
use optimum::OptimumError;
use point::PointError;
use ralgnum::AlgebraicError;
use regchain::ChainError;
use topology::TopologyError;

/// Why a problem that could be read was not solved.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// As in `1 = 2`.
    #[error("the equations have no variable")]
    NoVariable,
    /// No problem gets this error: a set may have any number of variables.
    #[error(
        "beyond two variables, inequalities and `or` can only sift finitely many solutions of equations"
    )]
    SetVariables,
    /// As in `x + y = 1, x in Integers`.
    #[error(
        "solutions in the `{0}` are found among finitely many real ones, and the real solutions \
         are not known to be finitely many"
    )]
    Domain(syntax::Domain),
    /// Two variables have this name.
    #[error("two variables are named `{0}`")]
    RepeatedVariable(String),
    /// This name was given as a parameter, and is none of the variables.
    #[error("the parameter `{0}` does not occur")]
    UnknownParameter(String),
    /// A named method was given a problem with parameters.
    #[error("the method is for equations without parameters")]
    MethodParameters,
    /// A named method was given a problem with an objective.
    #[error("the method is for equations, and finds no optimum")]
    MethodObjective,
    /// A problem has an objective, and this parameter.
    #[error("an optimum is a number, so the parameter `{0}` needs a value")]
    ParameterObjective(String),
    /// A problem has an objective, and a variable in this domain.
    #[error("an optimum is found among real points, and not in the `{0}`")]
    DomainObjective(syntax::Domain),
    /// A picture was asked of a problem with these parameters.
    #[error("a picture shows one parameter and an unknown, or two parameters; there are {}: {}", .0.len(), .0.join(", "))]
    PictureParameters(Vec<String>),
    /// A polynomial holds the variable with this index, which has no name.
    #[error("a polynomial holds variable {0}, which has no name")]
    UnnamedVariable(usize),
    /// A method for two variables was given these.
    #[error("the method is for two variables, and the system has {}: {}", .0.len(), .0.join(", "))]
    MethodVariables(Vec<String>),
    /// A curve was given these variables.
    #[error("{}: {}", TopologyError::VariableCount(.0.len()), .0.join(", "))]
    CurveVariables(Vec<String>),
    /// A named method for two variables, or `Problem::curves`, was given roots or absolute values.
    #[error("this takes polynomials and quotients with rational coefficients, and no roots")]
    NotRational,
    /// This equation of a curve is true on all of some area, as `abs(x) = x` is.
    #[error("`{0}` holds on a whole area, so it is not a curve")]
    HoldsOnArea(String),
    /// The equation of a curve has a `root(f, x, k)` whose `f` holds one of its variables.
    #[error("a curve cannot have a `root(f, x, k)` that depends on its variables")]
    NumberedRootInCurve,
    /// A constant has no real value, as `sqrt(-1)` and `tan(pi/2)`, or a number is too large.
    #[error(transparent)]
    Number(#[from] AlgebraicError),
    /// The irrational constants together could have too high a degree.
    #[error("the roots and angles together could have a degree above the limit of {limit}")]
    #[non_exhaustive]
    ConstantsTooHigh {
        /// The highest degree allowed.
        limit: usize,
    },
    /// Clearing denominators, or storing zero coefficients, passes one of the [`Limits`](crate::Limits).
    #[error("{}", ParseErrorKind::LimitPassed { limit: *limit, maximum: *maximum })]
    #[non_exhaustive]
    LimitPassed {
        /// Which limit.
        limit: Limit,
        /// Its value.
        maximum: u64,
    },
    /// A resultant over irrational coefficients could pass the size limit.
    #[error("the resultant could take {bytes} bytes, over the limit of {limit}")]
    #[non_exhaustive]
    TooLarge {
        /// A bound on its size.
        bytes: u64,
        /// The limit.
        limit: u64,
    },
    /// The polynomial of a coordinate of this variable could not be found.
    #[error("{0}: {1}")]
    Elimination(String, ChainError),
    /// From the solver for two variables.
    #[error(transparent)]
    Solve(#[from] SolveError),
    /// From regular chains.
    #[error(transparent)]
    Chain(#[from] ChainError),
    /// From the arrangement of several curves.
    #[error(transparent)]
    Arrangement(#[from] ArrangementError),
    /// From the analysis of a curve.
    #[error(transparent)]
    Topology(#[from] TopologyError),
}

#[doc(hidden)]
impl From<PointError> for ProblemError {
    fn from(error: PointError) -> Self {
        Self::Chain(error.into())
    }
}

#[doc(hidden)]
impl From<FieldError> for ProblemError {
    fn from(error: FieldError) -> Self {
        match error {
            FieldError::DegreeTooHigh { limit, .. } => Self::ConstantsTooHigh { limit },
            FieldError::LimitPassed { limit, maximum, .. } => Self::LimitPassed { limit, maximum },
            FieldError::TooLarge { bytes, limit, .. } => Self::TooLarge { bytes, limit },
            FieldError::Point(error) => error.into(),
            other => unreachable!("a field is only given what it takes, and not: {other}"),
        }
    }
}

#[doc(hidden)]
impl From<CadError> for ProblemError {
    fn from(error: CadError) -> Self {
        match error {
            CadError::TooLarge { bytes, limit, .. } => Self::TooLarge { bytes, limit },
            CadError::TooManyCells { limit, .. } => {
                Self::LimitPassed { limit: Limit::Cells, maximum: limit }
            }
            CadError::Chain(error) => error.into(),
            CadError::Point(error) => error.into(),
            other => unreachable!(
                "a formula has its variables, and only a try is short of work: {other}"
            ),
        }
    }
}

#[doc(hidden)]
impl From<OptimumError> for ProblemError {
    fn from(error: OptimumError) -> Self {
        match error {
            OptimumError::Plane(error) => error.into(),
            OptimumError::Chain(error) => error.into(),
            OptimumError::Cad(error) => error.into(),
            OptimumError::Point(error) => error.into(),
            other => unreachable!("this release of `optimum` has no other error: {other}"),
        }
    }
}

impl ProblemError {
    /// Whether it says no more than that the work would be too large.
    pub(crate) fn is_limit(&self) -> bool {
        !matches!(
            self,
            Self::Number(AlgebraicError::DivisionByZero | AlgebraicError::EvenRootOfNegative)
                | Self::Arrangement(ArrangementError::Topology(TopologyError::Inconsistent))
        )
    }

    /// For the errors of bounded products and powers.
    pub(crate) fn of_expansion(kind: ParseErrorKind) -> Self {
        match kind {
            ParseErrorKind::LimitPassed { limit, maximum } => Self::LimitPassed { limit, maximum },
            other => unreachable!("a product can only pass a limit, and not meet: {other}"),
        }
    }
}

#[doc(hidden)]
impl From<prs::internal::Oversize> for ProblemError {
    fn from(prs::internal::Oversize { bytes, limit }: prs::internal::Oversize) -> Self {
        Self::TooLarge { bytes, limit }
    }
}

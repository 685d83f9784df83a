//! Exit codes, and the reasons for giving no answer.

use std::fmt;

use problem::{
    ArrangementError, Cancelled, ChainError, Context, Limit, ParseError, ParseErrorKind,
    ProblemError, SolveError, TopologyError,
};
use serde::Serialize;

const LIST_HINT: &str =
    "for the coefficients of a polynomial, add --coefficients falling or --coefficients rising";

/// The exit code. A batch ends with the highest that it meets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Answered = 0,
    Refused = 2,
    Infinite = 3,
    TimedOut = 4,
    Bug = 70,
}

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad options or files, or a system that the command does not take.
    Refused { message: String, hint: Option<String> },
    /// Bad text from `source`, which has `lines_before` more lines than the error knows of.
    Syntax { error: ParseError, source: Option<String>, lines_before: usize },
    /// With what the work had reason to believe.
    TimedOut(Option<String>),
    /// An invariant of our own is broken; this is what the panic said.
    Bug(String),
    /// Nobody reads the output any more, which is no error.
    ClosedPipe,
}

/// A failure in JSON.
#[derive(Serialize)]
pub(crate) struct Told {
    error: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
}

impl Failure {
    pub(crate) fn refused(message: impl ToString) -> Self {
        Self::Refused { message: message.to_string(), hint: None }
    }

    pub(crate) fn with_hint(message: impl ToString, hint: impl ToString) -> Self {
        Self::Refused { message: message.to_string(), hint: Some(hint.to_string()) }
    }

    pub(crate) fn syntax(error: ParseError, source: Option<&str>) -> Self {
        Self::Syntax { error, source: source.map(String::from), lines_before: 0 }
    }

    /// The same failure, for text that starts on `line` of its file.
    pub(crate) fn on_line(mut self, line: usize) -> Self {
        if let Self::Syntax { lines_before, source: None, .. } = &mut self {
            *lines_before = line - 1;
        }
        self
    }

    pub(crate) fn status(&self) -> Status {
        match self {
            Self::Refused { .. } | Self::Syntax { .. } => Status::Refused,
            Self::TimedOut(_) => Status::TimedOut,
            Self::Bug(_) => Status::Bug,
            Self::ClosedPipe => Status::Answered,
        }
    }

    /// With what the work had proved, or else had reason to believe.
    pub(crate) fn timed_out(context: &Context) -> Self {
        Self::TimedOut(context.finding().or_else(|| context.remark().map(String::from)))
    }

    /// `line` is that of the system in a batch.
    pub(crate) fn told(&self, line: Option<usize>) -> Told {
        let (line, column) = match self {
            Self::Syntax { error, .. } => (line.or(Some(error.line())), Some(error.column())),
            _ => (line, None),
        };
        Told { error: self.message(), hint: self.hint(), line, column }
    }

    fn message(&self) -> String {
        match self {
            Self::Refused { message, .. } => message.clone(),
            Self::Syntax { error, source, lines_before } => {
                let (line, column) = (error.line() + lines_before, error.column());
                let place = format!("line {line}, column {column}: {}", error.kind());
                source.as_ref().map_or(place.clone(), |name| format!("{name}: {place}"))
            }
            Self::TimedOut(None) => "timed out".into(),
            Self::TimedOut(Some(remark)) => format!("timed out: {remark}"),
            Self::Bug(what) => format!("bivsolve hit a bug, and gives no answer: {what}"),
            Self::ClosedPipe => "the output is closed".into(),
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            Self::Refused { hint, .. } => hint.clone(),
            Self::Syntax { error, source: Some(source), .. }
                if source == "--where" && *error.kind() == ParseErrorKind::Connective =>
            {
                Some("write a quantifier among the equations, as in `..., exists t: ...`".into())
            }
            Self::Syntax { error, .. } => syntax_hint(error),
            Self::Bug(_) => Some("please report this, with the command and its input".into()),
            Self::TimedOut(_) | Self::ClosedPipe => None,
        }
    }
}

/// Whole lines, for people.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "error: {}", self.message())?;
        if let Self::Syntax { error, .. } = self
            && *error.kind() != ParseErrorKind::Empty
        {
            error.excerpt().lines().try_for_each(|line| writeln!(f, "    {line}"))?;
        }
        self.hint().map_or(Ok(()), |hint| writeln!(f, "hint: {hint}"))
    }
}

fn syntax_hint(error: &ParseError) -> Option<String> {
    let is_list = !error.excerpt().contains(|c: char| c.is_alphabetic() && c != 'e');
    let hint = match error.kind() {
        ParseErrorKind::LimitPassed { limit, .. } => return limit_hint(*limit),
        ParseErrorKind::Inequality | ParseErrorKind::Connective => {
            "`solve` reads this; a curve is one equation"
        }
        ParseErrorKind::UnknownVariable(_) => {
            "`solve --parameters` asks about all its values, and --let gives it one"
        }
        ParseErrorKind::Parameter(_) => {
            "--let gives it a value, and `solve` asks about all of them"
        }
        ParseErrorKind::Irrational(_) => "--let gives it a decimal value, and --vars declares it",
        ParseErrorKind::Function(_) => {
            "roots, abs, and sines and cosines of degrees or of rational multiples of pi are read; \
             write any other value as a decimal"
        }
        ParseErrorKind::ExpectedOperator | ParseErrorKind::Ambiguous { .. } if is_list => LIST_HINT,
        _ => return None,
    };
    Some(hint.into())
}

pub(crate) fn limit_hint(limit: Limit) -> Option<String> {
    let flag = match limit {
        Limit::Input => "input",
        Limit::Nesting => "nesting",
        Limit::Exponent => "exponent",
        Limit::Variables => "variables",
        Limit::Digits => "digits",
        Limit::Expansion => "expansion",
        Limit::Cells => "cells",
        _ => return None,
    };
    Some(format!("--max-{flag} changes this limit"))
}

impl From<ProblemError> for Failure {
    fn from(error: ProblemError) -> Self {
        use ProblemError::{Chain, Solve, Topology};

        let error = match error {
            ProblemError::Arrangement(ArrangementError::Solve(inner)) => Solve(inner),
            ProblemError::Arrangement(ArrangementError::Topology(inner)) => Topology(inner),
            other => other,
        };
        let hint = match &error {
            ProblemError::Arrangement(ArrangementError::TooManyPoints { .. }) => {
                Some("--max-points changes this limit, and for `solve` --max-coordinates".into())
            }
            ProblemError::LimitPassed { limit, .. } => limit_hint(*limit),
            Solve(SolveError::DegreesTooHigh { .. })
            | Topology(TopologyError::DegreesTooHigh { .. }) => limit_hint(Limit::Expansion),
            ProblemError::TooLarge { .. }
            | Chain(ChainError::ResultantTooLarge { .. })
            | Solve(SolveError::TooLarge { .. })
            | Topology(TopologyError::TooLarge { .. }) => {
                Some("--max-resultant changes this limit".into())
            }
            Chain(ChainError::TooManyCoordinates { .. }) => {
                Some("--max-coordinates changes this limit".into())
            }
            ProblemError::NoVariable => Some(format!("--vars declares some; {LIST_HINT}")),
            ProblemError::CurveVariables(_) => Some("--vars declares the two variables".into()),
            ProblemError::HoldsOnArea(_) | ProblemError::NumberedRootInCurve => {
                Some("`solve` describes that set, and draws it".into())
            }
            ProblemError::ParameterObjective(_) => Some("--let gives it one".into()),
            ProblemError::NotRational
            | ProblemError::MethodParameters
            | ProblemError::MethodObjective => Some("leave out --method".into()),
            ProblemError::Elimination(..) => Some("without --exact, none is needed".into()),
            Topology(TopologyError::EquationCount(_)) => {
                Some("`arrange` takes several curves, and `solve` finds where they meet".into())
            }
            Topology(TopologyError::Inconsistent) => return Self::Bug(error.to_string()),
            _ => None,
        };
        Self::Refused { message: error.to_string(), hint }
    }
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::TimedOut(None)
    }
}

//! Exit codes, and the reasons for giving no answer.

use std::fmt::Write;

use context::Cancelled;
use mpoly::{Limit, ParseError, ParseErrorKind};

use crate::output::{self, Output, json};

/// The exit code. A batch ends with the highest that it meets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    #[default]
    Answered = 0,
    Refused = 2,
    Infinite = 3,
    TimedOut = 4,
}

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad options or files, or a system that the command does not take.
    Refused {
        message: String,
        hint: Option<String>,
    },
    /// Bad text from `source`, which has `lines_before` more lines than the error knows of.
    Syntax {
        error: ParseError,
        source: Option<String>,
        lines_before: usize,
    },
    TimedOut,
    /// Nobody reads the output any more, which is no error.
    ClosedPipe,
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
            Self::TimedOut => Status::TimedOut,
            Self::ClosedPipe => Status::Answered,
        }
    }

    fn message(&self) -> String {
        match self {
            Self::Refused { message, .. } => message.clone(),
            Self::Syntax { error, source, lines_before } => {
                let source = source.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
                let (line, column) = (error.line() + lines_before, error.column());
                format!("{source}line {line}, column {column}: {}", error.kind())
            }
            Self::TimedOut => "timed out".into(),
            Self::ClosedPipe => "the output is closed".into(),
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            Self::Refused { hint, .. } => hint.clone(),
            Self::Syntax { error, .. } => match error.kind() {
                ParseErrorKind::Root => {
                    Some("for sqrt(2), write t, and add `t^2 = 2` with `--where 't > 0'`".into())
                }
                ParseErrorKind::Inequality => Some("give inequalities with --where".into()),
                ParseErrorKind::Irrational(_) => Some("--vars declares the variables".into()),
                ParseErrorKind::LimitPassed { limit, .. } => limit_hint(*limit),
                _ => None,
            },
            Self::TimedOut | Self::ClosedPipe => None,
        }
    }

    pub(crate) fn write_text(&self, out: &mut String) {
        let _ = writeln!(out, "error: {}", self.message());
        if let Self::Syntax { error, .. } = self
            && *error.kind() != ParseErrorKind::Empty
        {
            out.extend(error.excerpt().lines().flat_map(|line| ["    ", line, "\n"]));
        }
        if let Some(hint) = self.hint() {
            let _ = writeln!(out, "hint: {hint}");
        }
    }

    /// One line. `line` is that of the system in a batch.
    pub(crate) fn write_json(&self, out: &mut String, line: Option<usize>) {
        json::object(out, |object| {
            json::string(object.key("error"), &self.message());
            if let Some(hint) = self.hint() {
                json::string(object.key("hint"), &hint);
            }
            if let Self::Syntax { error, .. } = self {
                json::literal(object.key("line"), line.unwrap_or(error.line()));
                json::literal(object.key("column"), error.column());
            } else if let Some(line) = line {
                json::literal(object.key("line"), line);
            }
        });
        out.push('\n');
    }

    /// Tells people on standard error, and with `as_json` programs on standard output.
    pub(crate) fn report(&self, as_json: bool) -> Status {
        if !matches!(self, Self::ClosedPipe) {
            let (mut text, mut object) = (String::new(), String::new());
            self.write_text(&mut text);
            output::tell(&text);
            if as_json {
                self.write_json(&mut object, None);
                // The failure that is being reported matters more than this one.
                let _ = Output::Standard.write(&object);
            }
        }
        self.status()
    }
}

pub(crate) fn limit_hint(limit: Limit) -> Option<String> {
    let flag = match limit {
        Limit::Input => "input",
        Limit::Nesting => "nesting",
        Limit::Exponent => "exponent",
        Limit::Variables => "variables",
        Limit::Digits => "digits",
        Limit::Expansion => "expansion",
        _ => return None,
    };
    Some(format!("--max-{flag} changes this limit"))
}

impl From<Cancelled> for Failure {
    fn from(_: Cancelled) -> Self {
        Self::TimedOut
    }
}

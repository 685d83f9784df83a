//! One entry of a table.

use std::fmt;

use crate::harness::Timing;

/// Units, as how many of them make a second.
pub(crate) const MILLISECONDS: f64 = 1e3;
pub(crate) const MICROSECONDS: f64 = 1e6;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    Text(String),
    Count(usize),
    /// Shown to three significant digits.
    Number(f64),
    /// Shown to one decimal place.
    Percentage(f64),
    /// A lower bound, such as a time limit that was passed.
    Above(f64),
    /// An upper bound.
    Below(f64),
}

impl Cell {
    pub(crate) fn time<T>(timing: &Timing<T>, unit: f64) -> Self {
        match timing {
            Timing::Done(run) => Self::Number(run.seconds * unit),
            Timing::Over(limit) => Self::Above(limit * unit),
            Timing::Failed(reason) => Self::Text(reason.clone()),
            Timing::Absent => Self::Empty,
        }
    }

    /// How many times faster `new` is than `old`.
    pub(crate) fn speed_up<A, B>(old: &Timing<A>, new: &Timing<B>) -> Self {
        match (old, new) {
            (Timing::Done(old), Timing::Done(new)) => Self::Number(old.seconds / new.seconds),
            (Timing::Over(limit), Timing::Done(new)) => Self::Above(limit / new.seconds),
            (Timing::Done(old), Timing::Over(limit)) => Self::Below(old.seconds / limit),
            _ => Self::Empty,
        }
    }
}

fn three_digits(value: f64) -> String {
    let magnitude = if value == 0.0 { 2.0 } else { (value.abs() * 1.0005).log10().floor() };
    format!("{value:.*}", (2.0 - magnitude).max(0.0) as usize)
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("-"),
            Self::Text(text) => f.write_str(&text.replace(char::is_control, " ")),
            Self::Count(count) => write!(f, "{count}"),
            Self::Number(value) => f.write_str(&three_digits(*value)),
            Self::Percentage(value) => write!(f, "{value:.1}"),
            Self::Above(value) => write!(f, "> {}", three_digits(*value)),
            Self::Below(value) => write!(f, "< {}", three_digits(*value)),
        }
    }
}

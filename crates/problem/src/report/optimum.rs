//! An optimum as it is printed.

use std::fmt;

use serde::Serialize;

use super::Format;
use super::point::{Printed, Single};
use super::table::counted;
use crate::{Goal, Optimum, ProblemError, Status};

/// The variable of the value's polynomial.
const VALUE_NAME: &str = "v";

#[derive(Clone, Debug, Serialize)]
pub(super) struct Valued<'a> {
    goal: String,
    status: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Single>,
    all_points: bool,
    #[serde(skip)]
    source: &'a Optimum,
}

impl<'a> Valued<'a> {
    pub(super) fn new(source: &'a Optimum, format: &Format) -> Result<Self, ProblemError> {
        let value = match format.exact {
            true => source.exact_value()?.map(Into::into),
            false => source.value().cloned(),
        };
        let printed = |value| Printed::single(value, VALUE_NAME, format);
        Ok(Self {
            goal: source.goal().to_string(),
            status: source.status().to_string(),
            value: value.map(printed).transpose()?,
            all_points: source.has_all_points(),
            source,
        })
    }

    /// The lines above the table of so many `points`.
    pub(super) fn write(&self, f: &mut fmt::Formatter<'_>, points: usize) -> fmt::Result {
        let (title, name, bound, side) = match self.source.goal() {
            Goal::Minimize => ("Minimum", "minimum", "infimum", "below"),
            Goal::Maximize => ("Maximum", "maximum", "supremum", "above"),
        };
        let value = self.value.as_ref().map_or("", |value| &value.approx);
        match self.source.status() {
            Status::Attained if self.all_points => {
                writeln!(f, "{title}: {value}, at {}", counted(points, "point"))
            }
            Status::Attained => {
                writeln!(f, "{title}: {value}, at infinitely many points; here is one")
            }
            Status::Approached => {
                writeln!(f, "No {name}: the {bound} is {value}, which no point reaches")
            }
            Status::Unbounded => writeln!(f, "No {name}: the values are unbounded {side}"),
            Status::Infeasible => writeln!(f, "No {name}: the set is empty"),
        }?;
        match self.value.as_ref().and_then(|value| value.polynomial.as_ref()) {
            Some(polynomial) => writeln!(f, "The value is a root of {polynomial}"),
            None => Ok(()),
        }
    }
}

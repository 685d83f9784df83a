//! The bounds that are proved so far, for whoever stops the work.

use dyadic::{Decimal, Dyadic};

use crate::value::Value;

/// The significant digits of a bound.
const DIGITS: u32 = 8;
/// A bound moves outward by this part, which is more than rounding to those digits takes back.
const MARGIN: f64 = 1e-7;

/// Bounds on an infimum.
#[derive(Debug)]
pub(crate) struct Progress {
    /// Whether the caller asked for the supremum of the opposite objective.
    is_maximum: bool,
    lower: f64,
    upper: f64,
    /// No value on any other piece is less.
    elsewhere: f64,
}

impl Progress {
    pub(crate) fn of_minimum() -> Self {
        let unknown = f64::NEG_INFINITY;
        Self { is_maximum: false, lower: unknown, upper: f64::INFINITY, elsewhere: unknown }
    }

    pub(crate) fn of_maximum() -> Self {
        Self { is_maximum: true, ..Self::of_minimum() }
    }

    /// The pieces before this one have the infimum `known`.
    pub(crate) fn start_piece(&mut self, known: Option<&Value>, is_last: bool) {
        if is_last {
            self.elsewhere = known.map_or(f64::INFINITY, |value| value.span().low);
        }
        if let Some(value) = known {
            self.reach(value.span().high);
        }
    }

    /// The infimum is at most `upper`.
    pub(crate) fn reach(&mut self, upper: f64) {
        self.upper = self.upper.min(upper);
    }

    /// No value on the current piece is less than `lower`.
    pub(crate) fn raise(&mut self, lower: f64) {
        self.lower = self.lower.max(lower.min(self.elsewhere));
    }

    /// Hands the bounds to the context, before work that may be long.
    pub(crate) fn publish(&self) {
        let (name, ends) = match self.is_maximum {
            true => ("maximum", [-self.upper, -self.lower]),
            false => ("minimum", [self.lower, self.upper]),
        };
        let shown = |end: f64, side: f64| {
            let outer = Dyadic::from_f64(end + side * end.abs() * MARGIN)?;
            Some(Decimal::round(&outer.to_rational(), DIGITS).trimmed())
        };
        context::set_finding(match (shown(ends[0], -1.0), shown(ends[1], 1.0)) {
            (Some(low), Some(high)) => Some(format!("the {name} is between {low} and {high}")),
            (Some(low), None) => Some(format!("the {name} is at least {low}")),
            (None, Some(high)) => Some(format!("the {name} is at most {high}")),
            (None, None) => None,
        });
    }
}

//! The answer.

use std::cmp::Ordering;
use std::fmt;

use context::CompactSort;
use point::{Coordinate, RealAlgebraic};

use crate::OptimumError;
use crate::value::Value;

/// How an objective behaves on a set. There is no other way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// The optimum is the value at some point of the set.
    Attained,
    /// The values come as close to the optimum as one likes, and never reach it.
    Approached,
    /// The values pass every bound.
    Unbounded,
    /// The set is empty.
    Infeasible,
}

/// Its name in lower case.
impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Attained => "attained",
            Self::Approached => "approached",
            Self::Unbounded => "unbounded",
            Self::Infeasible => "infeasible",
        })
    }
}

/// A global minimum or maximum, from an [`Optimiser`](crate::Optimiser).
#[derive(Clone, Debug)]
pub struct Optimum(pub(crate) Outcome);

#[derive(Clone, Debug)]
pub(crate) enum Outcome {
    Infeasible,
    Unbounded,
    Least(Value, Points),
}

/// Where a value is attained.
#[derive(Clone, Debug)]
pub(crate) enum Points {
    /// In order, and perhaps none.
    All(Vec<Vec<Coordinate>>),
    OneOfMany(Vec<Coordinate>),
}

impl Points {
    pub(crate) const NONE: Self = Self::All(Vec::new());

    pub(crate) fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::All(mut all), Self::All(more)) => {
                all.extend(more);
                all.compact_sort();
                all.dedup();
                Self::All(all)
            }
            (Self::OneOfMany(point), _) | (_, Self::OneOfMany(point)) => Self::OneOfMany(point),
        }
    }
}

impl Outcome {
    pub(crate) fn value(&self) -> Option<&Value> {
        match self {
            Self::Least(value, _) => Some(value),
            Self::Infeasible | Self::Unbounded => None,
        }
    }

    /// The outcome on the union of two sets.
    pub(crate) fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unbounded, _) | (_, Self::Unbounded) => Self::Unbounded,
            (Self::Infeasible, only) | (only, Self::Infeasible) => only,
            (Self::Least(a, at_a), Self::Least(b, at_b)) => match a.order(&b) {
                Ordering::Less => Self::Least(a, at_a),
                Ordering::Equal => Self::Least(a, at_a.union(at_b)),
                Ordering::Greater => Self::Least(b, at_b),
            },
        }
    }
}

impl Optimum {
    /// Which of the four kinds it is.
    pub fn status(&self) -> Status {
        match &self.0 {
            Outcome::Infeasible => Status::Infeasible,
            Outcome::Unbounded => Status::Unbounded,
            Outcome::Least(..) if self.points().is_empty() => Status::Approached,
            Outcome::Least(..) => Status::Attained,
        }
    }

    /// The optimal value, if it is attained or approached.
    pub fn value(&self) -> Option<&Coordinate> {
        self.0.value().map(Value::number)
    }

    /// The [`value`](Self::value) with arithmetic and a minimal polynomial. This eliminates the
    /// variables, which reaches higher degrees than [`Coordinate::to_algebraic`] does on the value.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn exact_value(&self) -> Result<Option<RealAlgebraic>, OptimumError> {
        self.0.value().map(Value::to_algebraic).transpose()
    }

    /// The optimal points in order; just one if they are infinitely many.
    pub fn points(&self) -> &[Vec<Coordinate>] {
        match &self.0 {
            Outcome::Least(_, Points::All(all)) => all,
            Outcome::Least(_, Points::OneOfMany(point)) => std::slice::from_ref(point),
            Outcome::Infeasible | Outcome::Unbounded => &[],
        }
    }

    /// Whether there is no optimal point but the listed [`points`](Self::points).
    pub fn has_all_points(&self) -> bool {
        !matches!(self.0, Outcome::Least(_, Points::OneOfMany(_)))
    }
}

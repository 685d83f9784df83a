//! What a problem's solutions are.

use std::fmt;
use std::sync::Arc;

use crate::Coordinate;

/// The real solutions of a [`Problem`](crate::Problem).
///
/// It displays as the command's table and serialises as its JSON, in the default
/// [`Format`](crate::Format). Check [`is_finite`](Self::is_finite) before taking the list as complete.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) statement: Arc<Statement>,
    pub(crate) solutions: Vec<Solution>,
    pub(crate) extent: Extent,
}

/// What an answer repeats of its problem.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statement {
    pub(crate) variables: Vec<String>,
    pub(crate) equations: usize,
    pub(crate) conditions: Vec<String>,
    /// Empty unless text was dropped or interpreted.
    pub(crate) reading: Vec<String>,
    pub(crate) slips: Vec<String>,
}

/// How many complex solutions there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Finite,
    /// The equations share this factor, and the solutions listed are those off it.
    CommonFactor(String),
    /// Infinitely many, and none is listed.
    Infinite,
}

/// One real solution.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) coordinates: Vec<Coordinate>,
    pub(crate) multiplicity: Option<usize>,
}

impl Answer {
    /// The names of the coordinates.
    pub fn variables(&self) -> &[String] {
        &self.statement.variables
    }

    /// The distinct real solutions, sorted by the first variable, then the next. Unless the answer
    /// [is finite](Self::is_finite), these are only those off the [common factor](Self::common_factor).
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// Whether there are finitely many complex solutions, so that all real ones are listed. What
    /// divisors and `!=` conditions rule out does not count, and every branch of a root does.
    pub fn is_finite(&self) -> bool {
        self.extent == Extent::Finite
    }

    /// In two variables, the factor that all equations share, as text that reads back.
    pub fn common_factor(&self) -> Option<&str> {
        match &self.extent {
            Extent::CommonFactor(factor) => Some(factor),
            Extent::Finite | Extent::Infinite => None,
        }
    }

    /// If the answer is not finite, a sentence on each variable that looks like a slip of the pen.
    pub fn hints(&self) -> &[String] {
        if self.is_finite() { &[] } else { &self.statement.slips }
    }
}

impl Solution {
    /// The value of each variable.
    pub fn coordinates(&self) -> &[Coordinate] {
        &self.coordinates
    }

    /// The multiplicity: known for equations in one variable, and for two equations in two, unless
    /// they hold roots or absolute values of variables or the method is chains.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }
}

/// `(x, y, z)`, then the multiplicity if it is above one. A precision applies to each coordinate.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, coordinate) in self.coordinates.iter().enumerate() {
            f.write_str(if index == 0 { "(" } else { ", " })?;
            match f.precision() {
                Some(places) => write!(f, "{coordinate:.places$}")?,
                None => write!(f, "{coordinate}")?,
            }
        }
        match self.multiplicity {
            Some(count @ 2..) => write!(f, ") with multiplicity {count}"),
            _ => f.write_str(")"),
        }
    }
}

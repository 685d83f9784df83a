//! What a problem's solutions are.

use std::fmt;
use std::sync::Arc;

use arrangement::{Arrangement, Set};

use crate::cases::Cases;
use crate::region::Region;
use crate::{Component, Coordinate, Domain, Optimum, RealAlgebraic, RealSet};

/// The real solutions of a [`Problem`](crate::Problem).
///
/// It displays as the command's table and serialises as its JSON, in the default
/// [`Format`](crate::Format). Check [`is_finite`](Self::is_finite) before taking the list as complete.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) statement: Arc<Statement>,
    pub(crate) solutions: Vec<Solution>,
    pub(crate) extent: Extent,
    pub(crate) region: Option<Region>,
    pub(crate) set: Option<RealSet>,
    pub(crate) verdict: Option<Verdict>,
    pub(crate) cases: Option<Cases>,
    pub(crate) optimum: Option<Optimum>,
    /// Whether the text shows the formula of a set in the plane.
    pub(crate) shows_formula: bool,
}

/// The truth of a sentence.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    pub(crate) truth: bool,
    pub(crate) witness: Vec<(String, Coordinate)>,
    pub(crate) script: Option<Script>,
}

/// How an SMT-LIB script wants its answer.
#[derive(Clone, Debug)]
pub(crate) struct Script {
    pub(crate) wants_model: bool,
    /// For each variable, whether it stands for a Boolean constant.
    pub(crate) booleans: Vec<bool>,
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
    pub(crate) notes: Vec<String>,
    /// The variables that are not just real.
    pub(crate) domains: Vec<(usize, Domain)>,
}

/// How many complex solutions there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Finite,
    /// The equations share this factor, and the solutions listed are those off it.
    CommonFactor(String),
    /// Infinitely many, and none is listed.
    Infinite,
    /// Equations with roots, absolute values or signs of variables have infinitely many real
    /// solutions. Those listed are isolated ones.
    RealInfinite,
    /// Only real points were asked about, and the solutions listed are the isolated ones.
    Real,
}

impl Extent {
    /// Whether the listed solutions are all, given what is known of the real set.
    pub(crate) fn is_finite(&self, region: Option<&Region>, set: Option<&RealSet>) -> bool {
        match (self, region) {
            (Self::Real, Some(region)) => {
                region.components().iter().all(|part| part.dimension() == 0)
            }
            (Self::Real, None) => set.is_some_and(|set| set.dimension() <= Some(0)),
            _ => *self == Self::Finite,
        }
    }
}

/// One real solution.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(crate) coordinates: Vec<Coordinate>,
    pub(crate) multiplicity: Option<usize>,
}

impl Answer {
    /// One with no solutions.
    pub(crate) fn new(statement: Arc<Statement>, extent: Extent) -> Self {
        let (solutions, region, set, verdict, cases, optimum) = Default::default();
        Self {
            statement,
            solutions,
            extent,
            region,
            set,
            verdict,
            cases,
            optimum,
            shows_formula: false,
        }
    }

    /// The names of the coordinates. [Parameters](Self::parameters) are not among them.
    pub fn variables(&self) -> &[String] {
        &self.statement.variables
    }

    /// The distinct real solutions, sorted by the first variable, then the next. Unless the answer
    /// [is finite](Self::is_finite), these are only those off the [common factor](Self::common_factor),
    /// or the isolated points of a set.
    pub fn solutions(&self) -> &[Solution] {
        &self.solutions
    }

    /// Whether the list of [`solutions`](Self::solutions) is the whole answer.
    pub fn is_finite(&self) -> bool {
        self.extent.is_finite(self.region.as_ref(), self.set.as_ref())
    }

    /// The real set as a formula, with its dimension and a point. A problem with an inequality, a
    /// connective or a quantifier always has it, and so has one that is [about real
    /// points](crate::Problem::in_reals). An underdetermined one has it where that takes little work.
    pub fn real_set(&self) -> Option<&RealSet> {
        self.set.as_ref()
    }

    /// Whether a problem with no free variable is true. It then has one solution, with no coordinates.
    pub fn truth(&self) -> Option<bool> {
        self.verdict.as_ref().map(|verdict| verdict.truth)
    }

    /// For a true `exists` or a false `forall` in front, the name and a value of each of its variables.
    pub fn witness(&self) -> &[(String, Coordinate)] {
        self.verdict.as_ref().map_or(&[], |verdict| &verdict.witness)
    }

    /// Whether the problem is a list of equations with infinitely many complex solutions. What
    /// divisors and strict conditions rule out does not count. With roots or absolute values of
    /// variables, only real solutions do.
    pub fn is_underdetermined(&self) -> bool {
        matches!(self.extent, Extent::CommonFactor(_) | Extent::Infinite | Extent::RealInfinite)
    }

    /// In one or two variables, the connected parts of the whole real set, unless the equations have
    /// finitely many complex solutions. An [underdetermined](Self::is_underdetermined) answer also
    /// has none where finding them would pass a limit.
    pub fn components(&self) -> Option<&[Component]> {
        self.region.as_ref().map(Region::components)
    }

    /// The index among the [`components`](Self::components) of the one that holds `point`; `None` if
    /// none does. Where there are no components, it is the index among the solutions.
    pub fn component_of(&self, point: &[RealAlgebraic]) -> Option<usize> {
        if let Some(region) = &self.region {
            return region.component_of(point);
        }
        let point = Vec::from_iter(point.iter().cloned().map(Coordinate::from));
        self.solutions.iter().position(|solution| solution.coordinates == point)
    }

    /// In two variables, the cells that the [`components`](Self::components) are made of.
    ///
    /// Its curves have integer coefficients. So with constants of a degree above 8, the first call
    /// arranges all their conjugates, and gives `None` if that passes a limit. The set then has its
    /// own order of the components.
    pub fn cells(&self) -> Option<(&Arrangement, &Set)> {
        self.region.as_ref()?.cells()
    }

    /// In two variables, the factor that all equations share, as text that reads back.
    pub fn common_factor(&self) -> Option<&str> {
        match &self.extent {
            Extent::CommonFactor(factor) => Some(factor),
            Extent::Finite | Extent::Infinite | Extent::RealInfinite | Extent::Real => None,
        }
    }

    /// If the answer is underdetermined, a sentence on each variable that looks like a slip of the pen.
    pub fn hints(&self) -> &[String] {
        if self.is_underdetermined() { &self.statement.slips } else { &[] }
    }
}

impl Solution {
    /// The value of each variable.
    pub fn coordinates(&self) -> &[Coordinate] {
        &self.coordinates
    }

    /// The multiplicity: known for equations in one variable, and for as many equations as variables,
    /// unless they hold roots or absolute values of variables. Chains give none in one or two variables.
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

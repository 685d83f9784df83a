//! A value of the objective, which may know the critical point that it belongs to.

use std::cmp::Ordering;
use std::sync::{Arc, OnceLock};

use context::CompactCollect;
use mpoly::{BigRational, MPoly, Sign};
use point::{Coordinate, Point, RealAlgebraic};
use ralgnum::internal::{ExactReal, USUAL_BITS};
use regchain::ChainError;

use crate::OptimumError;
use crate::bounds::{Span, span_of};
use crate::system::{Quotient, Values};

/// Values that agree to so many bits are tested for a symmetry, before an exact test.
const CLOSE_BITS: i64 = 96;

#[derive(Clone, Debug)]
pub(crate) struct Value {
    number: Coordinate,
    source: Option<Arc<Source>>,
}

/// An objective at one of the finitely many solutions of equations. Variables count from zero.
#[derive(Debug)]
struct Source {
    objective: Quotient,
    equations: Arc<[MPoly]>,
    point: Vec<Coordinate>,
    eliminated: OnceLock<RealAlgebraic>,
}

impl From<Coordinate> for Value {
    fn from(number: Coordinate) -> Self {
        Self { number, source: None }
    }
}

impl From<BigRational> for Value {
    fn from(number: BigRational) -> Self {
        Coordinate::from(RealAlgebraic::from(number)).into()
    }
}

fn value_at(objective: &Quotient, point: &[Coordinate]) -> Result<Coordinate, OptimumError> {
    let values: Values = point.iter().cloned().enumerate().compact_collect();
    Ok(objective.at(&values)?.expect("the point is no pole"))
}

impl Value {
    pub(crate) fn at(objective: &Quotient, point: &[Coordinate]) -> Result<Self, OptimumError> {
        value_at(objective, point).map(Self::from)
    }

    /// The value at a `point` among the finitely many solutions of the `equations`.
    pub(crate) fn at_solution(
        objective: Quotient,
        equations: Arc<[MPoly]>,
        point: Vec<Coordinate>,
    ) -> Result<Self, OptimumError> {
        let number = value_at(&objective, &point)?;
        let source = Source { objective, equations, point, eliminated: OnceLock::new() };
        Ok(Self { number, source: Some(source.into()) })
    }

    pub(crate) fn number(&self) -> &Coordinate {
        &self.number
    }

    pub(crate) fn span(&self) -> Span {
        span_of(&self.number)
    }

    /// The value, if it is plainly rational.
    pub(crate) fn rational(&self) -> Option<BigRational> {
        self.number.known_rational().or_else(|| self.number.to_short_rational())
    }

    pub(crate) fn negated(&self) -> Result<Self, OptimumError> {
        match (&self.source, self.number.known_algebraic()) {
            (_, Some(number)) => Ok(Coordinate::from(-number).into()),
            (Some(source), None) => {
                let (objective, equations) =
                    (source.objective.clone(), Arc::clone(&source.equations));
                Self::at_solution(objective.negated(), equations, source.point.clone())
            }
            (None, None) => {
                Self::at(&(-MPoly::variable(0)).into(), std::slice::from_ref(&self.number))
            }
        }
    }

    pub(crate) fn order(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (&self.source, &other.source)
            && self.number.enclosure(CLOSE_BITS).meets(&other.number.enclosure(CLOSE_BITS))
            && self.rational().is_none()
            && a.mirrors(b)
        {
            return Ordering::Equal;
        }
        self.number.cmp(&other.number)
    }

    pub(crate) fn to_algebraic(&self) -> Result<RealAlgebraic, OptimumError> {
        let source = self.source.as_ref().filter(|source| source.point.len() > 1);
        let (Some(source), None) = (source, self.number.known_algebraic()) else {
            return Ok(self.number.to_algebraic()?);
        };
        if source.eliminated.get().is_none() {
            _ = source.eliminated.set(match source.eliminate() {
                Err(ChainError::PositiveDimension) => self.number.to_algebraic()?,
                number => number?,
            });
        }
        Ok(source.eliminated.wait().clone())
    }
}

impl Source {
    /// The value as one more unknown. Its degree is then that of the system, and not the product of
    /// those of the coordinates.
    fn eliminate(&self) -> Result<RealAlgebraic, ChainError> {
        let count = self.point.len();
        let mut equations = self.equations.to_vec();
        equations.push(self.objective.minus(&MPoly::variable(count).into()));
        let mut solutions = regchain::decompose(&equations, count + 1)?.real_solutions()?;
        // The others differ from the point in some coordinate.
        let mut bits = USUAL_BITS;
        while solutions.len() > 1 {
            let own = Vec::from_iter(self.point.iter().map(|number| number.enclosure(bits)));
            solutions.retain(|other| own.iter().zip(other.refine(bits)).all(|(a, b)| a.meets(&b)));
            bits *= 2;
        }
        solutions.first().expect("the point is a solution").coordinates()[count].to_algebraic()
    }

    /// Whether exchanging variables and changing signs takes this point to the other, and the other
    /// objective to this one. An exact test of the values would work in the product of both degrees.
    fn mirrors(&self, other: &Self) -> bool {
        let count = self.point.len();
        if other.point.len() != count {
            return false;
        }
        let (mut images, mut is_negated): (Vec<usize>, Vec<bool>) = (Vec::new(), Vec::new());
        for (index, target) in other.point.iter().enumerate() {
            let unused = (index..count).chain(0..index).filter(|own| !images.contains(own));
            let mut matches =
                unused.filter_map(|own| Some((own, is_opposite(&self.point[own], target)?)));
            let Some((own, negation)) = matches.next() else { return false };
            images.push(own);
            is_negated.push(negation);
        }
        let moved = |f: &MPoly| {
            let signed = f.terms().map(|(monomial, value)| {
                let flips = (0..count).filter(|&v| is_negated[v] && monomial.exponent(v) % 2 == 1);
                (monomial.clone(), if flips.count() % 2 == 1 { -value } else { value.clone() })
            });
            MPoly::from_terms(signed).rename(|variable| images[variable])
        };
        other.objective.map(moved) == self.objective
    }
}

/// `Some(false)` if two numbers are equal, and `Some(true)` if they differ in their sign alone.
fn is_opposite(a: &Coordinate, b: &Coordinate) -> Option<bool> {
    if a == b {
        return Some(false);
    }
    let is_opposite = match a.known_algebraic() {
        Some(number) => Coordinate::from(-number) == *b,
        None => {
            let sum = MPoly::variable(0) + MPoly::variable(1);
            Point::of_coordinates(&[a.clone(), b.clone()]).sign_of(&sum) == Ok(Sign::NoSign)
        }
    };
    is_opposite.then_some(true)
}

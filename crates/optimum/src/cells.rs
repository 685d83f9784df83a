//! Questions about an objective that a cylindrical decomposition answers, on any set.

use cad::internal::{may_hold, pinned_at};
use cad::{Decomposer, Formula};
use context::{Phase, phase};
use dyadic::Dyadic;
use mpoly::{Condition, Limits, MPoly, Relation};
use point::{Coordinate, Point, RealAlgebraic};

use crate::OptimumError;
use crate::outcome::{Outcome, Points};
use crate::progress::Progress;
use crate::system::Quotient;
use crate::value::Value;

/// A lesser value is first looked for this far below, relative to the size, where no field is needed.
const CLEAR_GAP: f64 = 1e-3;

pub(crate) fn all(conditions: impl IntoIterator<Item = Condition>) -> Formula {
    Formula::all(conditions.into_iter().map(Formula::from))
}

/// The greatest lower bound of the values on a set.
pub(crate) enum Infimum {
    Empty,
    Unbounded,
    Approached(Value),
    Attained(Value),
}

/// An objective in `count` variables. The next is spare.
pub(crate) struct Cells<'a> {
    objective: &'a Quotient,
    count: usize,
    decomposer: Decomposer,
}

impl<'a> Cells<'a> {
    pub(crate) fn new(objective: &'a Quotient, count: usize, limits: Limits) -> Self {
        Self { objective, count, decomposer: Decomposer::new().with_limits(limits) }
    }

    pub(crate) fn satisfy(&self, set: &Formula) -> Result<Option<Vec<Coordinate>>, OptimumError> {
        Ok(phase(Phase::Decomposition, || self.decomposer.satisfy(set, self.count))?)
    }

    /// A point at which the `conditions` all hold.
    pub(crate) fn point(
        &self,
        conditions: &[Condition],
    ) -> Result<Option<Vec<Coordinate>>, OptimumError> {
        if !may_hold(conditions) {
            return Ok(None);
        }
        self.satisfy(&all(conditions.iter().cloned()))
    }

    /// The objective is less than a `cutoff`, if that is finite. A short number above it will do.
    pub(crate) fn up_to(&self, cutoff: f64) -> Option<Condition> {
        const BITS: u64 = 12;
        let short = Dyadic::from_f64(cutoff.next_up())?.round(BITS, dyadic::Round::Up);
        let short = if short.magnitude() < Some(-40) { Dyadic::new(1, -40) } else { short };
        Some(Condition::new(self.objective.minus(&(&short.to_rational()).into()), Relation::Less))
    }

    /// The objective stands in this `relation` to `value`.
    pub(crate) fn compared(
        &self,
        relation: Relation,
        value: &Value,
    ) -> Result<Formula, OptimumError> {
        if let Some(number) = value.rational() {
            return Ok(Condition::new(self.objective.minus(&(&number).into()), relation).into());
        }
        let spare =
            Condition::new(self.objective.minus(&MPoly::variable(self.count).into()), relation);
        let pinned = pinned_at(self.count, &value.to_algebraic()?);
        Ok(Formula::all([spare.into(), pinned]).exists([self.count]))
    }

    /// A point of the `conditions` where the objective is less than `value`.
    pub(crate) fn point_below(
        &self,
        conditions: &[Condition],
        value: &Value,
    ) -> Result<Option<Vec<Coordinate>>, OptimumError> {
        let with = |more: Option<Condition>| Vec::from_iter(conditions.iter().cloned().chain(more));
        if let Some(number) = value.rational() {
            let less = Condition::new(self.objective.minus(&(&number).into()), Relation::Less);
            return self.point(&with(Some(less)));
        }
        let low = value.span().low;
        if let Some(clear) = self.up_to(low - CLEAR_GAP * (1.0 + low.abs()))
            && let Some(point) = self.point(&with(Some(clear)))?
        {
            return Ok(Some(point));
        }
        self.satisfy(&Formula::all([all(with(None)), self.compared(Relation::Less, value)?]))
    }

    /// From the set of all values, which is a projection.
    pub(crate) fn infimum(&self, set: &Formula) -> Result<Infimum, OptimumError> {
        // Outside the inner quantifier, variable zero is the value.
        let spare = MPoly::variable(self.count.max(1));
        let equal = |f: MPoly| Formula::from(Condition::new(f, Relation::Equal));
        let taken = Formula::all([set.clone(), equal(self.objective.minus(&spare.clone().into()))]);
        let image = Formula::all([equal(spare - MPoly::variable(0)), taken.exists(0..self.count)]);
        let image = image.exists([self.count.max(1)]);
        let image = phase(Phase::Decomposition, || self.decomposer.describe(&image, 1))?;
        let line = Point::new().merged_fibre(&image.boundaries())?;
        let mut left: Option<Coordinate> = None;
        for (index, sample) in line.samples().into_iter().enumerate() {
            if image.contains(&[RealAlgebraic::from(sample).into()])? {
                return Ok(left.map_or(Infimum::Unbounded, |end| Infimum::Approached(end.into())));
            }
            left = line.sections().get(index).map(|section| section.root());
            if let Some(end) = &left
                && image.contains(std::slice::from_ref(end))?
            {
                return Ok(Infimum::Attained(end.clone().into()));
            }
        }
        Ok(Infimum::Empty)
    }

    /// The points of the `set` with this `value`, by their first coordinates.
    pub(crate) fn level(
        &self,
        set: &Formula,
        value: &Value,
        listed: usize,
    ) -> Result<Points, OptimumError> {
        let level = Formula::all([set.clone(), self.compared(Relation::Equal, value)?]);
        if listed == 0 {
            return Ok(Points::All(Vec::from_iter(self.satisfy(&level)?.map(|_| Vec::new()))));
        }
        let level = level.exists(listed..self.count);
        let level = phase(Phase::Decomposition, || self.decomposer.describe(&level, listed))?;
        Ok(match level.points() {
            Some(points) => Points::All(points.into()),
            None => Points::OneOfMany(level.sample().expect("an infinite set has a point").into()),
        })
    }

    /// The whole answer on a `set` that has no pieces.
    pub(crate) fn minimum(
        &self,
        set: &Formula,
        listed: usize,
        progress: &mut Progress,
    ) -> Result<Outcome, OptimumError> {
        let Some(point) = self.satisfy(set)? else { return Ok(Outcome::Infeasible) };
        progress.reach(Value::at(self.objective, &point)?.span().high);
        progress.publish();
        Ok(match self.infimum(set)? {
            Infimum::Empty => unreachable!("the set has a point"),
            Infimum::Unbounded => Outcome::Unbounded,
            Infimum::Approached(value) => Outcome::Least(value, Points::NONE),
            Infimum::Attained(value) => {
                let points = self.level(set, &value, listed)?;
                Outcome::Least(value, points)
            }
        })
    }
}

//! A curve or more of critical points. Decisions find its least value.

use mpoly::{Condition, MPoly, Relation};
use point::Coordinate;

use super::Stratum;
use crate::OptimumError;
use crate::best::{Best, Candidate, Company};
use crate::bounds::{Function, are_independent, span_of};
use crate::cells::{Infimum, all};
use crate::piece::Edge;
use crate::system::System;
use crate::value::Value;

/// The objective has finitely many values where the equations are regular. If so many steps down do
/// not end, the locus is taken to be a singular one, on which the values may fill an interval.
const MAX_DESCENTS: usize = 4;

#[derive(Debug)]
pub(crate) struct Locus(System);

impl Locus {
    pub(super) fn new(system: System) -> Self {
        Self(system)
    }

    /// Whether no equation is left, so that it is a graph over its free variables.
    pub(crate) fn is_graph(&self) -> bool {
        self.0.equations.is_empty()
    }

    /// Offers `best` the least value on the part of it in the `stratum`, if that is attained.
    pub(crate) fn solve(&self, stratum: &Stratum<'_>, best: &mut Best) -> Result<(), OptimumError> {
        let (piece, cells) = (stratum.piece, stratum.piece.cells());
        let mut conditions = Vec::from_iter(self.0.conditions());
        let (mut edge, mut tight) = (Edge::Included, Vec::new());
        for (index, own) in piece.inequalities.iter().enumerate() {
            if stratum.tight.contains(&index) {
                edge = edge.max(own.edge);
                tight.push(Condition::new(own.polynomial.clone(), Relation::Equal));
            } else {
                conditions.push(Condition::new(own.polynomial.clone(), Relation::Greater));
            }
        }
        let found = match self.0.objective.to_number().map(Value::from) {
            Some(value) if best.ignores(&value) => None,
            _ if !cad::internal::may_hold(conditions.iter().chain(&tight)) => None,
            Some(value) => cells.satisfy(&all(conditions.clone()))?.map(|point| (value, point)),
            None => least(stratum, &conditions, best.cutoff)?,
        };
        if let Some((value, point)) = found {
            let company = match self.is_level_near(stratum, &value, &point) {
                true => Company::Infinite,
                false => Company::Level(conditions),
            };
            best.offer(
                value,
                Candidate {
                    point,
                    tight: stratum.tight.into(),
                    company,
                    is_inside: edge == Edge::Included,
                },
            );
        }
        Ok(())
    }

    /// Whether it is plainly a manifold near `point`, along which a listed variable moves and the
    /// objective keeps its `value`. The other inequalities are strict, so they hold nearby.
    fn is_level_near(&self, stratum: &Stratum<'_>, value: &Value, point: &[Coordinate]) -> bool {
        let System { objective, equations, free, .. } = &self.0;
        let Some(excess) = value.rational().map(|number| objective.minus(&(&number).into())) else {
            return false;
        };
        if !excess.is_zero() && equations.iter().all(|f| excess.div_exact(f).is_none()) {
            return false;
        }
        // If a variable's own gradient is independent of the equations', it is a local coordinate.
        let sides = Vec::from_iter(point.iter().map(span_of));
        let gradient = |f: &MPoly| Function::scaled(f).gradient_on(&sides);
        let rows = Vec::from_iter(equations.iter().map(gradient));
        let moves = |variable| {
            are_independent([&gradient(&MPoly::variable(variable))].into_iter().chain(&rows))
        };
        free.iter().any(|&variable| stratum.piece.is_listed(variable) && moves(variable))
    }
}

/// The least value where the `conditions` hold, with a point; `None` if there is none up to `cutoff`.
/// A global minimum on the locus would be one.
fn least(
    stratum: &Stratum<'_>,
    conditions: &[Condition],
    cutoff: f64,
) -> Result<Option<(Value, Vec<Coordinate>)>, OptimumError> {
    let (objective, cells) = (&stratum.piece.objective, stratum.piece.cells());
    let bounded = Vec::from_iter(conditions.iter().cloned().chain(cells.up_to(cutoff)));
    let Some(mut point) = cells.point(&bounded)? else { return Ok(None) };
    for _ in 0..MAX_DESCENTS {
        let value = Value::at(objective, &point)?;
        match cells.point_below(conditions, &value)? {
            Some(lower) => point = lower,
            None => return Ok(Some((value, point))),
        }
    }
    let set = all(bounded);
    let Infimum::Attained(value) = cells.infimum(&set)? else { return Ok(None) };
    let level = cad::Formula::all([set, cells.compared(Relation::Equal, &value)?]);
    Ok(Some((value, cells.satisfy(&level)?.expect("the value is attained"))))
}

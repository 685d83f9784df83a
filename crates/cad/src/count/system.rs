//! The solutions of up to three equations in as many unknowns, at one value of a parameter.

use context::CompactSort;
use mpoly::{Limits, MPoly, Sign};
use point::{Fibre, Point, RealAlgebraic};
use regchain::ChainError;
use topology::{Event, Topology};

use super::{Branch, Count};
use crate::CadError;
use crate::node::Node;
use crate::order::best_order;
use crate::store::{Id, Store};

/// The levels of the unknowns. That of the parameter is 0.
pub(super) const X: usize = 1;
const Y: usize = 2;
const Z: usize = 3;
/// Three equations whose degrees have a higher product have resultants that are too large.
const MAX_SOLUTIONS: usize = 27;

/// The sign of each condition at one solution.
pub(super) type Pattern = Vec<Sign>;

#[derive(Clone)]
pub(super) struct System {
    pub(super) equations: Vec<MPoly>,
    /// The other `factors`, and what must hold of them.
    pub(super) conditions: Vec<MPoly>,
    factors: Vec<Id>,
    rest: Node,
    limits: Limits,
    /// With several unknowns, a polynomial in the first. With two, a subresultant that is linear in
    /// the second.
    pub(super) resultant: Option<MPoly>,
    linear: Option<MPoly>,
}

/// Points, unless they may be infinitely many.
type Found = Result<Option<Vec<Point>>, CadError>;

fn roots(base: &Point, f: &MPoly) -> Found {
    Ok(match base.fibre(f)? {
        Fibre::Roots(points) => Some(points),
        Fibre::Whole => None,
    })
}

impl System {
    /// `None` for a branch of another kind.
    pub(super) fn new(store: &Store, branch: &Branch, parameter: usize) -> Option<Self> {
        let Branch { node, unknowns, .. } = branch;
        let equations = node.equations_in(store, unknowns);
        let equations = equations.get(..unknowns.len()).filter(|own| !own.is_empty())?;
        let degrees = equations.iter().map(|&id| store.degree_in(id, unknowns));
        if equations.len() > Z
            || (equations.len() == Z && degrees.fold(1, usize::saturating_mul) > MAX_SOLUTIONS)
        {
            return None;
        }
        let order = [&[parameter], &best_order(store, node, unknowns)[..]].concat();
        let level = |variable| order.iter().position(|&own| own == variable).expect("it is free");
        let rest = Some(node.without_equations(equations)).filter(Node::is_plain)?;
        let factors = Vec::from_iter(rest.factors());
        let [equations, conditions] = [equations, &factors]
            .map(|ids| ids.iter().map(|&id| store.get(id).rename(level)).collect());
        Some(Self {
            equations,
            conditions,
            factors,
            rest,
            limits: store.budget.limits,
            resultant: None,
            linear: None,
        })
    }

    pub(super) fn sheared(&self, slope: i64) -> Self {
        let [x, y, z] = [X, Y, Z].map(MPoly::variable);
        let slope = MPoly::constant(slope);
        let moved = |f: &MPoly| match f.substitute(X, &(&x + &slope * &y)) {
            f if self.equations.len() < Z => f,
            f => f
                .substitute(Y, &(&y + (&slope + MPoly::constant(1)) * &z))
                .substitute(X, &(&x + &z)),
        };
        let [equations, conditions] =
            [&self.equations, &self.conditions].map(|all| all.iter().map(moved).collect());
        Self { equations, conditions, ..self.clone() }
    }

    pub(super) fn find_linear(&mut self) {
        if let [f, g] = &self.equations[..] {
            let is_linear = |own: &MPoly| own.highest_power(Y) == 1;
            let own = [f, g].into_iter().find(|own| is_linear(own)).cloned();
            self.linear =
                own.or_else(|| prs::regular_subresultants_in(f, g, Y).into_iter().find(is_linear));
        }
    }

    /// The curve of the first unknown against the parameter.
    pub(super) fn projection(&self) -> &MPoly {
        self.resultant.as_ref().unwrap_or(&self.equations[0])
    }

    /// Those of the solutions above `base`; `None` if they may be infinitely many. `curve` is that of
    /// the projection.
    pub(super) fn patterns(
        &self,
        base: &Point,
        curve: Option<&Topology>,
    ) -> Result<Option<Vec<Pattern>>, CadError> {
        context::checkpoint();
        let value = base.coordinate(0).known_algebraic().expect("it rests on no other");
        let points = match self.equations.len() {
            Z => self.by_chains(&value)?,
            _ => self.by_fibres(base, &value, curve)?,
        };
        let pattern = |point: &Point| self.conditions.iter().map(|f| point.sign_of(f)).collect();
        Ok(points.map(|all| all.iter().map(pattern).collect::<Result<_, _>>()).transpose()?)
    }

    fn by_chains(&self, value: &RealAlgebraic) -> Found {
        let own = MPoly::from_univariate(&value.minimal_polynomial(), 0);
        let solutions = match regchain::decompose(&[&[own], &self.equations[..]].concat(), Z + 1) {
            Err(ChainError::PositiveDimension) => return Ok(None),
            chains => chains?.with_limits(self.limits).real_solutions()?,
        };
        let points = solutions.iter().map(regchain::Solution::to_point);
        Ok(Some(points.filter(|point| point.coordinate(0) == value.clone().into()).collect()))
    }

    fn by_fibres(&self, base: &Point, value: &RealAlgebraic, curve: Option<&Topology>) -> Found {
        let is_here = |event: &&Event| event.x() == value && !event.is_vertical_line();
        let first = match curve.and_then(|curve| curve.events().iter().find(is_here)) {
            Some(event) => {
                Some(event.points().iter().map(|own| base.extended(own.y().clone())).collect())
            }
            None => roots(base, self.projection())?,
        };
        let Some(mut points) = first else { return Ok(None) };
        if self.resultant.is_some() {
            for below in std::mem::take(&mut points) {
                let Some(above) = self.above(&below)? else { return Ok(None) };
                points.extend(above);
            }
        }
        Ok(Some(points))
    }

    /// The solutions above a root of the resultant. Where the linear subresultant keeps its degree,
    /// it is the gcd.
    fn above(&self, below: &Point) -> Found {
        if let Some(linear) = &self.linear
            && below.sign_of(&linear.leading_coefficient_in(Y))? != Sign::NoSign
        {
            return roots(below, linear);
        }
        let mut pair = [&self.equations[0], &self.equations[1]];
        pair.compact_sort_by_key(|f| f.highest_power(Y));
        let Some(candidates) = roots(below, pair[0])? else { return roots(below, pair[1]) };
        let mut points = Vec::new();
        for point in candidates {
            if point.sign_of(pair[1])? == Sign::NoSign {
                points.push(point);
            }
        }
        Ok(Some(points))
    }

    pub(super) fn count(&self, patterns: &[Pattern]) -> Count {
        let place = |id| self.factors.binary_search(&id).expect("each factor is a condition");
        let holds = |pattern: &&Pattern| self.rest.holds(&|id| pattern[place(id)]);
        Count::Finite(patterns.iter().filter(holds).count())
    }
}

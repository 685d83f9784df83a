//! The real set that formulas in one or two variables describe.

use std::collections::HashMap;
use std::sync::Arc;

use arrangement::{Arrangement, Arranger, Cell, Line};
use context::{Phase, phase};
use mpoly::{Limit, MPoly, Sign};
use ralgnum::RealAlgebraic;

use super::Settings;
use crate::evaluate::{Constants, Point, constants};
use crate::lower::{Clause, Formulas, cuts};
use crate::region::Region;
use crate::variables::{in_the_plane, is_within, on_the_line};
use crate::{Coordinate, ProblemError};

struct Judge<'a> {
    formulas: &'a Formulas,
    clause: &'a Clause,
    constants: Constants,
    /// The first error, after which nothing belongs.
    failure: Option<ProblemError>,
}

pub(super) fn solve(formulas: &Formulas, settings: &Settings) -> Result<Region, ProblemError> {
    let (clause, count) = (formulas.joined(), formulas.atoms.spare());
    let mut judge =
        Judge { formulas, clause: &clause, constants: constants(&formulas.atoms)?, failure: None };
    let compared = clause.comparisons.iter().map(|comparison| comparison.polynomial());
    let (plain, others): (Vec<&MPoly>, Vec<&MPoly>) = compared.partition(|f| is_within(f, count));
    let cuts = cuts(others.iter().copied(), &formulas.atoms, &judge.constants, &settings.limits)?;
    let (mut curves, mut places) = (Vec::new(), HashMap::new());
    for f in plain.into_iter().chain(&cuts).filter(|f| f.main_variable().is_some()) {
        places.entry(f).or_insert_with(|| {
            curves.push(f);
            curves.len() - 1
        });
    }
    let expansion = settings.limits.get(Limit::Expansion);
    bivsolve::Solver::new()
        .with_expansion_limit(expansion)
        .check_expansion(curves.iter().copied())?;
    let region = if count == 1 {
        let dense: Vec<_> = curves.into_iter().map(on_the_line).collect();
        let line = Line::new(&dense)?;
        let belongs = |x: &RealAlgebraic| {
            judge.admits(|| vec![x.clone()], |f| Some(x.sign_of(&dense[*places.get(f)?])))
        };
        Region::Line(phase(Phase::Conditions, || line.set(belongs)))
    } else {
        let arranger =
            Arranger::new().with_size_limit(settings.size_limit).with_expansion_limit(expansion);
        let arranger = settings
            .coordinate_limit
            .into_iter()
            .fold(arranger, |a, limit| a.with_point_limit(limit / 2));
        let cells = arranger.arrange(&Vec::from_iter(curves.into_iter().map(in_the_plane)))?;
        let set = phase(Phase::Conditions, || -> Result<_, ProblemError> {
            let zeros = judge.zeros_on_edges(&cells, &others)?;
            let known = |cell: Cell, f: &MPoly| match (places.get(f), cell) {
                (Some(&curve), _) => Some(cells.sign(cell, curve)),
                (None, Cell::Edge(edge)) => zeros[edge].contains(&f).then_some(Sign::NoSign),
                // An expression is continuous where it is defined, so it is zero at the ends of an
                // edge on which it is. That spares the exact tests of the highest degree.
                (None, Cell::Vertex(vertex)) => {
                    let mut edges = cells.vertices()[vertex].edges().iter();
                    edges.any(|&edge| zeros[edge].contains(&f)).then_some(Sign::NoSign)
                }
                (None, Cell::Face(_)) => None,
            };
            Ok(cells.set(|cell| judge.admits(|| cells.sample(cell).into(), |f| known(cell, f))))
        })?;
        Region::Plane(Arc::new((cells, set)))
    };
    judge.failure.map_or(Ok(region), Err)
}

impl Judge<'_> {
    /// For each edge, those of the `expressions` that are zero on it.
    fn zeros_on_edges<'f>(
        &self,
        cells: &Arrangement,
        expressions: &[&'f MPoly],
    ) -> Result<Vec<Vec<&'f MPoly>>, ProblemError> {
        let mut zeros = vec![Vec::new(); cells.edges().len()];
        if expressions.is_empty() {
            return Ok(zeros);
        }
        for (edge, zeros) in zeros.iter_mut().enumerate() {
            context::checkpoint();
            let sample = cells.sample(Cell::Edge(edge)).map(Coordinate::alone);
            let point = Point::new(&sample, &0.into(), &self.formulas.atoms, &self.constants)?;
            let Some(point) = point else { continue };
            for &f in expressions {
                if point.sign_of(f)? == Sign::NoSign {
                    zeros.push(f);
                }
            }
        }
        Ok(zeros)
    }

    /// Whether a cell belongs, given a point of it and the signs that are `known` on it.
    fn admits(
        &mut self,
        sample: impl Fn() -> Vec<RealAlgebraic>,
        known: impl Fn(&MPoly) -> Option<Sign>,
    ) -> bool {
        self.failure.is_none()
            && self
                .decide(sample, known)
                .unwrap_or_else(|error| self.failure.replace(error).is_some())
    }

    fn decide(
        &self,
        sample: impl Fn() -> Vec<RealAlgebraic>,
        known: impl Fn(&MPoly) -> Option<Sign>,
    ) -> Result<bool, ProblemError> {
        let constant = |f: &MPoly| f.terms().next().map_or(Sign::NoSign, |(_, value)| value.sign());
        if self.formulas.atoms.iter().len() == 0 {
            return self.clause.holds(|f| Ok(known(f).unwrap_or_else(|| constant(f))));
        }
        let coordinates: Vec<Coordinate> = sample().into_iter().map(Coordinate::alone).collect();
        match Point::new(&coordinates, &0.into(), &self.formulas.atoms, &self.constants)? {
            Some(point) => self.clause.holds(|f| known(f).map_or_else(|| point.sign_of(f), Ok)),
            None => Ok(false),
        }
    }
}

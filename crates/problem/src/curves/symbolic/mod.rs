//! Curves with constants of a high degree, which stay symbols.
//!
//! The plane is cut into cylinders above the point of the constants, and each curve is a union of
//! their cells. Those give the `shape` of one curve, or the `cells` of many.

mod cells;
mod shape;

use std::sync::Arc;

use cad::internal::Cylinders;
use context::par_map;
use mpoly::internal::Atoms;
use mpoly::{Limits, Sign};
use point::{Coordinate, PointError, RealAlgebraic};
use topology::Kind;

use super::equation::Equation;
use super::factor::WrittenFactor;
use super::zeros::constants_of_curves;
use crate::ProblemError;
use crate::cells::Cells;
use crate::lower::{Coefficients, Cutter};
use crate::solve::Settings;

/// Cylinders on whose cells each of some equations has one sign, or is undefined.
#[derive(Debug)]
pub(super) struct Cut {
    cylinders: Arc<Cylinders>,
    /// By cell and equation. `None` is undefined.
    signs: Vec<Vec<Option<Sign>>>,
    /// By equation.
    factors: Vec<WrittenFactor>,
}

impl Cut {
    /// `label` names the equation with an index, if that holds on an area.
    pub(super) fn new(
        equations: &[Equation],
        limits: &Limits,
        label: impl FnOnce(usize) -> String,
    ) -> Result<Self, ProblemError> {
        let mut atoms = Atoms::new(2);
        let (values, domains): (Vec<_>, Vec<_>) =
            equations.iter().map(|equation| equation.moved_to(&mut atoms)).unzip();
        let (constants, settings) = (constants_of_curves(&atoms)?, Settings::new(*limits));
        let cutter = Cutter::new(&atoms, &constants, Coefficients::Symbols, &settings)?;
        let cells = cutter.cells(&cutter.cuts(&values)?)?;
        let mut signs = Vec::new();
        for row in cells.signs(&Vec::from_iter(&values), (&atoms, &constants), 0)? {
            let row = row.expect("every dimension was asked for");
            let is_defined = |domain: &[usize]| !domain.iter().any(|v| row.undefined.contains(v));
            let own = row.signs.iter().zip(&domains);
            signs.push(own.map(|(sign, domain)| sign.filter(|_| is_defined(domain))).collect());
        }
        let Cells::Cylinders(cylinders) = cells else { unreachable!("the constants are symbols") };
        let factors = values.iter().map(|value| WrittenFactor::new(value, &constants));
        let cut = Self { cylinders, signs, factors: factors.collect::<Result<_, _>>()? };
        let mut faces = (0..cut.signs.len()).filter(|&cell| cut.cylinders.dimension(cell) == 2);
        match faces.find_map(|face| cut.curves_on(face).next()) {
            Some(curve) => Err(ProblemError::HoldsOnArea(label(curve))),
            None => Ok(cut),
        }
    }

    fn curves_on(&self, cell: usize) -> impl Iterator<Item = usize> {
        (0..self.factors.len()).filter(move |&curve| self.signs[cell][curve] == Some(Sign::NoSign))
    }

    fn is_on_curve(&self, cell: usize) -> bool {
        self.signs[cell].contains(&Some(Sign::NoSign))
    }

    /// The lowest cell on the vertical line at `x`, and the rising ordinates and cells of the curves.
    fn crossed_at(
        &self,
        x: &RealAlgebraic,
    ) -> Result<(usize, Vec<(Coordinate, usize)>), PointError> {
        let (lowest, heights) = self.cylinders.section(x)?;
        let all = heights.into_iter().zip((lowest + 1..).step_by(2));
        Ok((lowest, all.filter(|&(_, cell)| self.is_on_curve(cell)).collect()))
    }

    /// By cell, what the curves together do there. `None` unless it is a vertex that they come up to.
    fn kinds(&self) -> Result<Vec<Option<Kind>>, PointError> {
        let kind = |&cell: &usize| match self.cylinders.dimension(cell) {
            0 => self.kind_at(cell),
            _ => Ok(None),
        };
        par_map(&Vec::from_iter(0..self.signs.len()), kind).into_iter().collect()
    }

    fn kind_at(&self, vertex: usize) -> Result<Option<Kind>, PointError> {
        let mut edges = self.cylinders.edges_at(vertex);
        edges.retain(|&edge| self.is_on_curve(edge));
        let goes_on = |edge: usize| self.curves_on(edge).eq(self.curves_on(vertex));
        Ok(match edges[..] {
            [] if !self.is_on_curve(vertex) => None,
            [a, b] if goes_on(a) && goes_on(b) && !self.is_pinned(vertex, a)? => {
                Some(self.cylinders.kind_between(vertex, [a, b])?)
            }
            _ => Some(Kind::Singular),
        })
    }

    fn is_pinned(&self, vertex: usize, edge: usize) -> Result<bool, PointError> {
        let [at, beside] = [vertex, edge].map(|cell| self.cylinders.point(cell));
        for curve in self.curves_on(vertex) {
            if self.factors[curve].is_singular_at(at, || beside.clone())? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

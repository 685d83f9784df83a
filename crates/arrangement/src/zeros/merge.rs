//! The arrangement of some unions of cells: all other edges and vertices are rubbed out.

use context::{Phase, phase};
use ralgnum::{BigRational, RealAlgebraic};
use topology::TopologyError;

use super::plan::{Curve, Plan};
use crate::arrangement::Origin;
use crate::cells::negative_bits;
use crate::{Arrangement, Cell, Signs};

/// How the cells of an arrangement are made of finer ones.
#[derive(Debug)]
pub(crate) struct Merger {
    pub(crate) fine: Arrangement,
    /// By the place of a fine cell, the cell that holds it.
    holders: Vec<Cell>,
    /// By the place of a cell, the fine cell that has its sample.
    samples: Vec<Cell>,
    edge_curves: Vec<Vec<usize>>,
    signs: Vec<CurveSigns>,
}

#[derive(Debug)]
enum CurveSigns {
    /// Those of the fine curve with this index, on any part of the cell.
    OfPolynomial(usize),
    /// By the place of the cell.
    Listed(Vec<Signs>),
}

impl Merger {
    pub(crate) fn curves_on_edge(&self, edge: usize) -> &[usize] {
        &self.edge_curves[edge]
    }

    pub(crate) fn signs(&self, place: usize, curve: usize) -> Signs {
        match &self.signs[curve] {
            CurveSigns::OfPolynomial(own) => self.fine.signs_taken(self.samples[place], *own),
            CurveSigns::Listed(signs) => signs[place],
        }
    }

    pub(crate) fn sample(&self, place: usize) -> [RealAlgebraic; 2] {
        self.fine.sample(self.samples[place])
    }

    pub(crate) fn locate(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Cell {
        self.holder(self.fine.locate(x, y))
    }

    pub(crate) fn section(&self, x: &BigRational) -> Option<(usize, Vec<(RealAlgebraic, usize)>)> {
        let (floor, crossed) = self.fine.section(x)?;
        let kept = |(y, edge)| match self.holder(Cell::Edge(edge)) {
            Cell::Edge(edge) => Some((y, edge)),
            _ => None,
        };
        Some((
            self.holder(Cell::Face(floor)).index(),
            crossed.into_iter().filter_map(kept).collect(),
        ))
    }

    fn holder(&self, cell: Cell) -> Cell {
        self.holders[self.fine.place(cell)]
    }
}

/// The arrangement of `curves`, which are unions of cells of `fine`.
///
/// # Errors
/// [`TopologyError::Point`].
pub fn merged(fine: Arrangement, curves: &[Curve]) -> Result<Arrangement, TopologyError> {
    phase(Phase::Connection, || {
        let plan = Plan::new(&fine, curves)?;
        let (holders, samples) = (plan.holders(), plan.samples());
        let (vertices, edges, mut faces) = plan.cells(&holders, &samples);
        let edge_curves = plan.edge_curves();
        let starts = [0, vertices.len(), vertices.len() + edges.len()];
        let signs_of = |curve: &Curve| match curve {
            Curve::Polynomial(own) => CurveSigns::OfPolynomial(*own),
            Curve::Zeros(values) => {
                let mut signs = vec![Signs::default(); samples.len()];
                for (cell, holder) in fine.cells().zip(&holders) {
                    signs[starts[holder.dimension()] + holder.index()] |=
                        Signs::of(values.on(&fine, cell));
                }
                CurveSigns::Listed(signs)
            }
        };
        let signs = curves.iter().map(signs_of).collect();
        let polynomial = |curve: &Curve| match curve {
            Curve::Polynomial(own) => fine.curves[*own].clone(),
            Curve::Zeros(values) => values.polynomial(&fine),
        };
        let polynomials = curves.iter().map(polynomial).collect();
        let merger = Merger { fine, holders, samples, edge_curves, signs };
        for (place, face) in (starts[2]..).zip(&mut faces) {
            face.negative =
                negative_bits((0..curves.len()).map(|curve| merger.signs(place, curve)));
        }
        let origin = Origin::Merged(merger.into());
        let rims = Default::default();
        Ok(Arrangement { curves: polynomials, vertices, edges, faces, origin, rims })
    })
}

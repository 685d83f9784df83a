//! The arrangement of curves whose constants stay symbols.

use arrangement::internal::{Decomposition, Outline, Part, Section, decomposed};
use arrangement::{Arrangement, Arranger};
use context::{Phase, phase};
use mpoly::{BPoly, BigRational};
use point::PointError;
use ralgnum::RealAlgebraic;
use topology::Kind;

use super::Cut;
use crate::ProblemError;

impl Cut {
    /// Each of the `polynomials` is zero on its curve.
    pub(in crate::curves) fn arrangement(
        self,
        polynomials: Vec<BPoly>,
        arranger: &Arranger,
    ) -> Result<Arrangement, ProblemError> {
        phase(Phase::Connection, || {
            let part = |(cell, kind)| Part {
                outline: self.outline(cell, kind),
                signs: self.signs[cell].clone(),
            };
            let parts = Vec::from_iter(self.kinds()?.into_iter().enumerate().map(part));
            Ok(decomposed(arranger, polynomials, &parts, Box::new(self))?)
        })
    }

    fn outline(&self, cell: usize, kind: Option<Kind>) -> Outline {
        let all = &self.cylinders;
        match (all.dimension(cell), all.around(cell)) {
            (0, _) => {
                let stays = kind.is_some_and(|kind| kind != Kind::Regular);
                Outline::Vertex { edges: all.edges_at(cell), stays }
            }
            (1, &[left, right]) if all.is_on_event(cell) => {
                Outline::Edge { faces: [right, left], is_vertical: true }
            }
            (1, &[below, above]) => Outline::Edge { faces: [below, above], is_vertical: false },
            (1, _) => unreachable!("an edge has two sides"),
            _ => Outline::Face { is_bounded: all.is_bounded(cell) },
        }
    }
}

impl Decomposition for Cut {
    fn sample(&self, part: usize) -> Result<[RealAlgebraic; 2], PointError> {
        let point = self.cylinders.sample(part);
        Ok([point[0].to_algebraic()?, point[1].to_algebraic()?])
    }

    fn locate(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> Result<usize, PointError> {
        self.cylinders.locate(&[x.clone(), y.clone()])
    }

    fn section(&self, x: &BigRational) -> Result<Option<Section>, PointError> {
        let (lowest, points) = self.crossed_at(&x.clone().into())?;
        if self.cylinders.is_on_event(lowest) {
            return Ok(None);
        }
        let mut crossed = Vec::new();
        for (y, arc) in points {
            crossed.push((y.to_algebraic()?, arc));
        }
        Ok(Some((lowest, crossed)))
    }
}

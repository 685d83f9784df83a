//! The arrangement of several curves.

use std::sync::Arc;

use problem::arrangement::{Cell, Sign};
use problem::{Arranger, BigRational, Subdivision};
use pyo3::prelude::*;

use crate::input::{Question, Ranges, painter};
use crate::number::Real;
use crate::work::{refusal, run};

/// Its vertices, the curves that it lies on, and the faces on its sides.
type Edge = ([Option<usize>; 2], Vec<usize>, [usize; 2]);
/// A point inside, the sign of each curve if it has a single one, and whether it is bounded.
type Face = ([BigRational; 2], Vec<Option<i32>>, bool);

#[pyclass(frozen, module = "bivsolve._native")]
pub(crate) struct Cells(Arc<Subdivision>);

#[pymethods]
impl Cells {
    #[staticmethod]
    fn of(py: Python<'_>, question: Question, timeout: Option<f64>) -> PyResult<Self> {
        run(py, timeout, move || {
            Ok(Self(question.curves()?.arrange(&Arranger::new()).map_err(refusal)?.into()))
        })
    }

    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    /// The vertices, edges and faces.
    fn counts(&self) -> (usize, usize, usize) {
        let cells = self.0.arrangement();
        (cells.vertices().len(), cells.edges().len(), cells.faces().len())
    }

    fn vertex(&self, index: usize) -> ([Real; 2], Vec<usize>) {
        let vertex = &self.0.arrangement().vertices()[index];
        (vertex.point().each_ref().map(Real::from), vertex.curves().into())
    }

    fn edge(&self, index: usize) -> Edge {
        let cells = self.0.arrangement();
        let edge = &cells.edges()[index];
        (edge.vertices(), cells.curves_on(Cell::Edge(index)).into(), edge.faces())
    }

    fn face(&self, index: usize) -> Face {
        let cells = self.0.arrangement();
        let number = |sign: Sign| sign.cmp(&Sign::NoSign) as i32;
        let sign = |curve| cells.signs_taken(Cell::Face(index), curve).single().map(number);
        let signs = (0..cells.curves().len()).map(sign).collect();
        let face = &cells.faces()[index];
        (face.sample().clone(), signs, face.is_bounded())
    }

    /// All that one curve takes on a face, of `+`, `-` and `?`.
    fn signs_taken(&self, face: usize, curve: usize) -> String {
        self.0.arrangement().signs_taken(Cell::Face(face), curve).to_string()
    }

    /// The dimension and the index of the cell.
    fn locate(&self, py: Python<'_>, x: Real, y: Real) -> PyResult<(usize, usize)> {
        let subdivision = Arc::clone(&self.0);
        run(py, None, move || {
            let cell = subdivision.arrangement().locate(&x.number()?, &y.number()?);
            let (Cell::Vertex(index) | Cell::Edge(index) | Cell::Face(index)) = cell;
            Ok((cell.dimension(), index))
        })
    }

    fn svg(&self, py: Python<'_>, view: Option<Ranges>) -> PyResult<String> {
        let (subdivision, painter) = (Arc::clone(&self.0), painter(view)?);
        run(py, None, move || painter.subdivision(&subdivision).map_err(refusal))
    }
}

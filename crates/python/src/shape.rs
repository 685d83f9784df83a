//! The topology of one curve.

use std::sync::Arc;

use problem::{Analyser, Shape};
use pyo3::prelude::*;
use topology::{Plot, Point, View};

use crate::input::{self, Question, Ranges, painter};
use crate::number::Real;
use crate::work::{refusal, run};

/// The coordinates, the kind, the arcs on the left and on the right, and the component.
type Special = (Real, Real, String, usize, usize, usize);

#[pyclass(frozen, module = "bivsolve._native")]
pub(crate) struct Curve(Arc<Shape>);

fn special(point: &Point) -> Special {
    let kind = point.role().to_string();
    let arcs = point.branches();
    (point.x().into(), point.y().into(), kind, arcs.left(), arcs.right(), point.component())
}

#[pymethods]
impl Curve {
    #[staticmethod]
    fn of(py: Python<'_>, question: Question, timeout: Option<f64>) -> PyResult<Self> {
        run(py, timeout, move || {
            Ok(Self(question.curves()?.analyse(&Analyser::new()).map_err(refusal)?.into()))
        })
    }

    fn variables(&self) -> &[String] {
        self.0.variables()
    }

    /// The components, isolated points, unbounded ends and regions.
    fn counts(&self) -> (usize, usize, usize, usize) {
        let curve = self.0.topology();
        (curve.components(), curve.isolated_points(), curve.unbounded_ends(), curve.regions())
    }

    fn points(&self) -> Vec<Special> {
        self.0.topology().special_points().map(special).collect()
    }

    fn polylines(&self, py: Python<'_>, view: Option<Ranges>) -> PyResult<Vec<Vec<[f64; 2]>>> {
        let (shape, view) = (Arc::clone(&self.0), input::view(view)?);
        run(py, None, move || {
            let plot = Plot::new(shape.topology()).map_err(refusal)?;
            let view = view.clone().unwrap_or_else(|| View::around([&plot], []));
            Ok(plot.polylines(&view).iter().map(|line| line.plane_points(&view)).collect())
        })
    }

    fn svg(&self, py: Python<'_>, view: Option<Ranges>) -> PyResult<String> {
        let (shape, painter) = (Arc::clone(&self.0), painter(view)?);
        run(py, None, move || painter.shape(&shape).map_err(refusal))
    }
}

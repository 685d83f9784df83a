//! The intersections of Bezier paths.

use std::sync::Arc;

use problem::bezier::{Path, Segment};
use problem::{BigRational, Encounter};
use pyo3::prelude::*;

use crate::input::{Ranges, painter};
use crate::number::Real;
use crate::work::{refusal, run};

/// SVG path data, or the control points of one segment.
#[derive(FromPyObject)]
enum Drawn {
    Data(String),
    Controls(Vec<[BigRational; 2]>),
}

/// The segments, the positions, the point, the multiplicity, and whether the curves cross.
type Hit = ([usize; 2], [Real; 2], [Real; 2], Option<usize>, bool);

#[pyclass(frozen, module = "bivsolve._native")]
pub(crate) struct Met(Arc<Encounter>);

impl Drawn {
    fn path(&self, close: bool) -> PyResult<Path> {
        let path: Path = match self {
            Self::Data(data) => data.parse().map_err(refusal)?,
            Self::Controls(points) => Segment::from_rationals(points).map_err(refusal)?.into(),
        };
        Ok(if close { path.closed() } else { path })
    }
}

#[pymethods]
impl Met {
    #[staticmethod]
    fn of(
        py: Python<'_>,
        first: Drawn,
        second: Option<Drawn>,
        close: bool,
        timeout: Option<f64>,
    ) -> PyResult<(Self, Vec<Hit>)> {
        run(py, timeout, move || {
            let path = |drawn: &Drawn| drawn.path(close);
            let encounter = Encounter::new(path(&first)?, second.as_ref().map(path).transpose()?);
            let hits = encounter.intersections().points().iter().map(|hit| {
                let [positions, point] = [hit.positions(), hit.exact_point()]
                    .map(|pair| pair.each_ref().map(Real::from));
                (hit.segments(), positions, point, hit.multiplicity(), hit.crosses())
            });
            let hits = hits.collect();
            Ok((Self(encounter.into()), hits))
        })
    }

    fn overlaps(&self) -> Vec<[[Real; 2]; 2]> {
        let overlaps = self.0.intersections().overlaps().iter();
        overlaps
            .map(|overlap| overlap.ranges().map(|range| range.each_ref().map(Real::from)))
            .collect()
    }

    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    fn svg(&self, py: Python<'_>, view: Option<Ranges>, y_down: bool) -> PyResult<String> {
        let (encounter, painter) = (Arc::clone(&self.0), painter(view)?.with_y_down(y_down));
        run(py, None, move || Ok(painter.encounter(&encounter)))
    }
}

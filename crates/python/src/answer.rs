//! A problem with its answer.

use std::sync::Arc;

use problem::arrangement::End;
use problem::{Answer, Component, Coordinate, Format, Problem};
use pyo3::prelude::*;

use crate::input::{Question, Ranges, painter};
use crate::number::Real;
use crate::work::{refusal, run};

/// A number, and whether it belongs to its interval. `None` is at infinity.
type Bound = Option<(Real, bool)>;
/// The dimension, whether it is bounded, a point, and in one variable the ends.
type Part = (usize, bool, Vec<Real>, Option<(Bound, Bound)>);

#[pyclass(frozen, module = "bivsolve._native")]
pub(crate) struct Solved {
    problem: Arc<Problem>,
    answer: Arc<Answer>,
}

fn point(coordinates: &[Coordinate]) -> Vec<Real> {
    coordinates.iter().map(Real::from).collect()
}

fn part(component: &Component) -> Part {
    let bound = |end: &Option<End>| end.as_ref().map(|end| (end.value().into(), end.is_closed()));
    let ends = component.ends().map(|[lower, upper]| (bound(lower), bound(upper)));
    (component.dimension(), component.is_bounded(), point(component.sample()), ends)
}

#[pymethods]
impl Solved {
    #[staticmethod]
    fn of(py: Python<'_>, question: Question, timeout: Option<f64>) -> PyResult<Self> {
        run(py, timeout, move || {
            let problem = question.problem()?;
            let answer = problem.solve().map_err(refusal)?.into();
            Ok(Self { problem: problem.into(), answer })
        })
    }

    /// Whether a question is true; `None` if it has a free variable.
    #[staticmethod]
    fn decide(py: Python<'_>, question: Question, timeout: Option<f64>) -> PyResult<Option<bool>> {
        run(py, timeout, move || {
            let problem = question.problem()?;
            if !problem.variables().is_empty() {
                return Ok(None);
            }
            Ok(problem.solve().map_err(refusal)?.truth())
        })
    }

    fn variables(&self) -> &[String] {
        self.answer.variables()
    }

    fn reading(&self) -> Option<&[String]> {
        self.problem.reading()
    }

    fn notes(&self) -> &[String] {
        self.problem.notes()
    }

    fn hints(&self) -> &[String] {
        self.answer.hints()
    }

    /// `None` unless they are the whole answer.
    fn solutions(&self) -> Option<Vec<(Vec<Real>, Option<usize>)>> {
        let all = self.answer.solutions().iter();
        let all = all.map(|solution| (point(solution.coordinates()), solution.multiplicity()));
        self.answer.is_finite().then(|| all.collect())
    }

    fn components(&self, py: Python<'_>) -> PyResult<Option<Vec<Part>>> {
        let answer = Arc::clone(&self.answer);
        run(py, None, move || Ok(answer.components().map(|all| all.iter().map(part).collect())))
    }

    fn formula(&self) -> Option<&str> {
        self.answer.formula()
    }

    fn parameters(&self) -> &[String] {
        self.answer.parameters()
    }

    fn cases(&self) -> Option<Vec<(Option<usize>, &str)>> {
        Some(self.answer.cases()?.iter().map(|case| (case.count(), case.formula())).collect())
    }

    /// The dimension of the real set and a point of it, or -1 and no coordinates.
    fn largest(&self) -> Option<(isize, Vec<Real>)> {
        let set = self.answer.real_set()?;
        Some((set.dimension().map_or(-1, |own| own as isize), point(set.sample().unwrap_or(&[]))))
    }

    /// The status, the value, the points, and whether those are all.
    fn optimum(&self) -> (String, Option<Real>, Vec<Vec<Real>>, bool) {
        let optimum = self.answer.optimum().expect("the question had a goal");
        let points = self.answer.solutions().iter().map(|own| point(own.coordinates())).collect();
        (optimum.status().to_string(), Real::of_optimum(optimum), points, optimum.has_all_points())
    }

    fn truth(&self) -> Option<bool> {
        self.answer.truth()
    }

    fn witness(&self) -> Vec<(&str, Real)> {
        self.answer.witness().iter().map(|(name, value)| (&**name, value.into())).collect()
    }

    fn component_of(&self, py: Python<'_>, point: Vec<Real>) -> PyResult<Option<usize>> {
        let answer = Arc::clone(&self.answer);
        run(py, None, move || {
            Ok(answer.component_of(&point.iter().map(Real::number).collect::<PyResult<Vec<_>>>()?))
        })
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        let answer = Arc::clone(&self.answer);
        run(py, None, move || {
            Ok(answer.report(&Format::new().for_text()).map_err(refusal)?.to_string())
        })
    }

    fn svg(&self, py: Python<'_>, view: Option<Ranges>) -> PyResult<String> {
        let (problem, answer) = (Arc::clone(&self.problem), Arc::clone(&self.answer));
        let painter = painter(view)?;
        run(py, None, move || painter.solutions(&problem, &answer).map_err(refusal))
    }
}

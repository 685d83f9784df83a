//! What a caller hands over: texts, the names in them, and the ranges of a picture.

use picture::{Painter, View};
use problem::{BigRational, Curves, ParseOptions, Problem};
use pyo3::prelude::*;

use crate::work::refusal;

/// The texts, the variables if they are declared, and the parameters with their values.
#[derive(FromPyObject)]
pub(crate) struct Input(Vec<String>, Option<Vec<String>>, Vec<(String, String)>);

/// Left, right, bottom and top.
pub(crate) type Ranges = (BigRational, BigRational, BigRational, BigRational);

impl Input {
    pub(crate) fn problem(&self) -> PyResult<Problem> {
        Problem::parse_all(&self.0, &self.options()?).map_err(refusal)
    }

    pub(crate) fn curves(&self) -> PyResult<Curves> {
        Curves::parse_all(&self.0, &self.options()?).map_err(refusal)
    }

    fn options(&self) -> PyResult<ParseOptions> {
        let mut options = ParseOptions::new();
        if let Some(variables) = &self.1 {
            options = options.with_variables(variables).map_err(refusal)?;
        }
        for (name, value) in &self.2 {
            options = options.with_parameter(name, value).map_err(refusal)?;
        }
        Ok(options)
    }
}

pub(crate) fn view(ranges: Option<Ranges>) -> PyResult<Option<View>> {
    let view = |(left, right, bottom, top)| View::new([left, right], [bottom, top]);
    ranges.map(view).transpose().map_err(refusal)
}

pub(crate) fn painter(ranges: Option<Ranges>) -> PyResult<Painter> {
    Ok(view(ranges)?.into_iter().fold(Painter::new(), Painter::with_view))
}

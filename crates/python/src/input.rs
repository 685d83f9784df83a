//! What a caller hands over: a question, and the ranges of a picture.

use picture::{Painter, View};
use problem::internal::{curves_of, problem_of};
use problem::{BigRational, Curves, ParseError, ParseErrorKind, ParseOptions, Problem};
use pyo3::prelude::*;
use syntax::internal::{Inputs, Item, claim_of};
use syntax::{Goal, Tree};

use crate::objects::{Reader, claim_object};
use crate::work::{refusal, run};

/// A `Question` of `_input.py`.
#[derive(FromPyObject)]
struct Fields<'py> {
    items: Vec<Bound<'py, PyAny>>,
    symbols: Vec<String>,
    variables: Option<Vec<String>>,
    free: Vec<String>,
    values: Vec<(String, Bound<'py, PyAny>)>,
    conditions: Vec<Bound<'py, PyAny>>,
    aim: String,
}

/// The same, with no Python object left in it.
pub(crate) struct Question {
    inputs: Inputs,
    conditions: Vec<Item>,
    is_real: bool,
}

/// Left, right, bottom and top.
pub(crate) type Ranges = (BigRational, BigRational, BigRational, BigRational);

impl FromPyObject<'_, '_> for Question {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let Fields { items, symbols, variables, free, values, conditions, aim } =
            object.extract()?;
        let mut reader = Reader::default();
        let items = items.iter().map(|item| reader.item(item)).collect::<PyResult<_>>()?;
        let conditions =
            conditions.iter().map(|item| reader.item(item)).collect::<PyResult<_>>()?;
        let values = values.into_iter().map(|(name, value)| Ok((name, reader.value(&value)?)));
        let values = values.collect::<PyResult<_>>()?;
        let (goal, is_real, is_universal) = match &*aim {
            "solutions" => (None, false, false),
            "set" => (None, true, false),
            "always" => (None, true, true),
            "minimum" => (Some(Goal::Minimize), false, false),
            "maximum" => (Some(Goal::Maximize), false, false),
            _ => return Err(refusal(format!("`{aim}` is no aim of a question"))),
        };
        let inputs = Inputs { items, symbols, variables, free, values, goal, is_universal };
        Ok(Self { inputs, conditions, is_real })
    }
}

impl Question {
    pub(crate) fn problem(&self) -> PyResult<Problem> {
        let problem = problem_of(&self.inputs, &self.conditions).map_err(explained)?;
        Ok(if self.is_real { problem.in_reals() } else { problem })
    }

    pub(crate) fn curves(&self) -> PyResult<Curves> {
        curves_of(&self.inputs).map_err(refusal)
    }
}

/// A name that is not listed may have been meant as a parameter.
fn explained(error: ParseError) -> PyErr {
    match error.kind() {
        ParseErrorKind::UnknownVariable(_) => refusal(format!(
            "{error:#}\n`free=` asks about all its values, and `parameters=` gives it one"
        )),
        ParseErrorKind::Optimum(_) => {
            refusal(format!("{error:#}\n`minimize` and `maximize` take this text"))
        }
        _ => refusal(error),
    }
}

/// The formula of an answer in these variables, as a claim.
#[pyfunction]
pub(crate) fn read_formula(
    py: Python<'_>,
    text: String,
    variables: Vec<String>,
) -> PyResult<Bound<'_, PyAny>> {
    let claim = run(py, None, move || {
        let tree =
            Tree::parse(&text, &ParseOptions::new().following(&variables)).map_err(refusal)?;
        claim_of(&tree).ok_or_else(|| refusal("the formula of an answer has no quantifier"))
    })?;
    claim_object(py, &claim)
}

pub(crate) fn view(ranges: Option<Ranges>) -> PyResult<Option<View>> {
    let view = |(left, right, bottom, top)| View::new([left, right], [bottom, top]);
    ranges.map(view).transpose().map_err(refusal)
}

pub(crate) fn painter(ranges: Option<Ranges>) -> PyResult<Painter> {
    Ok(view(ranges)?.into_iter().fold(Painter::new(), Painter::with_view))
}

//! Real algebraic numbers.

use std::sync::Arc;

use problem::{AlgebraicError, BigInt, BigRational, Coordinate, Optimum, RealAlgebraic};
use pyo3::exceptions::{PyOverflowError, PyZeroDivisionError};
use pyo3::prelude::*;
use ralgnum::real_roots;

use crate::work::{refusal, run};

/// The most significant digits, as for the command.
const MAX_DIGITS: u32 = 1_000_000;

#[pyclass(frozen, from_py_object, module = "bivsolve._native")]
#[derive(Clone)]
pub(crate) struct Real(Value);

/// A coordinate gives its digits without the elimination that makes it a number.
#[derive(Clone)]
enum Value {
    /// An optimal value has a better elimination of its own.
    Coordinate(Coordinate, Option<Arc<Optimum>>),
    Number(RealAlgebraic),
}

impl From<&Coordinate> for Real {
    fn from(coordinate: &Coordinate) -> Self {
        Self(Value::Coordinate(coordinate.clone(), None))
    }
}

impl From<&RealAlgebraic> for Real {
    fn from(number: &RealAlgebraic) -> Self {
        Self(Value::Number(number.clone()))
    }
}

impl Real {
    pub(crate) fn of_optimum(optimum: &Optimum) -> Option<Self> {
        Some(Self(Value::Coordinate(optimum.value()?.clone(), Some(optimum.clone().into()))))
    }

    pub(crate) fn number(&self) -> PyResult<RealAlgebraic> {
        match &self.0 {
            Value::Coordinate(coordinate, None) => coordinate.to_algebraic().map_err(refusal),
            Value::Coordinate(_, Some(optimum)) => {
                Ok(optimum.exact_value().map_err(refusal)?.expect("this is its value"))
            }
            Value::Number(number) => Ok(number.clone()),
        }
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl Fn(&Value) -> T + Send + Sync + 'static,
    ) -> PyResult<T> {
        let own = self.clone();
        run(py, None, move || Ok(question(&own.0)))
    }

    fn compute<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl Fn(RealAlgebraic) -> PyResult<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let own = self.clone();
        run(py, None, move || work(own.number()?))
    }
}

fn result(number: Result<RealAlgebraic, AlgebraicError>) -> PyResult<Real> {
    number.map(|number| Real(Value::Number(number))).map_err(|error| match error {
        AlgebraicError::DivisionByZero => PyZeroDivisionError::new_err(error.to_string()),
        AlgebraicError::TooLarge => PyOverflowError::new_err(error.to_string()),
        _ => refusal(error),
    })
}

#[pymethods]
impl Real {
    /// The fraction is in its lowest terms already, with a positive denominator.
    #[staticmethod]
    fn of(numerator: BigInt, denominator: BigInt) -> Self {
        Self(Value::Number(BigRational::new_raw(numerator, denominator).into()))
    }

    #[staticmethod]
    fn restore(py: Python<'_>, stored: String) -> PyResult<Self> {
        run(py, None, move || result(Ok(serde_json::from_str(&stored).map_err(refusal)?)))
    }

    fn stored(&self, py: Python<'_>) -> PyResult<String> {
        self.compute(py, |number| serde_json::to_string(&number).map_err(refusal))
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |value| match value {
            Value::Coordinate(coordinate, _) => coordinate.to_string(),
            Value::Number(number) => number.to_string(),
        })
    }

    fn nearest_float(&self, py: Python<'_>) -> PyResult<f64> {
        self.ask(py, |value| match value {
            Value::Coordinate(coordinate, _) => coordinate.to_f64(),
            Value::Number(number) => number.to_f64(),
        })
    }

    fn decimal(&self, py: Python<'_>, digits: u32) -> PyResult<String> {
        if !(1..=MAX_DIGITS).contains(&digits) {
            return Err(refusal(format!("the digits must be from 1 to {MAX_DIGITS}")));
        }
        self.ask(py, move |value| match value {
            Value::Coordinate(coordinate, _) => coordinate.to_decimal(digits).to_string(),
            Value::Number(number) => number.to_decimal(digits).to_string(),
        })
    }

    fn compare(&self, py: Python<'_>, other: Self) -> PyResult<i8> {
        self.compute(py, move |number| Ok(number.cmp(&other.number()?) as i8))
    }

    /// With a fraction in its lowest terms. That takes no elimination.
    fn compare_ratio(
        &self,
        py: Python<'_>,
        numerator: BigInt,
        denominator: BigInt,
    ) -> PyResult<i8> {
        let ratio = BigRational::new_raw(numerator, denominator);
        self.ask(py, move |value| match value {
            Value::Coordinate(coordinate, _) => coordinate.cmp_rational(&ratio) as i8,
            Value::Number(number) => number.cmp_rational(&ratio) as i8,
        })
    }

    fn floor(&self, py: Python<'_>) -> PyResult<BigInt> {
        self.compute(py, |number| Ok(number.floor()))
    }

    /// The numerator and the denominator, if it is rational.
    fn ratio(&self, py: Python<'_>) -> PyResult<Option<(BigInt, BigInt)>> {
        self.compute(py, |number| Ok(number.to_rational().map(BigRational::into_raw)))
    }

    /// With the highest power first.
    fn minimal_polynomial(&self, py: Python<'_>) -> PyResult<Vec<BigInt>> {
        self.compute(py, |number| {
            Ok(number.minimal_polynomial().coefficients().iter().rev().cloned().collect())
        })
    }

    /// How many real roots of the minimal polynomial are below it.
    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        self.compute(py, |number| {
            let roots = real_roots(&number.minimal_polynomial()).map_err(refusal)?;
            Ok(roots.partition_point(|(root, _)| *root < number))
        })
    }

    fn negative(&self, py: Python<'_>) -> PyResult<Self> {
        self.compute(py, |number| result(Ok(-number)))
    }

    fn plus(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |number| result(Ok(&number + &other.number()?)))
    }

    fn minus(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |number| result(Ok(&number - &other.number()?)))
    }

    fn times(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |number| result(Ok(&number * &other.number()?)))
    }

    fn over(&self, py: Python<'_>, other: Self) -> PyResult<Self> {
        self.compute(py, move |number| result(number.checked_div(&other.number()?)))
    }

    fn power(&self, py: Python<'_>, numerator: i32, denominator: u32) -> PyResult<Self> {
        self.compute(py, move |number| {
            result(number.nth_root(denominator).and_then(|root| root.pow(numerator)))
        })
    }
}

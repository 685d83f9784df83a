//! Polynomials as machine numbers: one list, or whole arrays as the bytes of their doubles.

use std::fmt::Display;
use std::iter::repeat_n;
use std::num::NonZeroUsize;
use std::ops::Range;

use context::{checkpoint, par_map};
use problem::internal::{Table, nearest_solutions};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyFloat, PyInt};
use ralgnum::Dyadic;
use ralgnum::internal::{NearestRoots, integer_multiple};

use crate::number::Real;
use crate::work::{refusal, run, run_on};

/// A longer list goes the general way, where the limits on input apply.
const MAX_COEFFICIENTS: usize = 1 << 12;
/// The rows are cut into about so many tasks, so that every thread stays busy.
const TASKS: usize = 256;

/// The real roots, each as often as its multiplicity; `None` unless the coefficients are finite
/// floats and short ints, and not all zero.
#[pyfunction]
pub(crate) fn roots_of_list(
    py: Python<'_>,
    falling: Vec<Bound<'_, PyAny>>,
    timeout: Option<f64>,
) -> PyResult<Option<Vec<Real>>> {
    let exact: Option<Vec<Dyadic>> = falling.iter().map(machine_number).collect();
    let Some(exact) = exact.filter(|exact| exact.len() <= MAX_COEFFICIENTS) else {
        return Ok(None);
    };
    run(py, timeout, move || {
        let roots = ralgnum::real_roots(&integer_multiple(&exact)).ok();
        let repeated = |(root, count)| repeat_n(Real::from(&root), count);
        Ok(roots.map(|roots| roots.into_iter().flat_map(repeated).collect()))
    })
}

fn machine_number(object: &Bound<'_, PyAny>) -> Option<Dyadic> {
    match object.cast::<PyFloat>() {
        Ok(float) => Dyadic::from_f64(float.value()),
        Err(_) => object.cast_exact::<PyInt>().ok()?.extract::<i64>().ok().map(Dyadic::from),
    }
}

/// The roots of each row of `width` coefficients, padded with NaN to `width - 1`.
#[pyfunction]
pub(crate) fn roots_of_rows<'py>(
    py: Python<'py>,
    bytes: &[u8],
    width: NonZeroUsize,
    threads: Option<NonZeroUsize>,
    timeout: Option<f64>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let (coefficients, width) = (doubles(bytes), width.get());
    let count = coefficients.len() / width;
    let task = move |rows: Range<usize>| {
        let (mut finder, mut roots) = (NearestRoots::default(), Vec::new());
        for row in rows {
            checkpoint();
            let end = roots.len() + width - 1;
            let found = finder.append(&coefficients[row * width..][..width], &mut roots);
            found.map_err(|error| row_refusal(row, error))?;
            roots.resize(end, f64::NAN);
        }
        Ok(roots)
    };
    shared_out(py, count, threads, timeout, task)
}

/// The bytes of tables, and the rows and columns of each.
type Tables<'a> = (&'a [u8], NonZeroUsize, NonZeroUsize);

/// The solutions of each pair of tables, padded with NaN to `most` points.
#[pyfunction]
pub(crate) fn solutions_of_tables<'py>(
    py: Python<'py>,
    first: Tables<'_>,
    second: Tables<'_>,
    most: usize,
    threads: Option<NonZeroUsize>,
    timeout: Option<f64>,
) -> PyResult<Bound<'py, PyByteArray>> {
    let arrays = [first, second]
        .map(|(bytes, rows, columns)| (doubles(bytes), rows.get() * columns.get(), columns.get()));
    let count = arrays[0].0.len() / arrays[0].1;
    let task = move |rows: Range<usize>| {
        let mut coordinates = Vec::new();
        for row in rows {
            checkpoint();
            let pair = arrays.each_ref().map(|(all, size, columns)| Table {
                entries: &all[row * size..][..*size],
                columns: *columns,
            });
            let points = nearest_solutions(pair).map_err(|error| row_refusal(row, error))?;
            let spare = most.checked_sub(points.len()).expect("Bezout's bound holds");
            coordinates.extend(points.into_iter().chain(vec![[f64::NAN; 2]; spare]).flatten());
        }
        Ok(coordinates)
    };
    shared_out(py, count, threads, timeout, task)
}

/// The bytes of all that `task` gives for `count` rows, or the error of the first bad row.
fn shared_out(
    py: Python<'_>,
    count: usize,
    threads: Option<NonZeroUsize>,
    timeout: Option<f64>,
    task: impl Fn(Range<usize>) -> PyResult<Vec<f64>> + Send + Sync + 'static,
) -> PyResult<Bound<'_, PyByteArray>> {
    let size = count.div_ceil(TASKS).max(1);
    let ranges =
        Vec::from_iter((0..count).step_by(size).map(|start| start..count.min(start + size)));
    let bytes = run_on(py, threads, timeout, move || {
        let mut bytes = Vec::new();
        for part in par_map(&ranges, |rows| task(rows.clone())) {
            bytes.extend(part?.into_iter().flat_map(f64::to_ne_bytes));
        }
        Ok(bytes)
    })?;
    Ok(PyByteArray::new(py, &bytes))
}

fn doubles(bytes: &[u8]) -> Vec<f64> {
    bytes.as_chunks().0.iter().copied().map(f64::from_ne_bytes).collect()
}

fn row_refusal(row: usize, error: impl Display) -> PyErr {
    refusal(format!("row {row}: {error}"))
}

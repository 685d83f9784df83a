//! The native half of the Python package. It hands over plain values, and `python/bivsolve` gives
//! them their Python manners. `_native.pyi` there states this interface.

mod answer;
mod cells;
mod input;
mod number;
mod paths;
mod shape;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{answer::Solved, cells::Cells, number::Real, paths::Met, shape::Curve};
}

//! The native half of the Python package. It hands over plain values, and `python/bivsolve` gives
//! them their Python manners. `_native.pyi` there states this interface.

mod answer;
mod arrays;
mod cells;
mod input;
mod number;
mod objects;
mod paths;
mod shape;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    use crate::arrays::{roots_of_list, roots_of_rows, solutions_of_tables};
    #[pymodule_export]
    use crate::input::read_formula;
    #[pymodule_export]
    use crate::{answer::Solved, cells::Cells, number::Real, paths::Met, shape::Curve};
}

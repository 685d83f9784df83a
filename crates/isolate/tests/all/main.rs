//! Isolation and refinement against exact arithmetic.

mod clusters;
mod descartes;
mod interval_coefficients;
mod small;
mod sturm;

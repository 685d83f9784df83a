//! The solvers against planted answers, invariants and each other.

mod cases;
mod conics;
mod methods;
mod properties;
mod structured;

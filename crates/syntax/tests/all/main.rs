//! What texts are read as, and which are refused.

mod formulas;
mod pasted;
mod questions;
mod readings;
mod smtlib;

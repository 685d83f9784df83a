//! Tests that run the `bivsolve` binary.

mod arguments;
mod arrange;
mod batch;
mod chains;
mod files;
mod intersect;
mod optima;
mod parameters;
mod pasted;
mod run;
mod solve;
mod topology;

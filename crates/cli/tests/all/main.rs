//! Tests that run the `bivsolve` binary.

mod arguments;
mod arrange;
mod batch;
mod chains;
#[cfg(unix)]
mod docs;
mod files;
mod intersect;
mod optima;
mod parameters;
mod pasted;
mod pictures;
mod run;
mod solve;
mod topology;

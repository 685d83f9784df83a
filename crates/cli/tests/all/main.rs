//! Tests that run the `bivsolve` binary.

mod arguments;
mod batch;
mod files;
mod run;
mod solve;

//! Tests of the public interface.

mod arrangements;
mod cases;
mod invariance;
mod pictures;
mod support;

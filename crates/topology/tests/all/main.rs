//! Tests of the public interface.

mod arrangements;
mod cases;
mod invariance;
mod methods;
mod pictures;
mod support;

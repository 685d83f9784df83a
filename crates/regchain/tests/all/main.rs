//! Tests of the public interface.

mod cases;
mod numbers;
mod planted;

//! The sequences against their definitions.

mod modular;
mod sequences;

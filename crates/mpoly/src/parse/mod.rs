//! Polynomials from text: `syntax` reads it, and [`expand`](crate::expand) works it out.

mod condition;
mod single;
mod system;
#[cfg(test)]
mod tests;

pub use condition::Condition;
pub use system::System;

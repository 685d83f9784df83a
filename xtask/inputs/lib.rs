//! Seeded inputs for the benchmarks and the fixtures.
//!
//! ```
//! use inputs::{Case, systems};
//!
//! let case = Case::seeded("dense-10", |random| systems::dense(random, 10, 8));
//! assert_eq!(case.input[0].total_degree(), Some(10));
//! ```
//!
//! An input depends on its name and parameters alone, on every platform.

pub mod applied;
pub mod chains;
pub mod curves;
pub mod kernel;
pub mod paper;
mod random;
pub mod several;
pub mod small;
pub mod systems;
pub mod univariate;

pub use random::Random;

/// Two equations in two variables.
pub type Pair = [mpoly::BPoly; 2];

/// A named input.
#[derive(Clone, Debug)]
pub struct Case<T> {
    /// The family and its parameters, such as `dense-20`.
    pub name: String,
    /// What is to be solved.
    pub input: T,
}

impl<T> Case<T> {
    /// Draws an input from the random stream that `name` seeds.
    pub fn seeded(name: impl Into<String>, draw: impl FnOnce(&mut Random) -> T) -> Self {
        let name = name.into();
        let seed = name.bytes().fold(0, |seed, byte| Random::new(seed ^ u64::from(byte)).word());
        Self { input: draw(&mut Random::new(seed)), name }
    }
}

/// The first draw that passes `test`.
fn draw_until<T>(mut draw: impl FnMut() -> T, test: impl Fn(&T) -> bool) -> T {
    loop {
        let value = draw();
        if test(&value) {
            return value;
        }
    }
}

/// A nonzero integer below `2^bits` in magnitude.
fn nonzero(random: &mut Random, bits: usize) -> upoly::BigInt {
    draw_until(|| random.bigint(bits), |value| value.bits() > 0)
}

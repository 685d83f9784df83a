//! Cancellation, progress, phase timing and threads for the bivsolve crates.
//!
//! ```
//! use context::{Cancelled, Context, checkpoint};
//! use std::time::Duration;
//!
//! let context = Context::new().with_timeout(Duration::from_millis(5));
//! let outcome: Result<(), _> = context.run(|| loop { checkpoint() });
//! assert_eq!(outcome, Err(Cancelled::TimedOut));
//! ```
//!
//! No function of the other crates takes a context. [`Context::run`] applies one to everything
//! that its closure calls, operators and comparisons included; outside it, work runs to its end on
//! rayon's current pool.
//!
//! Cancelled work unwinds from a [`checkpoint`] to [`Context::run`]. That is not a panic: no hook
//! runs, nothing is printed, and every value stays usable. A program built with `panic = "abort"`
//! cannot unwind, so there the work finishes before `run` reports the cancellation. On
//! `wasm32-unknown-unknown` there is no clock either: no time limit passes, and phases take no time.

mod allowance;
mod clock;
mod collect;
mod context;
mod parallel;
mod phase;
mod sort;

pub use allowance::{allowance, with_allowance};
pub use clock::now;
pub use collect::CompactCollect;
pub use context::{Cancelled, Context, checkpoint};
pub use parallel::{par_map, par_map_if};
pub use phase::{Phase, Progress, phase, set_finding, with_remark};
pub use sort::CompactSort;

//! The clock, where there is one.

use std::time::Instant;

/// `None` on WebAssembly with no operating system, where `Instant::now` panics.
#[doc(hidden)]
pub fn now() -> Option<Instant> {
    (!cfg!(all(target_family = "wasm", target_os = "unknown"))).then(Instant::now)
}

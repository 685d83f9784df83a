//! Numbers against what is known of them by construction.

mod arithmetic;
mod construct;
mod fibres;
mod minimal;
mod numbers;
#[cfg(feature = "serde")]
mod stored;

//! Numbers against what is known of them by construction.

mod arithmetic;
mod construct;
mod doubles;
mod fibres;
mod filters;
mod lazy;
mod minimal;
mod numbers;
mod radicals;
mod small;
#[cfg(feature = "serde")]
mod stored;

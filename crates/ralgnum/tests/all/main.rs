//! Numbers against what is known of them by construction.

mod fibres;
mod minimal;
mod numbers;

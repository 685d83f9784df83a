//! [`bivsolve_dyadic`], for programs that depend on this path.

pub use bivsolve_dyadic::*;

//! The limits on the size of a system.

use mpoly::{BPoly, Limit, Limits};

use crate::SolveError;

pub(crate) const DEFAULT_SIZE_LIMIT: u64 = 1 << 30;
pub(crate) const DEFAULT_EXPANSION_LIMIT: u64 = Limits::new().get(Limit::Expansion);

/// Checks the size of the resultant in `y` against `limit`, in bytes.
pub(crate) fn check_size(f: &BPoly, g: &BPoly, limit: u64) -> Result<(), SolveError> {
    let bytes = prs::resultant_bytes(f, g);
    if bytes > limit { Err(SolveError::TooLarge { bytes, limit }) } else { Ok(()) }
}

/// Checks the sum of the bytes of some dense polynomials against `limit`.
pub(crate) fn check_expansion(
    sizes: impl Iterator<Item = u64>,
    limit: u64,
) -> Result<(), SolveError> {
    let bytes = sizes.fold(0, u64::saturating_add);
    if bytes > limit { Err(SolveError::DegreesTooHigh { bytes, limit }) } else { Ok(()) }
}

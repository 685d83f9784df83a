//! Proved bounds on boxes, in doubles. They only ever rule points out: what is left is solved exactly.

mod extent;
mod function;
mod model;
mod rank;
mod relaxation;
mod simplex;

pub(crate) use dyadic::internal::Span;
pub(crate) use extent::{Extent, extent, is_refuted, propagated};
pub(crate) use function::Function;
pub(crate) use rank::are_independent;
pub(crate) use relaxation::{Examined, Relaxation};

/// Bits of an exact number's enclosure that leave a double nothing to gain.
const ENCLOSURE_BITS: i64 = 64;

pub(crate) fn span_of(number: &point::Coordinate) -> Span {
    Span::from(&number.enclosure(ENCLOSURE_BITS))
}

//! Narrowing a root on the model that isolated it, which is far shorter than the polynomial.
//!
//! A root of `f` is one of `q + c` for a constant within the model's error, and a sign that all of
//! those share is the sign of `f`. That is all that refinement relies on.

use std::sync::Arc;

use dyadic::{Interval, Sign};

use crate::approx::Source;
use crate::refine::Bracket;

/// The leading bits of a model that are kept.
pub(crate) const KEPT_BITS: u64 = 240;
/// The fewest bits after the point that are aimed at, so that one narrowing serves most callers.
const LEAST_BITS: i64 = 112;

/// A family in `t` that holds the polynomial, times a positive weight, at
/// `x = side 2^exponent (centre + t)` for `t` from -1 to 1.
#[derive(Clone, Debug)]
pub(crate) struct LocalModel {
    pub(crate) source: Arc<Source>,
    pub(crate) centre: Arc<Interval>,
    pub(crate) exponent: i64,
    pub(crate) side: Sign,
}

impl LocalModel {
    /// The same for `f(-x)`.
    pub(crate) fn reflect(&self) -> Self {
        Self { side: -self.side, ..self.clone() }
    }

    /// Narrows a bracket within the model's cell to `2^-bits`, or as far as its error allows.
    pub(crate) fn narrow(&self, bracket: &mut Bracket, bits: i64) {
        let turned = |range: Interval| if self.side == Sign::Minus { -range } else { range };
        let place = &turned(bracket.interval.mul_pow2(-self.exponent)) - &self.centre;
        let mut local = Bracket::new(place, bracket.below * self.side);
        local.gain = bracket.gain;
        let bits = bits.max(LEAST_BITS).saturating_add(self.exponent);
        local.refine(&self.source, bits.min(KEPT_BITS as i64));
        bracket.interval = turned((&local.interval + &self.centre).mul_pow2(self.exponent));
        bracket.gain = local.gain;
    }
}

//! The ordinate above a simple root of the resultant, by intervals alone.

use std::sync::Arc;

use isolate::IntervalPoly;
use ralgnum::internal::Curve;
use ralgnum::{Interval, RealAlgebraic, Sign};

/// Bits of the abscissa at each try. The first is what a 64-bit box of the ordinate will need.
pub(super) const ABSCISSA_BITS: [i64; 2] = [104, 416];

/// Bits that the usual boxes and decimals need.
const ORDINATE_BITS: i64 = 72;

/// The root that both curves have at `x`, given that there is exactly one and that it is real.
///
/// It is among the real roots of one curve, so it is the last at which the other may vanish.
/// `None` if intervals do not show which that is.
pub(super) fn common_root(curves: &[Arc<Curve>; 2], x: &RealAlgebraic) -> Option<RealAlgebraic> {
    ABSCISSA_BITS.into_iter().find_map(|bits| {
        let fibres =
            curves.each_ref().map(|curve| IntervalPoly::new(&curve.coefficients_at(x, bits)));
        [(0, 1), (1, 0)].into_iter().find_map(|(own, other)| {
            let may_vanish = |y: &Interval| {
                fibres[other]
                    .evaluate(y, bits.unsigned_abs())
                    .sign()
                    .is_none_or(|sign| sign == Sign::NoSign)
            };
            let mut candidates = fibres[own].isolate()?;
            candidates.retain(may_vanish);
            if candidates.len() > 1 {
                candidates.iter_mut().for_each(|y| *y = fibres[own].refine(y, bits));
                candidates.retain(may_vanish);
            }
            let [y] = <[Interval; 1]>::try_from(candidates).ok()?;
            // With the coefficients at hand this is cheap, and it spares callers a second start.
            Some(curves[own].root_in(x, fibres[own].refine(&y, ORDINATE_BITS)))
        })
    })
}

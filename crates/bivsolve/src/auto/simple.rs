//! The ordinate in a fibre that is known to hold one point, by intervals alone.

use std::sync::Arc;

use isolate::IntervalPoly;
use ralgnum::internal::Curve;
use ralgnum::{Interval, RealAlgebraic, Sign};

/// The second try takes so many times the abscissa's bits of the first.
const SECOND_TRY: i64 = 4;

/// More candidates than these cost more to narrow than the other curve's roots cost to isolate.
const FEW_CANDIDATES: usize = 3;
/// Bits that the usual boxes and decimals need.
const ORDINATE_BITS: i64 = 72;

/// The root that both curves have at `x`, given that there is exactly one and that it is real.
///
/// It is among the real roots of one curve, so it is the last at which the other may vanish.
/// `None` if intervals do not show which that is.
pub(super) fn common_root(curves: &[Arc<Curve>; 2], x: &RealAlgebraic) -> Option<RealAlgebraic> {
    let first = curves[0].abscissa_bits();
    [first, SECOND_TRY * first].into_iter().find_map(|bits| {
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
            if candidates.len() > FEW_CANDIDATES
                && let Some(others) = fibres[other].isolate()
            {
                candidates.retain(|y| others.iter().any(|root| root.meets(y)));
            }
            if candidates.len() > 1 {
                candidates.iter_mut().for_each(|y| *y = fibres[own].refine(y, bits));
                candidates.retain(may_vanish);
            }
            let [y] = <[Interval; 1]>::try_from(candidates).ok()?;
            // With the coefficients at hand this is cheap, and it spares callers a second start.
            let y = fibres[own].refine(&y, ORDINATE_BITS);
            if !y.is_within(ORDINATE_BITS) {
                curves[0].learn_loss(bits, &y);
            }
            Some(curves[own].root_in(x, y))
        })
    })
}

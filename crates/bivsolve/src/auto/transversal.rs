//! Several solutions above one abscissa, where each is a plain crossing: no shear is needed.
//!
//! Every real solution on the line is among the real roots of one curve's fibre. At each of those,
//! intervals either show that the other curve is not zero, or Newton's test proves a simple
//! solution so near that it can only be this one. Non-real solutions need no counting.

use std::sync::Arc;

use isolate::{Dyadic, IntervalPoly};
use mpoly::BPoly;
use ralgnum::internal::{Curve, Eliminant};
use ralgnum::{Interval, RealAlgebraic};

use super::multiplicity::Points;

/// Bits of the abscissa at each try.
const TRIES: [i64; 3] = [128, 320, 1024];

pub(super) struct Crossings {
    curves: [Arc<Curve>; 2],
    /// By curve, the derivatives in `x` and in `y`.
    jacobian: [[Arc<Curve>; 2]; 2],
}

/// A vertical line with the curves and their derivatives near it, at one accuracy.
struct Line {
    bits: i64,
    curves: [IntervalPoly; 2],
    jacobian: [[IntervalPoly; 2]; 2],
    /// The derivatives hold this far from the line, and no other abscissa is so near.
    radius: Dyadic,
}

impl Crossings {
    pub(super) fn new(pair: [&BPoly; 2], eliminant: &Arc<Eliminant>) -> Self {
        Self {
            curves: pair.map(|h| Curve::new(h.clone(), Some(Arc::clone(eliminant)))),
            jacobian: pair
                .map(|h| [h.derivative_x(), h.derivative_y()].map(|d| Curve::new(d, None))),
        }
    }

    /// The points above `x`; `None` if one may be multiple. `is_alone` tells whether a range around
    /// `x` holds no other real root of the resultant.
    pub(super) fn above(
        &self,
        x: &RealAlgebraic,
        is_alone: impl Fn(&Interval) -> bool,
    ) -> Option<Points> {
        TRIES.into_iter().find_map(|bits| {
            let radius = Dyadic::new(1, -bits / 2);
            let range = widened(&x.enclosure(bits).round_to_multiple(-bits), &radius);
            if !is_alone(&range) {
                return None;
            }
            let near = |curve: &Arc<Curve>| IntervalPoly::new(&curve.coefficients_on(&range, bits));
            let line = Line {
                bits,
                curves: self
                    .curves
                    .each_ref()
                    .map(|curve| IntervalPoly::new(&curve.coefficients_at(x, bits))),
                jacobian: self.jacobian.each_ref().map(|row| row.each_ref().map(near)),
                radius,
            };
            let (own, roots) =
                [1, 0].into_iter().find_map(|own| Some((own, line.curves[own].isolate()?)))?;
            let mut points = Vec::new();
            for (k, isolating) in roots.iter().enumerate() {
                let Some(y) = line.candidate(own, isolating) else { continue };
                let around = widened(&y, &line.radius);
                let beside = [roots[..k].last(), roots.get(k + 1)];
                let meets = |other: &Interval| {
                    other.meets(&around) && line.curves[own].refine(other, bits).meets(&around)
                };
                if beside.into_iter().flatten().any(meets) || !line.has_crossing(&y, &around) {
                    return None;
                }
                points.push((self.curves[own].root_in(x, y), 1));
            }
            Some(points)
        })
    }
}

fn widened(interval: &Interval, radius: &Dyadic) -> Interval {
    interval + &Interval::around(&Dyadic::ZERO, radius)
}

impl Line {
    fn value(&self, f: &IntervalPoly, y: &Interval) -> Interval {
        let whole_bits = y.abs().upper().magnitude().map_or(0, |size| size.max(0));
        f.evaluate(y, (self.bits + whole_bits).unsigned_abs())
    }

    /// A root of one curve, narrowed; `None` if the other curve is not zero there.
    fn candidate(&self, own: usize, isolating: &Interval) -> Option<Interval> {
        let may_vanish =
            |y: &Interval| self.value(&self.curves[1 - own], y).contains(&Dyadic::ZERO);
        may_vanish(isolating)
            .then(|| self.curves[own].refine(isolating, self.bits))
            .filter(may_vanish)
    }

    /// The interval form of Newton's test: if every Jacobian of the box is regular, and takes a
    /// point of the line within `y` by less than the radius, the box holds exactly one solution.
    fn has_crossing(&self, y: &Interval, around: &Interval) -> bool {
        let [f, g] = self.curves.each_ref().map(|h| self.value(h, y).abs().upper().clone());
        let [[a, b], [c, d]] =
            self.jacobian.each_ref().map(|row| row.each_ref().map(|h| self.value(h, around)));
        let reach = (&a * &d - &b * &c).abs().lower() * &self.radius;
        let step = |p: &Interval, q: &Interval| p.abs().upper() * &f + q.abs().upper() * &g;
        step(&d, &b) < reach && step(&c, &a) < reach
    }
}

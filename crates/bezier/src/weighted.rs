//! Any segment as a rational Bezier curve, for drawing.

use ralgnum::{BigInt, BigRational};

use crate::Segment;

/// The bits of an arc's bulge that are always taken.
const LEAST_BITS: i64 = 64;

/// The control points as `[w x, w y, w]`, with the segment's own parameter. An arc has three, whose
/// curve is within `2^-bits` of it, and whose middle weight is negative if it is large.
pub fn weighted_controls(segment: &Segment, bits: i64) -> Vec<[BigRational; 3]> {
    let one = BigRational::from(BigInt::ONE);
    let plain = |[x, y]: [BigRational; 2]| [x, y, one.clone()];
    let mut points = Vec::from_iter(segment.control_points().into_iter().map(plain));
    let Some(arc) = segment.as_arc() else { return points };
    let [middle, along, across] = arc.frame.each_ref().map(|control| &control.exact);
    // In the frame, no point moves faster than the bulge changes.
    let size = |value: &BigRational| value.numer().bits() as i64 - value.denom().bits() as i64 + 2;
    let bits =
        along.iter().chain(across).map(|value| bits + size(value)).fold(LEAST_BITS, i64::max);
    let (bulge, _) = arc.bulge().bounds(bits);
    let sum = &one + &bulge * &bulge;
    let (weight, sine) = ((&one - &bulge * &bulge) / &sum, (&bulge + &bulge) / sum);
    let [x, y] = [0, 1].map(|axis| &weight * &middle[axis] + &sine * &across[axis]);
    points.insert(1, [x, y, weight]);
    points
}

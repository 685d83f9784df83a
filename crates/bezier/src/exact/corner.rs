//! The contact of two segments at an end that they share, from two derivatives.

use ralgnum::{BigInt, Sign};

use super::vector::{Vector, cross, dot, minus};
use crate::Segment;
use crate::segment::{End, integers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Contact {
    Multiplicity(usize),
    /// They are on one line or one circle.
    OneCurve,
}

/// The derivatives away from an end, in some parameter that has the segment's own order there.
struct Departure {
    velocity: Vector,
    acceleration: Vector,
    /// Their positive denominator.
    scale: BigInt,
}

/// For segments that are no points; `None` if two rational derivatives do not tell.
pub(crate) fn contact([a, b]: [&Segment; 2], ends: [End; 2]) -> Option<Contact> {
    let (mut own, mut other) = (departure(a, ends[0])?, departure(b, ends[1])?);
    if cross(&own.velocity, &other.velocity).sign() != Sign::NoSign {
        return Some(Contact::Multiplicity(1));
    } else if own.velocity == [BigInt::ZERO; 2] {
        (own, other) = (other, own);
    }
    // Along the other, the second derivative of the equation of a branch that moves is the difference
    // of these. If neither moves, both are zero.
    let bend = |bent: &Departure, moved: &Departure| {
        cross(&own.velocity, &bent.acceleration)
            * dot(&moved.velocity, &moved.velocity)
            * &bent.scale
    };
    if bend(&own, &other) != bend(&other, &own) {
        return Some(Contact::Multiplicity(2));
    }
    // A tangent and a curvature determine a line or a circle.
    let is_round =
        |segment: &Segment| segment.as_arc().map_or(segment.is_line(), |arc| arc.is_circular());
    (is_round(a) && is_round(b)).then_some(Contact::OneCurve)
}

fn departure(segment: &Segment, end: End) -> Option<Departure> {
    if let Some(arc) = segment.as_arc() {
        // By the angle, the derivatives in the frame are `(κ, 1)` and `(1, -κ)`.
        let [above, below] = arc.rational_cotangent()?;
        let ([along, across], scale) = integers([&arc.frame[1].exact, &arc.frame[2].exact]);
        let along = if end == End::Start { along } else { along.map(|value| -value) };
        return Some(Departure {
            velocity: [0, 1].map(|k| &above * &along[k] + &below * &across[k]),
            acceleration: [0, 1].map(|k| (&below * &along[k] - &above * &across[k]) * &below),
            scale,
        });
    }
    let degree = segment.count() - 1;
    let points = [0, 1, 2].map(|steps| segment.control(segment.index_from(end, degree.min(steps))));
    let ([p, q, r], scale) = integers(points.each_ref().map(|point| &**point));
    let first = minus(&q, &p);
    Some(Departure {
        acceleration: minus(&minus(&r, &q), &first).map(|value| value * (degree * (degree - 1))),
        velocity: first.map(|value| value * degree),
        scale,
    })
}

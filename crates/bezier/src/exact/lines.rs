//! Two lines, by Cramer's rule.

use ralgnum::{BigInt, RealAlgebraic, Sign};

use super::equations::{Pair, Solved};
use super::stretches::between_ends;
use super::vector::{Vector, cross, dot, minus};
use crate::Segment;
use crate::segment::{End, integers};

/// Neither is a point.
pub(super) fn solve([a, b]: [&Segment; 2]) -> Solved {
    let ([p, q, r, s], _) = integers(
        [&a.control(0), &a.control(1), &b.control(0), &b.control(1)].map(|point| &**point),
    );
    let (u, v, gap) = (minus(&q, &p), minus(&s, &r), minus(&r, &p));
    let area = cross(&u, &v);
    if area.sign() != Sign::NoSign {
        let pair = share(&cross(&gap, &v), &area).zip(share(&cross(&gap, &u), &area));
        let points = Vec::from_iter(pair.map(|pair| (pair.into(), Some(1))));
        return Solved { points, stretches: Vec::new() };
    } else if cross(&gap, &u).sign() != Sign::NoSign {
        return Solved::default();
    }
    let along = |point: &Vector, start: &Vector, direction: &Vector| {
        share(&dot(&minus(point, start), direction), &dot(direction, direction))
    };
    let mut ends: Vec<Pair> = Vec::new();
    for (end, own, other) in [(End::Start, &p, &r), (End::Finish, &q, &s)] {
        ends.extend(along(own, &r, &v).map(|t| [end.parameter(), t]));
        ends.extend(along(other, &p, &u).map(|s| [s, end.parameter()]));
    }
    between_ends(ends, dot(&u, &v).sign() == Sign::Plus)
}

/// The quotient, if it is from 0 to 1.
fn share(part: &BigInt, whole: &BigInt) -> Option<RealAlgebraic> {
    let is_within = part.sign() != -whole.sign() && part.magnitude() <= whole.magnitude();
    is_within.then(|| upoly::ratio(part, whole).expect("the whole is not zero").into())
}

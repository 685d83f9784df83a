//! A segment and an arc: the roots of the arc's equation along the segment.
//!
//! An arc passes each of its points once and never stands still. So the order of such a root is the
//! multiplicity of the pair of parameters.

use mpoly::MPoly;
use point::{Fibre, Sign};
use ralgnum::{BigInt, BigRational, RealAlgebraic};

use super::equations::{Pair, Solved};
use super::motion::{
    BULGE, IS_SMALL, SPARE, TIME, bulge_of, homogeneous, nearest_to, quotient, quotient_at, times,
};
use super::stretches::between_ends;
use super::vector::{cross, minus};
use crate::Segment;
use crate::arc::EllipticArc;
use crate::segment::{End, Point, integers};

/// A segment in the frame of an arc. [`SPARE`] is the arc's cotangent.
pub(super) struct Passage {
    /// The values of the variables before the time.
    pub(super) constants: point::Point,
    /// The numerators of `ξ` and `η`, and their positive denominator.
    local: [MPoly; 3],
    /// Zero on the arc's ellipse, and positive outside it.
    pub(super) equation: MPoly,
    /// Positive above the line through the ellipse's leftmost and rightmost points.
    pub(super) height: MPoly,
}

/// Where a segment is on an arc.
struct Hit {
    place: point::Point,
    time: RealAlgebraic,
    multiplicity: usize,
    /// That of the arc.
    end: Option<End>,
}

pub(super) fn solve(segment: &Segment, other: &Segment) -> Solved {
    let arc = other.as_arc().expect("the second segment is an arc");
    let passage = Passage::new(segment, arc);
    let Some(hits) = passage.hits() else { return on_one_ellipse(segment, other, arc) };
    // Between two arcs, a parameter has the lowest degree where it is the time.
    let mut times = None;
    let mut parameter = |hit: &Hit| match (hit.end, segment.as_arc()) {
        (Some(end), _) => end.parameter(),
        (None, None) => {
            let [above, below] = passage.parameter(BULGE);
            quotient(&above, &below, arc.bulge(), &hit.time)
        }
        (None, Some(own)) => {
            let times = times.get_or_insert_with(|| {
                Passage::new(other, own).hits().expect("the ellipses differ")
            });
            let [above, below] = passage.parameter(TIME + 1);
            let value = quotient_at(&hit.place.extended(arc.bulge().clone()), &above, &below);
            nearest_to(&value, times.iter().map(|hit| hit.time.clone()))
        }
    };
    let point = |hit: &Hit| ([hit.time.clone(), parameter(hit)], Some(hit.multiplicity));
    Solved { points: hits.iter().map(point).collect(), stretches: Vec::new() }
}

impl Passage {
    pub(super) fn new(segment: &Segment, arc: &EllipticArc) -> Self {
        let ([x, y, weight], ([middle, along, across], scale)) =
            (homogeneous(segment), arc.integer_frame());
        let [x, y] = [(x, &middle[0]), (y, &middle[1])]
            .map(|(part, middle)| times(&part, &scale) - times(&weight, middle));
        // Cramer's rule, with the signs that make the denominator positive.
        let area = cross(&along, &across);
        let sign = BigInt::from(if area.sign() == Sign::Minus { -1 } else { 1 });
        let [along, across] = [along, across].map(|vector| vector.map(|value| value * &sign));
        let local = [
            times(&x, &across[1]) - times(&y, &across[0]),
            times(&y, &along[0]) - times(&x, &along[1]),
            times(&weight, &(area * sign)),
        ];
        let [xi, eta, weight] = &local;
        let drop = MPoly::variable(SPARE) * weight;
        let equation = xi.pow(2) + eta * (eta + &drop + &drop) - weight.pow(2);
        // Along a similar ellipse, the denominator is a factor. It is positive, so it changes no sign.
        let equation = equation.div_exact(&weight.without_content()).unwrap_or(equation);
        Self {
            constants: point::Point::from_iter([bulge_of(segment), arc.cotangent()]),
            equation: equation.without_content(),
            height: times(&(eta + drop), &along[0]) - times(xi, &across[0]),
            local,
        }
    }

    /// By rising time; `None` if the whole segment is on the ellipse.
    fn hits(&self) -> Option<Vec<Hit>> {
        let Fibre::Roots(places) = self.constants.fibre(&self.equation).expect(IS_SMALL) else {
            return None;
        };
        Some(places.into_iter().filter_map(|place| self.hit(place)).collect())
    }

    /// For a place on the ellipse.
    fn hit(&self, place: point::Point) -> Option<Hit> {
        let time = place.coordinate(TIME);
        let [from_start, from_finish] =
            [0, 1].map(|end| time.cmp_rational(&BigRational::from(BigInt::from(end))));
        if from_start.is_lt() || from_finish.is_gt() {
            return None;
        }
        let sign = |f: &MPoly| place.sign_of(f).expect(IS_SMALL);
        let end = match sign(&self.local[1]) {
            Sign::Minus => return None,
            Sign::NoSign if sign(&self.local[0]) == Sign::Minus => Some(End::Start),
            Sign::NoSign => Some(End::Finish),
            Sign::Plus => None,
        };
        let (order, _) = first_change(&self.equation, &place).expect("the root is isolated");
        let time = if from_start.is_eq() {
            End::Start.parameter()
        } else if from_finish.is_eq() {
            End::Finish.parameter()
        } else {
            time.to_algebraic().expect(IS_SMALL)
        };
        Some(Hit { place, time, multiplicity: order, end })
    }

    /// The numerator and the denominator of the arc's parameter, with this variable for its bulge.
    fn parameter(&self, bulge: usize) -> [MPoly; 2] {
        let [xi, eta, weight] = &self.local;
        let below = weight + MPoly::variable(bulge) * eta;
        [xi + &below, &below + &below]
    }
}

/// The order and the sign of the first derivative by the time that is not zero at `place`.
pub(super) fn first_change(f: &MPoly, place: &point::Point) -> Option<(usize, Sign)> {
    let derivatives = std::iter::successors(Some(f.derivative(TIME)), |f| Some(f.derivative(TIME)));
    let signs =
        derivatives.take_while(|f| !f.is_zero()).map(|f| place.sign_of(&f).expect(IS_SMALL));
    (1..).zip(signs).find(|(_, sign)| *sign != Sign::NoSign)
}

/// The segment is a point or an arc, since no other Bezier curve is bounded.
fn on_one_ellipse(segment: &Segment, other: &Segment, arc: &EllipticArc) -> Solved {
    let Some(own) = segment.as_arc() else {
        let found = parameter_of(&segment.end(End::Start), arc);
        let points = Vec::from_iter(found.map(|t| ([End::Start.parameter(), t], None)));
        return Solved { points, stretches: Vec::new() };
    };
    let mut ends: Vec<Pair> = Vec::new();
    for end in End::BOTH {
        ends.extend(parameter_of(&segment.end(end), arc).map(|t| [end.parameter(), t]));
        ends.extend(parameter_of(&other.end(end), own).map(|s| [s, end.parameter()]));
    }
    let turn = |arc: &EllipticArc| {
        let ([_, along, across], _) = arc.integer_frame();
        cross(&along, &across).sign()
    };
    between_ends(ends, turn(own) == turn(arc))
}

/// For a point of the arc's ellipse; `None` if it is not on the arc.
fn parameter_of(point: &Point, arc: &EllipticArc) -> Option<RealAlgebraic> {
    let [middle, along, across] = arc.frame.each_ref().map(|control| &control.exact);
    let ([point, middle, along, across], _) = integers([point, middle, along, across]);
    let (offset, area) = (minus(&point, &middle), cross(&along, &across));
    let [xi, eta] = [cross(&offset, &across), cross(&along, &offset)];
    if eta.sign() == Sign::NoSign {
        return Some(if xi == area { End::Finish } else { End::Start }.parameter());
    } else if eta.sign() != area.sign() {
        return None;
    }
    let below = arc.bulge() * RealAlgebraic::from(eta) + RealAlgebraic::from(area);
    let parameter = (RealAlgebraic::from(xi) + &below).checked_div(&(&below + &below));
    Some(parameter.expect("both terms have one sign"))
}

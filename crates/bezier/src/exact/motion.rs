//! The coordinates of a segment as functions of its parameter.

use dyadic::internal::sole_candidate;
use mpoly::MPoly;
use ralgnum::internal::USUAL_BITS;
use ralgnum::{BigInt, BigRational, RealAlgebraic, UPoly, fibre_roots};

use crate::Segment;

/// The variables of polynomials along a segment: its bulge if it is an arc, a second constant, and
/// its parameter.
pub(super) const BULGE: usize = 0;
pub(super) const SPARE: usize = 1;
pub(super) const TIME: usize = 2;

/// Why `point` has an answer.
pub(super) const IS_SMALL: &str = "two segments have low degrees";

/// One coordinate of a Bezier curve: a polynomial in its parameter, over a positive integer.
pub(super) struct Motion {
    pub(super) numerator: UPoly,
    pub(super) denominator: BigInt,
}

/// Those of a segment that is no arc.
pub(super) fn motions(segment: &Segment) -> [Motion; 2] {
    assert!(!segment.is_arc(), "an arc has no polynomial coordinates");
    let points = segment.control_points();
    [0, 1].map(|axis| {
        let denominator = upoly::common_multiple(points.iter().map(|point| point[axis].denom()));
        let mut differences: Vec<BigInt> = points
            .iter()
            .map(|point| &denominator / point[axis].denom() * point[axis].numer())
            .collect();
        let mut coefficients = Vec::new();
        for &binomial in binomials(points.len()) {
            coefficients.push(&differences[0] * binomial);
            differences = differences.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
        }
        Motion { numerator: UPoly::new(coefficients), denominator }
    })
}

/// The coefficient of a power is its binomial times that forward difference of the control points.
fn binomials(count: usize) -> &'static [u8] {
    [&[1, 1][..], &[1, 2, 1], &[1, 3, 3, 1]][count - 2]
}

impl Motion {
    pub(super) fn at(&self, parameter: &RealAlgebraic) -> RealAlgebraic {
        if let Some(value) = parameter.to_short_rational() {
            let above = self.numerator.evaluate_homogeneous(value.numer(), value.denom());
            let below = value.denom().pow(self.numerator.degree().unwrap_or(0) as u32);
            return upoly::ratio(&above, &(below * &self.denominator))
                .expect("it is positive")
                .into();
        }
        parameter.value_of(&self.numerator)
            * RealAlgebraic::from(BigRational::new_raw(BigInt::ONE, self.denominator.clone()))
    }
}

/// The numerators of both coordinates and their positive denominator, in [`BULGE`] and [`TIME`].
pub(super) fn homogeneous(segment: &Segment) -> [MPoly; 3] {
    let Some(arc) = segment.as_arc() else {
        let [x, y] = motions(segment);
        let part = |own: &Motion, other: &Motion| {
            MPoly::from_univariate(&own.numerator.scale(&other.denominator), TIME)
        };
        return [part(&x, &y), part(&y, &x), MPoly::constant(x.denominator * y.denominator)];
    };
    let (frame, denominator) = arc.integer_frame();
    let (one, b) = (MPoly::constant(1), MPoly::variable(BULGE));
    let u = MPoly::variable(TIME) * MPoly::constant(2) - &one;
    let shares = [&one + (&b * &u).pow(2), &u * (&one + b.pow(2)), b * (one - u.pow(2))];
    let part = |axis: usize| (0..3).map(|k| times(&shares[k], &frame[k][axis])).sum();
    [part(0), part(1), times(&shares[0], &denominator)]
}

pub(super) fn times(f: &MPoly, factor: &BigInt) -> MPoly {
    f * MPoly::constant(factor.clone())
}

/// The value of [`BULGE`].
pub(super) fn bulge_of(segment: &Segment) -> RealAlgebraic {
    segment.as_arc().map_or_else(RealAlgebraic::default, |arc| arc.bulge().clone())
}

pub(crate) fn point_at(segment: &Segment, parameter: &RealAlgebraic) -> [RealAlgebraic; 2] {
    let Some(arc) = segment.as_arc() else {
        return motions(segment).map(|motion| motion.at(parameter));
    };
    let [x, y, weight] = homogeneous(segment);
    [x, y].map(|part| quotient(&part, &weight, arc.bulge(), parameter))
}

/// The value of a quotient in [`BULGE`] and [`TIME`], whose denominator is not zero there. It is held
/// as a root above the time, so its own polynomial is found only if someone asks.
pub(super) fn quotient(
    above: &MPoly,
    below: &MPoly,
    bulge: &RealAlgebraic,
    time: &RealAlgebraic,
) -> RealAlgebraic {
    let place = point::Point::from_iter([bulge.clone(), 0.into(), time.clone()]);
    let value = quotient_at(&place, above, below);
    let mut relation = below * MPoly::variable(SPARE) - above;
    if relation.highest_power(BULGE) > 0 {
        let conjugates = MPoly::from_univariate(&bulge.defining_polynomial(), BULGE);
        relation = prs::resultant_in(&relation, &conjugates, BULGE);
    }
    let relation = relation.to_bivariate_in([TIME, SPARE]).expect("the bulge is eliminated");
    match fibre_roots(&relation.square_free_part(), time) {
        Ok(roots) => nearest_to(&value, roots.into_iter().map(|(root, _)| root)),
        // A conjugate of the bulge makes both parts zero.
        Err(_) => value.to_algebraic().expect(IS_SMALL),
    }
}

/// For a denominator that is not zero at `place`.
pub(super) fn quotient_at(place: &point::Point, above: &MPoly, below: &MPoly) -> point::Coordinate {
    let longer = place.extended_by_root(above, below, 1).expect(IS_SMALL);
    longer.expect("the denominator is not zero").coordinate(place.dimension())
}

/// The one of distinct `candidates` that is `value`.
pub(super) fn nearest_to(
    value: &point::Coordinate,
    candidates: impl IntoIterator<Item = RealAlgebraic>,
) -> RealAlgebraic {
    sole_candidate(candidates, USUAL_BITS, |bits| value.enclosure(bits), RealAlgebraic::enclosure)
}

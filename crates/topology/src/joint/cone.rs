//! The tangent cone of a polynomial at a point, and a range in which its branches keep to it.
//!
//! Let `(a, b)` have multiplicity `m`, and let `T(s)` be the `m`-th derivative of `f` along the slope
//! `s`. By Taylor's theorem, `f(a + h, b + s h)` is `h^m / m!` times `T(s)` at some point on the way. A
//! branch that is not vertical has a real root of `T` at `(a, b)` as its slope. Between the roots lie
//! *fences*: slopes at which `T` is not zero anywhere in the range. There a branch crosses no fence,
//! so any one of its points tells which slope it has.

use dyadic::{Dyadic, Interval, Sign};
use mpoly::MPoly;
use point::internal::enclose;
use point::{Coordinate, Fibre, Point, PointError};

use super::Heading;
use crate::gap::well_inside;

/// The range is first tried `2^-FIRST_BITS` to each side.
const FIRST_BITS: i64 = 16;
/// Coordinates are taken with this many times the bits of the range.
const GUARD_FACTOR: i64 = 4;

/// An exact test of whether a polynomial is zero at the point.
type Vanishes<'a> = &'a dyn Fn(&MPoly) -> Result<bool, PointError>;

/// The slopes with which the branches of a curve can leave one of its points.
#[derive(Debug)]
pub struct Cone {
    place: [Coordinate; 2],
    /// Below, between and above the real roots of `T`.
    fences: Vec<Dyadic>,
    range: Interval,
}

impl Cone {
    /// For a `point` of `f = 0` whose multiplicity is known to be `least` or more. Its last two
    /// coordinates are `x` and `y`, and `f` is not zero at the others alone.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn new(
        f: &MPoly,
        point: &Point,
        least: usize,
        vanishes: Vanishes<'_>,
    ) -> Result<Self, PointError> {
        let x = point.dimension() - 2;
        let (form, degree) = lowest_form(f, x, least, vanishes)?;
        let fences = fences(&slopes(&form[..=degree], point, vanishes)?);
        let form = in_slope(&form, point);
        let mut bits = FIRST_BITS;
        // The boxes shrink to the point, where `T` is not zero at a fence.
        loop {
            context::checkpoint();
            let (precision, radius) = (GUARD_FACTOR * bits, Dyadic::new(1, -bits));
            let centre = Vec::from_iter(point.coordinates().iter().map(|c| enclosed(c, precision)));
            let steps = Interval::around(&Dyadic::ZERO, &radius);
            let is_clear = |fence: &Dyadic| {
                let (mut sides, slope) = (centre.clone(), Interval::from(fence.clone()));
                sides[x] = &centre[x] + &steps;
                sides[x + 1] = &centre[x + 1] + &(&slope * &steps);
                sides.push(slope);
                matches!(enclose(&form, &sides, precision).sign(), Some(Sign::Minus | Sign::Plus))
            };
            if fences.iter().all(is_clear) {
                let range = Interval::around(&centre[x].midpoint(), &radius.mul_pow2(-1));
                return Ok(Self { place: [x, x + 1].map(|k| point.coordinate(k)), fences, range });
            }
            bits *= 2;
        }
    }

    /// Abscissae, with that of the point strictly inside.
    pub fn range(&self) -> &Interval {
        &self.range
    }

    /// How the branch through another point of the curve leaves. It stays in the range up to there.
    pub fn heading(&self, x: &Dyadic, y: &Coordinate, is_right: bool) -> Heading {
        let is_below = |fence: &Dyadic| {
            let mut bits = FIRST_BITS;
            // The point is on no fence, and not above the centre.
            loop {
                let run = Interval::from(x.clone()) - enclosed(&self.place[0], bits);
                let rise = enclosed(y, bits) - enclosed(&self.place[1], bits);
                let excess = (rise - &run * &Interval::from(fence.clone())) * run;
                if let Some(sign) = excess.sign() {
                    return sign == Sign::Plus;
                }
                bits *= 2;
            }
        };
        match self.fences.partition_point(is_below) {
            0 => Heading::Vertical { is_up: !is_right },
            band if band == self.fences.len() => Heading::Vertical { is_up: is_right },
            band => Heading::Slanted { slope: band - 1, is_right },
        }
    }
}

/// The order of the first derivative of `f` in the last two coordinates that is not zero at `point`,
/// or 1 if that is less. `f` is not zero at the other coordinates alone.
///
/// # Errors
/// If a limit is passed.
pub fn order_of_slope(f: &MPoly, point: &Point) -> Result<usize, PointError> {
    let x = point.dimension() - 2;
    for variable in [x, x + 1] {
        if let Some(Sign::Minus | Sign::Plus) = point.sign_by_intervals(&f.derivative(variable))? {
            return Ok(1);
        }
    }
    let vanishes = |g: &MPoly| Ok(point.sign_of(g)? == Sign::NoSign);
    Ok(lowest_form(f, x, 1, &vanishes)?.0.len() - 1)
}

fn enclosed(number: &Coordinate, bits: i64) -> Interval {
    number.enclosure(bits).round_to_multiple(-bits)
}

/// The rising coefficients of `T`, and the index of the last that is not zero at the point.
fn lowest_form(
    f: &MPoly,
    x: usize,
    least: usize,
    vanishes: Vanishes<'_>,
) -> Result<(Vec<MPoly>, usize), PointError> {
    let mut form = vec![f.clone()];
    // At the latest, a derivative whose order is the degree of `f` is free of `x` and `y`, and not zero.
    loop {
        context::checkpoint();
        // The derivative along the slope `s` is that in `x`, plus `s` times that in `y`.
        let in_x = form.iter().map(|c| c.derivative(x)).chain([MPoly::zero()]);
        let in_y = [MPoly::zero()].into_iter().chain(form.iter().map(|c| c.derivative(x + 1)));
        form = in_x.zip(in_y).map(|(a, b)| a + b).collect();
        assert!(form.iter().any(|c| !c.is_zero()), "the polynomial is not constant");
        for degree in (0..form.len()).rev().filter(|_| form.len() > least) {
            if !vanishes(&form[degree])? {
                return Ok((form, degree));
            }
        }
    }
}

/// A form as a polynomial whose last variable, after those of `point`, is the slope.
fn in_slope(form: &[MPoly], point: &Point) -> MPoly {
    form.iter().rfold(MPoly::zero(), |sum, c| sum * MPoly::variable(point.dimension()) + c)
}

/// The distinct real roots of a form whose last coefficient is not zero at `point`.
fn slopes(
    form: &[MPoly],
    point: &Point,
    vanishes: Vanishes<'_>,
) -> Result<Vec<Coordinate>, PointError> {
    // Two branches that touch are common, and the caller's test for zero may be by far the faster one.
    let f = match form {
        [c, b, a] if vanishes(&(b * b - a * c * MPoly::constant(4)))? => {
            in_slope(&[b.clone(), a * MPoly::constant(2)], point)
        }
        _ => in_slope(form, point),
    };
    let Fibre::Roots(slopes) = point.fibre(&f)? else {
        unreachable!("the leading coefficient is not zero")
    };
    Ok(slopes.iter().map(|slope| slope.coordinate(point.dimension())).collect())
}

/// A number below, between and above some rising `slopes`.
fn fences(slopes: &[Coordinate]) -> Vec<Dyadic> {
    let mut bits = FIRST_BITS;
    // The slopes differ, so their enclosures part.
    loop {
        let near = Vec::from_iter(slopes.iter().map(|slope| slope.enclosure(bits)));
        let (Some(first), Some(last)) = (near.first(), near.last()) else {
            return vec![Dyadic::ZERO];
        };
        if near.windows(2).all(|pair| pair[0].upper() < pair[1].lower()) {
            let beyond = |end: &Dyadic| end.abs() + Dyadic::from(1);
            let mut gaps = vec![[first.lower() - &beyond(first.lower()), first.lower().clone()]];
            gaps.extend(near.windows(2).map(|p| [p[0].upper().clone(), p[1].lower().clone()]));
            gaps.push([last.upper().clone(), last.upper() + &beyond(last.upper())]);
            return gaps.into_iter().map(|[start, end]| well_inside(start, end)).collect();
        }
        bits *= 2;
    }
}

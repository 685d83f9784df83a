//! One segment, with exact control points.

use std::borrow::Cow;
use std::sync::Arc;

use dyadic::Dyadic;
use dyadic::internal::Wide;
use ralgnum::{BigInt, BigRational, RealAlgebraic};

use crate::arc::{EllipticArc, Shape};
use crate::{BezierError, exact, wide};

pub(crate) type Point = [BigRational; 2];

/// A Bezier curve of degree one to three or an arc of an ellipse, for parameters from 0 to 1.
#[derive(Clone, Debug)]
pub struct Segment {
    /// The doubles that are nearest to the control points, of which `count` are used.
    nearest: [[f64; 2]; 4],
    count: u8,
    /// If so they are the control points, and the filter reads nothing else.
    are_exact: bool,
    source: Source,
}

#[derive(Clone, Debug)]
enum Source {
    Doubles,
    Rationals(Arc<[Control]>),
    Elliptic(Arc<EllipticArc>),
}

#[derive(Debug)]
pub(crate) struct Control {
    pub(crate) exact: Point,
    /// To about 106 bits. The high parts are the nearest doubles.
    pub(crate) wide: [Wide; 2],
}

/// An end of a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Start,
    Finish,
}

impl Segment {
    /// A line, a quadratic or a cubic. Each double means its exact value.
    ///
    /// # Errors
    /// [`BezierError::ControlPoints`] and [`BezierError::NotFinite`].
    pub fn new(points: &[[f64; 2]]) -> Result<Self, BezierError> {
        check_count(points.len())?;
        if !points.as_flattened().iter().all(|value| value.is_finite()) {
            return Err(BezierError::NotFinite);
        }
        let mut nearest = [[0.0; 2]; 4];
        nearest[..points.len()].copy_from_slice(points);
        Ok(Self { nearest, count: points.len() as u8, are_exact: true, source: Source::Doubles })
    }

    /// The same from rationals.
    ///
    /// # Errors
    /// [`BezierError::ControlPoints`].
    pub fn from_rationals(points: &[[BigRational; 2]]) -> Result<Self, BezierError> {
        check_count(points.len())?;
        Ok(Self::through(points.iter().cloned()))
    }

    /// An arc between two ends, as SVG's command `A` draws it: from the radii, the rotation in degrees
    /// and the two flags. Each double means its exact value.
    ///
    /// Radii that are too small grow. A zero radius gives a line, and equal ends give a point. The arc
    /// is exact unless its rotation [is rounded](Self::is_rotation_rounded).
    ///
    /// At the parameter `t`, the line from the arc's point to the point of the ellipse that is opposite
    /// the arc's middle cuts the chord at the share `t` of its length.
    ///
    /// ```
    /// use bezier::Segment;
    ///
    /// let dome = Segment::arc([[-5.0, 0.0], [5.0, 0.0]], [5.0, 5.0], 0.0, false, false)?;
    /// let found = dome.intersections(&Segment::new(&[[-1.0, 7.0], [7.0, 1.0]])?);
    /// let [hit] = found.points() else { unreachable!() };
    /// assert_eq!((hit.point(), hit.multiplicity()), ([3.0, 4.0], Some(2)));
    /// assert_eq!(hit.exact_parameters()[0].to_string(), "2/3");
    /// # Ok::<(), bezier::BezierError>(())
    /// ```
    ///
    /// # Errors
    /// [`BezierError::NotFinite`].
    pub fn arc(
        [start, end]: [[f64; 2]; 2],
        radii: [f64; 2],
        degrees: f64,
        large_arc: bool,
        sweep: bool,
    ) -> Result<Self, BezierError> {
        let (ends, radii) = ([exact_point(start)?, exact_point(end)?], exact_point(radii)?);
        Ok(Self::arc_from_rationals(&ends, &radii, &exact_value(degrees)?, large_arc, sweep))
    }

    /// The same from rationals.
    pub fn arc_from_rationals(
        ends: &[[BigRational; 2]; 2],
        radii: &[BigRational; 2],
        degrees: &BigRational,
        large_arc: bool,
        sweep: bool,
    ) -> Self {
        Self::arc_of(ends, Shape::new(radii, degrees), large_arc, sweep)
    }

    pub(crate) fn arc_of(
        ends: &[Point; 2],
        shape: Option<Shape>,
        is_large: bool,
        rises: bool,
    ) -> Self {
        match shape.filter(|_| ends[0] != ends[1]) {
            Some(shape) => {
                Self::of(Source::Elliptic(EllipticArc::new(ends, &shape, is_large, rises).into()))
            }
            None => Self::through(ends.clone()),
        }
    }

    /// For two to four points.
    pub(crate) fn through(points: impl IntoIterator<Item = Point>) -> Self {
        Self::of(Source::Rationals(points.into_iter().map(Control::new).collect()))
    }

    /// For a source that holds control points.
    fn of(source: Source) -> Self {
        let (controls, mut nearest) = (source.controls(), [[0.0; 2]; 4]);
        for (point, control) in nearest.iter_mut().zip(controls) {
            *point = control.wide.map(|value| value.high);
        }
        let are_exact = controls.iter().flat_map(|control| &control.exact).all(is_short_dyadic);
        Self { nearest, count: controls.len() as u8, are_exact, source }
    }

    /// The control points. An [arc](Self::is_arc) has none but its ends.
    pub fn control_points(&self) -> Vec<[BigRational; 2]> {
        (0..self.count()).map(|index| self.control(index).into_owned()).collect()
    }

    /// Whether it is an arc of an ellipse, and no Bezier curve.
    pub fn is_arc(&self) -> bool {
        self.as_arc().is_some()
    }

    /// Whether it is an arc whose rotation was moved, by under `2^-100` radians, with its ends kept.
    /// That happens if its radii differ and the rotation is no multiple of 45 degrees.
    pub fn is_rotation_rounded(&self) -> bool {
        self.as_arc().is_some_and(|arc| arc.is_rounded)
    }

    /// The exact point at a parameter.
    pub fn point_at(&self, parameter: &RealAlgebraic) -> [RealAlgebraic; 2] {
        match End::at(parameter) {
            Some(end) => self.end(end).into_owned().map(RealAlgebraic::from),
            None => exact::point_at(self, parameter),
        }
    }

    pub(crate) fn as_arc(&self) -> Option<&EllipticArc> {
        match &self.source {
            Source::Elliptic(arc) => Some(arc),
            _ => None,
        }
    }

    /// The number of control points.
    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.count.into()
    }

    pub(crate) fn is_line(&self) -> bool {
        self.count() == 2 && !self.is_arc()
    }

    pub(crate) fn control(&self, index: usize) -> Cow<'_, Point> {
        match &self.source {
            Source::Doubles => Cow::Owned(exact_point(self.nearest[index]).expect("it is finite")),
            source => Cow::Borrowed(&source.controls()[index].exact),
        }
    }

    /// The high parts are the nearest doubles.
    #[inline]
    pub(crate) fn wide(&self, index: usize) -> [Wide; 2] {
        if !self.are_exact {
            return self.source.controls()[index].wide;
        }
        let [x, y] = self.nearest[index];
        [Wide { high: x, low: 0.0 }, Wide { high: y, low: 0.0 }]
    }

    #[inline]
    pub(crate) fn nearest(&self, index: usize) -> [f64; 2] {
        self.nearest[index]
    }

    /// The index of the control point that is `steps` from an end.
    #[inline]
    pub(crate) fn index_from(&self, end: End, steps: usize) -> usize {
        match end {
            End::Start => steps,
            End::Finish => self.count() - 1 - steps,
        }
    }

    pub(crate) fn end(&self, end: End) -> Cow<'_, Point> {
        self.control(self.index_from(end, 0))
    }

    /// Whether a control point is exactly one of `other`.
    #[inline(always)]
    pub(crate) fn shares(&self, index: usize, other: &Self, other_index: usize) -> bool {
        self.nearest(index) == other.nearest(other_index) && self.ties(index, other, other_index)
    }

    /// The same for control points with the same nearest doubles.
    fn ties(&self, index: usize, other: &Self, other_index: usize) -> bool {
        (self.are_exact && other.are_exact) || self.control(index) == other.control(other_index)
    }

    #[inline]
    pub(crate) fn shares_end(&self, end: End, other: &Self, other_end: End) -> bool {
        self.shares(self.index_from(end, 0), other, other.index_from(other_end, 0))
    }

    /// How many control points in a row repeat an end.
    pub(crate) fn repeats(&self, end: End) -> usize {
        let is_repeat = |&steps: &usize| {
            self.shares(self.index_from(end, 0), self, self.index_from(end, steps))
        };
        (1..self.count()).take_while(is_repeat).count()
    }

    pub(crate) fn is_point(&self) -> bool {
        self.repeats(End::Start) == self.count() - 1
    }

    /// The double that is nearest to a coordinate, if that is constant.
    pub(crate) fn level(&self, axis: usize) -> Option<f64> {
        let is_level = |index| self.control(index)[axis] == self.control(0)[axis];
        (!self.is_arc() && (1..self.count()).all(is_level)).then(|| self.nearest(0)[axis] + 0.0)
    }

    /// Whether `other` is the same from one of its ends as this is from its start.
    pub(crate) fn is_copy_of(&self, other: &Self, from: End) -> bool {
        let is_shared = |steps| self.shares(steps, other, other.index_from(from, steps));
        self.count() == other.count()
            && (0..self.count()).all(is_shared)
            && match (self.as_arc(), other.as_arc()) {
                (Some(own), Some(other)) => own.bulges_as(other),
                (own, other) => own.is_none() && other.is_none(),
            }
    }
}

impl Source {
    #[inline]
    fn controls(&self) -> &[Control] {
        match self {
            Self::Doubles => &[],
            Self::Rationals(points) => points,
            Self::Elliptic(arc) => &arc.ends,
        }
    }
}

impl Control {
    pub(crate) fn new(exact: Point) -> Self {
        Self { wide: exact.each_ref().map(wide::from_rational), exact }
    }
}

impl End {
    pub(crate) const BOTH: [Self; 2] = [Self::Start, Self::Finish];

    pub(crate) fn at(parameter: &RealAlgebraic) -> Option<Self> {
        let is_at = |end: &Self| parameter.cmp_rational(&BigInt::from(*end as u8).into()).is_eq();
        Self::BOTH.into_iter().find(is_at)
    }

    pub(crate) fn parameter(self) -> RealAlgebraic {
        (self as i32).into()
    }

    pub(crate) fn to_f64(self) -> f64 {
        (self as u8).into()
    }

    pub(crate) fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

/// Such a number is a double.
fn is_short_dyadic(value: &BigRational) -> bool {
    value.numer().bits() <= f64::MANTISSA_DIGITS.into()
        && u64::try_from(value.denom()).is_ok_and(u64::is_power_of_two)
}

pub(crate) fn exact_value(value: f64) -> Result<BigRational, BezierError> {
    Ok(Dyadic::from_f64(value).ok_or(BezierError::NotFinite)?.to_rational())
}

pub(crate) fn exact_point([x, y]: [f64; 2]) -> Result<Point, BezierError> {
    Ok([exact_value(x)?, exact_value(y)?])
}

/// The numerators of points over one positive denominator.
pub(crate) fn integers<const N: usize>(points: [&Point; N]) -> ([[BigInt; 2]; N], BigInt) {
    let common = upoly::common_multiple(points.into_iter().flatten().map(BigRational::denom));
    let numerator = |value: &BigRational| &common / value.denom() * value.numer();
    (points.map(|point| point.each_ref().map(numerator)), common)
}

fn check_count(count: usize) -> Result<(), BezierError> {
    if (2..=4).contains(&count) { Ok(()) } else { Err(BezierError::ControlPoints(count)) }
}

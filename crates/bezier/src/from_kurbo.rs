//! Conversions from kurbo's curves. They fail where a coordinate is not finite.

use kurbo::{Arc, BezPath, CubicBez, Line, PathEl, PathSeg, Point, QuadBez, SvgArc};
use ralgnum::{BigInt, BigRational};

use crate::angle::{is_right_multiple, unit_vector};
use crate::arc::Shape;
use crate::segment::{exact_point, exact_value};
use crate::{BezierError, Path, Segment};

const HALF_TURN: u16 = 180;

/// The double `PI` stands for half a turn, so that its simple multiples are exact.
fn degrees(radians: f64) -> Result<BigRational, BezierError> {
    Ok(exact_value(radians)? * BigInt::from(HALF_TURN) / exact_value(std::f64::consts::PI)?)
}

fn through<const N: usize>(points: [Point; N]) -> Result<Segment, BezierError> {
    Segment::new(&points.map(|point| [point.x, point.y]))
}

impl TryFrom<Line> for Segment {
    type Error = BezierError;

    fn try_from(line: Line) -> Result<Self, BezierError> {
        through([line.p0, line.p1])
    }
}

impl TryFrom<QuadBez> for Segment {
    type Error = BezierError;

    fn try_from(curve: QuadBez) -> Result<Self, BezierError> {
        through([curve.p0, curve.p1, curve.p2])
    }
}

impl TryFrom<CubicBez> for Segment {
    type Error = BezierError;

    fn try_from(curve: CubicBez) -> Result<Self, BezierError> {
        through([curve.p0, curve.p1, curve.p2, curve.p3])
    }
}

impl TryFrom<PathSeg> for Segment {
    type Error = BezierError;

    fn try_from(segment: PathSeg) -> Result<Self, BezierError> {
        match segment {
            PathSeg::Line(line) => line.try_into(),
            PathSeg::Quad(curve) => curve.try_into(),
            PathSeg::Cubic(curve) => curve.try_into(),
        }
    }
}

/// The ends are kept, as by [`Segment::arc`]. An angle is a multiple of the double `PI`.
impl TryFrom<SvgArc> for Segment {
    type Error = BezierError;

    fn try_from(arc: SvgArc) -> Result<Self, BezierError> {
        let ends = [exact_point([arc.from.x, arc.from.y])?, exact_point([arc.to.x, arc.to.y])?];
        let (radii, rotation) =
            (exact_point([arc.radii.x, arc.radii.y])?, degrees(arc.x_rotation)?);
        Ok(Self::arc_from_rationals(&ends, &radii, &rotation, arc.large_arc, arc.sweep))
    }
}

/// The centre and the radii are kept. An angle is a multiple of the double `PI`, and is moved by under
/// `2^-100` unless it is a multiple of a right angle. A full turn is a [`Path`].
impl TryFrom<Arc> for Segment {
    type Error = BezierError;

    fn try_from(arc: Arc) -> Result<Self, BezierError> {
        let (start, sweep) = (degrees(arc.start_angle)?, degrees(arc.sweep_angle)?);
        if arc.sweep_angle.abs() >= std::f64::consts::TAU {
            return Err(BezierError::FullTurn);
        }
        part_of(&arc, &start, &sweep)
    }
}

/// A full turn is a closed path of two halves, and any less is one [`Segment`].
impl TryFrom<Arc> for Path {
    type Error = BezierError;

    fn try_from(arc: Arc) -> Result<Self, BezierError> {
        if arc.sweep_angle.abs() != std::f64::consts::TAU {
            return Segment::try_from(arc).map(Self::from);
        }
        let (start, half) = (degrees(arc.start_angle)?, degrees(arc.sweep_angle / 2.0)?);
        let halves = [part_of(&arc, &start, &half)?, part_of(&arc, &(start + &half), &half)?];
        Self::new().with_subpath(halves, true)
    }
}

/// The part of the arc's ellipse from an angle on, for less than a full turn. Both are in degrees.
fn part_of(arc: &Arc, start: &BigRational, sweep: &BigRational) -> Result<Segment, BezierError> {
    let zero = BigRational::default();
    let (centre, radii) =
        (exact_point([arc.center.x, arc.center.y])?, exact_point([arc.radii.x, arc.radii.y])?);
    let rotation = degrees(arc.x_rotation)?;
    let [cosine, sine] = unit_vector(&rotation);
    let ends = [start, &(start + sweep)].map(|angle| {
        let [x, y] = unit_vector(angle);
        let (x, y) = (x * &radii[0], y * &radii[1]);
        [&centre[0] + &cosine * &x - &sine * &y, &centre[1] + &sine * x + &cosine * y]
    });
    // The ends are on the ellipse that this very vector turns.
    let shape = Shape::new(&radii, &zero).map(|shape| Shape {
        is_rounded: shape.doubled_rotation.is_some() && !is_right_multiple(&rotation),
        doubled_rotation: shape
            .doubled_rotation
            .map(|_| [&cosine * &cosine - &sine * &sine, &cosine * &sine * BigInt::from(2)]),
        radii: shape.radii,
    });
    // A sweep is a double, so moving the ends does not take it past half a turn.
    let half = BigRational::from(BigInt::from(HALF_TURN));
    let is_mirrored = (radii[0] < zero) != (radii[1] < zero);
    let is_large = *sweep > half || *sweep < -half;
    Ok(Segment::arc_of(&ends, shape, is_large, (*sweep > zero) != is_mirrored))
}

/// The segments have the indices that `BezPath::segments` gives them.
impl TryFrom<&BezPath> for Path {
    type Error = BezierError;

    fn try_from(source: &BezPath) -> Result<Self, BezierError> {
        let (mut path, mut segments) = (Self::new(), Vec::new());
        let (mut start, mut here) = (Point::ZERO, Point::ZERO);
        if !source.is_finite() {
            return Err(BezierError::NotFinite);
        }
        for element in source.elements() {
            match *element {
                PathEl::LineTo(end) => segments.push(through([here, end])?),
                PathEl::QuadTo(control, end) => segments.push(through([here, control, end])?),
                PathEl::CurveTo(first, second, end) => {
                    segments.push(through([here, first, second, end])?)
                }
                PathEl::MoveTo(point) => {
                    (path, start) = (path.with_subpath(segments.drain(..), false)?, point)
                }
                PathEl::ClosePath => path = path.with_subpath(segments.drain(..), true)?,
            }
            here = element.end_point().unwrap_or(start);
        }
        path.with_subpath(segments, false)
    }
}

impl TryFrom<BezPath> for Path {
    type Error = BezierError;

    fn try_from(source: BezPath) -> Result<Self, BezierError> {
        Self::try_from(&source)
    }
}

#[test]
fn a_path_has_the_segments_that_kurbo_lists() {
    let source = BezPath::from_svg("M0 0 L4 0 Q5 1 4 2 Z L1 1 M7 7 C8 9 9 8 7 7 Z").unwrap();
    let listed =
        source.segments().map(|segment| Segment::try_from(segment).unwrap().control_points());
    assert!(
        Path::try_from(&source).unwrap().segments().iter().map(Segment::control_points).eq(listed)
    );
    assert_eq!(
        Segment::try_from(Line::new((0.0, f64::NAN), (1.0, 1.0))).err(),
        Some(BezierError::NotFinite)
    );
}

#[test]
fn an_arc_keeps_its_ellipse_and_follows_kurbo() {
    use std::f64::consts::{FRAC_PI_2, TAU};

    use kurbo::ParamCurve;

    let roof = Path::from(Segment::new(&[[-9.0, 4.0], [9.0, 4.0]]).unwrap());
    for (radii, rotation, sweep) in [((3.0, 3.0), 0.1, 2.0), ((3.0, 2.0), FRAC_PI_2, -TAU)] {
        let arc = Path::try_from(Arc::new((0.5, 1.0), radii, 0.3, sweep, rotation)).unwrap();
        let found = arc.intersections(&roof);
        let [hit] = found.points() else { panic!("{found:?}") };
        assert_eq!((hit.point(), hit.multiplicity()), ([0.5, 4.0], Some(2)));
        assert!(arc.self_intersections().points().is_empty());
    }
    let whole = Arc::new((0.0, 0.0), (1.0, 1.0), 0.0, TAU, 0.0);
    assert_eq!(Segment::try_from(whole).err(), Some(BezierError::FullTurn));
    testkit::property(20, |random| {
        let mut number = || (2 * random.int(-30..=29) + 1) as f64 / 10.0;
        let arc =
            Arc::new((number(), number()), (number(), number()), number(), number(), number());
        let (from, to, middle) = (arc.eval(0.0), arc.eval(1.0), arc.eval(0.5));
        let (large_arc, is_mirrored) =
            (arc.sweep_angle.abs() > TAU / 2.0, arc.radii.x * arc.radii.y < 0.0);
        let sweep = (arc.sweep_angle > 0.0) != is_mirrored;
        let by_ends =
            SvgArc { from, to, radii: arc.radii, x_rotation: arc.x_rotation, large_arc, sweep };
        for segment in [Segment::try_from(arc), Segment::try_from(by_ends)] {
            let half = BigRational::new(1.into(), 2.into()).into();
            let [x, y] = segment.unwrap().point_at(&half).map(|value| value.to_f64());
            assert!(middle.distance(Point::new(x, y)) < 1e-9, "{arc:?}");
        }
    });
}

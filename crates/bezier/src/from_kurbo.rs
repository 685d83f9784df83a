//! Conversions from kurbo's curves. They fail where a coordinate is not finite.

use kurbo::{BezPath, CubicBez, Line, PathEl, PathSeg, Point, QuadBez};

use crate::{BezierError, Path, Segment};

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

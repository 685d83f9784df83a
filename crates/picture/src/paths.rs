//! Bezier paths as polylines in a view.

use problem::bezier::{Overlap, Path};
use problem::{BigInt, BigRational, RealAlgebraic};
use topology::View;

type Controls = Vec<[BigRational; 2]>;

/// Lines for a segment that is no larger than the view.
const STEPS: u32 = 64;
/// Halvings that bring a part of a segment down to the view, at most.
const MAX_DEPTH: usize = 4096;
/// Bits of the parameters at which an overlap is cut out.
const CUT_BITS: i64 = 64;

/// Points that the paths pass, which outline them.
pub(crate) fn outline(paths: &[Path]) -> Vec<[RealAlgebraic; 2]> {
    const PARTS: u8 = 8;
    let on = |points: Controls| {
        (0..=PARTS)
            .map(move |k| split(&points, &BigRational::new(k.into(), PARTS.into()))[1][0].clone())
    };
    let segments = paths.iter().flat_map(Path::segments);
    segments
        .flat_map(|segment| on(segment.control_points()))
        .map(|point| point.map(RealAlgebraic::from))
        .collect()
}

pub(crate) fn lines(path: &Path, view: &View) -> Vec<Vec<[f64; 2]>> {
    path.segments().iter().flat_map(|segment| traced(segment.control_points(), view)).collect()
}

/// The part of the first path that an overlap covers.
pub(crate) fn shared_lines(path: &Path, overlap: &Overlap, view: &View) -> Vec<Vec<[f64; 2]>> {
    let [start, end] = overlap.ranges()[0].each_ref().map(|position| position.bounds(CUT_BITS).0);
    let (mut lines, one) = (Vec::new(), BigRational::from_integer(1.into()));
    for (index, segment) in path.segments().iter().enumerate() {
        let [from, to] = [&start, &end].map(|position| {
            (position - BigInt::from(index)).clamp(BigRational::default(), one.clone())
        });
        if from < to {
            let [head, _] = split(&segment.control_points(), &to);
            let [_, part] = split(&head, &(from / to));
            lines.extend(traced(part, view));
        }
    }
    lines
}

/// Halves exactly until a part is out of sight or no larger than the view, so that any zoom is right.
fn traced(points: Controls, view: &View) -> Vec<Vec<[f64; 2]>> {
    let (mut open, mut lines) = (vec![(points, 0)], Vec::new());
    while let Some((points, depth)) = open.pop() {
        let placed = Vec::from_iter(
            points.iter().map(|[x, y]| view.position(&x.clone().into(), &y.clone().into())),
        );
        let is_beyond = |axis: usize| {
            placed.iter().all(|p| p[axis] < 0.0) || placed.iter().all(|p| p[axis] > 1.0)
        };
        if is_beyond(0) || is_beyond(1) {
            continue;
        } else if placed.as_flattened().iter().all(|value| (-1.0..=2.0).contains(value)) {
            let steps = if placed.len() == 2 { 1 } else { STEPS };
            lines.push(
                (0..=steps).map(|k| at(placed.clone(), f64::from(k) / f64::from(steps))).collect(),
            );
        } else if depth < MAX_DEPTH {
            open.extend(
                split(&points, &BigRational::new(1.into(), 2.into())).map(|half| (half, depth + 1)),
            );
        }
    }
    lines
}

/// De Casteljau's construction.
fn split(points: &Controls, share: &BigRational) -> [Controls; 2] {
    let (mut points, mut left, mut right) = (points.clone(), Vec::new(), Vec::new());
    while let Some(last) = points.last() {
        left.push(points[0].clone());
        right.insert(0, last.clone());
        points = points
            .windows(2)
            .map(|pair| [0, 1].map(|k| &pair[0][k] + (&pair[1][k] - &pair[0][k]) * share))
            .collect();
    }
    [left, right]
}

fn at(mut points: Vec<[f64; 2]>, share: f64) -> [f64; 2] {
    for length in (1..points.len()).rev() {
        (0..length).for_each(|k| {
            points[k] =
                [0, 1].map(|axis| points[k][axis] + share * (points[k + 1][axis] - points[k][axis]))
        });
    }
    points[0]
}

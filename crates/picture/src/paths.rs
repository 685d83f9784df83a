//! Paths as polylines in a view.

use num_traits::{One, ToPrimitive};
use problem::bezier::internal::weighted_controls;
use problem::bezier::{Overlap, Path, Segment};
use problem::{BigInt, BigRational, RealAlgebraic};
use topology::View;

/// Those of a rational Bezier curve, as `[w x, w y, w]`. Only an arc has weights other than one.
type Controls = Vec<[BigRational; 3]>;

/// Lines for a segment that is no larger than the view.
const STEPS: u32 = 64;
/// Halvings that bring a part of a segment down to the view, at most.
const MAX_DEPTH: usize = 4096;
/// Bits of the parameters at which an overlap is cut out.
const CUT_BITS: i64 = 64;
/// Bits of the view's size to which an arc is placed.
const VIEW_BITS: i64 = 24;

/// Points that the paths pass, which outline them.
pub(crate) fn outline(paths: &[Path]) -> Vec<[RealAlgebraic; 2]> {
    const PARTS: u8 = 8;
    let on = |points: Controls| {
        (0..=PARTS).map(move |k| {
            projected(&split(&points, &BigRational::new(k.into(), PARTS.into()))[1][0])
        })
    };
    let segments = paths.iter().flat_map(Path::segments);
    segments.flat_map(|segment| even_parts(weighted_controls(segment, 0))).flat_map(on).collect()
}

pub(crate) fn lines(path: &Path, view: &View) -> Vec<Vec<[f64; 2]>> {
    path.segments().iter().flat_map(|segment| traced(controls(segment, view), view)).collect()
}

fn controls(segment: &Segment, view: &View) -> Controls {
    let [width, height] = [view.x_range(), view.y_range()].map(|[start, end]| end - start);
    weighted_controls(segment, VIEW_BITS - size(&width.min(height)))
}

/// The binary logarithm, to within one.
fn size(value: &BigRational) -> i64 {
    value.numer().bits() as i64 - value.denom().bits() as i64
}

fn projected([x, y, weight]: &[BigRational; 3]) -> [RealAlgebraic; 2] {
    [x, y].map(|value| if weight.is_one() { value.clone() } else { value / weight }.into())
}

/// Parts of at most a quarter turn, whose weights are positive and near each other. So their control
/// points enclose them, and equal steps of their parameters are about equally long.
fn even_parts(points: Controls) -> Vec<Controls> {
    let [first, middle, last] = &points[..] else { return vec![points] };
    // Weights times the powers of any positive number give the same curve.
    let factor =
        BigRational::from_integer(2.into()).pow(((size(&first[2]) - size(&last[2])) / 2) as i32);
    let scaled =
        |point: &[BigRational; 3], power| point.each_ref().map(|value| value * factor.pow(power));
    let balanced = vec![first.clone(), scaled(middle, 1), scaled(last, 2)];
    // The middle weight over the mean of the others is the cosine of half the turn.
    if middle[2] > BigRational::default()
        && middle[2].pow(2) * BigInt::from(2) >= &first[2] * &last[2]
    {
        return vec![balanced];
    }
    split(&balanced, &BigRational::new(1.into(), 2.into()))
        .into_iter()
        .flat_map(even_parts)
        .collect()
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
            let [head, _] = split(&controls(segment, view), &to);
            let [_, part] = split(&head, &(from / to));
            lines.extend(traced(part, view));
        }
    }
    lines
}

/// Halves exactly until a part is out of sight or no larger than the view, so that any zoom is right.
fn traced(points: Controls, view: &View) -> Vec<Vec<[f64; 2]>> {
    let mut open = Vec::from_iter(even_parts(points).into_iter().map(|part| (part, 0)));
    let mut lines = Vec::new();
    while let Some((points, depth)) = open.pop() {
        let placed =
            Vec::from_iter(points.iter().map(projected).map(|[x, y]| view.position(&x, &y)));
        let is_beyond = |axis: usize| {
            placed.iter().all(|p| p[axis] < 0.0) || placed.iter().all(|p| p[axis] > 1.0)
        };
        if is_beyond(0) || is_beyond(1) {
            continue;
        } else if placed.as_flattened().iter().all(|value| (-1.0..=2.0).contains(value)) {
            let steps = if placed.len() == 2 { 1 } else { STEPS };
            let weighted =
                Vec::from_iter(placed.iter().zip(&points).map(|([x, y], [.., weight])| {
                    let weight =
                        (weight / &points[0][2]).to_f64().expect("the weights are near each other");
                    [weight * x, weight * y, weight]
                }));
            lines.push(
                (0..=steps)
                    .map(|k| at(weighted.clone(), f64::from(k) / f64::from(steps)))
                    .collect(),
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
            .map(|pair| [0, 1, 2].map(|k| &pair[0][k] + (&pair[1][k] - &pair[0][k]) * share))
            .collect();
    }
    [left, right]
}

fn at(mut points: Vec<[f64; 3]>, share: f64) -> [f64; 2] {
    for length in (1..points.len()).rev() {
        (0..length).for_each(|k| {
            points[k] = [0, 1, 2]
                .map(|axis| points[k][axis] + share * (points[k + 1][axis] - points[k][axis]))
        });
    }
    let [x, y, weight] = points[0];
    [x / weight, y / weight]
}

#[test]
fn arcs_are_drawn_on_their_circle_in_short_steps() {
    let view = crate::parse_view("-5,5,-5,5").unwrap();
    let nearly_whole = "M4.999999999999 0.000003162277660168 A5 5 0 1 1 5 0";
    for (data, turns) in
        [("M5 0 A5 5 0 0 1 0 5", 0.25), ("M5 0 A5 5 0 1 0 0 5", 0.75), (nearly_whole, 1.0)]
    {
        let (lines, mut length) = (lines(&data.parse().unwrap(), &view), 0.0);
        for step in lines.iter().flat_map(|line| line.windows(2)) {
            let ([x, y], [u, v]) = (step[0], step[1]);
            assert!(((x - 0.5).hypot(y - 0.5) - 0.5).abs() < 1e-6, "{data}");
            length += (x - u).hypot(y - v);
        }
        assert!((length - turns * std::f64::consts::PI).abs() < 1e-3, "{data}: {length}");
    }
}

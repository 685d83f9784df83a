//! Every filter beside the exact solver.

use ralgnum::{BigInt, BigRational};
use testkit::Random;

use super::*;
use crate::segment::{Point, exact_point};

type Row = ([f64; 2], [f64; 2], Option<usize>, bool);

fn rows(found: &Intersections) -> (Vec<Row>, &[Overlap]) {
    let row = |hit: &Intersection| (hit.parameters, hit.point, hit.multiplicity, hit.crosses);
    (found.points.iter().map(row).collect(), &found.overlaps)
}

/// Whether the filter settles the pair. If so, it agrees with the exact solver.
fn is_settled(segments: [&Segment; 2], is_alone: bool) -> bool {
    let (pair, joints) = (Pair { segments, indices: [0, 0], is_alone }, Corners::default());
    let found = if is_alone { pair.filtered_alone(joints) } else { pair.filtered(joints) };
    let Some(found) = found else { return false };
    let solved = if is_alone { exact::solve_alone(segments[0]) } else { exact::solve(segments) };
    assert_eq!(rows(&found), rows(&pair.described(solved)), "{segments:?}");
    true
}

/// Where control points come from. Coarse grids are full of ties, and nudged ones of near ties.
struct Source {
    random: Random,
    grid: i64,
    nudge: f64,
    scale: f64,
    offset: f64,
    divisor: BigInt,
}

impl Source {
    /// Every third round has a fine grid.
    fn new(round: usize) -> Self {
        let mut random = Random::new(round as u64);
        let nudge = 0.5f64.powi(random.int(10..=50) as i32);
        let (grid, nudge) = [(1 << 50, 0.0), (2, 0.0), (2, nudge)][round % 3];
        let (scale, offset) =
            (2f64.powi(random.int(-90..=90) as i32), [0.0, 1e6][random.size(0..=1)]);
        Self { random, grid, nudge, scale, offset, divisor: [1, 3][round % 2].into() }
    }

    fn around(&mut self, offset: f64) -> Point {
        let point = [(); 2].map(|()| {
            let place = self.random.int(-self.grid..=self.grid) as f64 / self.grid as f64;
            (place + self.nudge * self.random.int(-9..=9) as f64 + offset) * self.scale
        });
        exact_point(point).unwrap().map(|value| value / &self.divisor)
    }

    fn controls(&mut self) -> Vec<Point> {
        (0..self.random.size(2..=4)).map(|_| self.around(self.offset)).collect()
    }

    fn bezier(&self, points: &[Point]) -> Segment {
        let near =
            Vec::from_iter(points.iter().map(|point| point.each_ref().map(dyadic::nearest_f64)));
        let doubles = Segment::new(&near).unwrap();
        if doubles.control_points() == points {
            doubles
        } else {
            Segment::from_rationals(points).unwrap()
        }
    }

    /// Between the first point and the last.
    fn arc(&mut self, points: &[Point]) -> Segment {
        let [first, second] = self.around(0.0);
        let radii = [first.clone(), if self.random.one_in(3) { second } else { first }];
        let degrees = BigRational::from(BigInt::from([0, 0, 45, 17][self.random.size(0..=3)]));
        let ends = [points[0].clone(), points[points.len() - 1].clone()];
        Segment::arc_from_rationals(
            &ends,
            &radii,
            &degrees,
            self.random.one_in(2),
            self.random.one_in(2),
        )
    }

    fn either(&mut self, points: &[Point]) -> Segment {
        if self.random.one_in(3) { self.arc(points) } else { self.bezier(points) }
    }
}

/// Tries `rounds` cases. Of those on a fine grid, the filter settles all but `most_left`.
fn try_rounds(rounds: usize, most_left: usize, is_settled: impl Fn(&mut Source) -> bool) {
    let left = (0..rounds).filter(|&round| !is_settled(&mut Source::new(round)) && round % 3 == 0);
    let left = left.count();
    assert!(left <= most_left, "{left} of {} are left", rounds / 3);
}

#[test]
fn random_curves() {
    try_rounds(1500, 5, |source| {
        let [a, b] = [source.controls(), source.controls()].map(|points| source.bezier(&points));
        is_settled([&a, &b], false)
    });
}

#[test]
fn random_arcs() {
    try_rounds(300, 1, |source| {
        let [first, second] = [source.controls(), source.controls()];
        let mut segments = [source.arc(&first), source.either(&second)];
        segments.rotate_left(source.random.size(0..=1));
        is_settled(segments.each_ref(), false)
    });
}

#[test]
fn curves_alone() {
    try_rounds(900, 3, |source| {
        let mut points = source.controls();
        if points.len() == 4 {
            // A handle of no length, a closed loop, or neither.
            let [from, to] = [[0, 1], [3, 2], [0, 3], [0, 0]][source.random.size(0..=3)];
            points[to] = points[from].clone();
        }
        is_settled([&source.bezier(&points); 2], true)
    });
}

#[test]
fn shared_ends() {
    // A handle of no length beside an arc with an irrational centre takes the solver.
    try_rounds(900, 12, |source| {
        let (first, mut second) = (source.controls(), source.controls());
        let [.., before, end] = &first[..] else { unreachable!() };
        second[0] = end.clone();
        match source.random.size(0..=3) {
            0 => second[1] = [0, 1].map(|axis| &end[axis] + &end[axis] - &before[axis]),
            1 if second.len() > 2 => second[1] = end.clone(),
            2 if second.len() > 2 => *second.last_mut().unwrap() = first[0].clone(),
            _ => {}
        }
        let mut both = [first, second];
        for points in &mut both {
            if source.random.one_in(2) {
                points.reverse();
            }
        }
        is_settled(both.map(|points| source.either(&points)).each_ref(), false)
    });
}

#[test]
fn equal_segments() {
    try_rounds(300, 1, |source| {
        let mut points = source.controls();
        let mut pair = [source.either(&points), source.bezier(&points)];
        points.reverse();
        if pair[0].is_arc() {
            pair[1] = pair[0].clone();
        } else if source.random.one_in(2) {
            pair[1] = source.bezier(&points);
        }
        is_settled(pair.each_ref(), false) || !pair[0].self_intersections().points.is_empty()
    });
}

#[test]
fn smooth_joints_of_arcs_need_no_solver() {
    let data = "M0 0 H4 a1 1 0 0 1 1 1 a1 1 0 0 1 -1 1 a2 2 0 0 0 0 4 q3 0 3 3 a1 2 0 1 0 1 -2";
    let path: crate::Path = data.parse().unwrap();
    for pair in path.segments().windows(2) {
        assert!(is_settled([&pair[0], &pair[1]], false), "{pair:?}");
    }
}

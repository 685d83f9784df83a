//! `bezier` beside `lyon_geom` and `flo_curves`: the time on random pairs of cubics, and wrong answers
//! on hard ones. The right answers come from regular chains, which share no solver with `bezier`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use bezier::Segment;
use dyadic::Dyadic;
use flo_curves::bezier::{Curve, curve_intersects_curve_clip};
use flo_curves::{BezierCurveFactory, Coord2};
use lyon_geom::{CubicBezierSegment, point};
use regchain::{MPoly, decompose};
use testkit::Random;

type Cubic = [[f64; 2]; 4];
type Pair = [Cubic; 2];
type Method = fn(&Pair) -> Vec<[f64; 2]>;

const TIMED_PAIRS: usize = 20_000;
const ROUNDS: usize = 7;
const JUDGED_PAIRS: usize = 300;
/// Coordinates are up to this large.
const SIZE: i64 = 256;
/// What `flo_curves` is asked for, as a distance.
const ACCURACY: f64 = 1e-2;
/// An answer is right if it has the right count, and each parameter is this near.
const TOLERANCE: f64 = 1e-3;

const METHODS: [(&str, Method); 3] = [("bezier", ours), ("lyon_geom", lyon), ("flo_curves", flo)];

fn ours(pair: &Pair) -> Vec<[f64; 2]> {
    let [a, b] = pair.each_ref().map(|points| Segment::new(points).expect("they are finite"));
    a.intersections(&b).points().iter().map(bezier::Intersection::parameters).collect()
}

fn lyon(pair: &Pair) -> Vec<[f64; 2]> {
    let [a, b] = pair.map(|points| {
        let [from, ctrl1, ctrl2, to] = points.map(|[x, y]| point(x, y));
        CubicBezierSegment { from, ctrl1, ctrl2, to }
    });
    a.cubic_intersections_t(&b).into_iter().map(Into::into).collect()
}

fn flo(pair: &Pair) -> Vec<[f64; 2]> {
    let [a, b] = pair.map(|points| {
        let [start, first, second, end] = points.map(|[x, y]| Coord2(x, y));
        Curve::from_points(start, (first, second), end)
    });
    curve_intersects_curve_clip(&a, &b, ACCURACY).into_iter().map(Into::into).collect()
}

/// `None` if the curves overlap.
fn truth(pair: &Pair) -> Option<Vec<[f64; 2]>> {
    const FRACTION_BITS: i64 = 80;
    let whole = |value: f64| {
        Dyadic::from_f64(value).expect("it is finite").to_fixed(-FRACTION_BITS, dyadic::Round::Down)
    };
    let coordinate = |side: usize, axis: usize| {
        let (t, rest) = (MPoly::variable(side), MPoly::constant(1) - MPoly::variable(side));
        let term = |k: u32| {
            t.pow(k)
                * rest.pow(3 - k)
                * MPoly::constant(whole(pair[side][k as usize][axis]) * [1, 3, 3, 1][k as usize])
        };
        (0..4).map(term).sum::<MPoly>()
    };
    let solutions = decompose(&[0, 1].map(|axis| coordinate(0, axis) - coordinate(1, axis)), 2)
        .ok()?
        .real_solutions()
        .ok()?;
    let is_inside = |t: &regchain::Coordinate| {
        t.cmp_rational(&whole(0.0).into()).is_ge()
            && t.cmp_rational(&dyadic::BigInt::ONE.into()).is_le()
    };
    let inside = solutions
        .iter()
        .map(regchain::Solution::coordinates)
        .filter(|point| point.iter().all(is_inside));
    Some(inside.map(|point| [point[0].to_f64(), point[1].to_f64()]).collect())
}

fn is_right(found: &[[f64; 2]], expected: &[[f64; 2]]) -> bool {
    let covers = |all: &[[f64; 2]], others: &[[f64; 2]]| {
        others.iter().all(|a| all.iter().any(|b| (0..2).all(|k| (a[k] - b[k]).abs() <= TOLERANCE)))
    };
    found.len() == expected.len() && covers(found, expected) && covers(expected, found)
}

/// Coordinates are multiples of `2^-bits`.
fn cubic(random: &mut Random, bits: u32) -> Cubic {
    [(); 4].map(|()| [(); 2].map(|()| random.int(0..=SIZE << bits) as f64 / (1u64 << bits) as f64))
}

/// A second curve with the same point and velocity in the middle.
fn tangent(random: &mut Random) -> Pair {
    let (first, [bend, twist, ..]) = (cubic(random, 0), cubic(random, 0));
    let offset = |k: usize, axis: usize| {
        ([3.0, -1.0, -1.0, 3.0][k] * (bend[axis] - 128.0)
            + [-1.0, 1.0, -1.0, 1.0][k] * (twist[axis] - 128.0))
            / 8.0
    };
    [first, std::array::from_fn(|k| [0, 1].map(|axis| first[k][axis] + offset(k, axis)))]
}

/// A second curve that starts where the first ends, half of the time in its direction.
fn joined(random: &mut Random) -> Pair {
    let (first, mut second) = (cubic(random, 8), cubic(random, 8));
    second[0] = first[3];
    if random.one_in(2) {
        second[1] = [0, 1].map(|axis| 2.0 * first[3][axis] - first[2][axis]);
    }
    [first, second]
}

/// Each coordinate is moved by up to `2^-20`.
fn nearly_equal(random: &mut Random) -> Pair {
    let first = cubic(random, 8);
    [
        first,
        first.map(|point| {
            point.map(|value| value + random.int(-1024..=1024) as f64 / f64::from(1 << 30))
        }),
    ]
}

fn plain(random: &mut Random) -> Pair {
    [cubic(random, 44), cubic(random, 44)]
}

fn main() {
    let mut random = Random::new(1);
    let pairs = Vec::from_iter((0..TIMED_PAIRS).map(|_| plain(&mut random)));
    let mut best = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        for ((_, method), best) in METHODS.iter().zip(&mut best) {
            let start = Instant::now();
            pairs.iter().for_each(|pair| drop(black_box(method(pair))));
            *best = start.elapsed().min(*best);
        }
    }
    println!("| | {} |\n|---|--:|--:|--:|", METHODS.map(|(name, _)| name).join(" | "));
    let times = best.map(|time| format!("{:.2}", time.as_secs_f64() * 1e6 / TIMED_PAIRS as f64));
    println!("| microseconds for a random pair | {} |", times.join(" | "));
    let families = [
        ("random", plain as fn(&mut Random) -> Pair),
        ("tangent", tangent),
        ("joined", joined),
        ("nearly equal", nearly_equal),
    ];
    for (name, draw) in families {
        let cases = std::iter::repeat_with(|| draw(&mut random))
            .filter_map(|pair| Some((pair, truth(&pair)?)));
        let cases = Vec::from_iter(cases.take(JUDGED_PAIRS));
        let wrong = METHODS.map(|(_, method)| {
            cases
                .iter()
                .filter(|(pair, expected)| !is_right(&method(pair), expected))
                .count()
                .to_string()
        });
        println!("| wrong, of {JUDGED_PAIRS} {name} pairs | {} |", wrong.join(" | "));
    }
}

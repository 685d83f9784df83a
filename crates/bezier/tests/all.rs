//! Known answers, and what must not change an answer.

use bezier::{BezierError, BigRational, Intersections, Path, RealAlgebraic, Segment};
use testkit::{Random, property};

fn listed(found: &Intersections) -> String {
    let points = found.points().iter().map(|hit| {
        let ([s, t], contact) = (hit.positions(), if hit.crosses() { "cross" } else { "touch" });
        format!("{s} {t} {contact} {:?}", hit.multiplicity())
    });
    let overlaps = found.overlaps().iter().map(|overlap| {
        let [[a, b], [c, d]] = overlap.ranges();
        format!("{a}..{b} {c}..{d}")
    });
    Vec::from_iter(points.chain(overlaps)).join("; ")
}

fn path(data: &str) -> Path {
    data.parse().unwrap()
}

#[test]
fn pairs_of_paths_have_their_known_answers() {
    let cases = [
        ("M0 0 Q1 2 2 0", "M0 1 H2", "1/2 1/2 touch Some(2)"),
        ("M0 0 Q1 2 2 0", "M0 1.000000000000000000000000000001 H2", ""),
        ("M-3 -1 C-1 1 1 -1 3 1", "M-3 0 H3", "1/2 1/2 cross Some(3)"),
        ("M0 0 C2 2 0 2 2 0", "M0 1.5 H2", "1/2 1/2 touch Some(2)"),
        ("M0 0 C2 2 0 2 2 0", "M1 0 V3", "1/2 1/2 cross Some(3)"),
        ("M0 0 C0 0 2 2 2 2", "M0 2 L2 0", "1/2 1/2 cross Some(1)"),
        ("M0 0 H2", "M1 0 V1", "1/2 0 touch Some(1)"),
        ("M1 1 Z", "M0 0 Q1 2 2 0", "0 1/2 touch None"),
        ("M1 1 L1 1", "M1 1 Z", "0 0 touch None"),
        ("M0 0 H2", "M2 0 H3", "1 0 touch None"),
        ("M0 0 H2", "M3 0 H1", "1/2..1 1..1/2"),
        ("M0 0 Q1 2 2 0", "M1 1 Q1.5 1 2 0", "1/2..1 0..1"),
        ("M0 0 Q2 0 0 0", "M0 0 H2", "0..1/2 0..1/2; 1/2..1 1/2..0"),
        ("M0 0 Q2 0 0 0", "M1 0 H2", "1/2 0 touch None"),
        ("M0 0 L1 1 L2 0", "M0 1 H2", "1 1/2 touch Some(1)"),
        ("M0 0 L1 1 l0 0 L1 2", "M0 1 H2", "2 1/2 cross Some(1)"),
        ("M0 0 H2 V2 Z", "M-1 -0.5 L1 0.5", "0 1/2 cross Some(1)"),
        ("M0 -1 Q1 0 2 0 Q3 0 4 1", "M0 0 H2 H4", "1 1 cross Some(2)"),
        ("M0 1 Q1 0 2 0 Q3 0 4 1", "M0 0 H2 H4", "1 1 touch Some(2)"),
        ("M4 1 Q3 0 2 0 Q3 0 4 3", "M4 2 Q3 0 2 0 H0", "1 1 cross Some(2)"),
        ("M0 0 H1 V1 H0 Z", "M0 0 H1 V1 H0 Z", "0..4 0..4"),
        ("M0 0 H1 V1 H0 Z", "M0 0 V1 H1 V0 Z", "0..4 4..0"),
        ("M0 0 H1 V1 H0 Z", "M1 1 H0 V0 H1 Z", "0..2 2..4; 2..4 0..2"),
        ("M0 0 H1 M5 5 H6", "M1 -1 V1 L5 5", "1 1/2 touch Some(1); 1 2 touch Some(1)"),
    ];
    for (first, second, expected) in cases {
        assert_eq!(
            listed(&path(first).intersections(&path(second))),
            expected,
            "{first} and {second}"
        );
    }
}

#[test]
fn paths_meet_themselves_but_not_at_their_joints() {
    let cases = [
        ("M0 0 H1 V1 H0 Z", ""),
        ("M0 0 C2 2 0 2 2 0", ""),
        ("M0 0 C3 3 -3 3 0 0", "0 1 touch Some(1)"),
        ("M0 0 C3 3 -3 3 0 0 Z", ""),
        ("M-9 0 C13 12 -13 12 9 0", "1/4 3/4 cross Some(1)"),
        ("M0 0 Q2 0 0 0", "0..1/2 1..1/2"),
        ("M0 0 H2 H1", "1/2..1 2..1"),
        ("M1 1 L2 2 V0 L0 2 V0 Z", "0 5/2 cross Some(1)"),
    ];
    for (data, expected) in cases {
        let shown = listed(&path(data).self_intersections());
        assert_eq!(shown, expected, "{data}");
    }
}

#[test]
fn arcs_have_their_known_answers() {
    let dome = "M-5 0 A5 5 0 0 0 5 0";
    let cases = [
        (dome, "M-9 5 H9", "1/2 1/2 touch Some(2)"),
        (dome, "M-9 5.000000000000000000000000000000000000001 H9", ""),
        (dome, "M-6 4 H6", "1/3 1/4 cross Some(1); 2/3 3/4 cross Some(1)"),
        (dome, "M-5 -1 V1", "0 1/2 touch Some(2)"),
        (dome, "M3 4 Z", "2/3 0 touch None"),
        (dome, "M3 -4 Z", ""),
        (dome, "M-1 4.9 Q0 5.1 1 4.9", "1/2 1/2 touch Some(4)"),
        (dome, "M3 4 A5 5 0 0 1 -3 4", "1/3..2/3 1..0"),
        (dome, "M3 4 A5 5 0 1 0 -3 4", "0..1/3 2/3..1; 2/3..1 0..1/3"),
        (dome, "M5 0 A5 5 0 0 0 -5 0", "0 1 touch None; 1 0 touch None"),
        (dome, "M-2 3 a2 2 0 004 0", "1/2 1/2 touch Some(2)"),
        (dome, "M-5 0 a-1-1 0 1010 0", "0..1 0..1"),
        ("M-2 0 A2 6 0 0 1 2 0", "M-9 -6 H9", "1/2 1/2 touch Some(2)"),
        ("M-2 0 A2 6 0 0 1 2 0", "M2 0 A6 2 90 0 0 -2 0", "0..1 1..0"),
        ("M1 1 A3 1 45 0 1 -1 -1", "M-1 -1 A1 3 -45 0 0 1 1", "0..1 1..0"),
        ("M0 0 A3 1 20 1 1 1 0", "M0 0 A1 3 110 1 1 1 0", "0..1 0..1"),
        ("M0 0 A2 2 0 1 0 2 0", "M-2 0 A2 2 0 1 1 0 0", "0 1 touch Some(2)"),
        ("M0 0 A2 2 0 0 0 2 0", "M0 0 A2 2 0 1 1 2 0", "0 0 touch None; 1 1 touch None"),
        ("M0 0 A2 2 0 0 0 2 0", "M0 0 A2 2 0 0 1 2 0", "0 0 touch Some(1); 1 1 touch Some(1)"),
        ("M-1 1 A1 1 0 0 1 0 0 A1 1 0 0 0 1 -1", "M-1 0 H1", "1 1/2 cross Some(2)"),
        ("M-1 1 A1 1 0 0 1 0 0 A2 2 0 0 1 2 2", "M-1 0 H1", "1 1/2 touch Some(2)"),
        ("M-1 1 A1 1 0 0 1 0 0 A3 3 0 0 1 3 3", "M-2 2 A2 2 0 0 1 2 2", "1 1/2 cross Some(2)"),
    ];
    for (first, second, expected) in cases {
        assert_eq!(
            listed(&path(first).intersections(&path(second))),
            expected,
            "{first} and {second}"
        );
    }
    let is_rounded = |data: &str| path(data).segments()[0].is_rotation_rounded();
    let rounded = ["M0 0 A1 1 10 0 0 1 0", "M0 0 A1 2 135 0 0 1 0", "M0 0 A1 2 10 0 0 1 0"];
    assert_eq!(rounded.map(is_rounded), [false, false, true]);
}

#[test]
fn closing_is_writing_z() {
    let open = path("M0 0 H2 V2 M5 5 H6 a1 1 0 0 1 0 2 H5 V5 M9 9 M1 -1 V3 H-1 Z");
    let written = path("M0 0 H2 V2 Z M5 5 H6 a1 1 0 0 1 0 2 H5 V5 Z M1 -1 V3 H-1 Z");
    assert!(listed(&open.self_intersections()).ends_with("; 2 6 touch Some(1)"));
    let closed = open.closed().closed();
    assert_eq!(closed.segments().len(), 10);
    assert_eq!(listed(&closed.self_intersections()), listed(&written.self_intersections()));
}

#[test]
fn path_data_is_read_exactly_in_every_spelling() {
    let controls =
        |data: &str| Vec::from_iter(path(data).segments().iter().map(Segment::control_points));
    let same = [
        ("m.1.2.2-1e-1h+1v2.", "M0.1,0.2 L0.3,0.1 L1.3,0.1 L1.3,2.1"),
        ("M0 0 q1 1 2 0t2 0 2 0", "M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0"),
        ("M0 0 c0 1 1 2 2 2s2 1 2 2 T5 5", "M0 0 C0 1 1 2 2 2 C3 2 4 3 4 4 Q4 4 5 5"),
        ("M0 0 A0 5 0 0 1 2 2 a1 1 0 1 1 0 0 T3 3", "M0 0 L2 2 Q2 2 3 3"),
        (" none ", ""),
        ("M1 1 h1 z m1 1 v1", "M1 1 L2 1 L1 1 M2 2 L2 3"),
    ];
    for (short, plain) in same {
        assert_eq!(controls(short), controls(plain));
    }
    assert_eq!(controls("M0.1 0 H1")[0][0][0], BigRational::new(1.into(), 10.into()));
    let refused = [
        ("nothing", 1),
        ("L1 1", 1),
        ("M0 0 L1", 8),
        ("M0 0 a1 1 0 2 0 1 1", 13),
        ("M0 0 a1 1 0 0 0 1", 18),
        ("M0 0 Z 1", 8),
        ("M0,,0", 4),
        ("M1e99999 0", 2),
        ("M0 0 é", 6),
    ];
    for (data, column) in refused {
        let message = data.parse::<Path>().unwrap_err().to_string();
        assert!(message.starts_with(&format!("column {column}:")), "{data}: {message}");
    }
    for data in ["M0 0 H4em", "M0 0 H4.5px", "M0 0 H1e2%", "M0 0 L4CM 1"] {
        let message = data.parse::<Path>().unwrap_err().to_string();
        assert!(message.starts_with("column 7:") && message.contains("units"), "{data}: {message}");
    }
    assert_eq!(Segment::new(&[[0.0, f64::INFINITY]; 2]).err(), Some(BezierError::NotFinite));
    assert_eq!(Segment::new(&[[0.0; 2]]).err(), Some(BezierError::ControlPoints(1)));
}

type Controls = Vec<[BigRational; 2]>;

/// A small grid makes ends, tangencies, cusps and overlaps common.
fn controls(random: &mut Random) -> Controls {
    let (count, [wide, high]) =
        (random.size(2..=4), [[2, 2], [1, 1], [3, 0], [99, 99]][random.size(0..=3)]);
    (0..count)
        .map(|_| {
            [wide, high].map(|size| BigRational::from_integer(random.int(-size..=size).into()))
        })
        .collect()
}

fn whole(pieces: &[Controls]) -> Path {
    Path::new()
        .with_subpath(pieces.iter().map(|points| Segment::from_rationals(points).unwrap()), false)
        .unwrap()
}

/// De Casteljau's construction.
fn split(mut points: Controls, share: &BigRational) -> [Controls; 2] {
    let (mut left, mut right) = (Vec::new(), Vec::new());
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

type Contact = ([RealAlgebraic; 2], Option<usize>, bool);

/// All but the parameters.
fn geometry(found: &Intersections) -> (Vec<Contact>, usize) {
    for hit in found.points() {
        assert_eq!(hit.exact_point().map(|value| value.to_f64()), hit.point());
        assert_eq!(hit.exact_parameters().map(|value| value.to_f64()), hit.parameters());
    }
    let mut points = Vec::from_iter(
        found.points().iter().map(|hit| (hit.exact_point(), hit.multiplicity(), hit.crosses())),
    );
    points.sort();
    (points, found.overlaps().len())
}

#[test]
fn splitting_reversing_and_swapping_change_only_the_parameters() {
    property(600, |random| {
        let (a, b) = (controls(random), controls(random));
        let share = BigRational::new(random.int(1..=3).into(), 4.into());
        let [first, second] = [&a, &b].map(|points| whole(std::slice::from_ref(points)));
        let expected = geometry(&first.intersections(&second));
        let reversed = whole(&[a.iter().rev().cloned().collect()]);
        assert_eq!(geometry(&second.intersections(&first)), expected, "{a:?} {b:?}");
        assert_eq!(geometry(&reversed.intersections(&second)), expected, "{a:?} {b:?}");
        let halves = whole(&split(a.clone(), &share));
        assert_eq!(geometry(&halves.intersections(&second)), expected, "{a:?} {b:?} {share}");
        assert_eq!(
            geometry(&halves.self_intersections()),
            geometry(&first.self_intersections()),
            "{a:?} {share}"
        );
    });
}

/// The points of the circle of radius five that have integer coordinates, counterclockwise.
const ROUND: [[i64; 2]; 12] = [
    [5, 0],
    [4, 3],
    [3, 4],
    [0, 5],
    [-3, 4],
    [-4, 3],
    [-5, 0],
    [-4, -3],
    [-3, -4],
    [0, -5],
    [3, -4],
    [4, -3],
];

/// An ellipse through points of the lattice, which are numbered around it.
#[derive(Debug)]
struct Oval {
    centre: [i64; 2],
    stretch: [i64; 2],
}

impl Oval {
    fn point(&self, number: i64) -> [i64; 2] {
        [0, 1].map(|k| self.centre[k] + self.stretch[k] * ROUND[number.rem_euclid(12) as usize][k])
    }

    /// Arcs from each of the numbered points to the next.
    fn path(&self, stops: &[i64]) -> Path {
        let arc = |pair: &[i64]| {
            let (ends, steps) =
                ([0, 1].map(|k| self.point(pair[k]).map(|v| v as f64)), pair[1] - pair[0]);
            Segment::arc(
                ends,
                self.stretch.map(|v| 5.0 * v as f64),
                0.0,
                steps.abs() > 6,
                steps > 0,
            )
            .unwrap()
        };
        Path::new().with_subpath(stops.windows(2).map(arc), false).unwrap()
    }
}

#[test]
fn splitting_reversing_and_swapping_arcs_change_only_the_parameters() {
    property(300, |random| {
        let stretch = |random: &mut Random| [[1, 1], [1, 1], [2, 2], [1, 2]][random.size(0..=3)];
        let oval = Oval { centre: [0, 0], stretch: stretch(random) };
        let (cut, before) = (random.int(0..=11), random.int(1..=10));
        let [start, end] = [cut - before, cut + random.int(1..=11 - before)];
        // The other curve passes the cut, and often along the tangent.
        let (place, [x, y]) = (oval.point(cut), ROUND[cut as usize]);
        let second = if random.one_in(2) {
            let number = [cut, cut + 6, random.int(0..=11)][random.size(0..=2)];
            let mut other = Oval { centre: [0, 0], stretch: stretch(random) };
            other.centre = [0, 1].map(|k| place[k] - other.point(number)[k]);
            other.path(&[number - random.int(0..=5), number + random.int(1..=6)])
        } else {
            let mut small = || [(); 2].map(|()| random.int(-2..=2) * random.int(0..=1));
            let (slip, bend, twist) = (small(), small(), small());
            let (speed, tangent) = (random.int(0..=1), [-y * oval.stretch[0], x * oval.stretch[1]]);
            let control = |k: usize| {
                [0, 1].map(|axis| {
                    let offset = [-3, -1, 1, 3][k] * (speed * tangent[axis] + slip[axis])
                        + [3, -1, -1, 3][k] * bend[axis]
                        + [-1, 1, -1, 1][k] * twist[axis];
                    BigRational::from_integer((place[axis] + offset).into())
                })
            };
            whole(&[(0..4).map(control).collect()])
        };
        let first = oval.path(&[start, end]);
        let expected = geometry(&first.intersections(&second));
        assert!(
            expected.1 > 0 || expected.0.iter().any(|hit| hit.0 == place.map(RealAlgebraic::from))
        );
        let case = format!("{oval:?} {start} {cut} {end} {second:?}");
        assert_eq!(geometry(&second.intersections(&first)), expected, "{case}");
        for stops in [&[end, start][..], &[start, cut, end], &[end, cut, start]] {
            assert_eq!(geometry(&oval.path(stops).intersections(&second)), expected, "{case}");
            assert_eq!(geometry(&oval.path(stops).self_intersections()), (Vec::new(), 0), "{case}");
        }
    });
}

#[test]
fn arcs_with_irrational_centres_may_be_reversed_and_swapped() {
    property(60, |random| {
        let [[first, reversed], [second, _]] = [(); 2].map(|()| {
            let [a, b, c, d] = [(); 4].map(|()| random.int(-1..=1));
            let (wide, large, sweep) = (random.int(1..=3), random.int(0..=1), random.int(0..=1));
            let shape = format!("A{wide} 2 {} {large}", 45 * random.int(0..=1));
            [
                format!("M{a} {b} {shape} {sweep} {c} {d}"),
                format!("M{c} {d} {shape} {} {a} {b}", 1 - sweep),
            ]
        });
        let met = |a: &str, b: &str| geometry(&path(a).intersections(&path(b)));
        let expected = met(&first, &second);
        assert_eq!(met(&second, &reversed), expected, "{first} and {second}");
    });
}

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
fn path_data_is_read_exactly_in_every_spelling() {
    let controls =
        |data: &str| Vec::from_iter(path(data).segments().iter().map(Segment::control_points));
    let same = [
        ("m.1.2.2-1e-1h+1v2.", "M0.1,0.2 L0.3,0.1 L1.3,0.1 L1.3,2.1"),
        ("M0 0 q1 1 2 0t2 0 2 0", "M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0"),
        ("M0 0 c0 1 1 2 2 2s2 1 2 2 T5 5", "M0 0 C0 1 1 2 2 2 C3 2 4 3 4 4 Q4 4 5 5"),
        ("M1 1 h1 z m1 1 v1", "M1 1 L2 1 L1 1 M2 2 L2 3"),
    ];
    for (short, plain) in same {
        assert_eq!(controls(short), controls(plain));
    }
    assert_eq!(controls("M0.1 0 H1")[0][0][0], BigRational::new(1.into(), 10.into()));
    let refused = [
        ("", 1),
        ("L1 1", 1),
        ("M0 0 L1", 8),
        ("M0 0 a1 1 0 0 0 1 1", 6),
        ("M0 0 Z 1", 8),
        ("M0,,0", 4),
        ("M1e99999 0", 2),
        ("M0 0 é", 6),
    ];
    for (data, column) in refused {
        let message = data.parse::<Path>().unwrap_err().to_string();
        assert!(message.starts_with(&format!("column {column}:")), "{data}: {message}");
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

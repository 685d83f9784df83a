//! Curves whose topology is known by inspection.

use topology::{Analyser, ArcEnd, Direction, Kind, Topology, TopologyError, Vertex, analyse};

use crate::support::{Invariants, invariants, polynomial};

/// Each curve with its components, ends and regions, and the degrees of its singular points.
pub(crate) const KNOWN: &[(&str, [usize; 3], &[usize])] = &[
    ("7", [0, 0, 1], &[]),
    ("x^2 + y^2 + 1", [0, 0, 1], &[]),
    ("x^2 + y^2", [1, 0, 1], &[0]),
    ("(x^2 + y^2 - 1)^3", [1, 0, 2], &[]),
    ("x^3 - 2x", [3, 6, 4], &[]),
    ("(x^2 - 2)(y^2 - 3)", [1, 8, 9], &[4; 4]),
    ("x y - 1", [2, 4, 3], &[]),
    ("x (x y - 1)", [3, 6, 4], &[]),
    ("x^2 y^2 + 1", [0, 0, 1], &[]),
    ("(x^2 - 2) y^2 - 1", [4, 8, 5], &[]),
    ("((x^2 - 2) y - 1)(y^2 - x^2 + 2)", [3, 10, 8], &[4, 4]),
    ("y^2 - x^3", [1, 2, 2], &[2]),
    ("y^3 - x^2", [1, 2, 2], &[2]),
    ("y^5 - x^2 + 2", [1, 2, 2], &[]),
    ("y^12 - x", [1, 2, 2], &[]),
    ("(y - x)^2 + (x^2 - 2)^2 - (y - x)(x^2 - 2)", [2, 0, 1], &[0, 0]),
    ("y^2 - x^4", [1, 4, 4], &[4]),
    ("y^2 + (x^2 - 2)^4", [2, 0, 1], &[0, 0]),
    ("(y - x^2)^2 - x^5", [1, 2, 2], &[2]),
    ("y^2 - x^2 (x - 1)", [2, 2, 2], &[0]),
    ("x (x^2 + y^2)", [1, 2, 2], &[2]),
    ("(x - 1)(x^2 + y^2 - 1)", [1, 2, 3], &[4]),
    ("(x^2 + y^2)^3 - 4x^2 y^2", [1, 0, 5], &[8]),
    ("(x^2 - 2)^2 - (y^2 - 3)^2", [1, 4, 7], &[4; 4]),
    ("(y - x)(y + x - 1)(y - x^2 + 2)(x^2 + 1)^2", [1, 6, 9], &[4; 5]),
    ("y (y - x^2 + 2)(y + x^2 - 2)", [1, 6, 8], &[6, 6]),
    ("(x^2 + y^2 - 1)(x^2 + y^2 - 1 - 1e-60)", [2, 0, 3], &[]),
    ("(x - 1e40)^2 + (y - 1e40)^2 - 2e-80", [1, 0, 2], &[]),
    ("x^2 - y^2 - 2e-100", [2, 4, 3], &[]),
];

#[test]
fn known_curves() {
    for &(text, counts, degrees) in KNOWN {
        let expected = Invariants { counts, degrees: degrees.to_vec() };
        assert_eq!(invariants(&polynomial(text)), expected, "{text}");
    }
}

#[test]
fn kinds_and_branches() {
    let points = |text| -> Vec<_> {
        let curve = Topology::new(&polynomial(text)).unwrap();
        let row = |p: &topology::Point| (p.kind(), p.branches().left(), p.branches().right());
        curve.special_points().map(row).collect()
    };
    assert_eq!(points("y^2 - x^2 (x + 1)"), [(Kind::Extreme, 0, 2), (Kind::Singular, 2, 2)]);
    assert_eq!(points("y^4 + x^2 - 2"), [(Kind::Extreme, 0, 2), (Kind::Extreme, 2, 0)]);
    assert_eq!(points("y^3 + x^2 - 2"), [(Kind::Extreme, 1, 1); 2]);
    assert_eq!(points("y^2 - (x^2 - 2)^3"), [(Kind::Singular, 2, 0), (Kind::Singular, 0, 2)]);
    assert_eq!(points("y (x - y^2)"), [(Kind::Singular, 1, 3)]);
}

#[test]
fn arcs_follow_an_asymptote() {
    let curve = Topology::new(&polynomial("(x - 3) y = 1")).unwrap();
    let ends: Vec<_> = curve.arcs().iter().flat_map(|arc| [arc.left(), arc.right()]).collect();
    let expected = [Direction::Left, Direction::Down, Direction::Up, Direction::Right];
    assert_eq!(ends, expected.map(ArcEnd::Infinity));
    let event = &curve.events()[0];
    assert_eq!((event.asymptotes_down().left(), event.asymptotes_up().left()), (1, 0));
    let graph = curve.graph();
    let Vertex::End(down) = &graph.vertices()[1] else { panic!("not an end") };
    assert_eq!((down.direction(), down.x()), (Direction::Down, Some(&3.into())));
}

#[test]
fn points_find_their_components() {
    let f = polynomial("(x^2 + y^2 - 25)(x^2 + y^2 - 2)(x^2 + y^2)(x - 9)");
    let curve = Topology::new(&f).unwrap();
    let at = |x: i64, y: i64| curve.component_of(&x.into(), &y.into());
    assert_eq!([at(3, -4), at(0, 5), at(1, 1), at(0, 0), at(9, 7)], [0, 0, 1, 2, 3].map(Some));
    assert_eq!([at(0, 1), at(3, 3), at(10, 0)], [None; 3]);
    for vertex in curve.straight_line_graph().vertices() {
        if let Vertex::Point(point) = vertex {
            assert_eq!(curve.component_of(point.x(), point.y()), Some(point.component()));
        }
    }
}

#[test]
fn errors() {
    let error = |text: &str| analyse(&text.parse().unwrap()).unwrap_err();
    assert_eq!(error("x y - y x"), TopologyError::ZeroPolynomial);
    assert_eq!(error("x, y"), TopologyError::EquationCount(2));
    assert_eq!(error("x + y + z"), TopologyError::VariableCount(3));
    let limited = Analyser::new().with_size_limit(1).analyse(&polynomial("y^5 + x y + x^3 + 1"));
    assert!(matches!(limited, Err(TopologyError::TooLarge { limit: 1, .. })));
}

//! Curves for the tests, and the checks that every answer must pass.

use std::collections::HashSet;

use testkit::Random;
use topology::{BPoly, Graph, Kind, Topology, Vertex};

pub(crate) fn polynomial(text: &str) -> BPoly {
    text.parse().unwrap()
}

pub(crate) fn line([a, b, c]: [i64; 3]) -> BPoly {
    BPoly::from_terms([([1, 0], a), ([0, 1], b), ([0, 0], c)])
}

/// `f(u, v)`.
pub(crate) fn compose(f: &BPoly, u: &BPoly, v: &BPoly) -> BPoly {
    f.terms().fold(BPoly::zero(), |sum, ([i, j], c)| {
        sum + BPoly::constant(c.clone()) * u.pow(i) * v.pow(j)
    })
}

/// A nonzero product of sparse factors with tiny coefficients, which is seldom in generic position.
/// Sometimes `x^2 - 2` stands for `x`, which moves the trouble to irrational places.
pub(crate) fn awkward_curve(random: &mut Random) -> BPoly {
    let factor = |random: &mut Random| {
        let terms = (0..random.size(2..=4)).map(|_| {
            let i = random.size(0..=3);
            ([i, random.size(0..=3 - i)], random.int(-2..=2))
        });
        Some(BPoly::from_terms(terms)).filter(|f| !f.is_zero()).unwrap_or(line([1, 1, 1]))
    };
    let f = factor(random) * factor(random);
    match random.size(0..=3) {
        0 => f * factor(random),
        1 => compose(&f, &polynomial("x^2 - 2"), &polynomial("y")),
        _ => f,
    }
}

/// What no homeomorphism of the plane changes.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Invariants {
    /// Components, ends and regions.
    pub(crate) counts: [usize; 3],
    /// Of the singular points, sorted.
    pub(crate) degrees: Vec<usize>,
}

/// The invariants, after checking both graphs against them.
pub(crate) fn invariants(f: &BPoly) -> Invariants {
    let curve = Topology::new(f).unwrap();

    check_graph(&curve, &curve.graph());
    check_graph(&curve, &curve.straight_line_graph());
    let singular = curve.special_points().filter(|point| point.kind() == Kind::Singular);
    let mut degrees: Vec<usize> = singular.map(|point| point.degree()).collect();
    degrees.sort_unstable();
    assert_eq!(curve.isolated_points(), degrees.iter().filter(|&&degree| degree == 0).count());
    Invariants { counts: [curve.components(), curve.unbounded_ends(), curve.regions()], degrees }
}

fn check_graph(curve: &Topology, graph: &Graph) {
    let (vertices, edges) = (graph.vertices(), graph.edges());
    assert_eq!(edges.iter().collect::<HashSet<_>>().len(), edges.len(), "a double edge");
    let component = |vertex: usize| match &vertices[vertex] {
        Vertex::Point(point) => point.component(),
        Vertex::End(end) => end.component(),
    };
    let mut pieces: Vec<usize> = (0..vertices.len()).collect();
    for &[a, b] in edges {
        assert!(a != b && component(a) == component(b));
        let (old, new) = (pieces[a], pieces[b]);
        pieces.iter_mut().filter(|piece| **piece == old).for_each(|piece| *piece = new);
    }
    assert_eq!(pieces.iter().collect::<HashSet<_>>().len(), curve.components());
    let mut points = Vec::new();
    for (index, vertex) in vertices.iter().enumerate() {
        let degree = edges.iter().flatten().filter(|&&end| end == index).count();
        match vertex {
            Vertex::Point(point) => {
                assert_eq!((degree, degree % 2), (point.degree(), 0));
                points.push((point.x(), point.y()));
            }
            Vertex::End(end) => assert!(degree == 1 && !curve.is_bounded(end.component())),
        }
    }
    assert_eq!(vertices.len() - points.len(), curve.unbounded_ends());
    assert!(points.is_sorted_by(|a, b| a < b));
}

//! Identities of arrangements, on curves that are chosen to be degenerate.

use std::collections::BTreeSet;

use arrangement::{Arrangement, ArrangementError, Arranger, BPoly, BigInt, Cell, Sign};
use testkit::Random;

const SHAPES: [&str; 12] = [
    "x",
    "y",
    "x^2 - 2",
    "x y - 1",
    "x^2 + y^2 - 1",
    "x^2 + y^2",
    "y - x^2",
    "y^2 - x^3",
    "y^2 - x^2 (x + 1)",
    "x^2 y - 1",
    "x y^2 - y - 1",
    "x^2 + y^2 - 25",
];

fn substituted(f: &BPoly, [x, y]: &[BPoly; 2]) -> BPoly {
    let term =
        |([i, j], c): ([usize; 2], &BigInt)| x.pow(i) * y.pow(j) * BPoly::constant(c.clone());
    f.terms().map(term).fold(BPoly::zero(), |sum, term| sum + term)
}

fn shape(random: &mut Random) -> BPoly {
    let moved = [BPoly::x(), BPoly::y()].map(|axis| axis - BPoly::constant(random.int(-1..=1)));
    substituted(&SHAPES[random.size(0..=SHAPES.len() - 1)].parse().unwrap(), &moved)
}

fn curves(random: &mut Random) -> Vec<BPoly> {
    let count = random.size(0..=4);
    let curve = |_| {
        if random.one_in(3) {
            shape(random) * shape(random).pow(random.size(1..=2))
        } else {
            shape(random)
        }
    };
    (0..count).map(curve).collect()
}

fn assert_sound(arrangement: &Arrangement, every: usize) {
    for cell in arrangement.cells().step_by(every) {
        let [x, y] = arrangement.sample(cell);
        let signs = arrangement.curves().iter().map(|f| ralgnum::sign_at(f, &x, &y));
        assert!(signs.eq(arrangement.signs(cell)), "{cell:?} of {:?}", arrangement.curves());
        assert_eq!(arrangement.locate(&x, &y), cell);
        assert!(
            arrangement
                .neighbours(cell)
                .iter()
                .all(|&other| arrangement.neighbours(other).contains(&cell))
        );
    }
    // Euler's formula on the sphere, where infinity is one more vertex.
    let graph = arrangement.set(|cell| cell.dimension() < 2);
    let islands = graph.components().iter().filter(|component| component.is_bounded()).count();
    let (vertices, edges, faces) =
        (arrangement.vertices().len(), arrangement.edges().len(), arrangement.faces().len());
    assert_eq!(vertices + faces, edges + islands + 1);
    // Each island is a hole of one face, and each edge is walked once on either side.
    let boundaries: Vec<_> = (0..faces).map(|face| arrangement.boundary(face)).collect();
    assert_eq!(
        boundaries.iter().map(|b| b.holes().len() + b.points().len()).sum::<usize>(),
        islands
    );
    let walks = boundaries.iter().flat_map(|b| b.outer().iter().chain(b.holes()));
    assert_eq!(walks.map(Vec::len).sum::<usize>(), 2 * edges);
}

#[test]
fn each_cell_holds_its_point_with_its_signs() {
    testkit::property(60, |random| assert_sound(&Arrangement::new(&curves(random)).unwrap(), 1));
}

#[test]
fn so_it_is_with_many_curves_where_doubles_do_the_work() {
    testkit::property(4, |random| {
        let curve = |k: usize| {
            let powers = (0..=3)
                .flat_map(|i| (0..=3 - i).map(move |j| [i, j]))
                .filter(|[i, j]| i + j <= 1 + k % 3);
            BPoly::from_terms(powers.map(|powers| (powers, random.int(-4..=4) | 1)))
        };
        assert_sound(&Arrangement::new(&Vec::from_iter((0..21).map(curve))).unwrap(), 7);
    });
}

#[test]
fn faces_depend_neither_on_the_order_nor_on_the_axes() {
    testkit::property(40, |random| {
        let census = |curves: &[BPoly], is_reversed: bool| {
            let arrangement = Arrangement::new(curves).unwrap();
            let face = |(index, face): (usize, &arrangement::Face)| {
                let mut signs = arrangement.signs(Cell::Face(index));
                if is_reversed {
                    signs.reverse();
                }
                (signs, face.is_bounded())
            };
            let mut faces: Vec<_> = arrangement.faces().iter().enumerate().map(face).collect();
            faces.sort();
            faces
        };
        let (curves, [a, b]) = (curves(random), [(); 2].map(|()| random.int(-2..=2)));
        let map = [[a, 1, 0], [a * b + 1, b, 1]]
            .map(|[p, q, r]| BPoly::from_terms([([1, 0], p), ([0, 1], q), ([0, 0], r)]));
        let mapped: Vec<BPoly> = curves.iter().rev().map(|f| substituted(f, &map)).collect();
        assert_eq!(census(&curves, false), census(&mapped, true));
    });
}

#[test]
fn the_topology_of_the_product_has_the_same_counts() {
    testkit::property(40, |random| {
        let curves = curves(random);
        let product = curves.iter().fold(BPoly::constant(1), |product, f| product * f);
        let (arrangement, whole) =
            (Arrangement::new(&curves).unwrap(), topology::Topology::new(&product).unwrap());
        assert_eq!(arrangement.faces().len(), whole.regions());
        assert_eq!(
            arrangement.set(|cell| cell.dimension() < 2).components().len(),
            whole.components()
        );
    });
}

#[test]
fn a_set_is_connected_through_the_points_that_belong_to_it() {
    let cross = Arrangement::new(&["x y".parse().unwrap()]).unwrap();
    let count =
        |signs: &[Sign]| cross.set(|cell| signs.contains(&cross.sign(cell, 0))).components().len();
    assert_eq!([count(&[Sign::Plus]), count(&[Sign::Plus, Sign::NoSign]), count(&[])], [2, 1, 0]);
    let corner = cross.set(|cell| cell.dimension() == 0 || cross.sign(cell, 0) == Sign::Plus);
    assert_eq!(
        BTreeSet::from_iter(cross.cells().filter_map(|cell| corner.component_of(cell))).len(),
        1
    );
}

#[test]
fn limits_hold_and_far_curves_are_not_intersected() {
    let circles = |step: i64| {
        Vec::from_iter(
            (0..9).map(|k| format!("(x - {})^2 + y^2 = 100", k * step).parse::<BPoly>().unwrap()),
        )
    };
    let strict = Arranger::new().with_point_limit(40);
    assert!(matches!(
        strict.arrange(&circles(1)),
        Err(ArrangementError::TooManyPoints { limit: 40, .. })
    ));
    assert_eq!(strict.arrange(&circles(30)).unwrap().faces().len(), 10);
    assert_eq!(
        Arrangement::new(&[BPoly::x(), BPoly::zero()]).unwrap_err(),
        ArrangementError::ZeroPolynomial(1)
    );
}

//! The shapes and arrangements of curves.

use problem::arrangement::{Arrangement, Cell, Sign};
use problem::{Analyser, Arranger, BigRational, Curves, Format, ProblemError, Shape, Subdivision};
use serde_json::{Value, to_value};
use testkit::{Random, property};
use topology::{Plot, Point, Role, Topology, View};

fn shape(text: &str) -> Shape {
    let curves: Curves = text.parse().unwrap_or_else(|error| panic!("{text}: {error:#}"));
    curves.analyse(&Analyser::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn cells(text: &str) -> Subdivision {
    let curves: Curves = text.parse().unwrap_or_else(|error| panic!("{text}: {error:#}"));
    curves.arrange(&Arranger::new()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The components, ends and regions, and each special point with its arcs to the left and right.
fn summary(curve: &Topology) -> String {
    let point = |p: &Point| {
        let [x, y] = [p.x(), p.y()].map(|value| value.to_decimal(3));
        format!("; {} ({x}, {y}) {} {}", p.role(), p.branches().left(), p.branches().right())
    };
    let points: String = curve.special_points().map(point).collect();
    format!("{} {} {}{points}", curve.components(), curve.unbounded_ends(), curve.regions())
}

/// The vertices with their curves, the edges with their ends and curves, and the faces' signs.
fn outline(cells: &Arrangement) -> (Vec<String>, Vec<String>, Vec<String>) {
    let vertex = |k: usize| {
        let [x, y] = cells.vertices()[k].point().each_ref().map(|value| value.to_decimal(3));
        format!("({x}, {y}) {:?}", cells.curves_on(Cell::Vertex(k)))
    };
    let signs = |k: usize| {
        let taken = (0..cells.curves().len()).map(|curve| cells.signs_taken(Cell::Face(k), curve));
        Vec::from_iter(taken.map(|signs| signs.to_string())).join(" ")
    };
    let edge = |k: usize| {
        let (edge, curves) = (&cells.edges()[k], cells.curves_on(Cell::Edge(k)));
        format!("{:?} {curves:?} {:?}", edge.vertices(), edge.faces().map(signs))
    };
    let sorted = |mut list: Vec<String>| {
        list.sort();
        list
    };
    (
        (0..cells.vertices().len()).map(vertex).collect(),
        sorted((0..cells.edges().len()).map(edge).collect()),
        sorted((0..cells.faces().len()).map(signs).collect()),
    )
}

/// A product of sparse polynomials that are not constant, which tends to be singular.
fn polynomial(random: &mut Random) -> String {
    let factor = |random: &mut Random| {
        let (i, j) = [(1, 0), (0, 1), (1, 1), (0, 2), (2, 1), (0, 3)][random.size(0..=5)];
        let (a, b, c) = (random.int(-2..=2), random.int(2..=4), random.int(-1..=1));
        format!("(x^{i} y^{j} + ({a}) x^{b} + ({c}))")
    };
    Vec::from_iter((0..random.size(1..=2)).map(|_| factor(random))).join("*")
}

/// A sum of terms with roots, quotients and jumps, which is zero on no area.
fn function(random: &mut Random) -> String {
    let term = |random: &mut Random| {
        let [a, b, c] = [random.int(1..=2), random.int(-1..=1), random.int(-2..=2)];
        let inner = match random.size(0..=2) {
            0 => format!("{a}x + ({b})y + ({c})"),
            1 => format!("{a}y + ({b})x + ({c})"),
            _ => format!("{a} + ({b})y^2 - x^2"),
        };
        let name = ["sqrt", "abs", "sign", "1/", "sqrt(2)*"][random.size(0..=4)];
        format!(" + ({})*{name}({inner})", [-1, 1, 2][random.size(0..=2)])
    };
    let terms: String = (0..random.size(1..=2)).map(|_| term(random)).collect();
    format!("y/7 + ({}){terms}", random.int(-2..=2))
}

#[test]
fn a_curve_has_only_the_meant_branches() {
    for (text, expected) in [
        ("y = 1/x", "2 4 3"),
        ("y = sqrt(3) x", "1 2 2"),
        ("y = 2^(1/3) x^2", "1 2 2"),
        ("x = sqrt(2)", "1 2 2"),
        ("y = sqrt(2)", "1 2 2"),
        ("sqrt(x) + sqrt(y) = -1", "0 0 1"),
        ("y = x abs(x)", "1 2 2"),
        ("y = sqrt(x)", "1 1 1; endpoint (0, 0) 0 1"),
        ("y = x + 0 sqrt(x)", "1 1 1; endpoint (0, 0) 0 1"),
        ("y = 1/sqrt(x)", "1 2 2"),
        ("y = abs(x)", "1 2 2; singular (0, 0) 1 1"),
        ("y = max(x, 0)", "1 2 2; singular (0, 0) 1 1"),
        ("y = x^(1/3)", "1 2 2; extreme (0, 0) 1 1"),
        ("y = sign(x) sqrt(abs(x))", "1 2 2; extreme (0, 0) 1 1"),
        ("y = sqrt(abs(x))", "1 2 2; singular (0, 0) 1 1"),
        ("x = sqrt(2) y^2", "1 2 2; extreme (0, 0) 0 2"),
        ("x = max(y, 0)^2", "1 2 2; extreme (0, 0) 0 1"),
        ("sqrt(x) + sqrt(y) = 0", "1 0 1; isolated (0, 0) 0 0"),
        ("y = (x^2 - 1)/(x - 1)", "2 2 1; missing (1, 2) 1 0; missing (1, 2) 0 1"),
        ("x/y = 0", "2 2 1; missing (0, 0) 0 0; missing (0, 0) 0 0"),
        ("x sqrt(1 - y^2) = 0", "1 4 4; singular (0, -1) 1 1; singular (0, 1) 1 1"),
        ("x + 0 sqrt(1 - y^2) = 0", "1 0 1; endpoint (0, -1) 0 0; endpoint (0, 1) 0 0"),
        ("y = sign(x)", "3 2 1; missing (0, -1) 1 0; isolated (0, 0) 0 0; missing (0, 1) 0 1"),
        (
            "abs(x) + abs(y) = 1",
            "1 0 2; singular (-1, 0) 0 2; singular (0, -1) 1 1; singular (0, 1) 1 1; singular (1, 0) 2 0",
        ),
        (
            "max(abs(x), abs(y)) = 1",
            "1 0 2; singular (-1, -1) 0 1; singular (-1, 1) 0 1; singular (1, -1) 1 0; singular (1, 1) 1 0",
        ),
        ("(x - sqrt(2))^2 + y^2 = 3", "1 0 2; extreme (-0.318, 0) 0 2; extreme (3.15, 0) 2 0"),
        (
            "sqrt((x - 1)^2 + y^2) + sqrt((x + 1)^2 + y^2) = 2",
            "1 0 1; endpoint (-1, 0) 0 1; endpoint (1, 0) 1 0",
        ),
        // Two pieces touch at points with irrational coordinates.
        ("y = x + (x^2 - 2) abs(x^2 - 2)", "1 2 2"),
        ("y = x + sqrt(3) (x^2 - 2)^2", "1 2 2"),
        ("y = x + sqrt(3) (x^2 - 2) (x^2 - 2 + sqrt(2) x)", "1 2 2"),
    ] {
        assert_eq!(summary(shape(text).topology()), expected, "{text}");
    }
}

#[test]
fn an_equation_that_holds_on_an_area_is_named() {
    let curves: Curves = "y = x, abs(x) = x".parse().unwrap();
    let error = curves.arrange(&Arranger::new()).unwrap_err();
    assert_eq!(error, ProblemError::HoldsOnArea("abs(x) = x".into()));
    let curve: Curves = "sign(x y) = 1".parse().unwrap();
    assert!(matches!(curve.analyse(&Analyser::new()), Err(ProblemError::HoldsOnArea(_))));
}

#[test]
fn a_numbered_root_is_a_constant_of_a_curve_or_is_refused() {
    let analysed = |text: &str| text.parse::<Curves>().unwrap().analyse(&Analyser::new());
    assert_eq!(analysed("y = root(t^2 - 2, t, 1) x").unwrap().topology().regions(), 2);
    assert_eq!(analysed("y = root(t^3 - x, t, 1)").unwrap_err(), ProblemError::NumberedRootInCurve);
}

#[test]
fn a_drawn_curve_keeps_the_domain_of_what_cancels() {
    for step in ["1", "sqrt(2)"] {
        let text = format!("y = x + sqrt(x) - sqrt(x), y = {step} - x");
        let equations = text.parse::<problem::Problem>().unwrap().plane_equations().unwrap();
        let curves = equations.topologies(&Analyser::new()).unwrap();
        assert_eq!(Vec::from_iter(curves.iter().map(|(_, own)| own.unbounded_ends())), [1, 2]);
    }
}

#[test]
fn a_factor_that_is_never_zero_changes_nothing() {
    property(25, |random| {
        let (f, g) = (polynomial(random), polynomial(random));
        let units = ["sqrt(2)", "sqrt(1 + x^2)", "1/(1 + y^2)", "(1 + abs(x - y))"];
        let scaled = format!("{f}*{}", units[random.size(0..=3)]);
        assert_eq!(summary(shape(&scaled).topology()), summary(shape(&f).topology()), "{scaled}");
        let [scaled, plain] = [&scaled, &f].map(|first| format!("{first}, {g}"));
        assert_eq!(
            outline(cells(&scaled).arrangement()),
            outline(cells(&plain).arrangement()),
            "{scaled}"
        );
    });
}

#[test]
fn an_irrational_stretch_keeps_the_graph() {
    property(25, |random| {
        let f = polynomial(random);
        let stretched = f.replace('y', "(sqrt(2) y)");
        let shapes = [shape(&f), shape(&stretched)];
        // A polynomial can be singular where its real curve just passes through.
        let passes = |p: &Point| p.degree() == 2 && p.branches().left() == p.branches().right();
        let [plain, other] = shapes.each_ref().map(|shape| {
            let curve = shape.topology();
            let points = curve.special_points().filter(|point| !passes(point));
            let points =
                Vec::from_iter(points.map(|p| (p.x().clone(), p.branches(), p.component())));
            (curve.components(), curve.unbounded_ends(), curve.regions(), points)
        });
        assert_eq!(plain, other, "{stretched}");
    });
}

#[test]
fn the_shape_agrees_with_the_set_and_with_the_cells() {
    property(25, |random| {
        let text = function(random);
        let (shape, subdivision) = (shape(&text), cells(&text));
        let (curve, cells) = (shape.topology(), subdivision.arrangement());
        let count = |formula: String| crate::answer(&formula).components().unwrap().len();
        assert_eq!(curve.components(), count(format!("{text} <= 0, {text} >= 0")), "{text}");
        let rest = cells.set(|cell| cells.curves_on(cell).is_empty());
        assert_eq!(curve.regions(), rest.components().len(), "{text}");
        let mut special = Vec::from_iter(curve.special_points().map(|p| [p.x(), p.y()]));
        special.dedup();
        assert!(cells.vertices().iter().map(|v| v.point().each_ref()).eq(special), "{text}");
        for cell in cells.cells() {
            let [x, y] = cells.sample(cell);
            assert_eq!(cells.locate(&x, &y), cell, "{text}");
            let is_on = !cells.curves_on(cell).is_empty();
            assert_eq!(curve.component_of(&x, &y).is_some(), is_on, "{text}");
        }
    });
}

#[test]
fn corners_and_ends_do_not_depend_on_the_axes() {
    property(25, |random| {
        let text = function(random);
        let images = [["y", "x"], ["(x + y)", "y"], ["(x - 2y)", "(x + y)"]][random.size(0..=2)];
        let turned = text.replace('x', "#").replace('y', images[1]).replace('#', images[0]);
        let [plain, other] = [&text, &turned].map(|text| {
            let shape = shape(text);
            let curve = shape.topology();
            let points = curve.special_points().filter(|point| point.role() != Role::Extreme);
            let mut points = Vec::from_iter(points.map(|p| (p.role().to_string(), p.degree())));
            points.sort();
            (curve.components(), curve.unbounded_ends(), curve.regions(), points)
        });
        assert_eq!(plain, other, "{text} and {turned}");
    });
}

#[test]
fn faces_list_all_signs_that_occur() {
    let faces = |text: &str| outline(cells(text).arrangement()).2;
    assert_eq!(faces("y = 1/x"), ["+", "+-?", "-"]);
    assert_eq!(faces("y = sign(x)"), ["+-"]);
    assert_eq!(faces("y = sqrt(x), x = 0"), ["+ +", "- +", "? -"]);
    let half = cells("y = sqrt(3) x, y = sqrt(1 - x^2)");
    let (vertices, edges, faces) = outline(half.arrangement());
    assert_eq!(vertices, ["(-1, 0) [1]", "(0.5, 0.866) [0, 1]", "(1, 0) [1]"]);
    assert_eq!((edges.len(), &faces[..]), (4, &["+ +-?".into(), "- +-?".into()][..]));
    assert_eq!(half.arrangement().signs(Cell::Face(0))[1], Sign::NoSign);
    let written = to_value(half.report(&Format::new())).unwrap();
    assert_eq!(written["faces"][0]["signs_taken"][1], "+-?");
    assert!(written["faces"][0]["signs"].as_str().unwrap().ends_with('?'));
}

#[test]
fn polylines_follow_the_meant_branch_from_end_to_end() {
    type Case = (&'static str, fn(f64) -> f64, [f64; 2]);
    let cases: [Case; 3] = [
        ("y = sqrt(1 - x^2)", |x| (1.0 - x * x).max(0.0).sqrt(), [-1.0, 1.0]),
        ("y = sqrt(2) (x^2 - 1)", |x| 2f64.sqrt() * (x * x - 1.0), [-2.0, 2.0]),
        ("y = x abs(x) - abs(x - 1)", |x| x * x.abs() - (x - 1.0).abs(), [-2.0, 2.0]),
    ];
    let range = |size: i64| [-size, size].map(|end| BigRational::from_integer(end.into()));
    let view = View::new(range(2), range(8)).unwrap();
    for (text, height, ends) in cases {
        let shape = shape(text);
        let lines = Plot::new(shape.topology()).unwrap().polylines(&view);
        let points = Vec::from_iter(lines.iter().flat_map(|line| line.plane_points(&view)));
        assert!(points.iter().all(|&[x, y]| (y - height(x)).abs() < 1e-5), "{text}");
        assert_eq!([points[0][0], points[points.len() - 1][0]], ends, "{text}");
        assert!(points.windows(2).all(|pair| pair[1][0] - pair[0][0] < 0.2), "{text}");
    }
}

fn without_boxes(mut value: Value) -> Value {
    match &mut value {
        Value::Object(keys) => {
            keys.remove("box");
            keys.values_mut().for_each(|inner| *inner = without_boxes(inner.take()));
        }
        Value::Array(list) => {
            list.iter_mut().for_each(|inner| *inner = without_boxes(inner.take()))
        }
        _ => {}
    }
    value
}

#[test]
fn a_report_for_text_serialises_all_but_the_boxes() {
    let curves: Curves = "(x^2 + y^2 - 4)(x y - 1)".parse().unwrap();
    let shape = curves.analyse(&Analyser::new()).unwrap();
    let cells = curves.arrange(&Arranger::new()).unwrap();
    for format in [Format::new(), Format::new().with_exact(true).with_straight_edges(true)] {
        let forms = |format: &Format| {
            [to_value(shape.report(format)).unwrap(), to_value(cells.report(format)).unwrap()]
        };
        assert_eq!(forms(&format.for_text()), forms(&format).map(without_boxes));
    }
}

/// The zeros of `f`, and the same with a factor that is one, though only its value says so.
fn disguised(f: String) -> [String; 2] {
    [f.clone(), f.replace('x', "(x*(cos(35°)^2 + sin(35°)^2))")].map(|f| format!("{f} = 0*x*y"))
}

#[test]
fn symbols_give_the_cells_that_their_values_do() {
    property(8, |random| {
        let f = if random.size(0..=1) == 0 { polynomial(random) } else { function(random) };
        let [f, symbolic] = disguised(f);
        let g = ["x y = 0", "x^2 + y^2 = 2", "y = abs(x)", "y = 1/(x - 1)"][random.size(0..=3)];
        let [plain, symbolic] = [&f, &symbolic].map(|own| cells(&format!("{own}, {g}")));
        let (plain, symbolic) = (plain.arrangement(), symbolic.arrangement());
        assert_eq!(outline(symbolic), outline(plain), "{f}, {g}");
        let twin = |cell: Cell| {
            let [x, y] = symbolic.sample(cell);
            assert_eq!(symbolic.locate(&x, &y), cell, "{f}, {g}");
            plain.locate(&x, &y)
        };
        let twins = std::collections::BTreeMap::from_iter(symbolic.cells().map(|c| (c, twin(c))));
        let edge = |&k: &usize| twins[&Cell::Edge(k)];
        for (&cell, &twin) in &twins {
            assert_eq!(symbolic.is_bounded(cell), plain.is_bounded(twin), "{f}, {g}");
            match (cell, twin) {
                (Cell::Vertex(own), Cell::Vertex(other)) => {
                    let around = plain.vertices()[other].edges().iter().copied().map(Cell::Edge);
                    assert!(symbolic.vertices()[own].edges().iter().map(edge).eq(around), "{f}");
                }
                (Cell::Face(own), Cell::Face(other)) => {
                    let sizes = [symbolic.boundary(own), plain.boundary(other)].map(|rim| {
                        (rim.outer().concat().len(), rim.holes().len(), rim.points().len())
                    });
                    assert_eq!(sizes[0], sizes[1], "{f}, {g}");
                }
                _ => assert_eq!(cell.dimension(), twin.dimension(), "{f}, {g}"),
            }
        }
        let x = BigRational::new(random.int(-300..=300).into(), 101.into());
        if let (Some(own), Some(other)) = (symbolic.section(&x), plain.section(&x)) {
            assert_eq!(twins[&Cell::Face(own.0)], Cell::Face(other.0), "{f}, {g}");
            let crossed = other.1.into_iter().map(|(y, k)| (y, Cell::Edge(k)));
            assert!(own.1.into_iter().map(|(y, k)| (y, edge(&k))).eq(crossed), "{f}, {g}");
        }
    });
}

#[test]
fn symbols_give_the_topology_that_their_values_do() {
    fn check(f: String) {
        let [f, symbolic] = disguised(f);
        let [plain, symbolic] = [&f, &symbolic].map(|text| shape(text));
        let (plain, symbolic) = (plain.topology(), symbolic.topology());
        assert_eq!(summary(symbolic), summary(plain), "{f}");
        assert_eq!(symbolic.graph().edges(), plain.graph().edges(), "{f}");
        for k in 0..25 {
            let [x, y] = [k % 5 - 2, k / 5 - 2].map(problem::RealAlgebraic::from);
            assert_eq!(symbolic.component_of(&x, &y), plain.component_of(&x, &y), "{f}");
        }
        let plot = Plot::new(symbolic).unwrap();
        let lines = plot.polylines(&View::around([&plot], []));
        let mut drawn =
            std::collections::BTreeSet::from_iter(lines.iter().map(|own| own.component()));
        drawn.extend(plain.special_points().filter(|own| own.is_isolated()).map(Point::component));
        assert!(drawn.into_iter().eq(0..plain.components()), "{f}");
    }
    property(40, |random| check(polynomial(random)));
    property(20, |random| check(function(random)));
}

#[test]
fn a_polynomial_keeps_its_singular_points_with_any_constant() {
    for constant in ["2", "sqrt(2)", "cos(1°)"] {
        let text = format!("y^3 = {constant} x^4");
        assert_eq!(summary(shape(&text).topology()), "1 2 2; singular (0, 0) 1 1", "{text}");
        assert_eq!(cells(&text).arrangement().vertices().len(), 1, "{text}");
    }
    assert_eq!(summary(shape("y^2 - 2 sqrt(2) x y + 2x^2").topology()), "1 2 2");
}

#[test]
fn symbols_keep_to_the_limit_on_points() {
    let curves: Curves = "y = x tan(1°), x^2 + y^2 = 1".parse().unwrap();
    let within = |count| curves.arrange(&Arranger::new().with_point_limit(count)).is_ok();
    assert!(within(2) && !within(1));
}

#[test]
fn a_curve_turned_by_any_angle_is_analysed_without_its_conjugates() {
    let turned = |text: &str, angle: &str| {
        let [u, v] =
            ["(x cos(A) + y sin(A))", "(y cos(A) - x sin(A))"].map(|own| own.replace('A', angle));
        summary(shape(&text.replace('u', &u).replace('v', &v)).topology())
    };
    assert_eq!(turned("u = 1", "28.3°"), "1 2 2");
    assert_eq!(
        turned("u^2 + 4v^2 = 1", "35°"),
        "1 0 2; extreme (-0.868, -0.406) 0 2; extreme (0.868, 0.406) 2 0"
    );
    assert!(turned("v^2 = u^2 (u - 1)", "35°").starts_with("2 2 2; isolated (0, 0) 0 0"));
    assert_eq!(summary(shape("x = cos(28.3°)").topology()), "1 2 2");
    assert_eq!(turned("v = abs(u)", "28.3°"), "1 2 2; singular (0, 0) 1 1");
    let lines = cells("y = x tan(28.3°), x = cos(28.3°), y = 0");
    assert_eq!(lines.arrangement().faces().len(), 7);
    let triangle = cells("y = x tan(20°), y = 1 - x tan(41°), y = 0");
    assert_eq!(triangle.arrangement().faces().len(), 7);
    let circle = shape("x^2 + y^2 = cos(35°)");
    assert_eq!(circle.polynomial().total_degree(), Some(24));
    let root = shape("y = sqrt(x) + (x - 1) cos(35°)");
    let one = problem::RealAlgebraic::from(1);
    assert!(!root.polynomial().is_zero());
    assert_eq!(ralgnum::sign_at(root.polynomial(), &one, &one), Sign::NoSign);
}

//! The published methods against the default solver, and the papers' examples.

use bivsolve::{
    BPoly, BigRational, Context, Filters, LocalGenericPosition, Method, Phase, Relation, Solution,
    SolveError, Solver, UPoly, intersect,
};
use testkit::property;

use crate::properties::degenerate_pair;

const METHODS: [Method; 4] = [Method::Grid, Method::MRur, Method::GRur, Method::Lgp];
const FILTERS: [Filters; 4] =
    [Filters::ALL, Filters::NONE, Filters::ALL.with_gcd(false), Filters::NONE.with_gcd(true)];

fn pair(f: &str, g: &str) -> [BPoly; 2] {
    [f, g].map(|text| text.parse().unwrap())
}

fn rational(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn every_solver() -> impl Iterator<Item = Solver> {
    let methods = METHODS.into_iter().chain([Method::Auto]);
    methods.flat_map(|method| FILTERS.map(|f| Solver::new().with_method(method).with_filters(f)))
}

fn shown(solutions: &[Solution]) -> Vec<String> {
    solutions.iter().map(|solution| format!("{solution:.7}")).collect()
}

#[test]
fn all_five_solvers_agree_on_degenerate_systems_with_filters_on_and_off() {
    property(60, |random| {
        let (f, g) = degenerate_pair(random);
        let expected = intersect(&f, &g);
        for method in METHODS {
            for filters in [Filters::ALL, FILTERS[random.size(1..=3)]] {
                let solver = Solver::new().with_method(method).with_filters(filters);
                let found =
                    solver.with_pre_refinement(random.one_in(2)).solve(&[f.clone(), g.clone()]);
                assert_eq!(found, expected, "{method:?}, {filters:?}: {f}, {g}");
            }
        }
    });
}

#[test]
fn special_positions_get_the_same_answer() {
    for (f, g) in [
        // Non-real solutions with a real image under the slopes 0, 1 and 2.
        ("x + y", "y^2 + 1"),
        ("x (x + y) (x - 2y)", "y (y^2 + 1)"),
        // Asymptotes, vertical and horizontal lines, and a lattice with irrational lines.
        ("(x^2 - 2) y - 1", "(x^2 - 2) y^2 + y - x"),
        ("x^2 - 2", "(x^2 - 2) y^3 + (y - x)^2"),
        ("(x^2 - 2)^2 (x^2 - 3)", "(y^2 - 2) (y^2 - 3)^3"),
        ("x - 1", "x - 2"),
        ("x^3", "y^3"),
        ("y^2 - 2x^2", "y^2 - 2x^2 + (x^2 - 2) (2^90 x^2 - 2^91 - 1)"),
    ] {
        let system = pair(f, g);
        let expected = intersect(&system[0], &system[1]);
        every_solver().for_each(|solver| assert_eq!(solver.solve(&system), expected, "{solver:?}"));
    }
}

/// Diochnos, Emiris and Tsigaridas, "On the complexity of real solving bivariate systems", 2007.
#[test]
fn the_examples_of_appendix_b_and_section_4() {
    for solver in every_solver() {
        let found = solver.solve(&pair("1 + 2x + x^2 y - 5x y + x^2", "2x + y - 3")).unwrap();
        let points =
            ["(0.0845241, 2.8309519)", "(1.0000000, 1.0000000)", "(5.9154759, -8.8309519)"];
        assert_eq!(shown(&found), points);
        assert_eq!(found[0].x().minimal_polynomial(), UPoly::from([1, -12, 2]));
        assert_eq!(found[0].y().minimal_polynomial(), UPoly::from([-25, 6, 1]));
        let found = solver.solve(&pair("(x - 1)^2 + y^2 - 1", "y^2")).unwrap();
        let found: Vec<String> = found.iter().map(Solution::to_string).collect();
        assert_eq!(found, ["(0, 0) with multiplicity 2", "(2, 0) with multiplicity 2"]);
    }
}

/// Cheng, Gao and Li, "Root isolation for bivariate polynomial systems with local generic position
/// method", 2009.
#[test]
fn example_4_5_of_local_generic_position() {
    let [f, g] = pair("x^2 - y^2 - 1", "2x^2 + 3y^2 - 6");
    let position = LocalGenericPosition::new(&f, &g).unwrap();
    assert_eq!(position.resultant(), UPoly::from([9, 0, -5]).pow(2));
    assert_eq!(position.slope(), rational(1, 1));
    assert_eq!(position.sheared_resultant(), UPoly::from([5, 0, -26, 0, 5]));
    assert!(rational(1, 1) < position.radius() && position.radius() <= rational(1373, 1024));
    let boxes = position.boxes(10);
    assert_eq!(boxes.iter().map(|found| found.1).collect::<Vec<_>>(), [1; 4]);
    let corner = boxes[0].0.each_ref().map(|side| side.lower().to_f64());
    assert!((corner[0] + 1.8f64.sqrt()).abs() < 1e-3 && (corner[1] + 0.8f64.sqrt()).abs() < 1e-3);
}

#[test]
fn local_boxes_are_narrow_disjoint_and_hold_the_solutions() {
    property(80, |random| {
        let ((f, g), bits) = (degenerate_pair(random), random.int(-4..=40));
        let (position, solutions) = match (LocalGenericPosition::new(&f, &g), intersect(&f, &g)) {
            (Ok(position), Ok(solutions)) => (position, solutions),
            (found, expected) => return assert_eq!(found.err(), expected.err()),
        };
        let boxes = position.boxes(bits);
        assert_eq!(boxes.len(), solutions.len());
        for (k, ((sides, multiplicity), solution)) in boxes.iter().zip(&solutions).enumerate() {
            assert_eq!(Some(*multiplicity), solution.multiplicity());
            for (side, value) in sides.iter().zip([solution.x(), solution.y()]) {
                assert!(
                    side.is_within(bits) && value.cmp_rational(&side.lower().to_rational()).is_ge()
                );
                assert!(value.cmp_rational(&side.upper().to_rational()).is_le());
            }
            let reach = position.radius() / position.slope();
            assert!(
                solution.y().cmp_rational(&reach).is_lt()
                    && solution.y().cmp_rational(&-reach).is_gt()
            );
            assert!(
                boxes[..k].iter().all(|([x, y], _)| !x.meets(&sides[0]) || !y.meets(&sides[1]))
            );
        }
    });
}

#[test]
fn conditions_boxes_and_further_equations_select_solutions() {
    let system = pair("x^2 = 2", "y^3 = 2y");
    let [diagonal, upper] = pair("x - y", "y");
    for solver in every_solver() {
        let count = |solver: Solver| solver.solve(&system).unwrap().len();
        let on = |relation| solver.clone().with_sign(diagonal.clone(), relation);
        assert_eq!([Relation::Less, Relation::Equal].map(|r| count(on(r))), [2, 2]);
        assert_eq!(count(on(Relation::GreaterOrEqual).with_sign(upper.clone(), Relation::Less)), 2);
        let (right, axis) = (rational(1, 3)..=rational(3, 2), rational(-7, 5)..=rational(0, 1));
        let found = solver.clone().with_box(right, axis).solve(&system).unwrap();
        assert_eq!(shown(&found), ["(1.4142136, 0.0000000)"]);
        let found =
            solver.solve(&[system[0].clone(), system[1].clone(), diagonal.clone()]).unwrap();
        assert_eq!(found.iter().map(Solution::multiplicity).collect::<Vec<_>>(), [None, None]);
    }
}

#[test]
fn every_method_keeps_the_size_limit() {
    for solver in every_solver() {
        let refused = solver.with_size_limit(8).solve(&pair("x^5 + y^5 = 99", "x^4 y + y^3 = 77"));
        assert!(matches!(refused, Err(SolveError::TooLarge { limit: 8, .. })));
    }
}

#[test]
fn each_method_reports_its_own_phases_and_the_switches_remove_theirs() {
    let system = pair("x^2 + y^2 = 3", "x^3 + y^2 = 2x + 1");
    let phases = |solver: Solver| {
        let context = Context::new();
        let found = context.run(|| solver.solve(&system)).unwrap().unwrap();
        let phases: Vec<Phase> = context.timings().into_iter().map(|(phase, _)| phase).collect();
        (found[0].multiplicity(), phases)
    };
    let solver = |method| Solver::new().with_method(method);
    for (method, own) in [
        (Method::Grid, &[Phase::Matching, Phase::Multiplicities, Phase::Sorting][..]),
        (Method::MRur, &[Phase::SturmHabicht, Phase::ComputeK, Phase::PreRefinement, Phase::Shear]),
        (
            Method::GRur,
            &[Phase::IntermediatePoints, Phase::RationalMatching, Phase::AlgebraicMatching],
        ),
        (Method::Lgp, &[Phase::RootBound, Phase::Shear, Phase::Matching]),
    ] {
        let (multiplicity, all) = phases(solver(method));
        assert!(own.iter().chain(&[Phase::Projection, Phase::Isolation]).all(|p| all.contains(p)));
        assert!(multiplicity.is_some() && !all.contains(&Phase::Lifting));
        let (multiplicity, bare) =
            phases(solver(method).with_multiplicities(false).with_pre_refinement(false));
        assert!(!bare.contains(&Phase::Multiplicities) && !bare.contains(&Phase::PreRefinement));
        assert_eq!(multiplicity, None);
    }
}

#[test]
fn the_methods_agree_where_the_extension_has_a_high_degree() {
    property(2, |random| {
        let system = [(); 2].map(|()| {
            let powers = (0..=8).flat_map(|i| (0..=8 - i).map(move |j| [i, j]));
            BPoly::from_terms(powers.map(|powers| (powers, random.int(-3..=3))))
        });
        for method in METHODS {
            assert_eq!(
                Solver::new().with_method(method).solve(&system),
                intersect(&system[0], &system[1])
            );
        }
    });
}

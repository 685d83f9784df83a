//! What is said about a system: whether its solutions are finitely many.

use problem::{MPoly, Method, Problem, ProblemError, RealAlgebraic};

use crate::sets::parts;
use crate::{answer, assert_solved};

#[test]
fn a_false_branch_makes_no_system_infinite() {
    assert_solved(&[
        ("abs(x - 1) + abs(1 - x) = 0", "(1.000)"),
        ("abs(x + 1) + abs(x - 1) = -2", ""),
        ("sqrt(x^2 + y^2) = 0", "(0.000, 0.000)"),
        ("sqrt(x^2) + x = 0, sqrt(x^2) = x", "(0.000)"),
        ("sqrt(x) + sqrt(y) = z, x = y, z^2 = 4z", "(0.000, 0.000, 0.000) (4.000, 4.000, 4.000)"),
        ("abs(x) + abs(y) + abs(z) = 3, x + y + z = 3, x + 2y + 5z = 3", "(3.000, 0.000, 0.000)"),
        ("|x - 1| + |y - 2| + |z - 3| = 0", "(1.000, 2.000, 3.000)"),
        (
            "sign(x) = x, y = 2x, z = x y",
            "(-1.000, -2.000, 2.000) (0.000, 0.000, 0.000) (1.000, 2.000, 2.000)",
        ),
        ("z = 1/(x - y), x = y, w = abs(z)", ""),
    ]);
}

#[test]
fn equations_with_branches_are_underdetermined_by_their_real_solutions() {
    for text in ["abs(x) = x", "y = sqrt(x)", "sqrt(x) + y + z = 1", "|x| + |y| + |z| = 1"] {
        let answer = answer(text);
        assert!(answer.is_underdetermined() && !answer.is_finite(), "{text}");
        assert!(answer.to_string().contains("infinitely many real"), "{text}");
        assert!(!answer.to_string().contains("complex"), "{text}");
    }
}

#[test]
fn a_strict_inequality_takes_components_away() {
    assert_solved(&[
        ("x y = 3x, x^2 = x, z = 1, x > 0", "(1.000, 3.000, 1.000)"),
        ("a c = a b, b > 0, c > b, a > 1", ""),
        ("x y = 3x, x^2 = x, z = 1, x >= 1", "(1.000, 3.000, 1.000)"),
        (
            "y z = 2t*(y + z), x z = 2t*(x + z), x y = 2t*(x + y), x y z = 8, x > 0, y > 0, z > 0",
            "(0.500, 2.000, 2.000, 2.000)",
        ),
    ]);
}

#[test]
fn an_undefined_comparison_leaves_the_others_their_say() {
    assert_solved(&[
        ("x^2 = x, (x = 0 or 1/x > 2)", "(0.000)"),
        ("x^2 = 4, y = x, z = x, (x < 0 or sqrt(x) > 2)", "(-2.000, -2.000, -2.000)"),
        ("x^2 = 4, not (sqrt(x) > 2)", "(2.000)"),
    ]);
    assert_eq!(parts("x y = 0 or 1/(x y) > 0"), "2+");
}

#[test]
fn many_absolute_values_are_taken_by_the_pieces_that_occur() {
    let distances = Vec::from_iter((1..=20).map(|k| format!("abs(x - {k})"))).join(" + ");
    assert_solved(&[(&format!("{distances} = 210"), "(0.000) (21.000)")]);
    assert_eq!(parts(&format!("{distances} = 100")), "1");
    assert_eq!(parts("||x| - 2| + ||y| - 2| < 1"), "2 2 2 2");
    assert_eq!(parts("||x| - 1| + ||y| - 1| <= 1"), "2");
    assert_eq!(parts("min(x, y, 1 - x - y) = 0"), "1");
    assert_eq!(parts("sqrt(-x^2) + abs(y) = 1, y < 7"), "0 0");
    let by_chains: Problem = "|x| + |x - 1| + |x - 2| + |x - 3| = 6".parse().unwrap();
    assert_eq!(by_chains.with_method(Method::Chain).solve().unwrap().solutions().len(), 2);
}

#[test]
fn powers_of_equations_multiply_the_multiplicities() {
    let system = |[a, b, c]: [u32; 3]| {
        format!("(x + y + z - 3)^{a}, (x y + z^2 - 2)^{b}, (x^2 - y z + x - y)^{c}")
    };
    let (simple, squared) = (answer(&system([1, 1, 1])), answer(&system([2, 1, 3])));
    assert_eq!(simple.solutions().len(), squared.solutions().len());
    for (a, b) in simple.solutions().iter().zip(squared.solutions()) {
        assert_eq!(a.coordinates(), b.coordinates());
        assert_eq!(b.multiplicity(), Some(6 * a.multiplicity().unwrap()));
    }
    assert!(answer("(a x + b y - 1)^2, (a^2 x + b^2 y + c z - 2)^4").is_underdetermined());
}

#[test]
fn repeated_factors_and_triangular_systems_have_their_multiplicities() {
    assert_solved(&[
        ("x^2 = 0, y^3 = x, z = y", "(0.000, 0.000, 0.000) with multiplicity 6"),
        (
            "(x - 1)^2 (x - 2), (y - x)^2 (y - 1), z^3 = x y - 1, x - x",
            "(1.000, 1.000, 0.000) with multiplicity 18 (2.000, 1.000, 1.000) \
                (2.000, 2.000, 1.442) with multiplicity 2",
        ),
        (
            "(x + y z - 2)^3 (x + y z + 4), x y = z^2, y^3 = z^3",
            "(-4.000, 0.000, 0.000) with multiplicity 3 (-2.000, -2.000, -2.000) with multiplicity 3 \
                (1.000, 1.000, 1.000) with multiplicity 3 (2.000, 0.000, 0.000) with multiplicity 9",
        ),
    ]);
}

#[test]
fn a_solution_of_a_finite_system_is_its_own_component() {
    let answer = answer("x^2 = 4, y = x");
    let place = |x: i64, y: i64| answer.component_of(&[x, y].map(RealAlgebraic::from));
    assert_eq!([place(-2, -2), place(2, 2), place(2, -2)], [Some(0), Some(1), None]);
}

#[test]
fn a_name_is_not_taken_twice() {
    let refusal = Problem::new(["a", "b", "a"], [MPoly::variable(0)]).unwrap_err();
    assert_eq!(refusal, ProblemError::RepeatedVariable("a".into()));
}

#[test]
fn a_label_has_the_added_conditions() {
    let problem: Problem = "x > 1 or y > 1".parse().unwrap();
    let label = problem.with_condition_text("x < 3").unwrap().label();
    assert_eq!(label.as_deref(), Some("(x > 1 or y > 1) and x < 3"));
}

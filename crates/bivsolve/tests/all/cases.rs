//! Systems whose answers are known by hand.

use bivsolve::{BPoly, SolveError, Solver, System};
use mpoly::ParseOptions;

pub(crate) fn equations(text: &str) -> Vec<BPoly> {
    let options = ParseOptions::new().with_variables(["x", "y"]).unwrap();
    let system = System::parse(text, &options).unwrap();
    system.equations().iter().map(|f| f.to_bivariate().unwrap()).collect()
}

fn answer(text: &str) -> String {
    let list = |solutions: &[bivsolve::Solution]| {
        let shown =
            solutions.iter().map(|s| format!("{:.3} {:.3} {:?}", s.x(), s.y(), s.multiplicity()));
        shown.collect::<Vec<_>>().join("; ").replace(".000", "").replace("Some", "")
    };
    match Solver::new().solve(&equations(text)) {
        Ok(solutions) => list(&solutions),
        Err(SolveError::CommonFactor(common)) => {
            format!("{} | {}", common.factor(), list(common.solutions()))
        }
        Err(other) => other.to_string(),
    }
}

#[test]
fn degenerate_systems_have_their_known_answers() {
    for (system, expected) in [
        ("x^4, y^3", "0 0 (12)"),
        ("y - x^2, y", "0 0 (2)"),
        ("x - y^2, x", "0 0 (2)"),
        ("y^2 - x^3, x^2 - y^3", "0 0 (4); 1 1 (1)"),
        ("x*y - 1, x*y - 2", ""),
        ("x*y - 1, x", ""),
        ("(x^2 - 2)*y - 1, (x^2 - 2)*y^2 + y - 2", "-1.732 1 (1); 1.732 1 (1)"),
        ("(x^2 - 2)*y^2 + y - 1, (x^2 - 2)*y^3 + y - 1", "-1.414 1 (2); 1.414 1 (2)"),
        ("x + y, y^2 + 1", ""),
        ("y^2 - y, 3*x - 1 + y^3*(y - 1)^2 + (3*x - 1)*y", "0.333 0 (1); 0.333 1 (1)"),
        ("y^2 - y, (3*x - 1)^2*(y + (3*x - 1)*(y - 1)) + y^2 - y", "0.333 0 (3); 0.333 1 (2)"),
        ("(x^2 - 2)^2, y^2 - y - x^2", "-1.414 -1 (2); -1.414 2 (2); 1.414 -1 (2); 1.414 2 (2)"),
        ("(x^2 + x - 1)^2, (y - x)^3", "-1.618 -1.618 (6); 0.618 0.618 (6)"),
        ("x^2 - 2, x^2 - 3", ""),
        ("y^2 - 2, y - 1", ""),
        ("3, x + y", ""),
        ("y^60 + y - 2*x, x - 1", "1 -1.019 (1); 1 1 (1)"),
    ] {
        assert_eq!(answer(system), expected, "{system}");
    }
}

#[test]
fn common_factors_are_typed_results() {
    assert_eq!(answer("2*x*(y - 3), 4*(y - 3)*(y - 1)"), "y - 3 | 0 1 (1)");
    assert_eq!(answer("x*y, x*(x - y)"), "x | ");
    assert_eq!(answer("x^2 + y^2 + 1"), "x^2 + y^2 + 1 | ");
    assert_eq!(answer("x - y, 0"), "-x + y | ");
    assert_eq!(answer("0, 0"), "0 | ");
    assert_eq!(answer("0, 5"), "");
}

#[test]
fn more_than_two_equations_work() {
    assert_eq!(answer("x*y, x*(x + y - 1), y*(x + y - 1)"), "0 0 None; 0 1 None; 1 0 None");
    assert_eq!(answer("x^2 - 2, y^2 - 2, x*y - 2, 0"), "-1.414 -1.414 None; 1.414 1.414 None");
    assert_eq!(answer("x, y, x + y - 1"), "");
}

#[test]
fn a_system_over_the_size_limit_is_refused() {
    let refusal =
        Solver::new().with_size_limit(10).solve(&equations("x^9 + y^8 - x, x^7 - y^9 + 1"));
    assert!(matches!(refusal, Err(SolveError::TooLarge { limit: 10, .. })));
}

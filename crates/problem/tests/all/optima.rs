//! Objectives together with all that the front door reads.

use problem::{Method, Problem, ProblemError};

/// The status, the value and the points, to three places. A `+` follows one of infinitely many.
fn optimum(text: &str) -> String {
    let answer = crate::answer(text);
    let found = answer.optimum().unwrap_or_else(|| panic!("{text} has no objective"));
    let mut words = vec![found.status().to_string()];
    words.extend(found.value().map(|value| format!("{value:.3}")));
    match found.has_all_points() {
        true => words.extend(answer.solutions().iter().map(|point| format!("{point:.3}"))),
        false => words.push("+".repeat(answer.solutions().len())),
    }
    words.join(" ")
}

fn assert_optima(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(optimum(text), *expected, "{text}");
    }
}

#[test]
fn roots_quotients_and_cases_are_objectives() {
    assert_optima(&[
        ("minimize x + 4/x subject to x > 0", "attained 4.000 (2.000)"),
        ("minimize x + 4/x", "unbounded"),
        ("minimize 1/(1 + x^2)", "approached 0.000"),
        ("maximize x sqrt(1 - x^2)", "attained 0.500 (0.707)"),
        ("minimize sqrt(x - 1) + sqrt(y)", "attained 0.000 (1.000, 0.000)"),
        ("minimize sqrt(-1 - x^2)", "infeasible"),
        ("minimize abs(x - 1) + abs(x + 1)", "attained 2.000 +"),
        ("minimize max(x^2, (x - 2)^2)", "attained 1.000 (1.000)"),
        ("minimize x^2 + sign(x)", "approached -1.000"),
        ("maximize (x^2 - 1)/(x - 1) on [0, 1]", "approached 2.000"),
        ("maximize sqrt(3) x + y s.t. x^2 + y^2 <= 1", "attained 2.000 (0.866, 0.500)"),
        ("maximize x cos(20°) + y sin(20°) s.t. x^2 + y^2 = 4", "attained 2.000 (1.879, 0.684)"),
        ("maximize x cos(35°) + y sin(35°) s.t. x^2 + y^2 <= 4", "attained 2.000 (1.638, 1.147)"),
        (
            "minimize x cos(1.1°) + y sin(1.1°) on x^2 + y^2 <= 1",
            "attained -1.000 (-1.000, -0.019)",
        ),
        ("maximize x cos(28.3°) + y s.t. x^2 + y^2 <= 1", "attained 1.332 (0.661, 0.751)"),
        ("minimize root(t^3 + t - x^2 - 2, t, 1)", "attained 1.000 (0.000)"),
    ]);
}

#[test]
fn any_formula_is_a_constraint() {
    assert_optima(&[
        ("minimize x^2 subject to x <= -1 or x >= 1", "attained 1.000 (-1.000) (1.000)"),
        ("minimize x^2 subject to x < -1 or x >= 1", "attained 1.000 (1.000)"),
        ("minimize x^2 subject to not (abs(x) <= 1)", "approached 1.000"),
        ("minimize x^2 + y^2 subject to x != 0", "approached 0.000"),
        ("minimize c subject to forall x: x^2 + 2x + c >= 0", "attained 1.000 (1.000)"),
        (
            "maximize y subject to exists t: x = t^2 and y = t - t^2",
            "attained 0.250 (0.250, 0.250)",
        ),
        ("Minimize[{x + y, x^2 + y^2 <= 2}, {x, y}]", "attained -2.000 (-1.000, -1.000)"),
        (
            "maximize 3x + 2y s.t. x + y <= 4, x + 3y <= 6, x, y >= 0",
            "attained 12.000 (4.000, 0.000)",
        ),
    ]);
}

#[test]
fn an_added_condition_constrains() {
    let problem: Problem = "minimize x^2".parse().unwrap();
    let answer = problem.with_condition_text("x >= 3").unwrap().solve().unwrap();
    assert_eq!(answer.optimum().unwrap().value().unwrap().to_string(), "9");
}

#[test]
fn what_an_optimum_cannot_honour_is_refused() {
    let problem = |text: &str| text.parse::<Problem>().unwrap();
    let named = problem("minimize x^2 + y^2").with_method(Method::Grid);
    assert_eq!(named.solve().unwrap_err(), ProblemError::MethodObjective);
    let free = problem("minimize x^2 + k x").with_parameters(["k"]).unwrap();
    assert_eq!(free.solve().unwrap_err(), ProblemError::ParameterObjective("k".into()));
    let whole = problem("minimize x^2 - x subject to x in Integers");
    assert!(matches!(whole.solve(), Err(ProblemError::DomainObjective(_))));
}

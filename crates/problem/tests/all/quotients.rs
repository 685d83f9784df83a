//! Divisors, `!=`, and roots and absolute values of variables.

use crate::assert_solved;

#[test]
fn a_pole_is_no_solution_and_multiplicities_stay() {
    assert_solved(&[
        ("x^2/(x - 3) = 9/(x - 3)", "(-3.000)"),
        ("(x - 1)^3/(x^2 + x)^2", "(1.000) with multiplicity 3"),
        ("1/(1/x) = 0", ""),
        ("0/x + x", ""),
        ("y = 1/x, x + y = 2", "(1.000, 1.000) with multiplicity 2"),
        ("(x^2 - 2)/(x - sqrt(2))", "(-1.414)"),
        ("x^2 = 4, 1/(x - 2) < 1", "(-2.000)"),
    ]);
}

#[test]
fn what_is_ruled_out_takes_its_components_along() {
    assert_solved(&[
        ("x^2 y = x^2, x^3 = x^2, x != 0", "(1.000, 1.000)"),
        ("x y/x = 1, x^2/x = 1", "(1.000, 1.000)"),
        ("x y = x, x^2 = x, x z = 2x, x != 0", "(1.000, 1.000, 2.000)"),
        ("(x - sqrt(2) y)(x - 1), (x - sqrt(2) y)(y - 1), x^2 != 2y^2", "(1.000, 1.000)"),
        ("x y, x != 0, y != 0", ""),
        ("x - x, x != x", ""),
    ]);
    let shared: problem::Problem = "x y (x - 1), x y (y - 1)".parse().unwrap();
    let rest = shared.with_condition_text("x != 0").unwrap().solve().unwrap();
    assert_eq!(rest.common_factor(), Some("y"));
}

#[test]
fn a_root_is_the_principal_one() {
    assert_solved(&[
        ("sqrt(x + 6) = x", "(3.000)"),
        ("sqrt(x) = -1", ""),
        ("cbrt(x) = -2", "(-8.000)"),
        ("0 sqrt(x) + x^2 = 1", "(1.000)"),
        ("|x - 1| + |x + 1| = 4", "(-2.000) (2.000)"),
        ("sqrt(1/x) = sqrt(2), y = x^(3/2)", "(0.500, 0.354)"),
        ("x^2 = 4, sqrt(x) > 1", "(2.000)"),
        ("x^2 = 2, sqrt(x^2 - 2) = 0, x >= sqrt(2)", "(1.414)"),
    ]);
}

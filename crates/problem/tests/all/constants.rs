//! Irrational coefficients.

use problem::{AlgebraicError, Problem, ProblemError};

use crate::{answer, assert_solved, solved};

#[test]
fn only_the_meant_conjugate_counts() {
    assert_solved(&[
        (
            "(x - sqrt(2))^2 (x + sqrt(2))^3",
            "(-1.414) with multiplicity 3 (1.414) with multiplicity 2",
        ),
        ("x^2 = -sqrt(2)", ""),
        ("x = sqrt(3 + 2sqrt(2)) - sqrt(2)", "(1.000)"),
        ("x = 2^(1/3) cbrt(4) + cos(pi/3) + tan(45°)", "(3.500)"),
        ("x = sin(1 deg) - cos(5pi/9)", "(0.191)"),
        ("x = cos(pi/5) - sqrt(5)/4 + cos(pi) + sin(0)", "(-0.750)"),
        ("x cos(20°) = sqrt(2), y = x tan(35°)", "(1.505, 1.054)"),
        ("x = |1 - sqrt(2)|/(sqrt(2) + 1)", "(0.172)"),
        (
            "y^2 = (x - sqrt(2))^3, y^3 = (x - sqrt(2))^2",
            "(1.414, 0.000) with multiplicity 4 (2.414, 1.000)",
        ),
        ("x = sqrt(2), y = sqrt(3), z = x y - sqrt(6)", "(1.414, 1.732, 0.000)"),
        ("x^2 = 2, x > sqrt(2)", ""),
    ]);
}

#[test]
fn a_common_factor_reads_back() {
    let shared = answer("(x - sqrt(2) y + 3^(1/3))(x - 1), (x - sqrt(2) y + 3^(1/3))(y - 1)");
    assert_eq!(shared.solutions().len(), 1);
    assert_eq!(solved(&format!("{}, y = 1", shared.common_factor().unwrap())), "(-0.028, 1.000)");
}

#[test]
fn a_constant_without_a_value_is_an_error() {
    let refusal = |text: &str| text.parse::<Problem>().unwrap().solve().unwrap_err();
    assert_eq!(refusal("x = sqrt(1 - sqrt(2))"), AlgebraicError::EvenRootOfNegative.into());
    assert_eq!(refusal("x = tan(pi/2)"), AlgebraicError::DivisionByZero.into());
    assert!(matches!(refusal("x = cos(pi/99999)"), ProblemError::ConstantsTooHigh { .. }));
}

/// Moving a system by an irrational step moves its solutions, and keeps their multiplicities.
#[test]
fn a_moved_system_agrees_with_the_rational_one() {
    testkit::property(60, |random| {
        let mut factor = |_| {
            let [a, b, c, d] = [(); 4].map(|()| random.int(-2..=2));
            format!("({a}*X^2 + {b}*X + {c}*Y^{} + {d})^{}", random.int(1..=2), random.int(1..=2))
        };
        let [f, g, h] = [0; 3].map(&mut factor);
        let system = format!("{f}*{g} + 0*X*Y, {h}");
        let (step, value) =
            [("sqrt(2)", 2f64.sqrt()), ("cbrt(3)", 3f64.cbrt())][random.size(0..=1)];
        let plain = answer(&system.replace('X', "x").replace('Y', "y"));
        let moved = answer(
            &system.replace('X', &format!("(x - {step})")).replace('Y', &format!("(y + {step})")),
        );
        assert_eq!(
            (plain.is_finite(), plain.solutions().len()),
            (moved.is_finite(), moved.solutions().len())
        );
        for (a, b) in plain.solutions().iter().zip(moved.solutions()) {
            assert_eq!(a.multiplicity(), b.multiplicity(), "{system}");
            for (axis, shift) in [value, -value].into_iter().enumerate() {
                let gap = b.coordinates()[axis].to_f64() - a.coordinates()[axis].to_f64();
                assert!((gap - shift).abs() < 1e-9, "{system}");
            }
        }
    });
}

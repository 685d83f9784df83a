//! Sentences, and sets as formulas.

use problem::{Answer, Limit, Limits, Problem, ProblemError, RealAlgebraic};
use serde_json::json;
use testkit::{Random, property};

use crate::sets::parts;
use crate::{answer, assert_solved};

fn real(text: &str) -> Answer {
    text.parse::<Problem>().unwrap().in_reals().solve().unwrap()
}

fn formula(text: &str) -> String {
    real(text).real_set().expect(text).formula().into()
}

#[test]
fn a_sentence_is_true_or_false() {
    for (text, truth) in [
        ("forall x, y: x^2 + y^2 >= 2 x y", true),
        ("forall x: exists y: y^3 = x", true),
        ("exists y: forall x: y^3 = x", false),
        ("forall x: x > 0 implies x + 1/x >= 2", true),
        ("forall x: sqrt(x) >= 0", false),
        ("forall x: x < 0 or sqrt(x)^2 = x", true),
        ("exists x: 1/x = 0", false),
        ("forall x, y: abs(x + y) <= abs(x) + abs(y)", true),
        ("forall x, y: min(x, y) + max(x, y) = x + y", true),
        ("exists x: x^2 = 2 and x > sqrt(2)", false),
        ("forall a: root(x^3 + x - a, x, 1)^2 <= a^2", true),
        ("forall a: root(x^2 - a, x, 1) <= 0", false),
        ("exists x, y, z: x^2 + y^2 + z^2 = 1 and x + y + z >= sqrt(3)", true),
        ("exists x, y, z: x^2 = z y^2 and z < 0 and x + y^2 >= 0", true),
        ("true", true),
        ("1 > 2", false),
    ] {
        let answer = answer(text);
        assert_eq!(
            (answer.truth(), answer.solutions().len()),
            (Some(truth), truth.into()),
            "{text}"
        );
    }
}

#[test]
fn a_counterexample_is_printed_and_serialised() {
    let refuted = answer("forall x, y: (x - 3)^2 + (2y + 1)^2 > 0");
    assert_eq!(refuted.to_string(), "false, as at x = 3, y = -1/2\n");
    let witness = json!({"variables": ["x", "y"], "box": [["3", "3"], ["-1/2", "-1/2"]], "approx": ["3", "-0.5"]});
    assert_eq!(serde_json::to_value(&refuted).unwrap()["witness"], witness);
}

#[test]
fn a_script_is_answered_in_its_own_terms() {
    let script = |rest: &str| {
        answer(&format!("(declare-const x Real)(declare-const p Bool){rest}")).to_string()
    };
    assert_eq!(script("(assert (< (* x x) 0))(check-sat)"), "unsat\n");
    assert_eq!(
        script("(assert (and p (= (* 2 x) (- 1))))(check-sat)(get-model)"),
        "sat\n(\n  (define-fun x () Real (- (/ 1.0 2.0)))\n  (define-fun p () Bool true)\n)\n"
    );
}

#[test]
fn formulas_are_short() {
    for (text, expected) in [
        ("exists x: x^2 + b x + c = 0", "c <= b^2/4"),
        ("x + y + z = 1, x = y", "y = x and z = 1 - 2*x"),
        ("x^2 + y^2 + z^2 < 1", "x^2 + y^2 + z^2 < 1"),
        ("exists y: x^2 + y^2 = 2, x > 0", "0 < x <= sqrt(2)"),
        ("forall x: x^2 + a^2 >= 0", "true"),
        ("x^2 + y^2 + z^2 < 0", "false"),
        ("(x - 1)^2 + y^2 + z^4 = 0", "x = 1 and y = 0 and z = 0"),
    ] {
        assert_eq!(formula(text), expected, "{text}");
    }
}

#[test]
fn real_points_in_space_have_a_dimension() {
    for (text, dimension) in [
        ("x^2 + y^2 + z^2 = 0", Some(0)),
        ("x^2 + y^2 + z^2 = -1", None),
        ("x^2 + y^2 = 0, z^2 >= 0", Some(1)),
        ("a d = b c", Some(3)),
        ("sqrt(x) + sqrt(y) + sqrt(z) <= 1", Some(3)),
    ] {
        let answer = real(text);
        assert_eq!(answer.real_set().unwrap().dimension(), dimension, "{text}");
        assert!(
            !answer.is_underdetermined() && answer.is_finite() == (dimension < Some(1)),
            "{text}"
        );
    }
    assert_solved(&[
        ("|x - 1| + |y - 2| + |z - 3| + |w| = 0", "(0.000, 1.000, 2.000, 3.000)"),
        ("sqrt(x) + sqrt(y) + sqrt(z) = 0", "(0.000, 0.000, 0.000)"),
        ("y = root(y^3 - x y, y, 3), x = 4", "(4.000, 2.000)"),
        ("x = root(t^2 + 1, t, 1)", ""),
        ("x = root(t^2 + 1, t, 1), y = 1, z = 2", ""),
        ("(x - root(t^3 - 2, t, 1))^2", "(1.260) with multiplicity 2"),
        ("x = root(t^3 - 2, t, 1), y = 2x", "(1.260, 2.520)"),
        ("x = root(t^3 - y, t, 1), y = root(t^2 - x, t, 2), z = 1", "(1.000, 1.000, 1.000)"),
    ]);
    assert!(answer("sqrt(x) + sqrt(y) + sqrt(z) = 1").is_underdetermined());
}

#[test]
fn free_variables_in_the_plane_have_components() {
    assert_eq!(parts("exists z: x^2 + y^2 + z^2 = 1 and z^2 >= 1/4"), "2");
    assert_eq!(parts("exists t: x t = 1 and y = t"), "1+ 1+");
    assert_eq!(parts("y < root(t^2 - x, t, 1)"), "2+");
    assert_eq!(parts("forall t: t^2 - x t + 1 > 0"), "1");
}

/// Its projection has a degree in the hundreds, so the formula is the input.
#[test]
fn a_set_in_the_plane_waits_for_no_formula() {
    let set = answer("cbrt(2 - x - y) + (2y + 1)(x + 2y - 2) = cbrt(2) - 3, abs(1 - y) >= 0");
    assert!(set.real_set().unwrap().formula().contains("^(1/3)"));
}

#[test]
fn a_union_of_many_pieces_is_described_case_by_case() {
    let sum = "|x| + |y| + |z| + |x + y| + |x - z| + |y + z - 1|";
    let described = formula(&format!("{sum} < 5"));
    for point in [
        "x = 0, y = 0, z = 0",
        "x = 1, y = 0, z = 1",
        "x = 1, y = -1, z = 0",
        "x = 0, y = 1, z = 1",
    ] {
        let holds = |text: &str| answer(&format!("({text}), {point}")).solutions().len();
        assert_eq!(holds(&described), holds(&format!("{sum} < 5")), "{point}");
    }
}

#[test]
fn too_many_cells_are_refused() {
    let ball: Problem = "x^2 + y^2 + z^2 < 1".parse().unwrap();
    let refusal = ball.with_limits(Limits::new().with(Limit::Cells, 5)).solve().unwrap_err();
    assert!(matches!(refusal, ProblemError::LimitPassed { limit: Limit::Cells, .. }));
}

fn comparison(random: &mut Random, names: &[&str]) -> String {
    let mut term = |_| {
        let [a, b] = [(); 2].map(|()| *names.get(random.size(0..=names.len())).unwrap_or(&"1"));
        format!("({})*{a}*{b}", random.int(-2..=2))
    };
    let sum = [0; 3].map(&mut term).join(" + ");
    format!("{sum} {} 0*{}", ["<", "<=", "=", "!="][random.size(0..=3)], names.join("*"))
}

#[test]
fn a_formula_reads_back_as_its_set() {
    property(40, |random| {
        let [f, g, h] = [(); 3].map(|()| comparison(random, &["x", "y", "z"]));
        let text = format!("({f} and {g}) or {h}");
        let described = formula(&text);
        for _ in 0..10 {
            let [x, y, z] = [(); 3].map(|()| random.int(-2..=2));
            let holds = |text: &str| {
                answer(&format!("({text}) and x = {x} and y = {y} and z = {z}")).solutions().len()
            };
            assert_eq!(
                holds(&described),
                holds(&text),
                "{text} is not {described} at {x}, {y}, {z}"
            );
        }
    });
}

/// The points have constants too, so that they lie on boundaries.
#[test]
fn a_formula_with_constants_reads_back_as_its_set() {
    property(30, |random| {
        let constants =
            ["sqrt(2)", "(1 + sqrt(2))^-1", "cbrt(2)", "root(t^3 - t - 1, t, 1)", "sqrt(8)"];
        let [a, b] = [(); 2].map(|()| constants[random.size(0..=4)]);
        let [f, g] = [a, b].map(|own| comparison(random, &["x", "y", "z", own]));
        let text = format!("{f} {} {g}", ["and", "and", "or"][random.size(0..=2)]);
        let described = formula(&text);
        for _ in 0..8 {
            let [x, y, z] = [(); 3].map(|()| ["-1", "0", "0", "1", "2", a][random.size(0..=5)]);
            let holds = |text: &str| {
                answer(&format!("({text}) and x = {x} and y = {y} and z = {z}")).solutions().len()
            };
            assert_eq!(
                holds(&described),
                holds(&text),
                "{text} is not {described} at {x}, {y}, {z}"
            );
        }
    });
}

#[test]
fn constants_stay_in_a_formula_whatever_their_degree() {
    assert_eq!(
        formula("sqrt(2) x + y + z = 1, 2x + sqrt(2) (y + z) = sqrt(2)"),
        "z = 1 - y - sqrt(2)*x"
    );
    let dimension = |text| real(text).real_set().unwrap().dimension();
    assert_eq!(dimension("x^2 + y^2 + z^2 <= 4, x cos(28.3°) + y sin(28.3°) + z >= 1"), Some(3));
    assert_eq!(dimension("x^2 + y^2 + z^2 <= 1, x cos(35°) + y sin(35°) >= 1"), Some(0));
    assert_eq!(dimension("x^2 + y^2 + z^2 < 1, x cos(35°) + y sin(35°) >= 1"), None);
}

/// An idle quantifier sends a set of the plane to the decomposition, and not to the arrangement.
#[test]
fn the_decomposition_agrees_with_the_arrangement() {
    property(40, |random| {
        let [f, g, h] = [(); 3].map(|()| comparison(random, &["x", "y"]));
        let texts = ["", "exists t: "].map(|front| format!("{front}({f} and {g}) or {h}"));
        assert_eq!(parts(&texts[0]), parts(&texts[1]), "{}", texts[0]);
        let sets = texts.each_ref().map(|text| answer(text));
        for k in 0..9 {
            let point = [k % 3 - 1, k / 3 - 1].map(RealAlgebraic::from);
            let [a, b] = sets.each_ref().map(|set| set.component_of(&point).is_some());
            assert_eq!(a, b, "{} at {point:?}", texts[0]);
        }
    });
}

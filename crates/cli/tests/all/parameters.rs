//! `solve --parameters`, with the other flags.

use serde_json::json;

use crate::run::{run, run_with_input};

#[test]
fn the_cases_are_a_table_and_json() {
    let arguments = ["solve", "x^2 = c*k", "--parameters", "k", "--let", "c=2", "--where", "x < 1"];
    let text = run(&arguments);
    assert_eq!(text.code, 0);
    assert!(text.out.contains("\n  1               k = 0 or k >= 1/2\n"), "{text:?}");
    let answer = run(&[&arguments[..], &["--json"]].concat()).json();
    assert_eq!((&answer["variables"], &answer["parameters"]), (&json!(["x"]), &json!(["k"])));
    assert_eq!(answer["cases"][2], json!({"count": 2, "formula": "0 < k < 1/2"}));
    assert_eq!(answer["formula"], "(x = -sqrt(2*k) or x = sqrt(2*k)) and x < 1");
}

#[test]
fn an_end_with_no_closed_form_is_rounded_unless_it_is_to_be_exact() {
    let arguments = ["solve", "x^2 = k^3 - 2", "--parameters", "k", "--digits", "4"];
    assert!(run(&arguments).out.contains(" k > 1.260\n"));
    let exact = run(&[&arguments[..], &["--exact"]].concat());
    assert!(exact.out.contains(" k > root(k^3 - 2, k, 1)\n"), "{exact:?}");
}

#[test]
fn a_batch_has_cases_on_each_line() {
    let flags = ["solve", "--batch", "-", "--json", "--parameters", "k"];
    let answers = run_with_input(&flags, "k*x = k\nx^2 + k^2 = 0\n").json_lines();
    assert_eq!(answers[0]["cases"][1], json!({"count": null, "formula": "k = 0"}));
    assert_eq!(answers[1]["cases"][0], json!({"count": 0, "formula": "k != 0"}));
}

#[test]
fn refusals_say_what_to_do() {
    run(&["solve", "x = k", "--vars", "x"]).assert_refused("--parameters");
    run(&["solve", "x = 1", "--parameters", "k"]).assert_refused("`k`");
    run(&["solve", "x = 1", "--where", "exists t: x = t^2"]).assert_refused("among the equations");
    let three = ["solve", "x = a + b + c", "--parameters", "a,b,c", "--svg", "-"];
    run(&three).assert_refused("two parameters");
}

#[test]
fn pictures_mark_what_happens_and_name_the_counts() {
    let drawn = |text, names| run(&["solve", text, "--parameters", names, "--svg", "-"]).out;
    let folds = drawn("x^3 - 3*x = k", "k");
    assert_eq!(folds.matches("<title>fold (").count(), 2);
    assert!(folds.contains("fold (-2.000000, 1.000000)") && !folds.contains("crossing"));
    assert!(drawn("x^3 = k*x, y = x + 1", "k").contains("crossing (0.000000, 1.000000)"));
    let cusp = drawn("x^3 + a*x + b", "a,b");
    assert!(
        [">1 solution<", ">2 solutions<", ">3 solutions<"].iter().all(|own| cusp.contains(own))
    );
}

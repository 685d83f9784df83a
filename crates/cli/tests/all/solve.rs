//! Answers for one system.

use serde_json::{Value, json};

use crate::run::{Run, SLOW, run, start};

fn column(answer: &Value, key: &str) -> Value {
    answer["solutions"].as_array().unwrap().iter().map(|solution| solution[key].clone()).collect()
}

#[test]
fn the_table_is_aligned() {
    let done = run(&["solve", "y = x^2", "y^2 = 200y", "--digits", "6"]);
    let expected = "\
2 equations in x, y: 3 real solutions

    x         y  multiplicity
  -14.1421  200  1
    0         0  2
   14.1421  200  1
";
    assert_eq!((done.code, &*done.out, &*done.err), (0, expected, ""));
}

#[test]
fn json_has_exact_boxes() {
    let done =
        run(&["solve", "(3x - 1)^2", "y^2 = 2", "--json", "--bits", "7", "--where", "y > 0"]);
    let solution = json!({
        "box": [["1/3", "1/3"], ["181/128", "91/64"]],
        "approx": ["0.3333333333333333", "1.414213562373095"],
        "multiplicity": 2,
    });
    assert_eq!(
        done.json(),
        json!({"variables": ["x", "y"], "equations": 2, "solutions": [solution]})
    );
}

#[test]
fn one_variable_takes_any_number_of_equations() {
    let answer = run(&["solve", "(t^2 - 2)^2 (3t - 1)", "--json", "--digits", "4"]).json();
    assert_eq!(column(&answer, "approx"), json!([["-1.414"], ["0.3333"], ["1.414"]]));
    assert_eq!(column(&answer, "multiplicity"), json!([2, 1, 2]));
    let answer = run(&["solve", "-x^3 + x", "x^2 = x", "--where", "x != 0", "--json"]).json();
    assert_eq!(column(&answer, "approx"), json!([["1"]]));
}

#[test]
fn conditions_are_decided_exactly() {
    for (condition, count) in [("xy >= 2", 2), ("xy > 2", 0), ("x = y", 2), ("x + y < 0", 1)] {
        let answer = run(&["solve", "x^2 = 2", "y^2 = 2", "--where", condition, "--json"]).json();
        assert_eq!(answer["solutions"].as_array().unwrap().len(), count, "{condition}");
    }
    run(&["solve", "x^2 = 2", "--where", "y > 0"]).assert_refused("--where: line 1, column 1");
}

#[test]
fn declared_variables_set_the_order() {
    let answer = run(&["solve", "x = 1", "y = 2", "--vars=y,x", "--json"]).json();
    assert_eq!(column(&answer, "approx"), json!([["2", "1"]]));
}

#[test]
fn close_solutions_get_narrower_boxes() {
    let system = "(x^2 - 2)(x^2 - 2 - 10^-30), y = 0";
    let answer = run(&["solve", system, "--json", "--bits", "0"]).json();
    let ends = column(&answer, "box");
    let ends: Vec<problem::BigRational> = (0..4)
        .flat_map(|k| [0, 1].map(|end| ends[k][0][end].as_str().unwrap().parse().unwrap()))
        .collect();
    assert!(ends.is_sorted_by(|a, b| a < b), "{ends:?}");
    assert!(run(&["solve", system]).out.contains("--digits shows more"));
}

#[test]
fn exact_output_has_points_for_all_rationals() {
    let answer = run(&["solve", "10000000019x = 1", "y^2 = 2", "--exact", "--json"]).json();
    assert_eq!(answer["solutions"][0]["box"][0], json!(["1/10000000019", "1/10000000019"]));
    assert_eq!(answer["solutions"][0]["defining"], json!(["10000000019*x - 1", "y^2 - 2"]));
}

#[test]
fn no_real_solution_is_an_answer() {
    let done = run(&["solve", "x^2 + y^2 = -1", "x = y"]);
    assert_eq!((done.code, &*done.out), (0, "2 equations in x, y: no real solutions\n"));
}

#[test]
fn infinitely_many_solutions_exit_with_3() {
    let done = run(&["solve", "(a - b)(a - 1)", "(a - b)(b - 2)", "--json"]);
    assert_eq!(done.code, 3);
    assert!(["a - b", "-a + b"].contains(&done.json()["common_factor"].as_str().unwrap()));
    assert_eq!(column(&done.json(), "approx"), json!([["1", "2"]]));
    for system in ["x = x", "x - x, y - y", "x^2 + y^2 = 1"] {
        let done = run(&["solve", system]);
        assert!(done.code == 3 && done.out.contains("infinitely many"), "{done:?}");
    }
}

#[test]
fn a_syntax_error_points_at_its_place() {
    let done = run(&["solve", "y = 1", "x - exp(2)", "--json"]);
    done.assert_refused("    x - exp(2)\n        ^\n");
    done.assert_refused("write any other value as a decimal");
    assert_eq!((&done.json()["line"], &done.json()["column"]), (&json!(2), &json!(5)));
    assert!(
        run(&["solve", r#"x \" "#, "--json"]).json()["error"].as_str().unwrap().contains(r#"\""#)
    );
    run(&["solve", "1 = 2"]).assert_refused("no variable");
}

#[test]
fn limits_name_their_flags() {
    run(&["solve", "x^99999999999"]).assert_refused("--max-exponent");
    run(&["solve", "((x))", "--max-nesting", "1"]).assert_refused("--max-nesting");
    run(&["solve", "x^999999 y^999999 - 1", "x - 2"]).assert_refused("--max-expansion");
    run(&["solve", "x^9999 - y - x", "y^9999 - x - y - 1"]).assert_refused("--max-resultant");
    run(&["solve", SLOW, "--max-resultant", "1"]).assert_refused("--max-resultant");
}

#[test]
fn the_time_limit_stops_work_and_waiting() {
    let done = run(&["solve", SLOW, "--timeout", "0.05", "--json"]);
    assert_eq!((done.code, done.json()), (4, json!({"error": "timed out"})));
    let mut waiting = start(&["solve", "--timeout", "0.05"]);
    let _open_pipe = waiting.stdin.take();
    assert_eq!(Run::of(waiting).code, 4);
}

#[test]
fn statistics_go_to_standard_error() {
    let system = "x^5 + y^3 = 4, x y^2 = 1 + x^3";
    let (plain, timed) = (run(&["solve", system]), run(&["solve", system, "--stats"]));
    assert_eq!(plain.out, timed.out);
    assert!(["parsing", "projection", "total"].iter().all(|name| timed.err.contains(name)));
}

#[test]
fn exact_output_has_minimal_polynomials() {
    let answer = run(&["solve", "3x^3 - x^2 - 6x + 2", "--exact", "--json"]).json();
    assert_eq!(column(&answer, "defining"), json!([["x^2 - 2"], ["3*x - 1"], ["x^2 - 2"]]));
    assert_eq!(column(&answer, "minimal"), json!([[true], [true], [true]]));
}

#[test]
fn the_conic_method_takes_two_conics_alone() {
    let by = |method| run(&["solve", "x^2 + y^2 = 4", "x*y = 1", "--json", "--method", method]);
    assert_eq!(column(&by("conic").json(), "multiplicity"), json!([1, 1, 1, 1]));
    assert_eq!(by("conic"), by("general"));
    run(&["solve", "y = x^3", "y = x", "--method", "conic"]).assert_refused("degree at most two");
    run(&["solve", "y = x^2", "--method", "conic"]).assert_refused("two equations");
    run(&["solve", "x^2 = 2", "--method", "conic"]).assert_refused("two variables");
}

#[test]
fn what_was_dropped_or_looks_like_a_slip_is_told() {
    let done = run(&["solve", "1. x^2 = 4\n2. y = x", "--json"]);
    assert_eq!(done.json()["read_as"], json!(["x^2 = 4", "y = x"]));
    assert_eq!(done.err, "note: the input was read as\n    x^2 = 4\n    y = x\n");
    assert!(run(&["solve", "X^2 + y = 1", "x = y"]).err.contains("hint: `X` and `x`"));
    assert_eq!(run(&["solve", "X = 1", "x = 2"]).err, "");
}

#[test]
fn parameters_and_lists_of_coefficients() {
    let approx = |arguments: &[&str]| {
        column(&run(&[&["solve", "--json"], arguments].concat()).json(), "approx")
    };
    assert_eq!(
        approx(&["x^2 = r^2", "--let", "a=3", "--let", "r=a/2"]),
        json!([["-1.5"], ["1.5"]])
    );
    assert_eq!(approx(&["[2, -1]", "--coefficients", "falling"]), json!([["0.5"]]));
    assert_eq!(approx(&["2 -1", "--coefficients", "rising"]), json!([["2"]]));
    for list in ["[1, -3, 0, 4]", "4 0 -3 1"] {
        run(&["solve", list]).assert_refused("--coefficients falling");
    }
}

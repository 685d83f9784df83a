//! `minimize` and `maximize`, with the flags of `solve`.

use serde_json::json;

use crate::run::{run, run_with_input};

#[test]
fn each_status_is_an_answer() {
    for (objective, line) in [
        ("x^2 + 1", "Minimum: 1, at 1 point"),
        ("(x - y)^2", "Minimum: 0, at infinitely many points"),
        ("x^2 + (x*y - 1)^2", "No minimum: the infimum is 0,"),
        ("-x^2", "No minimum: the values are unbounded below"),
        ("x subject to x^2 < 0", "No minimum: the set is empty"),
    ] {
        let found = run(&["minimize", objective]);
        assert!(found.code == 0 && found.out.contains(line), "{found:?}");
    }
}

#[test]
fn the_value_takes_the_flags_of_a_coordinate() {
    let flags = ["--let", "r=3", "--where", "y >= 0", "--exact", "--digits", "4", "--json"];
    let answer = run(&[&["maximize", "2x + 3y", "x^2 + y^2 = r"][..], &flags].concat()).json();
    let value = &answer["optimum"]["value"];
    assert_eq!((&value["approx"], &value["closed_form"]), (&json!("6.245"), &json!("sqrt(39)")));
    assert_eq!(answer["solutions"][0]["approx"], json!(["0.9608", "1.441"]));
}

#[test]
fn solve_and_batches_read_the_same_question() {
    let text = "maximize x y subject to x + 2y = 8";
    let own = run(&["maximize", "x y", "x + 2y = 8", "--json"]).json();
    assert_eq!(run(&["solve", text, "--json"]).json()["optimum"], own["optimum"]);
    let lines = "x y, x + 2y = 8\nx\nx > 0\n";
    let answers = run_with_input(&["maximize", "--batch", "-", "--json"], lines).json_lines();
    assert_eq!(answers[0]["optimum"], own["optimum"]);
    assert_eq!(answers[1]["optimum"]["status"], "unbounded");
    assert!(answers[2]["error"].is_string());
    assert_eq!(run(&["minimize", text]).code, 2);
}

#[test]
fn the_picture_has_the_set_the_level_and_the_points() {
    let svg = run(&["maximize", "x y", "x^2 + y^2 <= 2", "--svg", "-"]).out;
    assert!(svg.contains("fill-opacity") && svg.contains(" = 1</text>"), "{svg}");
    assert!(svg.contains("optimal point (1, 1)") && svg.contains("optimal point (-1, -1)"));
}

#[test]
fn a_time_out_gives_the_bounds_so_far() {
    let objective = "(a + 2b - c + 3d - e)^7 + (a b c - d e)^3 + a b^6 - c^5 d^2 + e^3";
    let ball = "a^4 + b^4 + c^4 + d^4 + e^4 + a b c d <= 1";
    let stopped = run(&["minimize", objective, ball, "--timeout", "2"]);
    assert!(stopped.code == 4 && stopped.err.contains("the minimum is"), "{stopped:?}");
}

//! `bivsolve intersect`.

use serde_json::json;

use crate::run::{run, run_with_input};

#[test]
fn a_tangency_on_a_second_segment() {
    let answer = run(&["intersect", "M-1 0 H0 q1 2 2 0", "M0 1 H3", "--json"]).json();
    let expected = json!([{
        "box": [["3/2", "3/2"], ["1/3", "1/3"]], "approx": ["1.5", "0.3333333333333333"], "multiplicity": 2,
        "point": {"box": [["1", "1"], ["1", "1"]], "approx": ["1", "1"]}, "segments": [1, 0], "crosses": false,
    }]);
    assert_eq!((&answer["solutions"], &answer["overlaps"]), (&expected, &json!([])));
}

#[test]
fn overlaps_are_listed_and_drawn() {
    let text = run(&["intersect", "M0 0 H2", "M3 0 H1"]).out;
    assert!(text.starts_with("2 paths: no intersections and 1 overlap\n"), "{text}");
    assert!(run(&["intersect", "M0 0 H2", "M3 0 H1", "--svg", "-"]).out.contains(">overlap<"));
}

#[test]
fn two_subpaths_may_meet_a_path_at_one_position() {
    let answer = run(&["intersect", "M0 0 H1 M1 0 H2", "M1 -1 V1", "--json"]).json();
    assert_eq!(answer["solutions"].as_array().unwrap().len(), 2);
}

#[test]
fn bad_paths_and_flags_are_refused() {
    run(&["intersect", "M0 0 H1", "M0 0 H4em"])
        .assert_refused("path 2, column 7: expected a number without a unit");
    run(&["intersect", "M0 0 H1", "M0 0 V1", "M1 1 H2"]).assert_refused("not 3");
    run(&["intersect", "M0 0 H1", "--y-down"]).assert_refused("needs --svg");
    run(&["intersect", "--batch", "-", "--svg", "-"]).assert_refused("not a batch");
}

#[test]
fn arcs_are_exact_and_a_rounded_rotation_is_noted() {
    let answer = run(&["intersect", "M0 0a2 2 0 014 0", "M-9-1H9", "--json", "--exact"]).json();
    assert_eq!(answer["solutions"][0]["point"]["approx"], json!(["0.2679491924311227", "-1"]));
    assert!(answer.get("notes").is_none());
    let rotated = run(&["intersect", "M-9-1H9", "M0 0a3 2 10 014 0", "--json"]);
    let note = rotated.json()["notes"][0].as_str().unwrap().to_owned();
    assert!(note.starts_with("path 2 has a rotated") && rotated.err.contains(&note));
}

#[test]
fn closing_joins_the_ends_and_empty_paths_are_valid() {
    let count = |arguments: &[&str]| {
        let answer = run(&[&["intersect", "--json"], arguments].concat()).json();
        answer["solutions"].as_array().unwrap().len()
    };
    let open = "M0 0 H2 a1 1 0 0 1 0 2 L0 0";
    assert_eq!([count(&[open]), count(&["--close", open])], [1, 0]);
    assert_eq!([count(&[""]), count(&["none", open])], [0, 0]);
    assert!(run(&["intersect", "none", "--svg", "-"]).out.starts_with("<svg"));
}

#[test]
fn a_batch_has_a_path_or_a_pair_a_line() {
    let lines =
        "M0 0 L2 2 V0 L0 2\n\nM0 0 H2 V2; M1 -1 V3\nnone\nM0 0 H1;\nM0 0 H1\tM0 0 V1\nM0 0 L1\n";
    let answers =
        run_with_input(&["intersect", "--batch", "-", "--close", "--json"], lines).json_lines();
    let summary = |answer: &serde_json::Value| {
        (answer["line"].as_u64().unwrap(), answer["solutions"].as_array().map(Vec::len))
    };
    let expected = [(1, Some(1)), (3, Some(4)), (4, Some(0)), (5, None), (6, None), (7, None)];
    assert_eq!(Vec::from_iter(answers.iter().map(summary)), expected);
}

#[test]
fn y_may_run_downwards() {
    let heights = |flags: &[&str]| {
        let svg = run(&[&["intersect", "M0 0 L1 1", "--svg", "-"], flags].concat()).out;
        let points = svg.split("<polyline points=\"").nth(1).unwrap().split('"').next().unwrap();
        Vec::from_iter(
            points.split([' ', ',']).skip(1).step_by(2).map(|y| y.parse::<f64>().unwrap()),
        )
    };
    let (up, down) = (heights(&[]), heights(&["--y-down"]));
    assert!(up[0] > up[1] && down[0] < down[1], "{up:?} {down:?}");
}

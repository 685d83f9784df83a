//! `bivsolve intersect`.

use serde_json::json;

use crate::run::run;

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
fn arcs_and_other_counts_of_paths_are_refused() {
    run(&["intersect", "M0 0 H1", "M0 0 A1 1 0 0 0 1 1"])
        .assert_refused("path 2, column 6: an arc");
    run(&["intersect", "M0 0 H1", "M0 0 V1", "M1 1 H2"]).assert_refused("not 3");
}

//! `bivsolve arrange`, and sets through `bivsolve solve`.

use serde_json::json;

use crate::run::{SLOW, run};

#[test]
fn the_cells_of_a_circle_and_a_line() {
    let cells = run(&["arrange", "x^2 + y^2 = 1", "x = 0", "--json"]).json();
    let counts = ["vertices", "edges", "faces"].map(|key| cells[key].as_array().unwrap().len());
    assert_eq!(counts, [4, 7, 4]);
    assert_eq!(cells["vertices"][1]["curves"], json!([0, 1]));
    assert_eq!(cells["edges"][2], json!({"vertices": [null, 1], "curves": [1], "faces": [2, 0]}));
    assert_eq!(cells["faces"][1], json!({"sample": ["-1/2", "0"], "signs": "--", "bounded": true}));
}

#[test]
fn bad_curves_and_limits_are_refused() {
    run(&["arrange", "x - x", "y"]).assert_refused("whole plane");
    run(&["arrange", "x - y", "y", "x + y - 1", "--max-points", "2"])
        .assert_refused("--max-points");
    assert_eq!(run(&["arrange", SLOW, "--timeout", "0.2"]).code, 4);
}

#[test]
fn only_equations_alone_exit_with_three() {
    let point = run(&["solve", "x^2 + y^2 = 0"]);
    assert!(point.code == 3 && point.out.starts_with("1 equation in x, y: 1 real solution\n"));
    let arc = run(&["solve", "x^2 + y^2 = 1, x > 0", "--json"]);
    assert_eq!((arc.code, &arc.json()["components"][0]["dimension"]), (0, &json!(1)));
    let ends = &run(&["solve", "x >= 2", "--json"]).json()["components"][0]["ends"];
    assert_eq!(*ends, json!([{"box": [["2", "2"]], "approx": ["2"], "closed": true}, null]));
}

#[test]
fn a_boundary_is_dashed_where_it_is_left_out() {
    let dashes = |formula| {
        let picture = run(&["solve", formula, "--svg", "-"]).out;
        assert!(picture.contains("x²") && picture.contains("&lt;") != picture.contains('≤'));
        picture.contains("stroke-dasharray")
    };
    assert!(dashes("x^2 + y^2 < 1"));
    assert!(!dashes("x^2 + y^2 <= 1"));
}

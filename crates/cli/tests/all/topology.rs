//! `bivsolve topology`, and the pictures of both commands.

use std::fs;

use serde_json::json;

use crate::run::{run, scratch};

const NODAL_CUBIC: &str = "y^2 = x^2 (x + 1)";

#[test]
fn the_summary_lists_the_special_points() {
    let expected = "Curve in x, y: 1 component, 2 unbounded ends, 3 regions
It has 1 singular point and 1 extreme point

   x  y  kind      left  right  component
  -1  0  extreme   0     2      0
   0  0  singular  2     2      0
";
    assert_eq!(run(&["topology", NODAL_CUBIC]).out, expected);
    assert_eq!(run(&["topology", "x^2 + y^2 + 1"]).out, "Curve in x, y: no real points\n");
    let lines = run(&["topology", "(x - 2)(x y - 1)"]).out;
    assert!(
        lines.contains("lines at x = 2\n") && lines.contains("asymptotes at x = 0\n"),
        "{lines}"
    );
}

#[test]
fn json_has_the_graph() {
    let answer = run(&["topology", NODAL_CUBIC, "--json"]).json();
    let vertices = answer["vertices"].as_array().unwrap();
    let kinds: Vec<_> = vertices.iter().map(|vertex| &vertex["kind"]).collect();
    assert_eq!(kinds, ["extreme", "regular", "singular", "end", "end"]);
    assert_eq!(vertices[2]["box"], json!([["0", "0"], ["0", "0"]]));
    assert_eq!(answer["edges"], json!([[0, 2], [0, 1], [1, 2], [2, 3], [2, 4]]));
    assert_eq!(run(&["topology", NODAL_CUBIC, "--json", "--method", "sturm"]).json(), answer);
    let straight = run(&["topology", NODAL_CUBIC, "--json", "--straight"]).json();
    assert_eq!(straight["edges"].as_array().unwrap().len(), 8);
}

#[test]
fn a_curve_in_one_variable_lies_in_the_plane() {
    let end = |equation| run(&["topology", equation, "--json"]).json()["vertices"][0].clone();
    assert_eq!(end("y^2"), json!({"kind": "end", "direction": "left", "component": 0}));
    assert_eq!(end("2x = 1")["along"], json!({"box": [["1/2", "1/2"]], "approx": ["0.5"]}));
}

#[test]
fn pictures_and_graphs_go_to_files_or_take_standard_output() {
    let path = scratch("pictures").join("curve.svg");
    let done = run(&["topology", NODAL_CUBIC, "--svg", path.to_str().unwrap(), "--dot", "-"]);
    assert!(done.out.starts_with("graph curve {") && done.out.ends_with("  2 -- 4;\n}\n"));
    let picture = fs::read_to_string(&path).unwrap();
    assert_eq!(picture.matches("<polyline").count(), 4);
    assert!(picture.contains("<title>singular point (0, 0)</title>"));
    assert_eq!(run(&["topology", NODAL_CUBIC, "--svg", "-", "--threads", "1"]).out, picture);
    let part = run(&["topology", NODAL_CUBIC, "--svg", "-", "--view", "1/2,2,0,1e1"]).out;
    assert!(part.matches("<polyline").count() == 1 && !part.contains("singular"));
}

#[test]
fn an_oval_below_a_pixel_is_ringed() {
    let ringed = |curve| run(&["topology", curve, "--svg", "-"]).out.contains("small component");
    assert!(ringed("(x^2 + y^2 - 1)(x^2 + y^2 - 1e-30)"));
    assert!(!ringed("x^2 + y^2 - 1e-30"));
}

#[test]
fn a_system_is_drawn_with_its_solutions() {
    let picture =
        run(&["solve", "x^2 + y^2 = 25", "x y = 12", "--where", "x > 0", "--svg", "-"]).out;
    // Two curves, and the hyperbola's asymptote.
    assert_eq!(picture.matches("<g stroke").count(), 3);
    assert_eq!(picture.matches("<title>solution").count(), 2);
    assert!(picture.contains("<title>solution (3, 4)</title>"));
    let draw = |method| run(&["solve", "x^2 = 2y", "x y = 3", "--svg", "-", "--method", method]);
    assert_eq!(draw("chain"), draw("auto"));
}

#[test]
fn endpoints_and_missing_points_show_in_every_form() {
    let with =
        |flags: &[&str]| run(&[&["topology", "y = sqrt(x) (x - 1)/(x - 1)"], flags].concat());
    let expected = "Curve in x, y: 2 components, 1 unbounded end, 1 region
It has no singular points, no extreme points, 1 endpoint and 1 missing point

  x  y  kind      left  right  component
  0  0  endpoint  0     1      0
  1  1  missing   1     0      0
  1  1  missing   0     1      1
";
    assert_eq!(with(&[]).out, expected);
    let answer = with(&["--json"]).json();
    let kinds = Vec::from_iter(answer["vertices"].as_array().unwrap().iter().map(|v| &v["kind"]));
    assert_eq!(kinds, ["endpoint", "missing", "missing", "end"]);
    assert_eq!(answer["edges"], json!([[0, 1], [2, 3]]));
    assert!(with(&["--dot", "-"]).out.contains(r"missing\n(1, 1)"));
    let picture = with(&["--svg", "-"]).out;
    assert_eq!(picture.matches("<title>endpoint (0, 0)").count(), 1);
    assert_eq!(picture.matches("<title>missing point (1, 1)").count(), 1);
}

#[test]
fn a_system_is_drawn_without_conjugates() {
    let picture = run(&["solve", "x^2 + y^2 = 4, y = sqrt(3) x", "--svg", "-"]).out;
    // Two half circles, and one line.
    assert_eq!(picture.matches("<polyline").count(), 3);
    assert_eq!(picture.matches("<title>solution").count(), 2);
    let turned = run(&["solve", "x^2 + y^2 = 1, y = tan(28.3°) x", "--svg", "-"]).out;
    assert_eq!(turned.matches("<polyline").count(), 3);
    assert!(turned.contains("<title>solution (0.88047735, 0.47408821)"));
    let half = run(&["solve", "y > tan(28.3°) x", "--svg", "-"]).out;
    assert!(half.matches("<polyline").count() == 1 && half.contains("fill-opacity"));
    let bent = run(&["arrange", "y = tan(28.3°) abs(x), x = cos(28.3°)", "--svg", "-"]).out;
    assert_eq!(bent.matches("<polyline").count(), 3);
    assert!(bent.contains("(0.88047735, 0.47408821)"));
}

#[test]
fn refusals_name_their_cause() {
    for (arguments, cause) in [
        (&["topology", "x y - y x"][..], "whole plane"),
        (&["topology", "abs(x) = x"], "`abs(x) = x` holds on a whole area"),
        (&["topology", "x = 0 or y = 0"], "`solve` reads this"),
        (&["topology", "x = cos(28.3°) + cos(41.7°)"], "write decimals for the constants"),
        (&["topology", "x", "y"], "one equation, found 2"),
        (&["topology", "x + y + z"], "two variables, found 3"),
        (&["topology", "t^2 = 2"], "--vars"),
        (&["topology", "x", "--view", "0,1,0,1"], "needs --svg"),
        (&["topology", "x", "--svg", "-", "--view", "0,1,0"], "four numbers"),
        (&["topology", "x", "--svg", "-", "--view", "0,1,t,1"], "`t` is not a number"),
        (&["topology", "x", "--svg", "-", "--view", "0,1,1,1"], "Y0 below Y1"),
        (&["topology", "x", "--svg", "-", "--json"], "standard output"),
        (&["topology", "x", "--svg", "same", "--dot", "same"], "two outputs"),
        (&["topology", "x", "--svg", "no/such/folder.svg"], "cannot write"),
        (&["solve", "x = 1, y = 2, z = 3", "--svg", "-"], "two variables"),
        (&["solve", "--batch", "-", "--svg", "-"], "not a batch"),
    ] {
        run(arguments).assert_refused(cause);
    }
}

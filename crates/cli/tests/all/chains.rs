//! Three or more variables, and `--method chain`.

use serde_json::json;

use crate::run::{run, run_with_input};

#[test]
fn three_variables_give_sorted_points_and_polynomials() {
    let system = "x^2 + y + z = 1, x + y^2 + z = 1, x + y + z^2 = 1";
    let answer = run(&["solve", system, "--json", "--exact", "--where", "x < 1"]).json();
    let solutions = answer["solutions"].as_array().unwrap();
    assert_eq!(solutions.len(), 4);
    assert_eq!(solutions[1]["box"], json!([["0", "0"], ["0", "0"], ["1", "1"]]));
    assert_eq!(solutions[3]["approx"][1], "0.4142135623730950");
    assert_eq!(solutions[3]["defining"][2], "z^2 + 2*z - 1");
    assert_eq!([1, 3].map(|k| &solutions[k]["multiplicity"]), [2, 1]);
}

#[test]
fn the_chain_method_prints_what_the_default_does() {
    let systems = [
        "x^2 + y^2 = 4, x*y = 1",
        "y^2 = x^3, x^2 + y^2 = 2x",
        "(x - y)(x^2 + y^2 - 1), (x - y)(3x - 1)",
        "x*y = 1",
        "x - x, y - y",
        "x*y = 1, x*y = 2",
        "(x^2 - 2)^2 (3x - 1)",
    ];
    for system in systems {
        let [default, chain] = ["auto", "chain"].map(|method| {
            let run = run(&["solve", system, "--json", "--exact", "--method", method]);
            let mut answer = run.json();
            for solution in answer["solutions"].as_array_mut().unwrap() {
                solution["multiplicity"].take();
            }
            (run.code, answer)
        });
        assert_eq!(default, chain, "{system}");
    }
}

#[test]
fn a_batch_tells_finite_from_infinite_and_inconsistent() {
    let lines = "x = 1, y = 2, z^2 = x\nx*y = z, x + y = 1\nx*y*z = 1, x*y = 0\n";
    let batch = run_with_input(&["solve", "--batch", "-", "--json"], lines);
    let summary = |answer: &serde_json::Value| {
        (answer["solutions"].as_array().unwrap().len(), answer["infinite"] == true)
    };
    let summaries: Vec<_> = batch.json_lines().iter().map(summary).collect();
    assert_eq!((batch.code, summaries), (3, vec![(2, false), (0, true), (0, false)]));
}

#[test]
fn limits_name_their_cause() {
    let tower = "x^101 = 2, y^101 = x, z^101 = y";
    assert_eq!(run(&["solve", tower]).code, 0);
    run(&["solve", tower, "--exact"]).assert_refused("z: the polynomial of a coordinate");
    run(&["solve", "x^30 = y + 1, y^30 = z, z^30 = x"]).assert_refused("complex solutions");
}

#[test]
fn a_degree_that_elimination_multiplies_is_refused() {
    for last in ["y^65536 = 1, z = 1", "(y^65536 - 1) z = 1"] {
        run(&["solve", "x^2 = 2", "y = x^65536", last]).assert_refused("degree above 4194304");
    }
}

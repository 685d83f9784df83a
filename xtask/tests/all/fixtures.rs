use std::fs;
use std::path::Path;

use serde_json::{Value, json};

/// The name, the input and the answer of each of the `count` fixtures of a group.
fn group(name: &str, count: usize) -> Vec<(String, bivsolve::System, Value)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../fixtures").join(name);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let inputs = paths.filter(|path| path.extension().is_some_and(|kind| kind == "txt"));
    let read = |path: std::path::PathBuf| {
        let [input, answer] =
            ["txt", "json"].map(|kind| fs::read_to_string(path.with_extension(kind)).unwrap());
        (path.display().to_string(), input.parse().unwrap(), answer.parse().unwrap())
    };
    let all: Vec<_> = inputs.map(read).collect();
    assert_eq!(all.len(), count);
    all
}

#[test]
fn the_default_solver_gives_the_stored_answers() {
    for (name, system, answer) in [group("paper", 19), group("degenerate", 12)].concat() {
        let entry = |solution: &bivsolve::Solution| {
            let approx = [solution.x(), solution.y()].map(|c| c.to_decimal(30).to_string());
            json!({"approx": approx, "multiplicity": solution.multiplicity()})
        };
        let found: Value = bivsolve::solve(&system).unwrap().iter().map(entry).collect();
        assert_eq!(found, answer["solutions"], "{name}");
    }
}

#[test]
fn curves_have_the_stored_invariants() {
    for (name, system, answer) in group("curves", 5) {
        let curve = topology::analyse(&system).unwrap();
        let found = json!({
            "components": curve.components(),
            "isolated_points": curve.isolated_points(),
            "unbounded_ends": curve.unbounded_ends(),
            "regions": curve.regions(),
        });
        assert_eq!(found, answer, "{name}");
    }
}

use std::fs;

use serde_json::Value;

use crate::{empty_folder, xtask};

const BRIEFLY: &str = "bench --quick --runs 1 --limit 600";

fn report(options: &str) -> Value {
    xtask(&format!("{BRIEFLY} --format json {options}"), &[]).unwrap().parse().unwrap()
}

fn cell<'a>(table: &'a Value, row: usize, column: &str) -> &'a Value {
    let columns = table["columns"].as_array().unwrap();
    &table["rows"][row][columns.iter().position(|name| name == column).unwrap()]
}

#[test]
fn all_tables_come_from_one_measurement() {
    let report = report("--only M1 --only C2");
    let table = |number: usize| &report["tables"][number - 1];
    (1..=25).for_each(|number| assert_eq!(table(number)["name"], format!("Table {number}")));
    let time = |number, column| cell(table(number), 1, column).as_f64().unwrap();
    assert_eq!(time(1, "G_RUR"), time(7, "G_RUR with filters"));
    assert_eq!(time(1, "M_RUR"), time(16, "M_RUR"));
    assert!((time(2, "speed-up") * time(1, "G_RUR") / time(1, "GRID") - 1.0).abs() < 1e-9);
    assert_eq!(time(9, "speed-up 2007"), 1.5);
    assert!(cell(table(9), 1, "G_RUR speed-up now").is_null());
    let shares = table(5)["rows"][1].as_array().unwrap().iter().filter_map(Value::as_f64);
    assert!((shares.sum::<f64>() - 300.0).abs() < 1e-6);
    assert!(report["notes"][1].as_str().unwrap().starts_with("msolve is missing: install"));
}

#[test]
fn a_passed_limit_is_a_bound() {
    let text = xtask("bench --table 2 --only C5 --limit 0.000001 --format csv", &[]).unwrap();
    assert!(text.contains("Table 2,C5,GRID,0.001,above\n") && !text.contains("speed-up"), "{text}");
}

#[test]
fn the_other_suites_fill_their_cells() {
    for (options, column) in [
        ("--suite small --only conics", "B, rounded"),
        ("--suite small --only quartics", "D"),
        ("--suite scaling --only bits-8", "isolation %"),
        ("--suite scaling --only kernel", "degree 10"),
        ("--suite logic --only means", "bivsolve"),
        ("--suite parameters --only cusp", "bivsolve"),
        ("--suite optima --only coercive-2x6", "its gradient"),
        ("--suite algebra --only n4-d4", "bivsolve"),
        ("--suite chains --only nql-5-4", "to 1e-10"),
    ] {
        assert!(cell(&report(options)["tables"][0], 0, column).as_f64().unwrap() > 0.0);
    }
}

#[test]
fn the_plot_has_a_point_for_each_time() {
    let path = empty_folder("plot").join("plot.svg");
    xtask(&format!("{BRIEFLY} --suite lgp --only dense-5 --svg"), &[&path]).unwrap();
    assert_eq!(fs::read_to_string(path).unwrap().matches("r=\"3\"").count(), 3);
}

#[test]
fn a_folder_may_hold_bad_systems_but_no_wrong_count() {
    let folder = empty_folder("chains");
    for (name, text) in [("a.txt", "x^2 = 2, y = x, z = y"), ("b.txt", "x +"), ("c.txt", "x = y")] {
        fs::write(folder.join(name), text).unwrap();
    }
    let run = || xtask(&format!("{BRIEFLY} --suite chains --format csv --folder"), &[&folder]);
    let text = run().unwrap();
    assert!(text.contains("a,solutions,2,") && text.matches("not solved").count() == 2, "{text}");
    fs::write(folder.join("a.json"), r#"{"count": 3}"#).unwrap();
    assert!(run().unwrap_err().contains("a: wrong answer: 2 solutions, not 3"));
}

#[test]
fn an_update_replaces_its_block_and_nothing_else() {
    let page = empty_folder("update").join("page.md");
    let update = || xtask(&format!("{BRIEFLY} --suite small --update"), &[&page]);
    let unclosed = "before\n<!-- begin small -->\nstale\n";
    fs::write(&page, unclosed).unwrap();
    assert!(update().unwrap_err().contains("<!-- end small -->"));
    assert_eq!(fs::read_to_string(&page).unwrap(), unclosed);
    fs::write(&page, format!("{unclosed}<!-- end small -->\nafter\n")).unwrap();
    update().unwrap();
    let text = fs::read_to_string(&page).unwrap();
    assert!(text.starts_with("before\n<!-- begin small -->\n\n- Command: `cargo xtask bench"));
    assert!(text.ends_with("\n\n<!-- end small -->\nafter\n") && !text.contains("stale"));
}

#[test]
fn bad_options_name_their_cause() {
    for (options, cause) in [
        ("--table 26", "1..=25"),
        ("--runs 0", "zero"),
        ("--limit nan", "positive number"),
        ("--suite small --table 1", "--table is for --suite paper"),
        ("--only nothing", "no case"),
    ] {
        assert!(xtask(&format!("bench {options}"), &[]).unwrap_err().contains(cause), "{options}");
    }
}

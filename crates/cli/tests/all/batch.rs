//! `--batch`.

use std::io::{BufRead, BufReader, Write};

use serde_json::json;

use crate::run::{Run, SLOW, run_with_input, start};

const BATCH: [&str; 4] = ["solve", "--batch", "-", "--json"];

#[test]
fn a_bad_line_takes_its_place_and_the_rest_go_on() {
    let text = "# systems\nx = 1\n\nx +\nxy, y\nt^2 = 4";
    let done = run_with_input(&BATCH, text);
    let lines = done.json_lines();
    assert_eq!((done.code, lines.len(), &*done.err), (3, 4, ""));
    assert_eq!((&lines[1]["line"], &lines[1]["column"]), (&json!(4), &json!(4)));
    assert_eq!(lines[2]["common_factor"], "y");
    assert_eq!((&lines[3]["variables"], &lines[3]["line"]), (&json!(["t"]), &json!(6)));
    assert!(run_with_input(&BATCH[..3], text).out.contains("Line 4: error: line 4, column 4"));
}

#[test]
fn output_is_in_order_for_any_number_of_threads() {
    let text: String = (0..500).map(|k| format!("x = {k}, y^3 = x + 2\n")).collect();
    let with = |threads| run_with_input(&[&BATCH[..], &["--threads", threads]].concat(), &text);
    let single = with("1");
    assert_eq!(single, with("3"));
    let lines = single.json_lines();
    let abscissae = lines.iter().map(|line| line["solutions"][0]["approx"][0].clone());
    assert!(abscissae.eq((0..500).map(|k| k.to_string())));
}

#[test]
fn each_answer_comes_before_the_next_line_is_sent() {
    let mut child = start(&BATCH);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for value in ["3", "5"] {
        writeln!(input, "x = {value}").unwrap();
        assert!(answers.next().unwrap().unwrap().contains(&format!(r#""approx": ["{value}"]"#)));
    }
    drop(input);
    assert_eq!(Run::of(child).code, 0);
}

#[test]
fn a_time_limit_keeps_the_lines_before_it() {
    let arguments = [&BATCH[..], &["--timeout", "0.5"]].concat();
    let done = run_with_input(&arguments, format!("x = 1\nx = 2\n{SLOW}\nx = 3\n"));
    let lines = done.json_lines();
    assert_eq!((done.code, lines.len()), (4, 3));
    assert_eq!(lines[2], json!({"error": "timed out"}));
}

#[test]
fn an_empty_batch_says_so() {
    let done = run_with_input(&BATCH, "# nothing\n,,\n\"\";\"\"\n");
    assert_eq!((done.code, &*done.out, &*done.err), (0, "", "note: the batch has no systems\n"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = start(&BATCH);
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    writeln!(input, "x = 1").unwrap();
    let done = Run::of(child);
    assert_eq!((done.code, &*done.err), (0, ""));
}

//! Tests through the front door.

mod constants;
mod curves;
mod door;
mod logic;
mod objects;
mod optima;
mod parameters;
mod quotients;
mod sets;
mod symbols;
mod verdicts;

use problem::{Answer, Problem};

fn answer(text: &str) -> Answer {
    let problem: Problem = text.parse().unwrap_or_else(|error| panic!("{text}: {error:#}"));
    problem.solve().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The solutions of a finite answer, to three places.
fn solved(text: &str) -> String {
    let answer = answer(text);
    assert!(answer.is_finite(), "{text}");
    Vec::from_iter(answer.solutions().iter().map(|solution| format!("{solution:.3}"))).join(" ")
}

fn assert_solved(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(solved(text), *expected, "{text}");
    }
}

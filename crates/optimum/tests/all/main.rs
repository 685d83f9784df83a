//! Tests of the public interface.

mod properties;
mod traps;

use mpoly::{ParseOptions, System};
use optimum::{Condition, Formula, Limits, MPoly, Optimiser, Optimum};

fn names(count: usize) -> Vec<String> {
    ["x", "y", "z", "u", "v", "w"][..count].iter().map(|&name| name.into()).collect()
}

fn polynomial(text: &str, count: usize) -> MPoly {
    let options = ParseOptions::new().with_variables(names(count)).unwrap();
    System::parse(text, &options).unwrap().equations()[0].clone()
}

fn all(conditions: &[Condition]) -> Formula {
    Formula::all(conditions.iter().cloned().map(Formula::from))
}

/// The conditions are separated by commas.
fn set(text: &str, count: usize) -> Formula {
    let read = |part: &str| Condition::parse(part, &names(count), &Limits::new()).unwrap();
    all(&Vec::from_iter(text.split_terminator(',').map(read)))
}

fn minimum(objective: &MPoly, set: &Formula, count: usize) -> Optimum {
    Optimiser::new().minimize(&objective.clone().into(), set, count).unwrap()
}

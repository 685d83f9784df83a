//! The tables of the share of time that each phase takes.

use bivsolve::{Method, Phase};

use super::times::{by_system, task};
use super::{Contender, Row, Setup};
use crate::report::{Cell, Table};

const PROJECTION: Stage = ("projection", &[Phase::Projection]);
const UNIVARIATE: Stage = ("univariate", &[Phase::SquareFree, Phase::Isolation]);
const POINTS: Stage = ("intermediate points", &[Phase::IntermediatePoints]);
const MATCHING: Stage = ("bivariate", &[Phase::Matching]);
const SORTING: Stage = ("sorting", &[Phase::Sorting]);
const OTHER: &str = "Other: the test for a common factor, shears, and multiplicities where they \
                     are a step of their own.";

/// One of the paper's phases, and ours that make it up.
type Stage = (&'static str, &'static [Phase]);

fn stages(method: Method) -> &'static [Stage] {
    match method {
        Method::MRur => &[
            PROJECTION,
            UNIVARIATE,
            ("StHa sequence", &[Phase::SturmHabicht]),
            POINTS,
            ("filter x", &[Phase::PreRefinement]),
            ("compute k", &[Phase::ComputeK]),
            MATCHING,
        ],
        Method::GRur => &[
            PROJECTION,
            UNIVARIATE,
            POINTS,
            ("rational bivariate", &[Phase::RationalMatching]),
            ("algebraic bivariate", &[Phase::AlgebraicMatching]),
            SORTING,
        ],
        _ => &[PROJECTION, UNIVARIATE, MATCHING, SORTING],
    }
}

/// Each stage of each solver, and then the rest, with its share on each system that was finished.
fn series(setups: [Setup; 3], rows: &[Row]) -> Vec<(String, Vec<Option<f64>>)> {
    let mut all = Vec::new();
    for setup in setups {
        let runs = || rows.iter().map(|row| row.timing(Contender::Solver(setup)).run());
        let mut listed = Vec::new();
        for (name, phases) in stages(setup.method) {
            let shares = runs().map(|run| Some(run?.share(phases))).collect();
            all.push((format!("{} {name}", setup.name()), shares));
            listed.extend_from_slice(phases);
        }
        let rest = runs().map(|run| Some(100.0 - run?.share(&listed))).collect();
        all.push((format!("{} other", setup.name()), rest));
    }
    all
}

pub(super) fn shares(name: String, setups: [Setup; 3], rows: &[Row]) -> Table {
    let caption = format!("Per cent of the time in each phase{}.", task(&setups));
    let mut table = by_system(name, caption, &rows.iter().collect::<Vec<_>>());
    for (name, shares) in series(setups, rows) {
        let cell = |share: Option<f64>| share.map_or(Cell::Empty, Cell::Percentage);
        table.column(name, shares.into_iter().map(cell));
    }
    table.note(OTHER);
    table
}

/// The minimum, maximum, median, mean and sample standard deviation.
fn describe(mut values: Vec<f64>) -> Option<[f64; 5]> {
    values.sort_by(f64::total_cmp);
    let (&least, &most, count) = (values.first()?, values.last()?, values.len());
    let mean = values.iter().sum::<f64>() / count as f64;
    let squares: f64 = values.iter().map(|value| (value - mean).powi(2)).sum();
    let median = f64::midpoint(values[(count - 1) / 2], values[count / 2]);
    Some([least, most, median, mean, (squares / (count - 1).max(1) as f64).sqrt()])
}

pub(super) fn statistics(name: String, setups: [Setup; 3], rows: &[Row]) -> Table {
    let caption = format!("Per cent of the time in each phase, over all systems{}.", task(&setups));
    let mut table = Table::new(name, caption, "phase");
    for (name, shares) in series(setups, rows) {
        let values = describe(shares.into_iter().flatten().collect());
        let cell = |k: usize| values.map_or(Cell::Empty, |values| Cell::Percentage(values[k]));
        let columns = ["min", "max", "median", "mean", "std dev"];
        table.row(name, columns.into_iter().zip((0..).map(cell)));
    }
    table.note(OTHER);
    table
}

#[cfg(test)]
mod tests {
    #[test]
    fn statistics_are_right() {
        assert_eq!(super::describe(vec![9.0, 1.0, 1.0, 1.0]), Some([1.0, 9.0, 1.0, 3.0, 4.0]));
        assert_eq!(super::describe(vec![4.0, 2.0]).map(|values| values[2]), Some(3.0));
        assert_eq!(super::describe(Vec::new()), None);
    }
}

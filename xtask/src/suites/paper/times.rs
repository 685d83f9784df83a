//! The tables of times and speed-ups among our solvers.

use super::{Contender, Row, Setup};
use crate::report::{Cell, MILLISECONDS, Table};

/// A table with a row for each system.
pub(super) fn by_system(name: String, caption: String, rows: &[&Row]) -> Table {
    Table::new(name, caption, "system").with_rows(rows.iter().map(|row| &row.system.name))
}

/// [`by_system`], with the degrees and the number of solutions.
pub(super) fn described(name: String, caption: String, rows: &[Row]) -> Table {
    let mut table = by_system(name, caption, &rows.iter().collect::<Vec<_>>());
    for (k, column) in ["deg f", "deg g"].into_iter().enumerate() {
        let degree = |row: &Row| row.system.pair[k].total_degree().map_or(Cell::Empty, Cell::Count);
        table.column(column, rows.iter().map(degree));
    }
    table.column("solutions", rows.iter().map(|row| Cell::Count(row.system.count)));
    table
}

/// How the input and the task differ from the plain ones.
pub(super) fn task(setups: &[Setup]) -> &'static str {
    let sheared = setups.iter().any(|setup| setup.sheared);
    if sheared { ", on sheared systems, with multiplicities" } else { "" }
}

/// A sentence on how `new` fares against `old`, over the systems that both finish.
pub(super) fn summary(rows: &[&Row], [old, new]: [(&str, Contender); 2]) -> Option<String> {
    let both = |row: &&Row| Some([row.timing(old.1).seconds()?, row.timing(new.1).seconds()?]);
    let times: Vec<[f64; 2]> = rows.iter().filter_map(both).collect();
    let ratios = || times.iter().map(|[old, new]| old / new);
    let (count, wins) = (times.len(), ratios().filter(|&ratio| ratio > 1.0).count());
    let [total_old, total_new] = [0, 1].map(|k| times.iter().map(|pair| pair[k]).sum::<f64>());
    let [most, mean, total_old, total_new, overall] = [
        ratios().reduce(f64::max)?,
        ratios().sum::<f64>() / count as f64,
        total_old * MILLISECONDS,
        total_new * MILLISECONDS,
        total_old / total_new,
    ]
    .map(Cell::Number);
    let (old, new) = (old.0, new.0);
    Some(format!(
        "{new} against {old}: faster on {wins} of the {count} systems that both answer; mean \
         speed-up {mean}, largest {most}; {total_new} ms against {total_old} ms in total, a \
         speed-up of {overall}."
    ))
}

pub(super) fn times(name: String, setups: [Setup; 3], rows: &[Row]) -> Table {
    let mut table = described(name, format!("Milliseconds{}.", task(&setups)), rows);
    if setups[0].sheared {
        table.column("slope", rows.iter().map(|row| Cell::Text(row.slope.to_string())));
    }
    for setup in setups {
        table.column(
            setup.name(),
            rows.iter().map(|row| row.milliseconds(Contender::Solver(setup))),
        );
    }
    let fastest = |row: &Row| {
        let timed = |setup| Some((setup, row.timing(Contender::Solver(setup)).seconds()?));
        setups.into_iter().filter_map(timed).min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0)
    };
    let wins = setups.map(|setup| {
        let count = rows.iter().filter(|row| fastest(row) == Some(setup)).count();
        format!("{} on {count}", setup.name())
    });
    table.note(format!("Fastest of the three: {}.", wins.join(", ")));
    table
}

fn compare(mut table: Table, rows: &[Row], sides: [(&str, Setup); 2]) -> Table {
    let sides = sides.map(|(name, setup)| (name, Contender::Solver(setup)));
    for (name, contender) in sides {
        table.column(name, rows.iter().map(|row| row.milliseconds(contender)));
    }
    let ratio = |row: &Row| Cell::speed_up(row.timing(sides[0].1), row.timing(sides[1].1));
    table.column("speed-up", rows.iter().map(ratio));
    if let Some(summary) = summary(&rows.iter().collect::<Vec<_>>(), sides) {
        table.note(summary);
    }
    table
}

pub(super) fn speed_up(name: String, setups: [Setup; 2], rows: &[Row]) -> Table {
    let [old, new] = setups.map(Setup::name);
    let caption = format!("{new} against {old}{}. Milliseconds.", task(&setups));
    let table = by_system(name, caption, &rows.iter().collect::<Vec<_>>());
    compare(table, rows, setups.map(|setup| (setup.name(), setup)))
}

pub(super) fn effect(name: String, what: &str, [off, on]: [Setup; 2], rows: &[Row]) -> Table {
    let caption = format!("{} without and with {what}{}. Milliseconds.", on.name(), task(&[on]));
    let names = ["without", "with"].map(|side| format!("{} {side} {what}", on.name()));
    compare(described(name, caption, rows), rows, [(&names[0], off), (&names[1], on)])
}

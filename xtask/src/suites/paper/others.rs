//! Tables 8 to 15: the paper's figures for packages that cannot be had, beside today's
//! counterparts.

use super::printed::{Package, SOURCE};
use super::times::{by_system, described, summary};
use super::{Contender, DEFAULT, G_RUR, GRID, M_RUR, Row};
use crate::report::{Cell, Table};

const CURVES: &str = "INSULATE and TOP stopped at the solutions; CGAL and our topology go on to \
                      the whole graph of the curve.";

pub(super) const EVERYONE: [Contender; 7] = [
    Contender::Solver(GRID),
    Contender::Solver(M_RUR),
    Contender::Solver(G_RUR),
    Contender::Solver(DEFAULT),
    Contender::Msolve,
    Contender::Topology,
    Contender::Cgal,
];

/// Today's peer for a package, then G_RUR, then our own best for its task.
pub(super) fn counterparts(package: Package) -> [Contender; 3] {
    if package.for_curves {
        [Contender::Cgal, Contender::Solver(G_RUR), Contender::Topology]
    } else {
        [Contender::Msolve, Contender::Solver(G_RUR), Contender::Solver(DEFAULT)]
    }
}

fn printed_column(table: &mut Table, package: Package, rows: &[&Row]) {
    let cells = rows.iter().map(|row| package.cell(&row.system.name));
    table.column(format!("{} 2007", package.name), cells);
}

fn live_column(table: &mut Table, contender: Contender, rows: &[&Row]) {
    let cells = rows.iter().map(|row| row.milliseconds(contender));
    table.column(format!("{} now", contender.name()), cells);
}

pub(super) fn all_packages(name: String, rows: &[Row]) -> Table {
    let mut table = described(name, "All solvers, now and in 2007. Milliseconds.".into(), rows);
    let rows: Vec<&Row> = rows.iter().collect();
    EVERYONE.into_iter().for_each(|contender| live_column(&mut table, contender, &rows));
    for package in Package::SLV.into_iter().chain(Package::ALL) {
        printed_column(&mut table, package, &rows);
    }
    table.note(SOURCE);
    table.note(CURVES);
    table
}

pub(super) fn against(name: String, package: Package, rows: &[Row]) -> Table {
    let takes = |row: &&Row| row.system.curve.is_some() || !package.for_curves;
    let rows: Vec<&Row> = rows.iter().filter(takes).collect();
    let ([peer, ours @ ..], [.., g_rur]) = (counterparts(package), Package::SLV);
    let (then, now) = (package.name, peer.name());
    let caption = format!("G_RUR against {then} in 2007, and against {now} now. Milliseconds.");
    let mut table = by_system(name, caption, &rows);
    printed_column(&mut table, package, &rows);
    printed_column(&mut table, g_rur, &rows);
    let printed_ratio = |row: &&Row| {
        Cell::speed_up(&package.timing(&row.system.name), &g_rur.timing(&row.system.name))
    };
    table.column("speed-up 2007", rows.iter().map(printed_ratio));
    live_column(&mut table, peer, &rows);
    for contender in ours {
        live_column(&mut table, contender, &rows);
        let ratio = |row: &&Row| Cell::speed_up(row.timing(peer), row.timing(contender));
        table.column(format!("{} speed-up now", contender.name()), rows.iter().map(ratio));
        if let Some(summary) = summary(&rows, [peer, contender].map(|side| (side.name(), side))) {
            table.note(format!("Now, {summary}"));
        }
    }
    table.note(SOURCE);
    if package.for_curves {
        table.note(CURVES);
    }
    table
}

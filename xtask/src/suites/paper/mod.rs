//! Tables 1 to 25 of Diochnos, Emiris and Tsigaridas, On the complexity of real solving bivariate
//! systems (2007). Each configuration is measured once, and all tables are derived from that.

mod others;
mod printed;
mod rows;
mod shares;
mod times;

use bivsolve::{Filters, Method, Solver};

use super::Bench;
use crate::arguments::BenchOptions;
use crate::error::Result;
use crate::peers::Peer;
use crate::report::Table;
use printed::Package;
use rows::Row;

const GRID: Setup = Setup::of(Method::Grid);
const M_RUR: Setup = Setup { multiplicities: true, ..Setup::of(Method::MRur) };
const G_RUR: Setup = Setup::of(Method::GRur);
const DEFAULT: Setup = Setup { multiplicities: true, ..Setup::of(Method::Auto) };
const PLAIN: [Setup; 3] = [GRID, M_RUR, G_RUR];
/// M_RUR always shears for itself, so it is the same in both sets, as in the paper.
const SHEARED: [Setup; 3] = [GRID.sheared(), M_RUR, G_RUR.sheared()];

/// A configuration of one of our solvers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Setup {
    method: Method,
    /// Whether the input is put in generic position first.
    sheared: bool,
    multiplicities: bool,
    filters: Filters,
    pre_refinement: bool,
}

impl Setup {
    const fn of(method: Method) -> Self {
        let filters = Filters::ALL;
        Self { method, sheared: false, multiplicities: false, filters, pre_refinement: true }
    }

    const fn sheared(self) -> Self {
        Self { sheared: true, multiplicities: true, ..self }
    }

    fn solver(self) -> Solver {
        Solver::new()
            .with_method(self.method)
            .with_multiplicities(self.multiplicities)
            .with_filters(self.filters)
            .with_pre_refinement(self.pre_refinement)
    }

    fn name(self) -> &'static str {
        match self.method {
            Method::Grid => "GRID",
            Method::MRur => "M_RUR",
            Method::GRur => "G_RUR",
            _ => "default",
        }
    }
}

/// Something that is timed on each system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Contender {
    Solver(Setup),
    Topology,
    Msolve,
    Cgal,
}

impl Contender {
    fn name(self) -> &'static str {
        match self {
            Self::Solver(setup) => setup.name(),
            Self::Topology => "our topology",
            Self::Msolve => Peer::Msolve.name(),
            Self::Cgal => Peer::Cgal.name(),
        }
    }
}

/// The kinds of table in the paper.
#[derive(Clone, Copy, Debug)]
enum Layout {
    Times([Setup; 3]),
    /// The second against the first.
    SpeedUp([Setup; 2]),
    Statistics([Setup; 3]),
    Shares([Setup; 3]),
    /// One solver without and with something.
    Effect(&'static str, [Setup; 2]),
    AllPackages,
    Against(Package),
}

impl Layout {
    fn of_table(number: u8) -> Self {
        let filters = |on| Self::Effect("filters", [Setup { filters: Filters::NONE, ..on }, on]);
        let [grid, _, g_rur] = SHEARED;
        match number {
            1 => Self::Times(PLAIN),
            2 => Self::SpeedUp([GRID, G_RUR]),
            3 => Self::SpeedUp([M_RUR, G_RUR]),
            4 => Self::Statistics(PLAIN),
            5 => Self::Shares(PLAIN),
            6 => filters(GRID),
            7 => filters(G_RUR),
            8 => Self::AllPackages,
            9..=15 => Self::Against(Package::ALL[usize::from(number - 9)]),
            16 => Self::Times(SHEARED),
            17 => Self::SpeedUp([grid, g_rur]),
            18 => Self::SpeedUp([M_RUR, g_rur]),
            19 => Self::SpeedUp([grid, M_RUR]),
            20 => Self::Statistics(SHEARED),
            21 => Self::Shares(SHEARED),
            22 => filters(grid),
            23 => filters(M_RUR),
            24 => Self::Effect("pre-refinement", [Setup { pre_refinement: false, ..M_RUR }, M_RUR]),
            _ => filters(g_rur),
        }
    }

    fn contenders(self) -> Vec<Contender> {
        match self {
            Self::Times(setups) | Self::Statistics(setups) | Self::Shares(setups) => {
                setups.map(Contender::Solver).into()
            }
            Self::SpeedUp(setups) | Self::Effect(_, setups) => setups.map(Contender::Solver).into(),
            Self::AllPackages => others::EVERYONE.into(),
            Self::Against(package) => others::counterparts(package).into(),
        }
    }

    fn table(self, name: String, rows: &[Row]) -> Table {
        match self {
            Self::Times(setups) => times::times(name, setups, rows),
            Self::SpeedUp(setups) => times::speed_up(name, setups, rows),
            Self::Effect(what, setups) => times::effect(name, what, setups, rows),
            Self::Statistics(setups) => shares::statistics(name, setups, rows),
            Self::Shares(setups) => shares::shares(name, setups, rows),
            Self::AllPackages => others::all_packages(name, rows),
            Self::Against(package) => others::against(name, package, rows),
        }
    }
}

fn layouts(options: &BenchOptions) -> impl Iterator<Item = (u8, Layout)> {
    let chosen = |number: &u8| options.table.is_empty() || options.table.contains(number);
    (1..=25).filter(chosen).map(|number| (number, Layout::of_table(number)))
}

/// Each contender that a chosen table needs, once.
fn contenders(options: &BenchOptions) -> Vec<Contender> {
    let mut all = Vec::new();
    for contender in layouts(options).flat_map(|(_, layout)| layout.contenders()) {
        if !all.contains(&contender) {
            all.push(contender);
        }
    }
    all
}

pub(super) fn peers(options: &BenchOptions) -> Vec<Peer> {
    let peer = |contender| match contender {
        Contender::Msolve => Some(Peer::Msolve),
        Contender::Cgal => Some(Peer::Cgal),
        _ => None,
    };
    contenders(options).into_iter().filter_map(peer).collect()
}

pub(super) fn tables(bench: &Bench<'_>) -> Result<Vec<Table>> {
    let rows = rows::measure(bench, &contenders(bench.options))?;
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    let start_up = bench.peers.msolve_start_up(&bench.harness)?;
    let table = |(number, layout): (u8, Layout)| {
        let mut table = layout.table(format!("Table {number}"), &rows);
        if let Some(note) = &start_up
            && layout.contenders().contains(&Contender::Msolve)
        {
            table.note(note);
        }
        table
    };
    Ok(layouts(bench.options).map(table).collect())
}

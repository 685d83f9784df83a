//! `cargo xtask bench`: from the options to a suite, and from its tables to the output.

mod algebra;
mod chains;
mod kernel;
mod lgp;
mod logic;
mod optima;
mod paper;
mod parameters;
mod race;
mod race_cases;
mod scaling;
mod small;

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

pub(crate) use scaling::print_peak_memory;

use crate::arguments::{BenchOptions, Format, Suite};
use crate::error::{Error, Result};
use crate::harness::Harness;
use crate::peers::{Peer, Peers};
use crate::report::{Block, Report, Table};
use crate::{files, machine};

const RUNS: NonZeroUsize = NonZeroUsize::new(10).unwrap();
const QUICK_RUNS: NonZeroUsize = NonZeroUsize::new(3).unwrap();
/// Unless `--runs` is given, a cell is repeated for no longer than this.
const BUDGET: Duration = Duration::from_secs(1);
const PLOT_FILE: &str = "lgp.svg";

/// What a suite works with.
struct Bench<'a> {
    options: &'a BenchOptions,
    harness: Harness,
    peers: Peers,
}

impl Bench<'_> {
    /// Whether `--only` lets a case through.
    fn wants(&self, case: &str) -> bool {
        let only = &self.options.only;
        only.is_empty() || only.iter().any(|part| case.contains(part))
    }

    /// `all`, or its first `quick` items under `--quick`.
    fn sizes<'a, T>(&self, all: &'a [T], quick: usize) -> &'a [T] {
        if self.options.quick { &all[..quick] } else { all }
    }
}

pub(crate) fn run(options: &BenchOptions) -> Result<()> {
    check_options(options)?;
    let block = options.update.as_deref().map(|path| Block::find(path, &options.suite.name()));
    let block = block.transpose()?;
    let bench = Bench { options, harness: harness(options), peers: Peers::find(&peers(options))? };
    let mut plot = None;
    let mut tables = match options.suite {
        Suite::Paper => paper::tables(&bench)?,
        Suite::Peers => race::tables(&bench)?,
        Suite::Scaling => scaling::tables(&bench)?,
        Suite::Small => small::tables(&bench)?,
        Suite::Chains => vec![chains::table(&bench)?],
        Suite::Algebra => vec![algebra::table(&bench)?],
        Suite::Logic => vec![logic::table(&bench)?],
        Suite::Parameters => vec![parameters::table(&bench)?],
        Suite::Optima => vec![optima::table(&bench)?],
        Suite::Lgp => {
            let (tables, svg) = lgp::tables_and_plot(&bench)?;
            plot = Some(svg);
            tables
        }
    };
    tables.retain(|table: &Table| !table.is_empty());
    if tables.is_empty() {
        return Err(Error::NoCases);
    }
    let notes = [method(&bench.harness)].into_iter().chain(bench.peers.notes.clone()).collect();
    let report = Report { command: command(), machine: machine::description(), notes, tables };
    if options.format == Format::Csv {
        report.notes.iter().for_each(|note| eprintln!("{note}"));
    }
    files::print(&report.render(options.format))?;
    let mut markdown = report.render(Format::Markdown);
    if let Some(svg) = plot {
        let beside = options.update.as_ref().map(|page| page.with_file_name(PLOT_FILE));
        let path = beside.or(options.svg.clone()).unwrap_or(files::cache()?.join(PLOT_FILE));
        files::write(&path, &svg)?;
        eprintln!("The plot is in {}", path.display());
        markdown += &format!("\n![Time against degree]({PLOT_FILE})\n");
    }
    block.map_or(Ok(()), |block| block.replace(&markdown))
}

fn check_options(options: &BenchOptions) -> Result<()> {
    for (given, option, own, suite) in [
        (!options.table.is_empty(), "--table", Suite::Paper, "paper"),
        (options.folder.is_some(), "--folder", Suite::Chains, "chains"),
        (options.svg.is_some(), "--svg", Suite::Lgp, "lgp"),
    ] {
        if given && options.suite != own {
            return Err(Error::OtherSuite { option, suite });
        }
    }
    let folder = options.svg.as_deref().and_then(Path::parent).filter(|f| *f != Path::new(""));
    folder.map_or(Ok(()), |folder| files::list(folder).map(drop))
}

fn harness(options: &BenchOptions) -> Harness {
    let (runs, seconds) = match options.suite {
        _ if options.quick => (QUICK_RUNS, 1),
        Suite::Scaling => (RUNS, 60),
        _ => (RUNS, 10),
    };
    Harness {
        limit: options.limit.unwrap_or(Duration::from_secs(seconds)),
        runs: options.runs.unwrap_or(runs),
        budget: options.runs.is_none().then_some(BUDGET),
        threads: NonZeroUsize::MIN,
    }
}

fn peers(options: &BenchOptions) -> Vec<Peer> {
    match options.suite {
        _ if options.no_peers => Vec::new(),
        Suite::Paper => paper::peers(options),
        Suite::Peers => vec![Peer::Msolve, Peer::Cgal, Peer::Pari, Peer::Flint],
        Suite::Lgp | Suite::Chains => vec![Peer::Msolve],
        Suite::Small => vec![Peer::Cgal],
        Suite::Algebra => vec![Peer::Flint],
        Suite::Logic => vec![Peer::Z3, Peer::Qepcad],
        Suite::Optima => vec![Peer::Z3],
        Suite::Scaling | Suite::Parameters => Vec::new(),
    }
}

fn method(Harness { limit, runs, budget, .. }: &Harness) -> String {
    let most = if budget.is_some() { "up to " } else { "" };
    let limit = limit.as_secs_f64();
    format!("One thread; runs of each cell: {most}{runs}, the median shown; limit: {limit} s")
}

fn command() -> String {
    let arguments = std::env::args_os().skip(1);
    arguments.fold("cargo xtask".into(), |line, word| format!("{line} {}", word.display()))
}

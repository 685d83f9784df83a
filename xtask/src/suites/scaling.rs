//! How the default solver's time and memory grow, and where the time goes.

use std::io;
use std::num::NonZeroUsize;
use std::process::Command;

use bivsolve::{Context, Phase, RealAlgebraic, Solver, System};
use context::phase;
use inputs::{Case, Pair, Random, systems, univariate};

use super::{Bench, kernel, race_cases};
use crate::answer::{Expected, Point};
use crate::error::{Error, Fault, Result};
use crate::harness::{Harness, Timing, solve_to};
use crate::peers::process;
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS, Table};
use crate::{files, machine};

const BITS: i64 = 64;
const QUICK_SIZES: usize = 2;
const TWO: NonZeroUsize = NonZeroUsize::new(2).unwrap();
const PHASES: [Phase; 5] =
    [Phase::Projection, Phase::SquareFree, Phase::Isolation, Phase::Lifting, Phase::Refinement];
const LEGEND: &str = "The exponent is the slope of log time against log size from the row above. \
                      Memory is the peak of a process that reads and solves the system once. \
                      Two threads' time includes starting them.";

/// A family that grows with one parameter.
struct Series {
    name: &'static str,
    title: &'static str,
    caption: &'static str,
    parameter: &'static str,
    sizes: &'static [usize],
    draw: fn(&mut Random, usize) -> Pair,
}

const SERIES: [Series; 2] = [
    Series {
        name: "degree",
        title: "Growth with degree",
        caption: "Two dense polynomials with coefficients of 8 bits; boxes of 64 bits.",
        parameter: "degree",
        sizes: &[10, 20, 30, 40, 50, 70, 100],
        draw: |random, degree| systems::dense(random, degree, 8),
    },
    Series {
        name: "bits",
        title: "Growth with coefficient size",
        caption: "Two dense polynomials of degree 10; boxes of 64 bits.",
        parameter: "bits",
        sizes: &[8, 32, 128, 512, 2048, 8192],
        draw: |random, bits| systems::dense(random, 10, bits),
    },
];
const ACCURACIES: [usize; 4] = [100, 1000, 10_000, 100_000];
const UNIVARIATE_DEGREES: [usize; 4] = [300, 1000, 5000, 20_000];

/// A table of times against a size.
struct Growth {
    table: Table,
    last: Option<(usize, f64)>,
}

impl Growth {
    fn new(title: &str, caption: &str, parameter: &str) -> Self {
        Self { table: Table::new(title, caption, parameter), last: None }
    }

    fn row(&mut self, size: usize, count: usize, timing: &Timing, more: Vec<(String, Cell)>) {
        let now = timing.seconds().map(|seconds| (size, seconds));
        let exponent = self.last.zip(now).map_or(Cell::Empty, |((m, s), (n, t))| {
            Cell::Number((t / s).ln() / (n as f64 / m as f64).ln())
        });
        self.last = now;
        let cells = basics(count, timing).into_iter().chain([("exponent".into(), exponent)]);
        self.table.row(size.to_string(), cells.chain(more));
    }
}

fn basics(count: usize, timing: &Timing) -> [(String, Cell); 2] {
    [("solutions".into(), Cell::Count(count)), ("ms".into(), Cell::time(timing, MILLISECONDS))]
}

fn shares(timing: &Timing) -> Vec<(String, Cell)> {
    let Some(run) = timing.run() else { return Vec::new() };
    let share = |phase| (format!("{phase} %"), Cell::Percentage(run.share(&[phase])));
    let other = ("other %".into(), Cell::Percentage(100.0 - run.share(&PHASES)));
    PHASES.into_iter().map(share).chain([other]).collect()
}

fn solve(harness: &Harness, case: &Case<Pair>, bits: i64, expected: &Expected) -> Result<Timing> {
    let solve = || solve_to(&Solver::new(), &case.input, bits);
    harness.time(&case.name, solve, |found| expected.check(&found?))
}

fn expect(bench: &Bench<'_>, case: &Case<Pair>) -> Result<Expected> {
    bench.harness.untimed(&case.name, || Expected::of_pair(&case.input))
}

/// The name and the size of each case of a series that is to be measured.
fn chosen(bench: &Bench<'_>, series: &str, sizes: &[usize]) -> Vec<(String, usize)> {
    let named = bench.sizes(sizes, QUICK_SIZES).iter().map(|&n| (format!("{series}-{n}"), n));
    named.filter(|(name, _)| bench.wants(name)).collect()
}

pub(super) fn tables(bench: &Bench<'_>) -> Result<Vec<Table>> {
    let mut tables = Vec::new();
    for series in &SERIES {
        tables.push(growth(bench, series)?);
    }
    tables.extend([
        accuracy(bench)?,
        one_variable(bench)?,
        families(bench)?,
        kernel::table(bench)?,
    ]);
    Ok(tables)
}

fn growth(bench: &Bench<'_>, series: &Series) -> Result<Table> {
    let mut growth = Growth::new(series.title, series.caption, series.parameter);
    let cases = chosen(bench, series.name, series.sizes);
    let mut progress = Progress::new(cases.len());
    for (name, size) in cases {
        progress.step(&name);
        let case = Case::seeded(name, |random| (series.draw)(random, size));
        let expected = expect(bench, &case)?;
        let timing = solve(&bench.harness, &case, BITS, &expected)?;
        let mut more = shares(&timing);
        if timing.run().is_some() {
            if machine::cores() >= TWO {
                let two =
                    solve(&Harness { threads: TWO, ..bench.harness }, &case, BITS, &expected)?;
                more.push(("speed-up on 2 threads".into(), Cell::speed_up(&timing, &two)));
            }
            more.push(("peak MiB".into(), peak_memory(bench, &case.input)?));
        }
        growth.row(size, expected.count(), &timing, more);
    }
    growth.table.note(LEGEND);
    Ok(growth.table)
}

fn accuracy(bench: &Bench<'_>) -> Result<Table> {
    let caption = "Two dense polynomials of degree 10 with coefficients of 8 bits.";
    let mut growth = Growth::new("Growth with accuracy", caption, "bits of each box");
    let case = Case::seeded("accuracy", |random| systems::dense(random, 10, 8));
    let cases = chosen(bench, &case.name, &ACCURACIES);
    let mut progress = Progress::new(cases.len());
    for (name, bits) in cases {
        progress.step(&name);
        let expected = expect(bench, &case)?;
        let timing = solve(&bench.harness, &case, bits as i64, &expected)?;
        growth.row(bits, expected.count(), &timing, Vec::new());
    }
    Ok(growth.table)
}

fn one_variable(bench: &Bench<'_>) -> Result<Table> {
    let caption = "A dense polynomial with coefficients of 64 bits; roots to 64 bits.";
    let mut growth = Growth::new("Growth in one variable", caption, "degree");
    let cases = chosen(bench, "univariate", &UNIVARIATE_DEGREES);
    let mut progress = Progress::new(cases.len());
    for (name, degree) in cases {
        progress.step(&name);
        let Case { name, input } =
            Case::seeded(name, |random| univariate::dense(random, degree, 64));
        let expected = bench.harness.untimed(&name, || Expected::of_polynomial(&input))?;
        let narrow = |roots: &Vec<(RealAlgebraic, usize)>| {
            phase(Phase::Refinement, || roots.iter().for_each(|root| drop(root.0.enclosure(BITS))));
        };
        let timing = bench.harness.time(
            &name,
            || ralgnum::real_roots(&input).inspect(narrow).map_err(Fault::failed),
            |roots| expected.check_points(roots?.iter().map(Point::of_root).collect()),
        )?;
        growth.row(degree, expected.count(), &timing, Vec::new());
    }
    Ok(growth.table)
}

fn families(bench: &Bench<'_>) -> Result<Table> {
    let caption = "The systems of the race against the peers, in the library; boxes of 64 bits.";
    let mut table = Table::new("The share of each phase", caption, "case");
    let cases = race_cases::systems(bench);
    let mut progress = Progress::new(cases.len());
    for case in cases {
        progress.step(&case.name);
        let expected = expect(bench, &case)?;
        let timing = solve(&bench.harness, &case, BITS, &expected)?;
        table.row(case.name, basics(expected.count(), &timing).into_iter().chain(shares(&timing)));
    }
    Ok(table)
}

/// A fresh process is asked, as this one's peak is that of its largest case so far.
fn peak_memory(bench: &Bench<'_>, [f, g]: &Pair) -> Result<Cell> {
    if machine::peak_memory().is_none() {
        return Ok(Cell::Empty);
    }
    let input = bench.peers.scratch.file("memory.txt", &format!("{f}\n{g}\n"))?;
    let mut command = Command::new(files::executable()?);
    let timing = process::time(command.arg("peak-memory"), &input, 2 * bench.harness.limit)?;
    let bytes = timing.run().and_then(|run| run.kept.parse::<f64>().ok());
    Ok(bytes.map_or(Cell::Empty, |bytes| Cell::Number(bytes / f64::from(1 << 20))))
}

/// The other side of [`peak_memory`].
pub(crate) fn print_peak_memory() -> Result<()> {
    let text = io::read_to_string(io::stdin()).map_err(Error::at("standard input"))?;
    let solve = || {
        let system: System = text.parse().map_err(Fault::failed)?;
        let pair: Vec<_> = system.equations().iter().filter_map(|f| f.to_bivariate()).collect();
        solve_to(&Solver::new(), &pair.try_into().map_err(|_| Fault::failed("not a pair"))?, BITS)
    };
    let outcome = Context::new().with_threads(NonZeroUsize::MIN).run(solve).map_err(Fault::failed);
    outcome.flatten().map_err(|fault| fault.in_case("standard input"))?;
    files::print(&machine::peak_memory().map(|bytes| bytes.to_string()).unwrap_or_default())
}

//! The columns of Figure 1 in Boulier, Chen, Lemaire and Moreno Maza, Real Root Isolation of
//! Regular Chains (2009), for its third strategy. msolve stands in for Maple's Isolate.

use std::path::Path;
use std::time::Instant;

use inputs::chains::{cyclic, katsura, nld, nql, simple_nql};
use regchain::{ChainError, Interval, MPoly, Solution, System};
use serde_json::Value;

use super::Bench;
use crate::answer::same_count;
use crate::error::{Fault, Result};
use crate::files;
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS, Table};

/// Widths of at most 1e-5, and then 1e-10.
const REFINEMENTS: [i64; 2] = [17, 34];
const STAGES: [&str; 4] = ["decomposition", "isolation", "to 1e-5", "to 1e-10"];
/// The precision of the interval arithmetic that checks a box.
const CHECK_BITS: u64 = 256;

type Outcome<T> = std::result::Result<T, ChainError>;

struct Input {
    name: String,
    /// The system, or why the file has none.
    system: std::result::Result<System, String>,
    count: Option<usize>,
}

/// The counts are Figure 1's, and msolve's for cyclic-6 and Katsura-5.
fn families() -> Vec<Input> {
    let input = |name: String, text: String, count: usize| {
        let system = text.parse::<System>().map_err(|error| error.to_string());
        Input { name, system, count: Some(count) }
    };
    let mut all = vec![
        input("cyclic-5".into(), cyclic(5), 10),
        input("cyclic-6".into(), cyclic(6), 24),
        input("Katsura-4".into(), katsura(4), 12),
        input("Katsura-5".into(), katsura(5), 16),
    ];
    for (d, n, count) in [(3, 4, 27), (3, 5, 111), (7, 3, 7), (8, 3, 8), (9, 3, 7), (10, 3, 8)] {
        all.push(input(format!("nld-{d}-{n}"), nld(d, n), count));
    }
    for (n, d) in [(5, 4), (10, 2), (10, 4), (15, 2)] {
        all.push(input(format!("nql-{n}-{d}"), nql(n, d), 2));
    }
    all.push(input("simple-nql-20-30".into(), simple_nql(20, 30), 2));
    all
}

/// Each `NAME.txt`, with the `count` or the number of `solutions` in a `NAME.json` beside it.
fn from_folder(folder: &Path) -> Result<Vec<Input>> {
    let input = |path: &Path| {
        let answer = files::read(&path.with_extension("json")).unwrap_or_default();
        let answer: Value = serde_json::from_str(&answer).unwrap_or_default();
        let listed = answer["solutions"].as_array().map(Vec::len);
        let text = std::fs::read_to_string(path).map_err(|error| error.to_string());
        Input {
            name: path.file_stem().unwrap_or_default().display().to_string(),
            system: text.and_then(|text| text.parse::<System>().map_err(|e| e.to_string())),
            count: answer["count"].as_u64().map(|count| count as usize).or(listed),
        }
    };
    let paths = files::list(folder)?;
    let texts = paths.iter().filter(|path| path.extension().is_some_and(|kind| kind == "txt"));
    Ok(texts.map(|path| input(path)).collect())
}

struct Solved {
    solutions: Vec<Solution>,
    /// Seconds for each of [`STAGES`].
    laps: Vec<f64>,
}

fn solve(system: &System) -> Outcome<Solved> {
    let mut marks = vec![Instant::now()];
    let decomposition = regchain::decompose(system.equations(), system.variables().len())?;
    marks.push(Instant::now());
    let solutions = decomposition.real_solutions()?;
    marks.push(Instant::now());
    for bits in REFINEMENTS {
        solutions.iter().for_each(|solution| drop(solution.refine(bits)));
        marks.push(Instant::now());
    }
    let laps = marks.windows(2).map(|two| (two[1] - two[0]).as_secs_f64()).collect();
    Ok(Solved { solutions, laps })
}

/// Solving need not build the chains in the user's variables, so they are timed apart.
fn count_chains(system: &System) -> Outcome<usize> {
    Ok(regchain::decompose(system.equations(), system.variables().len())?.chains()?.len())
}

/// Whether interval arithmetic leaves `f` a zero in the box.
fn may_vanish(f: &MPoly, sides: &[Interval]) -> bool {
    let terms = f.terms().map(|(monomial, c)| {
        let powers = sides.iter().zip(monomial.exponents()).map(|(x, &k)| x.pow(k, CHECK_BITS));
        powers.fold(Interval::from(c.clone()), |product, power| product * power)
    });
    terms.fold(Interval::from(0), |sum, term| sum + term).meets(&Interval::from(0))
}

fn check(
    system: &System,
    count: Option<usize>,
    found: &[Solution],
) -> std::result::Result<(), Fault> {
    count.map_or(Ok(()), |count| same_count(found.len(), count))?;
    let mut boxes = found.iter().map(|solution| solution.refine(REFINEMENTS[1]));
    let right = boxes.all(|sides| system.equations().iter().all(|f| may_vanish(f, &sides)));
    right.then_some(()).ok_or(Fault::Residual)
}

/// An error may stand in the table only where no count of solutions is known.
fn admit<T>(outcome: Outcome<T>, count: Option<usize>) -> std::result::Result<Outcome<T>, Fault> {
    match (outcome, count) {
        (Err(error), Some(_)) => Err(Fault::failed(error)),
        (outcome, _) => Ok(outcome),
    }
}

pub(super) fn table(bench: &Bench<'_>) -> Result<Table> {
    let mut inputs = bench.options.folder.as_deref().map_or_else(|| Ok(families()), from_folder)?;
    inputs.retain(|input| bench.wants(&input.name));
    let mut progress = Progress::new(inputs.len());
    let mut table = Table::new("Regular chains", "Milliseconds for each stage.", "system");
    for Input { name, system, count } in inputs {
        progress.step(&name);
        let cells = match system {
            Ok(system) => row(bench, &name, &system, count)?,
            Err(reason) => vec![("not solved", Cell::Text(reason))],
        };
        table.row(name, cells);
    }
    bench.peers.msolve_start_up(&bench.harness)?.into_iter().for_each(|note| table.note(note));
    Ok(table)
}

fn row(
    bench: &Bench<'_>,
    name: &str,
    system: &System,
    count: Option<usize>,
) -> Result<Vec<(&'static str, Cell)>> {
    let Bench { harness, peers, .. } = bench;
    let timing = harness.time(
        name,
        || solve(system),
        |outcome| {
            if let Ok(solved) = &outcome {
                check(system, count, &solved.solutions)?;
            }
            admit(outcome, count)
        },
    )?;
    let solved = match timing.run().map(|run| run.kept.as_ref()).transpose() {
        Ok(solved) => solved,
        Err(error) => return Ok(vec![("not solved", Cell::Text(error.to_string()))]),
    };
    let listing = harness.time(name, || count_chains(system), |outcome| admit(outcome, count))?;
    let count = count.or(solved.map(|solved| solved.solutions.len()));
    let chains = match listing.run().map(|run| &run.kept) {
        Some(Ok(count)) => Cell::Count(*count),
        Some(Err(error)) => Cell::Text(error.to_string()),
        None => Cell::Empty,
    };
    let mut cells = vec![
        ("variables", Cell::Count(system.variables().len())),
        ("equations", Cell::Count(system.equations().len())),
        ("solutions", count.map_or(Cell::Empty, Cell::Count)),
        ("chains", chains),
    ];
    let lap = |k: usize| solved.map_or(Cell::Empty, |s| Cell::Number(s.laps[k] * MILLISECONDS));
    cells.extend(STAGES.into_iter().zip((0..).map(lap)));
    cells.push(("total", Cell::time(&timing, MILLISECONDS)));
    cells.push(("listing chains", Cell::time(&listing, MILLISECONDS)));
    if let Some(count) = count {
        let msolve = peers.msolve(harness, system.equations(), REFINEMENTS[1], count)?;
        cells.push(("msolve", Cell::time(&msolve, MILLISECONDS)));
    }
    Ok(cells)
}

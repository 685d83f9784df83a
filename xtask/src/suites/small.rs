//! Tables 1 and 2 of Emiris and Tsigaridas, Real algebraic numbers and polynomial systems of small
//! degree (2008). Here a run is a whole batch of tests.

use std::cmp::Ordering;
use std::fmt::Debug;

use bivsolve::{BPoly, FloatFilter, Method, Phase, RealAlgebraic, Solver, UPoly};
use context::phase;
use inputs::{Case, Pair, Random, small, systems};

use super::Bench;
use crate::answer::same_list;
use crate::error::{Fault, Result};
use crate::harness::Timing;
use crate::progress::Progress;
use crate::report::{Cell, MICROSECONDS, Table};

const TESTS: usize = 10_000;
const QUICK_TESTS: usize = 200;
/// CGAL is given one in this many of the tests.
const CGAL_SHARE: usize = 50;
/// The closed formulas with a choice of filter, and `None` for the general path.
const PATHS: [(&str, Option<FloatFilter>); 3] = [
    ("filtered", Some(FloatFilter::On)),
    ("unfiltered", Some(FloatFilter::Off)),
    ("general path", None),
];
const PRINTED_ROWS: [&str; 2] = ["f-S3, paper", "S3, paper"];
const SOURCE: &str = "The last two rows are the paper's own figures with and without its filter, \
                      from a 2.6 GHz Pentium.";

/// A column's name, its inputs, and the paper's microseconds with and without its filter.
type Column<T> = (&'static str, fn(&mut Random) -> T, [usize; 2]);

const QUARTICS: [Column<UPoly>; 4] = [
    ("A", small::rational_quartic, [142, 291]),
    ("B", small::interpolated_quartic, [153, 320]),
    ("C", small::mignotte_quartic, [150, 142]),
    ("D", small::degenerate_quartic, [177, 112]),
];
const CONICS: [Column<BPoly>; 2] =
    [("A", small::random_conic, [170, 140]), ("B", small::interpolated_conic, [180, 540])];

pub(super) fn tables(bench: &Bench<'_>) -> Result<Vec<Table>> {
    let tests = if bench.options.quick { QUICK_TESTS } else { TESTS };
    let mut progress = Progress::new(QUARTICS.len() + CONICS.len());
    let mut tables = Vec::new();
    if bench.wants("quartics") {
        tables.push(quartics(bench, tests, &mut progress)?);
    }
    if bench.wants("conics") {
        tables.push(conics(bench, tests, &mut progress)?);
    }
    Ok(tables)
}

/// The microseconds of one test on each path. All paths must give the answers of the general one.
fn time_paths<T, A: PartialEq + Debug>(
    bench: &Bench<'_>,
    Case { name, input }: &Case<Vec<T>>,
    test: impl Fn(&T, Option<FloatFilter>) -> Option<A>,
) -> Result<Vec<Cell>> {
    // The outer phase spares the inner ones their bookkeeping, which would show in microseconds.
    let batch = |path| {
        let answers: Option<Vec<A>> =
            phase(Phase::Batch, || input.iter().map(|item| test(item, path)).collect());
        answers.ok_or(Fault::failed("a test has no answer"))
    };
    let expected = bench.harness.untimed(name, || batch(None))?;
    let time = |(label, path)| {
        let case = format!("{name}, {label}");
        let timing =
            bench.harness.time(&case, || batch(path), |all| same_list(&all?, &expected))?;
        Ok(per_test(&timing, input.len()))
    };
    PATHS.into_iter().map(time).collect()
}

fn per_test(timing: &Timing, tests: usize) -> Cell {
    Cell::time(timing, MICROSECONDS / tests as f64)
}

/// Finds all real roots of two quartics, and compares one of each.
fn compare_roots(
    pair: &[(UPoly, usize); 2],
    path: Option<FloatFilter>,
) -> Option<([(usize, usize); 2], Ordering)> {
    let [a, b] = pair.each_ref().map(|(f, choice)| {
        let mut roots: Vec<(RealAlgebraic, usize)> = match path {
            Some(filter) => ralgnum::real_roots_with(f, filter).ok()?,
            None => isolate::isolate(f).ok()?.into_iter().map(|(x, k)| (x.into(), k)).collect(),
        };
        let count = roots.len();
        let (root, multiplicity) = roots.swap_remove(choice.checked_rem(count)?);
        Some((root, (count, multiplicity)))
    });
    let (a, b) = (a?, b?);
    Some(([a.1, b.1], a.0.cmp_with(&b.0, path.unwrap_or_default())))
}

fn quartics(bench: &Bench<'_>, tests: usize, progress: &mut Progress) -> Result<Table> {
    let caption = format!(
        "Microseconds to find the real roots of two quartics and compare one of each; the mean of \
         {tests} tests."
    );
    let rows = PATHS.into_iter().map(|path| path.0).chain(PRINTED_ROWS);
    let mut table = Table::new("Small degree, Table 1", caption, "path").with_rows(rows);
    for (column, draw, printed) in QUARTICS {
        let case = Case::seeded(format!("quartics-{column}"), |random| {
            (0..tests).map(|_| [(); 2].map(|()| (draw(random), random.size(0..=11)))).collect()
        });
        progress.step(&case.name);
        let cells = time_paths(bench, &case, compare_roots)?;
        table.column(column, cells.into_iter().chain(printed.map(Cell::Count)));
    }
    table.note("A: four rational roots. B: interpolated. C: Mignotte. D: a multiple root.");
    table.note(SOURCE);
    Ok(table)
}

fn conics(bench: &Bench<'_>, tests: usize, progress: &mut Progress) -> Result<Table> {
    let caption = format!("Microseconds to intersect two conics; the mean of {tests} tests.");
    let rows = PATHS.into_iter().map(|path| path.0).chain(["CGAL"]).chain(PRINTED_ROWS);
    let mut table = Table::new("Small degree, Table 2", caption, "path").with_rows(rows);
    let solve = |pair: &Pair, path: Option<FloatFilter>| {
        let method = if path.is_some() { Method::Conic } else { Method::General };
        let solver = Solver::new().with_method(method).with_float_filter(path.unwrap_or_default());
        solver.solve(pair).ok().map(Vec::into_iter)
    };
    let exact = |pair: &Pair, path| Some(solve(pair, path)?.map(|p| p.multiplicity()).collect());
    let rounded = |pair: &Pair, path| {
        Some(solve(pair, path)?.map(|p| [p.x().to_f64(), p.y().to_f64()]).collect::<Vec<_>>())
    };
    for (column, draw, printed) in CONICS {
        let case: Case<Vec<Pair>> = Case::seeded(format!("conics-{column}"), |random| {
            (0..tests).map(|_| systems::pair(random, draw)).collect()
        });
        progress.step(&case.name);
        let mut cells = time_paths::<_, Vec<_>>(bench, &case, exact)?;
        let some = &case.input[..tests / CGAL_SHARE];
        let count = some.iter().filter_map(|pair| solve(pair, None)).flatten().count();
        cells.push(per_test(&bench.peers.cgal_pairs(&bench.harness, some, count)?, some.len()));
        table.column(column, cells.into_iter().chain(printed.map(Cell::Count)));
        table.column(format!("{column}, rounded"), time_paths(bench, &case, rounded)?);
    }
    table.note("A: coefficients from -10 to 10. B: through five integer points.");
    table.note("Rounded: also every coordinate to the nearest double.");
    table.note(format!("CGAL is timed on the first {} tests.", tests / CGAL_SHARE));
    table.note(SOURCE);
    Ok(table)
}

//! The experiments of Cheng, Gao and Li, Root Isolation for Bivariate Polynomial Systems with Local
//! Generic Position Method (2009), section 5. msolve stands in for Maple's Isolate.

use std::time::Duration;

use bivsolve::{Method, Solver};
use inputs::{Case, Pair, Random, curves, systems};

use super::Bench;
use crate::answer::Expected;
use crate::error::Result;
use crate::harness::{Harness, Timing, solve_to};
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS, Panel, Table, plot};

/// The paper's precision, a thousandth.
const BITS: i64 = 10;
const EXAMPLES: usize = 10;
const QUICK_EXAMPLES: usize = 2;
const QUICK_DEGREES: usize = 2;
/// Our methods, and `None` for msolve.
const SOLVERS: [(&str, Option<Method>); 4] = [
    ("default", Some(Method::Auto)),
    ("LGP", Some(Method::Lgp)),
    ("G_RUR", Some(Method::GRur)),
    ("msolve", None),
];

struct Experiment {
    name: &'static str,
    caption: &'static str,
    degrees: &'static [usize],
    draw: fn(&mut Random, usize) -> Pair,
}

const EXPERIMENTS: [Experiment; 3] = [
    Experiment {
        name: "dense",
        caption: "Two dense polynomials with coefficients from -99 to 99.",
        degrees: &[5, 10, 15, 20, 25, 30],
        draw: |random, degree| systems::pair(random, |random| curves::two_digit(random, degree)),
    },
    Experiment {
        name: "sparse",
        caption: "Two polynomials with a tenth of their terms, and coefficients from -99 to 99.",
        degrees: &[5, 10, 15, 20, 25, 30],
        draw: |random, degree| systems::pair(random, |random| curves::sparse(random, degree)),
    },
    Experiment {
        name: "multiple roots",
        caption: "The outline f of a random surface of degree three in z, and df/dy.",
        degrees: &[6, 11, 16, 21],
        // The outline of such a surface of degree d has degree 5d - 9.
        draw: |random, degree| {
            systems::critical(random, |random| curves::silhouette(random, (degree + 9) / 5, 3))
        },
    },
];

pub(super) fn tables_and_plot(bench: &Bench<'_>) -> Result<(Vec<Table>, String)> {
    let count = if bench.options.quick { QUICK_EXAMPLES } else { EXAMPLES };
    let degrees = |experiment: &Experiment| {
        let wanted = |degree: &&usize| bench.wants(&format!("{}-{degree}", experiment.name));
        bench.sizes(experiment.degrees, QUICK_DEGREES).iter().filter(wanted).copied().collect()
    };
    let degrees: [Vec<usize>; 3] = EXPERIMENTS.each_ref().map(degrees);
    let mut progress = Progress::new(degrees.iter().map(Vec::len).sum());
    let start_up = bench.peers.msolve_start_up(&bench.harness)?;
    let (mut tables, mut panels) = (Vec::new(), Vec::new());
    for (experiment, degrees) in EXPERIMENTS.iter().zip(degrees) {
        let caption = format!("{} Milliseconds, the mean of {count} systems.", experiment.caption);
        let mut table = Table::new(format!("LGP: {}", experiment.name), caption, "degree");
        let mut panel = Panel { title: experiment.name, series: vec![Vec::new(); SOLVERS.len()] };
        // A solver that has passed the limit is not tried on higher degrees.
        let mut stopped = [false; SOLVERS.len()];
        for degree in degrees {
            let name = format!("{}-{degree}", experiment.name);
            progress.step(&name);
            let example = |number| {
                let draw = |random: &mut Random| (experiment.draw)(random, degree);
                let case = Case::seeded(format!("{name}-{number}"), draw);
                Ok((bench.harness.untimed(&case.name, || Expected::of_pair(&case.input))?, case))
            };
            let examples: Vec<_> = (0..count).map(example).collect::<Result<_>>()?;
            let mut cells = Vec::new();
            for (k, (solver, method)) in SOLVERS.into_iter().enumerate() {
                let (timing, failures) =
                    if stopped[k] { (Timing::Absent, 0) } else { mean(bench, method, &examples)? };
                if failures > 0 {
                    table.note(format!(
                        "At degree {degree}, {solver} fails or miscounts on {failures}; its mean \
                         leaves those out."
                    ));
                }
                stopped[k] |= matches!(timing, Timing::Over(_));
                panel.series[k].extend(timing.seconds().map(|time| (degree, time * MILLISECONDS)));
                cells.push((solver, Cell::time(&timing, MILLISECONDS)));
            }
            table.row(degree.to_string(), cells);
        }
        start_up.iter().for_each(|note| table.note(note));
        panels.extend((!table.is_empty()).then_some(panel));
        tables.push(table);
    }
    Ok((tables, plot(&panels, &SOLVERS.map(|(name, _)| name))))
}

/// The mean time of the examples, which share one cell's limit and budget, and the number that
/// a peer got wrong.
fn mean(
    bench: &Bench<'_>,
    method: Option<Method>,
    examples: &[(Expected, Case<Pair>)],
) -> Result<(Timing, usize)> {
    let (count, cell_limit) = (examples.len() as f64, bench.harness.limit.as_secs_f64());
    let budget = bench.harness.budget.map(|budget| budget.div_f64(count));
    let (mut total, mut failures) = (0.0, 0);
    for (expected, Case { name, input }) in examples {
        let limit = Duration::try_from_secs_f64(cell_limit - total).unwrap_or_default();
        let harness = Harness { limit, budget, ..bench.harness };
        let timing = match method {
            Some(method) => harness.time(
                &format!("{name} by {method:?}"),
                || solve_to(&Solver::new().with_method(method), input, BITS),
                |found| expected.check(&found?),
            )?,
            None => bench.peers.msolve_pair(&harness, input, BITS, expected.count())?,
        };
        match timing {
            Timing::Done(run) => total += run.seconds,
            Timing::Failed(_) => failures += 1,
            Timing::Over(_) => return Ok((Timing::Over(cell_limit / count), 0)),
            Timing::Absent => return Ok((Timing::Absent, 0)),
        }
    }
    let right = examples.len() - failures;
    Ok((if right == 0 { Timing::Absent } else { Timing::of(total / right as f64) }, failures))
}

//! Counting the solutions for all values of some parameters.

use std::cell::Cell as Flag;

use inputs::several::Shape;
use inputs::{Case, Random};
use problem::{Answer, Curves, ParseOptions, Problem, ProblemError};
use topology::Analyser;

use super::Bench;
use crate::error::{Fault, Result};
use crate::harness::Timing;
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS, Table};

/// Under `--quick`, only so many cases are run.
const QUICK_CASES: usize = 4;
const BITS: usize = 8;
const SIX: &str = "a,b,c,d,e,f";

/// A name, the parameters, and the text from a seed.
type Entry = (&'static str, &'static str, fn(&mut Random) -> String);

const CASES: [Entry; 14] = [
    ("curve-10", "k", |random| dense(random, &["k", "x"], 10)),
    ("system-4", "k", |random| system(random, 4)),
    ("linear-6-diagonal", SIX, |random| linear(random, false)),
    ("cusp", "a,b", |_| "x^3 + a*x + b = 0".into()),
    ("curve-20", "k", |random| dense(random, &["k", "x"], 20)),
    ("curve-30", "k", |random| dense(random, &["k", "x"], 30)),
    ("system-4-positive", "k", |random| system(random, 4) + " and x > 0 and y > 0"),
    ("system-4-symmetric", "k", |_| {
        "x^4 + y^4 = 1 + k*x*y and x^3*y + x*y^3 + k*(x + y) = 1".into()
    }),
    ("system-6", "k", |random| system(random, 6)),
    ("linear-6-dense", SIX, |random| linear(random, true)),
    ("normals", "a,b", |_| "x^2 + 9*y^2 = 9 and 9*y*(x - a) = x*(y - b)".into()),
    ("circles", "a,b,r,s", |_| "x^2 + y^2 = r^2 and (x - a)^2 + (y - b)^2 = s^2".into()),
    ("quartic", "a,b,c,d", |_| "x^4 + a*x^3 + b*x^2 + c*x + d = 0".into()),
    ("quadrics-3", "k", |_| "x^2 + y^2 + z^2 = 4 and x*y + z^2 = k and x^2 + x = 1 + y*z".into()),
];

fn dense(random: &mut Random, names: &[&str], degree: usize) -> String {
    format!("{} = 0", Shape::dense(names.len(), degree, BITS).draw(random).display(names))
}

fn system(random: &mut Random, degree: usize) -> String {
    [(); 2].map(|()| dense(random, &["k", "x", "y"], degree)).join(" and ")
}

/// The parameters are on the diagonal, or each entry is linear in all of them.
fn linear(random: &mut Random, is_dense: bool) -> String {
    let parameters = Vec::from_iter(SIX.split(','));
    let mut entry = |row: usize, column: usize| match is_dense {
        true => {
            Shape::dense(parameters.len(), 1, BITS).draw(random).display(&parameters).to_string()
        }
        false if row == column => parameters[row].into(),
        false => random.bigint(BITS).to_string(),
    };
    let mut equation = |row| {
        let terms =
            Vec::from_iter((0..6).map(|column| format!("({})*x{column}", entry(row, column))));
        format!("{} = {}", terms.join(" + "), entry(row, 6))
    };
    Vec::from_iter((0..6).map(&mut equation)).join(" and ")
}

fn solve(text: &str, options: &ParseOptions) -> std::result::Result<Answer, ProblemError> {
    Problem::parse(text, options).expect("the text reads").solve()
}

/// Whether, at one value of the parameters, the case with the count of `text` holds.
fn is_right(text: &str, answer: &Answer) -> Option<bool> {
    let mut options = ParseOptions::new();
    for (index, name) in answer.parameters().iter().enumerate() {
        options = options.with_parameter(name, &format!("{}/7", 3 * index + 2)).ok()?;
    }
    let count = solve(text, &options).ok()?.solutions().len();
    let case = answer.cases()?.iter().find(|case| case.count() == Some(count))?;
    // The roots of a high degree at the ends of an interval are slow to read back.
    match answer.scale() {
        Some(scale) => {
            let value = problem::BigRational::new(2.into(), 7.into());
            let below = scale.ends().partition_point(|end| end.cmp_rational(&value).is_lt());
            Some(scale.counts()[2 * below] == problem::internal::Count::Finite(count))
        }
        None => solve(&format!("({}) and true", case.formula()), &options).ok()?.truth(),
    }
}

pub(super) fn table(bench: &Bench<'_>) -> Result<Table> {
    let cases =
        Vec::from_iter(bench.sizes(&CASES, QUICK_CASES).iter().filter(|case| bench.wants(case.0)));
    let (mut progress, mut columns) = (Progress::new(cases.len()), [(); 2].map(|()| Vec::new()));
    for &&(name, parameters, draw) in &cases {
        progress.step(name);
        let (text, is_checked) = (Case::seeded(name, draw).input, Flag::new(false));
        let options =
            ParseOptions::new().with_parameters(parameters.split(',')).expect("they are names");
        let check = |answer: std::result::Result<Answer, _>| {
            let agrees =
                |answer| is_checked.replace(true) || is_right(&text, &answer) == Some(true);
            answer.is_ok_and(agrees).then_some(()).ok_or(Fault::failed("a count is wrong"))
        };
        let own = bench.harness.time(name, || solve(&text, &options), check)?;
        let mut topology = Timing::Absent;
        if name.starts_with("curve") {
            let work = || text.parse::<Curves>().expect("the text reads").analyse(&Analyser::new());
            let check = |shape: std::result::Result<_, _>| {
                shape.map(drop).map_err(|_| Fault::failed("no topology"))
            };
            topology = bench.harness.time(name, work, check)?;
        }
        columns[0].push(Cell::time(&own, MILLISECONDS));
        columns[1].push(Cell::time(&topology, MILLISECONDS));
    }
    let caption = "Milliseconds from the text to all cases and the formula of the solutions.";
    let mut table =
        Table::new("Parameters", caption, "case").with_rows(cases.iter().map(|case| case.0));
    for (name, cells) in ["bivsolve", "topology"].into_iter().zip(columns) {
        table.column(name, cells);
    }
    Ok(table)
}

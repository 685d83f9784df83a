//! Global minima, beside Z3 and beside solving the gradient.

use inputs::several::Shape;
use inputs::{Case, Random};
use mpoly::{Condition, Limits, MPoly};
use problem::{Answer, Problem, ProblemError};

use super::Bench;
use crate::error::{Fault, Result};
use crate::harness::Timing;
use crate::peers::Existence;
use crate::progress::Progress;
use crate::report::{Cell, MILLISECONDS, Table};

/// Under `--quick`, only so many cases are run.
const QUICK_CASES: usize = 4;
const BITS: usize = 7;
/// The variable that Z3 is to minimize.
const VALUE: &str = "v";

/// A name, the variables, the objective from a seed, and the constraints.
type Entry = (&'static str, &'static str, fn(&mut Random) -> String, &'static str);

const CASES: [Entry; 16] = [
    ("camel", "x y", |_| "4*x^2 - 2.1*x^4 + x^6/3 + x*y - 4*y^2 + 4*y^4".into(), ""),
    ("valley-to-infinity", "x y", |_| "x^2 + (x*y - 1)^2".into(), ""),
    ("cusp", "x y", |_| "x + y^2".into(), "y^2 = x^3"),
    ("coercive-2x6", "x y", |random| coercive(random, &["x", "y"], 6), ""),
    ("coercive-2x10", "x y", |random| coercive(random, &["x", "y"], 10), ""),
    ("coercive-2x20", "x y", |random| coercive(random, &["x", "y"], 20), ""),
    ("coercive-3x4", "x y z", |random| coercive(random, &["x", "y", "z"], 4), ""),
    ("motzkin", "x y", |_| "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1".into(), ""),
    ("disc-8", "x y", |random| dense(random, &["x", "y"], 8), "x^2 + y^2 <= 1"),
    ("sphere-3", "x y z", |random| dense(random, &["x", "y", "z"], 3), "x^2 + y^2 + z^2 = 1"),
    (
        "simplex-5x2",
        "a b c d e",
        |random| dense(random, &["a", "b", "c", "d", "e"], 2),
        "a >= 0, b >= 0, c >= 0, d >= 0, e >= 0, a + b + c + d + e <= 1",
    ),
    (
        "cube-4x3",
        "a b c d",
        |random| dense(random, &["a", "b", "c", "d"], 3),
        "a^2 <= 1, b^2 <= 1, c^2 <= 1, d^2 <= 1",
    ),
    ("open-box", "x y z", |_| "x*y + 2*x*z + 2*y*z".into(), "x*y*z = 5, x > 0, y > 0, z > 0"),
    (
        "two-ellipses",
        "a b c d",
        |_| "(a - c)^2 + (b - d)^2".into(),
        "a^2 + 4*b^2 = 4, 3*(c - 5)^2 + (d - 2)^2 + (c - 5)*(d - 2) = 2",
    ),
    (
        "bilinear-mix",
        "p x y z",
        |_| "7*x + 4*y - 9*z - 3*p*z".into(),
        "x + y = z, p*z = 3*x + y, x >= 0, y >= 0, z <= 50, p >= 1, p <= 2.5, y <= 20",
    ),
    (
        "rosenbrock-4",
        "a b c d",
        |_| {
            "100*((b - a^2)^2 + (c - b^2)^2 + (d - c^2)^2) + (a - 1)^2 + (b - 1)^2 + (c - 1)^2"
                .into()
        },
        "",
    ),
];

fn dense(random: &mut Random, names: &[&str], degree: usize) -> String {
    Shape::dense(names.len(), degree, BITS).draw(random).display(names).to_string()
}

/// All terms below an even `degree`, under a sum of powers.
fn coercive(random: &mut Random, names: &[&str], degree: usize) -> String {
    let powers = names.iter().map(|name| format!("{}*{name}^{degree} + ", random.int(50..=99)));
    format!("{}({})", String::from_iter(powers), dense(random, names, degree - 1))
}

fn solve(text: &str) -> std::result::Result<Answer, ProblemError> {
    text.parse::<Problem>().expect("the case reads").solve()
}

/// Whether the problem has the same optimum once a variable is mirrored and moved.
fn agrees_with_image(text: &str, variable: &str, answer: &Answer) -> Option<bool> {
    let (goal, rest) = text.split_once(' ')?;
    let moved = |line: &str| line.replace(variable, &format!("(1 - {variable})"));
    let parts = Vec::from_iter(rest.split(" subject to ").map(moved));
    let image = solve(&format!("{goal} {}", parts.join(" subject to "))).ok()?;
    let shape = |own: &Answer| {
        let optimum = own.optimum()?;
        Some((optimum.status(), optimum.value().map(|v| v.to_string()), own.solutions().len()))
    };
    Some(shape(answer)? == shape(&image)?)
}

/// The constraints, and that one more variable is the objective.
fn for_z3(variables: &[&str], objective: &str, constraints: &str) -> Existence {
    let names = Vec::from_iter(variables.iter().chain([&VALUE]).map(|&name| name.to_string()));
    let value = format!("{objective} = {VALUE}");
    let texts = constraints.split(", ").filter(|text| !text.is_empty()).chain([&value[..]]);
    let read = |text| Condition::parse(text, &names, &Limits::new()).expect("the case reads");
    Existence { conditions: texts.map(read).collect(), names, free: 0 }
}

/// The equations of the critical points, as text.
fn gradient(question: &Existence) -> String {
    let f: &MPoly = question.conditions[0].polynomial();
    let slopes = (0..question.names.len() - 1).map(|variable| f.derivative(variable));
    Vec::from_iter(slopes.map(|slope| slope.display(&question.names).to_string())).join(", ")
}

pub(super) fn table(bench: &Bench<'_>) -> Result<Table> {
    let cases =
        Vec::from_iter(bench.sizes(&CASES, QUICK_CASES).iter().filter(|case| bench.wants(case.0)));
    let (mut progress, mut columns) = (Progress::new(cases.len()), [(); 4].map(|()| Vec::new()));
    for &&(name, variables, draw, constraints) in &cases {
        progress.step(name);
        let (variables, objective) =
            (Vec::from_iter(variables.split(' ')), Case::seeded(name, draw).input);
        let text = match constraints {
            "" => format!("minimize {objective}"),
            _ => format!("minimize {objective} subject to {constraints}"),
        };
        let check = |answer: std::result::Result<Answer, _>| {
            let agrees = |answer| agrees_with_image(&text, variables[0], &answer) == Some(true);
            answer.is_ok_and(agrees).then_some(()).ok_or(Fault::failed("its image differs"))
        };
        let own = bench.harness.time(name, || solve(&text), check)?;
        let question = for_z3(&variables, &objective, constraints);
        let mut critical = Timing::Absent;
        if name.starts_with("coercive") {
            let equations = gradient(&question);
            let check = |answer: std::result::Result<Answer, _>| {
                let has_point = answer.is_ok_and(|answer| !answer.solutions().is_empty());
                has_point.then_some(()).ok_or(Fault::failed("the minimum is no critical point"))
            };
            critical = bench.harness.time(name, || solve(&equations), check)?;
        }
        let z3 = bench.peers.z3_minimum(&bench.harness, &question, VALUE)?;
        let times = [&own, &critical, &z3].map(|timing| Cell::time(timing, MILLISECONDS));
        let cells = times.into_iter().chain([Cell::speed_up(&z3, &own)]);
        columns.iter_mut().zip(cells).for_each(|(column, cell)| column.push(cell));
    }
    let caption = "Milliseconds from the text to the minimum, and to all zeros of the gradient.";
    let mut table =
        Table::new("Minima", caption, "case").with_rows(cases.iter().map(|case| case.0));
    for (name, cells) in ["bivsolve", "its gradient", "Z3", "speed-up"].into_iter().zip(columns) {
        table.column(name, cells);
    }
    table.note(
        "Z3 is timed as a whole process, and our library is not. Its value is taken on trust.",
    );
    Ok(table)
}

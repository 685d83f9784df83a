//! Which question a text asks.
//!
//! | text | question |
//! |---|---|
//! | it starts with `topology`, `arrange` or `intersect` | that of the command |
//! | it starts as SVG path data does | the intersections of one path or two |
//! | one equation in two variables | the shape of its curve |
//! | three or more such curves with no common point | their arrangement |
//! | any other | that of `solve` |

use problem::bezier::Path;
use problem::{
    Analyser, Answer, Arranger, Curves, Encounter, ParseError, Problem, ProblemError, Shape,
    Subdivision,
};

const SIGNS: &str = "A face has a sign for each curve, in the order of the input: + where its left \
    side is greater than its right side, and - where it is less.";
const NO_COMMON_POINT: &str =
    "No point lies on all of these curves. They cut the plane as follows.";

#[derive(Debug)]
pub(crate) enum Subject {
    Solutions(Box<(Problem, Answer)>),
    Curve(Box<Shape>),
    Cells(Box<Subdivision>),
    Paths(Box<Encounter>),
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("{error}\n{excerpt}", error = .0, excerpt = .0.excerpt())]
    Text(#[from] ParseError),
    #[error(transparent)]
    Problem(#[from] ProblemError),
    #[error("path {0}, {1}")]
    Path(usize, <Path as std::str::FromStr>::Err),
    #[error("expected one path or two, a line each, and found {0}")]
    PathCount(usize),
}

/// What was found, and the notes that go with it.
type Answered = Result<(Subject, Vec<String>), Refusal>;

pub(crate) fn answer(input: &str) -> Answered {
    let word = input.split_whitespace().next().unwrap_or_default();
    // Blanks keep the places of errors.
    let rest = || input.replacen(word, &" ".repeat(word.len()), 1);
    match word {
        "topology" => curve(&rest().parse()?),
        "arrange" => cells(&rest().parse()?),
        "intersect" => paths(&rest()),
        _ if is_path_data(input) => paths(input),
        _ => equations(input),
    }
}

/// A move with two numbers, and no comparison. No product is written that way.
fn is_path_data(input: &str) -> bool {
    let Some(rest) = input.trim_start().strip_prefix(['M', 'm']) else { return false };
    let numbers = rest.split(char::is_alphabetic).next().unwrap_or_default();
    !input.contains(['=', '<', '>', '^', '*']) && format!("M{numbers}h1").parse::<Path>().is_ok()
}

fn notes(reading: Option<&[String]>, notes: &[String]) -> Vec<String> {
    let reading = reading.map(|lines| format!("Read as: {}", lines.join(",  ")));
    reading.into_iter().chain(notes.iter().cloned()).collect()
}

fn equations(input: &str) -> Answered {
    let mut problem: Problem = input.parse()?;
    let curves = input.parse::<Curves>().ok().filter(|_| problem.variables().len() == 2);
    if let Some(curves) = &curves
        && curves.count() == 1
        && let Ok(shape) = curve(curves)
    {
        return Ok(shape);
    }
    let mut answer = problem.solve()?;
    if answer.is_underdetermined() && answer.variables().len() > 2 && answer.real_set().is_none() {
        problem = problem.in_reals();
        answer = problem.solve()?;
    }
    if let Some(curves) = &curves
        && curves.count() > 2
        && answer.is_finite()
        && answer.solutions().is_empty()
        && let Ok((subject, notes)) = cells(curves)
    {
        return Ok((subject, [vec![NO_COMMON_POINT.into()], notes].concat()));
    }
    let notes = notes(problem.reading(), &[problem.notes(), answer.hints()].concat());
    Ok((Subject::Solutions((problem, answer).into()), notes))
}

fn curve(curves: &Curves) -> Answered {
    let shape = curves.analyse(&Analyser::new())?;
    Ok((Subject::Curve(shape.into()), notes(curves.reading(), curves.notes())))
}

fn cells(curves: &Curves) -> Answered {
    let cells = curves.arrange(&Arranger::new())?;
    let notes = [notes(curves.reading(), curves.notes()), vec![SIGNS.into()]].concat();
    Ok((Subject::Cells(cells.into()), notes))
}

fn paths(input: &str) -> Answered {
    let lines = input.lines().filter(|line| !line.trim().is_empty());
    let read = |(number, line): (usize, &str)| line.parse().map_err(|e| Refusal::Path(number, e));
    let paths = (1..).zip(lines).map(read).collect::<Result<Vec<Path>, _>>()?;
    let (count, mut paths) = (paths.len(), paths.into_iter());
    let first = paths.next().filter(|_| count <= 2).ok_or(Refusal::PathCount(count))?;
    let encounter = Encounter::new(first, paths.next());
    let notes = encounter.notes();
    Ok((Subject::Paths(encounter.into()), notes))
}

#[test]
fn the_text_picks_the_question() {
    for (input, expected) in [
        ("x^2 + y^2 = 1", "Curve"),
        ("x^2 = 2", "Solutions"),
        ("x^2 + y^2 < 1", "Solutions"),
        ("abs(x y) = x y", "Solutions"),
        ("solve x^2 = k for x", "Solutions"),
        ("minimize x^2 + y^2", "Solutions"),
        ("x = 0, y = 0, x = y", "Solutions"),
        ("x = 0, y = 0, x + y = 1", "Cells"),
        ("arrange x = 0, y = 0", "Cells"),
        ("topology\nx = 1", "Curve"),
        ("M0 0 Q1 2 2 0\nm0 1h3", "Paths"),
        ("m - 1", "Solutions"),
        ("m1 + 2 m2", "Curve"),
    ] {
        let subject = format!("{:?}", answer(input).unwrap().0);
        assert!(subject.starts_with(expected), "{input}");
    }
    assert!(answer("M0 0 h1\nM0 0 h2\nM0 0 h3").is_err() && answer("M0 0 Q1").is_err());
}

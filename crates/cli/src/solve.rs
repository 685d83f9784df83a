//! `bivsolve solve`.

use problem::{Answer, Limit, Problem};

use crate::arguments::Solve;
use crate::failure::{Failure, Status};
use crate::input::read;
use crate::output::{hints, reading_note, tell};
use crate::session::Session;

pub(crate) fn run(session: &Session, flags: &Solve) -> Result<Status, Failure> {
    let common = &flags.common;
    let outputs = session.open([common.svg()])?;
    session.run(|| {
        let options = flags.parsing()?;
        let parse = |text: &str, _: &_| Problem::parse(text, &options);
        let problem = read(common, parse, |texts, _| Problem::parse_all(texts, &options))?;
        session.monitor.pause(|| tell(&reading_note(problem.reading(), problem.notes())));
        let problem = configured(problem, flags)?;
        let answer = problem.solve()?;
        let report = answer.report(&common.format())?;
        let text = (!common.json).then(|| report.to_string());
        let svg =
            common.svg().map(|_| common.painter().solutions(&problem, &answer)).transpose()?;
        session.monitor.pause(|| tell(&hints(answer.hints())));
        outputs.deliver([svg], |output| match &text {
            Some(text) => output.write(text),
            None => output.write_json(&report),
        })?;
        Ok(status_of(&answer))
    })
}

/// The problem with the conditions, the method and the limits of the flags.
pub(crate) fn configured(mut problem: Problem, flags: &Solve) -> Result<Problem, Failure> {
    for text in &flags.conditions {
        problem =
            problem.with_condition_text(text).map_err(|e| Failure::syntax(e, Some("--where")))?;
    }
    if let Some(count) = flags.max_coordinates {
        problem = problem.with_coordinate_limit(count as usize);
    }
    if let Some(count) = flags.max_cells {
        let limits = problem.limits().with(Limit::Cells, count.into());
        problem = problem.with_limits(limits);
    }
    if flags.real {
        problem = problem.in_reals();
    }
    Ok(problem.with_method(flags.method).with_size_limit(flags.common.size_limit()))
}

pub(crate) fn status_of(answer: &Answer) -> Status {
    if answer.is_underdetermined() { Status::Infinite } else { Status::Answered }
}

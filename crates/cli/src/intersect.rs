//! `bivsolve intersect`.

use problem::Encounter;
use problem::bezier::Path;

use crate::arguments::{Common, Intersect};
use crate::batch::{Numbered, answer_each};
use crate::failure::{Failure, Status};
use crate::input::{Line, read_text};
use crate::output::{json_line, reading_note, tell};
use crate::session::Session;

pub(crate) fn run(session: &Session, flags: &Intersect) -> Result<Status, Failure> {
    let common = &flags.common;
    if let Some(file) = flags.batch() {
        return answer_each(session, common, file, "paths", &|line| answer(line, flags));
    }
    let outputs = session.open([common.svg()])?;
    session.run(|| {
        let encounter = meet(
            read(common)?,
            flags,
            "quote each path, or give a file with one a line; --batch takes many",
        )?;
        session.monitor.pause(|| tell(&reading_note(None, &encounter.notes())));
        let report = encounter.report(&common.format());
        let text = if common.json { json_line(&report) } else { report.to_string() };
        let svg =
            common.svg().map(|_| common.painter().with_y_down(flags.y_down).encounter(&encounter));
        outputs.deliver([svg], |output| output.write(&text))?;
        Ok(Status::Answered)
    })
}

/// The `hint` is for a wrong number of paths.
fn meet(paths: Vec<Path>, flags: &Intersect, hint: &str) -> Result<Encounter, Failure> {
    let count = paths.len();
    let mut paths = paths.into_iter().map(|path| if flags.close { path.closed() } else { path });
    match paths.next().filter(|_| count <= 2) {
        Some(first) => Ok(Encounter::new(first, paths.next())),
        None => {
            Err(Failure::with_hint(format!("intersect takes one path or two, not {count}"), hint))
        }
    }
}

/// A line of a batch. Its notes stay with its answer.
fn answer(line: &Line, flags: &Intersect) -> Result<(Status, String), Failure> {
    let paths = (1..).zip(line.text()?.split(';')).map(|(number, data)| {
        let starts_anew = |rest: &str| rest.trim_start().starts_with(['M', 'm']);
        if data.trim().is_empty() {
            let hint = "leave out the semicolon, or write `none` for the empty path";
            return Err(Failure::with_hint(format!("path {number} is missing"), hint));
        } else if data.trim_start().split('\t').skip(1).any(starts_anew) {
            let hint = "put a semicolon between two paths, and a space between subpaths";
            return Err(Failure::with_hint(
                "a tab before a move may or may not start a second path",
                hint,
            ));
        }
        parse("path", number, data)
    });
    let encounter =
        meet(paths.collect::<Result<_, _>>()?, flags, "give each path or pair its own line")?;
    let report = encounter.report(&flags.common.format());
    let text = match flags.common.json {
        true => json_line(&Numbered { report: &report, line: line.number }),
        false => format!("{report}{}", reading_note(None, &encounter.notes())),
    };
    Ok((Status::Answered, text))
}

fn parse(noun: &str, number: usize, data: &str) -> Result<Path, Failure> {
    data.parse().map_err(|error| Failure::refused(format!("{noun} {number}, {error}")))
}

fn read(flags: &Common) -> Result<Vec<Path>, Failure> {
    if !flags.equations.is_empty() {
        return (1..)
            .zip(&flags.equations)
            .map(|(number, data)| parse("path", number, &data.to_string_lossy()))
            .collect();
    }
    let (text, name) = read_text(flags, &flags.parsing()?, "no paths")?;
    let lines = (1..)
        .zip(text.lines().flat_map(|line| line.split('\r')))
        .filter(|(_, line)| !line.trim().is_empty());
    lines.map(|(number, line)| parse(&format!("{name}: line"), number, line)).collect()
}

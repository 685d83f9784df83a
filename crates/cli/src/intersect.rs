//! `bivsolve intersect`.

use problem::Encounter;
use problem::bezier::Path;

use crate::arguments::{Common, Intersect};
use crate::failure::{Failure, Status};
use crate::input::read_text;
use crate::output::json_line;
use crate::session::Session;

pub(crate) fn run(session: &Session, flags: &Intersect) -> Result<Status, Failure> {
    let flags = &flags.common;
    let outputs = session.open([flags.svg()])?;
    session.run(|| {
        let mut paths = read(flags)?.into_iter();
        let (count, first, second) = (paths.len(), paths.next(), paths.next());
        let Some(first) = first.filter(|_| count <= 2) else {
            let hint = "quote each path, or give a file with one a line";
            return Err(Failure::with_hint(
                format!("intersect takes one path or two, not {count}"),
                hint,
            ));
        };
        let encounter = Encounter::new(first, second);
        let report = encounter.report(&flags.format());
        let text = if flags.json { json_line(&report) } else { report.to_string() };
        let svg = flags.svg().map(|_| flags.painter().encounter(&encounter));
        outputs.deliver([svg], |output| output.write(&text))?;
        Ok(Status::Answered)
    })
}

fn read(flags: &Common) -> Result<Vec<Path>, Failure> {
    let parse = |noun: &str, number: usize, data: &str| {
        data.parse().map_err(|error| Failure::refused(format!("{noun} {number}, {error}")))
    };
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

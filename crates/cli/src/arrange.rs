//! `bivsolve arrange`.

use problem::Curves;

use crate::arguments::Arrange;
use crate::curve::refusal;
use crate::failure::{Failure, Status};
use crate::input::read;
use crate::output::{reading_note, tell};
use crate::session::Session;

pub(crate) fn run(session: &Session, flags: &Arrange) -> Result<Status, Failure> {
    let common = &flags.common;
    let outputs = session.open([common.svg()])?;
    session.run(|| {
        let curves = read(common, Curves::parse, Curves::parse_all)?;
        session.monitor.pause(|| tell(&reading_note(curves.reading(), curves.notes())));
        let subdivision = curves.arrange(&flags.arranger()).map_err(refusal)?;
        let report = subdivision.report(&common.format());
        let svg = common.svg().map(|_| common.painter().subdivision(&subdivision)).transpose()?;
        // The answer can be far larger than the cells, so it is written as it is made.
        outputs.deliver([svg], |output| {
            if common.json { output.write_json(&report) } else { output.write(&report.to_string()) }
        })?;
        // The process is about to end, which frees the cells faster than dropping them.
        std::mem::forget(report);
        std::mem::forget(subdivision);
        Ok(Status::Answered)
    })
}

//! `bivsolve topology`.

use problem::{ArrangementError, ChainError, Curves, ProblemError};
use topology::{PointError, TopologyError};

use crate::arguments::Topology;
use crate::failure::{Failure, Status};
use crate::input::read;
use crate::output::{json_line, reading_note, tell};
use crate::session::Session;

/// Significant digits in the labels of `--dot`, unless `--digits` asks for fewer.
const LABEL_DIGITS: u32 = 6;

pub(crate) fn run(session: &Session, flags: &Topology) -> Result<Status, Failure> {
    let common = &flags.common;
    let outputs = session.open([common.svg(), flags.dot()])?;
    session.run(|| {
        let curve = read(common, Curves::parse, Curves::parse_all)?;
        session.monitor.pause(|| tell(&reading_note(curve.reading(), curve.notes())));
        let shape = curve.analyse(&flags.analyser()).map_err(refusal)?;
        let report = shape.report(&common.format().with_straight_edges(flags.straight));
        let text = if common.json { json_line(&report) } else { report.to_string() };
        let svg = common.svg().map(|_| common.painter().shape(&shape)).transpose()?;
        let dot = flags.dot().map(|_| {
            let curve = shape.topology();
            let graph = if flags.straight { curve.straight_line_graph() } else { curve.graph() };
            picture::dot(&shape, &graph, common.digits.min(LABEL_DIGITS))
        });
        outputs.deliver([svg, dot], |output| output.write(&text))?;
        Ok(Status::Answered)
    })
}

/// Why curves were refused. Their vertices need polynomials, which the answers of `solve` do not.
pub(crate) fn refusal(error: ProblemError) -> Failure {
    if let ProblemError::Chain(ChainError::EliminantTooLarge { .. })
    | ProblemError::Topology(TopologyError::Point(PointError::EliminantTooLarge { .. }))
    | ProblemError::Arrangement(ArrangementError::Topology(TopologyError::Point(
        PointError::EliminantTooLarge { .. },
    ))) = error
    {
        let hint =
            "write decimals for the constants, or let `solve` find the components and draw them";
        return Failure::with_hint(error, hint);
    }
    error.into()
}

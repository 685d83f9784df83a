//! `bivsolve topology`.

mod dot;
mod report;

use mpoly::{BPoly, System};
use topology::{Analyser, Topology, TopologyError};

use crate::arguments::Options;
use crate::failure::{Failure, Status};
use crate::input::read_system;
use crate::picture::{self, Attachment};
use crate::session::Session;
use crate::solve::dense::check_dense_size;
use report::Report;

pub(crate) fn run(session: &Session) -> Result<Status, Failure> {
    let options = session.options;
    let svg = Attachment::open(options.curve.svg.as_deref())?;
    let dot = Attachment::open(options.curve.dot.as_deref())?;
    session.answer(|out| {
        let (f, variables) = read_curve(&read_system(options)?, options)?;
        let curve = analyse(&f, options)?;
        let report = Report::new(&curve, &variables, options);
        if options.json {
            report.write_json(out)
        } else {
            report.write_text(out)
        }
        let svg = svg.map(|file| Ok((file, picture::of_curve(&curve, &f, &variables, options)?)));
        let svg: Result<_, Failure> = svg.transpose();
        let dot = dot.map(|file| (file, dot::write(&report)));
        for (file, text) in svg?.into_iter().chain(dot) {
            file.deliver(&text, session, out)?;
        }
        Ok(Status::Answered)
    })
}

pub(crate) fn analyse(f: &BPoly, options: &Options) -> Result<Topology, Failure> {
    let analyser = Analyser::new().with_method(options.curve.method);
    Ok(analyser.with_size_limit(options.max_resultant).analyse(f)?)
}

/// The polynomial and the names of the axes. A curve in `x` alone or `y` alone lies in their plane.
fn read_curve(system: &System, options: &Options) -> Result<(BPoly, [String; 2]), Failure> {
    let [equation] = system.equations() else {
        let hint = "multiply them to get the union of their curves; `solve` finds where they meet";
        let error = TopologyError::EquationCount(system.equations().len());
        return Err(Failure::with_hint(error, hint));
    };
    let names: Vec<&str> = system.variables().iter().map(String::as_str).collect();
    let variables = match names[..] {
        [first, second] => [first, second],
        [] | ["x"] | ["y"] => ["x", "y"],
        _ => {
            let error = TopologyError::VariableCount(names.len());
            let hint = "--vars declares the two variables";
            return Err(Failure::with_hint(format!("{error}: {}", names.join(", ")), hint));
        }
    };
    check_dense_size([equation], options)?;
    let f = equation.to_bivariate().unwrap_or_default();
    Ok((if names == ["y"] { f.swap_variables() } else { f }, variables.map(String::from)))
}

impl From<TopologyError> for Failure {
    fn from(error: TopologyError) -> Self {
        match error {
            TopologyError::TooLarge { .. } => {
                Self::with_hint(error, "--max-resultant changes this limit")
            }
            _ => Self::refused(error),
        }
    }
}

//! The `bivsolve` command: options, files, tables, JSON and progress.
//!
//! Small systems take less time to solve than a thread takes to start, so nothing is set up before
//! it is needed. Ctrl-C needs no handler: no file is ever in a half-written state.

mod answer;
mod arguments;
mod curve;
mod failure;
mod input;
mod monitor;
mod output;
mod picture;
mod session;
mod solve;

use std::process::ExitCode;

use arguments::{Command, Options, Request};
use failure::{Failure, Status};
use output::Output;
use session::Session;

fn main() -> ExitCode {
    let status = match arguments::parse(std::env::args_os().skip(1)) {
        Ok(Request::Print(text)) => print(&text),
        Ok(Request::Run(command, options)) => run(command, &options),
        Err(failure) => failure.report(false),
    };
    ExitCode::from(status as u8)
}

fn print(text: &str) -> Status {
    let written = Output::Standard.write(text);
    written.map_or_else(|failure| failure.report(false), |()| Status::Answered)
}

fn run(command: Command, options: &Options) -> Status {
    let session = Session::start(options);
    let outcome: Result<Status, Failure> = match command {
        Command::Solve => solve::run(&session),
        Command::Topology => curve::run(&session),
    };
    session.finish(outcome)
}

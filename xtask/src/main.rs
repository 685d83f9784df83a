//! The workspace's chores: `cargo xtask` with `bench`, `fixtures`, `soak`, `web` or `cross`.

mod answer;
mod arguments;
mod cross;
mod error;
mod files;
mod fixtures;
mod harness;
mod machine;
mod peers;
mod progress;
mod report;
mod soak;
mod suites;
mod tools;
mod web;

use std::process::ExitCode;

use clap::Parser;

use arguments::Task;

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Bench(options) => suites::run(&options),
        Task::Fixtures { check } => fixtures::run(check),
        Task::Soak(options) => soak::run(&options),
        Task::Web(options) => web::run(&options),
        Task::Cross => cross::run(),
        Task::PeakMemory => suites::print_peak_memory(),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

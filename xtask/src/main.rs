//! The workspace's chores: `cargo xtask bench`, `cargo xtask fixtures` and `cargo xtask soak`.

mod answer;
mod arguments;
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

use std::process::ExitCode;

use clap::Parser;

use arguments::Task;

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Bench(options) => suites::run(&options),
        Task::Fixtures { check } => fixtures::run(check),
        Task::Soak(options) => soak::run(&options),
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

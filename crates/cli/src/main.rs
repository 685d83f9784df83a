//! The `bivsolve` command: options, files and progress, over the `problem` and `picture` crates.
//!
//! Small systems take less time to solve than a thread takes to start, so nothing is set up before
//! it is needed. Ctrl-C needs no handler: no file is ever in a half-written state.

mod arguments;
mod arrange;
mod batch;
mod bug;
mod curve;
mod failure;
mod input;
mod intersect;
mod monitor;
mod output;
mod session;
mod solve;

use std::process::ExitCode;

use arguments::Request;
use failure::Status;
use output::{Output, report};
use session::Session;

/// Glibc hands freed memory back to the system unless it is less than the largest block freed so far,
/// and each page then faults again. Freeing one large block, which is never touched, ends that.
fn keep_freed_memory() {
    const BLOCK_BYTES: usize = 30 << 20;
    let mut block = Vec::<u8>::new();
    _ = block.try_reserve(BLOCK_BYTES);
    std::hint::black_box(block);
}

fn main() -> ExitCode {
    keep_freed_memory();
    bug::record_panics();
    let status = match bug::guarded(|| arguments::parse(std::env::args_os())) {
        Ok(Request::Print(text)) => match Output::Standard.write(&text) {
            Ok(()) => Status::Answered,
            Err(failure) => report(&failure, false),
        },
        Ok(Request::Solve(flags)) => {
            Session::complete(&flags.common, |session| match flags.batch() {
                Some(path) => batch::run(session, &flags, path),
                None => solve::run(session, &flags),
            })
        }
        Ok(Request::Topology(flags)) => {
            Session::complete(&flags.common, |session| curve::run(session, &flags))
        }
        Ok(Request::Arrange(flags)) => {
            Session::complete(&flags.common, |session| arrange::run(session, &flags))
        }
        Ok(Request::Intersect(flags)) => {
            Session::complete(&flags.common, |session| intersect::run(session, &flags))
        }
        Err(failure) => report(&failure, false),
    };
    ExitCode::from(status as u8)
}

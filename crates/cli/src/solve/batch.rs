//! `--batch`: one system a line, solved side by side and printed in order.

use std::fmt::Write;
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::{Duration, Instant};

use context::{Phase, par_map_if, phase};
use mpoly::{Limit, System};

use crate::failure::{Failure, Status};
use crate::input::{Line, Lines, Source};
use crate::output::{Output, tell};
use crate::session::Session;

/// A batch that has worked this long repays starting threads.
const PARALLEL_AFTER: Duration = Duration::from_micros(500);
/// A chunk aims at this time: long beside waking threads, and short to someone who waits.
const CHUNK_TIME: Duration = Duration::from_millis(100);
/// Bounds the output that is held at once.
const MAX_CHUNK_LINES: usize = 4_096;
/// How much faster than the last a chunk is trusted to be.
const MAX_GROWTH: usize = 16;
/// Threads idle at the end of a chunk for about half a task, so each gets this many tasks.
const TASKS_PER_THREAD: usize = 16;

/// The output of some lines in a row.
#[derive(Default)]
struct Printed {
    text: String,
    systems: usize,
    status: Status,
}

/// Chooses the size of the next chunk from the time that the last ones took.
struct Pace {
    lines: usize,
    worked: Duration,
    /// `None` until threads are worth having.
    threads: Option<usize>,
}

impl Pace {
    fn record(&mut self, lines: usize, time: Duration, allowed: Option<NonZeroUsize>) {
        self.worked += time;
        if self.threads.is_none() && self.worked >= PARALLEL_AFTER {
            let cores = || std::thread::available_parallelism().ok();
            self.threads = Some(allowed.or_else(cores).map_or(1, NonZeroUsize::get));
        }
        let target = if self.threads.is_some() { CHUNK_TIME } else { PARALLEL_AFTER };
        let fitting = (lines as f64 * target.div_duration_f64(time)) as usize;
        self.lines = fitting.min(self.lines * MAX_GROWTH).min(MAX_CHUNK_LINES).max(self.tasks());
    }

    fn tasks(&self) -> usize {
        self.threads.filter(|&threads| threads > 1).map_or(1, |threads| threads * TASKS_PER_THREAD)
    }
}

pub(super) fn run(session: &Session, path: &Path) -> Result<Status, Failure> {
    let options = session.options;
    let mut lines = Lines::new(Source::open(path)?, options.parsing.limits().get(Limit::Input));
    let mut output = Output::open(options.output.as_deref())?;
    let mut pace = Pace { lines: 1, worked: Duration::ZERO, threads: None };
    let (mut systems, mut status) = (0, Status::Answered);
    while let Some(block) = lines.next_block()? {
        let mut rest = &block[..];
        while !rest.is_empty() {
            let chunk;
            (chunk, rest) = rest.split_at(pace.lines.min(rest.len()));
            let start = Instant::now();
            let results = solve_chunk(session, chunk, pace.tasks())?;
            pace.record(chunk.len(), start.elapsed(), options.threads);
            for printed in results {
                (systems, status) = (systems + printed.systems, status.max(printed.status));
                session.monitor.pause(systems, || output.write(&printed.text))?;
                if status == Status::TimedOut {
                    return Err(Failure::TimedOut);
                }
            }
        }
    }
    session.monitor.stop();
    output.close()?;
    if systems == 0 {
        tell("note: the batch has no systems\n");
    }
    Ok(status)
}

/// The time limit applies within each task, so that the lines before it are not lost.
fn solve_chunk(session: &Session, chunk: &[Line], tasks: usize) -> Result<Vec<Printed>, Failure> {
    let tasks: Vec<&[Line]> = chunk.chunks(chunk.len().div_ceil(tasks)).collect();
    let solve = || par_map_if(tasks.len() > 1, &tasks, |lines| solve_lines(session, lines));
    // One outer phase spares small systems the timing of theirs, under a lock that all share.
    let timed = || if session.options.stats { solve() } else { phase(Phase::Batch, solve) };
    Ok(session.unlimited.run(timed)?)
}

fn solve_lines(session: &Session, lines: &[Line]) -> Printed {
    let options = session.options;
    let mut printed = Printed::default();
    let finished = session.run(|| {
        for line in lines {
            context::checkpoint();
            let parse = |text| phase(Phase::Parsing, || System::parse(text, &options.parsing));
            let system =
                line.text().and_then(|text| parse(text).map_err(|e| Failure::syntax(e, None)));
            let answer = system.and_then(|system| super::answer(system, options));
            let out = &mut printed.text;
            if !options.json {
                let _ = write!(out, "Line {}: ", line.number);
            }
            let answer = answer.map_err(|failure| failure.on_line(line.number));
            match &answer {
                Ok(answer) => answer.write(out, options),
                Err(failure) if options.json => failure.write_json(out, Some(line.number)),
                Err(failure) => failure.write_text(out),
            }
            if !options.json {
                out.push('\n');
            }
            let status = answer.map_or_else(|failure| failure.status(), |answer| answer.status());
            (printed.systems, printed.status) = (printed.systems + 1, printed.status.max(status));
        }
        Ok(())
    });
    printed.status = finished.map_or(Status::TimedOut, |()| printed.status);
    printed
}

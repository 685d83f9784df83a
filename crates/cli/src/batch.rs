//! `--batch`: one question a line, answered side by side and printed in order.

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::{Duration, Instant};

use context::{Phase, par_map_if, phase};
use problem::{Limit, ParseOptions, Problem};
use serde::Serialize;

use crate::arguments::{Common, Solve};
use crate::failure::{Failure, Status};
use crate::input::{Line, Lines, Source};
use crate::output::{Output, hints, json_line, reading_note, tell};
use crate::session::Session;
use crate::solve::{configured, status_of};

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

/// An answer in JSON, with the line of its question.
#[derive(Serialize)]
pub(crate) struct Numbered<'a, R> {
    #[serde(flatten)]
    pub(crate) report: &'a R,
    pub(crate) line: usize,
}

/// Gives a line its status and its output.
type Answerer<'a> = &'a (dyn Fn(&Line) -> Result<(Status, String), Failure> + Sync);

struct Batch<'a> {
    session: &'a Session<'a>,
    flags: &'a Common,
    answer: Answerer<'a>,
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

pub(crate) fn run(session: &Session, flags: &Solve, path: &Path) -> Result<Status, Failure> {
    let parsing = flags.parsing()?;
    answer_each(session, &flags.common, path, "systems", &|line| answer(line, flags, &parsing))
}

/// Answers each line of the file at `path`. The `noun` says what its lines hold.
pub(crate) fn answer_each(
    session: &Session,
    flags: &Common,
    path: &Path,
    noun: &str,
    answer: Answerer,
) -> Result<Status, Failure> {
    let (batch, limit) =
        (Batch { session, flags, answer }, flags.parsing()?.limits().get(Limit::Input));
    let mut lines = Lines::new(Source::open(path)?, limit);
    let mut output = Output::open(flags.output())?;
    let mut pace = Pace { lines: 1, worked: Duration::ZERO, threads: None };
    let (mut systems, mut status) = (0, Status::Answered);
    while let Some(block) = lines.next_block()? {
        let mut rest = &block[..];
        while !rest.is_empty() {
            let chunk;
            (chunk, rest) = rest.split_at(pace.lines.min(rest.len()));
            let start = Instant::now();
            let results = batch.solve_chunk(chunk, pace.tasks())?;
            pace.record(chunk.len(), start.elapsed(), flags.threads());
            for printed in results {
                (systems, status) = (systems + printed.systems, status.max(printed.status));
                session.monitor.count(systems);
                session.monitor.pause(|| output.write(&printed.text))?;
                if status == Status::TimedOut {
                    return Err(Failure::TimedOut(None));
                }
            }
        }
    }
    session.monitor.stop();
    output.close()?;
    if systems == 0 {
        tell(&format!("note: the batch has no {noun}\n"));
    }
    Ok(status)
}

impl Batch<'_> {
    /// The time limit applies within each task, so that the lines before it are not lost.
    fn solve_chunk(&self, chunk: &[Line], tasks: usize) -> Result<Vec<Printed>, Failure> {
        let tasks: Vec<&[Line]> = chunk.chunks(chunk.len().div_ceil(tasks)).collect();
        let solve = || par_map_if(tasks.len() > 1, &tasks, |lines| self.solve_lines(lines));
        // One outer phase spares small systems the timing of theirs, under a lock that all share.
        let timed = || if self.flags.stats { solve() } else { phase(Phase::Batch, solve) };
        Ok(self.session.unlimited.run(timed)?)
    }

    fn solve_lines(&self, lines: &[Line]) -> Printed {
        let (mut printed, json) = (Printed::default(), self.flags.json);
        let finished = self.session.run(|| {
            for line in lines {
                context::checkpoint();
                let (status, text) = match (self.answer)(line).map_err(|e| e.on_line(line.number)) {
                    Ok(answered) => answered,
                    Err(failure) if json => {
                        (failure.status(), json_line(&failure.told(Some(line.number))))
                    }
                    Err(failure) => (failure.status(), failure.to_string()),
                };
                printed.text +=
                    &if json { text } else { format!("Line {}: {text}\n", line.number) };
                (printed.systems, printed.status) =
                    (printed.systems + 1, printed.status.max(status));
            }
            Ok(())
        });
        printed.status = finished.map_or(Status::TimedOut, |()| printed.status);
        printed
    }
}

/// Notes and hints stay with their line's answer.
fn answer(line: &Line, flags: &Solve, parsing: &ParseOptions) -> Result<(Status, String), Failure> {
    let problem = Problem::parse(line.text()?, parsing).map_err(|e| Failure::syntax(e, None))?;
    let problem = configured(problem, flags)?;
    let answer = problem.solve()?;
    let report = answer.report(&flags.common.format())?;
    let text = match flags.common.json {
        true => json_line(&Numbered { report: &report, line: line.number }),
        false => {
            format!(
                "{report}{}{}",
                reading_note(problem.reading(), problem.notes()),
                hints(answer.hints())
            )
        }
    };
    Ok((status_of(&answer), text))
}

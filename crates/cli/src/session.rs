//! What every subcommand runs within: the context, the monitor and the closing report.

use std::fmt::Write;
use std::time::Instant;

use context::Context;

use crate::arguments::Options;
use crate::failure::{Failure, Status};
use crate::monitor::Monitor;
use crate::output::{self, Output};

pub(crate) struct Session<'a> {
    pub(crate) options: &'a Options,
    pub(crate) monitor: Monitor,
    /// The same threads and timings as `context`, without its time limit.
    pub(crate) unlimited: Context,
    context: Context,
    start: Instant,
}

impl<'a> Session<'a> {
    pub(crate) fn start(options: &'a Options) -> Self {
        let start = Instant::now();
        let unlimited = options.threads.into_iter().fold(Context::new(), Context::with_threads);
        let context = options.timeout.into_iter().fold(unlimited.clone(), Context::with_timeout);
        Self { options, monitor: Monitor::start(&context, options), unlimited, context, start }
    }

    /// Runs `work` on the chosen threads, until the time limit.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
        self.context.run(work)?
    }

    /// Runs `work`, which returns all of a command's output, and writes that where it should go.
    pub(crate) fn answer(
        &self,
        work: impl FnOnce(&mut String) -> Result<Status, Failure>,
    ) -> Result<Status, Failure> {
        let mut output = Output::open(self.options.output.as_deref())?;
        let mut text = String::new();
        let status = self.run(|| work(&mut text))?;
        self.monitor.stop();
        output.write(&text)?;
        output.close()?;
        Ok(status)
    }

    pub(crate) fn finish(self, outcome: Result<Status, Failure>) -> Status {
        self.monitor.stop();
        let status = outcome.unwrap_or_else(|failure| failure.report(self.options.prints_json()));
        if self.options.stats {
            let phases = self.context.timings().into_iter();
            let rows = phases.map(|(phase, time)| (phase.to_string(), time));
            let mut text = String::new();
            for (name, time) in rows.chain([("total".into(), self.start.elapsed())]) {
                let _ = writeln!(text, "{name:<20}{:>12.3} ms", time.as_secs_f64() * 1e3);
            }
            output::tell(&text);
        }
        status
    }
}

//! What every subcommand runs within: the context, the monitor and the closing report.

use std::fmt::Write;
use std::path::Path;
use std::time::Instant;

use context::Context;
use problem::Limit;

use crate::arguments::Common;
use crate::bug::guarded;
use crate::failure::{Failure, Status};
use crate::monitor::Monitor;
use crate::output::{Output, report, tell};

pub(crate) struct Session<'a> {
    flags: &'a Common,
    pub(crate) monitor: Monitor,
    /// The same threads and timings as `context`, without its time limit.
    pub(crate) unlimited: Context,
    context: Context,
}

impl<'a> Session<'a> {
    /// Runs a command, and tells its failure and its statistics.
    pub(crate) fn complete(
        flags: &'a Common,
        command: impl FnOnce(&Self) -> Result<Status, Failure>,
    ) -> Status {
        let start = Instant::now();
        let unlimited = flags.threads().into_iter().fold(Context::new(), Context::with_threads);
        let context = flags.timeout.into_iter().fold(unlimited.clone(), Context::with_timeout);
        let session = Self { flags, monitor: Monitor::start(&context, flags), unlimited, context };
        let bytes = flags.limits().get(Limit::Resultant);
        let outcome = guarded(|| context::with_allowance(bytes, || command(&session)));
        session.monitor.stop();
        let status = outcome.unwrap_or_else(|failure| report(&failure, flags.prints_json()));
        if flags.stats {
            let phases = session.context.timings().into_iter();
            let rows = phases.map(|(phase, time)| (phase.to_string(), time));
            let mut text = String::new();
            for (name, time) in rows.chain([("total".into(), start.elapsed())]) {
                let _ = writeln!(text, "{name:<20}{:>12.3} ms", time.as_secs_f64() * 1e3);
            }
            tell(&text);
        }
        status
    }

    /// Runs `work` on the chosen threads, until the time limit.
    pub(crate) fn run<T>(&self, work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
        self.context.run(work).map_err(|_| Failure::timed_out(&self.context))?
    }

    /// Opens the outputs before the work, so that a bad path is told at once. A picture on standard
    /// output takes the place of an answer that would go there.
    pub(crate) fn open<const N: usize>(
        &self,
        pictures: [Option<&Path>; N],
    ) -> Result<Outputs<'_, N>, Failure> {
        let is_displaced =
            self.flags.output().is_none() && pictures.contains(&Some(Path::new("-")));
        let answer = (!is_displaced).then(|| Output::open(self.flags.output())).transpose()?;
        let pictures = pictures.into_iter().flatten().map(|path| Output::open(Some(path)));
        Ok(Outputs {
            monitor: &self.monitor,
            unlimited: &self.unlimited,
            pictures: pictures.collect::<Result<_, _>>()?,
            answer,
        })
    }
}

/// Where a command's answer goes, and those of its `N` pictures that have a path.
pub(crate) struct Outputs<'a, const N: usize> {
    monitor: &'a Monitor,
    unlimited: &'a Context,
    pictures: Vec<Output>,
    answer: Option<Output>,
}

impl<const N: usize> Outputs<'_, N> {
    /// Ends the time limit, and writes everything.
    pub(crate) fn deliver(
        self,
        drawn: [Option<String>; N],
        write: impl FnOnce(&mut Output) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.monitor.stop();
        for (mut output, text) in self.pictures.into_iter().zip(drawn.into_iter().flatten()) {
            output.write(&text)?;
            output.close()?;
        }
        let Some(mut output) = self.answer else { return Ok(()) };
        self.unlimited.run(|| write(&mut output))??;
        output.close()
    }
}

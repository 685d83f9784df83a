//! A thread that shows progress on a terminal, and ends a run that overstays its time limit.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use context::Context;
use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::Common;
use crate::failure::Failure;
use crate::output::report;

const TICK: Duration = Duration::from_millis(100);
/// Shorter work shows no progress.
const QUIET_TIME: Duration = Duration::from_secs(1);
/// How long work has to stop by itself. A blocked read or one huge product cannot.
const GRACE: Duration = Duration::from_millis(400);

#[derive(Default)]
struct State {
    stopped: bool,
    /// The progress line, once it is on the screen.
    line: Option<ProgressBar>,
    /// The systems of a batch that are done.
    systems: Option<usize>,
}

impl State {
    fn stop(&mut self) {
        self.stopped = true;
        self.line.take().inspect(|line| line.finish_and_clear());
    }
}

#[derive(Clone, Default)]
pub(crate) struct Monitor(Arc<Mutex<State>>);

impl Monitor {
    /// Starts the thread only if there is a terminal or a time limit.
    pub(crate) fn start(context: &Context, flags: &Common) -> Self {
        let monitor = Self::default();
        let (terminal, timeout, json) =
            (stderr().is_terminal(), flags.timeout, flags.prints_json());
        if terminal || timeout.is_some() {
            let (monitor, context) = (monitor.clone(), context.clone());
            // Without the thread, the context still keeps the time limit.
            let _ = thread::Builder::new()
                .spawn(move || monitor.watch(&context, terminal, timeout, json));
        }
        monitor
    }

    /// Ends progress and the time limit: the answer is known, however slowly it is read.
    pub(crate) fn stop(&self) {
        self.state().stop();
    }

    /// Lets `write` print undisturbed.
    pub(crate) fn pause<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.state().line {
            Some(line) => line.suspend(write),
            None => write(),
        }
    }

    /// Shows the systems of a batch that are done, in the place of a phase.
    pub(crate) fn count(&self, systems: usize) {
        self.state().systems = Some(systems);
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn watch(&self, context: &Context, terminal: bool, timeout: Option<Duration>, json: bool) {
        let start = Instant::now();
        loop {
            thread::sleep(TICK);
            let (mut state, elapsed) = (self.state(), start.elapsed());
            if state.stopped {
                return;
            }
            if timeout.is_some_and(|limit| elapsed.saturating_sub(GRACE) >= limit) {
                state.stop();
                std::process::exit(report(&Failure::timed_out(context), json) as i32);
            }
            // No phase runs while the command waits for input, which someone may be typing.
            let Some(progress) = context.progress().filter(|_| terminal && elapsed >= QUIET_TIME)
            else {
                continue;
            };
            let work = match (state.systems, progress.steps()) {
                (Some(systems), _) => format!("{systems} systems done"),
                (None, Some((done, total))) => format!("{} {done}/{total}", progress.phase()),
                (None, None) => progress.phase().to_string(),
            };
            let line = state.line.get_or_insert_with(|| {
                let style =
                    ProgressStyle::with_template("{elapsed}: {msg}").expect("it is a template");
                ProgressBar::no_length().with_style(style).with_elapsed(elapsed)
            });
            line.set_message(
                context.remark().map_or(work.clone(), |remark| format!("{work}; {remark}")),
            );
        }
    }
}

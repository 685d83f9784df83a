//! A thread that shows progress on a terminal, and ends a run that overstays its time limit.

use std::io::{IsTerminal, stderr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use context::Context;

use crate::arguments::Options;
use crate::failure::Failure;
use crate::output::tell;

const TICK: Duration = Duration::from_millis(100);
/// Shorter work shows no progress.
const QUIET_TIME: Duration = Duration::from_secs(1);
/// How long work has to stop by itself. A blocked read or one huge product cannot.
const GRACE: Duration = Duration::from_millis(400);

#[derive(Default)]
struct State {
    stopped: bool,
    /// The width of the progress line on the screen.
    shown: usize,
    /// The systems of a batch that are done.
    systems: Option<usize>,
}

impl State {
    fn show(&mut self, line: &str) {
        tell(&format!("\r{line:<width$}", width = self.shown));
        self.shown = self.shown.max(line.len());
    }

    fn clear(&mut self) {
        if self.shown > 0 {
            tell(&format!("\r{}\r", " ".repeat(std::mem::take(&mut self.shown))));
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Monitor(Arc<Mutex<State>>);

impl Monitor {
    /// Starts the thread only if there is a terminal or a time limit.
    pub(crate) fn start(context: &Context, options: &Options) -> Self {
        let monitor = Self::default();
        let (terminal, timeout, json) =
            (stderr().is_terminal(), options.timeout, options.prints_json());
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
        let mut state = self.state();
        state.stopped = true;
        state.clear();
    }

    /// Lets `write` print part of a batch undisturbed; `systems` are then done.
    pub(crate) fn pause<T>(&self, systems: usize, write: impl FnOnce() -> T) -> T {
        let mut state = self.state();
        state.systems = Some(systems);
        if state.shown > 0 && std::io::stdout().is_terminal() {
            state.clear();
        }
        write()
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
                state.clear();
                std::process::exit(Failure::TimedOut.report(json) as i32);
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
            state.show(&format!("{} s: {work}", elapsed.as_secs()));
        }
    }
}

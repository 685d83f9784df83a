//! The context value, and how it is attached to a thread.

use std::cell::RefCell;
use std::fmt;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::phase::{Ledger, Phase, Progress};

thread_local! {
    static CURRENT: RefCell<Option<Context>> = const { RefCell::new(None) };
}

/// Why [`Context::run`] stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cancelled {
    /// [`Context::cancel`] was called.
    Requested,
    /// The time given to [`Context::with_timeout`] ran out.
    TimedOut,
}

impl fmt::Display for Cancelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Requested => "cancelled",
            Self::TimedOut => "timed out",
        })
    }
}

impl std::error::Error for Cancelled {}

/// A handle on running work. Clones share their cancellation, progress and timings.
#[derive(Clone, Debug, Default)]
pub struct Context {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    pub(crate) threads: Option<Arc<Threads>>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    ledger: Mutex<Ledger>,
}

/// A pool that starts its threads when work first needs them.
#[derive(Debug)]
pub(crate) struct Threads {
    pub(crate) count: NonZeroUsize,
    pub(crate) pool: OnceLock<Option<rayon::ThreadPool>>,
}

impl Context {
    /// A context with no time limit, on rayon's current pool.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops work once `limit` has passed, counted from this call.
    #[must_use]
    pub fn with_timeout(mut self, limit: Duration) -> Self {
        self.deadline = crate::now().and_then(|now| now.checked_add(limit));
        self
    }

    /// Uses at most `count` threads, which start only if some work is large enough to share.
    #[must_use]
    pub fn with_threads(mut self, count: NonZeroUsize) -> Self {
        self.threads = Some(Arc::new(Threads { count, pool: OnceLock::new() }));
        self
    }

    /// Stops all work under this context and its clones, now and later. Any thread may call it.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    /// Runs `work` under this context, in place of any that is running on this thread.
    ///
    /// Put it inside a rayon loop of your own, not around one: rayon does not carry the context
    /// to other threads, and runs unrelated jobs on this one while it waits.
    ///
    /// # Errors
    /// [`Cancelled`] if the work was stopped, or the context was stopped already.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Cancelled> {
        self.status()?;
        // The crates store only finished results in shared caches, so unwinding breaks no value.
        match catch_unwind(AssertUnwindSafe(|| attach(Some(self.clone()), work))) {
            Ok(value) if cfg!(panic = "unwind") => Ok(value),
            Ok(value) => self.status().map(|()| value),
            Err(payload) => match payload.downcast::<Cancelled>() {
                Ok(reason) => Err(*reason),
                Err(panic) => resume_unwind(panic),
            },
        }
    }

    /// What is being worked on, if a phase is running. Meant to be polled from another thread.
    pub fn progress(&self) -> Option<Progress> {
        self.ledger().progress()
    }

    /// What the running or cancelled work has reason to believe, and has not proved yet.
    pub fn remark(&self) -> Option<&'static str> {
        self.ledger().remark
    }

    /// What the running or cancelled work has proved so far, such as bounds on an optimum.
    pub fn finding(&self) -> Option<String> {
        self.ledger().finding.clone()
    }

    /// The time spent in each finished phase, in order of first completion. Phases that ran side
    /// by side on several threads add up.
    pub fn timings(&self) -> Vec<(Phase, Duration)> {
        self.ledger().timings()
    }

    pub(crate) fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.shared.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn status(&self) -> Result<(), Cancelled> {
        if self.shared.cancelled.load(Ordering::Relaxed) {
            Err(Cancelled::Requested)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Cancelled::TimedOut)
        } else {
            Ok(())
        }
    }
}

/// Leaves for the enclosing [`Context::run`] if its work should stop. Long loops call it.
///
/// It costs a few nanoseconds, and a reading of the clock under a time limit.
#[inline]
pub fn checkpoint() {
    let status = CURRENT.with_borrow(|current| current.as_ref().map_or(Ok(()), Context::status));
    if let Err(reason) = status
        && cfg!(panic = "unwind")
    {
        resume_unwind(Box::new(reason));
    }
}

pub(crate) fn current() -> Option<Context> {
    CURRENT.with_borrow(Clone::clone)
}

/// Makes `context` this thread's own while `work` runs.
pub(crate) fn attach<T>(context: Option<Context>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Context>);
    impl Drop for Restore {
        fn drop(&mut self) {
            CURRENT.set(self.0.take());
        }
    }
    let _restore = Restore(CURRENT.replace(context));
    work()
}

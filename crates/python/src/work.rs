//! Running work without the interpreter's lock, so that a time limit or Ctrl-C can stop it.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use problem::{Cancelled, Context};
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyDict;

/// Most work ends within this time, and is not worth starting a thread for.
const QUICK: Duration = Duration::from_millis(2);
/// How often a waiting caller looks for a signal.
const POLL: Duration = Duration::from_millis(20);
/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Bad input. The alternate form of a parse error has the line and a caret.
pub(crate) fn refusal(error: impl Display) -> PyErr {
    PyValueError::new_err(format!("{error:#}"))
}

/// Does `work` here if it is quick, and otherwise starts it again on a thread of its own.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    timeout: Option<f64>,
    work: impl Fn() -> PyResult<T> + Send + Sync + 'static,
) -> PyResult<T> {
    run_on(py, None, timeout, work)
}

/// [`run`] on so many `threads`, or else on one for each core.
pub(crate) fn run_on<T: Send + 'static>(
    py: Python<'_>,
    threads: Option<NonZeroUsize>,
    timeout: Option<f64>,
    work: impl Fn() -> PyResult<T> + Send + Sync + 'static,
) -> PyResult<T> {
    let (start, limit) = (Instant::now(), timeout.map_or(Ok(Duration::MAX), duration)?);
    let quick = Context::new().with_timeout(QUICK.min(limit)).with_threads(NonZeroUsize::MIN);
    let outcome = py.detach(|| guarded(&quick, &work));
    clear_float_flags(py)?;
    if let Ok(result) = outcome {
        return result;
    }
    // Rayon's global pool would not survive a fork, so each call has its own.
    let threads = threads.or_else(|| thread::available_parallelism().ok());
    let context = Context::new().with_threads(threads.unwrap_or(NonZeroUsize::MIN));
    let (own, (sender, mut receiver)) = (context.clone(), channel());
    // A caller that was stopped has left, and nobody needs what is sent then.
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || sender.send(guarded(&own, &work)).is_ok())?;
    let outcome = loop {
        let Some(left) = limit.checked_sub(start.elapsed()) else {
            let remark = context.finding().or(context.remark().map(String::from));
            let remark = remark.map(|remark| format!(": {remark}")).unwrap_or_default();
            break Err(PyTimeoutError::new_err(format!("no answer within {limit:?}{remark}")));
        };
        // Only the end of `detach` takes the lock again. `Python::attach` would abort a daemon
        // thread's process while the interpreter exits.
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(POLL.min(left))) {
            Ok(result) => break result.expect("only this caller cancels the work"),
            Err(RecvTimeoutError::Disconnected) => break Err(bug("its thread ended")),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(interruption) = py.check_signals() {
            break Err(interruption);
        }
    };
    context.cancel();
    outcome
}

/// Our filters overflow and divide by zero on purpose. NumPy reads the processor's flags after a
/// loop that has called us, and would warn. Safe Rust cannot clear them, but NumPy does so before
/// it adds two of its own numbers.
fn clear_float_flags(py: Python<'_>) -> PyResult<()> {
    static MODULES: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
    static ZERO: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if ZERO.get(py).is_none() {
        let numpy = MODULES.import(py, "sys", "modules")?.get_item(intern!(py, "numpy"))?;
        // NumPy may be absent, blocked, or still on its way in.
        let Some(Ok(float)) = numpy.map(|numpy| numpy.getattr("float64")) else { return Ok(()) };
        _ = ZERO.set(py, float.call0()?.unbind());
    }
    ZERO.get(py).map_or(Ok(()), |zero| zero.bind(py).add(zero).map(drop))
}

fn duration(seconds: f64) -> PyResult<Duration> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(refusal("`timeout` is a number of seconds, and not negative"));
    }
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn guarded<T>(context: &Context, work: impl Fn() -> PyResult<T>) -> Result<PyResult<T>, Cancelled> {
    catch_unwind(AssertUnwindSafe(|| context.run(work))).unwrap_or_else(|panic| {
        let owned = panic.downcast_ref::<String>().map(String::as_str);
        Ok(Err(bug(owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no reason given"))))
    })
}

fn bug(reason: &str) -> PyErr {
    PyRuntimeError::new_err(format!("bivsolve hit a bug, and gives no answer: {reason}"))
}

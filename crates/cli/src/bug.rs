//! A panic is a bug of ours, and is told as one.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

use crate::failure::Failure;

/// What the latest panic said, and where.
static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

/// Keeps panics for [`guarded`] to tell. With `RUST_BACKTRACE` set they also print as usual.
pub(crate) fn record_panics() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        *LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner) =
            info.to_string().replace('\n', " ");
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0") {
            usual(info);
        }
    }));
}

/// Runs `work`, and turns its panic into a failure. Cancellation unwinds too, so the context's
/// `run` must be within `work`.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        Err(Failure::Bug(LAST_PANIC.lock().unwrap_or_else(PoisonError::into_inner).clone()))
    })
}

#[test]
fn a_panic_names_its_reason_and_exits_with_70() {
    record_panics();
    let failure = guarded::<()>(|| panic!("a gcd divides")).unwrap_err();
    assert_eq!(failure.status() as u8, 70);
    let text = failure.to_string();
    assert!(text.contains("hit a bug") && text.contains("a gcd divides"), "{text}");
}

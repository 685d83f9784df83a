//! Memory that a caller grants to work which is done on demand, where no limit can be passed along.

use std::cell::Cell;

thread_local! {
    static ALLOWANCE: Cell<u64> = const { Cell::new(0) };
}

/// Runs `work`, and its parallel loops, with an [`allowance`] of so many bytes.
#[doc(hidden)]
pub fn with_allowance<T>(bytes: u64, work: impl FnOnce() -> T) -> T {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            ALLOWANCE.set(self.0);
        }
    }
    let _restore = Restore(ALLOWANCE.replace(bytes));
    work()
}

/// The bytes that one result may take even if that passes its default limit.
#[doc(hidden)]
pub fn allowance() -> u64 {
    ALLOWANCE.get()
}

#[test]
fn an_allowance_reaches_all_threads_and_then_ends() {
    let seen = with_allowance(7, || crate::par_map(&[(); 64], |()| allowance()));
    assert_eq!((seen, allowance()), (vec![7; 64], 0));
}

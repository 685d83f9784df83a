//! Cancellation, timing and threads as a caller sees them.

use std::num::NonZeroUsize;

use context::{Cancelled, Context, Phase, checkpoint, par_map, phase};

fn on_threads(count: usize) -> Context {
    Context::new().with_threads(NonZeroUsize::new(count).unwrap())
}

#[test]
fn cancellation_reaches_every_thread() {
    let context = on_threads(3);
    let spin = |item: &u8| -> u8 {
        if *item == 0 {
            context.cancel();
        }
        loop {
            checkpoint();
        }
    };
    assert_eq!(context.run(|| par_map(&[0, 1, 2], spin)), Err(Cancelled::Requested));
    assert_eq!(context.run(|| 1), Err(Cancelled::Requested));
    assert_eq!(Context::new().run(checkpoint), Ok(()));
}

#[test]
fn the_order_is_kept_on_any_number_of_threads() {
    let items: Vec<u32> = (0..100).collect();
    for count in 1..4 {
        assert_eq!(on_threads(count).run(|| par_map(&items, |item| *item)), Ok(items.clone()));
    }
}

#[test]
fn an_inner_phase_counts_towards_the_outer_one() {
    let context = on_threads(2);
    let work = || {
        par_map(&[1, 2], |_| phase(Phase::Sorting, || ()));
        context.progress().unwrap()
    };
    let progress = context.run(|| phase(Phase::Lifting, work)).unwrap();
    assert_eq!((progress.phase(), progress.steps()), (Phase::Lifting, Some((2, 2))));
    assert_eq!(context.timings().iter().map(|entry| entry.0).collect::<Vec<_>>(), [Phase::Lifting]);
    assert_eq!(context.progress(), None);
}

#[test]
#[should_panic(expected = "a real bug")]
fn a_panic_is_not_taken_for_cancellation() {
    let _: Result<(), _> = Context::new().run(|| panic!("a real bug"));
}

#[test]
fn a_job_that_runs_on_a_waiting_worker_is_outside_its_context() {
    // The only worker waits for the context's own pool, and meanwhile takes the stranger's job.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let (context, (sender, receiver)) = (on_threads(2), std::sync::mpsc::channel());
    let receiver = std::sync::Mutex::new(receiver);
    let handle = context.clone();
    let outcome = pool.install(|| {
        rayon::spawn(move || {
            handle.cancel();
            let survived = std::panic::catch_unwind(|| phase(Phase::Sorting, checkpoint)).is_ok();
            sender.send(survived).unwrap();
        });
        let seen = std::sync::OnceLock::new();
        let wait = |_: &u8| _ = seen.get_or_init(|| receiver.lock().unwrap().recv().unwrap());
        // Either item may meet the cancellation first, so the result is read from the channel.
        let _ = context.run(|| par_map(&[0, 1], wait));
        seen.get().copied().unwrap_or_else(|| receiver.lock().unwrap().recv().unwrap())
    });
    assert!(outcome);
    assert_eq!(context.timings(), []);
}

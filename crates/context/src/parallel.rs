//! Parallel loops that carry the current context to their threads.

use rayon::prelude::*;

use crate::allowance::{allowance, with_allowance};
use crate::context::{attach, checkpoint, current};
use crate::phase::{inside_phase, mark_inside_phase};

/// Maps `items` in order, on the current context's threads. Each item is one step of progress.
///
/// Hold no lock across this call: a waiting thread runs other work, which may want that lock.
pub fn par_map<T: Sync, U: Send>(items: &[T], map: impl Fn(&T) -> U + Sync) -> Vec<U> {
    if items.len() < 2 {
        return items.iter().map(map).collect();
    }
    let (context, inside, bytes) = (current(), inside_phase(), allowance());
    let count_steps = |done, added| {
        if let Some(context) = context.as_ref().filter(|_| inside) {
            context.ledger().count_steps(done, added);
        }
    };
    count_steps(0, items.len());
    let step = |item: &T| {
        checkpoint();
        let value = map(item);
        count_steps(1, 0);
        value
    };
    let shared = || {
        let carried = |item| {
            attach(context.clone(), || {
                mark_inside_phase(inside, || with_allowance(bytes, || step(item)))
            })
        };
        // Items are few and uneven, so each is its own task and no thread idles beside a queue.
        items.par_iter().with_max_len(1).map(carried).collect()
    };
    let Some(threads) = context.as_ref().and_then(|context| context.threads.as_ref()) else {
        return detached(shared);
    };
    let count = threads.count.get();
    let start = || rayon::ThreadPoolBuilder::new().num_threads(count).build().ok();
    // A system that refuses to start threads still gets its answer.
    match threads.pool.get_or_init(|| (count > 1).then(start).flatten()) {
        Some(pool) => detached(|| pool.install(shared)),
        None => items.iter().map(step).collect(),
    }
}

/// Runs `wait` outside any context and phase. A rayon worker that waits runs other people's jobs,
/// which must not be cancelled or timed as ours.
fn detached<T>(wait: impl FnOnce() -> T) -> T {
    attach(None, || mark_inside_phase(false, || with_allowance(0, wait)))
}

/// [`par_map`] if the work is `large` enough to repay waking threads; a plain loop otherwise.
pub fn par_map_if<T: Sync, U: Send>(
    large: bool,
    items: &[T],
    map: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    if large {
        return par_map(items, map);
    }
    items.iter().inspect(|_| checkpoint()).map(map).collect()
}

//! Parallel loops that carry the current context to their threads.

use std::sync::Mutex;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::allowance::{allowance, with_allowance};
use crate::context::{Context, attach, checkpoint, current};
use crate::phase::{inside_phase, mark_inside_phase};

/// Maps `items` in order, on the current context's threads. Each item is one step of progress.
///
/// Hold no lock across this call: a waiting thread runs other work, which may want that lock.
pub fn par_map<T: Sync, U: Send>(items: &[T], map: impl Fn(&T) -> U + Sync) -> Vec<U> {
    par_map_if(true, items, map)
}

/// [`par_map`] if the work is `large` enough to repay waking threads; a plain loop otherwise.
pub fn par_map_if<T: Sync, U: Send>(
    large: bool,
    items: &[T],
    map: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    map_erased(large, items, &map)
}

/// Behind `dyn`, each caller's closure is compiled once, and rayon's machinery once for all.
fn map_erased<T: Sync, U: Send>(
    large: bool,
    items: &[T],
    map: &(dyn Fn(&T) -> U + Sync),
) -> Vec<U> {
    let mut values = Vec::with_capacity(items.len());
    let team = (large && items.len() > 1).then(|| Team::new(items.len()));
    let Some(team) = team.as_ref().filter(|team| !team.is_alone()) else {
        for item in items {
            checkpoint();
            values.push(map(item));
            team.iter().for_each(|team| team.count_steps(1, 0));
        }
        return values;
    };
    let slots = Vec::from_iter(items.iter().map(|_| Mutex::new(None)));
    team.share(items.len(), &|index| {
        let value = map(&items[index]);
        *slots[index].lock().expect("one task has each slot") = Some(value);
    });
    for slot in slots {
        values.push(slot.into_inner().ok().flatten().expect("each task has ended"));
    }
    values
}

/// What the tasks of one loop take over from their caller.
struct Team {
    context: Option<Context>,
    is_inside_phase: bool,
    allowance: u64,
}

impl Team {
    fn new(steps: usize) -> Self {
        let team =
            Self { context: current(), is_inside_phase: inside_phase(), allowance: allowance() };
        team.count_steps(0, steps);
        team
    }

    fn count_steps(&self, done: usize, added: usize) {
        if let Some(context) = self.context.as_ref().filter(|_| self.is_inside_phase) {
            context.ledger().count_steps(done, added);
        }
    }

    /// The context's own pool, if it has chosen its threads. A system that refuses to start them
    /// still gets its answer.
    fn pool(&self) -> Option<&Option<ThreadPool>> {
        let threads = self.context.as_ref()?.threads.as_ref()?;
        let count = threads.count.get();
        let start = || ThreadPoolBuilder::new().num_threads(count).build().ok();
        Some(threads.pool.get_or_init(|| (count > 1).then(start).flatten()))
    }

    fn is_alone(&self) -> bool {
        matches!(self.pool(), Some(None))
    }

    fn share(&self, count: usize, task: &(dyn Fn(usize) + Sync)) {
        let step = |index| {
            checkpoint();
            task(index);
            self.count_steps(1, 0);
        };
        let carried = |index| {
            attach(self.context.clone(), || {
                mark_inside_phase(self.is_inside_phase, || {
                    with_allowance(self.allowance, || step(index))
                })
            })
        };
        // Items are few and uneven, so each is its own task and no thread idles beside a queue.
        let shared = || (0..count).into_par_iter().with_max_len(1).for_each(carried);
        match self.pool() {
            Some(Some(pool)) => detached(|| pool.install(shared)),
            _ => detached(shared),
        }
    }
}

/// Runs `wait` outside any context and phase. A rayon worker that waits runs other people's jobs,
/// which must not be cancelled or timed as ours.
fn detached<T>(wait: impl FnOnce() -> T) -> T {
    attach(None, || mark_inside_phase(false, || with_allowance(0, wait)))
}

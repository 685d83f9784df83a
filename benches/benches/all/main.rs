//! Criterion benchmarks: `cargo bench -p benches`, or `cargo bench -p benches -- isolate` for some.

mod algebra;
mod roots;
mod solvers;

use std::num::NonZeroUsize;
use std::time::Duration;

use bivsolve::{Cancelled, Context};
use criterion::Criterion;

fn main() -> Result<(), Cancelled> {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    // One thread. The outer phase spares the inner ones their bookkeeping.
    Context::new().with_threads(NonZeroUsize::MIN).run(|| {
        context::phase(context::Phase::Batch, || {
            algebra::all(&mut criterion);
            roots::all(&mut criterion);
            solvers::all(&mut criterion);
        });
    })?;
    criterion.final_summary();
    Ok(())
}

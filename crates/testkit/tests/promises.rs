//! What all libraries promise of their values, and of cancellation.

use std::time::Duration;

use bivsolve::{BPoly, Cancelled, Context, Method, Solver, System};

const fn shareable<T: Send + Sync + 'static>() {}

const _: () = {
    shareable::<(bivsolve::Solution, bivsolve::SolveError, Solver, System, Context)>();
    shareable::<(ralgnum::RealAlgebraic, ralgnum::AlgebraicError, ralgnum::FibreCounter)>();
    shareable::<(topology::Topology, topology::Graph, topology::TopologyError)>();
    shareable::<(regchain::Decomposition, regchain::Solution, regchain::ChainError)>();
};

#[test]
fn every_method_can_be_cancelled() {
    let f: BPoly = "(x + 2y - 1)^150 + x^149 - y^3".parse().unwrap();
    let pair = [f.swap_variables(), f];
    for method in [Method::Auto, Method::Grid, Method::MRur, Method::GRur, Method::Lgp] {
        let context = Context::new().with_timeout(Duration::from_millis(20));
        let outcome = context.run(|| Solver::new().with_method(method).solve(&pair));
        assert_eq!(outcome, Err(Cancelled::TimedOut), "{method:?}");
    }
}

#[test]
fn a_number_stays_usable_after_a_cancelled_refinement() {
    let root = ralgnum::RealAlgebraic::from(3).nth_root(7).unwrap();
    let context = Context::new().with_timeout(Duration::from_millis(5));
    assert_eq!(context.run(|| root.bounds(1 << 26)), Err(Cancelled::TimedOut));
    assert_eq!(root.pow(7), Ok(3.into()));
}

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

#[test]
fn degrees_that_are_short_to_write_are_refused_by_every_library() {
    use bivsolve::{LocalGenericPosition, SolveError};
    let curve = "x^999999 y^999999 - 1";
    let system: System = format!("{curve}, x - y").parse().unwrap();
    assert!(matches!(bivsolve::solve(&system), Err(SolveError::DegreesTooHigh { .. })));
    let (f, g): (BPoly, BPoly) = (curve.parse().unwrap(), "x - y".parse().unwrap());
    assert!(matches!(bivsolve::intersect(&f, &g), Err(SolveError::DegreesTooHigh { .. })));
    assert!(matches!(LocalGenericPosition::new(&f, &g), Err(SolveError::DegreesTooHigh { .. })));
    let tested =
        Solver::new().with_sign(f.clone(), bivsolve::Relation::Less).solve(&[g, BPoly::x()]);
    assert!(matches!(tested, Err(SolveError::DegreesTooHigh { .. })));
    for outcome in [topology::analyse(&curve.parse().unwrap()), topology::Topology::new(&f)] {
        assert!(matches!(outcome, Err(topology::TopologyError::DegreesTooHigh { .. })));
    }
    let system: System = "x^99999 y^99999 - 2, x^2 - 3y^2 - 1".parse().unwrap();
    let chains = regchain::decompose(system.equations(), 2);
    assert!(matches!(chains, Err(regchain::ChainError::ResultantTooLarge { .. })));
}

#[test]
fn answers_that_memory_cannot_hold_are_refused() {
    use regchain::ChainError;
    let solve = |text: &str, limit: usize| {
        let system: System = text.parse().unwrap();
        let chains = regchain::decompose(system.equations(), system.variables().len()).unwrap();
        chains.with_coordinate_limit(limit).real_solutions().map(|solutions| solutions.len())
    };
    for first in ["x = 2", "2x = 1", "x^2 = x + 1"] {
        let outcome = solve(&format!("{first}, y = x^200000, z = y^200000"), 99);
        assert!(matches!(outcome, Err(ChainError::PowerTooLong { .. })), "{first}");
    }
    assert_eq!(solve("x^2 = 1, y = x^200000, z = y^200000", 99), Ok(2));
    let signs = |count: usize| (0..count).map(|i| format!("x{i}^2 - 1\n")).collect::<String>();
    assert_eq!(solve(&signs(5), 160), Ok(32));
    for (count, limit) in [(5, 159), (40, 9_999)] {
        assert!(matches!(solve(&signs(count), limit), Err(ChainError::TooManyCoordinates { .. })));
    }
}

#[test]
fn bounds_of_any_accuracy_hold_the_number_or_are_refused() {
    use ralgnum::{AlgebraicError, RealAlgebraic};
    let root = RealAlgebraic::from(2).sqrt().unwrap();
    for bits in [i64::MIN, i64::MAX, RealAlgebraic::MAX_BITS + 1] {
        assert_eq!(root.checked_bounds(bits), Err(AlgebraicError::AccuracyOutOfRange));
    }
    let (lower, upper) = root.bounds(i64::MIN);
    assert!(root.cmp_rational(&lower).is_gt() && root.cmp_rational(&upper).is_lt());
    let long = RealAlgebraic::from(3).pow(-50).unwrap();
    assert_eq!(long.bounds(i64::MAX).0, long.to_rational().unwrap());
}

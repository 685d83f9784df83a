//! The points where a curve meets one of its derivatives.

use bivsolve::Solver;
use context::CompactSort;
use mpoly::BPoly;
use ralgnum::RealAlgebraic;

use crate::TopologyError;

/// Exact coordinates.
pub(crate) type Place = [RealAlgebraic; 2];

/// The real common zeros of `f` and a `derivative` that is coprime to it, sorted, each with its
/// intersection multiplicity.
///
/// A symmetric curve's derivative has powers of `x` or `y` as factors, which would swell the
/// resultant and hide the symmetry. Multiplicities add over factors, so those are solved apart.
pub(crate) fn meetings(
    f: &BPoly,
    derivative: &BPoly,
    solver: &Solver,
) -> Result<Vec<(Place, usize)>, TopologyError> {
    let lowest = |axis: usize| derivative.terms().map(|(powers, _)| powers[axis]).min();
    let [of_x, of_y] = [0, 1].map(|axis| lowest(axis).expect("the derivative is not zero"));
    let rest = derivative.coefficients().iter().skip(of_y).map(|row| row.shift_down(of_x));

    let mut found = Vec::new();
    for (factor, power) in [(rest.collect(), 1), (BPoly::x(), of_x), (BPoly::y(), of_y)] {
        if power == 0 || factor.is_constant() {
            continue;
        }
        for solution in solver.solve(&[f.clone(), factor]).map_err(TopologyError::from_solver)? {
            let multiplicity = solution.multiplicity().ok_or(TopologyError::Inconsistent)?;
            found.push(([solution.x().clone(), solution.y().clone()], power * multiplicity));
        }
    }
    if of_x + of_y > 0 {
        found.compact_sort_by(|a, b| a.0.cmp(&b.0));
        found.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            earlier.1 += if same { later.1 } else { 0 };
            same
        });
    }
    Ok(found)
}

#[test]
fn factors_solved_apart_give_the_solver_s_answer() {
    testkit::property(100, |random| {
        let mut sparse = || {
            let mut term = |_| ([random.size(0..=3), random.size(0..=3)], random.int(-2..=2));
            BPoly::from_terms((0..4).map(&mut term))
        };
        let (f, g) = (sparse(), sparse());
        if let (Ok(solutions), false) = (bivsolve::intersect(&f, &g), g.is_zero()) {
            let whole = solutions
                .iter()
                .map(|s| ([s.x().clone(), s.y().clone()], s.multiplicity().unwrap()));
            assert_eq!(meetings(&f, &g, &Solver::new()).unwrap(), whole.collect::<Vec<_>>());
        }
    });
}

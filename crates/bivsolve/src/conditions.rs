//! Simultaneous inequalities: the sign of each polynomial at each solution.

use context::{Phase, phase};
use mpoly::{BPoly, Relation};
use ralgnum::internal::PairSigns;
use ralgnum::{Filters, Isolated};

use crate::Solution;

/// The solutions at which each polynomial stands in its relation to zero. Signs come through the
/// `cascade` if there is one, and otherwise from [`Solution::sign_of`].
pub(crate) fn passing(
    mut solutions: Vec<Solution>,
    tests: &[(BPoly, Relation)],
    cascade: Option<Filters>,
) -> Vec<Solution> {
    if tests.is_empty() {
        return solutions;
    }
    phase(Phase::Conditions, || {
        let Some(filters) = cascade else {
            solutions.retain(|s| tests.iter().all(|(f, relation)| relation.holds(s.sign_of(f))));
            return solutions;
        };
        // Coordinates are shared, so all short endpoints are kept before the first test.
        let isolated = |s: Solution| (Isolated::new(&s.x), Isolated::new(&s.y), s);
        let mut points: Vec<_> = solutions.into_iter().map(isolated).collect();
        for (f, relation) in tests {
            let mut signs = PairSigns::new(f, filters);
            points.retain(|(x, y, _)| relation.holds(signs.at(x, y)));
        }
        points.into_iter().map(|(_, _, solution)| solution).collect()
    })
}

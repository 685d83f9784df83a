//! Bezier paths, and what they have in common.

use bezier::{Intersections, Path};
use context::{Phase, phase};

/// Two paths with their intersections, or one with its self-intersections.
///
/// ```
/// let [arch, roof] = ["M0 0 Q1 2 2 0", "M0 1 H3"].map(|data| data.parse().unwrap());
/// let encounter = problem::Encounter::new(arch, Some(roof));
/// assert_eq!(encounter.intersections().points()[0].point(), [1.0, 1.0]);
/// ```
#[derive(Clone, Debug)]
pub struct Encounter {
    paths: Vec<Path>,
    intersections: Intersections,
}

impl Encounter {
    /// Intersects `first` with `second`, or else with itself.
    pub fn new(first: Path, second: Option<Path>) -> Self {
        let intersections = phase(Phase::Matching, || match &second {
            Some(second) => first.intersections(second),
            None => first.self_intersections(),
        });
        Self { paths: [first].into_iter().chain(second).collect(), intersections }
    }

    /// The one or two paths.
    pub fn paths(&self) -> &[Path] {
        &self.paths
    }

    /// Their common points and shared stretches.
    pub fn intersections(&self) -> &Intersections {
        &self.intersections
    }
}

//! Bezier paths, and what they have in common.

use bezier::{Intersections, Path, Segment};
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

    /// What a user should know of how the paths were read: where the rotation of an arc is rounded.
    pub fn notes(&self) -> Vec<String> {
        let is_rounded = |path: &Path| path.segments().iter().any(Segment::is_rotation_rounded);
        let rounded = (1..).zip(&self.paths).filter(|(_, path)| is_rounded(path));
        let note = |(number, _)| {
            format!(
                "path {number} has a rotated ellipse, whose angle is taken to within 2^-100; its ends are exact"
            )
        };
        rounded.map(note).collect()
    }

    /// Their common points and shared stretches.
    pub fn intersections(&self) -> &Intersections {
        &self.intersections
    }
}

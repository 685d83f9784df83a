//! What can go wrong.

/// Why there is no segment or path.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BezierError {
    /// A coordinate, a radius or an angle is NaN or infinite.
    #[error("a control point is not finite")]
    NotFinite,
    /// This many control points were given.
    #[error("a segment has two to four control points, not {0}")]
    ControlPoints(usize),
    /// The segment with this index does not start where the one before it ends.
    #[error("segment {0} does not start where the one before it ends")]
    Gap(usize),
    /// An arc that is given by its angles has a full turn for a segment, or more for a path.
    #[error("an arc turns too far: a segment has less than a full turn, and a path at most one")]
    FullTurn,
    /// Path data has an arc. Arcs are read, so nothing returns this; it stays for those who match it.
    #[error("column {column}: an arc is no Bezier curve; convert it to cubics first")]
    #[non_exhaustive]
    Arc {
        /// Counted in characters, from one.
        column: usize,
    },
    /// Path data breaks SVG's grammar, or has too long a number.
    #[error("column {column}: expected {expected}")]
    #[non_exhaustive]
    Syntax {
        /// Counted in characters, from one.
        column: usize,
        /// What should stand there.
        expected: &'static str,
    },
}

//! Any segment in doubles, relative to an origin that two of them share.

use dyadic::internal::Wide;

use super::cubic::Cubic;
use super::ellipse::Ellipse;
use super::part::{Part, Vector};
use crate::Segment;

pub(super) enum Curve {
    Cubic(Cubic),
    Ellipse(Ellipse),
}

impl Curve {
    #[inline(always)]
    pub(super) fn new(segment: &Segment, origin: [Wide; 2]) -> Self {
        match segment.as_arc() {
            Some(arc) => Self::Ellipse(Ellipse::new(arc, origin)),
            None => Self::Cubic(Cubic::new(segment, origin)),
        }
    }

    /// With this as `N`, positions and control points are at most `N`, and the velocities of a part
    /// `3N`. It is not finite if doubles cannot hold the curve.
    #[inline]
    pub(super) fn norm(&self) -> f64 {
        match self {
            Self::Cubic(cubic) => cubic.norm(),
            Self::Ellipse(ellipse) => ellipse.norm(),
        }
    }

    /// With this as `S`, the curve's own velocity is at most `3S`, and its acceleration `6S`.
    #[inline]
    pub(super) fn steepness(&self, norm: f64) -> f64 {
        match self {
            Self::Cubic(_) => norm,
            Self::Ellipse(ellipse) => ellipse.stretch() * norm,
        }
    }

    #[inline]
    pub(super) fn at(&self, t: f64) -> Vector {
        match self {
            Self::Cubic(cubic) => cubic.at(t),
            Self::Ellipse(ellipse) => ellipse.at(t),
        }
    }

    /// Without the origin taken away.
    #[inline(always)]
    pub(super) fn precisely_at(&self, t: f64) -> [Wide; 2] {
        match self {
            Self::Cubic(cubic) => cubic.precisely_at(t),
            Self::Ellipse(ellipse) => ellipse.precisely_at(t),
        }
    }

    #[inline]
    pub(super) fn velocity(&self, t: f64) -> Vector {
        match self {
            Self::Cubic(cubic) => cubic.velocity(t),
            Self::Ellipse(ellipse) => ellipse.velocity(t),
        }
    }

    #[inline(always)]
    pub(super) fn part(&self, range: [f64; 2]) -> Part {
        let hulls = match self {
            Self::Cubic(cubic) => cubic.hulls(range),
            Self::Ellipse(ellipse) => ellipse.hulls(range),
        };
        Part::new(range, hulls)
    }
}

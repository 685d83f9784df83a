//! One real solution.

use std::fmt;

use mpoly::BPoly;
use ralgnum::{RealAlgebraic, Sign};

/// A real solution: exact coordinates, refinable to any width. Solutions order by `x`, then `y`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Solution {
    pub(crate) x: RealAlgebraic,
    pub(crate) y: RealAlgebraic,
    pub(crate) multiplicity: Option<usize>,
}

impl Solution {
    /// The first coordinate.
    pub fn x(&self) -> &RealAlgebraic {
        &self.x
    }

    /// The second coordinate.
    pub fn y(&self) -> &RealAlgebraic {
        &self.y
    }

    /// The intersection multiplicity of the two curves here. `None` for more than two equations,
    /// and if the solver was told not to find it.
    pub fn multiplicity(&self) -> Option<usize> {
        self.multiplicity
    }

    /// The exact sign of `f` here.
    pub fn sign_of(&self, f: &BPoly) -> Sign {
        ralgnum::sign_at(f, &self.x, &self.y)
    }
}

/// `(x, y)`, then the multiplicity if it is above one. A precision applies to both coordinates.
impl fmt::Display for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { x, y, multiplicity } = self;
        match f.precision() {
            Some(places) => write!(f, "({x:.places$}, {y:.places$})")?,
            None => write!(f, "({x}, {y})")?,
        }
        multiplicity.filter(|&k| k > 1).map_or(Ok(()), |k| write!(f, " with multiplicity {k}"))
    }
}

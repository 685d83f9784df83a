//! Event lines and the points on them.

use std::fmt;

use ralgnum::RealAlgebraic;

/// What the curve does at a point. Repeated factors are ignored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// It is smooth, and its tangent is not vertical.
    Regular,
    /// It is smooth with a vertical tangent: it turns back, or has a vertical inflection.
    Extreme,
    /// Both partial derivatives vanish: a crossing, a cusp or an isolated point, for example.
    Singular,
}

/// `regular`, `extreme` or `singular`.
impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Regular => "regular",
            Self::Extreme => "extreme",
            Self::Singular => "singular",
        })
    }
}

/// The numbers of arcs that arrive at one place from each side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Branches {
    pub(crate) left: usize,
    pub(crate) right: usize,
}

impl Branches {
    /// One arc that passes through.
    pub(crate) const THROUGH: Self = Self { left: 1, right: 1 };

    /// Those from smaller `x`.
    pub fn left(self) -> usize {
        self.left
    }

    /// Those from larger `x`.
    pub fn right(self) -> usize {
        self.right
    }
}

/// A point of the curve, with exact coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    pub(crate) x: RealAlgebraic,
    pub(crate) y: RealAlgebraic,
    pub(crate) kind: Kind,
    pub(crate) branches: Branches,
    pub(crate) on_vertical_line: bool,
    pub(crate) component: usize,
}

impl Point {
    pub(crate) fn regular(x: RealAlgebraic, y: RealAlgebraic) -> Self {
        let (kind, branches) = (Kind::Regular, Branches::THROUGH);
        Self { x, y, kind, branches, on_vertical_line: false, component: 0 }
    }

    /// The first coordinate.
    pub fn x(&self) -> &RealAlgebraic {
        &self.x
    }

    /// The second coordinate.
    pub fn y(&self) -> &RealAlgebraic {
        &self.y
    }

    /// What the curve does here.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The arcs that end here. A vertical line through the point is on neither side.
    pub fn branches(&self) -> Branches {
        self.branches
    }

    /// The number of half-branches at the point, those of a vertical line included. It is even.
    pub fn degree(&self) -> usize {
        self.branches.left + self.branches.right + 2 * usize::from(self.on_vertical_line)
    }

    /// Whether the point is a component by itself.
    pub fn is_isolated(&self) -> bool {
        self.degree() == 0
    }

    /// The index of its connected component.
    pub fn component(&self) -> usize {
        self.component
    }
}

/// A vertical line that has a singular or extreme point, is part of the curve, or is a place where
/// the leading coefficient in `y` vanishes, as it does at every vertical asymptote.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub(crate) x: RealAlgebraic,
    pub(crate) points: Vec<Point>,
    pub(crate) down: Branches,
    pub(crate) up: Branches,
    /// The component of the line, if it is part of the curve.
    pub(crate) vertical_line: Option<usize>,
}

impl Event {
    /// Where the line is.
    pub fn x(&self) -> &RealAlgebraic {
        &self.x
    }

    /// The curve's points on the line, from the bottom up. If the line is part of the curve, these
    /// are the points where the rest of the curve meets it, and all are singular.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The arcs that have the line as an asymptote, and go down along it.
    pub fn asymptotes_down(&self) -> Branches {
        self.down
    }

    /// The arcs that have the line as an asymptote, and go up along it.
    pub fn asymptotes_up(&self) -> Branches {
        self.up
    }

    /// Whether the whole line is part of the curve.
    pub fn is_vertical_line(&self) -> bool {
        self.vertical_line.is_some()
    }
}

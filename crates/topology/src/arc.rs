//! The arcs between event lines.

use std::fmt;

/// The way that a branch goes to infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// `x` falls without bound, whatever `y` does.
    Left,
    /// `x` rises without bound, whatever `y` does.
    Right,
    /// `y` falls without bound, along a vertical line.
    Down,
    /// `y` rises without bound, along a vertical line.
    Up,
}

/// `left`, `right`, `down` or `up`.
impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Down => "down",
            Self::Up => "up",
        })
    }
}

/// Where an arc ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ArcEnd {
    /// At a point of an event line.
    Point {
        /// An index into [`Topology::events`](crate::Topology::events).
        event: usize,
        /// An index into that event's [points](crate::Event::points).
        index: usize,
    },
    /// At infinity. An arc that goes up or down does so along the event line on that side.
    Infinity(Direction),
}

/// The graph of a smooth function of `x` over a whole strip between event lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CurveArc {
    pub(crate) strip: usize,
    pub(crate) index: usize,
    pub(crate) ends: [ArcEnd; 2],
    pub(crate) component: usize,
    /// Arcs that continue each other through regular points have the same path.
    pub(crate) path: usize,
}

impl CurveArc {
    /// The number of events to its left. Strip `k` lies between events `k - 1` and `k`.
    pub fn strip(&self) -> usize {
        self.strip
    }

    /// The number of arcs below it in its strip.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Its end towards smaller `x`.
    pub fn left(&self) -> ArcEnd {
        self.ends[0]
    }

    /// Its end towards larger `x`.
    pub fn right(&self) -> ArcEnd {
        self.ends[1]
    }

    /// The index of its connected component.
    pub fn component(&self) -> usize {
        self.component
    }
}

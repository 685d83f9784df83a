//! Vertices, edges and faces.

use ralgnum::{BigRational, RealAlgebraic, Sign};

use crate::Signs;
use crate::piece::Path;

/// A cell of an [`Arrangement`](crate::Arrangement), by its index. The cells share out the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cell {
    /// A point.
    Vertex(usize),
    /// An open arc.
    Edge(usize),
    /// An open area.
    Face(usize),
}

impl Cell {
    /// Its index among the cells of its dimension.
    pub(crate) fn index(self) -> usize {
        let (Self::Vertex(index) | Self::Edge(index) | Self::Face(index)) = self;
        index
    }

    /// 0, 1 or 2.
    pub fn dimension(self) -> usize {
        match self {
            Self::Vertex(_) => 0,
            Self::Edge(_) => 1,
            Self::Face(_) => 2,
        }
    }
}

/// A point where curves meet, or where one ends, is singular or has a vertical tangent.
#[derive(Clone, Debug)]
pub struct Vertex {
    pub(crate) point: [RealAlgebraic; 2],
    pub(crate) curves: Vec<usize>,
    pub(crate) edges: Vec<usize>,
    /// One of the faces that it touches.
    pub(crate) face: usize,
}

impl Vertex {
    /// Its coordinates.
    pub fn point(&self) -> &[RealAlgebraic; 2] {
        &self.point
    }

    /// The curves through it, in rising order. One that lacks the point is not among them.
    pub fn curves(&self) -> &[usize] {
        &self.curves
    }

    /// The edges that end here, counterclockwise from straight down.
    pub fn edges(&self) -> &[usize] {
        &self.edges
    }
}

/// What an edge is a part of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Carrier {
    Path(Path),
    Vertical(usize),
    /// Cells of a cylindrical decomposition.
    Part {
        is_vertical: bool,
    },
}

/// An arc without vertices: the graph of a function of `x`, or a part of a vertical line.
#[derive(Clone, Debug)]
pub struct Edge {
    pub(crate) vertices: [Option<usize>; 2],
    pub(crate) faces: [usize; 2],
    /// If it is merged from finer edges, that of the first.
    pub(crate) carrier: Carrier,
}

impl Edge {
    /// Its left and its right end, or if it is vertical its lower and its upper one. `None` is an end
    /// at infinity.
    pub fn vertices(&self) -> [Option<usize>; 2] {
        self.vertices
    }

    /// The faces on its right and on its left, as one goes from its first end to its second.
    pub fn faces(&self) -> [usize; 2] {
        self.faces
    }

    /// Whether it is a part of a vertical line.
    pub fn is_vertical(&self) -> bool {
        matches!(self.carrier, Carrier::Vertical(_) | Carrier::Part { is_vertical: true })
    }
}

/// A connected part of the plane without the curves.
#[derive(Clone, Debug)]
pub struct Face {
    pub(crate) sample: [BigRational; 2],
    pub(crate) is_bounded: bool,
    /// A bit for each curve, set where it is negative.
    pub(crate) negative: Vec<u64>,
}

/// The bits of a face on which the curves take these `signs`.
pub(crate) fn negative_bits(signs: impl ExactSizeIterator<Item = Signs>) -> Vec<u64> {
    let mut bits = vec![0; signs.len().div_ceil(64)];
    for (curve, taken) in signs.enumerate() {
        bits[curve / 64] |= u64::from(taken.single() == Some(Sign::Minus)) << (curve % 64);
    }
    bits
}

impl Face {
    /// A rational point inside it.
    pub fn sample(&self) -> &[BigRational; 2] {
        &self.sample
    }

    /// A bit for each curve, set where it is negative.
    #[doc(hidden)]
    pub fn negative_curves(&self) -> &[u64] {
        &self.negative
    }

    /// Whether it does not go to infinity.
    pub fn is_bounded(&self) -> bool {
        self.is_bounded
    }
}

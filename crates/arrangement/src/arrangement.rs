//! The cells of some curves, and their signs.

use std::sync::OnceLock;

use mpoly::BPoly;
use ralgnum::{RealAlgebraic, Sign};
use topology::ArcEnd;

use crate::base::{Owners, Vertical};
use crate::cells::Carrier;
use crate::key::{Key, between};
use crate::piece::Piece;
use crate::{Cell, Edge, Face, Vertex};

/// The vertices, edges and faces that curves cut the plane into. On each, every curve has one sign.
///
/// Methods that take a cell or an index panic, as slices do, if there is no such cell.
#[derive(Debug)]
pub struct Arrangement {
    pub(crate) curves: Vec<BPoly>,
    pub(crate) pieces: Vec<Piece>,
    pub(crate) verticals: Vec<Vertical>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) faces: Vec<Face>,
    /// By piece and path, the edges from left to right.
    pub(crate) path_edges: Vec<Vec<Vec<usize>>>,
    /// The face far down at the far left, and each line from which on it is another.
    pub(crate) floors: (usize, Vec<(Key, usize)>),
    /// By face, the edges and the lone vertices that touch it.
    pub(crate) rims: OnceLock<Vec<Vec<Cell>>>,
}

impl Arrangement {
    /// The curves, as they were given.
    pub fn curves(&self) -> &[BPoly] {
        &self.curves
    }

    /// The vertices, sorted by `x`, then `y`.
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// The edges.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The faces.
    pub fn faces(&self) -> &[Face] {
        &self.faces
    }

    /// The vertices, then the edges, then the faces.
    pub fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let (vertices, edges) =
            ((0..self.vertices.len()).map(Cell::Vertex), (0..self.edges.len()).map(Cell::Edge));
        vertices.chain(edges).chain((0..self.faces.len()).map(Cell::Face))
    }

    /// The curves that a cell lies on, in rising order.
    pub fn curves_on(&self, cell: Cell) -> &[usize] {
        match cell {
            Cell::Vertex(index) => &self.vertices[index].curves,
            Cell::Edge(index) => &self.owners(self.edges[index].carrier).curves,
            Cell::Face(_) => &[],
        }
    }

    /// The sign of one curve's polynomial on a cell.
    #[inline]
    pub fn sign(&self, cell: Cell, curve: usize) -> Sign {
        assert!(curve < self.curves.len(), "there is no curve {curve}");
        // A curve that is not zero on a cell has that sign all around it.
        let face = match cell {
            Cell::Face(index) => index,
            _ if self.curves_on(cell).binary_search(&curve).is_ok() => return Sign::NoSign,
            Cell::Vertex(index) => self.vertices[index].face,
            Cell::Edge(index) => self.edges[index].faces[0],
        };
        if self.faces[face].negative[curve / 64] >> (curve % 64) & 1 == 1 {
            Sign::Minus
        } else {
            Sign::Plus
        }
    }

    /// The sign of every curve's polynomial on a cell.
    pub fn signs(&self, cell: Cell) -> Vec<Sign> {
        (0..self.curves.len()).map(|curve| self.sign(cell, curve)).collect()
    }

    /// Whether a cell does not go to infinity.
    pub fn is_bounded(&self, cell: Cell) -> bool {
        match cell {
            Cell::Vertex(_) => true,
            Cell::Edge(index) => self.edges[index].vertices.iter().all(Option::is_some),
            Cell::Face(index) => self.faces[index].is_bounded,
        }
    }

    /// A point of a cell. On an edge one coordinate is rational, and in a face both are.
    pub fn sample(&self, cell: Cell) -> [RealAlgebraic; 2] {
        let edge = match cell {
            Cell::Vertex(index) => return self.vertices[index].point.clone(),
            Cell::Face(index) => return self.faces[index].sample.clone().map(RealAlgebraic::from),
            Cell::Edge(index) => &self.edges[index],
        };
        let end = |side: usize, axis: usize| {
            edge.vertices[side].map(|vertex| &self.vertices[vertex].point[axis])
        };
        match edge.carrier {
            Carrier::Vertical(line) => {
                [self.verticals[line].x.exact.clone(), between(end(0, 1), end(1, 1)).into()]
            }
            Carrier::Path(path) => {
                let (piece, number) = (&self.pieces[path.piece as usize], path.number as usize);
                // An end at infinity has an abscissa if it follows an asymptote.
                let limit = |(strip, _): (usize, ArcEnd), side: usize| {
                    piece.events.get((strip + side).checked_sub(1)?).map(|event| &event.exact)
                };
                let left = end(0, 0).or_else(|| limit(piece.starts[number], 0));
                let x = between(left, end(1, 0).or_else(|| limit(piece.ends[number], 1)));
                [x.clone().into(), piece.height(path.number, &x)]
            }
        }
    }

    fn owners(&self, carrier: Carrier) -> &Owners {
        match carrier {
            Carrier::Path(path) => &self.pieces[path.piece as usize].factor.owners,
            Carrier::Vertical(line) => &self.verticals[line].owners,
        }
    }
}

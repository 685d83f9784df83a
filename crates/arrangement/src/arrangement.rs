//! The cells of some curves, and their signs.

use std::sync::OnceLock;

use mpoly::BPoly;
use ralgnum::{RealAlgebraic, Sign};
use topology::ArcEnd;

use crate::base::{Owners, Vertical};
use crate::cells::Carrier;
use crate::decomposed::Decomposed;
use crate::key::{Key, between};
use crate::piece::Piece;
use crate::zeros::Merger;
use crate::{Cell, Edge, Face, Signs, Vertex};

pub(crate) const SWEPT: &str = "these cells come from a sweep";

/// The vertices, edges and faces that curves cut the plane into. On each, every polynomial has one
/// sign.
///
/// The curves that `bivsolve-problem` reads may also have roots and quotients. Such a curve can end
/// at a vertex, or lack it, and its function can take [several signs](Self::signs_taken) on a cell.
///
/// Methods that take a cell or an index panic, as slices do, if there is no such cell.
#[derive(Debug)]
pub struct Arrangement {
    pub(crate) curves: Vec<BPoly>,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) faces: Vec<Face>,
    pub(crate) origin: Origin,
    /// By face, the edges and the lone vertices that touch it.
    pub(crate) rims: OnceLock<Vec<Vec<Cell>>>,
}

#[derive(Debug)]
pub(crate) enum Origin {
    Swept(Carriers),
    /// Each cell is a union of cells of a finer arrangement.
    Merged(Box<Merger>),
    Decomposed(Box<Decomposed>),
}

/// What the edges of a sweep lie on.
#[derive(Debug)]
pub(crate) struct Carriers {
    pub(crate) pieces: Vec<Piece>,
    pub(crate) verticals: Vec<Vertical>,
    /// By piece and path, the edges from left to right.
    pub(crate) path_edges: Vec<Vec<Vec<usize>>>,
    /// The face far down at the far left, and each line from which on it is another.
    pub(crate) floors: (usize, Vec<(Key, usize)>),
}

impl Arrangement {
    /// The curves, as they were given. For one with roots or quotients, a polynomial that is zero on
    /// it, and may be elsewhere too. With constants of a degree above 8, that may be the zero polynomial.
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
            Cell::Edge(index) => match &self.origin {
                Origin::Swept(carriers) => &carriers.owners(self.edges[index].carrier).curves,
                Origin::Merged(merger) => merger.curves_on_edge(index),
                Origin::Decomposed(parts) => &parts.edge_curves[index],
            },
            Cell::Face(_) => &[],
        }
    }

    /// The sign of one curve's polynomial on a cell. It is also `NoSign` where a function with roots
    /// or quotients has no [single](Signs::single) sign.
    #[inline]
    pub fn sign(&self, cell: Cell, curve: usize) -> Sign {
        assert!(curve < self.curves.len(), "there is no curve {curve}");
        if !matches!(self.origin, Origin::Swept(_)) {
            return self.signs_taken(cell, curve).single().unwrap_or(Sign::NoSign);
        }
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

    /// All the signs that one curve's function takes on a cell, and whether it is undefined there.
    pub fn signs_taken(&self, cell: Cell, curve: usize) -> Signs {
        match &self.origin {
            Origin::Swept(_) => Signs::of(Some(self.sign(cell, curve))),
            Origin::Merged(merger) => merger.signs(self.place(cell), curve),
            Origin::Decomposed(parts) => parts.signs[self.place(cell)][curve],
        }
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
        let Carriers { pieces, verticals, .. } = match &self.origin {
            Origin::Swept(carriers) => carriers,
            Origin::Merged(merger) => return merger.sample(self.place(cell)),
            Origin::Decomposed(parts) => return parts.samples[self.place(cell)].clone(),
        };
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
                [verticals[line].x.exact.clone(), between(end(0, 1), end(1, 1)).into()]
            }
            Carrier::Path(path) => {
                let (piece, number) = (&pieces[path.piece as usize], path.number as usize);
                // An end at infinity has an abscissa if it follows an asymptote.
                let limit = |(strip, _): (usize, ArcEnd), side: usize| {
                    piece.events.get((strip + side).checked_sub(1)?).map(|event| &event.exact)
                };
                let left = end(0, 0).or_else(|| limit(piece.starts[number], 0));
                let x = between(left, end(1, 0).or_else(|| limit(piece.ends[number], 1)));
                [x.clone().into(), piece.height(path.number, &x)]
            }
            Carrier::Part { .. } => unreachable!("{SWEPT}"),
        }
    }

    /// The index of a cell among all [`cells`](Self::cells).
    pub(crate) fn place(&self, cell: Cell) -> usize {
        match cell {
            Cell::Vertex(index) => index,
            Cell::Edge(index) => self.vertices.len() + index,
            Cell::Face(index) => self.vertices.len() + self.edges.len() + index,
        }
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.vertices.len() + self.edges.len() + self.faces.len()
    }

    /// For merged cells, those of the finer ones.
    pub(crate) fn carriers(&self) -> &Carriers {
        match &self.origin {
            Origin::Swept(carriers) => carriers,
            Origin::Merged(merger) => merger.fine.carriers(),
            Origin::Decomposed(_) => unreachable!("{SWEPT}"),
        }
    }
}

impl Carriers {
    fn owners(&self, carrier: Carrier) -> &Owners {
        match carrier {
            Carrier::Path(path) => &self.pieces[path.piece as usize].factor.owners,
            Carrier::Vertical(line) => &self.verticals[line].owners,
            Carrier::Part { .. } => unreachable!("{SWEPT}"),
        }
    }
}

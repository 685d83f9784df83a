//! The sign of a function on each cell of an arrangement that holds its cuts.

use mpoly::BPoly;
use ralgnum::{RealAlgebraic, Sign};

use crate::{Arrangement, Cell};

/// A real function on a part of the plane.
pub trait Function {
    /// Why a point could not be tested.
    type Error;

    /// Whether it is continuous wherever it is defined.
    fn is_continuous(&self) -> bool;

    /// Whether it has a value at a point.
    ///
    /// # Errors
    /// The function's own.
    fn is_defined_at(&self, point: &[RealAlgebraic; 2]) -> Result<bool, Self::Error>;

    /// `None` where it is undefined.
    ///
    /// # Errors
    /// The function's own.
    fn sign_at(&self, point: &[RealAlgebraic; 2]) -> Result<Option<Sign>, Self::Error>;

    /// Whether a `point` of its curve is singular, whatever the directions of its two edges. `beside`
    /// gives a point of one of those.
    ///
    /// # Errors
    /// The function's own.
    fn is_pinned(
        &self,
        point: &[RealAlgebraic; 2],
        beside: &dyn Fn() -> [RealAlgebraic; 2],
    ) -> Result<bool, Self::Error>;
}

/// The signs of a function on the cells of one arrangement. It is zero on no face.
#[derive(Clone, Debug)]
pub struct Values {
    pub(super) cuts: Vec<usize>,
    /// By the place of the cell. `None` is undefined.
    signs: Vec<Option<Sign>>,
    /// Rising vertices that are singular, whatever the directions of their edges.
    pinned: Vec<usize>,
}

impl Values {
    /// `cuts` are the curves of `cells` in whose own arrangement `function` has one sign on each
    /// cell, or is undefined on all of it. `None` if it is zero on a face.
    ///
    /// # Errors
    /// The function's own.
    pub fn new<F: Function>(
        cells: &Arrangement,
        mut cuts: Vec<usize>,
        function: &F,
    ) -> Result<Option<Self>, F::Error> {
        cuts.sort_unstable();
        let mut classes = cells.cells_of(&cuts);
        let mut values = Self { cuts, signs: vec![None; cells.cell_count()], pinned: Vec::new() };
        let mut known: Vec<Option<Option<Sign>>> = vec![None; cells.cell_count()];
        // Faces have the simplest points, and each cell can spare its boundary an exact test.
        let faces = (0..cells.faces.len()).map(Cell::Face);
        let edges = (0..cells.edges.len()).map(Cell::Edge);
        for cell in faces.chain(edges).chain((0..cells.vertices.len()).map(Cell::Vertex)) {
            context::checkpoint();
            let class = classes.root(cells.place(cell));
            let sign = match known[class] {
                Some(sign) => sign,
                None if function.is_continuous() && values.force_zero(cells, cell) => {
                    function.is_defined_at(&cells.sample(cell))?.then_some(Sign::NoSign)
                }
                None => function.sign_at(&cells.sample(cell))?,
            };
            if cell.dimension() == 2 && sign == Some(Sign::NoSign) {
                return Ok(None);
            }
            (known[class], values.signs[cells.place(cell)]) = (Some(sign), sign);
        }
        for (index, vertex) in cells.vertices.iter().enumerate() {
            let edges = vertex.edges.iter().map(|&edge| Cell::Edge(edge));
            if let [edge, _] = Vec::from_iter(edges.filter(|&e| values.is_zero_on(cells, e)))[..]
                && function.is_pinned(&vertex.point, &|| cells.sample(edge))?
            {
                values.pinned.push(index);
            }
        }
        Ok(Some(values))
    }

    pub(super) fn is_pinned(&self, vertex: usize) -> bool {
        self.pinned.binary_search(&vertex).is_ok()
    }

    /// A product of cuts that is zero wherever the function is.
    pub fn polynomial(&self, cells: &Arrangement) -> BPoly {
        let mut factors: Vec<usize> = Vec::new();
        let edges = (0..cells.edges.len()).map(Cell::Edge);
        let parts = edges.chain((0..cells.vertices.len()).map(Cell::Vertex));
        for cell in parts.filter(|&cell| self.is_zero_on(cells, cell)) {
            let through = cells.curves_on(cell);
            if !through.iter().any(|curve| factors.contains(curve)) {
                let cut = through.iter().find(|curve| self.cuts.contains(curve));
                factors.push(*cut.expect("off its cuts the function is not zero"));
            }
        }
        factors.iter().fold(BPoly::constant(1), |product, &cut| product * &cells.curves[cut])
    }

    pub(super) fn on(&self, cells: &Arrangement, cell: Cell) -> Option<Sign> {
        self.signs[cells.place(cell)]
    }

    pub(super) fn is_zero_on(&self, cells: &Arrangement, cell: Cell) -> bool {
        self.on(cells, cell) == Some(Sign::NoSign)
    }

    /// Whether a continuous function is zero on `cell` if it is defined there: between opposite
    /// signs, or at the end of an edge of zeros.
    fn force_zero(&self, cells: &Arrangement, cell: Cell) -> bool {
        match cell {
            Cell::Face(_) => false,
            Cell::Edge(edge) => {
                let sides = cells.edges[edge].faces.map(|face| self.on(cells, Cell::Face(face)));
                matches!(sides, [Some(right), Some(left)] if right != left)
            }
            Cell::Vertex(vertex) => {
                let mut edges = cells.vertices[vertex].edges.iter();
                edges.any(|&edge| self.is_zero_on(cells, Cell::Edge(edge)))
            }
        }
    }
}

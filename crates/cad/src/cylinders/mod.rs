//! The cells of the line or the plane above a point, and which of them touch.
//!
//! The point holds the irrational constants of the polynomials, so no field of theirs is built.

mod joint;
mod limits;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use context::{Phase, phase};
use mpoly::{Limits, MPoly};
use point::{Coordinate, MergedFibre, Point, PointError, RealAlgebraic};

use crate::CadError;
use crate::budget::Budget;
use crate::lazard::{residue, vanishes_above};
use crate::store::Store;

/// Cells on which each of some polynomials has one sign. They are known by their index, and come in
/// the lexicographic order of their points.
#[derive(Clone, Debug)]
pub struct Cylinders {
    base: Point,
    /// The factors that hold the second variable.
    curves: Vec<Arc<MPoly>>,
    abscissae: Vec<Coordinate>,
    /// In the plane, the cells of the line below it.
    line: Vec<Cell>,
    /// In the plane, the first cell above each cell of the line.
    starts: Vec<usize>,
    cells: Vec<Cell>,
    /// In the plane, the limits of the arcs on the left and on the right of each abscissa.
    limits: Vec<[Vec<usize>; 2]>,
}

#[derive(Clone, Debug)]
struct Cell {
    sample: Point,
    dimension: usize,
    is_bounded: bool,
    around: Vec<usize>,
    /// For a root of a fibre, the index of a polynomial that has it.
    carrier: Option<usize>,
}

/// A vertical line at which the cells of the plane change.
#[derive(Debug)]
pub struct Event<'a> {
    /// Where it is.
    pub x: &'a Coordinate,
    /// Its open parts and its points in turn, from the bottom up.
    pub cells: Range<usize>,
    /// The arcs that go down along its left and its right side.
    pub down: [Vec<usize>; 2],
    /// And those that go up.
    pub up: [Vec<usize>; 2],
}

impl Cylinders {
    /// The first variables of the `polynomials` are the coordinates of `base`, and `count` more
    /// follow, one or two.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn new<'a>(
        base: &Point,
        polynomials: impl IntoIterator<Item = &'a MPoly>,
        count: usize,
        limits: Limits,
    ) -> Result<Self, CadError> {
        let [on_line, curves] = phase(Phase::Projection, || project(base, polynomials, limits))?;
        let mut budget = Budget::new(limits, None);
        let line = fibre(base, &residues(base, &on_line)?)?;
        let abscissae = line.sections().iter().map(point::Section::root).collect();
        let below = stack(base, &line, 0, 0);
        let (line, starts, cells, limits) = Default::default();
        let mut all = Self { base: base.clone(), curves, abscissae, line, starts, cells, limits };
        if count == 1 {
            all.cells = below;
            return Ok(all);
        }
        let mut fibres = Vec::new();
        for cell in &below {
            let above = fibre(&cell.sample, &residues(&cell.sample, &all.curves)?)?;
            let mut cells = stack(&cell.sample, &above, cell.dimension, all.cells.len());
            cells.iter_mut().for_each(|own| own.is_bounded &= cell.is_bounded);
            budget.charge_cells(cells.len())?;
            all.starts.push(all.cells.len());
            all.cells.extend(cells);
            fibres.push(above);
        }
        all.starts.push(all.cells.len());
        for event in (1..below.len()).step_by(2) {
            let ends = limits::on_both_sides(&all, &below[event - 1..=event + 1], &fibres[event])?;
            all.connect(event, event - 1, &ends[0]);
            all.connect(event, event + 1, &ends[1]);
            all.limits.push(ends);
        }
        all.line = below;
        Ok(all)
    }

    /// Joins the cells above an `event` to those of the column `beside` it, whose arcs have `limits`.
    fn connect(&mut self, event: usize, beside: usize, limits: &[usize]) {
        let (start, height) = (self.starts[event], self.starts[event + 1] - self.starts[event]);
        let first = self.starts[beside];
        assert_eq!(self.starts[beside + 1] - first, 2 * limits.len() + 1, "arcs do not cross");
        // Places on the event's line: 0 and `height + 1` are infinite, and the cells lie between.
        let mut places = vec![0];
        places.extend(limits.iter().map(|limit| 2 * limit));
        places.push(height + 1);
        for cell in 0..=2 * limits.len() {
            let (lowest, highest) = (places[cell.div_ceil(2)], places[cell / 2 + 1]);
            self.cells[first + cell].is_bounded &= lowest > 0 && highest <= height;
            for place in lowest.max(1)..=highest.min(height) {
                self.cells[start + place - 1].around.push(first + cell);
            }
        }
    }

    /// In the plane, the events from left to right.
    pub fn events(&self) -> impl Iterator<Item = Event<'_>> {
        self.limits.iter().zip(&self.abscissae).enumerate().map(|(index, (limits, x))| {
            let cells = self.column(2 * index + 1);
            let ending_at = |limit: usize| {
                [0, 1].map(|side| {
                    let arcs = self.column(2 * (index + side)).skip(1).step_by(2);
                    let ends = arcs.zip(&limits[side]);
                    ends.filter(|&(_, &own)| own == limit).map(|(arc, _)| arc).collect()
                })
            };
            Event { x, down: ending_at(0), up: ending_at(cells.len() / 2 + 1), cells }
        })
    }

    /// The cells above a cell of the line.
    fn column(&self, below: usize) -> Range<usize> {
        self.starts[below]..self.starts[below + 1]
    }

    /// The cell of the line below a cell of the plane.
    fn below(&self, cell: usize) -> usize {
        self.starts.partition_point(|&start| start <= cell) - 1
    }

    /// Whether a cell of the plane lies on an event's line.
    pub fn is_on_event(&self, cell: usize) -> bool {
        self.below(cell) % 2 == 1
    }

    /// The edges at a `vertex` of the plane, counterclockwise from straight down.
    pub fn edges_at(&self, vertex: usize) -> Vec<usize> {
        let edges = self.around(vertex).iter().copied().filter(|&cell| self.dimension(cell) == 1);
        let right = edges.clone().filter(|&edge| edge > vertex + 1);
        let left = edges.filter(|&edge| edge < vertex - 1).rev();
        [vertex - 1].into_iter().chain(right).chain([vertex + 1]).chain(left).collect()
    }

    /// A point of a cell, after the coordinates of the base.
    pub fn point(&self, cell: usize) -> &Point {
        &self.cells[cell].sample
    }

    /// The number of cells.
    pub fn count(&self) -> usize {
        self.cells.len()
    }

    /// The coordinates of a point of a cell, without those of the base. They are rational in a cell
    /// of full dimension.
    pub fn sample(&self, cell: usize) -> Vec<Coordinate> {
        let sample = &self.cells[cell].sample;
        (self.base.dimension()..sample.dimension()).map(|k| sample.coordinate(k)).collect()
    }

    /// The dimension of a cell.
    pub fn dimension(&self, cell: usize) -> usize {
        self.cells[cell].dimension
    }

    /// Whether a cell does not go to infinity.
    pub fn is_bounded(&self, cell: usize) -> bool {
        self.cells[cell].is_bounded
    }

    /// The cells whose boundary holds `cell`.
    pub fn around(&self, cell: usize) -> &[usize] {
        &self.cells[cell].around
    }

    /// The cell that holds a `point` with as many coordinates as a sample.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn locate(&self, point: &[RealAlgebraic]) -> Result<usize, PointError> {
        let Some(y) = point.get(1) else {
            return Ok(place_among(&self.abscissae, &point[0].clone().into()));
        };
        let (lowest, roots) = self.section(&point[0])?;
        Ok(lowest + place_among(&roots, &y.clone().into()))
    }

    /// In the plane, the lowest cell on the vertical line at `x`, and the ordinates of every second
    /// cell after it.
    ///
    /// # Errors
    /// If a limit is passed.
    pub fn section(&self, x: &RealAlgebraic) -> Result<(usize, Vec<Coordinate>), PointError> {
        let lowest = self.starts[place_among(&self.abscissae, &x.clone().into())];
        let below = self.base.extended(x.clone());
        let above = fibre(&below, &residues(&below, &self.curves)?)?;
        Ok((lowest, above.sections().iter().map(point::Section::root).collect()))
    }
}

/// The factors that cut the line, and the curves.
fn project<'a>(
    base: &Point,
    polynomials: impl IntoIterator<Item = &'a MPoly>,
    limits: Limits,
) -> Result<[Vec<Arc<MPoly>>; 2], CadError> {
    let (mut store, mut factors) = (Store::new(0, Budget::new(limits, None)), BTreeSet::new());
    for f in polynomials {
        if !vanishes_above(base, f)? {
            factors.extend(store.factored(f).1.into_iter().map(|(id, _)| id));
        }
    }
    let x = base.dimension();
    let curves = Vec::from_iter(factors.iter().copied().filter(|&id| store.level(id) > x));
    factors.extend(store.whole_projection(&curves)?);
    let of_level = |level| {
        let own = factors.iter().filter(|&&id| store.level(id) == level);
        own.map(|&id| Arc::clone(store.get(id))).collect()
    };
    Ok([of_level(x), of_level(x + 1)])
}

fn residues<'f>(point: &Point, all: &'f [Arc<MPoly>]) -> Result<Vec<Cow<'f, MPoly>>, PointError> {
    all.iter().map(|f| residue(point, f)).collect()
}

fn fibre(point: &Point, residues: &[Cow<'_, MPoly>]) -> Result<MergedFibre, PointError> {
    phase(Phase::Lifting, || point.merged_fibre(residues.iter().map(AsRef::as_ref)))
}

/// The cells of a `fibre` above the `point` of a cell of this `dimension`, numbered from `first`.
fn stack(point: &Point, fibre: &MergedFibre, dimension: usize, first: usize) -> Vec<Cell> {
    let (mut cells, roots) = (Vec::new(), fibre.sections());
    for (index, value) in fibre.samples().into_iter().enumerate() {
        let (sample, is_bounded) = (point.extended(value), 0 < index && index < roots.len());
        let (around, carrier) = (Vec::new(), None);
        cells.push(Cell { sample, dimension: dimension + 1, is_bounded, around, carrier });
        if let Some(root) = roots.get(index) {
            let around = vec![first + 2 * index, first + 2 * index + 2];
            let (sample, carrier) = (root.point().clone(), root.vanishing().first().copied());
            cells.push(Cell { sample, dimension, is_bounded: true, around, carrier });
        }
    }
    cells
}

/// The cell of `value` on a line that is cut at the rising `roots`.
fn place_among(roots: &[Coordinate], value: &Coordinate) -> usize {
    let below = roots.partition_point(|root| root.cmp(value) == Ordering::Less);
    2 * below + usize::from(roots.get(below) == Some(value))
}

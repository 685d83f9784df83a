//! A set of cells as areas, lines and points in a view.
//!
//! Vertical lines at rational abscissae are cut exactly, about one for each pixel, and one more
//! through every edge that those miss. So no edge changes branch, and none is lost.

use std::collections::BTreeMap;

use context::CompactSort;
use problem::arrangement::{Arrangement, Cell, Set};
use problem::{BigInt, BigRational, RealAlgebraic};
use topology::View;

/// The vertical lines across the view.
const COLUMNS: u32 = 560;
/// One in so many of them is asked how high a set reaches.
const OUTLINE_STEP: usize = 8;
/// Heights are cut off this far outside the view, and the picture is clipped to it.
const OVERSHOOT: f64 = 1.0;

type Position = [f64; 2];
/// A stretch of an area: the edges below and above it, and the column where it starts.
type Band = ([Option<usize>; 2], usize);

/// One vertical line: the face at its foot, and the edges that it crosses with their heights.
struct Column {
    across: f64,
    floor: usize,
    crossed: Vec<(f64, usize)>,
}

pub(crate) struct Tracing<'a> {
    cells: &'a Arrangement,
    set: &'a Set,
    view: &'a View,
    columns: Vec<Column>,
}

/// Whether an edge is drawn, and then whether it belongs to the set. One inside an area is not.
pub(crate) fn visible(cells: &Arrangement, set: &Set, edge: usize) -> Option<bool> {
    let belongs = set.component_of(Cell::Edge(edge)).is_some();
    let sides =
        cells.edges()[edge].faces().map(|face| set.component_of(Cell::Face(face)).is_some());
    (sides != [belongs; 2]).then_some(belongs)
}

/// Whether a vertex is marked, and then whether it belongs to the set: it is one that the lines or
/// the area around it would misrepresent.
pub(crate) fn marked(cells: &Arrangement, set: &Set, vertex: usize) -> Option<bool> {
    let belongs = |cell: &Cell| set.component_of(*cell).is_some();
    let (own, around) = (belongs(&Cell::Vertex(vertex)), cells.neighbours(Cell::Vertex(vertex)));
    let edges = cells.vertices()[vertex].edges().iter();
    let lines: Vec<bool> = edges.filter_map(|&edge| visible(cells, set, edge)).collect();
    let is_plain = match lines[..] {
        [] => around.iter().all(|cell| belongs(cell) == own),
        [_] => false,
        _ => lines.iter().all(|&line| line == own),
    };
    (!is_plain).then_some(own)
}

/// The abscissa of column `k`. Odd shares of a prime seldom hit a vertex, and the columns 0 and
/// `COLUMNS + 1` lie just beyond the view.
fn abscissa(view: &View, k: u32) -> BigRational {
    let [start, end] = view.x_range();
    let share = BigRational::new(BigInt::from(2 * k) * 1009 - 1000, (2 * 1009 * COLUMNS).into());
    start + (end - start) * share
}

/// Points of the drawn edges on some columns of `view`, at whatever height.
pub(crate) fn outline(cells: &Arrangement, set: &Set, view: &View) -> Vec<[RealAlgebraic; 2]> {
    let mut points = Vec::new();
    for x in (1..=COLUMNS).step_by(OUTLINE_STEP).map(|k| abscissa(view, k)) {
        let crossed = cells.section(&x).into_iter().flat_map(|(_, crossed)| crossed);
        let drawn = crossed.filter(|&(_, edge)| visible(cells, set, edge).is_some());
        points.extend(drawn.map(|(y, _)| [x.clone().into(), y]));
    }
    points
}

impl<'a> Tracing<'a> {
    pub(crate) fn new(cells: &'a Arrangement, set: &'a Set, view: &'a View) -> Self {
        let [start, end] = view.x_range();
        let mut tracing = Self { cells, set, view, columns: Vec::new() };
        tracing.columns =
            (0..=COLUMNS + 1).filter_map(|k| tracing.column(&abscissa(view, k))).collect();
        let mut is_crossed = vec![false; cells.edges().len()];
        tracing
            .columns
            .iter()
            .flat_map(|column| &column.crossed)
            .for_each(|&(_, edge)| is_crossed[edge] = true);
        for edge in (0..is_crossed.len())
            .filter(|&edge| !is_crossed[edge] && visible(cells, set, edge).is_some())
        {
            let [x, _] = cells.sample(Cell::Edge(edge));
            let within = x.to_rational().filter(|x| start < x && x < end);
            tracing.columns.extend(within.and_then(|x| tracing.column(&x)));
        }
        tracing.columns.compact_sort_by(|a, b| a.across.total_cmp(&b.across));
        tracing
    }

    fn column(&self, x: &BigRational) -> Option<Column> {
        let ((floor, crossed), x) = (self.cells.section(x)?, x.clone().into());
        let crossed = crossed
            .iter()
            .map(|(y, edge)| (cut_off(self.view.position(&x, y))[1], *edge))
            .collect();
        Some(Column { across: self.view.position(&x, &x)[0], floor, crossed })
    }

    /// The outlines of the areas. Each column is shaded up to halfway to its neighbours.
    pub(crate) fn areas(&self) -> Vec<Vec<Position>> {
        // The points along the lower and the upper side of each band.
        let mut bands: BTreeMap<Band, [Vec<Position>; 2]> = BTreeMap::new();
        for (index, column) in self.columns.iter().enumerate() {
            let beside = [index.saturating_sub(1), (index + 1).min(self.columns.len() - 1)];
            let [left, right] =
                beside.map(|other| f64::midpoint(self.columns[other].across, column.across));
            for gap in 0..=column.crossed.len() {
                let (below, above) = (column.crossed[..gap].last(), column.crossed.get(gap));
                let face =
                    below.map_or(column.floor, |&(_, edge)| self.cells.edges()[edge].faces()[1]);
                if self.set.component_of(Cell::Face(face)).is_none() {
                    continue;
                }
                // A band that comes back after a break has another number.
                let edges = [below, above].map(|crossing| crossing.map(|&(_, edge)| edge));
                let last = bands.range((edges, 0)..=(edges, index)).next_back();
                let goes_on =
                    last.filter(|(_, sides)| sides[0].last().is_some_and(|end| end[0] == left));
                let key = goes_on.map_or((edges, index), |(key, _)| *key);
                let heights =
                    [below.map_or(-OVERSHOOT, |b| b.0), above.map_or(1.0 + OVERSHOOT, |a| a.0)];
                for (side, height) in bands.entry(key).or_default().iter_mut().zip(heights) {
                    let start = if side.pop().is_none() { Some([left, height]) } else { None };
                    side.extend(
                        start.into_iter().chain([[column.across, height], [right, height]]),
                    );
                }
            }
        }
        bands
            .into_values()
            .map(|[lower, upper]| lower.into_iter().chain(upper.into_iter().rev()).collect())
            .collect()
    }

    /// The middle of each bounded component, other than a point, that spans under `size` of the view.
    pub(crate) fn specks(&self, size: f64) -> Vec<Position> {
        let mut extents: Vec<Option<[Position; 2]>> = vec![None; self.set.components().len()];
        let mut widen = |cell: Cell, point: Position| {
            for touching in self.cells.neighbours(cell).into_iter().chain([cell]) {
                if let Some(part) = self.set.component_of(touching) {
                    let [low, high] = extents[part].get_or_insert([point; 2]);
                    *low = [0, 1].map(|axis| low[axis].min(point[axis]));
                    *high = [0, 1].map(|axis| high[axis].max(point[axis]));
                }
            }
        };
        for cell in self.cells.cells().filter(|cell| cell.dimension() < 2) {
            let [x, y] = self.cells.sample(cell);
            widen(cell, self.view.position(&x, &y));
        }
        let parts = self.set.components().iter().zip(extents);
        let bounded = parts.filter(|(part, _)| part.is_bounded() && part.cell().dimension() > 0);
        let small = bounded
            .filter_map(|(_, extent)| extent)
            .filter(|[low, high]| (0..2).all(|axis| high[axis] - low[axis] < size));
        small.map(|[low, high]| [0, 1].map(|axis| f64::midpoint(low[axis], high[axis]))).collect()
    }

    /// The lines that belong to the set, or those that bound it and do not.
    pub(crate) fn lines(&self, belonging: bool) -> Vec<Vec<Position>> {
        let mut along: Vec<Vec<Position>> = vec![Vec::new(); self.cells.edges().len()];
        for column in &self.columns {
            column
                .crossed
                .iter()
                .for_each(|&(height, edge)| along[edge].push([column.across, height]));
        }
        let place = |vertex: usize| {
            let [x, y] = self.cells.vertices()[vertex].point();
            self.view.position(x, y)
        };
        let mut lines = Vec::new();
        for (index, (edge, mut points)) in self.cells.edges().iter().zip(along).enumerate() {
            if visible(self.cells, self.set, index) != Some(belonging) {
                continue;
            }
            let [first, last] = edge.vertices().map(|end| end.map(place));
            if edge.is_vertical() {
                let [x, y] = self.cells.sample(Cell::Edge(index));
                let [across, _] = self.view.position(&x, &y);
                points = vec![
                    first.unwrap_or([across, -OVERSHOOT]),
                    last.unwrap_or([across, 1.0 + OVERSHOOT]),
                ];
            } else {
                let is_seen = |end: &Position| (0.0..=1.0).contains(&end[0]);
                points = first
                    .filter(is_seen)
                    .into_iter()
                    .chain(points)
                    .chain(last.filter(is_seen))
                    .collect();
            }
            lines.extend((points.len() > 1).then(|| points.into_iter().map(cut_off).collect()));
        }
        lines
    }
}

fn cut_off(position: Position) -> Position {
    position.map(|t| t.clamp(-OVERSHOOT, 1.0 + OVERSHOOT))
}

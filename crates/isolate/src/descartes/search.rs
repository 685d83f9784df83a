//! The rounds of rising precision over the positive axis.

use std::cell::LazyCell;
use std::ops::Range;
use std::rc::Rc;

use context::{CompactSort, checkpoint, par_map_if};
use dyadic::Interval;
use num_traits::ToPrimitive;
use zmod::internal::vectorised;

use super::bernstein::subdivide;
use super::cell::Cell;
use super::model::{FloatModel, WordModel};
use super::window::Window;
use super::{Piece, octaves};
use crate::approx::Source;

/// Bits that the terms may gain across a cell of a model in doubles.
const FLOAT_GROWTH: f64 = 24.0;
/// Words of the first model that is not in doubles.
const FIRST_WORDS: u32 = 3;
/// Bits that a value must have above its error for a model of that precision to be built.
const PROBE_BITS: f64 = 48.0;
/// Degrees from which models in doubles, and in words, are shared among threads.
const PARALLEL_FLOAT_DEGREE: usize = 1000;
const PARALLEL_WORD_DEGREE: usize = 100;

/// Degree from which a model is so much shorter than the polynomial that roots are narrowed on it.
const NARROWING_DEGREE: usize = 64;

/// A cell with one model, and the parts of it that are open.
struct Task {
    octave: usize,
    cell: Cell,
    window: Window,
    targets: Vec<Cell>,
}

#[derive(Default)]
struct Outcome {
    pieces: Vec<Piece>,
    /// Cells that need more precision, in order.
    open: Vec<Cell>,
}

struct Search<'a> {
    source: &'a Source,
    ranges: Option<&'a [Interval]>,
    degree: usize,
}

/// Sorted pieces that cover the roots in `ranges` with a logarithm in `exponents`.
pub(super) fn positive_pieces(
    source: &Source,
    exponents: Range<i64>,
    ranges: Option<&[Interval]>,
) -> Option<Vec<Piece>> {
    let search = Search { source, ranges, degree: source.sizes.len() - 1 };
    let cells = octaves::contested(source, exponents).into_iter().map(Cell::octave);
    let mut open: Vec<Vec<Cell>> =
        cells.filter(|c| c.meets(ranges)).map(|cell| vec![cell]).collect();
    let (mut pieces, mut words) = (Vec::new(), None::<u32>);
    // The roots are simple, so each cell is settled at some precision, unless the radii hide it.
    while open.iter().any(|cells| !cells.is_empty()) {
        let (precision, growth, parallel_degree) = match words {
            None => (FloatModel::precision(source), FLOAT_GROWTH, PARALLEL_FLOAT_DEGREE),
            Some(words) => {
                let precision = 64.0 * f64::from(words) - source.count_size() - 8.0;
                (precision, precision / 2.0, PARALLEL_WORD_DEGREE)
            }
        };
        let tasks = search.cover(&mut open, precision, growth);
        let outcomes = par_map_if(search.degree >= parallel_degree, &tasks, |task| match words {
            None => search.in_doubles(task),
            Some(words) => search.in_words(task, precision, words),
        });
        for (task, outcome) in tasks.iter().zip(outcomes) {
            // More words do not help once the radii are the larger error.
            let blurred = task.window.blur_log2 > task.window.largest_log2 - precision;
            pieces.extend(outcome.pieces);
            for cell in outcome.open.into_iter().filter(|cell| cell.meets(ranges)) {
                if blurred && words.is_some() {
                    return None;
                }
                cell.push_to(&mut open[task.octave]);
            }
        }
        words = Some(words.map_or(FIRST_WORDS, |words| words.saturating_mul(2)));
    }
    pieces.compact_sort_by(|a, b| a.bracket.interval.lower().cmp(b.bracket.interval.lower()));
    Some(pieces)
}

impl Search<'_> {
    /// Empties `open` into cells, in order, across which the terms gain at most `growth` bits.
    fn cover(&self, open: &mut [Vec<Cell>], precision: f64, growth: f64) -> Vec<Task> {
        let mut tasks = Vec::new();
        for (octave, cells) in open.iter_mut().enumerate() {
            let mut stack = vec![std::mem::take(cells)];
            while let Some(targets) = stack.pop() {
                checkpoint();
                let Some(cell) = Cell::common(&targets) else { continue };
                let window = Window::new(self.source, &cell, precision);
                if window.growth_bits <= growth {
                    tasks.push(Task { octave, cell, window, targets });
                } else {
                    stack.extend(self.halve(&cell, targets).into_iter().rev());
                }
            }
        }
        tasks
    }

    /// The wanted targets in each half of `cell`.
    fn halve(&self, cell: &Cell, mut targets: Vec<Cell>) -> [Vec<Cell>; 2] {
        if targets.first() == Some(cell) {
            targets = cell.halves().into();
        }
        targets.retain(|target| target.meets(self.ranges));
        cell.divide(targets)
    }

    fn in_doubles(&self, task: &Task) -> Outcome {
        let mut outcome = Outcome::default();
        // The growth limit stops the halving after about log(degree) levels, far above 2^-32.
        match task.cell.centre.to_u32() {
            Some(centre) => {
                let model = vectorised(
                    #[inline(always)]
                    || FloatModel::new(self.source, &task.cell, centre.into(), &task.window),
                );
                subdivide(&model, &task.cell, self.degree, &mut outcome.pieces, &mut outcome.open);
            }
            None => outcome.open.push(task.cell.clone()),
        }
        outcome
    }

    fn in_words(&self, task: &Task, precision: f64, words: u32) -> Outcome {
        let mut outcome = Outcome::default();
        if self.source.is_exact() && !self.shows_a_value(task, precision, words) {
            outcome.open.clone_from(&task.targets);
            return outcome;
        }
        let model = WordModel::new(self.source, &task.cell, &task.window, precision);
        outcome.open = self.descend(model, &task.cell, task.targets.clone(), &mut outcome.pieces);
        outcome
    }

    /// Zooms the model on `top` into the targets, and returns the cells that it leaves open.
    fn descend(
        &self,
        model: WordModel,
        top: &Cell,
        targets: Vec<Cell>,
        pieces: &mut Vec<Piece>,
    ) -> Vec<Cell> {
        let (mut stack, mut open) =
            (vec![(Rc::new((model, top.clone())), targets, false)], Vec::new());
        while let Some((mut outer, mut targets, has_jumped)) = stack.pop() {
            let Some(cell) = Cell::common(&targets) else { continue };
            if cell != outer.1 {
                outer = Rc::new((outer.0.zoom(&outer.1, &cell), cell));
            }
            let (model, cell) = &*outer;
            // A sketch has under half the bits of its model, so the recursion ends.
            if let Some(sketch) = has_jumped.then(|| model.sketch()).flatten() {
                let rest = self.descend(sketch, cell, targets, pieces);
                stack.push((outer, rest, false));
                continue;
            }
            let Some(float) = model.to_float(self.degree) else {
                open.extend(targets);
                continue;
            };
            // Lower precisions leave several cells around a cluster, and one jump clears them all.
            let is_whole = targets.first() == Some(cell);
            let may_jump = is_whole || targets.len() > 2 || cell == top;
            let cluster = may_jump.then(|| model.cluster(cell)).flatten();
            if let Some(cluster) = &cluster {
                let near =
                    |target| cluster.cells.iter().filter_map(move |own| own.shared_with(target));
                targets = targets.iter().flat_map(near).collect();
                if cluster.is_blurred && self.source.is_exact() {
                    open.extend(targets);
                    continue;
                }
            } else if is_whole {
                let known = pieces.len();
                targets.clear();
                subdivide(&float, cell, self.degree, pieces, &mut targets);
                if self.source.is_exact() && self.degree >= NARROWING_DEGREE {
                    let local = LazyCell::new(|| model.local(cell));
                    for piece in pieces[known..].iter_mut().filter(|new| new.crossing) {
                        piece.bracket.model.clone_from(&local);
                    }
                }
            }
            let halves = self.halve(cell, targets).into_iter().rev();
            stack.extend(halves.map(|targets| (Rc::clone(&outer), targets, cluster.is_some())));
        }
        open
    }

    /// Whether this precision sees past the cancellation at one point: far cheaper than a model.
    /// The point moves from round to round, so it cannot be a root for ever.
    fn shows_a_value(&self, task: &Task, precision: f64, words: u32) -> bool {
        let Some(target) = task.targets.iter().max_by_key(|cell| cell.exponent) else {
            return false;
        };
        let point = target.point(0x0061_c886_4681 + 2 * i64::from(words), 40);
        let largest_log2 = task.window.largest_log2 + task.window.weight_log2;
        let accuracy = largest_log2 - precision + PROBE_BITS;
        self.source.value(&point, accuracy as i64).sign().is_some()
    }
}

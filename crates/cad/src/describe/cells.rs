//! The cells of the free variables, as far down as the truth of a tree changes.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use context::{Phase, par_map_if, phase};
use point::{Point, PointError};

use crate::CadError;
use crate::covering::{Line, Stop, Tree};
use crate::store::{Id, Store};

/// With more leaves or cells than these, a cell is lifted only while the truth changes above it.
const FEW_LEAVES: usize = 1 << 11;
const MAX_WHOLE_CELLS: u64 = 1 << 13;

/// The cells of one level above a cell.
#[derive(Debug)]
pub(super) struct Stack {
    pub(super) base: Point,
    pub(super) line: Line,
    /// The leaves in each cell.
    pub(super) leaves: Vec<Range<usize>>,
}

/// A cell on whose whole cylinder the formula has one truth, or a tree one value.
#[derive(Clone, Debug)]
pub(super) struct Leaf<T = bool> {
    pub(super) sample: Point,
    /// The levels at which it is a root.
    pub(super) codimension: usize,
    pub(super) value: T,
}

#[derive(Debug)]
pub(super) struct Cells<T> {
    pub(super) stacks: Vec<Stack>,
    pub(super) leaves: Vec<Leaf<T>>,
}

/// By level, the factors of a `tree`'s stops and all their projections.
pub(super) fn closure<T>(
    store: &mut Store,
    tree: &Tree<T>,
    count: usize,
) -> Result<Vec<Vec<Id>>, CadError> {
    let (mut factors, mut open) = (BTreeSet::new(), vec![tree]);
    while let Some(tree) = open.pop() {
        if let Tree::Cut(parts) = tree {
            factors.extend(parts.iter().filter_map(|(_, stop)| Some(stop.as_ref()?.factor)));
            open.extend(parts.iter().map(|(part, _)| part));
        }
    }
    let mut levels = vec![Vec::new(); count];
    let lowest = store.symbols.dimension();
    for level in (lowest..count).rev() {
        levels[level] = factors.iter().copied().filter(|&id| store.level(id) == level).collect();
        if level > lowest {
            factors.extend(store.whole_projection(&levels[level])?);
        }
    }
    Ok(levels)
}

/// The one of the `parts` of a tree that holds a `cell` of a line with the roots of all their stops.
pub(crate) fn part_at<'t, T>(
    parts: &'t [(Tree<T>, Option<Stop>)],
    line: &Line,
    cell: usize,
) -> &'t Tree<T> {
    let holds = |(_, stop): &&(Tree<T>, Option<Stop>)| {
        stop.is_none_or(|stop| {
            cell < line.cell_of(line.roots_of(stop.factor)[stop.index])
                + usize::from(stop.is_closed)
        })
    };
    &parts.iter().find(holds).expect("the last part has no stop").0
}

/// The cells of a `tree`, at most `limit` of them. If they are few, all are lifted to the last level,
/// where they show which bounds on the first variables the others imply.
pub(super) fn cells<T: Copy + Send + Sync>(
    store: &Store,
    levels: &[Vec<Id>],
    tree: &Tree<T>,
    limit: u64,
) -> Result<Cells<T>, CadError> {
    let lifted = |is_whole, limit| {
        Lifter { store, levels, is_whole, limit, count: 0.into() }.above(&store.symbols, tree, 0)
    };
    let partial = lifted(false, limit)?;
    let is_whole = partial.leaves.iter().all(|leaf| leaf.sample.dimension() == levels.len());
    if is_whole || partial.stacks.is_empty() || partial.leaves.len() > FEW_LEAVES {
        return Ok(partial);
    }
    match lifted(true, limit.min(MAX_WHOLE_CELLS)) {
        Err(CadError::TooManyCells { .. }) => Ok(partial),
        whole => whole,
    }
}

struct Lifter<'a> {
    store: &'a Store,
    levels: &'a [Vec<Id>],
    is_whole: bool,
    limit: u64,
    count: AtomicU64,
}

impl Lifter<'_> {
    fn above<T: Copy + Send + Sync>(
        &self,
        base: &Point,
        tree: &Tree<T>,
        codimension: usize,
    ) -> Result<Cells<T>, CadError> {
        context::checkpoint();
        if let Tree::Constant(value) = tree
            && !(self.is_whole && base.dimension() < self.levels.len())
        {
            let leaf = Leaf { sample: base.clone(), codimension, value: *value };
            return Ok(Cells { stacks: Vec::new(), leaves: vec![leaf] });
        }
        let mut line = Line::new(base);
        let add = |&id: &Id| -> Result<(), PointError> { line.add(self.store, id) };
        phase(Phase::Lifting, || self.levels[base.dimension()].iter().try_for_each(add))?;
        if self.count.fetch_add(line.count() as u64, Ordering::Relaxed) + line.count() as u64
            > self.limit
        {
            return Err(CadError::TooManyCells { limit: self.limit });
        }
        let lift = |&cell: &usize| {
            let part = match tree {
                Tree::Cut(parts) => part_at(parts, &line, cell),
                Tree::Constant(_) => tree,
            };
            self.above(&line.sample(cell), part, codimension + cell % 2)
        };
        let is_high = base.dimension() + 2 < self.levels.len();
        let (mut all, mut leaves) = (Cells { stacks: Vec::new(), leaves: Vec::new() }, Vec::new());
        for cells in par_map_if(is_high, &Vec::from_iter(0..line.count()), lift) {
            let (mut cells, start) = (cells?, all.leaves.len());
            for range in cells.stacks.iter_mut().flat_map(|stack| &mut stack.leaves) {
                *range = range.start + start..range.end + start;
            }
            all.stacks.extend(cells.stacks);
            all.leaves.extend(cells.leaves);
            leaves.push(start..all.leaves.len());
        }
        all.stacks.push(Stack { base: base.clone(), line, leaves });
        Ok(all)
    }
}

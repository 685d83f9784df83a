//! Linear systems, by the ranks of their matrices.
//!
//! There is no solution just where, for some size, all minors of the matrix vanish and one that
//! takes the right side does not. Otherwise there is one if a minor has a column for each unknown.

use mpoly::MPoly;
use rustc_hash::FxHashMap;

use super::{Branch, Classes, Count};
use crate::node::Node;
use crate::satisfy::is_plainly_empty;
use crate::shrink::{Facts, simplified};
use crate::signs::Signs;
use crate::solved::linear_rows;
use crate::store::Store;

/// The most rows and columns together, which have `2^18` sets between them.
const MAX_LINES: usize = 18;

/// The minors of a matrix, by the sets of their rows and columns as bits.
struct Minors {
    rows: Vec<Vec<MPoly>>,
    known: FxHashMap<[u32; 2], MPoly>,
}

/// `None` unless all that holds an unknown is a linear equation.
pub(super) fn classes(store: &mut Store, whole: &Branch) -> Option<Classes> {
    linear_rows(store, &whole.node, &whole.unknowns).filter(|rows| rows.len() > 1)?;
    // A number as a pivot makes the matrix smaller, and has no second case.
    let mut branch = whole.clone();
    while let Some(mut parts) = branch.by_equation(store, |solved| solved.below.is_constant())
        && parts.len() == 1
        && is_linear(store, &parts[0])
    {
        branch = parts.swap_remove(0);
    }
    let rows = linear_rows(store, &branch.node, &branch.unknowns)?;
    let guard = branch.node.without_equations(&branch.node.equations_in(store, &branch.unknowns));
    let (height, width) = (rows.len(), branch.unknowns.len());
    if height + width > MAX_LINES || !is_linear(store, &branch) {
        return None;
    }
    let mut minors = Minors { rows, known: FxHashMap::default() };
    let (mut contradictions, mut is_short) = (Vec::new(), Node::constant(height < width));
    let mut is_spanned = Node::constant(true);
    for size in (1..=height.min(width + 1)).rev() {
        let vanish = minors.all_vanish(store, size, [height, width], 0);
        if size == width {
            is_short = vanish.clone();
        }
        // Smaller minors vanish only where these do.
        if is_plainly_empty(store, &vanish) {
            break;
        }
        let bordered = minors.all_vanish(store, size, [height, width], 1);
        if size > width {
            is_spanned = bordered.clone();
        }
        contradictions.push(Node::all([vanish, bordered.negated()]));
    }
    let none = Node::any(contradictions.into_iter().chain([guard.clone().negated()]));
    let one = Node::all([guard, is_short.clone().negated(), is_spanned]);
    let many = Node::all([is_short, none.clone().negated()]);
    let mut classes = vec![(Count::ZERO, none)];
    match branch.weight {
        Count::Infinite => classes.push((Count::Infinite, classes[0].1.clone().negated())),
        weight => classes.extend([(weight, one), (Count::Infinite, many)]),
    }
    Some(
        classes
            .into_iter()
            .map(|(count, own)| (count, simplified(store, &own, &Facts::default())))
            .collect(),
    )
}

fn is_linear(store: &Store, branch: &Branch) -> bool {
    let rest = branch.node.without_equations(&branch.node.equations_in(store, &branch.unknowns));
    rest.is_plain() && !rest.mentions(store, &branch.unknowns)
}

/// The sets of so many among `count` things.
fn sets(count: usize, size: usize) -> impl Iterator<Item = u32> {
    (0..1u32 << count).filter(move |set| set.count_ones() as usize == size)
}

impl Minors {
    /// All minors of this `size` vanish that take the last column so many `times`, 0 or 1.
    fn all_vanish(
        &mut self,
        store: &mut Store,
        size: usize,
        [height, width]: [usize; 2],
        times: usize,
    ) -> Node {
        let mut parts = Vec::new();
        for rows in sets(height, size) {
            for columns in sets(width, size - times) {
                let minor = self.get([rows, columns | (times as u32) << width]);
                match Node::of_polynomial(store, minor, Signs::ZERO) {
                    part if part.to_constant() == Some(false) => return part,
                    part => parts.push(part),
                }
            }
        }
        Node::all(parts)
    }

    /// By Laplace's expansion along the first row.
    fn get(&mut self, [rows, columns]: [u32; 2]) -> &MPoly {
        if !self.known.contains_key(&[rows, columns]) {
            context::checkpoint();
            let mut sum = MPoly::constant(u32::from(rows == 0));
            let taken = (0..u32::BITS).filter(|column| columns >> column & 1 == 1);
            for (place, column) in taken.enumerate() {
                let entry = self.rows[rows.trailing_zeros() as usize][column as usize].clone();
                if !entry.is_zero() {
                    let term = entry * self.get([rows & (rows - 1), columns ^ 1 << column]);
                    sum = if place % 2 == 0 { sum + term } else { sum - term };
                }
            }
            self.known.insert([rows, columns], sum);
        }
        &self.known[&[rows, columns]]
    }
}

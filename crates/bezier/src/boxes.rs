//! The pairs of segments whose boxes meet, from a tree of boxes for each path.

use std::ops::Range;

use crate::{Path, Segment, filter};

/// The most segments in a leaf.
const LEAF: usize = 16;
/// No node has less than about this share of its parent's segments.
const LEAST_SHARE: usize = 8;

/// A range on each axis.
type Extent = [[f64; 2]; 2];
/// A box, and the index of its segment.
type Item = (Extent, usize);
const NOWHERE: Extent = [[f64::INFINITY, f64::NEG_INFINITY]; 2];

struct Tree {
    /// Those of a node are in a row.
    items: Vec<Item>,
    /// The root is the last.
    nodes: Vec<Node>,
}

struct Node {
    extent: Extent,
    items: Range<usize>,
    children: Option<[usize; 2]>,
}

/// An index in each path.
pub(crate) fn pairs_between(paths: [&Path; 2]) -> Vec<[usize; 2]> {
    let (trees, mut pairs) = (paths.map(Tree::new), Vec::new());
    between(trees.each_ref(), trees.each_ref().map(Tree::root), &mut pairs);
    pairs
}

/// The lower index is first, and each segment is paired with itself.
pub(crate) fn pairs_within(path: &Path) -> Vec<[usize; 2]> {
    let tree = Tree::new(path);
    let mut pairs = Vec::with_capacity(3 * tree.items.len());
    for node in &tree.nodes {
        match node.children {
            Some(children) => between([&tree; 2], children.map(|k| &tree.nodes[k]), &mut pairs),
            None => {
                let items = &tree.items[node.items.clone()];
                pair_up([items; 2], |place| place, &mut pairs);
            }
        }
    }
    pairs.iter_mut().for_each(|pair| *pair = [pair[0].min(pair[1]), pair[0].max(pair[1])]);
    pairs
}

fn between(trees: [&Tree; 2], nodes: [&Node; 2], pairs: &mut Vec<[usize; 2]>) {
    if !meet(&nodes[0].extent, &nodes[1].extent) {
        return;
    }
    // If the larger node is a leaf, both are.
    let side = usize::from(nodes[1].items.len() > nodes[0].items.len());
    let Some(children) = nodes[side].children else {
        context::checkpoint();
        let mut near = [[(NOWHERE, 0); LEAF]; 2];
        let counts = [0, 1].map(|side| {
            let mut count = 0;
            for item in &trees[side].items[nodes[side].items.clone()] {
                near[side][count] = *item;
                count += usize::from(meet(&item.0, &nodes[1 - side].extent));
            }
            count
        });
        pair_up([&near[0][..counts[0]], &near[1][..counts[1]]], |_| 0, pairs);
        return;
    };
    for child in children {
        let mut nodes = nodes;
        nodes[side] = &trees[side].nodes[child];
        between(trees, nodes, pairs);
    }
}

/// Tries each item of one leaf with those of another, from a `first` place on.
///
/// Whether boxes meet cannot be guessed. So here and elsewhere, each candidate is written down, and
/// the count of those that are kept decides whether it stays.
fn pair_up(
    [own, others]: [&[Item]; 2],
    first: impl Fn(usize) -> usize,
    pairs: &mut Vec<[usize; 2]>,
) {
    let (mut places, mut count) = ([[0u8; 2]; LEAF * LEAF], 0);
    for (i, (extent, _)) in own.iter().enumerate() {
        for (j, (other, _)) in others.iter().enumerate().skip(first(i)) {
            places[count] = [i as u8, j as u8];
            count += usize::from(meet(extent, other));
        }
    }
    pairs.extend(
        places[..count].iter().map(|&[i, j]| [own[usize::from(i)].1, others[usize::from(j)].1]),
    );
}

/// Puts the lower boxes first, on the axis where their centres spread most, and gives their number.
fn divide(items: &mut [Item]) -> usize {
    let centre = |(extent, _): &Item, axis: usize| extent[axis][0] + extent[axis][1];
    let centres = items.iter().map(|item| [[centre(item, 0); 2], [centre(item, 1); 2]]);
    let [x, y] = centres.fold(NOWHERE, hull);
    let (axis, [low, high]) = if y[1] - y[0] > x[1] - x[0] { (1, y) } else { (0, x) };
    let (middle, mut count) = ((low + high) / 2.0, 0);
    for place in 0..items.len() {
        let is_lower = centre(&items[place], axis) < middle;
        items.swap(place, count);
        count += usize::from(is_lower);
    }
    if count.min(items.len() - count) < items.len() / LEAST_SHARE {
        count = items.len() / 2;
        items.select_nth_unstable_by(count, |a, b| centre(a, axis).total_cmp(&centre(b, axis)));
    }
    count
}

impl Tree {
    fn new(path: &Path) -> Self {
        let mut items = Vec::with_capacity(path.segments().len());
        items.extend(path.linked().map(|index| (extent(&path.segments()[index]), index)));
        let mut tree = Self { items, nodes: Vec::new() };
        tree.grow(0..tree.items.len());
        tree
    }

    fn root(&self) -> &Node {
        self.nodes.last().expect("even no segments have a leaf")
    }

    /// Adds a node, and gives its index.
    fn grow(&mut self, range: Range<usize>) -> usize {
        let items = &mut self.items[range.clone()];
        let node = if items.len() <= LEAF {
            let extent = items.iter().map(|(extent, _)| *extent).fold(NOWHERE, hull);
            Node { extent, items: range, children: None }
        } else {
            context::checkpoint();
            let middle = range.start + divide(items);
            let children = [self.grow(range.start..middle), self.grow(middle..range.end)];
            let extent = hull(self.nodes[children[0]].extent, self.nodes[children[1]].extent);
            Node { extent, items: range, children: Some(children) }
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}

/// For a Bezier curve, the ranges of its control points' nearest doubles. Rounding is monotone, so
/// boxes that meet still do.
fn extent(segment: &Segment) -> Extent {
    if let Some(arc) = segment.as_arc() {
        return filter::extent(arc);
    }
    let points = (0..segment.count()).map(|index| segment.nearest(index));
    points.map(|[x, y]| [[x; 2], [y; 2]]).fold(NOWHERE, hull)
}

#[inline]
fn hull(a: Extent, b: Extent) -> Extent {
    let range =
        |[p, q]: [f64; 2], [r, s]: [f64; 2]| [if r < p { r } else { p }, if s > q { s } else { q }];
    [range(a[0], b[0]), range(a[1], b[1])]
}

#[inline]
fn meet([x, y]: &Extent, [u, v]: &Extent) -> bool {
    (x[0] <= u[1]) & (u[0] <= x[1]) & (y[0] <= v[1]) & (v[0] <= y[1])
}

#[test]
fn the_trees_give_the_pairs_that_trying_all_does() {
    testkit::property(40, |random| {
        let paths = [(); 2].map(|()| {
            let count = [0, 5, 40, 150][random.size(0..=3)];
            let stroke = |_| {
                let [x, y, u, v] = [30, 30, 4, 4].map(|size| random.int(-size..=size));
                format!("M{x} {y} l{u} {v}")
            };
            String::from_iter((0..count).map(stroke)).parse::<Path>().unwrap()
        });
        let all = |[a, b]: [&Path; 2]| {
            let pairs = a.linked().flat_map(|i| b.linked().map(move |j| [i, j]));
            Vec::from_iter(
                pairs.filter(|&[i, j]| meet(&extent(&a.segments()[i]), &extent(&b.segments()[j]))),
            )
        };
        let [mut between, mut within] = [pairs_between(paths.each_ref()), pairs_within(&paths[0])];
        between.sort();
        within.sort();
        assert_eq!(between, all(paths.each_ref()));
        assert_eq!(within, Vec::from_iter(all([&paths[0]; 2]).into_iter().filter(|[i, j]| i <= j)));
    });
}

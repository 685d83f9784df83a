//! One decomposition of the free variables, and what it says of a set.

use std::collections::BTreeSet;
use std::sync::Arc;

use mpoly::{MPoly, Sign};
use point::{Coordinate, Point, RealAlgebraic};

use super::cells::{Leaf, cells, closure, part_at};
use super::measures::Form;
use super::text::{Comparison, union};
use super::writer::Writer;
use crate::CadError;
use crate::covering::{Covering, Line, Tree};
use crate::node::Node;
use crate::order::best_order;
use crate::satisfy::{Witness, last_of, root_at, value_in};
use crate::shrink::{Facts, Solved, simplified};
use crate::signs::Signs;
use crate::store::{Id, Store};

/// The set of a formula that is decomposed as a whole.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) dimension: Option<usize>,
    /// All its points in order if they are finitely many, and else one.
    pub(super) points: Vec<Vec<Coordinate>>,
    terms: Vec<Vec<Comparison>>,
    /// The variables that equations give, each in terms of those after it here and the others.
    solved: Vec<Solved>,
    shape: Arc<Shape>,
}

/// The set in the other variables.
#[derive(Debug)]
struct Shape {
    store: Store,
    /// The variable of each level, and its factors.
    order: Vec<usize>,
    levels: Vec<Vec<Id>>,
    tree: Tree,
}

impl Piece {
    /// The set of `node` in `count` variables.
    pub(super) fn new(store: &mut Store, node: &Node, count: usize) -> Result<Self, CadError> {
        let (node, solved) = without_solved(store, node);
        let order = best_order(store, &node, &Vec::from_iter(node.free_variables(store)));
        let mut covering = Covering::new(store, &node, &order, store.budget);
        let tree = covering.tree()?;
        let levels = closure(&mut covering.store, &tree, order.len())?;
        store.budget = covering.store.budget;
        let shape = Shape { store: covering.store, order, levels, tree };
        let limit = shape.store.budget.cells_left();
        let cells = cells(&shape.store, &shape.levels, &shape.tree, limit)?;
        store.budget.charge_cells(cells.leaves.len())?;
        let writer = Writer::new(&shape.store, &shape.order, &shape.levels, &cells)?;
        let terms = writer.terms_of(true);
        let inside = Vec::from_iter(cells.leaves.iter().filter(|leaf| leaf.value));
        let largest = inside.iter().min_by_key(|leaf| leaf.codimension);
        let dimension = largest.map(|leaf| count - solved.len() - leaf.codimension);
        let listed = if dimension == Some(0) {
            inside.clone()
        } else {
            largest.copied().into_iter().collect()
        };
        let point = |leaf: &Leaf| {
            completed(
                shape.order.iter().copied().zip(leaf.sample.coordinates()).collect(),
                &solved,
                count,
            )
        };
        let mut points = listed.into_iter().map(point).collect::<Result<Vec<_>, _>>()?;
        points.sort();
        Ok(Self { dimension, points, terms, solved, shape: shape.into() })
    }

    pub(super) fn formula(&self, names: &[String]) -> String {
        let equation = |solved: &Solved| {
            let polynomial = &solved.below * MPoly::variable(solved.variable) - &solved.above;
            Comparison {
                polynomial,
                variable: solved.variable,
                form: Form::Quotient,
                signs: Signs::ZERO,
            }
        };
        union(&self.terms, &Vec::from_iter(self.solved.iter().map(equation)), names)
    }

    pub(super) fn boundaries(&self) -> Vec<MPoly> {
        let Shape { store, order, levels, .. } = &*self.shape;
        let own = levels.iter().flatten().map(|&id| store.get(id).rename(|level| order[level]));
        own.chain(self.solved.iter().map(|s| &s.below * MPoly::variable(s.variable) - &s.above))
            .collect()
    }

    pub(super) fn contains(&self, point: &[Coordinate]) -> Result<bool, CadError> {
        let whole = Point::of_coordinates(point);
        for solved in &self.solved {
            if whole.sign_of(&(&solved.below * MPoly::variable(solved.variable) - &solved.above))?
                != Sign::NoSign
            {
                return Ok(false);
            }
        }
        let (mut tree, mut below) = (&self.shape.tree, Vec::new());
        loop {
            let parts = match tree {
                Tree::Constant(truth) => return Ok(*truth),
                Tree::Cut(parts) => parts,
            };
            let variable = self.shape.order[below.len()];
            whole.sign_by_intervals(&MPoly::variable(variable))?;
            let mut line = Line::new(&Point::of_coordinates(&below));
            for stop in parts.iter().filter_map(|(_, stop)| stop.as_ref()) {
                line.add(&self.shape.store, stop.factor)?;
            }
            tree = part_at(parts, &line, line.cell_of_value(&point[variable]));
            below.push(point[variable].clone());
        }
    }
}

/// The formula without the variables that equations give as polynomials in the others.
fn without_solved(store: &mut Store, node: &Node) -> (Node, Vec<Solved>) {
    let (mut node, mut all) = (simplified(store, node, &Facts::default()), Vec::<Solved>::new());
    // Each round takes a variable away.
    loop {
        let variables: BTreeSet<usize> = node.free_variables(store);
        let found = Solved::find(store, &node, &variables, &Facts::default());
        let Some(solved) = found.filter(|solved| solved.below.is_constant()) else {
            return (node, all);
        };
        let rest = solved.regular(store, &node);
        node = simplified(store, &rest, &Facts::default());
        // A linear system gets its usual solution, in the free variables alone.
        for earlier in all.iter_mut().filter(|_| solved.above.total_degree() <= Some(1)) {
            earlier.below *= solved.below.pow(earlier.above.highest_power(solved.variable) as u32);
            earlier.above =
                earlier.above.substitute_quotient(solved.variable, &solved.above, &solved.below);
            let common = MPoly::constant(upoly::integer_gcd(
                &earlier.above.content(),
                &earlier.below.content(),
            ));
            for part in [&mut earlier.above, &mut earlier.below] {
                *part = part.div_exact(&common).expect("the content divides");
            }
        }
        all.push(solved);
    }
}

fn completed(
    mut witness: Witness,
    solved: &[Solved],
    count: usize,
) -> Result<Vec<Coordinate>, CadError> {
    for own in solved.iter().rev() {
        let value = last_of(&root_at(&witness, [&own.above, &own.below], 1)?);
        witness.insert(
            own.variable,
            value.to_short_rational().map_or(value, |q| RealAlgebraic::from(q).into()),
        );
    }
    Ok((0..count).map(|variable| value_in(&witness, variable)).collect())
}

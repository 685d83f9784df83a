//! One decomposition of the free variables, and what it says of a set.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::sync::Arc;

use context::{CompactCollect, CompactSort};
use mpoly::{BigInt, MPoly, Sign, UPoly};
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
use crate::shrink::{Facts, Solved, pseudo_remainder, simplified};
use crate::signs::Signs;
use crate::store::{Id, Store};

/// The highest degree of a symbol whose powers are lowered.
const MAX_LOWERED: usize = 4;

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
    /// The set of `node` in the `count` variables after the symbols.
    pub(super) fn new(store: &mut Store, node: &Node, count: usize) -> Result<Self, CadError> {
        let (node, solved) = without_solved(store, node)?;
        let first = store.symbols.dimension();
        let free = Vec::from_iter(node.free_variables(store).split_off(&first));
        let order = Vec::from_iter((0..first).chain(best_order(store, &node, &free)));
        let mut covering = Covering::new(store, &node, &order, store.budget);
        let tree = covering.tree()?;
        let levels = closure(&mut covering.store, &tree, order.len())?;
        store.budget = covering.store.budget;
        let shape = Shape { store: covering.store, order, levels, tree };
        let limit = shape.store.budget.cells_left();
        let cells = cells(&shape.store, &shape.levels, &shape.tree, limit)?;
        store.budget.charge_cells(cells.leaves.len())?;
        let writer = Writer::new(&shape.store, &shape.order, &shape.levels, &cells)?;
        let mut terms = writer.terms_of(true);
        for own in terms.iter_mut().flatten().filter(|_| first > 0) {
            let f = lowered(&store.symbols, &own.polynomial);
            // The meaning of a form rests on the degree.
            if f.highest_power(own.variable) == own.polynomial.highest_power(own.variable) {
                own.polynomial = f;
            }
        }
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
                shape.order.iter().copied().zip(leaf.sample.coordinates()).compact_collect(),
                &solved,
                first..first + count,
            )
        };
        let mut points = listed.into_iter().map(point).collect::<Result<Vec<_>, _>>()?;
        points.compact_sort();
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
        let mut below = self.shape.store.symbols.coordinates();
        let point = [&below[..], point].concat();
        let whole = Point::of_coordinates(&point);
        for solved in &self.solved {
            if whole.sign_of(&(&solved.below * MPoly::variable(solved.variable) - &solved.above))?
                != Sign::NoSign
            {
                return Ok(false);
            }
        }
        let mut tree = &self.shape.tree;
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
fn without_solved(store: &mut Store, node: &Node) -> Result<(Node, Vec<Solved>), CadError> {
    let (mut node, mut all) = (trimmed(store, node)?, Vec::<Solved>::new());
    let first = store.symbols.dimension();
    // Each round takes a variable away.
    loop {
        let variables: BTreeSet<usize> = node.free_variables(store).split_off(&first);
        let found = Solved::find(store, &node, &variables, &Facts::default());
        // After trimming, a coefficient in the symbols is not zero.
        let is_number = |f: &MPoly| f.main_variable().is_none_or(|last| last < first);
        let Some(solved) = found.filter(|solved| is_number(&solved.below)) else {
            return Ok((node, all));
        };
        let rest = solved.regular(store, &node);
        node = trimmed(store, &rest)?;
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

/// `f` with low powers of the `symbols` that have short monic polynomials. It keeps its values.
fn lowered(symbols: &Point, f: &MPoly) -> MPoly {
    let mut f = f.clone();
    for (variable, value) in symbols.coordinates().iter().enumerate() {
        let own = value.known_algebraic().map(|number| number.defining_polynomial());
        let is_short = |g: &UPoly| g.degree() <= Some(MAX_LOWERED) && *g.leading() == BigInt::ONE;
        if let Some(g) = own.filter(is_short) {
            f = pseudo_remainder(&f, &MPoly::from_univariate(&g, variable), variable);
        }
    }
    f
}

/// The simplified formula, without factors in the symbols alone or terms whose coefficients are zero.
fn trimmed(store: &mut Store, node: &Node) -> Result<Node, CadError> {
    let (symbols, mut products) = (store.symbols.clone(), BTreeMap::new());
    let first = symbols.dimension();
    for id in node.factors().into_iter().filter(|_| first > 0) {
        let f = symbols.trimmed(&lowered(&symbols, store.get(id)))?;
        let (mut sign, mut powers) = store.factored(&f);
        for (own, exponent) in powers.extract_if(.., |(own, _)| store.level(*own) < first) {
            sign = if exponent % 2 == 1 { sign * symbols.sign_of(store.get(own))? } else { sign };
        }
        products.insert(id, (sign, powers));
    }
    let node = match products.is_empty() {
        true => node,
        false => &node.replaced(store, &mut |_, id| products.get(&id).cloned()),
    };
    Ok(simplified(store, node, &Facts::default()))
}

fn completed(
    mut witness: Witness,
    solved: &[Solved],
    listed: Range<usize>,
) -> Result<Vec<Coordinate>, CadError> {
    for own in solved.iter().rev() {
        let value = last_of(&root_at(&witness, [&own.above, &own.below], 1)?);
        witness.insert(
            own.variable,
            value.to_short_rational().map_or(value, |q| RealAlgebraic::from(q).into()),
        );
    }
    Ok(listed.map(|variable| value_in(&witness, variable)).collect())
}

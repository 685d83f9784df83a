//! The number of solutions, for all values of some parameters.
//!
//! A family splits into disjoint branches with fewer unknowns. With one parameter, each branch is a
//! step function. With more, the signs of some polynomials in them decide, and a decomposition
//! simplifies the formulas where that is cheap. Coverings count whatever these ways do not take.

mod branch;
mod events;
mod oracle;
mod ranks;
mod signs;
mod steps;
mod system;
mod tarski;

use std::ops::{Add, Mul};

pub(crate) use branch::Branch;
pub use steps::Scale;

use crate::CadError;
use crate::budget::Budget;
use crate::covering::Counter;
use crate::describe::{formulas_of, written};
use crate::family::Setting;
use crate::node::Node;
use crate::order::best_order;
use crate::satisfy::is_plainly_empty;
use crate::store::Store;

/// Symbols whose degrees have a higher product are kept as symbols, also with one parameter.
const MAX_SYMBOL_DEGREE: usize = 8;
/// The work and the degree of a decomposition that simplifies formulas: in the plane, and beyond.
const PLANE_POLISH: (u64, usize) = (1 << 21, 32);
const SPACE_POLISH: (u64, usize) = (1 << 19, 10);
/// Formulas with more characters in all are left as they are.
const MAX_POLISHED_LENGTH: usize = 1 << 15;

/// A number of distinct real solutions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    /// So many.
    Finite(usize),
    /// Infinitely many.
    Infinite,
}

impl Count {
    pub(crate) const ZERO: Self = Self::Finite(0);
    pub(crate) const ONE: Self = Self::Finite(1);
}

impl Add for Count {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a + b),
            _ => Self::Infinite,
        }
    }
}

impl Mul for Count {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::Finite(a * b),
            (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
            _ => Self::Infinite,
        }
    }
}

/// All values of the parameters, by the number of solutions.
#[derive(Clone, Debug)]
pub struct Census {
    /// The rising counts, each with a formula. At each point just one holds.
    pub cases: Vec<(Count, String)>,
    /// The same as intervals, where one parameter decides.
    pub scale: Option<Scale>,
}

/// Counts, each with a formula in the parameters and the symbols. At each point just one holds.
type Classes = Vec<(Count, Node)>;

pub(crate) fn census(
    store: &mut Store,
    node: &Node,
    setting: &Setting,
) -> Result<Census, CadError> {
    let free = node.free_variables(store);
    let mut parameters =
        Vec::from_iter(setting.parameters.iter().copied().filter(|v| free.contains(v)));
    if parameters.is_empty() {
        parameters.push(setting.parameters[0]);
    }
    let whole = Branch::new(store, node, &setting.unknowns, Count::ONE);
    let degrees = setting.given.conjuncts().iter().filter_map(Node::to_equation);
    let degree = degrees.fold(1usize, |product, id| {
        product.saturating_mul(store.get(id).highest_power(store.level(id)))
    });
    if (parameters.len() > 1 || degree > MAX_SYMBOL_DEGREE)
        && let Some(classes) = classes(store, &whole, setting)?
    {
        return Ok(Census { cases: polished(store, classes, &parameters, setting), scale: None });
    }
    let whole = whole.with_symbols(store, &setting.given);
    if let [parameter] = parameters[..] {
        let scale = steps::along(store, whole, parameter)?.scale(store, &setting.names[parameter]);
        return Ok(Census { cases: scale.cases(), scale: Some(scale) });
    }
    let branches = whole.leaves(store, Branch::by_cases_or_equation)?;
    Ok(Census { cases: by_covering(store, &branches, &parameters, setting)?, scale: None })
}

/// `None` for a family of another kind, or one that takes too many signs.
fn classes(
    store: &mut Store,
    whole: &Branch,
    setting: &Setting,
) -> Result<Option<Classes>, CadError> {
    if let Some(classes) = ranks::classes(store, whole) {
        return Ok(Some(classes));
    }
    let branches = whole.clone().leaves(store, Branch::by_any_rule)?;
    Ok(signs::classes(store, &branches, &setting.given))
}

fn by_covering(
    store: &mut Store,
    branches: &[Branch],
    parameters: &[usize],
    setting: &Setting,
) -> Result<Vec<(Count, String)>, CadError> {
    let all = Node::any(branches.iter().map(|branch| branch.node.clone()));
    let order = best_order(store, &all, parameters);
    let (tree, mut levelled) = Counter::new(store, branches, &order).tree()?;
    formulas_of(&mut levelled, &tree, &order, &setting.names)
}

/// The shorter of each class's own text and that of a brief decomposition, which also shows the
/// empty ones.
fn polished(
    store: &mut Store,
    mut classes: Classes,
    parameters: &[usize],
    setting: &Setting,
) -> Vec<(Count, String)> {
    classes.retain(|(_, node)| {
        !is_plainly_empty(store, &Node::all([node.clone(), setting.given.clone()]))
    });
    let texts = classes.iter().map(|(count, node)| (*count, written(store, node, &setting.names)));
    let texts = Vec::from_iter(texts);
    if texts.iter().map(|(_, text)| text.len()).sum::<usize>() > MAX_POLISHED_LENGTH {
        return texts;
    }
    let (work, degree) = if parameters.len() <= 2 { PLANE_POLISH } else { SPACE_POLISH };
    let budget = Budget::new(store.budget.limits, Some(work)).with_degree(degree);
    let decomposed = store.attempt(budget, |store| {
        let mut branches = Vec::new();
        for (count, node) in classes.iter().filter(|(count, _)| *count != Count::ZERO) {
            let degrees = node.factors().into_iter().map(|id| store.get(id).total_degree());
            store.budget.check_degree(degrees.max().flatten())?;
            branches
                .push(Branch::new(store, node, &[], *count).with_symbols(store, &setting.given));
        }
        by_covering(store, &branches, parameters, setting)
    });
    let Some(mut cases) = decomposed else { return texts };
    for (count, text) in &mut cases {
        let (_, own) = texts.iter().find(|(own, _)| own == count).expect("a class has each count");
        if own.len() < text.len() {
            text.clone_from(own);
        }
    }
    cases
}

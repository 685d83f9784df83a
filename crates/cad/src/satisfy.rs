//! A point at which a formula holds.
//!
//! The formula shrinks while it can: it splits into cases and independent parts, loses variables to
//! linear equations and to scaling, and goes to regular chains if it is finite. A covering does the rest.

use std::collections::{BTreeMap, BTreeSet};

use context::{CompactCollect, CompactSort};
use mpoly::{MPoly, Monomial, Sign};
use point::{Coordinate, Point, RealAlgebraic};
use regchain::ChainError;

use crate::CadError;
use crate::budget::Budget;
use crate::covering::{Covering, open_variables};
use crate::node::Node;
use crate::order::orders;
use crate::shrink::{
    Facts, Solved, even_variable, hoisted, independent, reduced, scalable_variable, simplified,
};
use crate::signs::Signs;
use crate::store::{Id, Store};

/// The work that each order of the variables gets at first, and how much more in each round.
const FIRST_WORK: u64 = 1 << 18;
const WORK_GROWTH: u64 = 4;
/// The likeliest order gets so many times the work of another.
const FAVOUR: u64 = 4;

/// The work that shows a case to be empty or lets it stand. It looks at factors up to a degree, with
/// so many terms in all, and at the signs of the terms of those up to a higher one.
const GLANCE_WORK: u64 = 1 << 15;
const GLANCE_DEGREE: usize = 8;
const GLANCE_TERMS: usize = 80;
const FACTS_DEGREE: usize = 64;

/// The values of some variables. The others are zero.
pub(crate) type Witness = BTreeMap<usize, Coordinate>;

type Found = Result<Option<Witness>, CadError>;

pub(crate) fn value_in(witness: &Witness, variable: usize) -> Coordinate {
    witness.get(&variable).cloned().unwrap_or_else(|| RealAlgebraic::from(0).into())
}

/// The real root of this `order` of `above / below` at a `witness`, where it exists.
pub(crate) fn root_at(
    witness: &Witness,
    [above, below]: [&MPoly; 2],
    order: u32,
) -> Result<Point, CadError> {
    let variables = Vec::from_iter(&above.variables() | &below.variables());
    let point =
        Point::of_coordinates(&Vec::from_iter(variables.iter().map(|&v| value_in(witness, v))));
    let place = |variable| variables.binary_search(&variable).expect("each variable is listed");
    let longer = point.extended_by_root(&above.rename(place), &below.rename(place), order)?;
    Ok(longer.expect("the formula says that the value exists"))
}

pub(crate) fn last_of(point: &Point) -> Coordinate {
    point.coordinate(point.dimension() - 1)
}

/// Whether a little work shows that `node` holds nowhere.
pub(crate) fn is_plainly_empty(store: &mut Store, node: &Node) -> bool {
    let degree = |store: &Store, part: &Node| {
        part.factors().into_iter().filter_map(|id| store.get(id).total_degree()).max()
    };
    let mut parts = node.conjuncts().to_vec();
    parts.retain(|part| degree(store, part) <= Some(FACTS_DEGREE));
    let mut parts = simplified(store, &Node::all(parts), &Facts::default()).conjuncts().to_vec();
    parts.retain(|part| degree(store, part) <= Some(GLANCE_DEGREE));
    parts.sort_by_cached_key(|part| terms_of(store, part));
    let mut total = 0;
    parts.retain(|part| {
        total += terms_of(store, part);
        total <= GLANCE_TERMS
    });
    let budget = Budget::new(store.budget.limits, Some(GLANCE_WORK));
    matches!(store.attempt(budget, |store| satisfy(store, &Node::all(parts))), Some(None))
}

fn terms_of(store: &Store, node: &Node) -> usize {
    node.factors().into_iter().map(|id| store.get(id).terms().len()).sum()
}

/// Each step leaves fewer variables, fewer cases, lower degrees or fewer weak comparisons.
pub(crate) fn satisfy(store: &mut Store, node: &Node) -> Found {
    if store.budget.work.is_some() {
        store.budget.charge_terms(terms_of(store, node))?;
    }
    let mut variables = node.free_variables(store);
    let node = simplified(store, &hoisted(node, &mut variables), &Facts::default());
    let node = hoisted(&node, &mut node.free_variables(store));
    let variables = node.free_variables(store);
    if let Some(truth) = node.to_constant() {
        return Ok(truth.then(Witness::new));
    } else if let Node::Any(cases) = &node {
        return first_of(store, cases);
    }
    let groups = independent(store, &node, &variables);
    if groups.len() > 1 {
        return all_of(store, groups);
    } else if let Some(smaller) = reduced(store, &node) {
        return satisfy(store, &smaller);
    } else if let Some(solved) = Solved::find(store, &node, &variables, &Facts::default()) {
        return by_equation(store, &node, &solved);
    } else if let Some(cases) = cases_of_equations(&node) {
        return first_of(store, &cases);
    } else if node.is_plain() && variables.len() > 1 {
        if let Some(variable) = scalable_variable(store, &node, &variables) {
            return by_scaling(store, &node, variable);
        } else if let Some(found) = by_chains(store, &node, &variables)? {
            return Ok(found);
        } else if let Some(interior) = interior(store, &node)? {
            return satisfy(store, &interior);
        } else if let Some(variable) = even_variable(store, &node, &variables) {
            return by_square(store, &node, variable);
        }
    }
    by_covering(store, &node, &Vec::from_iter(variables))
}

fn first_of(store: &mut Store, cases: &[Node]) -> Found {
    for case in cases {
        store.budget.charge_cells(1)?;
        if let Some(witness) = satisfy(store, case)? {
            return Ok(Some(witness));
        }
    }
    Ok(None)
}

fn all_of(store: &mut Store, mut groups: Vec<(BTreeSet<usize>, Node)>) -> Found {
    groups.compact_sort_by_key(|(variables, _)| variables.len());
    let mut whole = Witness::new();
    for (_, group) in groups {
        let Some(witness) = satisfy(store, &group)? else { return Ok(None) };
        whole.extend(witness);
    }
    Ok(Some(whole))
}

fn by_equation(store: &mut Store, node: &Node, solved: &Solved) -> Found {
    let regular = solved.regular(store, node);
    let Some(mut witness) = satisfy(store, &regular)? else {
        let degenerate = solved.degenerate(store, node);
        return satisfy(store, &degenerate);
    };
    witness
        .insert(solved.variable, last_of(&root_at(&witness, [&solved.above, &solved.below], 1)?));
    Ok(Some(witness))
}

/// The cases of a part that must hold, if at most one of them is no equation. Each other case then
/// has a lower dimension.
fn cases_of_equations(node: &Node) -> Option<Vec<Node>> {
    let has_equation =
        |case: &Node| case.conjuncts().iter().any(|part| part.to_equation().is_some());
    node.conjuncts().iter().find_map(|part| {
        let Node::Any(cases) = part else { return None };
        let others = || node.conjuncts().iter().filter(|&other| other != part).cloned();
        let is_thin = cases.iter().filter(|case| !has_equation(case)).count() <= 1;
        is_thin
            .then(|| cases.iter().map(|case| Node::all(others().chain([case.clone()]))).collect())
    })
}

/// A positive multiple of a solution is one, so `variable` may be taken to be 1, -1 or 0.
fn by_scaling(store: &mut Store, node: &Node, variable: usize) -> Found {
    for value in [1, -1, 0] {
        let fixed =
            changed(store, node, variable, |f| f.substitute(variable, &MPoly::constant(value)));
        if let Some(mut witness) = satisfy(store, &fixed)? {
            witness.insert(variable, RealAlgebraic::from(value).into());
            return Ok(Some(witness));
        }
    }
    Ok(None)
}

fn changed(
    store: &mut Store,
    node: &Node,
    variable: usize,
    change: impl Fn(&MPoly) -> MPoly,
) -> Node {
    node.replaced(store, &mut |store, id| {
        store.variables(id).contains(&variable).then(|| store.factored(&change(store.get(id))))
    })
}

/// The square of an [`even_variable`] takes its place.
fn by_square(store: &mut Store, node: &Node, variable: usize) -> Found {
    let (alone, mut signs, mut parts) = (MPoly::variable(variable), Signs::ANY, Vec::new());
    for part in node.conjuncts() {
        match part {
            Node::Sign(factors, own) if factors.len() == 1 && **store.get(factors[0]) == alone => {
                signs = signs & *own
            }
            _ => parts.push(part.clone()),
        }
    }
    let halved = |monomial: &Monomial| {
        monomial.clone().with_exponent(variable, monomial.exponent(variable) / 2)
    };
    let lowered =
        |f: &MPoly| MPoly::from_terms(f.terms().map(|(m, value)| (halved(m), value.clone())));
    let rest = changed(store, &Node::all(parts), variable, lowered);
    let squared = Node::all([rest, Node::of_polynomial(store, &alone, signs.squared())]);
    let Some(mut witness) = satisfy(store, &squared)? else { return Ok(None) };
    let one = MPoly::constant(1);
    witness.insert(variable, last_of(&root_at(&witness, [&alone, &one], 2)?));
    if !signs.contains(Sign::Plus) {
        witness.insert(variable, last_of(&root_at(&witness, [&-alone, &one], 1)?));
    }
    Ok(Some(witness))
}

/// `None` unless the equations have finitely many complex solutions.
fn by_chains(
    store: &mut Store,
    node: &Node,
    variables: &BTreeSet<usize>,
) -> Result<Option<Option<Witness>>, CadError> {
    let order = Vec::from_iter(variables.iter().copied());
    let place = |variable| order.binary_search(&variable).expect("each variable is listed");
    let equations = node.conjuncts().iter().filter_map(Node::to_equation);
    let equations = Vec::from_iter(equations.map(|id| store.get(id).rename(place)));
    if equations.len() < order.len() {
        return Ok(None);
    }
    let degrees = equations.iter().filter_map(MPoly::total_degree);
    let most_solutions = degrees.take(order.len()).fold(1, usize::saturating_mul);
    store.budget.charge_terms(most_solutions.saturating_mul(most_solutions))?;
    let solutions = match regchain::decompose(&equations, order.len()) {
        Err(ChainError::PositiveDimension) => return Ok(None),
        chains => chains?.with_limits(store.budget.limits).real_solutions()?,
    };
    let mut covering = Covering::new(store, node, &order, store.budget);
    for point in solutions.iter().map(regchain::Solution::to_point) {
        if covering.holds_at(&point)? {
            return Ok(Some(Some(
                order.iter().copied().zip(point.coordinates()).compact_collect(),
            )));
        }
    }
    Ok(Some(None))
}

/// The formula with its weak comparisons made strict, if all those are linear and have a common
/// interior. A convex set is the closure of that, and the rest of the formula is open.
fn interior(store: &mut Store, node: &Node) -> Result<Option<Node>, CadError> {
    let (mut rest, mut strict) = (Vec::new(), Vec::new());
    for part in node.conjuncts() {
        let mut is_open = true;
        part.visit(&mut |_, signs| is_open &= signs.is_open());
        match part {
            _ if is_open => rest.push(part.clone()),
            Node::Sign(factors, signs) if *signs != Signs::ZERO && is_linear(store, factors) => {
                strict.push(Node::Sign(factors.clone(), *signs & Signs::NOT_ZERO));
            }
            _ => return Ok(None),
        }
    }
    if strict.is_empty() || satisfy(store, &Node::all(strict.clone()))?.is_none() {
        return Ok(None);
    }
    Ok(Some(Node::all(rest.into_iter().chain(strict))))
}

fn is_linear(store: &Store, factors: &[Id]) -> bool {
    matches!(factors, [id] if store.get(*id).total_degree() == Some(1))
}

/// One order of the variables, and the work that has been done in it.
struct Attempt {
    order: Vec<usize>,
    are_open: Vec<bool>,
    /// A derivative that is zero at each solution which the open levels may miss.
    singular: Option<MPoly>,
    covering: Option<Covering>,
}

impl Attempt {
    /// Near a point of a hypersurface where it is no tangent to the last variable's lines, the other
    /// variables are free. So where the rest of the formula is open, they are open there.
    fn new(store: &Store, node: &Node, order: Vec<usize>) -> Self {
        let are_open = open_variables(store, node, &order);
        let mut attempt = Self { order, are_open, singular: None, covering: None };
        let (equations, rest): (Vec<Node>, Vec<Node>) =
            node.conjuncts().iter().cloned().partition(|part| part.to_equation().is_some());
        if let [equation] = &equations[..]
            && let Some(id) = equation.to_equation().filter(|&id| store.variables(id).len() > 1)
            && !open_variables(store, &Node::all(rest), &attempt.order).contains(&false)
        {
            let last =
                attempt.order.iter().rfind(|variable| store.variables(id).contains(variable));
            let last = *last.expect("an equation has a variable");
            attempt.are_open = attempt.order.iter().map(|&variable| variable != last).collect();
            attempt.singular = Some(store.get(id).derivative(last));
        }
        attempt
    }
}

/// The orders take turns, with more work in each round. Each keeps its projections.
fn by_covering(store: &mut Store, node: &Node, variables: &[usize]) -> Found {
    let all = orders(store, node, variables).into_iter();
    let mut attempts = Vec::from_iter(all.map(|order| Attempt::new(store, node, order)));
    let (mut work, mut turn) = (FIRST_WORK, 0);
    loop {
        let share = if attempts.len() == 1 {
            u64::MAX
        } else if turn == 0 {
            work.saturating_mul(FAVOUR)
        } else {
            work
        };
        let (start, attempt) = (store.budget.part(share), &mut attempts[turn]);
        let covering = attempt
            .covering
            .get_or_insert_with(|| Covering::new(store, node, &attempt.order, start));
        covering.store.budget = start;
        let verdict = covering.satisfy(&attempt.are_open);
        store.budget.settle(&start, &covering.store.budget)?;
        match verdict {
            Ok(verdict) => return conclude(store, node, &attempts[turn], verdict.witness),
            Err(CadError::OutOfWork) if start.work == Some(share) && share < u64::MAX => turn += 1,
            Err(CadError::TooLarge { .. }) if attempts.len() > 1 => drop(attempts.remove(turn)),
            Err(error) => return Err(error),
        }
        if turn == attempts.len() {
            (work, turn) = (work.saturating_mul(WORK_GROWTH), 0);
        }
    }
}

fn conclude(store: &mut Store, node: &Node, attempt: &Attempt, witness: Option<Point>) -> Found {
    match (witness, &attempt.singular) {
        (Some(point), _) => {
            Ok(Some(attempt.order.iter().copied().zip(point.coordinates()).compact_collect()))
        }
        (None, None) => Ok(None),
        (None, Some(derivative)) => {
            let singular =
                Node::all([node.clone(), Node::of_polynomial(store, derivative, Signs::ZERO)]);
            satisfy(store, &singular)
        }
    }
}

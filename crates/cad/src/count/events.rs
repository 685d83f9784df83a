//! One parameter, and one or two unknowns with an equation each.
//!
//! Where a projection's leading coefficients do not vanish, the complex solutions form a finite flat
//! family. Its discriminant divides that of each projection, and the quotient is a square. The
//! product of a condition over all solutions divides a resultant. Off the roots of these, the real
//! solutions and their signs stay as they are.
//!
//! At a root that is simple in all of them together, just one thing happens, to one real solution:
//! it is a fold, or one condition changes sign there. The two sides show which, so the root, whose
//! degree is high, is never computed with. At the others the system is solved exactly.

use std::collections::BTreeMap;

use context::{Phase, par_map, phase};
use mpoly::{MPoly, Sign};
use point::{Fibre, Point, PointError};

use super::steps::Steps;
use super::{Branch, Count};
use crate::CadError;
use crate::covering::{Counter, Line};
use crate::node::Node;
use crate::order::best_order;
use crate::store::{Id, Store};

/// The levels of the unknowns. That of the parameter is 0.
const X: usize = 1;
const Y: usize = 2;
/// So many shears are tried for projections that keep the solutions apart.
const SHEARS: usize = 5;

/// The sign of each condition at one solution.
type Pattern = Vec<Sign>;

struct System {
    equations: Vec<MPoly>,
    /// The other factors, and what must hold of them.
    conditions: Vec<(Id, MPoly)>,
    rest: Node,
    /// With two unknowns: their resultant in the second, and a subresultant that is linear in it.
    eliminated: Option<(MPoly, Option<MPoly>)>,
}

/// Polynomials in the parameter.
struct Critical {
    /// Those whose roots are never taken as simple.
    leading: Vec<MPoly>,
    /// The discriminant, then a multiple of the product of each condition.
    vanishing: Vec<MPoly>,
}

/// `None` for a branch of another kind, and if a solution is multiple or meets a condition's
/// boundary for all values of the parameter.
pub(super) fn steps(
    store: &mut Store,
    branch: &Branch,
    parameter: usize,
) -> Result<Option<Steps>, CadError> {
    let Some(mut system) = System::new(store, branch, parameter) else { return Ok(None) };
    let Some(critical) = phase(Phase::Projection, || system.critical(store))? else {
        return Ok(None);
    };
    system.eliminate(store)?;
    let (mut line, mut orders) = (Line::new(&Point::new()), BTreeMap::<Id, usize>::new());
    for (polynomials, weight) in [(&critical.leading, 2), (&critical.vanishing, 1)] {
        for (id, exponent) in polynomials.iter().flat_map(|f| store.factored(f).1) {
            *orders.entry(id).or_default() += weight * exponent;
        }
    }
    orders.keys().try_for_each(|&id| line.add(store, id))?;
    store.budget.charge_cells(line.count())?;
    let mut order_at = vec![0; line.count()];
    for (&id, order) in &orders {
        line.roots_of(id).iter().for_each(|&mark| order_at[line.cell_of(mark)] += order);
    }
    let solved = |&cell: &usize| match order_at[cell] {
        1 => Ok(None),
        _ => system.patterns(&line.sample(cell)),
    };
    let found = phase(Phase::Lifting, || par_map(&Vec::from_iter(0..line.count()), solved));
    let found = found.into_iter().collect::<Result<Vec<_>, _>>()?;
    let unweighted = Branch::new(store, &branch.node, &branch.unknowns, Count::ONE);
    let (mut counter, mut counts) = (Counter::new(store, &[unweighted], &[parameter]), Vec::new());
    for cell in 0..line.count() {
        let beside = || found[cell.checked_sub(1)?].as_ref().zip(found.get(cell + 1)?.as_ref());
        counts.push(match (&found[cell], beside()) {
            (Some(patterns), _) => system.count(patterns),
            (None, Some((left, right))) if order_at[cell] == 1 => {
                system.count(&between(left, right))
            }
            (None, _) => counter.count_at(&line.sample(cell))?,
        });
    }
    Ok(Some(Steps::on(&line, counts)))
}

/// The patterns at a simple root, from those on its two sides.
fn between(left: &[Pattern], right: &[Pattern]) -> Vec<Pattern> {
    let (mut shared, mut only_left, mut only_right) = (Vec::new(), Vec::new(), right.to_vec());
    for pattern in left {
        match only_right.iter().position(|other| other == pattern) {
            Some(place) => shared.push(only_right.swap_remove(place)),
            None => only_left.push(pattern.clone()),
        }
    }
    match (&only_left[..], &only_right[..]) {
        ([], []) => {}
        ([a, b], []) | ([], [a, b]) if a == b => shared.push(a.clone()),
        ([a], [b]) => {
            shared.push(
                a.iter().zip(b).map(|(a, b)| if a == b { *a } else { Sign::NoSign }).collect(),
            );
        }
        _ => unreachable!("one thing happens at a simple root"),
    }
    shared
}

fn discriminant(store: &mut Store, f: &MPoly) -> Result<MPoly, CadError> {
    if f.highest_power(X) < 2 {
        return Ok(MPoly::constant(1));
    }
    store.budget.charge_resultant(prs::resultant_bytes_in(f, &f.derivative(X), X))?;
    Ok(prs::discriminant_in(f, X))
}

fn is_in_parameter(f: &MPoly) -> bool {
    f.main_variable() < Some(X)
}

impl System {
    fn new(store: &Store, branch: &Branch, parameter: usize) -> Option<Self> {
        let Branch { node, unknowns, .. } = branch;
        let equations = node.equations_in(store, unknowns);
        let equations = equations.get(..unknowns.len()).filter(|own| matches!(own.len(), 1 | 2))?;
        let order = [&[parameter], &best_order(store, node, unknowns)[..]].concat();
        let level = |variable| order.iter().position(|&own| own == variable).expect("it is free");
        let rest = Some(node.without_equations(equations)).filter(Node::is_plain)?;
        let conditions =
            rest.factors().into_iter().map(|id| (id, store.get(id).rename(level))).collect();
        let equations = equations.iter().map(|&id| store.get(id).rename(level)).collect();
        Some(Self { equations, conditions, rest, eliminated: None })
    }

    fn eliminate(&mut self, store: &mut Store) -> Result<(), CadError> {
        if let [f, g] = &self.equations[..] {
            let is_linear = |own: &MPoly| own.highest_power(Y) == 1;
            let linear = [f, g].into_iter().find(|own| is_linear(own)).cloned();
            let linear = linear
                .or_else(|| prs::regular_subresultants_in(f, g, Y).into_iter().find(is_linear));
            self.eliminated = Some((store.resultant([f, g], Y)?, linear));
        }
        Ok(())
    }

    fn critical(&self, store: &mut Store) -> Result<Option<Critical>, CadError> {
        let conditions = self.conditions.iter().map(|(_, f)| f.clone());
        let (mut leading, conditions): (Vec<MPoly>, Vec<MPoly>) =
            conditions.partition(is_in_parameter);
        let mut found = Vec::new();
        if let [f] = &self.equations[..] {
            found.extend(on_the_line(store, f, &conditions)?);
        } else {
            // What two projections share is seldom more than the family's own.
            let swapped = |f: &MPoly| f.rename(|level| [0, Y, X][level]);
            let all = [&self.equations[..], &conditions].concat();
            let sheared = |slope: i64| {
                let image = MPoly::variable(X) + MPoly::constant(slope) * MPoly::variable(Y);
                Vec::from_iter(all.iter().map(|f| f.substitute(X, &image)))
            };
            let slopes = prs::internal::slopes().filter(|&slope| slope != 0).take(SHEARS);
            for moved in [all.clone(), all.iter().map(swapped).collect()]
                .into_iter()
                .chain(slopes.map(sheared))
            {
                found.extend(in_the_plane(store, &moved)?);
                if found.len() == 2 {
                    break;
                }
            }
        }
        let Some(mut critical) = found.pop() else { return Ok(None) };
        for other in found {
            leading.extend(other.leading);
            for (own, other) in critical.vanishing.iter_mut().zip(other.vanishing) {
                *own = own.gcd(&other);
            }
        }
        critical.leading.extend(leading);
        Ok(Some(critical).filter(|own| !own.vanishing.iter().any(MPoly::is_zero)))
    }

    /// Those of the solutions above `base`; `None` if they may be infinitely many.
    fn patterns(&self, base: &Point) -> Result<Option<Vec<Pattern>>, PointError> {
        context::checkpoint();
        let first = self.eliminated.as_ref().map_or(&self.equations[0], |(resultant, _)| resultant);
        let Fibre::Roots(mut points) = base.fibre(first)? else { return Ok(None) };
        if let Some((_, linear)) = &self.eliminated {
            for below in std::mem::take(&mut points) {
                let Some(above) = self.above(&below, linear.as_ref())? else { return Ok(None) };
                points.extend(above);
            }
        }
        let pattern =
            |point: &Point| self.conditions.iter().map(|(_, f)| point.sign_of(f)).collect();
        points.iter().map(pattern).collect::<Result<_, _>>().map(Some)
    }

    /// The solutions above a root of the resultant. Where `linear` keeps its degree, it is the gcd.
    fn above(
        &self,
        below: &Point,
        linear: Option<&MPoly>,
    ) -> Result<Option<Vec<Point>>, PointError> {
        if let Some([rest, lead]) = linear.map(|f| [0, 1].map(|power| f.coefficient_in(Y, power)))
            && below.sign_of(&lead)? != Sign::NoSign
        {
            let Fibre::Roots(root) = below.fibre(&(lead * MPoly::variable(Y) + rest))? else {
                unreachable!("its leading coefficient is not zero")
            };
            return Ok(Some(root));
        }
        let mut pair = [&self.equations[0], &self.equations[1]];
        pair.sort_by_key(|f| f.highest_power(Y));
        let [f, g] = pair;
        let Fibre::Roots(candidates) = below.fibre(f)? else {
            return Ok(match below.fibre(g)? {
                Fibre::Roots(points) => Some(points),
                Fibre::Whole => None,
            });
        };
        let mut points = Vec::new();
        for point in candidates {
            if point.sign_of(g)? == Sign::NoSign {
                points.push(point);
            }
        }
        Ok(Some(points))
    }

    fn count(&self, patterns: &[Pattern]) -> Count {
        let holds = |pattern: &&Pattern| {
            let place = |id| self.conditions.binary_search_by_key(&id, |(own, _)| *own);
            self.rest.holds(&|id| pattern[place(id).expect("each factor is a condition")])
        };
        Count::Finite(patterns.iter().filter(holds).count())
    }
}

/// `None` if `f` has a multiple factor.
fn on_the_line(
    store: &mut Store,
    f: &MPoly,
    conditions: &[MPoly],
) -> Result<Option<Critical>, CadError> {
    let mut vanishing = vec![discriminant(store, f)?];
    if f.is_zero() || vanishing[0].is_zero() {
        return Ok(None);
    }
    for condition in conditions {
        vanishing.push(store.resultant([f, condition], X)?);
    }
    Ok(Some(Critical { leading: vec![f.leading_coefficient_in(X)], vanishing }))
}

/// The projection of two equations and then the conditions. `None` unless it keeps the solutions
/// apart, and one equation's leading coefficient holds no unknown.
fn in_the_plane(store: &mut Store, all: &[MPoly]) -> Result<Option<Critical>, CadError> {
    let is_monic =
        |f: &MPoly| f.highest_power(Y) > 0 && is_in_parameter(&f.leading_coefficient_in(Y));
    let Some(place) = all[..2].iter().position(is_monic) else { return Ok(None) };
    let (f, mut projected) = (&all[place], Vec::new());
    for other in [&all[1 - place]].into_iter().chain(&all[2..]) {
        // A power would hide that a root is simple.
        let is_own = !projected.is_empty() && other.highest_power(Y) == 0;
        projected.push(if is_own { other.clone() } else { store.resultant([f, other], Y)? });
    }
    let mut critical = on_the_line(store, &projected[0], &projected[1..])?;
    critical.iter_mut().for_each(|own| own.leading.push(f.leading_coefficient_in(Y)));
    Ok(critical)
}

//! One parameter, and up to three unknowns with an equation each.
//!
//! Where a projection's leading coefficients do not vanish, the complex solutions form a finite flat
//! family. Its discriminant divides that of each projection. The product of a condition over all
//! solutions divides a resultant. Off the roots of these, the real
//! solutions and their signs stay as they are.
//!
//! At a root that is simple in all of them together, one thing at most happens, to one real solution:
//! it is a fold, or one condition changes sign there. The two sides show which, so the root, whose
//! degree is high, is never computed with. At the others the system is solved exactly.

use std::collections::BTreeMap;

use context::{Phase, par_map, phase};
use mpoly::{MPoly, Sign};
use point::Point;

use super::steps::{Steps, analysed};
use super::system::{Pattern, System, X};
use super::{Branch, Count};
use crate::CadError;
use crate::covering::{Counter, Line};
use crate::store::{Id, Store};

/// So many shears are tried for projections that keep the solutions apart.
const SHEARS: usize = 5;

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
    let Some(system) = System::new(store, branch, parameter) else { return Ok(None) };
    let is_plane = system.equations.len() <= 2;
    let projected = phase(Phase::Projection, || projected(store, system))?;
    let Some((system, critical)) = projected else { return Ok(None) };
    let (line, orders) = roots(store, &critical)?;
    let samples = Vec::from_iter((0..line.count()).map(|cell| line.sample(cell)));
    let mut is_hard = false;
    for (sample, _) in samples.iter().zip(&orders).filter(|(_, order)| **order > 1) {
        is_hard |= sample.coordinate(0).to_short_rational().is_none()
            && sample.sign_of(&critical.vanishing[0])? == Sign::NoSign;
    }
    // The analysis of a curve finds multiple roots far faster than a gcd at a point.
    let curve = (is_hard && is_plane).then(|| analysed(store, system.projection())).transpose()?;
    let solved = |&cell: &usize| match orders[cell] {
        0 => system.patterns(&samples[cell], None),
        1 => Ok(None),
        _ => system.patterns(&samples[cell], curve.as_ref()),
    };
    let found = phase(Phase::Lifting, || par_map(&Vec::from_iter(0..line.count()), solved));
    let found = found.into_iter().collect::<Result<Vec<_>, _>>()?;
    let unweighted = Branch::new(store, &branch.node, &branch.unknowns, Count::ONE);
    let (mut counter, mut counts) = (Counter::new(store, &[unweighted], &[parameter]), Vec::new());
    for cell in 0..line.count() {
        let beside = || found[cell - 1].as_ref().zip(found[cell + 1].as_ref());
        counts.push(match &found[cell] {
            Some(patterns) => system.count(patterns),
            None if orders[cell] == 1 => {
                let (left, right) =
                    beside().expect("off the roots the solutions are finitely many");
                system.count(&between(left, right))
            }
            None => counter.count_at(&samples[cell])?,
        });
    }
    Ok(Some(Steps::on(&line, counts)))
}

/// The line that the `critical` polynomials cut, and their order at each cell. A leading one counts twice.
fn roots(store: &mut Store, critical: &Critical) -> Result<(Line, Vec<usize>), CadError> {
    let (mut line, mut factors) = (Line::new(&Point::new()), BTreeMap::<Id, usize>::new());
    for (polynomials, weight) in [(&critical.leading, 2), (&critical.vanishing, 1)] {
        for (id, exponent) in polynomials.iter().flat_map(|f| store.factored(f).1) {
            *factors.entry(id).or_default() += weight * exponent;
        }
    }
    factors.keys().try_for_each(|&id| line.add(store, id))?;
    store.budget.charge_cells(line.count())?;
    let mut orders = vec![0; line.count()];
    for (&id, order) in &factors {
        line.roots_of(id).iter().for_each(|&mark| orders[line.cell_of(mark)] += order);
    }
    Ok((line, orders))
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

/// The system in coordinates whose first tells its solutions apart, and where its count may change.
fn projected(store: &mut Store, system: System) -> Result<Option<(System, Critical)>, CadError> {
    let mut found = Vec::new();
    if let [f] = &system.equations[..] {
        found.extend(on_the_line(store, f, &system.conditions)?.map(|own| (system.clone(), own)));
    } else {
        // What two projections share is seldom more than the family's own.
        for slope in prs::internal::slopes().take(SHEARS) {
            let mut sheared = system.sheared(slope);
            found.extend(in_space(store, &mut sheared)?.map(|own| (sheared, own)));
            if found.len() == 2 {
                break;
            }
        }
    }
    let Some((mut system, mut critical)) = found.pop() else { return Ok(None) };
    for (_, other) in found {
        critical.leading.extend(other.leading);
        for (own, other) in critical.vanishing.iter_mut().zip(other.vanishing) {
            *own = own.gcd(&other);
        }
    }
    if critical.vanishing.iter().any(MPoly::is_zero) {
        return Ok(None);
    }
    critical.leading.extend(system.conditions.iter().filter(|f| is_in_parameter(f)).cloned());
    system.find_linear();
    Ok(Some((system, critical)))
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
        // One that is the same at all solutions changes at all of them, so its roots are not simple.
        let is_free = condition.highest_power(X) == 0;
        vanishing.push(if is_free {
            condition.pow(f.highest_power(X).clamp(1, 2) as u32)
        } else {
            store.resultant([f, condition], X)?
        });
    }
    Ok(Some(Critical { leading: vec![f.leading_coefficient_in(X)], vanishing }))
}

/// Eliminates all unknowns of a `system` but the first. `None` unless that keeps the solutions apart.
fn in_space(store: &mut Store, system: &mut System) -> Result<Option<Critical>, CadError> {
    let (mut equations, mut conditions) = (system.equations.clone(), system.conditions.clone());
    let Some((mut resultant, mut leading)) = eliminated(store, equations.clone(), &mut conditions)?
    else {
        return Ok(None);
    };
    // A resultant of resultants has factors that are no solutions, and those differ with the order.
    if equations.len() > 2 {
        leading.push(resultant.leading_coefficient_in(X));
        equations.rotate_left(1);
        if let Some((other, _)) = eliminated(store, equations, &mut [])? {
            resultant = resultant.gcd(&other);
        }
    }
    if leading.iter().any(MPoly::is_zero) {
        return Ok(None);
    }
    let mut critical = on_the_line(store, &resultant, &conditions)?;
    critical.iter_mut().for_each(|own| own.leading.append(&mut leading));
    system.resultant = Some(resultant);
    Ok(critical)
}

/// What is left of the `equations` and the `conditions` in the first unknown, with the leading
/// coefficient of each equation that eliminated one. `None` if that holds an unknown.
fn eliminated(
    store: &mut Store,
    mut equations: Vec<MPoly>,
    conditions: &mut [MPoly],
) -> Result<Option<(MPoly, Vec<MPoly>)>, CadError> {
    let mut leading = Vec::new();
    for level in (X + 1..=equations.len()).rev() {
        let is_monic = |f: &MPoly| {
            f.highest_power(level) > 0 && is_in_parameter(&f.leading_coefficient_in(level))
        };
        let Some(place) = equations.iter().position(is_monic) else { return Ok(None) };
        let pivot = equations.remove(place);
        for other in equations.iter_mut().chain(&mut *conditions) {
            *other = store.resultant([&pivot, other], level)?;
        }
        leading.push(pivot.leading_coefficient_in(level));
    }
    Ok(Some((equations.swap_remove(0), leading)))
}

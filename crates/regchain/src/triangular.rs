//! Systems in which, for some order, each variable is the last one of an equation.

use std::collections::BTreeSet;
use std::sync::Arc;

use context::checkpoint;
use mpoly::MPoly;

use crate::algebra::{Recursive, gcd, primitive, renamed, resultant, stripped, variables_of};
use crate::chain::{Levels, Order, Split, on_each_part, reduced};
use crate::error::ChainError;

/// The chains of a triangular system, or of one in two variables, which a resultant makes so.
/// `None` for any other, and where a free variable leaves the dimension open. No equation is constant.
pub(crate) fn decompose(
    equations: &[MPoly],
    count: usize,
) -> Result<Option<(Order, Vec<Levels>)>, ChainError> {
    let Some(order) = triangular_order(equations, count) else {
        let [f, g, ..] = equations else { return Ok(None) };
        if count != 2 {
            return Ok(None);
        }
        // No equation is in one variable alone, or there would be an order, or no second variable.
        let [f, g] = [f, g].map(|f| Recursive::new(f, 1));
        if f.is_constant() || g.is_constant() {
            return Ok(None);
        }
        let projection = resultant(&f, &g);
        return match projection.main_variable() {
            Some(_) => decompose(&[equations, &[projection]].concat(), count),
            None if projection.is_zero() => Ok(None),
            None => Ok(Some((Order::new(vec![0, 1]), Vec::new()))),
        };
    };
    let mut stages: Vec<Vec<Recursive>> = vec![Vec::new(); count];
    for f in equations {
        let f = primitive(renamed(f, |variable| order.levels[variable]));
        let level = f.main_variable().unwrap_or(0);
        stages[level].push(Recursive::new(&f, level));
    }
    stages.iter_mut().for_each(|stage| stage.sort_by_key(Recursive::degree));
    let mut chains = vec![Levels::new()];
    for (level, stage) in stages.iter().enumerate() {
        let parts = std::mem::take(&mut chains).into_iter();
        for (mut chain, next) in parts.flat_map(|c| on_each_part(c, |part| common(part, stage))) {
            match next.degree() {
                // The variable is free, and every value extends if no later fibre can be empty.
                None if stages[level + 1..].iter().all(|later| always_solvable(later)) => {
                    return Err(ChainError::PositiveDimension);
                }
                None => return Ok(None),
                Some(0) => {}
                Some(_) => {
                    chain.push(Arc::new(next.to_mpoly()));
                    chains.push(chain);
                }
            }
        }
    }
    Ok(Some((order, chains)))
}

/// Takes the first variable that is the only new one of some equation, again and again.
fn triangular_order(equations: &[MPoly], count: usize) -> Option<Order> {
    let mut unknowns: Vec<BTreeSet<usize>> = equations.iter().map(variables_of).collect();
    let next = |_| {
        checkpoint();
        let variable = *unknowns.iter().filter(|set| set.len() == 1).flatten().min()?;
        unknowns.iter_mut().for_each(|set| _ = set.remove(&variable));
        Some(variable)
    };
    (0..count).map(next).collect::<Option<_>>().map(Order::new)
}

/// The gcd of the equations of the next level, at the zeros of `chain`.
fn common(chain: &[Arc<MPoly>], stage: &[Recursive]) -> Result<Recursive, Split> {
    let mut common = stripped(chain, stage[0].clone())?;
    for f in &stage[1..] {
        common = gcd(chain, &common, f.clone())?;
    }
    Ok(match common.to_upoly() {
        Some(f) => Recursive::from_upoly(&f.square_free_part(), common.variable),
        None if stage.contains(&common) => common,
        None => reduced(chain, &common),
    })
}

fn always_solvable(stage: &[Recursive]) -> bool {
    matches!(stage, [f] if f.initial().main_variable().is_none())
}

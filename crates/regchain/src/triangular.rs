//! Systems in which, for some order, each variable is the last one of an equation.

use std::collections::BTreeSet;
use std::sync::Arc;

use context::{CompactSort, checkpoint};
use mpoly::{MPoly, UPoly};
use point::internal::{Recursive, gcd, resultant, stripped};

use crate::chain::{Levels, Order, Stop, Zeros, on_each_part, simplified};
use crate::error::{ChainError, MAX_COORDINATES};

/// Splitting costs a power of the degree below it. Above this degree it is put off where possible.
const EAGER_DEGREE: usize = 64;
/// The value that a free variable is tried at. One that fails only costs time.
const TRIAL_VALUE: i64 = 1009;

/// Triangular sets with no common zero, and finitely many zeros above each point of a level.
pub(crate) struct Sets {
    pub(crate) order: Order,
    pub(crate) sets: Vec<Levels>,
    /// The levels whose initials are known to be regular. Later ones may vanish.
    pub(crate) regular: usize,
}

impl Sets {
    pub(crate) fn in_natural_order(sets: Vec<Levels>, count: usize) -> Self {
        Self { order: Order::new((0..count).collect()), sets, regular: count }
    }
}

/// The sets of a triangular system, or of one in two variables, which a resultant makes so. `None`
/// for any other, and where a free variable leaves the dimension open. No equation is constant.
pub(crate) fn decompose(equations: &[MPoly], count: usize) -> Result<Option<Sets>, ChainError> {
    let Some(order) = triangular_order(equations, count) else {
        let (2, [f, g, ..]) = (count, equations) else { return Ok(None) };
        let [f, g] = [f, g].map(|f| Recursive::new(f, 1));
        if f.is_constant() || g.is_constant() {
            return Ok(None);
        }
        let projection = resultant(&f, &g)?;
        return match projection.main_variable() {
            Some(_) => decompose(&[equations, &[projection]].concat(), count),
            None if projection.is_zero() => Ok(None),
            None => Ok(Some(Sets::in_natural_order(Vec::new(), count))),
        };
    };
    let mut stages: Vec<Vec<Recursive>> = vec![Vec::new(); count];
    for f in equations {
        let f = f.rename(|variable| order.levels[variable]).primitive_part();
        let level = f.main_variable().expect("no equation is constant");
        stages[level].push(Recursive::new(&f, level));
    }
    stages.iter_mut().for_each(|stage| stage.compact_sort_by_key(Recursive::degree));
    let finite_from = stages.iter().rposition(|stage| !always_finite(stage)).map_or(0, |k| k + 1);
    let (mut sets, mut degree) = (vec![Levels::new()], 1usize);
    for (level, stage) in stages.iter().enumerate() {
        if level >= finite_from && degree > EAGER_DEGREE {
            let rest: Levels = stages[level..].iter().map(|s| Arc::new(s[0].to_mpoly())).collect();
            sets.iter_mut().for_each(|set| set.extend_from_slice(&rest));
            return Ok(Some(Sets { order, sets, regular: level }));
        }
        let free;
        (sets, free) = extended(sets, stage)?;
        if !free.is_empty() {
            let infinite = extends_generically(free, &stages[level + 1..])?;
            return if infinite { Err(ChainError::PositiveDimension) } else { Ok(None) };
        }
        degree = degree.saturating_mul(stage[0].degree().expect("no equation is zero"));
    }
    Ok(Some(Sets { order, sets, regular: count }))
}

/// The regular chains of a set of [`Sets`], whose first levels are `regular`.
pub(crate) fn regular_chains(
    set: &[Arc<MPoly>],
    regular: usize,
) -> Result<Vec<Levels>, ChainError> {
    let start = set.iter().take(regular).cloned().collect();
    set.iter().enumerate().skip(regular).try_fold(vec![start], |chains, (level, f)| {
        Ok(extended(chains, &[Recursive::new(f, level)])?.0)
    })
}

/// The chains with one more level, and the parts above which its equations all vanish.
fn extended(
    chains: Vec<Levels>,
    stage: &[Recursive],
) -> Result<(Vec<Levels>, Vec<Levels>), ChainError> {
    let mut parts = Vec::new();
    for chain in chains {
        let length = chain.len() + 1;
        parts.extend(on_each_part(chain, |part| common(part, stage))?);
        if parts.len().saturating_mul(length) > MAX_COORDINATES {
            return Err(ChainError::TooManyCoordinates { limit: MAX_COORDINATES });
        }
    }
    let (mut longer, mut free) = (Vec::new(), Vec::new());
    for (mut chain, next) in parts {
        match next.degree() {
            None => free.push(chain),
            Some(0) => {}
            Some(_) => {
                chain.push(Arc::new(next.to_mpoly()));
                longer.push(chain);
            }
        }
    }
    Ok((longer, free))
}

/// Whether infinitely many values of a free variable are proved to extend to solutions.
///
/// One value is tried. If each later level is one equation, not zero above the point, its roots
/// move continuously with that value. A later level that is zero has a free variable in its turn.
fn extends_generically(
    mut free: Vec<Levels>,
    later: &[Vec<Recursive>],
) -> Result<bool, ChainError> {
    let mut chains = Vec::new();
    for stage in later {
        if stage.len() > 1 {
            return Ok(false);
        }
        for mut chain in free {
            chain.push(Arc::new(MPoly::variable(chain.len()) - MPoly::constant(TRIAL_VALUE)));
            chains.push(chain);
        }
        (chains, free) = extended(chains, stage)?;
    }
    Ok(!chains.is_empty() || !free.is_empty())
}

/// Takes the first variable that is the only new one of some equation, again and again.
fn triangular_order(equations: &[MPoly], count: usize) -> Option<Order> {
    let mut unknowns: Vec<BTreeSet<usize>> = equations.iter().map(MPoly::variables).collect();
    let next = |_| {
        checkpoint();
        let variable = *unknowns.iter().filter(|set| set.len() == 1).flatten().min()?;
        unknowns.iter_mut().for_each(|set| _ = set.remove(&variable));
        Some(variable)
    };
    (0..count).map(next).collect::<Option<_>>().map(Order::new)
}

/// The gcd of the equations of the next level, at the zeros of `chain`.
fn common(chain: &Zeros, stage: &[Recursive]) -> Result<Recursive, Stop> {
    let mut common = stripped(chain, stage[0].clone())?;
    for f in &stage[1..] {
        common = gcd(chain, &common, f.clone())?;
    }
    Ok(match common.to_upoly() {
        Some(f) => Recursive::from_upoly(&f.square_free_part(), common.variable),
        None if stage.contains(&common) => common,
        None => simplified(chain, &common)?,
    })
}

/// Whether the stage is one equation whose coefficients plainly have no common zero: those in at
/// most one of the variables, the same for all, have a constant gcd.
fn always_finite(stage: &[Recursive]) -> bool {
    let [f] = stage else { return false };
    let coprime_in = |variable| {
        let plain = f.coefficients.iter().filter_map(|c| Recursive::new(c, variable).to_upoly());
        plain.fold(UPoly::zero(), |gcd, c| gcd.gcd(&c)).degree() == Some(0)
    };
    f.to_mpoly().variables().into_iter().any(coprime_in)
}

//! The values of one variable, as roots of polynomials in that variable alone.

use std::collections::BTreeSet;
use std::sync::{Arc, PoisonError};

use context::CompactSort;
use mpoly::{MPoly, UPoly};
use point::internal::{MAX_ELIMINANT_DEGREE, Recursive, resultant};
use ralgnum::{RealAlgebraic, real_roots};

use crate::chain::Levels;
use crate::decomposition::{Origin, exact_chains};
use crate::triangular::regular_chains;
use crate::{ChainError, Decomposition};

/// Distinct numbers.
pub(crate) type Values = Arc<[RealAlgebraic]>;

impl Decomposition {
    /// Numbers among which are the real values of a level on a set.
    pub(crate) fn values(&self, set: usize, level: usize) -> Result<Values, ChainError> {
        let key = match &self.shared.origin {
            Origin::Equations => (set, level),
            Origin::Algebra(_) => (0, level),
            Origin::Parameter { parts, .. } => (set.min(parts.len()), level),
        };
        let cache = || self.shared.values.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(&key) {
            return Ok(Arc::clone(known));
        }
        let eliminants = self.eliminants(set, level)?;
        let roots = eliminants
            .iter()
            .flat_map(|f| real_roots(f).expect("a regular chain's eliminant is not zero"));
        let mut values: Vec<RealAlgebraic> = roots.map(|(root, _)| root).collect();
        values.compact_sort();
        values.dedup();
        Ok(Arc::clone(cache().entry(key).or_insert(values.into())))
    }

    fn eliminants(&self, index: usize, level: usize) -> Result<Vec<UPoly>, ChainError> {
        let (order, set) = (&self.shared.order, &self.shared.sets[index]);
        let variable = order.variables[level];
        let bare =
            |chains: Vec<(Levels, usize)>| chains.into_iter().map(|(chain, _)| chain).collect();
        let chains = match &self.shared.origin {
            Origin::Algebra(quotient) => bare(quotient.chains(&[variable])?),
            Origin::Parameter { parts, multiple: Some(quotient), .. } if index >= parts.len() => {
                bare(quotient.chains(&[variable])?)
            }
            Origin::Parameter { parts, equations, .. } => match parts[index].eliminant(variable) {
                Some(f) => return Ok(vec![f]),
                None => bare(exact_chains(equations, order.levels.len(), &[variable])?),
            },
            Origin::Equations if degree_bound(set, level) > MAX_ELIMINANT_DEGREE => {
                return Err(ChainError::EliminantTooLarge { limit: MAX_ELIMINANT_DEGREE });
            }
            Origin::Equations => regular_chains(&pruned(set, level), self.shared.regular)?,
        };
        chains.iter().map(|chain| eliminant(chain)).collect()
    }
}

/// The product of the main degrees of `level` and of the levels that it depends on.
pub(crate) fn degree_bound(set: &[Arc<MPoly>], level: usize) -> usize {
    let degrees = needed(set, level).into_iter().map(|k| set[k].highest_power(k));
    degrees.fold(1, usize::saturating_mul)
}

/// `level` and the levels that it depends on.
fn needed(set: &[Arc<MPoly>], level: usize) -> BTreeSet<usize> {
    let (mut open, mut needed) = (BTreeSet::from([level]), BTreeSet::new());
    while let Some(k) = open.pop_last() {
        needed.insert(k);
        open.extend(set[k].variables().range(..k));
    }
    needed
}

/// The set up to `level`, with a bare variable for each level that it does not depend on.
///
/// That loses no value of `level`. Regular initials stay regular: they hold needed variables alone,
/// and any zero of the needed levels below them extends through the others, which are regular.
fn pruned(set: &[Arc<MPoly>], level: usize) -> Levels {
    let needed = needed(set, level);
    let kept =
        |k| if needed.contains(&k) { Arc::clone(&set[k]) } else { Arc::new(MPoly::variable(k)) };
    (0..=level).map(kept).collect()
}

/// A nonzero polynomial that vanishes at the values of the last variable of a regular chain.
fn eliminant(chain: &[Arc<MPoly>]) -> Result<UPoly, ChainError> {
    let Some((top, below)) = chain.split_last() else { return Ok(UPoly::constant(1)) };
    // As the initials are regular, `f` stays a nonzero polynomial in its own variable at every
    // zero of the levels that are left.
    let mut f = MPoly::clone(top);
    for (k, level) in below.iter().enumerate().rev() {
        if f.degree_in(k) > Some(0) {
            f = resultant(&Recursive::new(&f, k), &Recursive::new(level, k))?.primitive_part();
        }
    }
    Ok(Recursive::new(&f, below.len()).to_upoly().expect("all lower variables are eliminated"))
}

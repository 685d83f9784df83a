//! The values of one variable, as roots of polynomials in that variable alone.

use std::collections::BTreeSet;
use std::sync::{Arc, PoisonError};

use mpoly::{MPoly, UPoly};
use ralgnum::{RealAlgebraic, real_roots};

use crate::algebra::{Recursive, primitive, resultant, variables_of};
use crate::triangular::regular_chains;
use crate::{ChainError, Decomposition};

/// The highest degree of a polynomial that iterated resultants are asked for.
const MAX_DEGREE: usize = 1 << 12;

/// Distinct numbers.
pub(crate) type Values = Arc<[RealAlgebraic]>;

impl Decomposition {
    /// Numbers among which are the real values of a level on a set.
    pub(crate) fn values(&self, set: usize, level: usize) -> Result<Values, ChainError> {
        let key = (self.0.quotient.is_none().then_some(set), level);
        let cache = || self.0.values.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(&key) {
            return Ok(Arc::clone(known));
        }
        let chains = match &self.0.quotient {
            Some(quotient) => quotient.chains(&[self.0.order.variables[level]])?,
            None if degree_bound(&self.0.sets[set], level) > MAX_DEGREE => {
                return Err(ChainError::EliminantTooLarge { limit: MAX_DEGREE });
            }
            None => regular_chains(&self.0.sets[set][..=level], self.0.regular),
        };
        let roots = chains.iter().flat_map(|chain| real_roots(&eliminant(chain))).flatten();
        let mut values: Vec<RealAlgebraic> = roots.map(|(root, _)| root).collect();
        values.sort();
        values.dedup();
        Ok(Arc::clone(cache().entry(key).or_insert(values.into())))
    }
}

/// The product of the main degrees of `level` and of the levels that it depends on.
pub(crate) fn degree_bound(set: &[Arc<MPoly>], level: usize) -> usize {
    let (mut needed, mut degree) = (BTreeSet::from([level]), 1usize);
    while let Some(k) = needed.pop_last() {
        degree = degree.saturating_mul(set[k].degree_in(k).unwrap_or(0));
        needed.extend(variables_of(&set[k]).range(..k));
    }
    degree
}

/// A nonzero polynomial that vanishes at the values of the last variable of a regular chain.
fn eliminant(chain: &[Arc<MPoly>]) -> UPoly {
    let Some((top, below)) = chain.split_last() else { return UPoly::constant(1) };
    // As the initials are regular, `f` stays a nonzero polynomial in its own variable at every
    // zero of the levels that are left.
    let mut f = MPoly::clone(top);
    for (k, level) in below.iter().enumerate().rev() {
        if f.degree_in(k) > Some(0) {
            f = primitive(resultant(&Recursive::new(&f, k), &Recursive::new(level, k)));
        }
    }
    Recursive::new(&f, below.len()).to_upoly().unwrap_or_default()
}

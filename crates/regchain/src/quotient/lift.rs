//! From trees modulo primes to a tree over the integers. Nothing here needs to be right: the
//! certificate decides.

use std::collections::HashMap;
use std::sync::Arc;

use context::par_map_if;
use mpoly::{BigInt, MPoly, Monomial};
use zmod::{Crt, Field, ModPoly};

use super::Quotient;
use super::certificate::{Candidate, covers};
use super::tower::Words;
use super::tree::{Branch, tree};
use crate::chain::Levels;
use crate::error::ChainError;
use crate::reconstruct::Partial;

/// The dimension from which primes are shared among threads.
pub(super) const PARALLEL_SIZE: usize = 48;
/// From this many primes on, each failure discards the oldest, so an unlucky one cannot stay.
const DISCARD_FROM: usize = 16;

/// The images that have one shape, and the polynomials that they have given so far.
#[derive(Default)]
struct Family {
    images: Vec<(Field, Vec<Words>)>,
    lifted: Vec<Vec<BigInt>>,
}

impl Quotient {
    /// Square-free regular chains with no common zero, whose zeros are the projections of the
    /// solutions on the variables of `order`. There is one variable at least. Each comes with
    /// the number of solutions above each of its zeros, with multiplicity.
    pub(crate) fn chains(&self, order: &[usize]) -> Result<Vec<(Levels, usize)>, ChainError> {
        let mut families: HashMap<Vec<Branch>, Family> = HashMap::new();
        let (mut fields, mut used) = (Field::all(), 0);
        // Finitely many primes are unlucky. They go to other families or are discarded, while the
        // lucky family gains more primes than it loses, until it has enough.
        loop {
            let batch: Vec<Field> = fields.by_ref().take(2 + used / 12 * 2).collect();
            if batch.is_empty() {
                return Err(ChainError::CoefficientsTooLong);
            }
            used += batch.len();
            let image = |&field: &Field| Some((field, tree(self, order, field)?));
            let mut latest = Vec::new();
            for (field, tree) in
                par_map_if(self.size() >= PARALLEL_SIZE, &batch, image).into_iter().flatten()
            {
                let (shape, words): (Vec<_>, _) = tree.into_iter().unzip();
                families.entry(shape.clone()).or_default().images.push((field, words));
                latest = shape;
            }
            let Some(family) = families.get_mut(&latest) else { continue };
            if family.lift(&latest) {
                let candidates = Candidate::list(&latest, std::mem::take(&mut family.lifted));
                if covers(self, order, &candidates) {
                    return Ok(paths(candidates, order.len()));
                }
            }
            if family.images.len() >= DISCARD_FROM {
                family.images.remove(0);
            }
        }
    }
}

impl Family {
    /// Whether all polynomials are now lifted, each to a unit times its latest image.
    fn lift(&mut self, shape: &[Branch]) -> bool {
        let Some((field, latest)) = self.images.last() else { return false };
        let agreeing = self.lifted.iter().zip(latest).take_while(|(f, g)| agrees(*field, f, g));
        self.lifted.truncate(agreeing.count());
        let crt = Crt::new(self.images.iter().map(|(field, _)| *field).collect());
        for k in self.lifted.len()..shape.len() {
            // The first level's denominators are those of its derivative too.
            let root = (0..k).rfind(|&j| shape[j].level == 0).filter(|_| shape[k].level > 0);
            let known = root.and_then(|j| self.lifted[j].last()).cloned().unwrap_or(BigInt::ONE);
            let images: Vec<&Words> = self.images.iter().map(|(_, words)| &words[k]).collect();
            match Partial::over(known).finish(&crt, &images) {
                Some(f) if agrees(*field, &f, &latest[k]) => self.lifted.push(f),
                _ => return false,
            }
        }
        true
    }
}

fn agrees(field: Field, f: &[BigInt], image: &[u64]) -> bool {
    ModPoly::from_integers(field, f).monic() == ModPoly::new(field, image.to_vec()).monic()
}

/// The chains from the root to each leaf.
fn paths(candidates: Vec<Candidate>, count: usize) -> Vec<(Levels, usize)> {
    let (mut path, mut chains) = (Levels::new(), Vec::new());
    for candidate in candidates {
        path.truncate(candidate.branch.level);
        path.push(Arc::new(unpacked(candidate.coefficients, &candidate.radices)));
        if path.len() == count {
            chains.push((path.clone(), candidate.branch.mass));
        }
    }
    chains
}

/// The polynomial with these dense coefficients, where variable `k` has `radices[k]` exponents and
/// the lowest variable runs fastest.
fn unpacked(coefficients: Vec<BigInt>, radices: &[usize]) -> MPoly {
    let terms = coefficients.into_iter().enumerate().filter(|(_, value)| *value != BigInt::ZERO);
    MPoly::from_terms(terms.map(|(mut slot, value)| {
        let digits = radices.iter().map(|radix| {
            let digit = slot % radix;
            slot /= radix;
            digit as u32
        });
        (Monomial::new(digits), value)
    }))
}

//! The signs of polynomials in the parameters, on a region that is known by some of them.

use std::collections::BTreeMap;
use std::rc::Rc;

use mpoly::{MPoly, Sign};
use rustc_hash::FxHashMap;

use crate::signs::Signs;
use crate::store::{Id, Store};

/// A polynomial with more terms is not worth its factors.
const MAX_TERMS: usize = 1 << 10;

/// The signs that some products of distinct factors have on a region.
pub(super) type Region = BTreeMap<Vec<Id>, Signs>;

/// Why a count on a region was not finished.
pub(super) enum Halt {
    /// It matters whether this product has one of these signs.
    Fork(Vec<Id>, Signs),
    /// Its signs contradict one another.
    Empty,
    TooLarge,
}

type Factored = Rc<(Sign, Vec<(Id, usize)>)>;

/// What it has worked out serves all regions.
pub(super) struct Oracle<'a> {
    pub(super) store: &'a mut Store,
    pub(super) region: Region,
    factored: FxHashMap<MPoly, Factored>,
    pub(super) results: FxHashMap<(Operation, [MPoly; 2], usize), MPoly>,
}

/// Of two polynomials, in a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Remainder,
    Resultant,
}

pub(super) fn possible(region: &Region, factors: &[Id]) -> Signs {
    let known = |factors: &[Id]| region.get(factors).copied().unwrap_or(Signs::ANY);
    factors.iter().fold(Signs::POSITIVE, |product, &id| product * known(&[id])) & known(factors)
}

pub(super) fn check_size(f: &MPoly) -> Result<(), Halt> {
    if f.terms().len() > MAX_TERMS { Err(Halt::TooLarge) } else { Ok(()) }
}

impl<'a> Oracle<'a> {
    pub(super) fn new(store: &'a mut Store) -> Self {
        let (region, factored, results) = Default::default();
        Self { store, region, factored, results }
    }

    /// Whether the product of `factors` has one of the `signs`.
    pub(super) fn has(&self, factors: &[Id], signs: Signs) -> Result<bool, Halt> {
        let possible = possible(&self.region, factors);
        if possible.is_within(signs) || possible.is_within(!signs) {
            return Ok(possible.is_within(signs));
        }
        Err(Halt::Fork(factors.into(), signs))
    }

    pub(super) fn factored(&mut self, f: &MPoly) -> Result<Factored, Halt> {
        check_size(f)?;
        if !self.factored.contains_key(f) {
            self.factored.insert(f.clone(), self.store.factored(f).into());
        }
        Ok(Rc::clone(&self.factored[f]))
    }

    pub(super) fn is_zero(&mut self, f: &MPoly) -> Result<bool, Halt> {
        let factored = self.factored(f)?;
        Ok(factored.0 == Sign::NoSign || self.has_zero(&factored.1)?)
    }

    fn has_zero(&self, powers: &[(Id, usize)]) -> Result<bool, Halt> {
        if powers.iter().any(|&(id, _)| possible(&self.region, &[id]) == Signs::ZERO) {
            return Ok(true);
        }
        for &(id, _) in powers {
            if self.has(&[id], Signs::ZERO)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The sign of a product of `polynomials`.
    pub(super) fn sign_of(&mut self, polynomials: &[&MPoly]) -> Result<Sign, Halt> {
        let (mut sign, mut powers) = (Sign::Plus, Vec::new());
        for f in polynomials {
            let factored = self.factored(f)?;
            sign = sign * factored.0;
            powers.extend(&factored.1);
        }
        Ok(sign * self.sign_of_powers(&powers)?)
    }

    pub(super) fn sign_of_powers(&self, powers: &[(Id, usize)]) -> Result<Sign, Halt> {
        if self.has_zero(powers)? {
            return Ok(Sign::NoSign);
        }
        let mut exponents = BTreeMap::<Id, usize>::new();
        powers.iter().for_each(|&(id, exponent)| *exponents.entry(id).or_default() += exponent);
        let (mut sign, mut open) = (Sign::Plus, Vec::new());
        for (id, _) in exponents.into_iter().filter(|(_, exponent)| exponent % 2 == 1) {
            match possible(&self.region, &[id]) {
                Signs::POSITIVE => {}
                Signs::NEGATIVE => sign = -sign,
                _ => open.push(id),
            }
        }
        Ok(if self.has(&open, Signs::POSITIVE)? { sign } else { -sign })
    }
}

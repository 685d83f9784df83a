//! Kronecker substitution: monomials as single words, in the same order, that multiply by adding.

use super::{MPoly, Monomial};

/// Leaves room to add two keys and to subtract them with a sign.
const MAX_KEYS: u64 = 1 << 62;

/// A numbering of the monomials that divide a given one.
pub(super) struct Packing {
    radices: Vec<u64>,
    /// How many monomials are numbered.
    pub(super) keys: u64,
}

impl Packing {
    /// `None` if too many monomials divide `highest`.
    pub(super) fn new(highest: &Monomial) -> Option<Self> {
        let radices: Vec<u64> = highest.exponents().iter().map(|&e| u64::from(e) + 1).collect();
        let keys = radices.iter().try_fold(1u64, |keys, &radix| keys.checked_mul(radix))?;
        (keys <= MAX_KEYS).then_some(Self { radices, keys })
    }

    /// The key of each term, increasing.
    pub(super) fn pack(&self, polynomial: &MPoly) -> Vec<u64> {
        let key = |monomial: &Monomial| {
            let digits = monomial.exponents().iter().zip(&self.radices).rev();
            digits.fold(0, |key, (&exponent, radix)| key * radix + u64::from(exponent))
        };
        polynomial.terms().map(|(monomial, _)| key(monomial)).collect()
    }

    pub(super) fn unpack(&self, mut key: u64) -> Monomial {
        Monomial::new(self.radices.iter().map(|radix| {
            let exponent = key % radix;
            key /= radix;
            exponent as u32
        }))
    }
}

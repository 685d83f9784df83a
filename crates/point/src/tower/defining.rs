//! Short polynomials for the coordinates of one point, which keep its exact tests small.

use std::collections::BTreeSet;
use std::sync::Arc;

use mpoly::{MPoly, Sign, UPoly};
use upoly::FactorBudget;

use super::Tower;
use super::modulus::Modulus;
use crate::algebra::{Recursive, reduced};

/// Up to this degree a level in one variable is factored, for some milliseconds at most.
const FACTORED_DEGREE: usize = 64;
const FACTORING: FactorBudget = FactorBudget::new(10_000_000);
/// A level is reduced if the main degrees that it rests on have at most this product, which bounds
/// the terms of each coefficient.
const REDUCED_DEGREE: usize = 256;

impl Tower<'_> {
    /// A polynomial of a level that is no longer than its node's own.
    pub(super) fn defining(self, level: usize) -> Recursive {
        let node = &self.0[level];
        if let Some(value) = node.known_rational() {
            let linear = UPoly::new(vec![-value.numer(), value.denom().clone()]);
            return Recursive::from_upoly(&linear, level);
        }
        let is_low = |(_, f): &(_, &Arc<Modulus>)| f.polynomial.degree() <= Some(FACTORED_DEGREE);
        let Some((number, modulus)) = node.with_modulus().filter(is_low) else {
            return node.polynomial(level);
        };
        if node.shortest.get().is_none() {
            let factors = modulus.polynomial.factor_within(FACTORING);
            let mut all = factors.irreducible().iter().chain(factors.unfinished());
            let (own, _) = all
                .find(|(g, _)| number.sign_of(g) == Sign::NoSign)
                .expect("a factor has the root");
            _ = node.shortest.set(Recursive::from_upoly(own, level));
        }
        Recursive { variable: level, ..node.shortest.wait().clone() }
    }

    /// The same, modulo the reduced levels below. Substituting from the top would multiply the degree
    /// at each level, where this order keeps it below the main degrees.
    pub(super) fn reduced_level(self, level: usize) -> Recursive {
        let (node, own) = (&self.0[level], self.defining(level));
        if node.as_algebraic().is_some() || node.known_rational().is_some() {
            return own;
        } else if node.shortest.get().is_none() {
            let shorter = self.rests_on_few(&own).then(|| reduced(&self, &own, |_| true).ok());
            _ = node.shortest.set(shorter.flatten().unwrap_or(own));
        }
        node.shortest.wait().clone()
    }

    fn rests_on_few(self, f: &Recursive) -> bool {
        let below = |f: &Recursive| {
            f.coefficients.iter().flat_map(MPoly::variables).collect::<BTreeSet<_>>()
        };
        let (mut open, mut product) = (below(f), 1usize);
        while let Some(level) = open.pop_last().filter(|_| product <= REDUCED_DEGREE) {
            let own = self.defining(level);
            product = product.saturating_mul(own.coefficients.len() - 1);
            open.extend(below(&own));
        }
        product <= REDUCED_DEGREE
    }
}

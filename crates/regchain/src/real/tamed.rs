//! Short polynomials for the coordinates of one point, which keep its exact tests small.

use std::collections::BTreeSet;

use mpoly::{Sign, UPoly};
use upoly::FactorBudget;

use super::Point;
use super::node::Number;
use crate::algebra::{Recursive, reduced, variables_of};

/// Up to this degree a level in one variable is factored, for some milliseconds at most.
const FACTORED_DEGREE: usize = 64;
const FACTORING: FactorBudget = FactorBudget::new(10_000_000);
/// A level is reduced if the main degrees that it rests on have at most this product, which bounds
/// the terms of each coefficient.
const REDUCED_DEGREE: usize = 256;

impl Point<'_> {
    /// A polynomial of a level that is no longer than the chain's.
    pub(super) fn defining(self, level: usize) -> Recursive {
        let node = &self.0[level];
        match (&node.number, node.rational()) {
            (_, Some(value)) => Recursive::from_upoly(
                &UPoly::new(vec![-value.numer(), value.denom().clone()]),
                level,
            ),
            (Number::Algebraic(number, f), _) if f.polynomial.degree() <= Some(FACTORED_DEGREE) => {
                if node.tamed.get().is_none() {
                    let factors = f.polynomial.factor_within(FACTORING);
                    let mut all = factors.irreducible().iter().chain(factors.unfinished());
                    let (own, _) = all
                        .find(|(g, _)| number.sign_of(g) == Sign::NoSign)
                        .expect("a factor has the root");
                    _ = node.tamed.set(Recursive::from_upoly(own, level));
                }
                Recursive { variable: level, ..node.tamed.wait().clone() }
            }
            _ => node.polynomial(level),
        }
    }

    /// The same, modulo the tamed levels below. Substituting from the top would multiply the degree
    /// at each level, where this order keeps it below the main degrees.
    pub(super) fn tamed(self, level: usize) -> Recursive {
        let (node, own) = (&self.0[level], self.defining(level));
        if node.as_algebraic().is_some() || node.rational().is_some() {
            return own;
        } else if node.tamed.get().is_none() {
            let shorter = self.rests_on_few(&own).then(|| reduced(&self, &own, |_| true).ok());
            _ = node.tamed.set(shorter.flatten().unwrap_or(own));
        }
        node.tamed.wait().clone()
    }

    fn rests_on_few(self, f: &Recursive) -> bool {
        let below =
            |f: &Recursive| f.coefficients.iter().flat_map(variables_of).collect::<BTreeSet<_>>();
        let (mut open, mut product) = (below(f), 1usize);
        while let Some(level) = open.pop_last().filter(|_| product <= REDUCED_DEGREE) {
            let own = self.defining(level);
            product = product.saturating_mul(own.coefficients.len() - 1);
            open.extend(below(&own));
        }
        product <= REDUCED_DEGREE
    }
}

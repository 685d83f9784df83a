//! The values of forms at several points together, which hides the latency of each product.

use super::divisibility::Forms;
use crate::lanes::{Lanes, MAX_HELD_SUMS, SUM_TERMS};

/// The points that are worked on together.
pub(super) const GROUP: usize = MAX_HELD_SUMS;

/// For each form, its value times the weight at each point. The `arguments` have a value at each
/// of those, and they come in whole groups.
#[inline(always)]
pub(super) fn weighted_values<L: Lanes>(
    lanes: L,
    forms: &Forms,
    coefficients: &[Vec<L::Vector>],
    arguments: &[Vec<L::Vector>],
    weights: &[L::Vector],
) -> Vec<Vec<L::Vector>> {
    let mut values = Vec::new();
    values.resize_with(forms.terms.len(), || Vec::with_capacity(weights.len()));
    let mut monomials = vec![[lanes.splat(0); GROUP]; arguments.len() + forms.products.len()];
    for (group, weights) in weights.as_chunks::<GROUP>().0.iter().enumerate() {
        for (monomial, values) in monomials.iter_mut().zip(arguments) {
            *monomial = values.as_chunks().0[group];
        }
        for (k, &[a, b]) in forms.products.iter().enumerate() {
            let mut product = monomials[a];
            for (value, &factor) in product.iter_mut().zip(&monomials[b]) {
                *value = lanes.mul(*value, factor);
            }
            monomials[arguments.len() + k] = product;
        }
        for (k, (places, _)) in forms.terms.iter().enumerate() {
            let totals = combinations(lanes, &monomials, places, &coefficients[k]);
            for (total, &weight) in totals.into_iter().zip(weights) {
                values[k].push(lanes.mul(total, weight));
            }
        }
    }
    values
}

#[inline(always)]
fn combinations<L: Lanes>(
    lanes: L,
    monomials: &[[L::Vector; GROUP]],
    places: &[usize],
    factors: &[L::Vector],
) -> [L::Vector; GROUP] {
    let mut totals = [lanes.splat_scaled(0); GROUP];
    for (places, factors) in places.chunks(SUM_TERMS).zip(factors.chunks(SUM_TERMS)) {
        let mut sums = [lanes.empty_sum(); GROUP];
        for (&place, &factor) in places.iter().zip(factors) {
            for (sum, &value) in sums.iter_mut().zip(&monomials[place]) {
                *sum = lanes.add_product(*sum, value, factor);
            }
        }
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = lanes.add(*total, lanes.total(sum));
        }
    }
    totals
}

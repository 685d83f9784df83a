//! The quotient modulo a prime: products, and the trace.

use context::checkpoint;
use zmod::{Field, ModPoly};

use super::{Product, Quotient};
use crate::residues::Sums;

pub(super) struct Image<'a> {
    exact: &'a Quotient,
    pub(super) sums: Sums,
    borders: Vec<Vec<u64>>,
}

impl<'a> Image<'a> {
    /// `None` if the prime divides a denominator.
    pub(super) fn new(exact: &'a Quotient, field: Field) -> Option<Self> {
        // One inversion serves all denominators (Montgomery's trick).
        let residues: Vec<u64> =
            exact.borders.iter().map(|b| field.reduce(&b.denominator)).collect();
        let mut running = vec![1];
        for (k, &residue) in residues.iter().enumerate() {
            running.push(field.mul(running[k], residue));
        }
        let mut inverse = field.inverse(running[residues.len()])?;
        let mut borders = vec![Vec::new(); residues.len()];
        for (k, border) in exact.borders.iter().enumerate().rev() {
            checkpoint();
            let numerators = ModPoly::from_integers(field, &border.numerators);
            let unit = field.mul(inverse, running[k]);
            borders[k] = numerators.coefficients().iter().map(|&n| field.mul(n, unit)).collect();
            inverse = field.mul(inverse, residues[k]);
        }
        Some(Self { exact, sums: Sums::new(field), borders })
    }

    fn border(&self, index: usize) -> impl Iterator<Item = (usize, u64)> {
        self.exact.borders[index].places.iter().copied().zip(self.borders[index].iter().copied())
    }

    /// An element times a variable. Both are lists of their nonzero coordinates.
    pub(super) fn multiply(&self, variable: usize, element: &[(usize, u64)]) -> Vec<(usize, u64)> {
        checkpoint();
        let mut sums = vec![0u128; self.exact.size()];
        for &(place, value) in element {
            match self.exact.products[variable][place] {
                Product::Basis(place) => sums[place] += u128::from(value),
                Product::Border(index) => {
                    for (place, entry) in self.border(index) {
                        sums[place] += u128::from(value) * u128::from(entry);
                    }
                }
            }
        }
        let filled = sums.into_iter().enumerate().filter(|(_, sum)| *sum != 0);
        filled.map(|(place, sum)| (place, self.sums.reduce(sum))).collect()
    }

    /// The linear form that applies `form` to its argument times a variable.
    pub(super) fn compose(&self, form: &[u64], variable: usize) -> Vec<u64> {
        checkpoint();
        let value = |product: &Product| match *product {
            Product::Basis(place) => form[place],
            Product::Border(index) => {
                self.sums.dot(self.border(index).map(|(place, entry)| (form[place], entry)))
            }
        };
        self.exact.products[variable].iter().map(value).collect()
    }

    /// The trace: the sum of a polynomial's values at the solutions, with multiplicity.
    ///
    /// It adds up coordinate `b` of `b` times the argument, by Horner's rule over the basis.
    pub(super) fn trace(&self) -> Vec<u64> {
        let (field, size) = (self.sums.field, self.exact.size());
        let mut forms = vec![Vec::new(); size];
        let finished = |mut form: Vec<u64>, place: usize| {
            form.resize(size, 0);
            form[place] = field.add(form[place], 1);
            form
        };
        for (k, &(variable, parent)) in self.exact.origins.iter().enumerate().rev() {
            let mut form =
                self.compose(&finished(std::mem::take(&mut forms[k + 1]), k + 1), variable);
            form.iter_mut().zip(&forms[parent]).for_each(|(a, &b)| *a = field.add(*a, b));
            forms[parent] = form;
        }
        finished(forms.swap_remove(0), 0)
    }
}

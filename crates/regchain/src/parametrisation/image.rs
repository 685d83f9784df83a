//! The parametrisation modulo a prime, from the products of a linear form with the staircase
//! (Faugère and Mou, Sparse FGLM algorithms, 2017).

use std::collections::BTreeSet;

use zmod::internal::{MatrixRow, iterates, recurrence};
use zmod::{Field, ModPoly};

use crate::f4::{Basis, Packed};
use crate::residues::generic_words;

/// The largest factor in each form that is tried after the least variable. Small ones keep the
/// coefficients short.
const FORM_SIZES: [u64; 4] = [4, 16, 128, 1 << 16];

/// A monomial in terms of the staircase.
#[derive(Clone, Copy)]
enum Product {
    Standard(usize),
    /// It is the head of this list, whose other values belong to the staircase.
    Border(usize),
}

pub(super) struct Multiplication {
    /// The factor of each variable.
    pub(super) form: Vec<i64>,
    /// The polynomials of the basis that are the lists of an image.
    pub(super) polynomials: Vec<usize>,
    /// For each list, the places of its tail in the staircase.
    tails: Vec<Vec<usize>>,
    /// The form times each standard monomial.
    rows: Vec<Vec<(i64, Product)>>,
    variables: Vec<Product>,
    /// The standard monomials of degree at most one, which come first.
    linear: usize,
}

impl Multiplication {
    /// By a form with a different value at each solution, modulo the basis' prime.
    pub(super) fn separating(
        basis: &mut Basis,
        staircase: &[Packed],
        count: usize,
    ) -> Option<Self> {
        let (field, words) = (basis.field, generic_words(basis.field, count));
        let least = Vec::from_iter((0..count).map(|k| i64::from(k == 0)));
        let generic = |size: u64| {
            words.iter().map(|word| (word % (2 * size + 1)) as i64 - size as i64).collect()
        };
        for form in [least].into_iter().chain(FORM_SIZES.map(generic)) {
            let candidate = Self::new(basis, staircase, form)?;
            let lists: Vec<_> = candidate
                .polynomials
                .iter()
                .map(|&k| basis.polynomials[k].values.clone())
                .collect();
            let [_, minimal] = recurrence(field, &candidate.sequences(field, &lists)[0]);
            if minimal.gcd(&minimal.derivative()).degree() != Some(0) {
                return None;
            } else if minimal.degree() == Some(staircase.len()) {
                return Some(candidate);
            }
        }
        None
    }

    fn new(basis: &mut Basis, staircase: &[Packed], form: Vec<i64>) -> Option<Self> {
        let packing = basis.packing;
        let variables = Vec::from_iter((0..form.len()).map(|k| packing.variable(k)));
        let terms =
            form.iter().copied().zip(variables.iter().copied()).filter(|(factor, _)| *factor != 0);
        let products = staircase.iter().flat_map(|&m| terms.clone().map(move |(_, x)| m + x));
        let outside = products
            .chain(variables.iter().copied())
            .filter(|m| staircase.binary_search(m).is_err());
        let border = Vec::from_iter(BTreeSet::from_iter(outside));
        let polynomials = basis.normal_forms(&border)?;
        let place = |m: &Packed| {
            staircase.binary_search(m).expect("a normal form holds standard monomials")
        };
        let product = |m: Packed| match border.binary_search(&m) {
            Ok(list) => Product::Border(list),
            Err(_) => Product::Standard(place(&m)),
        };
        Some(Self {
            tails: polynomials
                .iter()
                .map(|&k| basis.polynomials[k].monomials[1..].iter().map(place).collect())
                .collect(),
            rows: staircase
                .iter()
                .map(|&m| terms.clone().map(|(factor, x)| (factor, product(m + x))).collect())
                .collect(),
            variables: variables.iter().map(|&x| product(x)).collect(),
            linear: staircase.partition_point(|&m| packing.degree(m) <= 1),
            polynomials,
            form,
        })
    }

    /// The coordinates of a sum of monomials, of which the first `size` are wanted.
    fn normal_form(
        &self,
        field: Field,
        lists: &[Vec<u64>],
        terms: &[(i64, Product)],
        size: usize,
    ) -> Vec<u64> {
        let mut sum = vec![0; size];
        for &(factor, product) in terms {
            let unit = field.add(field.modulus().wrapping_add_signed(factor), 0);
            match product {
                Product::Standard(place) => sum[place] = field.add(sum[place], unit),
                Product::Border(list) => {
                    for (&place, &value) in self.tails[list].iter().zip(&lists[list][1..]) {
                        sum[place] = field.sub(
                            sum[place],
                            if unit == 1 { value } else { field.mul(value, unit) },
                        );
                    }
                }
            }
        }
        sum
    }

    /// The values of a generic linear form at the powers of ours, times each linear standard monomial.
    fn sequences(&self, field: Field, lists: &[Vec<u64>]) -> Vec<Vec<u64>> {
        let size = self.rows.len();
        let row = |terms: &Vec<(i64, Product)>| match terms[..] {
            [(1, Product::Standard(place))] => MatrixRow::Unit(place),
            _ => MatrixRow::Dense(self.normal_form(field, lists, terms, size)),
        };
        iterates(
            field,
            &Vec::from_iter(self.rows.iter().map(row)),
            generic_words(field, size),
            self.linear,
            2 * size,
        )
    }

    /// The coefficients of each numerator, then those of the monic polynomial.
    pub(super) fn parametrise(&self, field: Field, lists: &[Vec<u64>]) -> Option<Vec<u64>> {
        let (size, sequences) = (self.rows.len(), self.sequences(field, lists));
        let [inverse, w] = recurrence(field, &sequences[0]);
        let w = Some(w.monic()).filter(|w| w.degree() == Some(size))?;
        // A sequence is the expansion at infinity of `n / w`. At a root, `n` is the monomial's value
        // times a weight that is the same for all.
        let numerator = |sequence: &[u64]| {
            let product =
                &w * &ModPoly::new(field, sequence[..size].iter().rev().copied().collect());
            ModPoly::new(field, product.coefficients().iter().skip(size).copied().collect())
        };
        let times = |a: &ModPoly, b: &ModPoly| (a * b).div_rem(&w).expect("it is monic").1;
        let &[unit] = times(&numerator(&sequences[0]), &inverse).coefficients() else {
            return None;
        };
        let weight = times(&w.derivative(), &inverse.scale(field.inverse(unit)?));
        let mut standard = vec![w.derivative()];
        standard.extend(sequences[1..].iter().map(|sequence| times(&numerator(sequence), &weight)));
        let mut words = Vec::with_capacity((self.variables.len() + 1) * size + 1);
        for (k, &variable) in self.variables.iter().enumerate() {
            let factors = self.normal_form(field, lists, &[(1, variable)], self.linear);
            let terms = standard.iter().zip(factors).filter(|(_, factor)| *factor != 0);
            let v = terms
                .fold(ModPoly::new(field, Vec::new()), |sum, (v, factor)| &sum + &v.scale(factor));
            words.extend(v.coefficients());
            words.resize((k + 1) * size, 0);
        }
        words.extend(w.coefficients());
        Some(words)
    }
}

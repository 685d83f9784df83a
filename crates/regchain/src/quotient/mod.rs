//! The quotient by a zero-dimensional ideal, and its triangular decomposition.
//!
//! The algebra is exact. Its [`tree`] of chains is found modulo primes, [`lift`]ed to the
//! integers, and proved by a [`certificate`] in the exact algebra.

mod certificate;
mod image;
mod lift;
mod tower;
mod tree;
mod vector;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use context::{CompactCollect, checkpoint};
use mpoly::BigInt;
use vector::Vector;

use crate::error::ChainError;
use crate::groebner::{Element, Graded};

/// The work for one prime holds the square of this many words.
pub(crate) const MAX_SIZE: usize = 1 << 13;

/// The algebra, as the products of each variable with a basis of monomials that starts with 1.
#[derive(Debug)]
pub(crate) struct Quotient {
    /// For each basis monomial after the first, a variable and the earlier one that it multiplies.
    origins: Vec<(usize, usize)>,
    /// By variable, then by basis monomial.
    products: Vec<Vec<Product>>,
    borders: Vec<Border>,
}

#[derive(Clone, Copy, Debug)]
enum Product {
    Basis(usize),
    Border(usize),
}

/// The normal form of a monomial just outside the basis.
#[derive(Debug)]
struct Border {
    places: Vec<usize>,
    numerators: Vec<BigInt>,
    denominator: BigInt,
}

impl Quotient {
    /// The quotient by a reduced Gröbner basis in `count` variables; `None` for the unit ideal.
    pub(crate) fn new(basis: &[Element], count: usize) -> Result<Option<Self>, ChainError> {
        if basis.iter().any(|element| element.head.degree() == 0) {
            return Ok(None);
        }
        let is_power = |head: &Graded| head.exponents().filter(|&e| e > 0).count() == 1;
        if basis.iter().filter(|element| is_power(&element.head)).count() < count {
            return Err(ChainError::PositiveDimension);
        }
        let mut standard = vec![Graded::new(std::iter::repeat_n(0, count))];
        let mut places = HashMap::from([(standard[0].clone(), 0)]);
        let (mut origins, mut outside) = (Vec::new(), BTreeSet::new());
        let mut next = 0;
        while let Some(monomial) = standard.get(next).cloned() {
            checkpoint();
            for variable in 0..count {
                let product = monomial.stepped(variable, 1);
                if basis.iter().any(|element| element.head.divides(&product)) {
                    outside.insert(product);
                } else if !places.contains_key(&product) {
                    places.insert(product.clone(), standard.len());
                    standard.push(product);
                    origins.push((variable, next));
                }
            }
            if standard.len() > MAX_SIZE {
                return Err(ChainError::TooManySolutions { limit: MAX_SIZE });
            }
            next += 1;
        }
        let outside: BTreeMap<Graded, usize> = outside.into_iter().zip(0..).compact_collect();
        let locate = |monomial: Graded| match places.get(&monomial) {
            Some(&place) => Product::Basis(place),
            None => Product::Border(outside[&monomial]),
        };
        let row = |variable| standard.iter().map(|m| locate(m.stepped(variable, 1))).collect();
        let products = (0..count).map(row).collect();
        let mut quotient = Self { origins, products, borders: Vec::new() };
        for monomial in outside.keys() {
            let below = |k| Some((k, *outside.get(&monomial.stepped(k, -1))?));
            // A border monomial is a head, or a variable times an earlier one; that product needs
            // earlier borders alone.
            let border = match (0..count).filter(|&k| monomial.holds(k)).find_map(below) {
                Some((k, earlier)) => {
                    let vector = Vector::of_border(&quotient.borders[earlier], quotient.size());
                    quotient.multiply(k, vector).reduced().into_border()
                }
                None => {
                    let heads = basis.iter().filter(|element| element.head == *monomial);
                    let tail = heads.clone().flat_map(|element| &element.tail);
                    let (places, numerators) = tail.map(|(m, value)| (places[m], -value)).unzip();
                    Border { places, numerators, denominator: heads.map(|e| &e.lead).product() }
                }
            };
            quotient.borders.push(border);
        }
        Ok(Some(quotient))
    }

    /// The same algebra with the variables in the opposite order.
    pub(crate) fn reversed(mut self) -> Self {
        let count = self.products.len();
        self.products.reverse();
        self.origins.iter_mut().for_each(|(variable, _)| *variable = count - 1 - *variable);
        self
    }

    /// The dimension: the number of complex solutions, with multiplicity.
    pub(crate) fn size(&self) -> usize {
        self.origins.len() + 1
    }
}

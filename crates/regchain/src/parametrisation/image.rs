//! The parametrisation modulo a prime, from the products of a linear form with the staircase
//! (Faugère and Mou, Sparse FGLM algorithms, 2017).

use std::collections::BTreeSet;

use zmod::internal::{MatrixRow, correlation, iterates, recurrence};
use zmod::{Field, ModPoly};

use super::series::numerator;
use crate::f4::{Basis, Packed};
use crate::reconstruct::Image;
use crate::residues::{Sums, generic_words};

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
    roots: Roots,
    pub(super) multiples: Multiples,
}

/// How the multiple solutions are to be found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Multiples {
    /// There are few or none, and the rest of the minimal polynomial marks them.
    Marked,
    /// There are many, all double, and they are parametrised too.
    Double,
}

/// The simple solutions, or the double ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Simple,
    Double,
}

/// The numbers of roots of a form's minimal polynomial.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Roots {
    with_multiplicity: usize,
    distinct: usize,
    simple: usize,
}

impl Roots {
    /// With the square-free monic factor that has those of a class.
    fn of(minimal: &ModPoly, class: Class) -> Option<(Self, ModPoly)> {
        let repeated = minimal.gcd(&minimal.derivative());
        let distinct = minimal.quotient(&repeated)?;
        let multiple = distinct.gcd(&repeated);
        let simple = distinct.quotient(&multiple)?;
        let roots = Self {
            with_multiplicity: minimal.degree()?,
            distinct: distinct.degree()?,
            simple: simple.degree()?,
        };
        Some((roots, if class == Class::Simple { simple } else { multiple }))
    }
}

impl Multiplication {
    /// By a form with a different value at each solution modulo the basis' prime, and whose simple
    /// roots are the simple solutions. `None` if the multiple ones suit neither way.
    pub(super) fn separating(
        basis: &mut Basis,
        staircase: &[Packed],
        count: usize,
        allows_doubles: bool,
    ) -> Option<Self> {
        let words = generic_words(basis.field, count);
        let least = Vec::from_iter((0..count).map(|k| i64::from(k == 0)));
        let generic = |size: u64| {
            words.iter().map(|word| (word % (2 * size + 1)) as i64 - size as i64).collect()
        };
        let mut forms = [least].into_iter().chain(FORM_SIZES.map(generic));
        let mut tried = Vec::new();
        for form in forms.by_ref() {
            let candidate = Self::new(basis, staircase, form)?;
            let roots = candidate.roots;
            if roots.simple == staircase.len() {
                return Some(candidate);
            }
            tried.push(candidate);
            if roots.simple < roots.distinct {
                break;
            }
        }
        // No count shows that a form sees all multiple solutions, so the most generic one is the measure.
        let best = Self::new(basis, staircase, generic(FORM_SIZES[FORM_SIZES.len() - 1]))?.roots;
        // The power of the form that marks them must not lead F4 to larger matrices than it has had.
        let highest = basis.packing.degree(*staircase.last()?) + 1;
        let repeated = best.with_multiplicity - best.simple;
        let doubles = best.distinct - best.simple;
        let multiples = if best.simple > 0 && (1..=highest).contains(&repeated) {
            Multiples::Marked
        } else if allows_doubles && best.simple + 2 * doubles == staircase.len() {
            Multiples::Double
        } else {
            return None;
        };
        let counts = |roots: Roots| (roots.distinct, roots.simple);
        let mut all = tried.into_iter().chain(forms.filter_map(|f| Self::new(basis, staircase, f)));
        Some(Self { multiples, ..all.find(|other| counts(other.roots) == counts(best))? })
    }

    pub(super) fn size_of(&self, class: Class) -> usize {
        match class {
            Class::Simple => self.roots.simple,
            Class::Double => self.roots.distinct - self.roots.simple,
        }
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
        let size = staircase.len();
        let mut multiplication = Self {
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
            roots: Roots { with_multiplicity: size, distinct: size, simple: size },
            multiples: Multiples::Marked,
            polynomials,
            form,
        };
        let values = |&k: &usize| basis.polynomials[k].values.clone();
        let lists = Vec::from_iter(multiplication.polynomials.iter().map(values));
        let [_, minimal] =
            recurrence(basis.field, &multiplication.sequences(basis.field, &lists)[0]);
        multiplication.roots = Roots::of(&minimal, Class::Simple)?.0;
        Some(multiplication)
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
            2 * self.roots.with_multiplicity,
        )
    }

    /// The coefficients of each numerator and of the monic polynomial, for a class that is not empty.
    /// The mark of the multiple solutions is a second list, if they have one.
    pub(super) fn parametrise(
        &self,
        field: Field,
        lists: &[Vec<u64>],
        class: Class,
    ) -> Option<Image> {
        let (size, sequences) = (self.size_of(class), self.sequences(field, lists));
        let [inverse, minimal] = recurrence(field, &sequences[0]);
        let degree = minimal.degree().filter(|&degree| degree == self.roots.with_multiplicity)?;
        let minimal = minimal.monic();
        let w = match size == degree {
            true => minimal.clone(),
            false => Roots::of(&minimal, class).filter(|(roots, _)| *roots == self.roots)?.1,
        };
        let (rest, derivative) = (minimal.quotient(&w)?, w.derivative());
        // A sequence is the expansion at infinity of `n / minimal`. At a root, `n` is the
        // monomial's value times a weight that is the same for all. This turns the first into `w' / w`.
        let weight = (&(&derivative * &rest) * &inverse).div_rem(&minimal)?.1;
        let first = weight.coefficients().iter().copied().zip(sequences[0].iter().copied());
        let unit = field.inverse(Sums::new(field).dot(first))?;
        let weight = weight.scale(field.mul(unit, size as u64));
        let mut standard = vec![derivative];
        for sequence in &sequences[1..] {
            let traces = correlation(field, weight.coefficients(), sequence, size);
            standard.push(ModPoly::new(field, numerator(&w, &traces)));
        }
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
        Some(match self.multiples {
            Multiples::Marked => vec![words, rest.coefficients().to_vec()],
            Multiples::Double => vec![words],
        })
    }
}

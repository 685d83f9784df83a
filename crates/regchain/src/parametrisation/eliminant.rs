//! A polynomial that vanishes at all values of one variable.
//!
//! It is found modulo primes. The steps of Horner's rule on it are algebraic integers, so they have
//! numerators as short as the variable's. Each step is an equation of degree two, which is verified.

use context::par_map;
use mpoly::{BigInt, MPoly, UPoly};
use zmod::internal::{Batch, MatrixRow, iterates, recurrence};
use zmod::{Crt, Field, ModPoly};

use super::{Parametrisation, verify};
use crate::reconstruct::lift;
use crate::residues::{Sums, generic_words};

impl Parametrisation {
    /// `None` if the first prime misleads.
    pub(crate) fn eliminant(&self, variable: usize) -> Option<UPoly> {
        let minimal = |field: Field, degree: usize| {
            let products = self.products(variable, field)?.into_iter().map(MatrixRow::Dense);
            let sequence = iterates(
                field,
                &Vec::from_iter(products),
                generic_words(field, self.size()),
                1,
                2 * degree,
            );
            let [_, minimal] = recurrence(field, &sequence[0]);
            Some(minimal.monic())
        };
        let degree = Field::all().find_map(|field| minimal(field, self.size()))?.degree()?;
        let image = |&field: &Field| {
            Some(vec![
                minimal(field, degree)
                    .filter(|m| m.degree() == Some(degree))?
                    .coefficients()
                    .to_vec(),
            ])
        };
        lift(
            |batch: &Batch| par_map(batch, image),
            |lists| Some(UPoly::new(lists[0].clone())).filter(|m| self.annihilates(m, variable)),
        )
    }

    /// The variable times each power of the parameter; `None` if the prime spoils the polynomial.
    fn products(&self, variable: usize, field: Field) -> Option<Vec<Vec<u64>>> {
        let [w, v] = [&self.polynomial, &self.numerators[variable]]
            .map(|f| ModPoly::from_integers(field, f.coefficients()));
        let value =
            quotient_modulo(&v, &w.derivative(), &w).filter(|_| w.degree() == Some(self.size()))?;
        let (mut row, w, sums) = (value.coefficients().to_vec(), w.monic(), Sums::new(field));
        row.resize(self.size(), 0);
        let next = |row: &Vec<u64>| {
            let (top, shifted) = (field.sub(0, row[row.len() - 1]), [&0].into_iter().chain(row));
            let entry = |(&own, &modulus): (&u64, &u64)| {
                sums.reduce(u128::from(own) + u128::from(top) * u128::from(modulus))
            };
            Some(shifted.zip(&w.coefficients()[..row.len()]).map(entry).collect())
        };
        Some(std::iter::successors(Some(row), next).take(self.size()).collect())
    }

    fn annihilates(&self, m: &UPoly, variable: usize) -> bool {
        let (size, degree) = (self.size(), m.coefficients().len() - 1);
        // A step is a coefficient of `m / (x - root)`, and those are at most the norm of `m`.
        let bits = m.norm().bits()
            + self.polynomial.derivative().norm().bits()
            + u64::from(size.ilog2())
            + 2;
        let (mut fields, mut images, mut all) = (Vec::new(), Vec::new(), Field::all());
        while fields.len() < Field::needed_for(bits) {
            let round: Vec<Field> =
                all.by_ref().take(Field::needed_for(bits) - fields.len()).collect();
            if round.is_empty() {
                return false;
            }
            for (&field, image) in
                round.iter().zip(par_map(&round, |&field| self.horner_steps(m, variable, field)))
            {
                fields.extend(image.is_some().then_some(field));
                images.extend(image);
            }
        }
        let steps = Crt::new(fields).combine(&images);
        let numerators = steps.chunks(size).map(|step| UPoly::new(step.to_vec()));
        let numerators: Vec<UPoly> =
            [self.numerators[variable].clone()].into_iter().chain(numerators).collect();
        let value = |step: usize| match step {
            0 => MPoly::constant(m.leading().clone()),
            _ if step == degree => MPoly::zero(),
            _ => MPoly::variable(step),
        };
        let equation = |(step, c): (usize, &BigInt)| {
            value(step) * MPoly::variable(0) + MPoly::constant(c.clone()) - value(step + 1)
        };
        let equations: Vec<MPoly> =
            m.coefficients()[..degree].iter().rev().enumerate().map(equation).collect();
        verify::satisfies(&self.polynomial, &numerators, &equations)
    }

    /// The numerators of all steps of Horner's rule but the first and the last.
    fn horner_steps(&self, m: &UPoly, variable: usize, field: Field) -> Option<Vec<u64>> {
        let (size, products) = (self.size(), self.products(variable, field)?);
        let denominator = self.polynomial.derivative();
        let falling: Vec<u64> = m.coefficients().iter().rev().map(|c| field.reduce(c)).collect();
        // The state is a numerator, followed by the coefficients that are still to come.
        let row = |(k, weight): (usize, &BigInt)| {
            let mut row: Vec<u64> =
                products.iter().map(|product| product[k]).chain([field.reduce(weight)]).collect();
            row.resize(size + falling.len(), 0);
            MatrixRow::Dense(row)
        };
        let shifts = (1..=falling.len()).map(|k| MatrixRow::Unit(size + k % falling.len()));
        let rows: Vec<MatrixRow> =
            denominator.coefficients().iter().enumerate().map(row).chain(shifts).collect();
        let states =
            iterates(field, &rows, [&vec![0; size][..], &falling].concat(), size, falling.len());
        Some(
            (2..falling.len())
                .flat_map(|step| states.iter().map(move |values| values[step]))
                .collect(),
        )
    }
}

/// `a / b` modulo `w`, if `b` has an inverse there.
fn quotient_modulo(a: &ModPoly, b: &ModPoly, w: &ModPoly) -> Option<ModPoly> {
    let field = w.field();
    let (mut upper, mut lower) =
        ((w.clone(), ModPoly::new(field, Vec::new())), (b.clone(), ModPoly::new(field, vec![1])));
    while let Some((quotient, rest)) = upper.0.div_rem(&lower.0) {
        let cofactor = &upper.1 - &(&quotient * &lower.1);
        (upper, lower) = (lower, (rest, cofactor));
    }
    let &[unit] = upper.0.coefficients() else { return None };
    Some((a * &upper.1.scale(field.inverse(unit)?)).div_rem(w)?.1)
}

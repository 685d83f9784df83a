//! A polynomial that vanishes at all values of one variable.
//!
//! It is found modulo primes. The steps of Horner's rule on it are algebraic integers, so they have
//! numerators as short as the variable's. Each step is an equation of degree two, which is verified.

use std::iter::successors;

use context::par_map;
use mpoly::{BigInt, MPoly, UPoly};
use zmod::internal::{Batch, recurrence};
use zmod::{Crt, Field, ModPoly};

use super::series::Multiplier;
use super::{Parametrisation, verify};
use crate::reconstruct::lift;
use crate::residues::generic_words;

impl Parametrisation {
    /// `None` if the first prime misleads.
    pub(crate) fn eliminant(&self, variable: usize) -> Option<UPoly> {
        let minimal = |field: Field, degree: usize| {
            self.with_multiplier(variable, field, |multiplier, _| {
                let start = generic_words(field, self.size());
                let powers = successors(Some(start), |power| Some(multiplier.times(power)));
                let sequence = Vec::from_iter(powers.take(2 * degree).map(|power| power[0]));
                let [_, minimal] = recurrence(field, &sequence);
                minimal.monic()
            })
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

    /// Runs `work` with the product by the variable, and `w'`; `None` if the prime spoils `w`.
    fn with_multiplier<T>(
        &self,
        variable: usize,
        field: Field,
        work: impl FnOnce(&Multiplier, &[u64]) -> T,
    ) -> Option<T> {
        let [w, v] = [&self.polynomial, &self.numerators[variable]]
            .map(|f| ModPoly::from_integers(field, f.coefficients()));
        let derivative = w.derivative();
        let w = Some(w.monic()).filter(|w| w.degree() == Some(self.size()))?;
        let multiplier = Multiplier::by_quotient(&w, v.coefficients(), derivative.coefficients())?;
        Some(work(&multiplier, derivative.coefficients()))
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
        self.with_multiplier(variable, field, |multiplier, denominator| {
            let (mut numerator, mut steps) = (Vec::new(), Vec::new());
            for (step, c) in m.coefficients()[1..].iter().rev().enumerate() {
                let c = field.reduce(c);
                numerator = multiplier.times(&numerator);
                for (own, &unit) in numerator.iter_mut().zip(denominator) {
                    *own = field.add(*own, field.mul(c, unit));
                }
                steps.extend(numerator.iter().filter(|_| step > 0));
            }
            steps
        })
    }
}

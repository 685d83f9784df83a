//! The variables of a polynomial: listing, renaming and substitution.

use std::collections::{BTreeMap, BTreeSet};

use context::checkpoint;
use num_bigint::BigInt;
use num_traits::Pow;
use upoly::BigRational;

use super::{MPoly, Monomial};

impl MPoly {
    /// The variables that occur.
    pub fn variables(&self) -> BTreeSet<usize> {
        let degrees = self.degrees();
        (0..degrees.exponents().len()).filter(|&variable| degrees.exponent(variable) > 0).collect()
    }

    /// The value of a constant, zero included; `None` if a variable occurs.
    pub fn to_constant(&self) -> Option<BigInt> {
        match &self.terms[..] {
            [] => Some(BigInt::ZERO),
            [(monomial, value)] if monomial.exponents().is_empty() => Some(value.clone()),
            _ => None,
        }
    }

    /// Whether this is a constant, zero included.
    pub fn is_constant(&self) -> bool {
        self.main_variable().is_none()
    }

    /// The coefficient of this power of `variable`.
    #[must_use]
    pub fn coefficient_in(&self, variable: usize, power: usize) -> Self {
        let terms = self.terms().filter(|(term, _)| term.exponent(variable) as usize == power);
        let lowered = terms.map(|(m, c)| (m.clone().with_exponent(variable, 0), c.clone()));
        Self { terms: lowered.collect() }
    }

    /// The coefficient of the highest power of `variable`; zero for zero.
    #[must_use]
    pub fn leading_coefficient_in(&self, variable: usize) -> Self {
        self.coefficient_in(variable, self.highest_power(variable))
    }

    /// The polynomial with variable `image(i)` for each variable `i`. `image` is asked only about
    /// variables that occur, and may send several to one.
    ///
    /// # Panics
    /// If variables are merged and an exponent passes `u32::MAX`.
    #[must_use]
    pub fn rename(&self, image: impl Fn(usize) -> usize) -> Self {
        self.moved(&Vec::from_iter(self.variables().into_iter().map(|old| (old, image(old)))))
    }

    /// The `moves` have each variable with its image.
    fn moved(&self, moves: &[(usize, usize)]) -> Self {
        Self::from_terms(self.terms().map(|(monomial, value)| {
            let mut moved = Monomial::default();
            for &(old, new) in moves.iter().filter(|(old, _)| monomial.exponent(*old) > 0) {
                let exponent = moved.exponent(new).checked_add(monomial.exponent(old));
                moved.set_exponent(new, exponent.expect("an exponent overflows u32"));
            }
            (moved, value.clone())
        }))
    }

    /// The polynomial with `value` in place of `variable`.
    ///
    /// # Panics
    /// If an exponent of the result passes `u32::MAX`.
    #[must_use]
    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        // Horner's rule over the powers that occur.
        let mut result = Self::zero();
        let mut powers = self.powers_of(variable).into_iter().rev().peekable();
        while let Some((power, coefficient)) = powers.next() {
            let next = powers.peek().map_or(0, |(next, _)| *next);
            result = (result + coefficient) * value.pow(power - next);
        }
        result
    }

    /// The polynomial at `variable = value`, times the value's denominator to the degree in
    /// `variable`. That is a positive multiple, with integer coefficients.
    #[must_use]
    pub fn substitute_rational(&self, variable: usize, value: &BigRational) -> Self {
        let degree = self.highest_power(variable) as u32;
        let mut weights = BTreeMap::new();
        Self::from_terms(self.terms().map(|(monomial, coefficient)| {
            checkpoint();
            let power = monomial.exponent(variable);
            let weight =
                || Pow::pow(value.numer(), power) * Pow::pow(value.denom(), degree - power);
            let weight: &BigInt = weights.entry(power).or_insert_with(weight);
            (monomial.clone().with_exponent(variable, 0), coefficient * weight)
        }))
    }

    /// The polynomial at `variable = above / below`, times `below` to the degree in `variable`.
    ///
    /// # Panics
    /// If an exponent of the result passes `u32::MAX`.
    #[must_use]
    pub fn substitute_quotient(&self, variable: usize, above: &Self, below: &Self) -> Self {
        let (mut sum, mut scale) = (Self::zero(), Self::constant(1));
        for (step, coefficient) in self.coefficients_in(variable).iter().rev().enumerate() {
            checkpoint();
            if step > 0 {
                scale *= below;
            }
            sum = sum * above + coefficient * &scale;
        }
        sum
    }

    /// The powers of `variable` that occur, each with its coefficient.
    pub(crate) fn powers_of(&self, variable: usize) -> BTreeMap<u32, Self> {
        let mut powers = BTreeMap::<u32, Self>::new();
        for (monomial, value) in self.terms() {
            let term = (monomial.clone().with_exponent(variable, 0), value.clone());
            powers.entry(monomial.exponent(variable)).or_default().terms.push(term);
        }
        powers
    }
}

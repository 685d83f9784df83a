//! A polynomial whose coefficients are enclosed in doubles, and its values term by term.

use dyadic::{Dyadic, Interval};
use mpoly::{BigInt, MPoly, Monomial};

use super::Span;
use super::model::{Expansion, Frame, Model};

/// In a longer term, the other factors seldom leave one of them anything to lose.
const MAX_NARROWED_FACTORS: usize = 8;

#[derive(Debug)]
pub(crate) struct Function {
    terms: Vec<Term>,
    variables: Vec<usize>,
    /// `None` if it has too many terms about another point.
    expansion: Option<Expansion>,
}

#[derive(Debug)]
struct Term {
    coefficient: Span,
    powers: Vec<(usize, u32)>,
}

impl Term {
    /// Its values without the power of the variable `left_out`.
    fn on(&self, sides: &[Span], left_out: Option<usize>) -> Span {
        let kept = self.powers.iter().filter(|(variable, _)| Some(*variable) != left_out);
        kept.fold(self.coefficient, |product, &(variable, exponent)| {
            product * sides[variable].pow(exponent)
        })
    }
}

impl Function {
    /// `f / divisor`, for a positive divisor.
    pub(crate) fn new(f: &MPoly, divisor: &BigInt) -> Self {
        let shift = -(divisor.bits() as i64);
        let scaled = |n: &BigInt| Span::from(&Interval::from(Dyadic::new(n.clone(), shift)));
        let divisor = scaled(divisor);
        let terms = f.terms().map(|(monomial, value)| (monomial, scaled(value).over(divisor)));
        Self::of_terms(&Vec::from_iter(terms), f.variables().into_iter().collect())
    }

    /// A `variable` minus a number in the `span`.
    pub(crate) fn distance(variable: usize, span: Span) -> Self {
        let (one, own) = (Monomial::new([]), Monomial::new([]).with_exponent(variable, 1));
        Self::of_terms(&[(&one, Span::exact(0.0) - span), (&own, Span::exact(1.0))], vec![variable])
    }

    fn of_terms(terms: &[(&Monomial, Span)], variables: Vec<usize>) -> Self {
        let term = |&(monomial, coefficient): &(&Monomial, Span)| {
            let powers = monomial.exponents().iter().copied().enumerate();
            Term { coefficient, powers: powers.filter(|&(_, exponent)| exponent > 0).collect() }
        };
        let expansion = Expansion::new(terms.iter().copied());
        Self { terms: terms.iter().map(term).collect(), variables, expansion }
    }

    /// A positive multiple of `f` whose coefficients are at most one.
    pub(crate) fn scaled(f: &MPoly) -> Self {
        Self::new(f, &Self::scale_of(f))
    }

    pub(crate) fn scale_of(f: &MPoly) -> BigInt {
        BigInt::ONE << f.terms().map(|(_, value)| value.bits()).max().unwrap_or(0)
    }

    pub(super) fn variables(&self) -> &[usize] {
        &self.variables
    }

    /// About the operations that one box takes.
    pub(super) fn work(&self) -> usize {
        self.terms.len() * (1 + self.variables.len().min(MAX_NARROWED_FACTORS))
            + self.expansion.as_ref().map_or(0, Expansion::work)
    }

    pub(crate) fn on(&self, sides: &[Span]) -> Span {
        self.terms.iter().fold(Span::exact(0.0), |sum, term| sum + term.on(sides, None))
    }

    pub(crate) fn gradient_on(&self, sides: &[Span]) -> Vec<Span> {
        let mut gradient = vec![Span::exact(0.0); sides.len()];
        for term in &self.terms {
            for &(variable, exponent) in &term.powers {
                let own = Span::exact(exponent.into()) * sides[variable].pow(exponent - 1);
                gradient[variable] = gradient[variable] + own * term.on(sides, Some(variable));
            }
        }
        gradient
    }

    pub(super) fn model(&self, frame: &Frame) -> Model {
        let is_bounded = self.variables.iter().all(|&variable| frame.sides[variable].is_bounded());
        match &self.expansion {
            Some(expansion) if is_bounded => expansion.model(frame),
            _ => Model::flat(self.on(&frame.sides), self.gradient_on(&frame.sides)),
        }
    }

    /// Narrows the `sides` around the points with a value in `target`, by what the other terms leave
    /// to each. Returns the values before that, or `None` if there is no such point.
    pub(super) fn narrow(&self, sides: &mut [Span], target: Span) -> Option<Span> {
        let values = Vec::from_iter(self.terms.iter().map(|term| term.on(sides, None)));
        let mut later = vec![Span::exact(0.0); values.len() + 1];
        for (index, &value) in values.iter().enumerate().rev() {
            later[index] = later[index + 1] + value;
        }
        later[0].meet(target)?;
        let mut left = target;
        for (index, term) in self.terms.iter().enumerate() {
            let allowed = (left - later[index + 1]).meet(values[index])?;
            left = left - values[index];
            if allowed == values[index] || term.powers.len() > MAX_NARROWED_FACTORS {
                continue;
            }
            for &(variable, exponent) in &term.powers {
                let others = term.on(sides, Some(variable));
                // Where the other factors are zero and the term may be, this one is free.
                if others.least() > 0.0 || allowed.least() > 0.0 {
                    let powers = allowed.over(others);
                    sides[variable] = sides[variable].with_power_in(exponent, powers)?;
                }
            }
        }
        Some(later[0])
    }
}

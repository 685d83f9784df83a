//! Polynomials on whose cells one piece of an expression has one sign.
//!
//! With its denominators cleared, the expression `v` is a root of a monic polynomial `N(z)`, the
//! product over all its branches and conjugates. Where the multiplicity of zero as a root of `N` does
//! not change, a continuous root is zero everywhere or nowhere. So the lowest coefficients of `N`
//! are the cuts, up to the first that shares no curve with all before it.

use std::collections::BTreeMap;

use context::CompactSort;
use mpoly::internal::Atom;
use mpoly::{Limit, MPoly, Sign};
use numfield::internal::Symbols;

use super::fraction::{Algebra, Fraction};
use super::{Coefficients, Cutter, argument, reached};
use crate::ProblemError;
use crate::evaluate::unit;

/// The most branches of an expression, without those of its highest root.
const MAX_BRANCHES: usize = 1 << 9;

/// The sign of the argument of each absolute value and sign, by its variable.
pub(super) type Pattern = BTreeMap<usize, Sign>;

/// A variable whose power of this order is a polynomial in those before it.
struct Radical {
    variable: usize,
    order: u32,
    power: MPoly,
}

impl Cutter<'_> {
    /// The cuts of `f`, where the switches follow `pattern`.
    pub(super) fn cuts_of_piece(
        &self,
        f: &MPoly,
        pattern: &Pattern,
    ) -> Result<Vec<MPoly>, ProblemError> {
        let (value, radicals) = self.cleared(f, pattern)?;
        let mut orders = Vec::from_iter(radicals.iter().map(|radical| radical.order as usize));
        orders.compact_sort();
        if orders.iter().rev().skip(1).fold(1, |n, &order| order.saturating_mul(n)) > MAX_BRANCHES {
            return Err(ProblemError::ConstantsTooHigh { limit: 2 * MAX_BRANCHES });
        }
        if radicals.is_empty() && value.highest_power(self.atoms.spare()) == 0 {
            return Ok(vec![value]);
        }
        // The leading coefficient is one, so enough of them will do.
        let mut count = self.atoms.spare();
        loop {
            if let Some(cuts) =
                self.enough_of(self.lowest_coefficients(&value, &radicals, count)?)?
            {
                return Ok(cuts);
            }
            count *= 2;
        }
    }

    fn algebra(&self) -> Algebra<'_> {
        Algebra {
            field: &self.numbers.field,
            theta: self.atoms.spare(),
            limits: &self.settings.limits,
        }
    }

    /// The numerator of `f`, and the roots that it holds.
    fn cleared(&self, f: &MPoly, pattern: &Pattern) -> Result<(MPoly, Vec<Radical>), ProblemError> {
        let (algebra, inner) = (self.algebra(), reached(self.atoms, [f]));
        let (mut fractions, mut radicals) = (self.numbers.known.clone(), Vec::new());
        for (variable, atom) in self.atoms.iter() {
            let is_open = inner.contains(&variable) && !self.constants.contains(variable);
            let Some(f) = argument(atom).filter(|_| is_open) else { continue };
            let value = algebra.value_of(f, &fractions)?;
            let fraction = match atom {
                Atom::Reciprocal(_) => value.inverse(),
                Atom::Abs(_) => value.times(unit(pattern[&variable])),
                Atom::Root(_, order) => {
                    // The variable stands for the root times the denominator, so that it is integral.
                    let scale = algebra.power(&value.denominator, order - 1)?;
                    let power = algebra.product(&value.numerator, &scale)?;
                    radicals.push(Radical { variable, order: *order, power });
                    Fraction { numerator: MPoly::variable(variable), ..value }
                }
                Atom::RootOf(..) => return Err(ProblemError::NotRational),
                Atom::Sign(_) | Atom::Cosine(_) => Fraction {
                    numerator: MPoly::constant(unit(pattern[&variable])),
                    denominator: MPoly::constant(1),
                },
            };
            fractions.insert(variable, fraction);
        }
        Ok((algebra.substitute(f, &fractions)?.numerator, radicals))
    }

    /// The first `count` coefficients of `N`. Each definition is monic, so a norm is a product of
    /// values, and higher powers of `z` never reach these.
    fn lowest_coefficients(
        &self,
        value: &MPoly,
        radicals: &[Radical],
        count: usize,
    ) -> Result<Vec<MPoly>, ProblemError> {
        let (theta, field) = (self.atoms.spare(), &self.numbers.field);
        let z = theta + 1 + self.atoms.iter().len();
        let truncated = |f: MPoly| {
            MPoly::from_terms(f.into_terms().filter(|(m, _)| (m.exponent(z) as usize) < count))
        };
        let mut norm = truncated(MPoly::variable(z) - value);
        for radical in radicals.iter().rev() {
            if norm.highest_power(radical.variable) > 0 {
                norm = truncated(self.over_branches(&norm, radical)?);
            }
        }
        if norm.highest_power(theta) > 0 {
            norm = truncated(self.resultant(
                &norm,
                &MPoly::from_univariate(field.modulus(), theta),
                theta,
            )?);
        }
        Ok(norm.coefficients_in(z))
    }

    /// The product of `f` over all values of a radical, up to sign.
    fn over_branches(&self, f: &MPoly, radical: &Radical) -> Result<MPoly, ProblemError> {
        let (algebra, Radical { variable, order, power }) = (self.algebra(), radical);
        if *order > 2 {
            let definition = MPoly::variable(*variable).pow(*order) - power;
            return Ok(algebra
                .field
                .reduce(self.resultant(f, &definition, *variable)?, algebra.theta));
        }
        let mut parts = [MPoly::zero(), MPoly::zero()];
        for (exponent, coefficient) in f.coefficients_in(*variable).into_iter().enumerate().rev() {
            parts[exponent % 2] = algebra.product(&parts[exponent % 2], power)? + coefficient;
        }
        let [even, odd] = parts.each_ref().map(|part| algebra.product(part, part));
        Ok(even? - algebra.product(&odd?, power)?)
    }

    fn resultant(&self, f: &MPoly, g: &MPoly, variable: usize) -> Result<MPoly, ProblemError> {
        Ok(prs::internal::resultant_within(f, g, variable, &self.settings.limits)?)
    }

    /// The first of the `coefficients` that together share no curve; `None` if it takes more.
    fn enough_of(&self, coefficients: Vec<MPoly>) -> Result<Option<Vec<MPoly>>, ProblemError> {
        let symbols = Symbols::new(&self.constants.point, self.settings.limits);
        let raised = |f: &MPoly| symbols.trimmed(&self.raised(f));
        let (mut cuts, mut shared) = (Vec::<MPoly>::new(), MPoly::zero());
        for coefficient in coefficients {
            let maximum = self.settings.limits.get(Limit::Expansion);
            let is_enough = if self.coefficients == Coefficients::Symbols {
                let own = raised(&coefficient)?;
                if own.is_zero() {
                    continue;
                }
                match cuts.first() {
                    Some(first) => symbols.are_coprime(&raised(first)?, &own)?,
                    None => symbols.is_constant(&own),
                }
            } else if coefficient.is_zero() {
                continue;
            } else if coefficient.dense_bytes() > maximum {
                return Err(ProblemError::LimitPassed { limit: Limit::Expansion, maximum });
            } else {
                shared = shared.gcd(&coefficient);
                shared.is_constant()
            };
            cuts.push(coefficient);
            // On the line a cut is a finite set, so the first is enough.
            if is_enough || self.atoms.spare() == 1 {
                return Ok(Some(cuts));
            }
        }
        Ok(None)
    }
}

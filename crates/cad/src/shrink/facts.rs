//! What is known where a part of a formula is asked, and the signs that this leaves a factor.

use std::collections::BTreeMap;

use mpoly::{BigRational, MPoly, Sign};

use crate::node::Node;
use crate::signs::Signs;
use crate::store::{Id, Store};

/// The most terms that a polynomial may have once its variables are moved to their bounds.
const MAX_MOVED_TERMS: usize = 1 << 11;

#[derive(Clone, Debug)]
struct Bound {
    value: BigRational,
    is_strict: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Facts {
    signs: BTreeMap<Id, Signs>,
    /// The lower and the upper bound of some variables.
    bounds: BTreeMap<usize, [Option<Bound>; 2]>,
    variables: BTreeMap<usize, Signs>,
}

impl Facts {
    /// Takes it that `node` has this `truth`, if it is about one factor.
    pub(crate) fn learn(&mut self, store: &Store, node: &Node, truth: bool) {
        let Node::Sign(factors, signs) = node else { return };
        let &[id] = &factors[..] else { return };
        let known = self.signs.entry(id).or_insert(Signs::ANY);
        *known = *known & if truth { *signs } else { !*signs };
        let (signs, f) = (*known, store.get(id));
        let (&[variable], Some(1)) = (store.variables(id), f.total_degree()) else { return };
        let [offset, slope] = [0, 1].map(|power| f.coefficient_in(variable, power).to_constant());
        let value = offset.zip(slope).and_then(|(offset, slope)| upoly::ratio(&-offset, &slope));
        let bound =
            Bound { value: value.expect("the factor is linear"), is_strict: signs.is_open() };
        let own = self.variables.entry(variable).or_insert(Signs::ANY);
        *own = *own & signs.plus(bound.value.numer().sign().into());
        let [lower, upper] = self.bounds.entry(variable).or_default();
        if !signs.contains(Sign::Minus) && lower.as_ref().is_none_or(|old| old.value <= bound.value)
        {
            *lower = Some(bound.clone());
        }
        if !signs.contains(Sign::Plus) && upper.as_ref().is_none_or(|old| old.value >= bound.value)
        {
            *upper = Some(bound);
        }
    }

    pub(crate) fn of_variable(&self, variable: usize) -> Signs {
        self.variables.get(&variable).copied().unwrap_or(Signs::ANY)
    }

    /// The signs that a factor may have.
    pub(crate) fn possible(&self, store: &Store, id: Id) -> Signs {
        let known = self.signs.get(&id).copied().unwrap_or(Signs::ANY);
        let signs = known & by_terms(store.get(id), |variable| self.of_variable(variable));
        if signs.contains(Sign::Minus) == signs.contains(Sign::Plus) || signs.contains(Sign::NoSign)
        {
            return signs & self.by_bounds(store.get(id), store.variables(id));
        }
        signs
    }

    /// By the terms of `f`, once each bounded variable runs over the positive numbers instead. Between
    /// two bounds, those are its Bernstein coefficients.
    fn by_bounds(&self, f: &MPoly, variables: &[usize]) -> Signs {
        let dense = variables.iter().fold(1usize, |n, &v| n.saturating_mul(f.highest_power(v) + 1));
        if dense > MAX_MOVED_TERMS {
            return Signs::ANY;
        }
        let (mut moved, mut signs, mut misses_an_end) =
            (None::<MPoly>, self.variables.clone(), false);
        for &variable in variables {
            let line = |value: &BigRational| {
                [value.numer(), value.denom()].map(|n| MPoly::constant(n.clone()))
            };
            let u = MPoly::variable(variable);
            let (start, above, below) = match self.bounds.get(&variable) {
                Some([Some(lower), Some(upper)]) if lower.value < upper.value => {
                    let ([a, b], [c, d]) = (line(&lower.value), line(&upper.value));
                    misses_an_end |= !upper.is_strict;
                    (lower, &a * &d + &c * &b * &u, b * d * (u + MPoly::constant(1)))
                }
                Some([Some(lower), _]) if lower.value != BigRational::ZERO => {
                    let [a, b] = line(&lower.value);
                    (lower, a + &b * u, b)
                }
                Some([None, Some(upper)]) if upper.value != BigRational::ZERO => {
                    let [a, b] = line(&upper.value);
                    (upper, a - &b * u, b)
                }
                _ => continue,
            };
            signs.insert(
                variable,
                if start.is_strict { Signs::POSITIVE } else { Signs::NOT_NEGATIVE },
            );
            moved = Some(moved.as_ref().unwrap_or(f).substitute_quotient(variable, &above, &below));
        }
        let Some(moved) = moved else { return Signs::ANY };
        let found =
            by_terms(&moved, |variable| signs.get(&variable).copied().unwrap_or(Signs::ANY));
        // At a closed upper end the value is a limit, and the highest terms give it.
        if misses_an_end && moved.terms().len() < dense { found | Signs::ZERO } else { found }
    }
}

fn by_terms(f: &MPoly, of_variable: impl Fn(usize) -> Signs) -> Signs {
    let mut sum = Signs::ZERO;
    for (monomial, value) in f.terms() {
        let powers = monomial.exponents().iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        let term = powers.fold(Signs::from(value.sign()), |term, (variable, exponent)| {
            match exponent % 2 {
                0 => term * of_variable(variable).squared(),
                _ => term * of_variable(variable),
            }
        });
        sum = sum.plus(term);
        if sum == Signs::ANY {
            break;
        }
    }
    sum
}

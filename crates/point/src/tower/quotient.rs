//! Levels of degree one whose long coefficients hold a single lower level, as in a parametrisation.
//! There are many such coordinates above each root, and as many roots for each level.

use std::sync::{Arc, Mutex, PoisonError};

use dyadic::{BigRational, Interval};

use super::enclose::{Encloser, Family};
use super::modulus::Modulus;
use super::node::Number;
use super::{FIRST_PRECISION, Node, SUSPICION_BITS, Tower};

/// The terms of a denominator from which its work is shared.
const LONG_TERMS: usize = 16;
/// The accuracy of a denominator that usually answers all first questions about the quotient.
const USEFUL_BITS: i64 = 96;

/// The value at a root of the first denominator that was asked for there.
#[derive(Debug)]
pub(super) struct Denominator {
    family: Arc<Family>,
    value: Interval,
    precision: i64,
}

/// The rationals that a quotient was tested for. Each has the factor of a modulus at whose roots the
/// quotient has that value, and the other factor.
#[derive(Debug, Default)]
pub(super) struct Splits(Mutex<Vec<Arc<Split>>>);

#[derive(Debug)]
struct Split {
    value: BigRational,
    modulus: Arc<Modulus>,
    factors: [Encloser; 2],
}

impl Family {
    /// The one level that it rests on, if it is a long quotient.
    pub(super) fn parameter(&self) -> Option<usize> {
        match (&self.exact.coefficients[..], &self.lower_levels[..]) {
            ([_, lead], &[level]) if lead.terms().len() >= LONG_TERMS => Some(level),
            _ => None,
        }
    }
}

impl Tower<'_> {
    /// The root of a family with this `parameter`, whose initial does not vanish here.
    pub(super) fn quotient(self, family: &Arc<Family>, parameter: usize) -> Arc<Node> {
        let shared = &self.0[parameter].denominator;
        if shared.get().is_none() {
            _ = shared.set(Box::new(self.denominator(family)));
        }
        let (first, own);
        first = &**shared.wait();
        let Denominator { value, precision, .. } =
            if first.family.exact.coefficients[1] == family.exact.coefficients[1] {
                first
            } else {
                own = self.denominator(family);
                &own
            };
        let root = family.over(value, &self.sides(&[parameter], *precision), *precision);
        Node::in_fibre(family, root.expect("the denominator has a sign"), *precision)
    }

    fn denominator(self, family: &Arc<Family>) -> Denominator {
        let mut precision = FIRST_PRECISION;
        // The initial is not zero, so its enclosures come to have any relative accuracy.
        loop {
            let value = family.initial_on(&self.sides(&family.lower_levels, precision), precision);
            let missing = match (value.abs().lower().magnitude(), value.width().magnitude()) {
                (Some(size), Some(error)) => USEFUL_BITS - (size - error),
                (Some(_), None) => 0,
                (None, _) => precision,
            };
            if missing <= 0 {
                return Denominator { family: Arc::clone(family), value, precision };
            }
            precision += missing.max(USEFUL_BITS / 2);
        }
    }

    /// Whether the last coordinate is `value`, if it is a long quotient above a root of one polynomial.
    pub(super) fn quotient_equals(self, value: &BigRational) -> Option<bool> {
        let Number::Fibre(family, _) = &self.last().number else { return None };
        let parameter = family.parameter()?;
        let (_, modulus) = self.0[parameter].with_modulus()?;
        let splits = || family.splits.0.lock().unwrap_or_else(PoisonError::into_inner);
        let fits =
            |split: &&Arc<Split>| Arc::ptr_eq(&split.modulus, modulus) && split.value == *value;
        let known = splits().iter().find(fits).cloned();
        let split = match known {
            Some(split) => split,
            None if !self.enclosure(SUSPICION_BITS).contains_rational(value) => return Some(false),
            None => {
                let f = family.exact.to_mpoly().substitute_rational(family.exact.variable, value);
                let factors = modulus.split_by(&f.to_univariate_in(parameter)?)?;
                let factors = factors.each_ref().map(|g| Encloser::of_upoly(g, parameter));
                let (value, modulus) = (value.clone(), Arc::clone(modulus));
                let split = Arc::new(Split { value, modulus, factors });
                splits().push(Arc::clone(&split));
                split
            }
        };
        // The modulus is square-free, so exactly one of its factors vanishes.
        Some(self.first_nonzero(&split.factors).0 == 1)
    }
}

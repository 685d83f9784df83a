//! Operations on sparse polynomials that need no main variable.

use std::collections::{BTreeMap, BTreeSet};

use context::checkpoint;
use mpoly::{BigInt, BigRational, MPoly, Monomial, UPoly};
use num_traits::{Signed, Zero};
use upoly::make_primitive;

use crate::error::{ChainError, check_growth};

/// A product goes through one variable if that saves this factor in products of coefficients.
const PACKING_GAIN: usize = 12;

/// The variables that occur.
pub(crate) fn variables_of(f: &MPoly) -> BTreeSet<usize> {
    let exponents = f.terms().flat_map(|(monomial, _)| monomial.exponents().iter().enumerate());
    exponents.filter(|(_, exponent)| **exponent > 0).map(|(variable, _)| variable).collect()
}

/// `f` with each variable replaced by its image under a one-to-one map.
pub(crate) fn renamed(f: &MPoly, image: impl Fn(usize) -> usize) -> MPoly {
    MPoly::from_terms(f.terms().map(|(monomial, value)| {
        let used = monomial.exponents().iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        let moved = used.fold(Monomial::default(), |m, (k, &e)| m.with_exponent(image(k), e));
        (moved, value.clone())
    }))
}

/// A positive multiple of `f` at `variable = value`.
pub(crate) fn substituted(f: &MPoly, variable: usize, value: &BigRational) -> MPoly {
    let degree = f.highest_power(variable) as u32;
    let mut weights = BTreeMap::new();
    MPoly::from_terms(f.terms().map(|(monomial, coefficient)| {
        checkpoint();
        let power = monomial.exponent(variable);
        let weight = || value.numer().pow(power) * value.denom().pow(degree - power);
        let weight = &*weights.entry(power).or_insert_with(weight);
        (monomial.clone().with_exponent(variable, 0), coefficient * weight)
    }))
}

/// `f` without its content, and with a positive leading term.
pub(crate) fn primitive(f: MPoly) -> MPoly {
    let negative = f.terms().next_back().is_some_and(|(_, value)| value.is_negative());
    let mut terms: Vec<_> = if negative { -f } else { f }.into_terms().collect();
    make_primitive(terms.iter_mut().map(|(_, value)| value));
    MPoly::from_terms(terms)
}

/// The product, unless it raises a degree too far. Division and remainder sequences raise
/// exponents here alone.
pub(super) fn product(a: &MPoly, b: &MPoly) -> Result<MPoly, ChainError> {
    let (Some(m), Some(n)) = (a.total_degree(), b.total_degree()) else { return Ok(MPoly::zero()) };
    if check_growth(m.saturating_add(n)).is_err() {
        for &k in variables_of(a).intersection(&variables_of(b)) {
            check_growth(a.highest_power(k) + b.highest_power(k))?;
        }
    }
    Ok(unchecked_product(a, b))
}

/// The product, by Kronecker's substitution if the factors are dense.
fn unchecked_product(a: &MPoly, b: &MPoly) -> MPoly {
    if a.terms().len().min(b.terms().len()) < PACKING_GAIN {
        return a * b;
    }
    let count = a.main_variable().max(b.main_variable()).map_or(0, |main| main + 1);
    let radix = |k| a.highest_power(k) + b.highest_power(k) + 1;
    let radices: Vec<usize> = (0..count).map(radix).collect();
    let slots = radices.iter().fold(PACKING_GAIN, |slots, &radix| slots.saturating_mul(radix));
    if slots > a.terms().len().saturating_mul(b.terms().len()) {
        return a * b;
    }
    let pack = |f: &MPoly| {
        let mut packed = Vec::new();
        for (monomial, value) in f.terms() {
            let slot = (0..count).rfold(0, |s, k| s * radices[k] + monomial.exponent(k) as usize);
            packed.resize(slot, BigInt::ZERO);
            packed.push(value.clone());
        }
        UPoly::new(packed)
    };
    unpacked((&pack(a) * &pack(b)).into_coefficients(), &radices)
}

/// The polynomial with these dense coefficients, where variable `k` has `radices[k]` exponents and
/// the lowest variable runs fastest.
pub(crate) fn unpacked(coefficients: Vec<BigInt>, radices: &[usize]) -> MPoly {
    let terms = coefficients.into_iter().enumerate().filter(|(_, value)| !value.is_zero());
    MPoly::from_terms(terms.map(|(mut slot, value)| {
        let digits = radices.iter().map(|radix| {
            let digit = slot % radix;
            slot /= radix;
            digit as u32
        });
        (Monomial::new(digits), value)
    }))
}

/// `base` to a power.
pub(super) fn power(base: &MPoly, exponent: usize) -> Result<MPoly, ChainError> {
    (0..usize::BITS - exponent.leading_zeros()).try_rfold(MPoly::constant(1), |result, bit| {
        let square = product(&result, &result)?;
        if exponent >> bit & 1 == 1 { product(&square, base) } else { Ok(square) }
    })
}

/// The quotient by a nonzero polynomial that is known to divide.
pub(super) fn exact_quotient(dividend: MPoly, divisor: &MPoly) -> MPoly {
    let mut tail = divisor.terms();
    let Some((top, lead)) = tail.next_back() else { return dividend };
    let mut rest: BTreeMap<Monomial, BigInt> = dividend.into_terms().collect();
    let mut quotient = Vec::new();
    while let Some((monomial, value)) = rest.pop_last() {
        if value.is_zero() {
            continue;
        }
        checkpoint();
        let exponents = monomial.exponents().iter().enumerate();
        let shift = Monomial::new(exponents.map(|(k, exponent)| exponent - top.exponent(k)));
        let (digit, count) = (value / lead, monomial.exponents().len());
        for (term, factor) in tail.clone() {
            let target = Monomial::new((0..count).map(|k| term.exponent(k) + shift.exponent(k)));
            *rest.entry(target).or_default() -= &digit * factor;
        }
        quotient.push((shift, digit));
    }
    MPoly::from_terms(quotient)
}

#[test]
fn packed_products_match_plain_ones_and_division_inverts_them() {
    testkit::property(40, |random| {
        let [a, b] = [(); 2].map(|()| {
            let radices = [random.size(1..=40), random.size(1..=3), random.size(1..=2)];
            unpacked(random.bigints(radices.iter().product(), 70), &radices)
        });
        assert_eq!(product(&a, &b), Ok(&a * &b));
        assert_eq!(exact_quotient(&a * &b, &b), a);
    });
}

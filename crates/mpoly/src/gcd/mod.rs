//! Greatest common divisors, and what rests on them.

mod modular;
mod remainders;
mod square_free;
#[cfg(test)]
pub(crate) mod tests;

use std::borrow::Cow;

use context::CompactSort;
use num_bigint::BigInt;
use num_traits::One;
use upoly::integer_gcd;

pub(crate) use square_free::SquareFree;

use crate::sparse::Strides;
use crate::{MPoly, Monomial};

impl MPoly {
    /// The greatest common divisor over the integers, with a positive leading term; zero if both
    /// are zero.
    ///
    /// ```
    /// # use mpoly::MPoly;
    /// let [x, y, z] = [0, 1, 2].map(MPoly::variable);
    /// let common = &x * &y + &z;
    /// assert_eq!((&common * (&x - &z)).gcd(&(&common * &y)), common);
    /// ```
    ///
    /// One prime and one point are enough to prove that there is no common factor. Otherwise the
    /// cost grows with the number of terms and with the degrees: at most two variables are ever
    /// held densely.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        split(self, other).0
    }

    /// The gcd, then `self` and `other` divided by it. That takes no more work.
    pub fn gcd_with_cofactors(&self, other: &Self) -> (Self, Self, Self) {
        let (gcd, [own, other]) = split(self, other);
        (gcd, own.into_owned(), other.into_owned())
    }

    /// The gcd of the coefficients of the powers of `variable`: the largest factor that is free of
    /// it, with a positive leading term.
    #[must_use]
    pub fn content_in(&self, variable: usize) -> Self {
        let mut coefficients: Vec<Self> = self.powers_of(variable).into_values().collect();
        coefficients.compact_sort_by_key(|coefficient| coefficient.terms().len());
        let mut content = Self::zero();
        for coefficient in coefficients {
            content = content.gcd(&coefficient);
            if content.terms().len() == 1 {
                let monomial = self.monomial_content().with_exponent(variable, 0);
                return Self::from_terms([(monomial, self.content())]);
            }
        }
        content
    }
}

/// The gcd and the cofactors. The inputs are not copied if they are coprime.
fn split<'a>(f: &'a MPoly, g: &'a MPoly) -> (MPoly, [Cow<'a, MPoly>; 2]) {
    if f.is_zero() || g.is_zero() {
        let gcd = (f + g).with_positive_lead();
        let unit = |h: &MPoly| {
            if h.is_zero() {
                0
            } else if *h == gcd {
                1
            } else {
                -1
            }
        };
        let units = [f, g].map(|h| Cow::Owned(MPoly::constant(unit(h))));
        return (gcd, units);
    }
    let [own, other] = [f, g].map(|h| (h.monomial_content(), h.content()));
    let (mut monomial, value) = (own.0.clone(), integer_gcd(&own.1, &other.1));
    monomial.lower_to(&other.0);
    let (a, b) = (over_term(f, &own), over_term(g, &other));
    let Some([gcd, a, b]) = common_factor(&a, &b) else {
        let common = (monomial, value);
        let cofactors = [f, g].map(|h| over_term(h, &common));
        return (MPoly::from_terms([common]), cofactors);
    };
    let cofactors = [(a, own), (b, other)].map(|(rest, (own, content))| {
        let surplus = own.over(&monomial).expect("a gcd divides");
        Cow::Owned(rest.times_term(&surplus, &(content / &value)))
    });
    (gcd.times_term(&monomial, &value), cofactors)
}

fn over_term<'a>(f: &'a MPoly, (monomial, value): &(Monomial, BigInt)) -> Cow<'a, MPoly> {
    if monomial.exponents().is_empty() && value.is_one() {
        return Cow::Borrowed(f);
    }
    Cow::Owned(f.clone().over_term(monomial, value))
}

/// The gcd and the cofactors of polynomials that no integer or variable divides; `None` if they are
/// coprime.
fn common_factor(f: &MPoly, g: &MPoly) -> Option<[MPoly; 3]> {
    if f.is_constant() || g.is_constant() {
        return None;
    }
    if let Some(strides) = Strides::new(&[f, g], None) {
        let parts = common_factor(&strides.deflate(f), &strides.deflate(g))?;
        return Some(parts.map(|part| strides.inflate(&part)));
    }
    let variable = f.main_variable()?;
    if let Some(f) = f.to_univariate_in(variable)
        && let Some(g) = g.to_univariate_in(variable)
    {
        let parts: [_; 3] = f.gcd_with_cofactors(&g).into();
        return (!parts[0].is_constant())
            .then(|| parts.map(|h| MPoly::from_univariate(&h, variable)));
    }
    modular::common_factor(f, g)
}

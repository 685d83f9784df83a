//! The variables of a polynomial, and their renaming.

use std::collections::BTreeSet;

use mpoly::{BPoly, BigInt, MPoly, Monomial, UPoly};

/// The variables that occur.
pub(crate) fn variables_of(f: &MPoly) -> BTreeSet<usize> {
    let mut found = BTreeSet::new();
    for (monomial, _) in f.terms() {
        let powers = monomial.exponents().iter().enumerate();
        found.extend(powers.filter(|(_, exponent)| **exponent > 0).map(|(variable, _)| variable));
    }
    found
}

/// Whether `f` holds only the first `count` variables.
pub(crate) fn is_within(f: &MPoly, count: usize) -> bool {
    f.main_variable().is_none_or(|last| last < count)
}

/// `f` with variable `order[i]` as its variable `i`. Every variable of `f` must be in `order`.
pub(crate) fn reordered(f: &MPoly, order: &[usize]) -> MPoly {
    MPoly::from_terms(f.terms().map(|(monomial, value)| {
        let moved = Monomial::new(order.iter().map(|&variable| monomial.exponent(variable)));
        assert_eq!(moved.total_degree(), monomial.total_degree(), "no variable is left out");
        (moved, value.clone())
    }))
}

/// `f` as a polynomial in `variable`.
pub(crate) fn embedded(f: &UPoly, variable: usize) -> MPoly {
    let term = |(power, value): (u32, &BigInt)| {
        (Monomial::new([]).with_exponent(variable, power), value.clone())
    };
    MPoly::from_terms((0..).zip(f.coefficients()).map(term))
}

/// The dense form of a polynomial that holds only the first two variables.
pub(crate) fn in_the_plane(f: &MPoly) -> BPoly {
    f.to_bivariate().expect("the polynomial holds two variables at most")
}

/// The dense form of a polynomial that holds only the first variable.
pub(crate) fn on_the_line(f: &MPoly) -> UPoly {
    f.to_univariate().expect("the polynomial holds one variable at most")
}

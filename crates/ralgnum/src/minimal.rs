//! Minimal polynomials.

use std::collections::HashMap;

use context::par_map;
use isolate::Root;
use upoly::{FactorBudget, Factorisation, UPoly};

use crate::RealAlgebraic;

/// The least polynomial that was found for a number within a [`FactorBudget`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DefiningPolynomial {
    polynomial: UPoly,
    minimal: bool,
}

impl DefiningPolynomial {
    /// A square-free, primitive polynomial that has the number as a root, with a positive leading
    /// coefficient. It is linear if the number is rational.
    pub fn polynomial(&self) -> &UPoly {
        &self.polynomial
    }

    /// Whether the polynomial is proved irreducible. If not, the budget ran out.
    pub fn is_minimal(&self) -> bool {
        self.minimal
    }
}

impl RealAlgebraic {
    /// The irreducible, primitive polynomial with this root and a positive leading coefficient.
    ///
    /// This factors the [defining polynomial](Self::defining_polynomial), at the cost of
    /// [`UPoly::factor`]. [`minimal_polynomials`] bounds that work, and shares it among numbers.
    pub fn minimal_polynomial(&self) -> UPoly {
        minimal_polynomials([self], FactorBudget::UNLIMITED).swap_remove(0).polynomial
    }
}

/// The minimal polynomial of each number, or a square-free multiple of it where `budget` runs out.
///
/// Each distinct defining polynomial is factored once, with the whole budget. So a result depends
/// on the number, its defining polynomial and the budget, and not on the other numbers.
///
/// ```
/// use ralgnum::{FactorBudget, UPoly, minimal_polynomials, real_roots};
///
/// let roots = real_roots(&UPoly::from([2, -6, -1, 3]))?; // 3x^3 - x^2 - 6x + 2
/// let found = minimal_polynomials(roots.iter().map(|(root, _)| root), FactorBudget::default());
/// assert!(found[0].is_minimal());
/// assert_eq!(found[0].polynomial().to_string(), "x^2 - 2");
/// assert_eq!(found[1].polynomial().to_string(), "3*x - 1");
/// # Ok::<(), ralgnum::AlgebraicError>(())
/// ```
pub fn minimal_polynomials<'a>(
    numbers: impl IntoIterator<Item = &'a RealAlgebraic>,
    budget: FactorBudget,
) -> Vec<DefiningPolynomial> {
    let numbers: Vec<_> = numbers.into_iter().collect();
    let irrational = |number: &&RealAlgebraic| match number.to_rational() {
        Some(_) => None,
        None => number.to_root().ok(),
    };
    let roots: Vec<Option<Root>> = numbers.iter().map(irrational).collect();
    let (mut distinct, mut places) = (Vec::new(), HashMap::new());
    for f in roots.iter().flatten().map(Root::polynomial) {
        places.entry(f).or_insert_with(|| {
            distinct.push(f);
            distinct.len() - 1
        });
    }
    let factored = par_map(&distinct, |f| f.factor_within(budget));
    let least = |(number, root): (&RealAlgebraic, &Option<Root>)| {
        let Some(root) = root else {
            return DefiningPolynomial { polynomial: number.defining_polynomial(), minimal: true };
        };
        let (root, minimal) = on_its_factor(root, &factored[places[root.polynomial()]]);
        DefiningPolynomial { polynomial: root.polynomial().clone(), minimal }
    };
    numbers.into_iter().zip(&roots).map(least).collect()
}

/// The same number as a root of one of its polynomial's `factors`, and whether that is irreducible.
pub(crate) fn on_its_factor(root: &Root, factors: &Factorisation) -> (Root, bool) {
    let among = |list: &[(UPoly, usize)]| {
        list.iter().find_map(|(factor, _)| match factor == root.polynomial() {
            true => Some(root.clone()),
            false => root.of_factor(factor),
        })
    };
    match among(factors.irreducible()) {
        Some(root) => (root, true),
        None => (among(factors.unfinished()).unwrap_or_else(|| root.clone()), false),
    }
}

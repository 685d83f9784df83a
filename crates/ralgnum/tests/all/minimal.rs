//! Minimal polynomials.

use ralgnum::{FactorBudget, RealAlgebraic, Sign, UPoly, minimal_polynomials, real_roots};

fn roots(f: &UPoly) -> Vec<RealAlgebraic> {
    real_roots(f).unwrap().into_iter().map(|(root, _)| root).collect()
}

#[test]
fn each_root_gets_its_own_factor() {
    let found = roots(&UPoly::from([2, -6, -1, 3]));
    let texts: Vec<_> = found.iter().map(|root| root.minimal_polynomial().to_string()).collect();
    assert_eq!(texts, ["x^2 - 2", "3*x - 1", "x^2 - 2"]);
}

#[test]
fn a_spent_budget_is_marked_whatever_was_asked_before() {
    let f = UPoly::from([-2, 0, 1]) * UPoly::from([-1, -1, 0, 1]) * UPoly::from([-7, 1 << 40]);
    let numbers = roots(&f);
    let before = minimal_polynomials(&numbers, FactorBudget::new(0));
    let marks: Vec<_> = before.iter().map(|found| found.is_minimal()).collect();
    assert_eq!(marks, [false, true, false, false]);
    for (number, found) in numbers.iter().zip(&before) {
        assert_eq!(number.sign_of(found.polynomial()), Sign::NoSign);
        assert!(found.polynomial().div_exact(&number.minimal_polynomial()).is_some());
    }
    assert_eq!(minimal_polynomials(&numbers, FactorBudget::new(0)), before);
}

//! The closed formulas for degree up to four against Descartes' method.

use std::collections::BTreeSet;

use isolate::internal::SmallPoly;
use isolate::{BigInt, Classification, FloatFilter, IsolateError, UPoly, isolate};

/// Checks all that a classification says, and returns the multiplicities.
fn check(f: &UPoly) -> Vec<usize> {
    let mut expected = isolate(f).unwrap();
    let multiplicities: Vec<usize> = expected.iter().map(|(_, k)| *k).collect();
    let exact = SmallPoly::from_upoly(f).unwrap().classify(FloatFilter::Off).unwrap();
    assert_eq!(exact.multiplicities(), multiplicities, "{f}");
    let roots = Classification::new(f).unwrap();
    assert_eq!(roots.multiplicities(), multiplicities, "{f}");
    let points = roots.isolating_points();
    assert_eq!(points.len(), expected.len().saturating_sub(1), "{f}");
    for (index, (general, multiplicity)) in expected.iter_mut().enumerate() {
        for (at, point) in points.iter().enumerate() {
            assert_eq!(general.cmp_rational(point), (2 * index).cmp(&(2 * at + 1)), "{f}");
        }
        match roots.rational_root(index) {
            Some(value) => assert!(general.cmp_rational(value).is_eq(), "{f}"),
            None if *multiplicity > 1 => {
                let [c, b, a] = general.polynomial().coefficients() else { panic!("{f}") };
                let discriminant: BigInt = b * b - a * c * 4;
                assert_ne!(discriminant.sqrt().pow(2), discriminant, "{f}");
            }
            None => {}
        }
        let root = roots.root(index).unwrap();
        assert!(general.cmp_dyadic(root.interval().lower()).is_ge(), "{f}");
        assert!(general.cmp_dyadic(root.interval().upper()).is_le(), "{f}");
        let above = root.polynomial().sign_at(&root.interval().upper().to_rational());
        assert!(root.interval().as_point().is_some() || above == root.slope_sign(), "{f}");
    }
    assert!(roots.root(expected.len()).is_none());
    multiplicities
}

#[test]
fn every_quartic_with_coefficients_up_to_three() {
    for code in 0..7i64.pow(5) {
        let f: UPoly = (0..5).map(|i| code / 7i64.pow(i) % 7 - 3).collect();
        if !f.is_zero() {
            check(&f);
        }
    }
}

#[test]
fn every_multiplicity_pattern_at_every_size() {
    let (mut random, mut seen) = (testkit::Random::new(4), BTreeSet::new());
    for _ in 0..2500 {
        let bits = [2, 3, 8, 16, 32, 64, 200][random.size(0..=6)];
        let mut f = UPoly::constant(1);
        for _ in 0..random.size(1..=6) {
            let terms = random.size(2..=3);
            let factor = UPoly::new(random.bigints(terms, bits)).pow(random.size(1..=4));
            let product = &f * &factor;
            if product.degree().is_some_and(|degree| degree <= 4) {
                f = product;
            }
        }
        seen.insert(check(&f));
    }
    seen.insert(check(&UPoly::from([24, -50, 35, -10, 1])));
    // The ordered ways to write 0, 1, 2, 3 and 4 as sums.
    assert_eq!(seen.len(), 1 + 1 + 2 + 4 + 8, "{seen:?}");
}

#[test]
fn coefficients_at_word_boundaries() {
    testkit::property(1500, |random| {
        let sizes = [0, 15, 21, 31, 32, 53, 62, 63, 64, 126, 127, 128, 1023, 1100];
        let common = random.size(0..=13);
        let coefficient = |_| {
            let size = if random.one_in(4) { random.size(0..=13) } else { common };
            ((BigInt::ONE << sizes[size]) + random.int(-1..=1)) * [-1, 1][random.size(0..=1)]
        };
        let f: UPoly = (0..5).map(coefficient).collect();
        if !f.is_zero() {
            check(&f);
        }
    });
}

#[test]
fn roots_closer_than_doubles_resolve() {
    for bits in [5, 12, 20, 40, 300] {
        let line = UPoly::new(vec![BigInt::from(-1), BigInt::ONE << bits]);
        let mignotte = UPoly::from([0, 0, 0, 0, 1]) - line.pow(2) * UPoly::from([2]);
        assert_eq!(check(&mignotte), [1; 4]);
        assert_eq!(check(&UPoly::from([4, 0, -5, 0, 1]).compose(&line)), [1; 4]);
        assert_eq!(check(&UPoly::from([0, -1, 0, 1]).taylor_shift(line.leading())), [1; 3]);
    }
}

#[test]
fn other_polynomials_are_refused() {
    let refusal = |f: UPoly| Classification::new(&f).unwrap_err();
    assert_eq!(refusal(UPoly::zero()), IsolateError::ZeroPolynomial);
    assert_eq!(refusal([1, 0, 0, 0, 0, 1].into()), IsolateError::DegreeAboveFour);
}

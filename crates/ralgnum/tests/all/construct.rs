//! Constructors, conversions, hashing, and rationals between numbers.

use std::hash::{BuildHasher, RandomState};

use ralgnum::{AlgebraicError, BigRational, RealAlgebraic, UPoly, real_roots};
use testkit::property;

use crate::arithmetic::{number, sqrt};

fn rational(text: &str) -> BigRational {
    text.parse().unwrap()
}

#[test]
fn an_interval_must_hold_exactly_one_root() {
    let f = UPoly::from([2, -6, -1, 3]).pow(2);
    let root = |f, lower, upper| RealAlgebraic::root_of(f, &rational(lower), &rational(upper));
    assert_eq!(root(&f, "1/2", "7"), Ok(sqrt(2)));
    assert_eq!(root(&f, "1/3", "1/3"), Ok(rational("1/3").into()));
    assert_eq!(root(&f, "1/3", "2"), Err(AlgebraicError::SeveralRoots(2)));
    assert_eq!(root(&f, "2", "1"), Err(AlgebraicError::NoRoot));
    assert_eq!(root(&f, "1", "1"), Err(AlgebraicError::NoRoot));
    let just_below = format!("{}/1{}", "3".repeat(50), "0".repeat(50));
    assert_eq!(root(&f, "0", &just_below), Err(AlgebraicError::NoRoot));
    assert_eq!(root(&UPoly::zero(), "0", "1"), Err(AlgebraicError::ZeroPolynomial));
}

#[test]
fn roots_in_an_interval_match_those_of_the_whole_line() {
    property(300, |random| {
        let f: UPoly = (0..4).map(|_| random.int(-2..=2)).chain([2]).collect();
        let [lower, upper] = [-4, 0].map(|k| BigRational::new(random.int(k..=4).into(), 2.into()));
        let mut roots = real_roots(&f).unwrap();
        roots.retain(|(r, _)| r.cmp_rational(&lower).is_ge() && r.cmp_rational(&upper).is_le());
        let expected = match &roots[..] {
            [] => Err(AlgebraicError::NoRoot),
            [(root, _)] => Ok(root.clone()),
            _ => Err(AlgebraicError::SeveralRoots(roots.len())),
        };
        assert_eq!(RealAlgebraic::root_of(&f, &lower, &upper), expected);
    });
}

#[test]
fn machine_numbers_convert_exactly() {
    assert_eq!(RealAlgebraic::try_from(-0.375), Ok(rational("-3/8").into()));
    assert!(RealAlgebraic::try_from(0.1).unwrap() > rational("1/10").into());
    assert_eq!(RealAlgebraic::try_from(f64::NAN), Err(AlgebraicError::NotFinite));
    assert_eq!(RealAlgebraic::from(u128::MAX).to_string(), u128::MAX.to_string());
}

#[test]
fn equal_numbers_hash_alike() {
    property(60, |random| {
        let (a, b, state) = (number(random), number(random), RandomState::new());
        assert_eq!(state.hash_one(&a + &b - &b), state.hash_one(&a));
        assert_ne!(state.hash_one(&a + 1), state.hash_one(&a));
    });
}

#[test]
fn the_rational_between_is_the_first_that_a_search_finds() {
    property(300, |random| {
        let (a, b) = (number(random), number(random));
        let (low, high) = ((&a).min(&b), (&a).max(&b));
        let search = |q: i64| {
            let numerators = (0..=6 * q).flat_map(|p| [p, -p]);
            let mut all = numerators.map(|p| BigRational::new(p.into(), q.into()));
            all.find(|r| low.cmp_rational(r).is_lt() && high.cmp_rational(r).is_gt())
        };
        assert_eq!(a.rational_between(&b), (a != b).then(|| (1..).find_map(search).unwrap()));
    });
}

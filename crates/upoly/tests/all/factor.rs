//! Factoring, on polynomials whose factors are known by construction.

use testkit::{Random, property};
use upoly::{BigInt, FactorBudget, UPoly};

/// Irreducible by Eisenstein's criterion at 2, with the shape hidden by a shift.
fn irreducible(random: &mut Random, degree: usize, bits: usize) -> UPoly {
    let mut coefficients: Vec<BigInt> = (0..=degree).map(|_| random.bigint(bits) * 2).collect();
    coefficients[0] = &coefficients[0] * 2 + 2;
    coefficients[degree] += 1;
    UPoly::new(coefficients).taylor_shift(&random.int(-1..=1).into()).primitive_part()
}

/// The polynomial of all sums of the square roots of these primes, with either sign.
fn swinnerton_dyer(primes: &[i64]) -> UPoly {
    primes.iter().fold(UPoly::from([0, 1]), |f, &prime| {
        // f(x + sqrt p) = a + b sqrt p.
        let (prime, mut a, mut b) = (BigInt::from(prime), UPoly::zero(), UPoly::zero());
        for c in f.coefficients().iter().rev() {
            (a, b) =
                (a.shift_up(1) + b.scale(&prime) + UPoly::constant(c.clone()), b.shift_up(1) + a);
        }
        a.pow(2) - b.pow(2).scale(&prime)
    })
}

fn product<'a>(factors: impl IntoIterator<Item = &'a (UPoly, usize)>) -> UPoly {
    factors.into_iter().fold(UPoly::constant(1), |all, (factor, k)| all * factor.pow(*k))
}

fn assert_factors(expected: &[(UPoly, usize)]) {
    let found = product(expected).scale(&BigInt::from(-6)).factor();
    assert_eq!(found.len(), expected.len());
    assert!(expected.iter().all(|factor| found.contains(factor)), "{found:?}");
    assert!(found.is_sorted_by_key(|(factor, _)| factor.degree()));
}

#[test]
fn products_of_irreducible_polynomials_come_apart() {
    property(200, |random| {
        let mut factors = Vec::new();
        for _ in 0..random.size(0..=5) {
            let (degree, bits) = (random.size(1..=9), [1, 4, 90][random.size(0..=2)]);
            let factor = irreducible(random, degree, bits);
            if factors.iter().all(|(other, _)| *other != factor) {
                factors.push((factor, 1 + random.size(0..=5) / 4));
            }
        }
        assert_factors(&factors);
    });
}

#[test]
fn large_factors_and_many_factors_fit_the_default_budget() {
    let random = &mut Random::new(1);
    let large = [50, 70].map(|degree| (irreducible(random, degree, 100), 1));
    let linear: Vec<_> = (-100..100).rev().map(|k| (UPoly::from([-k, 1]), 1)).collect();
    for factors in [&large[..], &linear] {
        assert_eq!(product(factors).factor_within(FactorBudget::default()).irreducible(), factors);
    }
}

#[test]
fn small_factors_come_off_before_the_rest_is_recombined() {
    let linear = (1..=90).map(|k| UPoly::from([k * k, 1]));
    let others = [UPoly::from([1, 3]), swinnerton_dyer(&[2, 3]), swinnerton_dyer(&[2, 3, 5])];
    assert_factors(&linear.chain(others).map(|factor| (factor, 1)).collect::<Vec<_>>());
}

#[test]
fn roots_of_unity_give_one_factor_for_each_divisor() {
    for n in (1..=40).chain([105, 128, 360]) {
        let f = UPoly::from([-1, 1]).inflate(n);
        let factors = f.factor();
        assert_eq!(factors.len(), (1..=n).filter(|d| n % d == 0).count());
        assert_eq!(product(&factors), f);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime_are_recombined() {
    let factors = [&[2, 3][..], &[2, 5, 7], &[3, 5, 7, 11]].map(|p| (swinnerton_dyer(p), 1));
    assert_factors(&factors);
    assert_factors(&[(swinnerton_dyer(&[2, 3, 5, 7, 11]).taylor_shift(&BigInt::ONE), 1)]);
    assert_factors(&[(UPoly::from([2, -2, 1]), 1), (UPoly::from([2, 2, 1]), 1)]);
}

#[test]
fn constants_have_no_factors() {
    assert!(UPoly::zero().factor().is_empty() && UPoly::constant(12).factor().is_empty());
}

#[test]
fn a_spent_budget_keeps_the_factors_found() {
    let (easy, hard) = (UPoly::from([-5, 1, 3]), swinnerton_dyer(&[2, 3, 5, 7, 11, 13]));
    let partial = (&easy * &hard).factor_within(FactorBudget::new(100_000_000));
    assert_eq!((partial.irreducible(), partial.unfinished()), (&[(easy, 1)][..], &[(hard, 1)][..]));
    let huge = irreducible(&mut Random::new(2), 2000, 8);
    assert!(!huge.factor_within(FactorBudget::default()).is_complete());
}

#[test]
fn every_budget_gives_a_true_factorisation() {
    property(100, |random| {
        let factors = [2, 3, 6].map(|degree| irreducible(random, degree, 10));
        let f = factors.iter().fold(UPoly::from([0, 1]), |all, g| &all * g).inflate(2);
        let partial = f.factor_within(FactorBudget::new(1 << random.size(0..=22)));
        assert_eq!(product(partial.irreducible().iter().chain(partial.unfinished())), f);
        let complete = f.factor();
        assert!(partial.irreducible().iter().all(|factor| complete.contains(factor)));
    });
}

//! Arithmetic whose polynomials are built on demand.

use ralgnum::{BigInt, BigRational, RealAlgebraic, Sign};

fn root(n: i64, order: u32) -> RealAlgebraic {
    RealAlgebraic::from(n).nth_root(order).unwrap()
}

#[test]
fn sums_in_any_order_are_equal_and_near_misses_are_not() {
    let primes = [2, 3, 5, 7, 11, 13, 17, 19];
    let forwards: RealAlgebraic = primes.iter().map(|&p| root(p, 2)).sum();
    let backwards: RealAlgebraic = primes.iter().rev().map(|&p| root(p, 2)).sum();
    assert_eq!(forwards, backwards);
    let hair = RealAlgebraic::from(BigRational::new(1.into(), BigInt::ONE << 900));
    assert!(forwards < &backwards + &hair && forwards > backwards - hair);
}

/// The separation bound is the fast routine, and the polynomial of the result its twin.
#[test]
fn the_bound_and_the_resultant_agree_on_zero() {
    testkit::property(80, |random| {
        let [a, b, c] = [(); 3].map(|()| root(random.int(2..=12), random.int(2..=3) as u32));
        let choice = random.size(0..=3);
        let value = || match choice {
            0 => (&a + &b) * (&a - &b) - (&a * &a - &b * &b),
            1 => &a * &b - &c,
            2 => (&(&a + &c) / &b).unwrap() * &b - &a - &c,
            _ => (&a + &b).pow(2).unwrap() - &a * &b * 2 - &c,
        };
        let (lazy, eliminated) = (value(), value());
        let is_zero = eliminated.defining_polynomial().to_string() == "x";
        assert_eq!(lazy.sign() == Sign::NoSign, is_zero);
        assert_eq!(lazy.to_decimal(40), eliminated.to_decimal(40));
    });
}

#[test]
fn a_long_chain_of_operations_stays_shallow() {
    let (a, b) = (root(2, 2), root(3, 2));
    let sum = (0..3_000).fold(&a + &b, |sum, _| sum + 1);
    assert_eq!(sum - 3_000 - a, b);
}

//! Families of polynomials in one variable.

use mpoly::BPoly;
use upoly::{BigInt, UPoly};

use crate::{Random, nonzero};

/// Every term up to `degree`, with coefficients below `2^bits` in magnitude.
pub fn dense(random: &mut Random, degree: usize, bits: usize) -> UPoly {
    (0..=degree).map(|_| nonzero(random, bits)).collect()
}

/// Chebyshev's `T_n`: `n` real roots that crowd towards -1 and 1.
pub fn chebyshev(n: usize) -> UPoly {
    let (mut current, mut next) = (UPoly::from([1]), UPoly::from([0, 1]));
    for _ in 0..n {
        let after = &(&UPoly::from([0, 2]) * &next) - &current;
        (current, next) = (next, after);
    }
    current
}

/// Wilkinson's polynomial, with the roots 1 to `n`.
pub fn wilkinson(n: i64) -> UPoly {
    (1..=n).fold(UPoly::from([1]), |product, root| product * UPoly::from([-root, 1]))
}

/// Mignotte's `x^degree - 2 (a x - 1)^2` for `a = 2^bits - 1`: two roots are `a^(-degree/2)` apart.
pub fn mignotte(degree: usize, bits: usize) -> UPoly {
    mignotte_with_slope(degree, (BigInt::from(1) << bits) - 1)
}

pub(crate) fn mignotte_with_slope(degree: usize, slope: BigInt) -> UPoly {
    let line = UPoly::new(vec![BigInt::from(-1), slope]);
    UPoly::from([1]).shift_up(degree) - line.pow(2).scale(&BigInt::from(2))
}

/// The product of the powers 1 to `highest` of dense polynomials of `degree`.
pub fn repeated(random: &mut Random, degree: usize, highest: usize) -> UPoly {
    (1..=highest).fold(UPoly::from([1]), |product, k| product * dense(random, degree, 16).pow(k))
}

/// Swinnerton-Dyer's polynomial, whose roots are all sums of the signed square roots of `primes`.
pub fn swinnerton_dyer(primes: &[i64]) -> UPoly {
    let sum = crate::curves::line([1, 1, 0]);
    primes.iter().fold(UPoly::from([0, 1]), |f, &prime| {
        let horner = |value: BPoly, c: &BigInt| &value * &sum + BPoly::constant(c.clone());
        let moved = f.coefficients().iter().rev().fold(BPoly::zero(), horner);
        prs::resultant(&moved, &BPoly::in_y(UPoly::from([-prime, 0, 1])))
    })
}

/// Two pairs of roots, of different factors, about `2^-bits` apart.
pub fn close_factors(bits: usize) -> UPoly {
    let f = UPoly::from([-3, 0, 1]);
    (f.scale(&(BigInt::ONE << bits)) - UPoly::from([1])) * f
}

/// A high power of a linear polynomial, raised a hair above zero: a cluster with no real root.
pub fn flat(degree: usize) -> UPoly {
    UPoly::from([-2, 7]).pow(degree).scale(&(BigInt::ONE << (100 * degree))) + UPoly::from([1])
}

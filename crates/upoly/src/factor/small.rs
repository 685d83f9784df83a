//! Polynomials modulo a small odd prime.
//!
//! The primes of `zmod` will not do for factoring. All are 1 modulo `2^25`, so polynomials such as
//! Chebyshev's of degree `2^k` split into linear factors modulo every one of them.

use context::checkpoint;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::budget::Meter;
use crate::UPoly;

/// Below this prime, sums of products fit a word without being reduced.
const LAZY_PRIME: u64 = 1 << 16;
/// Steps that a row of products costs beyond its length.
const ROW_STEPS: u64 = 12;
/// Steps that the reduction of one word costs.
const REDUCTION_STEPS: u64 = 3;

/// Residues, from the constant coefficient to the last that is not zero.
pub(super) type Small = Vec<u32>;

/// The odd primes that fit 32 bits, rising.
pub(super) fn odd_primes() -> impl Iterator<Item = u32> {
    let is_prime = |&n: &u32| (3..=n.isqrt()).step_by(2).all(|d| !n.is_multiple_of(d));
    (3..=u32::MAX).step_by(2).filter(is_prime)
}

/// Arithmetic on [`Small`] polynomials, which counts its steps.
#[derive(Clone, Copy)]
pub(super) struct SmallRing<'a> {
    pub(super) prime: u64,
    pub(super) meter: &'a Meter,
}

impl SmallRing<'_> {
    pub(super) fn image(self, f: &UPoly) -> Small {
        let prime = BigInt::from(self.prime);
        self.meter.count(f.coefficients().len() as u64 * (100 + f.height_bits() / 8));
        let residue = |c: &BigInt| c.mod_floor(&prime).to_u64().expect("a residue fits a word");
        self.reduce(f.coefficients().iter().map(residue))
    }

    pub(super) fn reduce(self, words: impl IntoIterator<Item = u64>) -> Small {
        let mut f: Small = words.into_iter().map(|word| (word % self.prime) as u32).collect();
        self.meter.count(ROW_STEPS + REDUCTION_STEPS * f.len() as u64);
        while f.pop_if(|last| *last == 0).is_some() {}
        f
    }

    /// `sums += factor * row`, where `factor` is a residue.
    pub(super) fn add_multiple(self, sums: &mut [u64], factor: u32, row: &[u32]) {
        if factor == 0 {
            return;
        }
        self.meter.count(ROW_STEPS + row.len() as u64 / 2);
        for (sum, &entry) in sums.iter_mut().zip(row) {
            *sum += u64::from(factor) * u64::from(entry);
        }
        if self.prime >= LAZY_PRIME {
            sums.iter_mut().take(row.len()).for_each(|sum| *sum %= self.prime);
        }
    }

    /// `a + factor * b`.
    pub(super) fn add_scaled(self, a: &[u32], factor: u32, b: &[u32]) -> Small {
        let mut sums = widened(a);
        sums.resize(a.len().max(b.len()), 0);
        self.add_multiple(&mut sums, factor, b);
        self.reduce(sums)
    }

    pub(super) fn sub(self, a: &[u32], b: &[u32]) -> Small {
        self.add_scaled(a, self.prime as u32 - 1, b)
    }

    /// The product. Zero coefficients of `a` cost nothing.
    pub(super) fn mul(self, a: &[u32], b: &[u32]) -> Small {
        let mut sums = vec![0; a.len() + b.len()];
        for (shift, &factor) in a.iter().enumerate() {
            self.add_multiple(&mut sums[shift..], factor, b);
        }
        self.reduce(sums)
    }

    /// The quotient and remainder by a nonzero divisor.
    pub(super) fn div_rem(self, a: &[u32], divisor: &[u32]) -> (Small, Small) {
        checkpoint();
        let (degree, prime) = (divisor.len() - 1, self.prime);
        let inverse = u64::from(self.invert(divisor[degree]));
        let (mut rest, mut quotient) = (widened(a), vec![0; a.len().saturating_sub(degree)]);
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = (rest[shift + degree] % prime * inverse % prime) as u32;
            if *digit != 0 {
                self.add_multiple(&mut rest[shift..], prime as u32 - *digit, &divisor[..degree]);
            }
        }
        rest.truncate(degree);
        (quotient, self.reduce(rest))
    }

    pub(super) fn rem(self, a: &[u32], divisor: &[u32]) -> Small {
        self.div_rem(a, divisor).1
    }

    pub(super) fn mul_mod(self, a: &[u32], b: &[u32], modulus: &[u32]) -> Small {
        self.rem(&self.mul(a, b), modulus)
    }

    pub(super) fn pow_mod(self, base: &[u32], exponent: u64, modulus: &[u32]) -> Small {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(vec![1], |power, bit| {
            let square = self.mul_mod(&power, &power, modulus);
            if exponent >> bit & 1 == 1 { self.mul_mod(base, &square, modulus) } else { square }
        })
    }

    pub(super) fn monic(self, f: &[u32]) -> Small {
        self.add_scaled(&[], f.last().map_or(0, |&lead| self.invert(lead)), f)
    }

    /// The monic gcd.
    pub(super) fn gcd(self, a: &[u32], b: &[u32]) -> Small {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            (b, a) = (self.rem(&a, &b), b);
        }
        self.monic(&a)
    }

    /// The inverse of `a` modulo a polynomial that is coprime to it.
    pub(super) fn inverse_mod(self, a: &[u32], modulus: &[u32]) -> Small {
        // In each pair, the first is `a` times the second.
        let (mut last, mut next) = ((modulus.to_vec(), vec![]), (self.rem(a, modulus), vec![1]));
        while !next.0.is_empty() {
            let (quotient, rest) = self.div_rem(&last.0, &next.0);
            let cofactor = self.sub(&last.1, &self.mul(&quotient, &next.1));
            (last, next) = (next, (rest, cofactor));
        }
        self.add_scaled(&[], self.invert(last.0[0]), &last.1)
    }

    /// The inverse of a nonzero residue, by Fermat's theorem.
    pub(super) fn invert(self, residue: u32) -> u32 {
        let (mut inverse, mut base, mut exponent) = (1, u64::from(residue), self.prime - 2);
        while exponent > 0 && base != 1 {
            if exponent.is_odd() {
                inverse = inverse * base % self.prime;
            }
            (base, exponent) = (base * base % self.prime, exponent / 2);
        }
        inverse as u32
    }
}

fn widened(f: &[u32]) -> Vec<u64> {
    f.iter().copied().map(u64::from).collect()
}

/// A fixed stream of numbers that look random, from Knuth's 64-bit congruential generator.
pub(super) fn scrambled() -> impl Iterator<Item = u32> {
    let next = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(next(&1), next).map(|state| (state >> 32) as u32)
}

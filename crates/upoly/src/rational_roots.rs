//! Short rational roots, found modulo a prime and proved by division.

use context::checkpoint;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::UPoly;
use crate::linear::{Dividend, word_inverse};

/// The prime that counts roots. A rational root is one modulo it too, or lowers the degree.
const COUNTING_PRIME: u64 = 31;
/// A search repays itself if one root in so many may be rational.
const DEGREES_PER_ROOT: usize = 3;
/// The least degree that is searched, and the highest: the primes must stay below `2^20`.
const DEGREES: std::ops::RangeInclusive<usize> = 12..=1 << 16;
/// The searching prime is so many times the degree, so that most roots differ modulo it.
const PRIME_PER_DEGREE: u64 = 6;

impl UPoly {
    /// Some rational roots of a square-free polynomial, and its quotient by their linear factors.
    /// `None`, at the cost of reading it, unless it looks as if many roots are rational.
    #[doc(hidden)]
    pub fn split_rational_roots(&self) -> Option<(Vec<BigRational>, Self)> {
        let degree = self.degree().filter(|degree| DEGREES.contains(degree))?;
        if DEGREES_PER_ROOT * count_roots(residues(self, COUNTING_PRIME)) < degree {
            return None;
        }
        let (mut roots, mut rest) = (Vec::new(), self.clone());
        let mut prime = next_prime(PRIME_PER_DEGREE * degree as u64);
        // Roots that meet modulo one prime are left to the next, for as long as that pays.
        loop {
            let (before, mut dividend) = (rest.coefficients().len(), Dividend::new(&rest));
            for (numerator, denominator) in candidates(&rest, prime) {
                checkpoint();
                if dividend.divide(numerator, denominator) {
                    roots.push(BigRational::new_raw(numerator.into(), denominator.into()));
                }
            }
            rest = dividend.to_polynomial();
            let left = rest.coefficients().len();
            if left == 1 || 2 * DEGREES_PER_ROOT * (before - left) < before {
                return (!roots.is_empty()).then_some((roots, rest));
            }
            prime = next_prime(prime + 1);
        }
    }
}

fn next_prime(from: u64) -> u64 {
    let is_prime = |&n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    (from..).find(is_prime).expect("there is always a further prime")
}

fn residues(f: &UPoly, modulus: u64) -> Vec<u64> {
    let residue = |c: &BigInt| {
        let rest = (c.magnitude() % modulus).to_u64().expect("a remainder is below the modulus");
        if *c < BigInt::ZERO { (modulus - rest) % modulus } else { rest }
    };
    f.coefficients().iter().map(residue).collect()
}

/// The roots modulo [`COUNTING_PRIME`] with their multiplicities, those at infinity included.
fn count_roots(mut f: Vec<u64>) -> usize {
    let length = f.len();
    while f.pop_if(|lead| *lead == 0).is_some() {}
    // Off zero, powers repeat after `p - 1` steps. So a short polynomial shows which points to try.
    let mut folded = [0; COUNTING_PRIME as usize - 1];
    for run in f.chunks(folded.len()) {
        folded.iter_mut().zip(run).for_each(|(sum, term)| *sum += term);
    }
    let value = |point| folded.iter().rfold(0, |sum, term| (sum * point + term) % COUNTING_PRIME);
    let mut quotient = Vec::new();
    for point in (0..COUNTING_PRIME).filter(|&point| point == 0 || value(point) == 0) {
        while f.len() > 1 {
            quotient.clone_from(&f);
            for k in (1..f.len()).rev() {
                quotient[k - 1] = (quotient[k - 1] + point * quotient[k]) % COUNTING_PRIME;
            }
            if quotient.remove(0) != 0 {
                break;
            }
            std::mem::swap(&mut f, &mut quotient);
        }
    }
    length - f.len().max(1)
}

/// Fractions in lowest terms that are roots modulo a power of `prime` near `2^62`.
fn candidates(f: &UPoly, prime: u64) -> Vec<(i64, i64)> {
    let digits = (1u64 << 62).ilog(prime);
    let ring = Montgomery::new(prime.pow(digits));
    let lifted = residues(f, ring.modulus);
    // Barrett's reduction leaves each value below twice the prime.
    let (inverse, mut values) = ((1 << 42) / prime, vec![0u32; prime as usize]);
    for coefficient in lifted.iter().rev().map(|c| c % prime) {
        checkpoint();
        for (point, value) in (0u32..).zip(&mut values) {
            let sum = u64::from(*value) * u64::from(point) + coefficient;
            *value = (sum - ((sum * inverse) >> 42) * prime) as u32;
        }
    }
    let roots = (0..prime).zip(values).filter(|(_, value)| u64::from(*value).is_multiple_of(prime));
    let lift = |(mut root, _): (u64, u32)| {
        checkpoint();
        // Each of Newton's steps doubles the digits that are right.
        for _ in 0..digits.next_power_of_two().ilog2() {
            let (value, slope) = ring.value_and_slope(&lifted, root);
            let step =
                u128::from(value) * u128::from(ring.inverse(slope)?) % u128::from(ring.modulus);
            root = (root + ring.modulus - step as u64) % ring.modulus;
        }
        shortest_fraction(root, ring.modulus)
    };
    roots.filter_map(lift).collect()
}

/// Arithmetic modulo an odd number below `2^62`.
struct Montgomery {
    modulus: u64,
    /// Its inverse modulo `2^64`.
    unit: u64,
}

impl Montgomery {
    fn new(modulus: u64) -> Self {
        Self { modulus, unit: word_inverse(modulus) }
    }

    fn value_and_slope(&self, f: &[u64], point: u64) -> (u64, u64) {
        let modulus = u128::from(self.modulus);
        let scaled = (u128::from(point) << 64) % modulus;
        let step = |sum: u64, term: u64| {
            let product = u128::from(sum) * scaled;
            let multiple = u128::from((product as u64).wrapping_mul(self.unit)) * modulus;
            (product >> 64) as u64 + self.modulus - (multiple >> 64) as u64 + term
        };
        // Sums stay below three times the modulus, and the term that is added below it.
        let reduced = |sum: u64| {
            [2 * self.modulus, self.modulus].into_iter().fold(sum, |s, m| s.min(s.wrapping_sub(m)))
        };
        let (value, slope) = f
            .iter()
            .rfold((0, 0), |(value, slope), &c| (step(value, c), step(slope, reduced(value))));
        (reduced(value), reduced(slope))
    }

    fn inverse(&self, a: u64) -> Option<u64> {
        let found = i128::from(a).extended_gcd(&self.modulus.into());
        (found.gcd == 1).then(|| found.x.rem_euclid(self.modulus.into()) as u64)
    }
}

/// The fraction with this residue before the largest quotient in Euclid's algorithm: the one whose
/// numerator times denominator is least (Monagan, 2004).
pub(crate) fn shortest_fraction(residue: u64, modulus: u64) -> Option<(i64, i64)> {
    let (mut before, mut last) = ((modulus as i64, 0i64), (residue as i64, 1i64));
    let (mut best, mut largest) = (last, 0);
    while last.0 != 0 {
        let quotient = before.0 / last.0;
        if quotient > largest {
            (best, largest) = (last, quotient);
        }
        (before, last) = (last, (before.0 - quotient * last.0, before.1 - quotient * last.1));
    }
    (best.0.gcd(&best.1) == 1).then(|| (best.0 * best.1.signum(), best.1.abs()))
}

#[test]
fn the_roots_and_the_quotient_multiply_back() {
    testkit::property(60, |random| {
        let fraction =
            |_| BigRational::new(random.int(-900..=900).into(), random.int(1..=70).into());
        let planted = std::collections::BTreeSet::from_iter((0..30).map(fraction));
        let linear = |root: &BigRational| UPoly::new(vec![-root.numer(), root.denom().clone()]);
        let f = planted.iter().fold(UPoly::from([-2, 0, 0, 1]), |f, root| f * linear(root));
        let (roots, rest) = f.split_rational_roots().unwrap();
        assert!(2 * roots.len() > planted.len() && roots.iter().all(|root| planted.contains(root)));
        assert_eq!(roots.iter().fold(rest, |f, root| f * linear(root)), f);
    });
}

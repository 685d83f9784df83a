//! Quadratic Hensel lifting, down a tree of factors.

use context::checkpoint;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Pow;

use super::budget::{Exhausted, Meter};
use super::small::{Small, SmallRing};
use crate::UPoly;

/// Steps that an operation on big integers costs beyond its word products.
const OPERATION_STEPS: u64 = 60;
/// Steps per word of a coefficient that a product by primes costs beyond its conversions.
const TRANSFORM_STEPS: u64 = 200;

/// Polynomials modulo a power of a prime. Each operation is paid for in advance.
pub(super) struct PowerRing<'a> {
    pub(super) modulus: BigInt,
    pub(super) meter: &'a Meter,
}

impl PowerRing<'_> {
    fn words(&self) -> u64 {
        self.modulus.bits() / 64 + 1
    }

    fn product_steps(&self, count: usize) -> u64 {
        self.words().saturating_pow(2).saturating_add(OPERATION_STEPS).saturating_mul(count as u64)
    }

    /// Pays for products of two residues.
    pub(super) fn spend_products(&self, count: usize) -> Result<(), Exhausted> {
        self.meter.spend(self.product_steps(count))
    }

    pub(super) fn reduce(&self, f: &UPoly) -> Result<UPoly, Exhausted> {
        self.spend_products(2 * f.coefficients().len())?;
        let coefficients = f.coefficients().iter().inspect(|_| checkpoint());
        Ok(coefficients.map(|c| c.mod_floor(&self.modulus)).collect())
    }

    /// The product, not reduced.
    pub(super) fn mul(&self, a: &UPoly, b: &UPoly) -> Result<UPoly, Exhausted> {
        let (m, n) = (a.coefficients().len(), b.coefficients().len());
        let transform = (m + n) as u64 * self.words() * TRANSFORM_STEPS;
        let by_primes = self.product_steps(3 * (m + n)).saturating_add(transform);
        self.meter.spend(by_primes.min(self.product_steps(m.saturating_mul(n))))?;
        Ok(a * b)
    }

    /// The quotient and remainder by a monic polynomial.
    pub(super) fn div_rem(&self, a: UPoly, monic: &UPoly) -> Result<(UPoly, UPoly), Exhausted> {
        let lower = &monic.coefficients()[..monic.coefficients().len() - 1];
        let mut rest = a.into_coefficients();
        let mut quotient = vec![BigInt::ZERO; rest.len().saturating_sub(lower.len())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            self.spend_products(lower.len() + 2)?;
            *digit = rest[shift + lower.len()].mod_floor(&self.modulus);
            for (entry, coefficient) in rest[shift..].iter_mut().zip(lower) {
                *entry -= coefficient * &*digit;
            }
        }
        rest.truncate(lower.len());
        Ok((UPoly::new(quotient), self.reduce(&UPoly::new(rest))?))
    }
}

/// Roughly the steps that [`lift`] takes.
pub(super) fn expected_steps(degree: usize, bits: u64) -> u64 {
    let all_rungs = (bits / 64).saturating_pow(2) + u64::from(bits.ilog2()) * OPERATION_STEPS;
    all_rungs.saturating_mul(4 * (degree as u64).pow(2))
}

/// Lifts the monic, coprime factors of `f` modulo a prime to a modulus above `2^bits`, in the same
/// order.
pub(super) fn lift<'a>(
    f: &UPoly,
    small: SmallRing<'a>,
    factors: &[Small],
    bits: u64,
) -> Result<(PowerRing<'a>, Vec<UPoly>), Exhausted> {
    let (meter, prime) = (small.meter, BigInt::from(small.prime));
    meter.require((bits / 64).saturating_pow(2).saturating_mul(f.coefficients().len() as u64))?;
    // The 16th power measures the prime's size to a sixteenth of a bit, from below.
    let exponent = (16 * bits).div_ceil(Pow::pow(&prime, 16u8).bits() - 1);
    let exponents = std::iter::successors(Some(exponent), |&k| (k > 1).then(|| k.div_ceil(2)));
    let mut ladder: Vec<BigInt> = exponents.map(|k| Pow::pow(&prime, k)).collect();
    let ring = PowerRing { modulus: ladder[0].clone(), meter };
    ladder.reverse();

    let lead = small.image(&UPoly::constant(f.leading().clone()))[0];
    let newton = |inverse: BigInt, m| (&inverse * (2u8 - f.leading() * &inverse)).mod_floor(m);
    let monic = ring.reduce(&f.scale(&ladder.iter().fold(small.invert(lead).into(), newton)))?;

    let (mut pending, mut lifted) = (vec![(monic, factors)], Vec::new());
    while let Some((product, factors)) = pending.pop() {
        if factors.len() == 1 {
            lifted.push(product);
            continue;
        }
        let halves: [_; 2] = factors.split_at(factors.len() / 2).into();
        let images = halves.map(|half| half.iter().fold(vec![1], |all, g| small.mul(g, &all)));
        pending.extend(lift_pair(&product, small, images, &ladder)?.into_iter().zip(halves).rev());
    }
    Ok((ring, lifted))
}

/// Lifts `f = g h`, all monic, up a ladder of moduli, each dividing the square of the one before.
fn lift_pair(
    f: &UPoly,
    small: SmallRing<'_>,
    [g, h]: [Small; 2],
    ladder: &[BigInt],
) -> Result<[UPoly; 2], Exhausted> {
    let inverses = [small.inverse_mod(&h, &g), small.inverse_mod(&g, &h)];
    let ([mut g, mut h], [mut t, mut s]) = ([g, h].map(widen), inverses.map(widen));
    for (rung, pair) in ladder.windows(2).enumerate() {
        let known = UPoly::constant(pair[0].clone());
        let ring = PowerRing { modulus: &pair[1] / &pair[0], meter: small.meter };
        let next_digit = |error: UPoly| {
            ring.spend_products(2 * error.coefficients().len())?;
            ring.reduce(&error.div_exact(&known).expect("the identity holds at the rung below"))
        };
        // As s g + t h = 1, an error e of degree below f's is (e s mod h) g + (e t mod g) h.
        let share = |error: &UPoly, inverse: &UPoly, factor: &UPoly| {
            Ok(ring.div_rem(ring.mul(error, inverse)?, factor)?.1.scale(&pair[0]))
        };
        let error = next_digit(f - &ring.mul(&g, &h)?)?;
        (g, h) = (&g + &share(&error, &t, &g)?, &h + &share(&error, &s, &h)?);
        if rung + 2 < ladder.len() {
            let error = next_digit(UPoly::constant(1) - ring.mul(&s, &g)? - ring.mul(&t, &h)?)?;
            (t, s) = (&t + &share(&error, &t, &g)?, &s + &share(&error, &s, &h)?);
        }
    }
    Ok([g, h])
}

fn widen(f: Small) -> UPoly {
    f.into_iter().collect()
}

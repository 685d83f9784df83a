//! Factors with short coefficients, of a polynomial with long ones.
//!
//! A short lift shows such a factor, once it is made monic, as short fractions. Only a division
//! proves it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::budget::{Exhausted, FactorBudget, Meter};
use super::hensel::{PowerRing, lift};
use super::modular::DegreeSplit;
use super::small::{SmallRing, odd_primes};
use crate::UPoly;

/// The degrees that are searched, and the least height: the search then costs less than reading.
const DEGREES: std::ops::RangeInclusive<usize> = 2..=16;
const LEAST_HEIGHT_BITS: u64 = 8192;
/// The longest coefficients of a short factor, and the bits by which chance is ruled out.
const SHORT_BITS: u64 = 48;
const CHANCE_BITS: u64 = 32;
/// The primes that are tried, by their places among the odd ones. Small ones often join two roots.
const PRIMES: std::ops::Range<usize> = 20..28;
/// The most modular factors whose subsets are tried.
const MOST_FACTORS: usize = 8;

impl UPoly {
    /// Coprime factors of a primitive, square-free polynomial, whose product it is. Short ones are
    /// split off, if it has low degree and very long coefficients.
    #[doc(hidden)]
    pub fn split_short_factors(self) -> Vec<Self> {
        let suits = self.degree().is_some_and(|degree| DEGREES.contains(&degree))
            && self.height_bits() >= LEAST_HEIGHT_BITS;
        let (mut rest, mut factors) = (self, Vec::new());
        if suits {
            split(&mut rest, &Meter::new(FactorBudget::UNLIMITED), &mut factors)
                .expect("an unlimited budget does not run out");
        }
        factors.push(rest);
        factors
    }
}

fn split(rest: &mut UPoly, meter: &Meter, found: &mut Vec<UPoly>) -> Result<(), Exhausted> {
    let (length, derivative) = (rest.coefficients().len(), rest.derivative());
    let image = |prime: u32| {
        let ring = SmallRing { prime: prime.into(), meter };
        let image = ring.image(rest);
        (image.len() == length && ring.gcd(&image, &ring.image(&derivative)).len() == 1)
            .then(|| (ring, ring.monic(&image)))
    };
    let Some((small, image)) = odd_primes().take(PRIMES.end).skip(PRIMES.start).find_map(image)
    else {
        return Ok(());
    };
    let factors = DegreeSplit::new(small, image, length)?.factors()?;
    if !(2..=MOST_FACTORS).contains(&factors.len()) {
        return Ok(());
    }
    let (ring, lifted) = lift(rest, small, &factors, 2 * SHORT_BITS + CHANCE_BITS)?;
    // A subset comes after all its own subsets.
    let (all, mut used) = ((1usize << lifted.len()) - 1, 0);
    for subset in 1..all {
        if subset & used != 0 || subset | used == all {
            continue;
        }
        let mut chosen = (0..lifted.len()).filter(|k| subset >> k & 1 == 1).map(|k| &lifted[k]);
        let monic =
            chosen.try_fold(UPoly::constant(1), |all, g| ring.reduce(&ring.mul(&all, g)?))?;
        if let Some(factor) = cleared(&monic, &ring)
            && let Some(quotient) = rest.div_exact(&factor)
        {
            found.push(factor);
            (*rest, used) = (quotient, used | subset);
        }
    }
    Ok(())
}

/// The primitive polynomial with short coefficients that is a multiple of `monic`, if there is one.
fn cleared(monic: &UPoly, ring: &PowerRing<'_>) -> Option<UPoly> {
    let mut lead = BigInt::ONE;
    for coefficient in monic.coefficients() {
        let (mut upper, mut lower) = (
            (ring.modulus.clone(), BigInt::ZERO),
            ((coefficient * &lead).mod_floor(&ring.modulus), BigInt::ONE),
        );
        while lower.0.bits() > SHORT_BITS {
            let (quotient, rest) = upper.0.div_rem(&lower.0);
            let next = (rest, upper.1 - quotient * &lower.1);
            (upper, lower) = (lower, next);
        }
        lead *= lower.1.abs();
        if lead.is_zero() || lead.bits() > SHORT_BITS {
            return None;
        }
    }
    let half = &ring.modulus >> 1u8;
    let centred = |c: &BigInt| (c * &lead + &half).mod_floor(&ring.modulus) - &half;
    Some(monic.coefficients().iter().map(centred).collect::<UPoly>().primitive_part())
}

#[test]
fn short_factors_are_found_beside_a_long_one() {
    testkit::property(30, |random| {
        let mut draw = |bits| {
            let count = random.size(1..=3);
            let mut terms = random.bigints(count, bits);
            terms.push(random.bigint(bits).abs() + (BigInt::ONE << (bits - 1)));
            UPoly::new(terms).primitive_part()
        };
        let (short, long) = (draw(40), draw(LEAST_HEIGHT_BITS as usize + 99));
        let factors = (&short * &long).split_short_factors();
        assert_eq!(factors.last(), Some(&long));
        assert_eq!(factors.into_iter().reduce(|a, b| a * b), Some(short * long));
    });
}

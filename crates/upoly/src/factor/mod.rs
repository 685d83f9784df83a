//! Factoring over the integers: modulo a prime, then lifted, then recombined.

mod budget;
mod hensel;
mod modular;
mod recombine;
mod small;

pub use budget::FactorBudget;
use budget::{Exhausted, Meter};
use modular::DegreeSplit;
use small::{SmallRing, odd_primes};

use crate::UPoly;

/// Primes that are tried at least, in the hope that their degrees rule out all factors.
const FEWEST_PRIMES: usize = 4;
/// Primes that are tried at most, in search of one with few factors.
const MOST_PRIMES: usize = 24;
/// The subsets of this many modular factors cost less than another prime.
const FEW_FACTORS: usize = 18;
/// Another prime is tried only if the budget covers this many like the last.
const PRIME_RESERVE: u64 = 4;

/// The factors that were found within a [`FactorBudget`].
///
/// They are coprime, square-free and primitive, with positive leading coefficients. With their
/// multiplicities they multiply to the primitive part. Each list is in order of rising degree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Factorisation {
    irreducible: Vec<(UPoly, usize)>,
    unfinished: Vec<(UPoly, usize)>,
}

impl Factorisation {
    /// The factors that are proved irreducible, each with its multiplicity.
    pub fn irreducible(&self) -> &[(UPoly, usize)] {
        &self.irreducible
    }

    /// The factors on which the budget ran out. They may or may not be irreducible.
    pub fn unfinished(&self) -> &[(UPoly, usize)] {
        &self.unfinished
    }

    /// Whether all factors are proved irreducible.
    pub fn is_complete(&self) -> bool {
        self.unfinished.is_empty()
    }
}

impl UPoly {
    /// The irreducible factors of the primitive part and their multiplicities, by rising degree.
    /// They have positive leading coefficients. A constant, zero included, has none.
    ///
    /// ```
    /// # use upoly::UPoly;
    /// let f = UPoly::from([2, -6, -1, 3]); // 3x^3 - x^2 - 6x + 2
    /// assert_eq!(f.factor(), [(UPoly::from([-1, 3]), 1), (UPoly::from([-2, 0, 1]), 1)]);
    /// ```
    ///
    /// Time is cubic in the degree, and exponential for the rare polynomial that has many more
    /// factors modulo every prime than over the integers. [`UPoly::factor_within`] bounds it.
    pub fn factor(&self) -> Vec<(Self, usize)> {
        self.factor_within(FactorBudget::UNLIMITED).irreducible
    }

    /// As much of [`UPoly::factor`] as `budget` covers. The outcome depends on the polynomial and
    /// the budget alone. The square-free decomposition comes first, and is not counted.
    pub fn factor_within(&self, budget: FactorBudget) -> Factorisation {
        let (meter, mut parts) = (Meter::new(budget), self.square_free_decomposition());
        parts.sort_by_key(|(part, _)| part.degree());
        let mut all = Factorisation { irreducible: Vec::new(), unfinished: Vec::new() };
        for (part, multiplicity) in parts {
            let (irreducible, unfinished) = factor_square_free(part, &meter);
            all.irreducible.extend(irreducible.into_iter().map(|g| (g, multiplicity)));
            all.unfinished.extend(unfinished.into_iter().map(|g| (g, multiplicity)));
        }
        for list in [&mut all.irreducible, &mut all.unfinished] {
            list.sort_by(|(a, _), (b, _)| {
                (a.degree(), a.coefficients()).cmp(&(b.degree(), b.coefficients()))
            });
        }
        all
    }
}

/// The irreducible factors and the unfinished ones. For `g(x^k)` it factors `g` first, and puts
/// back one prime of `k` at a time, so that the pieces stay small.
fn factor_square_free(f: UPoly, meter: &Meter) -> (Vec<UPoly>, Vec<UPoly>) {
    let (mut irreducible, mut unfinished) = (Vec::new(), Vec::new());
    let zeros = f.valuation().unwrap_or(0);
    irreducible.extend((zeros > 0).then(|| UPoly::from([0, 1])));
    let f = f.shift_down(zeros);
    let mut pending = Vec::from_iter(f.stride().and_then(|k| Some((f.deflate(k)?, k))));
    while let Some((mut rest, stride)) = pending.pop() {
        let mut found = Vec::new();
        match split(&mut rest, meter, &mut found) {
            Ok(()) => found.push(rest),
            Err(Exhausted) => unfinished.push(rest.inflate(stride)),
        }
        match (2..=stride).find(|&k| stride.is_multiple_of(k)) {
            Some(k) => pending.extend(found.iter().rev().map(|g| (g.inflate(k), stride / k))),
            None => irreducible.extend(found),
        }
    }
    (irreducible, unfinished)
}

/// Moves irreducible factors of the square-free `rest` to `found`, until it is irreducible too.
fn split(rest: &mut UPoly, meter: &Meter, found: &mut Vec<UPoly>) -> Result<(), Exhausted> {
    if rest.degree() == Some(1) {
        return Ok(());
    }
    let Some((best, possible)) = choose_prime(rest, meter)? else { return Ok(()) };
    let bits = recombine::modulus_bits(rest);
    let (ring, lifted) = hensel::lift(rest, best.ring, &best.factors()?, bits)?;
    recombine::recombine(rest, &ring, lifted, &possible, found)
}

/// The image with the fewest factors among a few, and for each degree whether all of them allow a
/// factor of that degree. `None` if they prove `f` irreducible.
fn choose_prime<'a>(
    f: &UPoly,
    meter: &'a Meter,
) -> Result<Option<(DegreeSplit<'a>, Vec<bool>)>, Exhausted> {
    let (degree, derivative) = (f.coefficients().len() - 1, f.derivative());
    meter.require((degree as u64).saturating_pow(3) / 2)?;
    let (mut best, mut fewest, mut tried) = (None, usize::MAX, 0);
    let mut possible = vec![true; degree + 1];
    for prime in odd_primes() {
        meter.require(0)?;
        let (ring, before) = (SmallRing { prime: prime.into(), meter }, meter.spent());
        let image = ring.image(f);
        if image.len() <= degree || ring.gcd(&image, &ring.image(&derivative)).len() > 1 {
            continue;
        }
        let split = DegreeSplit::new(ring, ring.monic(&image))?;
        let sums = subset_sums(split.degrees(), degree);
        possible.iter_mut().zip(sums).for_each(|(possible, sum)| *possible &= sum);
        if !possible[1..degree].contains(&true) {
            return Ok(None);
        }
        let count = split.degrees().count();
        if count < fewest {
            (best, fewest) = (Some(split), count);
        }
        tried += 1;
        let enough = if fewest <= FEW_FACTORS { FEWEST_PRIMES } else { MOST_PRIMES };
        if tried >= enough || meter.require(PRIME_RESERVE * (meter.spent() - before)).is_err() {
            break;
        }
    }
    best.map(|best| Some((best, possible))).ok_or(Exhausted)
}

/// For each number up to `total`, whether some of `terms` add up to it.
fn subset_sums(terms: impl Iterator<Item = usize>, total: usize) -> Vec<bool> {
    let mut sums = vec![false; total + 1];
    sums[0] = true;
    for term in terms {
        (term..=total).rev().for_each(|sum| sums[sum] |= sums[sum - term]);
    }
    sums
}

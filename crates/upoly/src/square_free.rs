//! Square-free decomposition by Yun's algorithm, run modulo each prime.

use context::checkpoint;
use num_bigint::BigInt;
use num_traits::Pow;
use zmod::ModPoly;

use crate::UPoly;
use crate::lift::{Image, Lifted, lift};

impl UPoly {
    /// The factors and multiplicities whose product is the primitive part, by rising multiplicity.
    ///
    /// The factors are square-free, coprime, primitive and not constant, with positive leading
    /// coefficients. A constant, zero included, has none. One prime is enough to prove that a
    /// polynomial is square-free.
    pub fn square_free_decomposition(&self) -> Vec<(Self, usize)> {
        let Some(zeros) = self.valuation() else { return Vec::new() };
        let f = if zeros == 0 {
            self.primitive_part()
        } else {
            self.shift_down(zeros).primitive_part()
        };
        let mut factors = match f.stride() {
            None => Vec::new(),
            Some(1) => decompose(f),
            // Away from zero, x -> x^k keeps multiplicities.
            Some(stride) => {
                let factors =
                    decompose(f.deflate(stride).expect("a polynomial has its own stride"));
                factors.into_iter().map(|(factor, k)| (factor.inflate(stride), k)).collect()
            }
        };
        if zeros > 0 {
            match factors.binary_search_by_key(&zeros, |factor| factor.1) {
                Ok(at) => factors[at].0 = factors[at].0.shift_up(1),
                Err(at) => factors.insert(at, (Self::from([0, 1]), zeros)),
            }
        }
        factors
    }

    /// The primitive polynomial with the same roots, each once; zero for zero.
    #[must_use]
    pub fn square_free_part(&self) -> Self {
        let factors = self.square_free_decomposition().into_iter().map(|(factor, _)| factor);
        factors.reduce(|a, b| a * b).unwrap_or_else(|| self.primitive_part())
    }
}

fn decompose(f: UPoly) -> Vec<(UPoly, usize)> {
    if f.degree() == Some(1) {
        return vec![(f, 1)];
    }
    match lift([&f], image, |parts, bits| verify(&f, parts, bits)) {
        Lifted::Trivial => vec![(f, 1)],
        Lifted::Proved(factors) => factors,
        Lifted::OutOfPrimes => by_gcds(&f),
    }
}

/// The monic factors, each times the leading coefficient of `f` so that it lifts to integers.
fn image([f]: [ModPoly; 1]) -> Option<Image> {
    let (derivative, lead) = (f.derivative(), *f.coefficients().last()?);
    let repeated = f.gcd(&derivative);
    let (excess, mut parts) = (repeated.degree()?, Vec::new());
    let (mut rest, mut weighted) = (f.quotient(&repeated)?, derivative.quotient(&repeated)?);
    let mut multiplicity = 1;
    while excess > 0 && rest.degree()? > 0 {
        checkpoint();
        weighted = &weighted - &rest.derivative();
        let factor = rest.gcd(&weighted);
        if factor.degree()? > 0 {
            (rest, weighted) = (rest.quotient(&factor)?, weighted.quotient(&factor)?);
            parts.push((factor.scale(lead), multiplicity));
        }
        multiplicity += 1;
    }
    Some(Image { excess, parts })
}

/// With the right leading coefficient the product is congruent to `f`, and both are too small
/// to differ. The factors are square-free and coprime, for their images are.
fn verify(f: &UPoly, parts: Vec<(UPoly, usize)>, bits: u64) -> Option<Vec<(UPoly, usize)>> {
    let factors: Vec<_> = parts.into_iter().map(|(part, k)| (part.primitive_part(), k)).collect();
    let product_bits: u64 = factors.iter().map(|(factor, k)| factor.norm_bits() * *k as u64).sum();
    let lead =
        || factors.iter().map(|(factor, k)| Pow::pow(factor.leading(), *k)).product::<BigInt>();
    (product_bits.max(f.height_bits()) <= bits && lead() == *f.leading()).then_some(factors)
}

/// By repeated gcds in `Z[x]`: for coefficients beyond all primes, and as the oracle.
fn by_gcds(f: &UPoly) -> Vec<(UPoly, usize)> {
    let (mut repeated, mut rest, _) = f.gcd_with_cofactors(&f.derivative());
    let (mut factors, mut multiplicity) = (Vec::new(), 1);
    while !rest.is_constant() {
        let factor;
        (rest, factor, repeated) = rest.gcd_with_cofactors(&repeated);
        if !factor.is_constant() {
            factors.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
    factors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modular_decomposition_matches_gcds_with_unlucky_primes_forced() {
        testkit::property(200, |random| {
            let mut f = UPoly::constant(random.int(1..=6)).shift_up(random.size(0..=2));
            for _ in 0..random.size(0..=4) {
                let (length, bits) = (random.size(1..=4), random.size(2..=90));
                let factor =
                    UPoly::new(random.bigints(length, bits)).shift_up(1) + UPoly::from([1]);
                f = &f * &factor.pow(random.size(1..=4));
                if random.one_in(3) {
                    let prime = zmod::Field::all().nth(random.size(0..=2)).unwrap().modulus();
                    f *= factor + UPoly::constant(prime);
                }
            }
            let f = f.inflate(random.size(1..=2));
            assert_eq!(f.square_free_decomposition(), by_gcds(&f.primitive_part()));
        });
    }
}

//! Products, by the schoolbook or modulo primes.

use std::ops::Mul;

use context::{checkpoint, par_map_if};
use num_bigint::BigInt;
use num_traits::Zero;
use zmod::{Crt, Field, ModPoly};

use crate::UPoly;

/// What one operation on big integers costs beyond its limb products, counted in those.
const OPERATION_COST: f64 = 30.0;
/// The same for the set-up of one prime.
const PRIME_COST: f64 = 800.0;
/// The estimated cost from which the primes are shared among threads.
const PARALLEL_COST: f64 = 2e6;

impl Mul for &UPoly {
    type Output = UPoly;

    fn mul(self, other: Self) -> UPoly {
        let [(length_a, terms_a, limbs_a), (length_b, terms_b, limbs_b)] = [self, other].map(|f| {
            let terms = f.coefficients().iter().filter(|c| !c.is_zero()).count();
            (f.coefficients().len() as f64, terms as f64, (f.height_bits() / 64 + 1) as f64)
        });
        let primes = (limbs_a + limbs_b) * 64.0 / Field::BITS as f64;
        let length = length_a + length_b;
        let per_prime = PRIME_COST
            + length_a * limbs_a
            + length_b * limbs_b
            + (length_a * length_b / 2.0).min(length * 300.0)
            + length * (primes + OPERATION_COST);
        let cost = primes * per_prime;
        (cost < terms_a * terms_b * (limbs_a * limbs_b + OPERATION_COST))
            .then(|| modular(self, other, cost >= PARALLEL_COST))
            .flatten()
            .unwrap_or_else(|| schoolbook(self, other))
    }
}

fn schoolbook(a: &UPoly, b: &UPoly) -> UPoly {
    let mut product = vec![BigInt::ZERO; a.coefficients().len() + b.coefficients().len()];
    for (shift, a) in a.coefficients().iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        checkpoint();
        for (sum, b) in product[shift..].iter_mut().zip(b.coefficients()) {
            if !b.is_zero() {
                *sum += a * b;
            }
        }
    }
    UPoly::new(product)
}

/// `None` if there are not enough primes.
fn modular(a: &UPoly, b: &UPoly, parallel: bool) -> Option<UPoly> {
    let count = Field::needed_for(a.norm_bits() + b.height_bits());
    let crt = Crt::new(Field::all().take(count).collect());
    let (a, b) = (crt.reduce(a.coefficients()), crt.reduce(b.coefficients()));
    let inputs: Vec<_> = crt.fields().iter().zip(a).zip(b).collect();
    let images = par_map_if(parallel, &inputs, |((field, a), b)| {
        let product = &ModPoly::new(**field, a.clone()) * &ModPoly::new(**field, b.clone());
        product.coefficients().to_vec()
    });
    (images.len() == count).then(|| UPoly::new(crt.combine(&images)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modular_product_matches_the_schoolbook() {
        testkit::property(100, |random| {
            let [a, b] = [(); 2].map(|()| {
                let (length, bits) = (random.size(0..=60), random.size(1..=300));
                UPoly::new(random.bigints(length, bits))
            });
            assert_eq!(modular(&a, &b, false), Some(schoolbook(&a, &b)));
            assert_eq!(&a * &b, schoolbook(&a, &b));
        });
    }
}

//! Greatest common divisors.

use num_bigint::BigInt;
use zmod::{Field, ModPoly};

use crate::lift::{Image, Lifted, lift};

use crate::rational_roots::shortest_fraction;
use crate::{UPoly, integer_gcd};

/// A gcd is guessed from one prime up to this degree, if the numerator times the denominator of each
/// coefficient has so few bits that chance is unlikely.
const SMALL_DEGREE: usize = 4;
const SHORT_BITS: u32 = 42;

impl UPoly {
    /// The greatest common divisor in `Z[x]`, with a positive leading coefficient; zero if both
    /// are zero. One prime is enough to prove that there is no common root.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.gcd_with_cofactors(other).0
    }

    /// The gcd, then `self` and `other` divided by it.
    pub fn gcd_with_cofactors(&self, other: &Self) -> (Self, Self, Self) {
        let ((unit_a, a), (unit_b, b)) = (self.split_content(), other.split_content());
        let common = integer_gcd(&unit_a, &unit_b);
        let one = Self::constant(1);
        let [gcd, a, b] = match (a.degree(), b.degree()) {
            (None, None) => return Default::default(),
            (None, _) => [b, a, one],
            (_, None) => [a, one, b],
            (Some(0), _) | (_, Some(0)) => [one, a, b],
            _ if a == b => [a, one.clone(), one],
            _ => match by_one_prime(&a, &b).unwrap_or_else(|| modular(&a, &b)) {
                Lifted::Trivial => [one, a, b],
                Lifted::Proved(parts) => parts,
                Lifted::OutOfPrimes => by_remainders(&a, &b),
            },
        };
        let times =
            |part: Self, unit: BigInt| if unit == BigInt::ONE { part } else { part.scale(&unit) };
        (times(gcd, common.clone()), times(a, unit_a / &common), times(b, unit_b / &common))
    }
}

/// The same where one prime shows that there is no common root, or a small and short common factor.
fn by_one_prime(a: &UPoly, b: &UPoly) -> Option<Lifted<[UPoly; 3]>> {
    let field = Field::all().next()?;
    let image = |f: &UPoly| {
        let image = ModPoly::from_integers(field, f.coefficients());
        (image.degree() == f.degree()).then_some(image)
    };
    let monic = image(a)?.gcd(&image(b)?);
    match monic.degree()? {
        0 => return Some(Lifted::Trivial),
        1..=SMALL_DEGREE => {}
        _ => return None,
    }
    let (mut lead, mut guess) = (1, UPoly::zero());
    for &residue in monic.coefficients().iter().rev() {
        let (numerator, denominator) =
            shortest_fraction(field.mul(residue, lead), field.modulus())?;
        lead = lead.checked_mul(denominator.unsigned_abs())?;
        if lead.saturating_mul(numerator.unsigned_abs()) >> SHORT_BITS != 0 {
            return None;
        }
        guess = guess.scale(&denominator.into()).shift_up(1) + UPoly::constant(numerator);
    }
    // A common divisor of no lower degree than an image's is the greatest.
    let gcd = guess.primitive_part();
    let (a, b) = (a.div_exact(&gcd)?, b.div_exact(&gcd)?);
    Some(Lifted::Proved([gcd, a, b]))
}

/// The gcd and cofactors of primitive polynomials.
fn modular(a: &UPoly, b: &UPoly) -> Lifted<[UPoly; 3]> {
    let lead = std::sync::OnceLock::new();
    let image = |[f, g]: [ModPoly; 2]| {
        let gcd = f.gcd(&g);
        let (excess, mut parts) = (gcd.degree()?, Vec::new());
        if excess > 0 {
            // The gcd's leading coefficient divides this one, so the scaled image is integral.
            let known =
                lead.get().cloned().unwrap_or_else(|| integer_gcd(a.leading(), b.leading()));
            let scaled = gcd.scale(f.field().reduce(lead.get_or_init(|| known)));
            parts = vec![(scaled, 1), (f.quotient(&gcd)?, 1), (g.quotient(&gcd)?, 1)];
        }
        Some(Image { excess, parts })
    };
    lift([a, b], image, |parts, bits| {
        let gcd = parts[0].0.primitive_part();
        let unit = UPoly::constant(gcd.leading().clone());
        // gcd * cofactor is congruent to the input, and both are too small to differ. A common
        // divisor of no lower degree than an image's is the greatest.
        let cofactor = |k: usize, input: &UPoly| {
            let cofactor = parts[k].0.div_exact(&unit)?;
            let largest = (gcd.norm_bits() + cofactor.height_bits()).max(input.height_bits());
            (largest <= bits).then_some(cofactor)
        };
        let (a, b) = (cofactor(1, a)?, cofactor(2, b)?);
        Some([gcd, a, b])
    })
}

/// The same by primitive remainders: for coefficients beyond all primes, and as the oracle.
fn by_remainders(a: &UPoly, b: &UPoly) -> [UPoly; 3] {
    let (mut gcd, mut next) = (a.clone(), b.clone());
    while let Some((_, rest)) = gcd.pseudo_div_rem(&next) {
        (gcd, next) = (next, rest.primitive_part());
    }
    let [a, b] = [a, b].map(|input| input.div_exact(&gcd).expect("a gcd divides"));
    [gcd, a, b]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_modular_gcd_matches_remainders_with_unlucky_primes_forced() {
        testkit::property(200, |random| {
            let [a, b, common] = [(); 3].map(|()| {
                let (length, bits) = (random.size(2..=7), random.size(8..=200));
                UPoly::new(random.bigints(length, bits))
            });
            let primes = Field::all().take(6).filter(|_| random.one_in(2));
            let unlucky: BigInt = primes.map(Field::modulus).product();
            // Modulo these primes the cofactors agree, or a leading coefficient vanishes.
            let b = if random.one_in(2) { &a + &b.scale(&unlucky) } else { b };
            let common = if random.one_in(3) {
                &common + &UPoly::constant(unlucky).shift_up(8)
            } else {
                common
            };
            let (a, b) = (&a * &common, &b * &common);
            let (gcd, a_rest, b_rest) = a.gcd_with_cofactors(&b);
            assert_eq!(
                gcd.primitive_part(),
                by_remainders(&a.primitive_part(), &b.primitive_part())[0]
            );
            assert_eq!(gcd.content(), integer_gcd(&a.content(), &b.content()));
            assert_eq!((&gcd * &a_rest, &gcd * &b_rest), (a, b));
        });
    }
}

//! From residues to rationals. Nothing here needs to be right: a proof follows it.

mod denominator;

use context::{checkpoint, par_map};
use denominator::DenominatorSearch;
use mpoly::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use upoly::make_primitive;
use zmod::Crt;
use zmod::internal::{Batch, batches};

/// A number is believed if it leaves this many bits of the modulus unused.
const MARGIN_BITS: u64 = 24;
/// Coefficients that are recombined together, so that a failure is found early.
const CHUNK: usize = 16;
/// A round adds one batch for every so many primes that there are.
const GROWTH_PRIMES: usize = 64;

/// Lists of residues modulo one prime.
pub(crate) type Image = Vec<Vec<u64>>;

/// Lifts lists that end in one to primitive integer lists, until `accept` takes them.
///
/// The images are those of fixed rationals, so the lists come to repeat. It gives up when they do,
/// or when a whole round has no image.
pub(crate) fn lift<T>(
    images_of: impl Fn(&Batch) -> Vec<Option<Image>> + Sync,
    mut accept: impl FnMut(&[Vec<BigInt>]) -> Option<T>,
) -> Option<T> {
    let (mut batches, mut fields, mut images) = (batches(), Vec::new(), Vec::new());
    let (mut lists, mut refused) = (Vec::new(), None);
    // The first list waits for the end of the search, which gives it a denominator to start with.
    let (mut search, mut partial) = (None, Partial::over(BigInt::ONE));
    loop {
        let round: Vec<Batch> = batches.by_ref().take(1 + fields.len() / GROWTH_PRIMES).collect();
        let (known, found) = (fields.len(), par_map(&round, &images_of).into_iter().flatten());
        for (&field, image) in round.iter().flatten().zip(found) {
            let Some(image): Option<Image> = image else { continue };
            if fields.is_empty() {
                search = DenominatorSearch::new(&image[0]);
            }
            if let Some(denominator) = search.as_mut().and_then(|open| open.add(field, &image[0])) {
                (search, partial) = (None, Partial::over(denominator));
            }
            fields.push(field);
            images.push(image);
        }
        if fields.len() == known {
            return None;
        } else if search.is_some() {
            continue;
        }
        let crt = Crt::new(fields.clone());
        let list = |k: usize| {
            let list =
                partial.finish(&crt, &Vec::from_iter(images.iter().map(|image| &image[k])))?;
            partial = Partial::over(BigInt::ONE);
            Some(list)
        };
        lists.extend((lists.len()..images[0].len()).map_while(list));
        if lists.len() < images[0].len() {
            continue;
        } else if refused.as_ref() == Some(&lists) {
            return None;
        } else if let Some(result) = accept(&lists) {
            return Some(result);
        }
        refused = Some(std::mem::take(&mut lists));
    }
}

/// The last rationals of a list, as far as the primes have reached.
pub(crate) struct Partial {
    /// Their numerators, from the end.
    falling: Vec<BigInt>,
    denominator: BigInt,
}

impl Partial {
    /// With a guess at a factor of the common denominator.
    pub(crate) fn over(denominator: BigInt) -> Self {
        Self { falling: Vec::new(), denominator }
    }

    /// The primitive integer vector in the direction of the rationals that have these images. If
    /// they are too few, a later call goes on where this one has stopped.
    pub(crate) fn finish(&mut self, crt: &Crt, images: &[&Vec<u64>]) -> Option<Vec<BigInt>> {
        let (modulus, length) = (crt.modulus(), images.first()?.len());
        let mut units = crt.reduce(std::slice::from_ref(&self.denominator));
        while self.falling.len() < length {
            let places = (0..length - self.falling.len()).rev().take(CHUNK);
            let scaled =
                images.iter().zip(crt.fields()).zip(&units).map(|((image, field), unit)| {
                    places.clone().map(|k| field.mul(image[k], unit[0])).collect()
                });
            for value in crt.combine(&scaled.collect::<Vec<_>>()) {
                if value.bits() + MARGIN_BITS < modulus.bits() {
                    self.falling.push(value);
                    continue;
                }
                let (numerator, more) = fraction(&value, modulus)?;
                self.falling.iter_mut().for_each(|earlier| *earlier *= &more);
                self.falling.push(numerator);
                self.denominator *= more;
                units = crt.reduce(std::slice::from_ref(&self.denominator));
                break;
            }
        }
        let mut list = std::mem::take(&mut self.falling);
        make_primitive(&mut list);
        list.reverse();
        Some(list)
    }
}

/// The first fraction with this residue that is much shorter than the modulus (Monagan, Maximal
/// quotient rational reconstruction, 2004).
fn fraction(residue: &BigInt, modulus: &BigInt) -> Option<(BigInt, BigInt)> {
    let (mut a, mut b) = (modulus.clone(), residue.mod_floor(modulus));
    let (mut a_cofactor, mut b_cofactor) = (BigInt::ZERO, BigInt::ONE);
    while !b.is_zero() {
        checkpoint();
        if b.bits() + MARGIN_BITS < a.bits() {
            return Some((b * b_cofactor.signum(), b_cofactor.abs()));
        }
        let (quotient, rest) = a.div_rem(&b);
        a_cofactor -= quotient * &b_cofactor;
        (a, b, a_cofactor, b_cofactor) = (b, rest, b_cofactor, a_cofactor);
    }
    None
}

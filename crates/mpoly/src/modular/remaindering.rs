//! From images modulo more and more primes to polynomials over the integers.

use context::CompactSort;
use num_bigint::BigInt;
use zmod::{Crt, Field};

use crate::{MPoly, Monomial};

/// Residues of too few primes fill the whole range. A candidate is worth a trial if it leaves so
/// many bits unused.
const SPARE_BITS: u64 = 3;

/// The nonzero terms of a polynomial modulo a prime, by rising monomial.
pub(crate) type Image = Vec<(Monomial, u64)>;

/// Combines the `images` of some polynomials until `accept` proves the candidates right. `None` if
/// an image fails, or if there were enough `fields` for coefficients of these `bits`.
pub(crate) fn reconstruct<T>(
    fields: &mut impl Iterator<Item = Field>,
    bits: u64,
    mut images: impl FnMut(Field) -> Option<Vec<Image>>,
    mut accept: impl FnMut(Vec<MPoly>) -> Option<T>,
) -> Option<T> {
    let (mut used, mut found) = (Vec::new(), Vec::new());
    while used.len() < Field::needed_for(bits + SPARE_BITS + 2) {
        for _ in 0..used.len() / 4 + 1 {
            let field = fields.next()?;
            found.push(images(field)?);
            used.push(field);
        }
        let crt = (used.len() > 1).then(|| Crt::new(used.clone()));
        let range = crt.as_ref().map_or(Field::BITS + 1, |crt| crt.modulus().bits());
        let candidate = |k: usize| {
            let candidate = match &crt {
                Some(crt) => combine(crt, &Vec::from_iter(found.iter().map(|images| &images[k]))),
                None => centred(used[0], &found[0][k]),
            };
            (candidate.coefficient_bits() + SPARE_BITS < range).then_some(candidate)
        };
        let candidates: Option<Vec<MPoly>> = (0..found[0].len()).map(candidate).collect();
        if let Some(result) = candidates.and_then(&mut accept) {
            return Some(result);
        }
    }
    None
}

fn centred(field: Field, image: &Image) -> MPoly {
    let prime = field.modulus().cast_signed();
    let centre = |residue: i64| if residue > prime / 2 { residue - prime } else { residue };
    MPoly::from_terms(image.iter().map(|(m, r)| (m.clone(), centre(r.cast_signed()))))
}

/// A term that an image lacks is zero modulo its prime.
fn combine(crt: &Crt, images: &[&Image]) -> MPoly {
    let mut support: Vec<&Monomial> =
        images.iter().flat_map(|i| i.iter().map(|(m, _)| m)).collect();
    support.compact_sort();
    support.dedup();
    let aligned = |image: &&Image| {
        let mut terms = image.iter().peekable();
        let residue = |&monomial: &&Monomial| {
            terms.next_if(|(own, _)| own == monomial).map_or(0, |term| term.1)
        };
        support.iter().map(residue).collect()
    };
    let values: Vec<BigInt> = crt.combine(&images.iter().map(aligned).collect::<Vec<_>>());
    MPoly::from_terms(support.into_iter().cloned().zip(values))
}

/// A bound on the bits of a divisor's coefficients: Mahler's, by the sum of the degrees.
pub(crate) fn divisor_bits(f: &MPoly) -> u64 {
    let length = u64::from(f.terms().len().max(1).ilog2()) + 1;
    f.degrees().total_degree() as u64 + f.coefficient_bits() + length
}

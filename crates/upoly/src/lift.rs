//! Lifting a factorisation from its images modulo primes, some of which may be unlucky.

use context::par_map_if;
use zmod::{Crt, Field, ModPoly};

use crate::UPoly;

/// Coefficient products over all primes from which they are shared among threads.
const PARALLEL_WORK: usize = 1 << 21;

/// What one prime shows.
pub(crate) struct Image {
    /// The degree of a gcd: least for lucky primes, and too high for the others.
    pub(crate) excess: usize,
    pub(crate) parts: Vec<(ModPoly, usize)>,
}

impl Image {
    fn shape(&self) -> impl Iterator<Item = (Option<usize>, usize)> {
        self.parts.iter().map(|(part, label)| (part.degree(), *label))
    }
}

pub(crate) enum Lifted<T> {
    /// A prime showed no excess, which proves that there is none.
    Trivial,
    Proved(T),
    OutOfPrimes,
}

/// Adds primes until `verify` accepts the parts, recombined from the least excessive images.
/// It also gets a `bits` such that congruent numbers below `2^bits` in magnitude are equal.
/// Primes that lower the degree of an input are passed over.
pub(crate) fn lift<const N: usize, T>(
    inputs: [&UPoly; N],
    image: impl Fn([ModPoly; N]) -> Option<Image> + Sync,
    verify: impl Fn(Vec<(UPoly, usize)>, u64) -> Option<T>,
) -> Lifted<T> {
    let bits = inputs.iter().map(|input| input.height_bits()).max().unwrap_or(0);
    let work = inputs
        .iter()
        .map(|input| input.coefficients().len().saturating_pow(2))
        .fold(0, usize::saturating_add);
    let mut fields = Field::all();
    let mut kept: Vec<(Field, Image)> = Vec::new();
    let (mut wanted, mut batch) = (Field::needed_for(bits) + 1, 1);
    // Unlucky primes divide one nonzero resultant, so they are finitely many, and the first lucky
    // one displaces them. Each failure then raises the count of primes, until that is enough.
    loop {
        let reducer = Crt::new(fields.by_ref().take(batch).collect());
        if reducer.fields().is_empty() {
            return Lifted::OutOfPrimes;
        }
        let residues = inputs.map(|input| reducer.reduce(input.coefficients()));
        let numbered: Vec<_> = reducer.fields().iter().copied().enumerate().collect();
        let images =
            par_map_if(work.saturating_mul(batch) >= PARALLEL_WORK, &numbered, |&(k, field)| {
                let reduced = residues.each_ref().map(|rows| ModPoly::new(field, rows[k].clone()));
                let whole = reduced.iter().zip(inputs).all(|(a, b)| a.degree() == b.degree());
                Some((field, image(whole.then_some(reduced)?)?))
            });
        for (field, image) in images.into_iter().flatten() {
            if image.excess == 0 {
                return Lifted::Trivial;
            }
            kept.retain(|(_, old)| old.excess <= image.excess);
            if kept.first().is_none_or(|(_, old)| old.shape().eq(image.shape())) {
                kept.push((field, image));
            }
        }
        if kept.len() >= wanted {
            let (parts, bits) = recombine(&kept);
            if let Some(result) = verify(parts, bits) {
                return Lifted::Proved(result);
            }
            wanted += wanted.div_ceil(4);
        }
        batch = wanted - kept.len();
    }
}

fn recombine(kept: &[(Field, Image)]) -> (Vec<(UPoly, usize)>, u64) {
    let crt = Crt::new(kept.iter().map(|(field, _)| *field).collect());
    let part = |(k, (_, label)): (usize, &(ModPoly, usize))| {
        let images = kept.iter().map(|(_, image)| image.parts[k].0.coefficients().to_vec());
        (UPoly::new(crt.combine(&images.collect::<Vec<_>>())), *label)
    };
    (kept[0].1.parts.iter().enumerate().map(part).collect(), crt.modulus().bits() - 2)
}

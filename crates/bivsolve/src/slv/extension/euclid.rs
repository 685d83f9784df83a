//! Euclid's algorithm in `y` over `F[x] / (a)`, for one prime field `F`.

use context::checkpoint;
use mpoly::BPoly;
use upoly::UPoly;
use zmod::{Field, ModPoly};

/// How a run ended. Images of one shape belong together.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    /// With a gcd of this degree. The residues are its rows, each as long as the degree of `a`.
    Gcd(usize),
    /// At a leading coefficient that shares a factor with `a`. The residues are that monic factor.
    ZeroDivisor { divisor_lengths: Vec<usize>, factor_length: usize },
}

/// The result modulo one prime; `None` if the prime spoils a leading coefficient, or makes the
/// roots of `a` collide.
///
/// The gcd is the monic one times the derivative of `a`: in that form its coefficients are about
/// as long as those of `a`, and not the degree times longer.
pub(super) fn image(field: Field, f: &BPoly, g: &BPoly, a: &UPoly) -> Option<(Shape, Vec<u64>)> {
    let modulus = ModPoly::from_integers(field, a.coefficients());
    let (ring, width) = (Quotient { modulus: &modulus }, a.degree()?);
    let is_unit = |c: &ModPoly| c.gcd(&modulus).degree() == Some(0);
    let derivative = modulus.derivative();
    let [mut upper, mut lower] = [f, g].map(|h| -> Vec<ModPoly> {
        let rows = h.coefficients().iter();
        rows.map(|row| ring.reduce(&ModPoly::from_integers(field, row.coefficients()))).collect()
    });
    let lucky = modulus.degree() == Some(width)
        && [&derivative, upper.last()?, lower.last()?].into_iter().all(is_unit);
    if !lucky {
        return None;
    }

    let mut divisor_lengths = Vec::new();
    while let Some(lead) = lower.last() {
        divisor_lengths.push(lower.len());
        let inverse = match ring.invert(lead) {
            Ok(inverse) => inverse,
            Err(factor) => {
                let residues = factor.monic().coefficients().to_vec();
                let factor_length = residues.len();
                return Some((Shape::ZeroDivisor { divisor_lengths, factor_length }, residues));
            }
        };
        let monic: Vec<ModPoly> = lower.iter().map(|row| ring.multiply(row, &inverse)).collect();
        (lower, upper) = (ring.remainder(upper, &monic), monic);
    }
    let residues = upper.iter().flat_map(|row| {
        let mut residues = ring.multiply(row, &derivative).coefficients().to_vec();
        residues.resize(width, 0);
        residues
    });
    Some((Shape::Gcd(upper.len() - 1), residues.collect()))
}

/// `F[x] / (modulus)`.
struct Quotient<'a> {
    modulus: &'a ModPoly,
}

impl Quotient<'_> {
    fn reduce(&self, a: &ModPoly) -> ModPoly {
        checkpoint();
        a.div_rem(self.modulus).map_or_else(|| a.clone(), |(_, rest)| rest)
    }

    fn multiply(&self, a: &ModPoly, b: &ModPoly) -> ModPoly {
        self.reduce(&(a * b))
    }

    /// The inverse of a nonzero `a`, or else its common factor with the modulus.
    fn invert(&self, a: &ModPoly) -> Result<ModPoly, ModPoly> {
        let field = a.field();
        // Each remainder is its cofactor times `a`.
        let mut upper = (self.modulus.clone(), ModPoly::new(field, Vec::new()));
        let mut lower = (a.clone(), ModPoly::new(field, vec![1]));
        while let Some((quotient, rest)) = upper.0.div_rem(&lower.0) {
            checkpoint();
            let cofactor = &upper.1 - &(&quotient * &lower.1);
            upper = std::mem::replace(&mut lower, (rest, cofactor));
        }
        match upper.1.div_rem(&upper.0) {
            Some((inverse, _)) if upper.0.degree() == Some(0) => Ok(inverse),
            _ => Err(upper.0),
        }
    }

    /// The remainder by a monic polynomial in `y`.
    fn remainder(&self, mut rest: Vec<ModPoly>, monic: &[ModPoly]) -> Vec<ModPoly> {
        while rest.len() >= monic.len()
            && let Some(digit) = rest.pop()
        {
            let (digit, shift) = (self.reduce(&digit), rest.len() + 1 - monic.len());
            for (entry, term) in rest[shift..].iter_mut().zip(monic) {
                *entry = &*entry - &(&digit * term);
            }
        }
        rest.iter_mut().for_each(|row| *row = self.reduce(row));
        while rest.pop_if(|row| row.degree().is_none()).is_some() {}
        rest
    }
}

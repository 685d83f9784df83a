//! Contents and greatest common divisors, by evaluation and interpolation modulo primes.

use context::{checkpoint, par_map_if};
use num_bigint::BigInt;
use num_bigint::Sign;
use upoly::UPoly;
use zmod::{Crt, Field, ModPoly};

use super::BPoly;

/// Seeds the evaluation points. Any value is right; a patternless one is rarely unlucky.
const POINT_SEED: u64 = 0x2545_f491_4f6c_dd1d;
/// Terms of the dense inputs from which primes are shared among threads.
const PARALLEL_TERMS: usize = 1 << 10;

impl BPoly {
    /// The gcd of the coefficients of the powers of `y`: the largest factor that is free of `y`.
    pub fn content(&self) -> UPoly {
        if self.leading().degree() == Some(0) {
            let mut common = BigInt::ZERO;
            for value in self.coefficients.iter().rev().flat_map(UPoly::coefficients) {
                common = upoly::integer_gcd(&common, value);
                if common == BigInt::ONE {
                    break;
                }
                context::checkpoint();
            }
            return UPoly::constant(common);
        }
        let mut content = UPoly::zero();
        for row in self.coefficients.iter().rev() {
            content = content.gcd(row);
            if content.is_constant() && content.height_bits() == 1 {
                break;
            }
        }
        content
    }

    /// The polynomial without its [content](BPoly::content), with a positive leading term.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        self.without(self.content())
    }

    fn without(&self, content: UPoly) -> Self {
        let divisor =
            if self.leading().leading().sign() == Sign::Minus { -content } else { content };
        if self.is_zero() || divisor.coefficients() == [BigInt::ONE] {
            return self.clone();
        }
        self.div_exact(&Self::in_x(divisor)).expect("the content divides")
    }

    /// The greatest common divisor in `Z[x, y]`, with a positive leading term; zero if both are
    /// zero. One prime and one point are enough to prove that no factor has `y`.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        let (own, others) = (self.content(), other.content());
        let content = own.gcd(&others);
        let (f, g) = (self.without(own), other.without(others));
        let gcd = match (f.degree_y(), g.degree_y()) {
            (None, _) => g,
            (_, None) => f,
            _ => primitive_gcd(&f, &g),
        };
        gcd.scale(&content)
    }

    /// The polynomial with the same irreducible factors, each once, with no integer content and a
    /// positive leading term; zero for zero.
    #[must_use]
    pub fn square_free_part(&self) -> Self {
        if self.is_zero() {
            return Self::zero();
        }
        let content = self.content();
        let f = self.without(content.clone());
        let part = f.div_exact(&f.gcd(&f.derivative_y())).expect("a gcd divides");
        part.scale(&content.square_free_part())
    }
}

/// Brown's algorithm. An image has at least the gcd's degree in `y`, so a candidate of that
/// degree that divides both inputs is the gcd.
fn primitive_gcd(f: &BPoly, g: &BPoly) -> BPoly {
    let lead = f.leading().gcd(g.leading());
    let width = f.degrees()[0].min(g.degrees()[0]) + lead.coefficients().len();
    let parallel =
        width.saturating_mul(f.coefficients.len().max(g.coefficients.len())) >= PARALLEL_TERMS;
    let mut fields = Field::all();
    let mut kept: Vec<(Field, Vec<u64>)> = Vec::new();
    // A prime or a point is unlucky if the cofactors' resultant vanishes there. That has finitely
    // many prime factors, and modulo other primes no more roots than its degree. The first prime
    // of a round tries twice as many points as the last round's did, so in the end each round adds
    // a lucky image, and enough of those give the gcd.
    let mut probes = 1usize;
    loop {
        let batch: Vec<Field> = fields.by_ref().take(kept.len().max(1)).collect();
        if batch.is_empty() {
            return by_remainders(f, g);
        }
        let images = par_map_if(parallel, &batch, |&field| {
            let probes = if field == batch[0] { probes } else { 1 };
            Some((field, image(field, [f, g], &lead, width, probes)?))
        });
        kept.extend(images.into_iter().flatten());
        let Some(least) = kept.iter().map(|(_, image)| image.len()).min() else { continue };
        probes = probes.saturating_mul(2);
        if least == width {
            return BPoly::constant(1);
        }
        kept.retain(|(_, image)| image.len() == least);
        let (lucky, images): (Vec<_>, Vec<_>) = kept.iter().cloned().unzip();
        let crt = Crt::new(lucky);
        let scaled: BPoly =
            crt.combine(&images).chunks(width).map(|row| UPoly::new(row.to_vec())).collect();
        // Residues of too few primes fill the whole range, and are not worth a trial division.
        if scaled.height_bits() + Field::BITS / 2 < crt.modulus().bits() {
            let candidate = scaled.primitive_part();
            if f.div_exact(&candidate).is_some() && g.div_exact(&candidate).is_some() {
                return candidate;
            }
        }
    }
}

/// The gcd in one field, scaled to the leading coefficient `lead`, as rows of `width` residues.
/// It tries `probes` points at least. `None` if the prime lowers a degree in `y`.
fn image(
    field: Field,
    pair: [&BPoly; 2],
    lead: &UPoly,
    width: usize,
    probes: usize,
) -> Option<Vec<u64>> {
    let reduce = |row: &UPoly| ModPoly::from_integers(field, row.coefficients());
    let inputs = pair.map(|input| input.coefficients.iter().map(reduce).collect::<Vec<_>>());
    inputs.iter().try_for_each(|rows| rows.last()?.degree().map(drop))?;
    let (lead, one) = (reduce(lead), ModPoly::new(field, vec![1]));
    // Newton's interpolation: `rows` fit the points so far, which are the roots of `basis`.
    let (mut rows, mut basis) = (Vec::<ModPoly>::new(), one.clone());
    let first = first_point(field);
    let mut point = first;
    // Finitely many points are passed over: the roots of a leading coefficient, and those whose
    // gcd is longer than another point's.
    while rows.len() != 1 && (basis.coefficients().len() <= width || point - first < probes as u64)
    {
        checkpoint();
        point += 1;
        let [a, b] = inputs.each_ref().map(|rows| {
            let fibre = ModPoly::new(field, rows.iter().map(|row| row.evaluate(point)).collect());
            (fibre.coefficients().len() == rows.len()).then_some(fibre)
        });
        let (Some(a), Some(b)) = (a, b) else { continue };
        let gcd = a.gcd(&b).scale(lead.evaluate(point));
        let values = gcd.coefficients();
        if rows.is_empty() || values.len() < rows.len() {
            (rows, basis) = (vec![ModPoly::new(field, Vec::new()); values.len()], one.clone());
        } else if values.len() > rows.len() || basis.coefficients().len() > width {
            continue;
        }
        let weight = field.inverse(basis.evaluate(point))?;
        for (row, &value) in rows.iter_mut().zip(values) {
            *row = &*row + &basis.scale(field.mul(field.sub(value, row.evaluate(point)), weight));
        }
        basis = &basis * &ModPoly::new(field, vec![field.sub(0, point), 1]);
    }
    let mut image = vec![0; rows.len() * width];
    for (target, row) in image.chunks_mut(width).zip(&rows) {
        target[..row.coefficients().len()].copy_from_slice(row.coefficients());
    }
    Some(image)
}

/// The points of a field follow this one. They differ from prime to prime, so that no integer is
/// among those of all.
pub(super) fn first_point(field: Field) -> u64 {
    field.modulus().wrapping_mul(POINT_SEED) % field.modulus()
}

/// By primitive remainders: for coefficients beyond all primes, and as the oracle.
pub(super) fn by_remainders(f: &BPoly, g: &BPoly) -> BPoly {
    let (mut a, mut b) = (f.clone(), g.clone());
    while let Some(degree) = b.degree_y() {
        while let Some(shift) = a.degree_y().and_then(|own| own.checked_sub(degree)) {
            let top = BPoly::in_y(UPoly::constant(1).shift_up(shift)).scale(a.leading());
            a = a.scale(b.leading()) - &top * &b;
        }
        (a, b) = (b, a.primitive_part());
    }
    a
}

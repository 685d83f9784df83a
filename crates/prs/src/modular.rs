//! Subresultants modulo primes, up to proved bounds.

use std::ops::{Bound, Range, RangeBounds};

use context::par_map_if;
use mpoly::BPoly;
use upoly::{BigInt, UPoly};
use zmod::{Coefficient, Crt, Field, ModPoly, subresultant_images};

use crate::bounds::{self, Shape};
use crate::determinant;

/// Modular products from which the primes are shared among threads: about a millisecond.
const PARALLEL_PRODUCTS: usize = 1 << 21;
/// What a point costs beyond Euclid's products, counted in those.
const POINT_COST: usize = 100;

/// The resultant in `y`: the determinant of Sylvester's matrix, and zero if an input is zero.
///
/// For total degree `n` and `b`-bit coefficients it takes about `n^5 b / 25` word products.
pub fn resultant(f: &BPoly, g: &BPoly) -> UPoly {
    match (f.degree_y(), g.degree_y()) {
        (None, _) | (_, None) => UPoly::zero(),
        (Some(p), Some(0)) => g.leading().pow(p),
        (Some(0), Some(q)) => f.leading().pow(q),
        _ => coefficients(f, g, &[(0, 0)]).swap_remove(0),
    }
}

/// Bounds on the degree of [`resultant`] and on the bits of its coefficients, found at once.
pub fn resultant_size(f: &BPoly, g: &BPoly) -> (usize, u64) {
    let (f, g) = (Shape::new(f), Shape::new(g));
    (bounds::degree(&f, &g, 0, 0), bounds::bits(&f, &g, 0))
}

/// A bound on the bytes of the digits of [`resultant`], from [`resultant_size`].
pub fn resultant_bytes(f: &BPoly, g: &BPoly) -> u64 {
    let (degree, bits) = resultant_size(f, g);
    (degree as u64 + 1).saturating_mul(bits.div_ceil(8))
}

/// The subresultants in `y` with the given indices, lowest first. Only indices below both degrees
/// have one; index 0 is the resultant.
///
/// With degrees `p` and `q`, subresultant `j` is the polynomial determinant of the rows
/// `y^(q-j-1) f, ..., f, y^(p-j-1) g, ..., g`. All come from one run, so a few cost little more
/// than the resultant.
pub fn subresultants(f: &BPoly, g: &BPoly, indices: impl RangeBounds<usize>) -> Vec<BPoly> {
    let indices = existing(f, g, indices);
    let wanted: Vec<_> = indices.clone().flat_map(|j| (0..=j).map(move |i| (j, i))).collect();
    let mut found = coefficients(f, g, &wanted).into_iter();
    indices.map(|j| found.by_ref().take(j + 1).collect()).collect()
}

/// The coefficient of `y^j` in each subresultant `j` that [`subresultants`] gives.
pub fn principal_subresultants(
    f: &BPoly,
    g: &BPoly,
    indices: impl RangeBounds<usize>,
) -> Vec<UPoly> {
    coefficients(f, g, &existing(f, g, indices).map(|j| (j, j)).collect::<Vec<_>>())
}

fn existing(f: &BPoly, g: &BPoly, indices: impl RangeBounds<usize>) -> Range<usize> {
    let count = f.degrees()[1].min(g.degrees()[1]);
    let start = match indices.start_bound() {
        Bound::Included(&start) => start,
        Bound::Excluded(&start) => start.saturating_add(1),
        Bound::Unbounded => 0,
    };
    start..(start..count).take_while(|j| indices.contains(j)).count() + start
}

/// The coefficients named by pairs of an index and a power of `y`, lowest index first.
fn coefficients(f: &BPoly, g: &BPoly, wanted: &[(usize, usize)]) -> Vec<UPoly> {
    let (p, q) = (f.degrees()[1], g.degrees()[1]);
    if p < q {
        // Exchanging the two blocks of rows takes (p - j)(q - j) transpositions.
        let signed =
            |(c, (j, _)): (UPoly, &(usize, _))| if (p - j) * (q - j) % 2 == 1 { -c } else { c };
        return coefficients(g, f, wanted).into_iter().zip(wanted).map(signed).collect();
    }
    if wanted.is_empty() {
        return Vec::new();
    }
    let shapes = [&Shape::new(f), &Shape::new(g)];
    crate::minors::coefficients([f, g], shapes, wanted)
        .or_else(|| modular(f, g, shapes, wanted))
        .unwrap_or_else(|| {
            let exact = |&(j, i): &(usize, usize)| {
                determinant::subresultant(f, g, j).coefficient(i).clone()
            };
            wanted.iter().map(exact).collect()
        })
}

/// `None` if the result is beyond the supply of primes or of roots of unity.
fn modular(
    f: &BPoly,
    g: &BPoly,
    [f_shape, g_shape]: [&Shape; 2],
    wanted: &[(usize, usize)],
) -> Option<Vec<UPoly>> {
    let degrees: Vec<usize> =
        wanted.iter().map(|&(j, i)| bounds::degree(f_shape, g_shape, j, i)).collect();
    let request: Vec<_> = wanted
        .iter()
        .zip(&degrees)
        .map(|(&(j, i), &degree)| Coefficient::new(j, i, degree))
        .collect();
    let count = Field::needed_for(bounds::bits(f_shape, g_shape, wanted[0].0));
    let rows = || f.coefficients().iter().chain(g.coefficients()).map(UPoly::coefficients);
    let flat: Vec<BigInt> = rows().flatten().cloned().collect();
    // A determinant commutes with reduction, so only primes that change its shape are unlucky.
    let f_terms: usize = f.coefficients().iter().map(|row| row.coefficients().len()).sum();
    let leads =
        [(f, f_terms), (g, flat.len())].map(|(h, end)| end - h.leading().coefficients().len()..end);
    let keeps_degrees =
        |residues: &[u64]| leads.iter().all(|lead| residues[lead.clone()].iter().any(|&r| r != 0));
    let (mut supply, mut inputs) = (Field::all(), Vec::new());
    // Only primes that divide a whole leading coefficient are passed over, and they are few.
    let crt = loop {
        let missing = count - inputs.len();
        let crt = Crt::new(supply.by_ref().take(missing).collect());
        if crt.fields().len() < missing {
            return None;
        }
        let reduced = crt.fields().iter().copied().zip(crt.reduce(&flat));
        inputs.extend(reduced.filter(|(_, residues)| keeps_degrees(residues)));
        match inputs.len() == count {
            true if missing == count => break crt,
            true => break Crt::new(inputs.iter().map(|input| input.0).collect()),
            false => {}
        }
    };
    let per_point =
        f.coefficients().len().saturating_mul(g.coefficients().len()).saturating_add(POINT_COST);
    let parallel = per_point.saturating_mul(degrees[0].saturating_add(1)).saturating_mul(count)
        >= PARALLEL_PRODUCTS;
    let images = par_map_if(parallel, &inputs, |(field, residues)| {
        let mut residues = residues.iter().copied();
        let row =
            |row: &[BigInt]| ModPoly::new(*field, residues.by_ref().take(row.len()).collect());
        let reduced: Vec<ModPoly> = rows().map(row).collect();
        let (f, g) = reduced.split_at(f.coefficients().len());
        subresultant_images(f, g, &request)
    });
    let mut values = crt.combine(&images.into_iter().collect::<Option<Vec<_>>>()?).into_iter();
    Some(degrees.iter().map(|degree| values.by_ref().take(degree + 1).collect()).collect())
}

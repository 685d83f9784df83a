//! Subresultants of two polynomials in `F[x][y]`, by evaluation and interpolation in `x`.
//!
//! The points are cosets of a group of roots of unity, one coset in each vector lane. An NTT
//! evaluates the input on a coset, one Euclid runs in each lane, and an inverse NTT gives each
//! result modulo `x^B - z`. Lagrange's formula in `z` then joins the cosets.

mod cosets;
pub(crate) mod euclid;
#[cfg(test)]
mod tests;

use crate::field::Field;
use crate::lanes::dispatch;
use crate::poly::ModPoly;
use crate::slices::RowRemainder;
use cosets::{Grid, Images};
use euclid::Wanted;

/// Seeds the offsets of the cosets. Any value is right; a patternless one is rarely retried.
const OFFSET_SEED: u64 = 0x9e37_79b9_7f4a_7c15;
/// The least degree in `y` from which a polynomial is first reduced by one of half that degree.
const REDUCED_DEGREE: usize = 24;

/// One coefficient of one subresultant, with a bound on its degree in `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Coefficient {
    index: usize,
    power: usize,
    degree_bound: usize,
}

impl Coefficient {
    /// The coefficient of `y^power` in subresultant number `index`; `(0, 0)` is the resultant.
    pub fn new(index: usize, power: usize, degree_bound: usize) -> Self {
        Self { index, power, degree_bound }
    }
}

/// The `wanted` coefficients of the subresultants in `y` of `f` and `g`, which are lists of
/// polynomials in `x` over one field, the coefficient of `y^0` first. Each result has
/// `degree_bound + 1` residues, and they follow one another.
///
/// With degrees `p` and `q`, subresultant `j` is the polynomial determinant of the rows
/// `y^(q-j-1) f, ..., f, y^(p-j-1) g, ..., g`. It costs about `p q` products for each point.
///
/// Returns `None` unless `p >= q > index >= power` for all that is wanted, both leading
/// coefficients are nonzero, and there are enough roots of unity (for degree `2^30`).
pub fn subresultant_images(
    f: &[ModPoly],
    g: &[ModPoly],
    wanted: &[Coefficient],
) -> Option<Vec<u64>> {
    images_from_offset(f, g, wanted, OFFSET_SEED)
}

fn images_from_offset(
    f: &[ModPoly],
    g: &[ModPoly],
    wanted: &[Coefficient],
    mut offset: u64,
) -> Option<Vec<u64>> {
    let field: Field = f.last()?.field();
    f.last()?.degree().and(g.last()?.degree())?;
    let valid = |c: &Coefficient| c.power <= c.index && c.index < g.len() - 1;
    let one_field = f.iter().chain(g).all(|row| row.field() == field);
    if f.len() < g.len() || !one_field || !wanted.iter().all(valid) {
        return None;
    }
    let Some(degree) = wanted.iter().map(|c| c.degree_bound).max() else { return Some(Vec::new()) };
    if let Some(reduced) = reduced(f, g) {
        // Each degree that is gone takes a row of `g` from the determinant, with its leading term.
        let factor = field.pow(g.last()?.coefficients()[0], (f.len() - reduced.len()) as u64);
        let mut images = images_from_offset(&reduced, g, wanted, offset)?;
        field.scale(&mut images, &[factor]);
        return Some(images);
    }
    let grid = Grid::new(degree.checked_add(1)?, f.len().saturating_mul(g.len()), wanted.len())?;
    let lookup = Wanted::new(wanted, g.len() - 1);
    // An offset fails if a point is a root of a leading coefficient or two cosets coincide. Those
    // are few among 2^49, and the generator has full period, so it comes to every residue.
    loop {
        let offset_residue = field.residue(offset);
        let kernel = Images { f, g, wanted, lookup: &lookup, grid, offset: offset_residue };
        if let Some(images) = dispatch(field, kernel) {
            return Some(images);
        }
        offset = offset.wrapping_mul(OFFSET_SEED).wrapping_add(1);
    }
}

/// `f` modulo `g`, with the degree of `g` or one more, if that is far cheaper to find once than at
/// each point. The degree keeps its parity, so the subresultants keep their signs.
fn reduced(f: &[ModPoly], g: &[ModPoly]) -> Option<Vec<ModPoly>> {
    let (p, q, field) = (f.len() - 1, g.len() - 1, g[0].field());
    // Then `g` is monic up to a constant, and no step raises the total degree.
    let is_full = g.iter().enumerate().all(|(power, row)| row.degree() <= Some(q - power));
    if p < REDUCED_DEGREE.max(2 * q) || !is_full {
        return None;
    }
    let dividend = f.iter().map(|row| row.coefficients().to_vec()).collect();
    let divisor: Vec<&[u64]> = g.iter().map(ModPoly::coefficients).collect();
    let mut rows = dispatch(field, RowRemainder { dividend, divisor: &divisor });
    let shift = (p - q) % 2;
    rows.resize(g.len() + shift, Vec::new());
    let mut rows: Vec<ModPoly> = rows.into_iter().map(|row| ModPoly::new(field, row)).collect();
    rows[shift..].iter_mut().zip(g).for_each(|(row, term)| *row = &*row + term);
    Some(rows)
}

//! Subresultants from their definition.

use context::checkpoint;
use mpoly::BPoly;
use upoly::UPoly;

/// The same list as [`subresultants`](crate::subresultants) gives for all indices, each by
/// fraction-free elimination on its matrix. Far slower: this is the oracle.
pub fn subresultants_by_determinant(f: &BPoly, g: &BPoly) -> Vec<BPoly> {
    let count = f.degrees()[1].min(g.degrees()[1]);
    (0..count).map(|index| subresultant(f, g, index)).collect()
}

/// `index` is below both degrees.
pub(crate) fn subresultant(f: &BPoly, g: &BPoly, index: usize) -> BPoly {
    let (p, q) = (f.coefficients().len() - 1, g.coefficients().len() - 1);
    let shifts = (0..q - index).rev().map(|s| (f, s)).chain((0..p - index).rev().map(|s| (g, s)));
    let row = |(input, shift): (&BPoly, usize)| {
        let entry = |power: usize| power.checked_sub(shift).map(|k| input.coefficient(k).clone());
        (0..p + q - index).rev().map(|power| entry(power).unwrap_or(UPoly::zero())).collect()
    };
    let mut rows: Vec<Vec<UPoly>> = shifts.map(row).collect();
    let (mut previous, mut negative) = (UPoly::constant(1), false);
    // Bareiss: after step k each entry is a minor of order k + 2, so the divisions are exact.
    for k in 0..rows.len() - 1 {
        let Some(pivot) = (k..rows.len()).find(|&row| !rows[row][k].is_zero()) else {
            return BPoly::zero();
        };
        rows.swap(k, pivot);
        negative ^= pivot != k;
        let top = std::mem::take(&mut rows[k]);
        for row in &mut rows[k + 1..] {
            for column in k + 1..top.len() {
                checkpoint();
                let minor = &row[column] * &top[k] - &row[k] * &top[column];
                row[column] = minor.div_exact(&previous).expect("Sylvester's identity holds");
            }
        }
        previous = top[k].clone();
    }
    let last: BPoly = rows.pop().into_iter().flatten().rev().take(index + 1).collect();
    if negative { -last } else { last }
}

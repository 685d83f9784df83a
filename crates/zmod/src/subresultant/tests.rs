//! The kernel against determinants, on every vector path.

use testkit::{Random, property};

use super::*;
use crate::VectorPath;

const X_DEGREE: usize = 5;

fn determinant(field: Field, mut rows: Vec<Vec<u64>>) -> u64 {
    let mut product = 1;
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|&row| rows[row][k] != 0) else { return 0 };
        rows.swap(k, pivot);
        let top = rows[k].clone();
        product = field.mul(product, if pivot == k { top[k] } else { field.sub(0, top[k]) });
        let inverse = field.inverse(top[k]).unwrap();
        for row in &mut rows[k + 1..] {
            let ratio = field.mul(row[k], inverse);
            row.iter_mut().zip(&top).for_each(|(a, &b)| *a = field.sub(*a, field.mul(ratio, b)));
        }
    }
    product
}

fn by_determinant(f: &[ModPoly], g: &[ModPoly], wanted: Coefficient, x: u64) -> u64 {
    let (p, q, j) = (f.len() - 1, g.len() - 1, wanted.index);
    let shifts = (0..q - j).rev().map(|s| (f, s)).chain((0..p - j).rev().map(|s| (g, s)));
    let rows = shifts.map(|(poly, shift)| {
        let entry = |power: usize| poly.get(power.wrapping_sub(shift)).map_or(0, |c| c.evaluate(x));
        (j + 1..p + q - j).rev().chain([wanted.power]).map(entry).collect()
    });
    determinant(f[0].field(), rows.collect())
}

/// Sparse, so that degrees drop in all lanes. Many coefficients vanish at `x = 3`, which is a
/// point of the first lane alone when 3 is the offset.
fn sparse(random: &mut Random, field: Field, degree: usize) -> Vec<ModPoly> {
    let odds = random.size(1..=3);
    let row = |power| {
        let length =
            if power == degree || random.one_in(odds) { random.size(1..=X_DEGREE) } else { 0 };
        let row = ModPoly::new(field, (0..length).map(|_| random.word() | 1).collect());
        let vanishes = random.one_in(if power == degree { 10 } else { 2 });
        if vanishes { &row * &ModPoly::new(field, vec![field.sub(0, 3), 1]) } else { row }
    };
    (0..=degree).map(row).collect()
}

#[test]
fn all_subresultants_match_determinants_with_irregular_lanes_forced() {
    property(150, |random| {
        let q = random.size(1..=6);
        let (p, seed, lowest) = (q + random.size(0..=3), random.word(), random.size(0..=q - 1));
        let bound = (p + q) * X_DEGREE * random.size(1..=9);
        let all = |j| (0..=j).map(move |power| Coefficient::new(j, power, bound));
        let wanted: Vec<_> = (lowest / 2..q).flat_map(all).collect();
        for path in VectorPath::available() {
            let field = Field::all().next().unwrap().on_path(path).unwrap();
            let random = &mut Random::new(seed);
            let (f, g) = (sparse(random, field, p), sparse(random, field, q));
            let images = images_from_offset(&f, &g, &wanted, 3).unwrap();
            for (image, &coefficient) in images.chunks(bound + 1).zip(&wanted) {
                let x = random.word();
                let value = ModPoly::new(field, image.to_vec()).evaluate(x);
                assert_eq!(value, by_determinant(&f, &g, coefficient, x), "{path} {coefficient:?}");
            }
        }
    });
}

#[test]
fn a_vanishing_leading_coefficient_is_refused() {
    let field = Field::all().next().unwrap();
    let [one, zero] = [1, field.modulus()].map(|word| ModPoly::new(field, vec![word]));
    let resultant = [Coefficient::new(0, 0, 0)];
    assert_eq!(subresultant_images(&[one.clone(), one.clone()], &[one, zero], &resultant), None);
}

#[test]
fn a_long_polynomial_reduced_first_keeps_its_subresultants() {
    property(20, |random| {
        let (q, p) = (random.size(1..=4), REDUCED_DEGREE - 1 + random.size(0..=4));
        let (seed, bound) = (random.word(), (p + q) * X_DEGREE);
        let all = |j| (0..=j).map(move |power| Coefficient::new(j, power, bound));
        let wanted: Vec<_> = (0..q).flat_map(all).collect();
        for path in VectorPath::available() {
            let field = Field::all().next().unwrap().on_path(path).unwrap();
            let random = &mut Random::new(seed);
            let f = sparse(random, field, p);
            let row = |j| ModPoly::new(field, (j..=q).map(|_| random.word() | 1).collect());
            let g: Vec<ModPoly> = (0..=q).map(row).collect();
            assert_eq!(reduced(&f, &g).is_some(), p >= REDUCED_DEGREE);
            let images = subresultant_images(&f, &g, &wanted).unwrap();
            for (image, &coefficient) in images.chunks(bound + 1).zip(&wanted) {
                let x = random.word();
                let value = ModPoly::new(field, image.to_vec()).evaluate(x);
                assert_eq!(value, by_determinant(&f, &g, coefficient, x), "{path} {coefficient:?}");
            }
        }
    });
}

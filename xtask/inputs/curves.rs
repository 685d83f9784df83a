//! Families of plane curves.

use mpoly::BPoly;
use upoly::{BigInt, UPoly};

use crate::{Random, draw_until, nonzero, univariate};

/// The largest coefficient in the experiments of Cheng, Gao and Li (2009).
const TWO_DIGITS: i64 = 99;
/// A sparse polynomial has one in this many of the possible terms.
const SPARSITY: usize = 10;
/// With fewer terms, most sparse polynomials of low degree would be trivial.
const LEAST_TERMS: usize = 3;

/// The exponents of total degree up to `degree`, by rising total degree.
fn exponents(degree: usize) -> impl Iterator<Item = [usize; 2]> {
    (0..=degree).flat_map(|total| (0..=total).map(move |j| [total - j, j]))
}

fn bounded(random: &mut Random, bound: i64) -> i64 {
    draw_until(|| random.int(-bound..=bound), |&value| value != 0)
}

fn dense_within(random: &mut Random, degree: usize, bound: i64) -> BPoly {
    BPoly::from_terms(exponents(degree).map(|powers| (powers, bounded(random, bound))))
}

/// `a x + b y + c`.
pub(crate) fn line([a, b, c]: [i64; 3]) -> BPoly {
    BPoly::from_terms([([1, 0], a), ([0, 1], b), ([0, 0], c)])
}

fn square_free_product(count: usize, mut factor: impl FnMut() -> BPoly) -> BPoly {
    let product = || (0..count).fold(BPoly::constant(1), |product, _| product * factor());
    draw_until(product, is_square_free)
}

pub(crate) fn is_square_free(f: &BPoly) -> bool {
    f.square_free_part().total_degree() == f.total_degree()
}

/// Every term up to `degree`, with coefficients below `2^bits` in magnitude.
pub fn dense(random: &mut Random, degree: usize, bits: usize) -> BPoly {
    BPoly::from_terms(exponents(degree).map(|powers| (powers, nonzero(random, bits))))
}

/// Every term up to `degree`, with coefficients from -99 to 99.
pub fn two_digit(random: &mut Random, degree: usize) -> BPoly {
    dense_within(random, degree, TWO_DIGITS)
}

/// A tenth of the terms of [`two_digit`], at least one of them of full degree.
pub fn sparse(random: &mut Random, degree: usize) -> BPoly {
    let mut unused: Vec<_> = exponents(degree).collect();
    let count = (unused.len() / SPARSITY).max(LEAST_TERMS).min(unused.len());
    BPoly::from_terms((0..count).map(|term| {
        let last = unused.len() - 1;
        let first = if term == 0 { last - degree } else { 0 };
        (unused.swap_remove(random.size(first..=last)), bounded(random, TWO_DIGITS))
    }))
}

/// A dense polynomial in `x^2` and `y^2`: its special points share their coordinates.
pub fn even(random: &mut Random, degree: usize) -> BPoly {
    let half = two_digit(random, degree / 2);
    BPoly::from_terms(half.terms().map(|([i, j], c)| ([2 * i, 2 * j], c.clone())))
}

/// The union of `count` distinct lines.
pub fn lines(random: &mut Random, count: usize) -> BPoly {
    square_free_product(count, || dense_within(random, 1, 64))
}

/// The union of `count` distinct circles, most of which cross.
pub fn circles(random: &mut Random, count: usize) -> BPoly {
    square_free_product(count, || {
        let x = line([1, 0, random.int(-10..=10)]);
        let y = line([0, 1, random.int(-10..=10)]);
        x.pow(2) + y.pow(2) - BPoly::constant(random.int(20..=120))
    })
}

/// `Res_z(h, dh/dz)` for a dense surface `h` of `degree`, and of degree `sheets` in `z`: its
/// outline, with nodes and cusps.
pub fn silhouette(random: &mut Random, degree: usize, sheets: usize) -> BPoly {
    // The outline's degree is below `stride`, so y can travel through the resultant as x^stride.
    let stride = degree * degree;
    let mut terms = Vec::new();
    for k in 0..=sheets.min(degree) {
        terms.extend(exponents(degree - k).map(|[i, j]| ([i + stride * j, k], bounded(random, 9))));
    }
    let h = BPoly::from_terms(terms);
    let packed = prs::resultant(&h, &h.derivative_y()).primitive_part().into_coefficients();
    BPoly::from_terms(packed.into_iter().enumerate().map(|(n, c)| ([n % stride, n / stride], c)))
}

/// A dense curve of half the `degree`, and its copy one unit below: critical points come in
/// vertical pairs.
pub fn shifted(random: &mut Random, degree: usize) -> BPoly {
    let f = two_digit(random, degree / 2);
    let shift = |column: &UPoly| column.taylor_shift(&BigInt::from(1));
    let copy: BPoly = f.swap_variables().coefficients().iter().map(shift).collect();
    f * copy.swap_variables()
}

/// `T_n(x) - T_(n-1)(y)`: a Lissajous curve, with `(n - 1)(n - 2) / 2` nodes.
pub fn chebyshev(n: usize) -> BPoly {
    BPoly::in_x(univariate::chebyshev(n)) - BPoly::in_y(univariate::chebyshev(n - 1))
}

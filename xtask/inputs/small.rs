//! The quartics and conics of Emiris and Tsigaridas, Real algebraic numbers and polynomial systems
//! of small degree (2008), section 8.

use mpoly::BPoly;
use upoly::{BigInt, UPoly};

use crate::curves::{is_square_free, line};
use crate::univariate::mignotte_with_slope;
use crate::{Random, draw_until, nonzero};

/// A linear factor of about `bits` bits, with its root in [-1, 1].
fn factor(random: &mut Random, bits: u32) -> UPoly {
    let denominator = random.int(1 << (bits - 1)..=1 << bits);
    UPoly::from([random.int(-denominator..=denominator), denominator])
}

/// Column A: four distinct rational roots in [-1, 1], and coefficients of 40 bits.
pub fn rational_quartic(random: &mut Random) -> UPoly {
    let draw = || (0..4).fold(UPoly::from([1]), |product, _| product * factor(random, 10));
    draw_until(draw, |f| f.square_free_part().degree() == Some(4))
}

/// Column B: a quartic through five points of the square [-1, 1]^2 that has a real root, with
/// coefficients of about 90 bits.
pub fn interpolated_quartic(random: &mut Random) -> UPoly {
    const GRID: i64 = 1 << 10;
    let draw = || {
        let points = [(); 5].map(|()| [(); 2].map(|()| random.int(-GRID..=GRID)));
        let crosses = points.iter().any(|p| p[1] < 0) && points.iter().any(|p| p[1] > 0);
        // Lagrange's formula, times the product of all differences of abscissae.
        let term = |k: usize| {
            let others: Vec<i64> = (0..5).filter(|&i| i != k).map(|i| points[i][0]).collect();
            let mut term = UPoly::from([if k.is_multiple_of(2) { 1 } else { -1 } * points[k][1]]);
            for (i, &u) in others.iter().enumerate() {
                let differences: i64 = others[..i].iter().map(|earlier| u - earlier).product();
                term *= UPoly::from([-u * differences, GRID * differences]);
            }
            term
        };
        let distinct = (0..5).all(|i| (0..i).all(|j| points[i][0] != points[j][0]));
        let sum = (0..5).map(term).fold(UPoly::zero(), |sum, term| sum + term);
        if crosses && distinct { sum.primitive_part() } else { UPoly::zero() }
    };
    draw_until(draw, |f| f.degree() == Some(4))
}

/// Column C: `a (x^4 - 2 (L x - 1)^2)`, with `a` and `L` of 40 bits.
pub fn mignotte_quartic(random: &mut Random) -> UPoly {
    let slope = BigInt::from(random.int(1 << 39..=1 << 40));
    mignotte_with_slope(4, slope).scale(&nonzero(random, 40))
}

/// Column D: at least one multiple root, all roots in [-1, 1], and coefficients of 30 bits.
pub fn degenerate_quartic(random: &mut Random) -> UPoly {
    let patterns: [&[usize]; 4] = [&[2, 1, 1], &[2, 2], &[3, 1], &[4]];
    let pattern = patterns[random.size(0..=3)];
    pattern.iter().fold(UPoly::from([1]), |product, &k| product * factor(random, 8).pow(k))
}

fn is_conic(f: &BPoly) -> bool {
    f.total_degree() == Some(2) && is_square_free(f)
}

/// Column A: a conic with coefficients from -10 to 10.
pub fn random_conic(random: &mut Random) -> BPoly {
    let exponents = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];
    let draw = || BPoly::from_terms(exponents.map(|powers| (powers, random.int(-10..=10))));
    draw_until(draw, is_conic)
}

/// Column B: the conic through five integer points of the square [-10, 10]^2.
pub fn interpolated_conic(random: &mut Random) -> BPoly {
    let draw = || {
        let [a, b, c, d, [x, y]] = [(); 5].map(|()| [(); 2].map(|()| random.int(-10..=10)));
        // Two pairs of lines span the conics through four points; the fifth picks one.
        let join = |p: [i64; 2], q: [i64; 2]| {
            let form = [p[1] - q[1], q[0] - p[0], p[0] * q[1] - p[1] * q[0]];
            (line(form), form[0] * x + form[1] * y + form[2])
        };
        let [(f, at_f), (g, at_g)] = [[join(a, b), join(c, d)], [join(a, c), join(b, d)]]
            .map(|[(l, at_l), (m, at_m)]| (l * m, BPoly::constant(at_l * at_m)));
        f * at_g - g * at_f
    };
    draw_until(draw, is_conic)
}

//! Moving curves that lie far from the origin back to it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::BPoly;

/// Coefficients must be this many bits long before a move is looked for.
const FAR_BITS: u64 = 48;
/// A move must divide the length of all coefficients together by this much.
const LEAST_SAVING: u64 = 2;
/// A move fills every term below the degrees, so sparser curves than this are not far away.
const SLOTS_PER_TERM: usize = 16;

/// `f(x + a, y + b)`.
pub fn translated(f: &BPoly, [a, b]: &[BigInt; 2]) -> BPoly {
    let shifted = |f: &BPoly, step| {
        BPoly::from_iter(f.coefficients().iter().map(|row| row.taylor_shift(step)))
    };
    shifted(&shifted(f, a).swap_variables(), b).swap_variables()
}

/// A point around which the `curves` have far shorter coefficients, and the curves
/// [`translated`] by it. It is a guess that bears on speed alone.
pub fn recentred(curves: &[BPoly]) -> Option<([BigInt; 2], Vec<BPoly>)> {
    // Far from the origin the constant term is long, and a highest one is short.
    let is_far = |f: &BPoly| {
        f.coefficient(0).coefficient(0).bits() >= 2 * f.leading().leading().bits() + FAR_BITS
    };
    let is_full = |f: &BPoly| SLOTS_PER_TERM * f.terms().count() > f.degrees().into_iter().sum();
    if !curves.iter().any(is_far) || !curves.iter().all(|f| f.is_zero() || is_full(f)) {
        return None;
    }
    let centre = least_squares(curves)?;
    let length =
        |curves: &[BPoly]| curves.iter().flat_map(BPoly::terms).map(|(_, c)| c.bits()).sum::<u64>();
    // The constant terms show a wrong guess at a fraction of the cost.
    let constant = |f: &BPoly| f.at_x(&centre[0].clone().into()).evaluate(&centre[1]).bits();
    let constants: u64 = curves.iter().map(|f| f.coefficient(0).coefficient(0).bits()).sum();
    if LEAST_SAVING * curves.iter().map(constant).sum::<u64>() > constants {
        return None;
    }
    let moved: Vec<BPoly> = curves.iter().map(|f| translated(f, &centre)).collect();
    (LEAST_SAVING * length(&moved) <= length(curves)).then_some((centre, moved))
}

/// A term that lies just one step below the highest ones changes linearly under a move. This is the
/// move that makes those terms least.
fn least_squares(curves: &[BPoly]) -> Option<[BigInt; 2]> {
    let [mut aa, mut ab, mut bb, mut ac, mut bc] = [const { BigInt::ZERO }; 5];
    for f in curves {
        // How many powers of `x` the rows from each power of `y` on reach.
        let mut reach = vec![0; f.coefficients().len() + 3];
        for (j, row) in f.coefficients().iter().enumerate().rev() {
            reach[j] = row.coefficients().len().max(reach[j + 1]);
        }
        for j in 0..f.coefficients().len() {
            let first =
                reach[j].saturating_sub(2).max(reach[j + 1].saturating_sub(1)).max(reach[j + 2]);
            for i in first..reach[j] {
                let term = |i, j| f.coefficient(j).coefficient(i);
                let (a, b, c) = (term(i + 1, j) * (i + 1), term(i, j + 1) * (j + 1), term(i, j));
                (ac, bc) = (ac + &a * c, bc + &b * c);
                (aa, ab, bb) = (aa + &a * &a, ab + &a * &b, bb + &b * &b);
            }
        }
    }
    let determinant = &aa * &bb - &ab * &ab;
    if !determinant.is_zero() {
        let above = [&bb * &ac - &ab * &bc, &aa * &bc - &ab * &ac];
        return Some(above.map(|above| nearest(above, &determinant)));
    }
    let trace = Some(&aa + &bb).filter(|trace| !trace.is_zero())?;
    let mut centre = [ac, bc].map(|above| nearest(above, &trace));
    // Those terms may fix one coordinate alone. Once it is right, many more are linear in the other.
    let moved = |f: &BPoly| translated(f, &centre);
    if aa.is_zero() {
        centre[0] = along_rows(curves.iter().map(moved));
    } else if bb.is_zero() {
        centre[1] = along_rows(curves.iter().map(|f| moved(f).swap_variables()));
    }
    Some(centre)
}

/// The move in `x` alone that makes the second term of each row least.
fn along_rows(curves: impl Iterator<Item = BPoly>) -> BigInt {
    let [mut aa, mut ac] = [const { BigInt::ZERO }; 2];
    for f in curves {
        for row in f.coefficients() {
            if let [.., second, first] = row.coefficients() {
                let a = first * (row.coefficients().len() - 1);
                (aa, ac) = (aa + &a * &a, ac + a * second);
            }
        }
    }
    if aa.is_zero() { aa } else { nearest(ac, &aa) }
}

/// The integer nearest to `-above / below`.
fn nearest(above: BigInt, below: &BigInt) -> BigInt {
    (below - above * 2u8).div_floor(&(below * 2u8))
}

#[test]
fn a_moved_curve_comes_back() {
    let f: BPoly = "x^3 y - 2 x y^2 + y^4 + 3x - 1".parse().unwrap();
    let step = [BigInt::from(3).pow(90), -BigInt::from(5).pow(70)];
    let far = translated(&f, &step);
    let (centre, moved) = recentred(std::slice::from_ref(&far)).unwrap();
    assert!(moved[0].height_bits() < 8 && translated(&far, &centre) == moved[0]);
    assert_eq!(recentred(&[f]), None);
    let even: BPoly = "x y^4 - y^6 + 4 x^2 y^2 + 3 x^3 - 2".parse().unwrap();
    for f in [even.swap_variables(), even] {
        assert!(recentred(&[translated(&f, &step)]).unwrap().1[0].height_bits() < 8);
    }
}

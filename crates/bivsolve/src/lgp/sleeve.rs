//! A bound on the ordinates of the real solutions, from sleeves around the fibres.

use dyadic::{Dyadic, Interval, Round};
use isolate::Root;
use mpoly::BPoly;
use ralgnum::internal::Curve;
use ralgnum::{BigInt, RealAlgebraic, Sign};
use upoly::UPoly;

/// Bits of the abscissa in the first sleeve.
const FIRST_BITS: i64 = 32;
/// Bits to which a sleeve's leading coefficient is known and kept.
const LEADING_BITS: i64 = 12;

/// A `k` such that every real solution above the `abscissae` has `|y| < 2^k`.
pub(super) fn ordinate_bound_log2(f: &BPoly, g: &BPoly, abscissae: &[Root]) -> u64 {
    let curves = [f, g].map(|h| Curve::new(h.clone(), None));
    let bound = |root: &Root| {
        let x = RealAlgebraic::from(root.clone());
        curves.iter().filter_map(|curve| fibre_bound_log2(curve, &x)).min()
    };
    abscissae.iter().filter_map(bound).max().unwrap_or(0)
}

/// The same for the real roots of one fibre; `None` if it is zero.
fn fibre_bound_log2(curve: &Curve, x: &RealAlgebraic) -> Option<u64> {
    let rows = curve.polynomial().coefficients();
    let degree = rows.iter().rposition(|row| x.sign_of(row) != Sign::NoSign)?;
    let mut bits = FIRST_BITS;
    // The leading coefficient is not zero, so its enclosure comes to be narrow beside it.
    let (sleeve, unit) = loop {
        let sleeve = curve.coefficients_at(x, bits);
        let unit = sleeve[degree].abs().lower().magnitude().map(|size| size - LEADING_BITS);
        if let Some(unit) = unit.filter(|unit| sleeve[degree].is_within(-unit)) {
            break (sleeve, unit);
        }
        bits *= 2;
    };
    let negative = sleeve[degree].sign() == Some(Sign::Minus);
    // For y >= 0, the lower ends give a polynomial below the fibre, or below its mirror image.
    let side = |mirrored: bool| {
        let lower_end = |(power, range): (usize, &Interval)| -> BigInt {
            let flip = negative ^ (mirrored && (degree - power) % 2 == 1);
            let end: Dyadic = if flip { -range.upper() } else { range.lower().clone() };
            end.to_fixed(unit, Round::Down)
        };
        positive_from_log2(&sleeve[..=degree].iter().enumerate().map(lower_end).collect())
    };
    Some(side(false).max(side(true)))
}

/// A small `k` such that `f`, whose leading coefficient is positive, is positive from `2^k` on.
fn positive_from_log2(f: &UPoly) -> u64 {
    // Every bit that is saved here saves bits in all coefficients of the second resultant.
    // A monomial has no bound, and is positive from 1 on.
    let (mut least, mut proved) = (0, f.root_bound_log2().map_or(0, |k| k.max(0).unsigned_abs()));
    while least < proved {
        let middle = u64::midpoint(least, proved);
        let shifted = f.taylor_shift(&(BigInt::ONE << middle));
        match shifted.coefficients().iter().all(|c| c.sign() == Sign::Plus) {
            true => proved = middle,
            false => least = middle + 1,
        }
    }
    proved
}

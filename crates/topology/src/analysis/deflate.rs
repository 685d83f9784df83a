//! The simple roots of a fibre whose multiple real roots are known.
//!
//! Dividing those out leaves a polynomial with simple real roots alone. Its coefficients are known
//! within intervals, and Descartes' method isolates its roots once they are narrow enough.

use std::sync::Arc;

use context::checkpoint;
use dyadic::Interval;
use isolate::IntervalPoly;
use ralgnum::RealAlgebraic;
use ralgnum::internal::Curve;

use super::local::FIRST_BITS;

/// Bits that the quotient's coefficients keep beyond those of the roots.
const GUARD_BITS: u64 = 32;
/// Bits by which an interval that holds a multiple root is first narrowed.
const FIRST_STEP: i64 = 4;

/// All real roots of `curve` at `x` in rising order, with their orders, given the `multiple` ones.
/// The leading coefficient is not zero at `x`.
pub(super) fn roots(
    curve: &Arc<Curve>,
    x: &RealAlgebraic,
    multiple: &[(RealAlgebraic, usize)],
) -> Vec<(RealAlgebraic, usize)> {
    let mut bits = FIRST_BITS;
    // The quotient's real roots are simple and none of `multiple`, so enough bits isolate them.
    loop {
        checkpoint();
        let known: Vec<Interval> =
            multiple.iter().map(|(y, _)| y.enclosure(bits).round_to_multiple(-bits - 2)).collect();
        let precision = bits.unsigned_abs() + GUARD_BITS;
        let mut quotient = curve.coefficients_at(x, bits);
        for (root, (_, order)) in known.iter().zip(multiple) {
            (0..*order).for_each(|_| divide(&mut quotient, root, precision));
        }
        if let Some(simple) = isolate_apart(&quotient, &known) {
            let mut roots: Vec<_> =
                simple.iter().map(|y| (curve.root_in(x, y.clone()), 1)).collect();
            for (root, enclosure) in multiple.iter().zip(&known).rev() {
                let below = simple.partition_point(|y| y.upper() < enclosure.lower());
                roots.insert(below, root.clone());
            }
            return roots;
        }
        bits *= 2;
    }
}

/// Divides by `y - root`. The true remainder is zero, so it is dropped.
fn divide(coefficients: &mut Vec<Interval>, root: &Interval, bits: u64) {
    checkpoint();
    for power in (2..coefficients.len()).rev() {
        let carried = root * &coefficients[power];
        coefficients[power - 1] = (&coefficients[power - 1] + &carried).round(bits);
    }
    coefficients.drain(..coefficients.len().min(1));
}

/// Isolating intervals that meet none of `known`, so that they isolate in the whole fibre too.
fn isolate_apart(coefficients: &[Interval], known: &[Interval]) -> Option<Vec<Interval>> {
    if coefficients.len() < 2 {
        return Some(Vec::new());
    }
    let family = IntervalPoly::new(coefficients);
    let narrow = |mut interval: Interval| {
        let mut step = FIRST_STEP;
        while known.iter().any(|root| root.meets(&interval)) {
            let target = step - interval.width().magnitude()?;
            interval = Some(family.refine(&interval, target)).filter(|new| *new != interval)?;
            step *= 2;
        }
        Some(interval)
    };
    family.isolate()?.into_iter().map(narrow).collect()
}

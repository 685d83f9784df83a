//! Which octaves can hold a root.

use std::ops::Range;

use context::checkpoint;
use dyadic::{Dyadic, Interval};

use super::Piece;
use crate::approx::{Source, largest_term, power_of_two};
use crate::refine::Bracket;

/// Bits by which a value must exceed a radius for its sign to show.
const CLEARANCE_BITS: i64 = 16;

/// Exponents between whose powers of two all wanted roots lie in magnitude, except for one that
/// the piece around zero may hold. `None` if the radii hide a coefficient that this needs.
pub(super) fn extent(
    source: &Source,
    ranges: Option<&[Interval]>,
) -> Option<(Range<i64>, Option<Piece>)> {
    let degree = source.sizes.len().checked_sub(1)?;
    // Fujiwara's bound: beyond it, term i is below 2^-i of the given one.
    let bound = |anchor: f64, others: &mut dyn Iterator<Item = f64>| {
        let ratios = others.zip(1..).map(|(size, i)| (size - anchor) / f64::from(i));
        (ratios.fold(f64::NEG_INFINITY, f64::max).ceil() as i64).saturating_add(1)
    };
    let ends = || ranges.into_iter().flatten().flat_map(|range| [range.lower(), range.upper()]);
    let largest = ranges.map(|_| ends().filter_map(Dyadic::magnitude).max().unwrap_or(0));
    let lower_terms = &mut source.sizes[..degree].iter().rev().copied();
    let outer = source.least_size(degree).map(|lead| bound(lead, lower_terms));
    let outer = outer.into_iter().chain(largest).min()?;

    let avoids_zero = ranges.is_some_and(|all| all.iter().all(|r| !r.contains(&Dyadic::ZERO)));
    let smallest = ends().filter_map(Dyadic::magnitude).min().filter(|_| avoids_zero);
    let higher_terms = &mut source.sizes[1..].iter().copied();
    let inner = source.least_size(0).map(|constant| bound(constant, higher_terms).saturating_neg());
    if let Some(inner) = inner.max(smallest.map(|size| size - 1)) {
        return Some((inner..outer, None));
    }
    // The same bound for the derivative, whose factor i + 1 is at most 2^i.
    let slope = source.least_size(1)?;
    let derivative = &mut source.sizes[2..].iter().zip(1..).map(|(size, i)| size + f64::from(i));
    // A line has no such bound. The piece need only end where the slope outweighs the constant.
    let clear = (source.sizes[0] - slope).max(0.0) as i64 + CLEARANCE_BITS;
    let inner = bound(slope, derivative).saturating_neg().min(outer.max(clear));
    let radius = Dyadic::new(1, inner);
    let below = -source.centres.coefficient(1).sign();
    let bracket = Bracket::new(Interval::around(&Dyadic::ZERO, &radius), below);
    Some((inner..outer, Some(Piece { bracket, crossing: false })))
}

/// The starts of the octaves of `exponents` on which no term is known to outweigh the rest.
pub(super) fn contested(source: &Source, exponents: Range<i64>) -> Vec<i64> {
    let (mut starts, mut stack) = (Vec::new(), vec![exponents]);
    while let Some(Range { start, end }) = stack.pop() {
        checkpoint();
        if start >= end {
            continue;
        }
        // The rest over one term is convex in the exponent, so the two ends speak for all between.
        let ruler = ruling_term(source, start);
        if ruler.is_some() && ruler == ruling_term(source, end) {
            continue;
        }
        if start + 1 == end {
            starts.push(start);
        } else {
            let middle = start + (end - start) / 2;
            stack.extend([middle..end, start..middle]);
        }
    }
    starts
}

/// The term that exceeds the sum of all others at `2^exponent`, if the sizes show one.
fn ruling_term(source: &Source, exponent: i64) -> Option<usize> {
    let terms =
        || source.sizes.iter().enumerate().map(|(i, size)| (i, size + i as f64 * exponent as f64));
    let largest = largest_term(&source.sizes, exponent as f64);
    let (ruler, _) = terms().find(|&(_, size)| size >= largest)?;
    let least = source.least_size(ruler)? + ruler as f64 * exponent as f64;
    let others = terms().filter(|&(i, _)| i != ruler);
    let mut shares = others.map(|(_, size)| power_of_two((size - least).max(-2e3) as i64));
    shares.try_fold(0.0, |sum, share| Some(sum + share).filter(|&sum| sum < 0.99)).map(|_| ruler)
}

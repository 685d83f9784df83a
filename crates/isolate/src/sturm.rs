//! Counting and isolation by Sturm's theorem.

use std::ops::{Bound, RangeBounds};
use std::sync::Arc;

use context::{Phase, checkpoint, phase};
use dyadic::{BigRational, Dyadic, Interval, Sign};
use prs::{Place, Sequence};
use upoly::UPoly;

use crate::approx::Source;
use crate::exact::separate;
use crate::range::{cover, retain_within};
use crate::refine::Bracket;
use crate::{IsolateError, Root};

/// The number of distinct real roots in `range`, by a Sturm-Habicht sequence. Its cost does not
/// depend on how close the roots are, but at high degree isolating them is usually faster.
///
/// ```
/// use isolate::{BigRational, UPoly, count_roots};
///
/// let f = UPoly::from([0, -2, 0, 1]); // x^3 - 2x
/// assert_eq!(count_roots(&f, ..)?, 3);
/// assert_eq!(count_roots(&f, ..BigRational::default())?, 1);
/// # Ok::<(), isolate::IsolateError>(())
/// ```
///
/// # Errors
/// [`IsolateError::ZeroPolynomial`].
pub fn count_roots(f: &UPoly, range: impl RangeBounds<BigRational>) -> Result<usize, IsolateError> {
    let f = nonzero(f)?.square_free_part();
    let sequence = Sequence::sturm_habicht(&f, &f.derivative());
    // The variations drop by one on reaching each root.
    let at = |end: &BigRational| sequence.variations_at(&Place::At(end.clone()));
    let before = |end: &BigRational| at(end) + usize::from(f.sign_at(end) == Sign::NoSign);
    let first = match range.start_bound() {
        Bound::Included(end) => before(end),
        Bound::Excluded(end) => at(end),
        Bound::Unbounded => sequence.variations_at(&Place::MinusInfinity),
    };
    Ok(first.saturating_sub(match range.end_bound() {
        Bound::Included(end) => at(end),
        Bound::Excluded(end) => before(end),
        Bound::Unbounded => sequence.variations_at(&Place::PlusInfinity),
    }))
}

/// The roots that [`isolate_within`](crate::isolate_within) finds, by bisection with a
/// Sturm-Habicht sequence. Much slower beyond low degrees, and independent of Descartes' rule.
///
/// # Errors
/// [`IsolateError::ZeroPolynomial`].
pub fn isolate_by_sturm(
    f: &UPoly,
    range: impl RangeBounds<BigRational>,
) -> Result<Vec<(Root, usize)>, IsolateError> {
    let f = nonzero(f)?;
    let factors = phase(Phase::SquareFree, || f.square_free_decomposition());
    Ok(phase(Phase::Isolation, || {
        let mut roots = Vec::new();
        for (factor, multiplicity) in factors {
            let brackets = bisect(&factor, cover(&factor, &range));
            let source = Arc::new(Source::exact(factor));
            let root = |bracket| (Root { source: Arc::clone(&source), bracket }, multiplicity);
            roots.extend(brackets.into_iter().map(root));
        }
        retain_within(&mut roots, &range);
        separate(&mut roots);
        roots
    }))
}

fn nonzero(f: &UPoly) -> Result<&UPoly, IsolateError> {
    if f.is_zero() { Err(IsolateError::ZeroPolynomial) } else { Ok(f) }
}

/// A point with the sequence's variations and the polynomial's sign there.
#[derive(Clone)]
struct Probe {
    point: Dyadic,
    variations: usize,
    sign: Sign,
}

/// The roots of a square-free polynomial in `start`, but for its lower end.
fn bisect(f: &UPoly, start: Interval) -> Vec<Bracket> {
    let derivative = f.derivative();
    let sequence = Sequence::sturm_habicht(f, &derivative);
    let probe = |point: Dyadic| {
        let value = point.to_rational();
        Probe {
            sign: f.sign_at(&value),
            variations: sequence.variations_at(&Place::At(value)),
            point,
        }
    };
    let mut open = vec![(probe(start.lower().clone()), probe(start.upper().clone()))];
    let mut brackets = Vec::new();
    while let Some((lower, upper)) = open.pop() {
        checkpoint();
        let interval = Interval::new(lower.point.clone(), upper.point.clone());
        match (lower.variations - upper.variations, lower.sign, upper.sign) {
            (0, _, _) => {}
            (1, _, Sign::NoSign) => {
                let below = -derivative.sign_at(&upper.point.to_rational());
                brackets.push(Bracket::new(upper.point.into(), below));
            }
            (1, Sign::Plus | Sign::Minus, _) => brackets.push(Bracket::new(interval, lower.sign)),
            _ => {
                let middle = probe(interval.midpoint());
                open.extend([(middle.clone(), upper), (lower, middle)]);
            }
        }
    }
    brackets
}

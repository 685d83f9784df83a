//! Isolation within a range with rational ends.

use std::cmp::Ordering;
use std::ops::{Bound, RangeBounds};

use dyadic::{BigRational, Dyadic, Interval};
use upoly::UPoly;

use crate::exact::isolate_in;
use crate::{IsolateError, Root};

/// Bits after the point of the dyadic numbers that stand in for a range's ends.
const END_BITS: i64 = 16;

/// [`isolate`](crate::isolate) for the roots in `range`, whose ends may be open, closed or absent.
/// The rest of the line costs nothing.
///
/// ```
/// use isolate::{BigRational, UPoly, isolate_within};
///
/// let f = UPoly::from([2, -6, -1, 3]); // (3x - 1)(x^2 - 2)
/// let third = BigRational::new(1.into(), 3.into());
/// assert_eq!(isolate_within(&f, third..)?.len(), 2);
/// # Ok::<(), isolate::IsolateError>(())
/// ```
///
/// # Errors
/// [`IsolateError::ZeroPolynomial`].
pub fn isolate_within(
    f: &UPoly,
    range: impl RangeBounds<BigRational>,
) -> Result<Vec<(Root, usize)>, IsolateError> {
    let mut roots = isolate_in(f, &cover(f, &range))?;
    retain_within(&mut roots, &range);
    Ok(roots)
}

/// An interval that has every root of `f` in `range` strictly inside.
pub(crate) fn cover(f: &UPoly, range: &impl RangeBounds<BigRational>) -> Interval {
    let (bound, margin) =
        (Dyadic::new(1, f.root_bound_log2().unwrap_or(0)), Dyadic::new(1, -END_BITS));
    let near = |end: Bound<&BigRational>| match end {
        Bound::Included(end) | Bound::Excluded(end) => Some(Interval::enclosing(end, END_BITS)),
        Bound::Unbounded => None,
    };
    let lower = near(range.start_bound()).map_or(-&bound, |end| end.lower() - &margin);
    let upper = near(range.end_bound()).map_or(bound.clone(), |end| end.upper() + &margin);
    Interval::new(lower.max(-&bound), upper.min(bound))
}

pub(crate) fn retain_within(roots: &mut Vec<(Root, usize)>, range: &impl RangeBounds<BigRational>) {
    roots.retain_mut(|(root, _)| {
        let mut passes = |end: Bound<&BigRational>, outside: Ordering| match end {
            Bound::Included(end) => root.cmp_rational(end) != outside,
            Bound::Excluded(end) => root.cmp_rational(end) == outside.reverse(),
            Bound::Unbounded => true,
        };
        passes(range.start_bound(), Ordering::Less) && passes(range.end_bound(), Ordering::Greater)
    });
}

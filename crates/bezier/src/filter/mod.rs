//! Plain crossings, found and proved in doubles.
//!
//! The square of parameters is split into cells. A cell is empty if a line separates the two parts.
//! It has one common point at most if no tangent of one part is parallel to one of the other, and then
//! a fixed point of Newton's map inside it is that crossing. Where the parts are known to share an
//! end, that is all they share if they leave it to the two sides of a line.

mod corners;
mod cubic;
mod curve;
mod ellipse;
mod part;
mod search;

pub(crate) use corners::Corners;
use curve::Curve;
use dyadic::internal::Wide;
use ellipse::Ellipse;
use part::Part;
use search::{MAX_SIZE, PLAIN_ERROR, Search};

use crate::Segment;
use crate::arc::EllipticArc;
use crate::segment::End;

/// A simple crossing inside both segments. The doubles are correctly rounded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    pub(crate) parameters: [f64; 2],
    pub(crate) point: [f64; 2],
}

/// All common points but the `corners`, by rising first parameter, if all are proved to be such
/// crossings. A segment with a corner is no point.
pub(crate) fn crossings(segments: [&Segment; 2], corners: Corners) -> Option<Vec<Crossing>> {
    search(segments, corners, |search| search.crossings())
}

/// The same for a segment and itself, where the first parameter is the lower one.
pub(crate) fn self_crossings(segment: &Segment, corners: Corners) -> Option<Vec<Crossing>> {
    search([segment; 2], corners, |search| search.self_crossings())
}

/// Whether the velocities at two ends are proved not to be parallel.
pub(crate) fn is_simple_at(segments: [&Segment; 2], ends: [End; 2]) -> bool {
    search(segments, Corners::default(), |search| Some(search.is_simple_at(ends))) == Some(true)
}

/// `None` if the sizes do not suit doubles.
#[inline(always)]
fn search<T>(
    [a, b]: [&Segment; 2],
    corners: Corners,
    run: impl FnOnce(&mut Search) -> Option<T>,
) -> Option<T> {
    let (first, second) = (Curve::new(a, a.wide(0)), Curve::new(b, a.wide(0)));
    run(&mut Search::new([a, b], [&first, &second], corners)?)
}

/// A range on each axis that holds the arc. It is the whole axis if doubles do not suit.
pub(crate) fn extent(arc: &EllipticArc) -> [[f64; 2]; 2] {
    let ellipse = Ellipse::new(arc, [Wide::default(); 2]);
    if !(MAX_SIZE.recip()..MAX_SIZE).contains(&ellipse.norm()) {
        return [[f64::NEG_INFINITY, f64::INFINITY]; 2];
    }
    let [a, b] =
        [[0.0, 0.5], [0.5, 1.0]].map(|range| Part::new(range, ellipse.hulls(range)).extent);
    let error = 2.0 * PLAIN_ERROR * ellipse.norm();
    [0, 1].map(|k| [a[k][0].min(b[k][0]) - error, a[k][1].max(b[k][1]) + error])
}

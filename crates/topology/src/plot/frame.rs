//! A view that takes in every feature.

use dyadic::{Dyadic, Interval};
use ralgnum::RealAlgebraic;

use super::view::Axis;
use super::{Plot, View};
use crate::gap::cell;
use crate::tangents::Place;

/// Bits of the first look at the features.
const FIRST_BITS: i64 = 32;
/// Features that still seem to be in one place at this many bits are compared exactly.
const SUSPICION_BITS: i64 = 128;
/// A range is measured once it is this many bits wider than its error.
const CLEAR_BITS: i64 = 12;
/// Half of the view over the features' length, in 16ths: for bounded curves, and for others.
const RADII: [i64; 2] = [9, 13];
/// The least width and height at equal scales, in 16ths of the features' longer side.
const LEAST_SHAPES: [i64; 2] = [16, 11];
/// The axes get different scales if one component is `2^STRETCH_BITS` times longer than all
/// features are across.
const STRETCH_BITS: i64 = 3;

impl View {
    /// A view with a margin around `points` and around the features of `plots`: their special
    /// points, horizontal tangents, vertical lines and asymptotes, and some of every component.
    ///
    /// Its sides differ by a factor below 2, so that it can be drawn at equal scales; or by one
    /// above 4, where a long thin component would be lost that way.
    pub fn around<'a>(
        plots: impl IntoIterator<Item = &'a Plot<'a>>,
        points: impl IntoIterator<Item = [RealAlgebraic; 2]>,
    ) -> Self {
        let (mut groups, mut unbounded) = (Vec::new(), false);
        for plot in plots {
            groups.extend(plot.features.iter().cloned());
            unbounded |= plot.curve.bounded.contains(&false);
        }
        groups.extend(points.into_iter().map(|place| vec![place]));
        let ([x, y], bits) = extent(&groups.concat());
        let lengths = [&x, &y].map(|range| measured_length(range, bits));
        let longest = lengths[0].clone().max(lengths[1].clone());
        let thin = |axis: usize| {
            let limit = lengths[axis].mul_pow2(STRETCH_BITS);
            let is_long = |group: &Vec<Place>| hull(group, 1 - axis, bits).width() > limit;
            !limit.is_zero() && groups.iter().any(is_long)
        };
        let sixteenths = |count: i64| Dyadic::new(count, -4);
        let sides = if longest.is_zero() {
            LEAST_SHAPES.map(|shape| sixteenths(2 * shape))
        } else if thin(0) || thin(1) {
            lengths.clone()
        } else {
            [0, 1].map(|axis| lengths[axis].clone().max(&longest * &sixteenths(LEAST_SHAPES[axis])))
        };
        let axis = |range: &Interval, side: &Dyadic| {
            let radius = side * &sixteenths(RADII[usize::from(unbounded)]);
            let grid = radius.magnitude().unwrap_or(0) - CLEAR_BITS;
            let range = Interval::around(&range.midpoint(), &radius).round_to_multiple(grid);
            Axis::new([range.lower(), range.upper()].map(Dyadic::to_rational))
        };
        Self { x: axis(&x, &sides[0]), y: axis(&y, &sides[1]) }
    }
}

/// The ranges of `places`, and bits that are enough to measure the longer one, unless all places
/// are the same.
fn extent(places: &[Place]) -> ([Interval; 2], i64) {
    let mut bits = FIRST_BITS;
    loop {
        let ranges = [0, 1].map(|axis| hull(places, axis, bits));
        if ranges.iter().any(|range| !measured_length(range, bits).is_zero())
            || (bits == SUSPICION_BITS && places.iter().all(|place| *place == places[0]))
        {
            // The shorter range may be far shorter, and still matter to a stretched view.
            return ([0, 1].map(|axis| hull(places, axis, 2 * bits)), 2 * bits);
        }
        bits *= 2;
    }
}

fn hull(places: &[Place], axis: usize, bits: i64) -> Interval {
    let cells = places.iter().map(|place| cell(&place[axis], bits));
    cells.reduce(|hull, cell| hull.hull(&cell)).unwrap_or_default()
}

/// The length of a range whose ends are right to `bits` bits, or zero if that is too few to tell.
fn measured_length(range: &Interval, bits: i64) -> Dyadic {
    if range.is_within(bits - CLEAR_BITS) { Dyadic::ZERO } else { range.width() }
}

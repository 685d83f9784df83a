//! A view that takes in every feature.

use dyadic::{Dyadic, Interval};
use ralgnum::RealAlgebraic;

use super::features::{CLEAR_BITS, Features, Group, extent};
use super::view::Axis;
use super::{Plot, View};
use crate::gap::cell;

/// Half of the view over the features' length, in 16ths: for bounded curves, and for others.
const RADII: [i64; 2] = [9, 13];
/// The least width and height at equal scales, in 16ths of the features' longer side.
const LEAST_SHAPES: [i64; 2] = [16, 11];
/// The axes may get different scales if the features are `2^STRETCH_BITS` times longer than across.
const STRETCH_BITS: i64 = 3;

impl View {
    /// A view with a margin around `points` and around the features of `plots`: their special
    /// points, horizontal tangents, vertical lines, asymptotes along the axes, some of every
    /// component, and the bends near all those.
    ///
    /// Its sides differ by a factor below 2, so that it can be drawn at equal scales; or by one
    /// above 4, where long thin features would be lost that way and no small oval is squashed.
    pub fn around<'a>(
        plots: impl IntoIterator<Item = &'a Plot<'a>>,
        points: impl IntoIterator<Item = [RealAlgebraic; 2]>,
    ) -> Self {
        let plots: Vec<&Plot<'_>> = plots.into_iter().collect();
        let unbounded = plots.iter().any(|plot| plot.curve.bounded.contains(&false));
        let has_bounded = plots.iter().any(|plot| plot.curve.bounded.contains(&true));
        let features = Features::of(&plots, points);
        let lengths = [0, 1].map(|axis| features.extent(axis).width());
        let longest = lengths[0].clone().max(lengths[1].clone());
        let thin = |axis: usize| {
            let limit = lengths[axis].mul_pow2(STRETCH_BITS);
            let is_long = |group: &Group| extent(group[1 - axis].iter()).width() > limit;
            let is_long_apart = unbounded && !has_bounded && lengths[1 - axis] > limit;
            !limit.is_zero() && (is_long_apart || features.groups.iter().any(is_long))
        };
        let sixteenths = |count: i64| Dyadic::new(count, -4);
        let sides = if longest.is_zero() {
            LEAST_SHAPES.map(|shape| sixteenths(2 * shape))
        } else if thin(0) || thin(1) {
            lengths.clone()
        } else {
            [0, 1].map(|axis| lengths[axis].clone().max(&longest * &sixteenths(LEAST_SHAPES[axis])))
        };
        let [x, y] = [0, 1].map(|axis| {
            let radius = &sides[axis] * &sixteenths(RADII[usize::from(unbounded)]);
            let grid = radius.magnitude().expect("a side has a length") - CLEAR_BITS;
            let values = features.groups.iter().flat_map(|group| &group[axis]);
            let hull = values.map(|value| cell(value, (-grid).max(0))).reduce(|a, b| a.hull(&b));
            let centre = hull.map_or(Dyadic::ZERO, |hull| hull.midpoint());
            let range = Interval::around(&centre, &radius).round_to_multiple(grid);
            Axis::new([range.lower(), range.upper()].map(Dyadic::to_rational))
        });
        Self { x, y }
    }
}

//! What a default view has to show.

use dyadic::{Dyadic, Interval};
use ralgnum::RealAlgebraic;

use super::Plot;
use super::bends::{bends, horizontal_asymptotes};
use crate::gap::cell;
use crate::tangents::Place;
use crate::{ArcEnd, Topology};

/// Bits of the first look at the features.
const FIRST_BITS: i64 = 32;
/// Features that still seem to be in one place at this many bits are compared exactly.
const SUSPICION_BITS: i64 = 128;
/// A range is measured once it is this many bits wider than its error.
pub(super) const CLEAR_BITS: i64 = 12;
/// Above this degree bends cost far more than the curve, and are sought only to give it a scale.
const CHEAP_BEND_DEGREE: usize = 6;
/// A bend joins the features if it is at most this many times their longer side away.
const BEND_REACH: i64 = 2;

/// For each axis, the coordinates of the features of one component, or of one point or line.
pub(super) type Group = [Vec<RealAlgebraic>; 2];

/// Points and lines, in groups.
#[derive(Default)]
pub(super) struct Features {
    pub(super) groups: Vec<Group>,
}

/// A point that need not be shown, and the group that it would join.
type Bend = (usize, Place);

impl Features {
    /// The features of `plots`, and `points`.
    pub(super) fn of(plots: &[&Plot<'_>], points: impl IntoIterator<Item = Place>) -> Self {
        let mut features = Self::default();
        let starts: Vec<usize> = plots.iter().map(|plot| features.add_landmarks(plot)).collect();
        // A stand-in may lack an isolated point.
        let given = plots.iter().map(|plot| plot.given).filter(|curve| curve.carriers().is_empty());
        let special = given.flat_map(Topology::special_points).map(|p| [p.x.clone(), p.y.clone()]);
        features
            .groups
            .extend(points.into_iter().chain(special).map(|place| place.map(|value| vec![value])));

        let has_scale = (0..2).all(|axis| features.extent(axis).as_point().is_none());
        let mut candidates: Vec<Bend> = Vec::new();
        for (plot, start) in plots.iter().zip(&starts) {
            let curve = plot.curve;
            let mut degrees = curve.carriers().iter().map(|c| c.equation().reduced.total_degree());
            let cheap = degrees.all(|degree| degree <= Some(CHEAP_BEND_DEGREE));
            // A bounded component lies between its landmarks.
            if curve.bounded.contains(&false) && (cheap || !has_scale) {
                candidates.extend(bends(curve).into_iter().map(|(k, place)| (start + k, place)));
            }
        }
        for (plot, &start) in plots.iter().zip(&starts) {
            for component in (0..plot.landmarks.len()).filter(|&k| plot.landmarks[k].is_empty()) {
                features.add_point_of(plot.curve, component, start + component, &candidates);
            }
        }
        features.add_bends(&candidates);
        features
    }

    /// Adds a group for each component, and returns the index of the first.
    fn add_landmarks(&mut self, plot: &Plot<'_>) -> usize {
        let (curve, start) = (plot.curve, self.groups.len());
        let coordinates = |places: &Vec<Place>| {
            [0, 1].map(|axis| places.iter().map(|p| p[axis].clone()).collect())
        };
        self.groups.extend(plot.landmarks.iter().map(coordinates));
        for line in &curve.events {
            for segment in &line.segments {
                self.groups[start + segment.component][0].push(line.x.clone());
            }
        }
        for arc in &curve.arcs {
            for side in (0..2).filter(|&side| matches!(arc.ends[side], ArcEnd::Infinity(_))) {
                let asymptote = curve.event_beside(arc, side).map(|k| curve.events[k].x.clone());
                self.groups[start + arc.component][0].extend(asymptote);
            }
        }
        self.groups.push([Vec::new(), horizontal_asymptotes(curve)]);
        start
    }

    /// Adds the nearest bends of a component, or any point if it has none.
    fn add_point_of(&mut self, curve: &Topology, component: usize, group: usize, bends: &[Bend]) {
        if !self.add_nearest(bends.iter().filter(|bend| bend.0 == group))
            && let Some(arc) = curve.arcs.iter().find(|arc| arc.component == component)
        {
            let point = curve.sample_points(arc.strip).swap_remove(arc.index);
            self.add(&(group, [point.x, point.y]));
        }
    }

    /// Adds the bends that give the features a width and a height, and then those nearby. A far
    /// one would shrink all the rest.
    fn add_bends(&mut self, bends: &[Bend]) {
        for axis in 0..2 {
            let Some(only) = self.values(axis).next().cloned() else { continue };
            if self.extent(axis).as_point().is_some() {
                self.add_nearest(bends.iter().filter(|bend| bend.1[axis] != only));
            }
        }
        let [width, height] = [0, 1].map(|axis| self.extent(axis).width());
        let reach = width.max(height) * Dyadic::from(BEND_REACH);
        self.add_within(self.distances(bends.iter()), &reach);
    }

    /// Adds the nearest of `bends` with its mirror images, and returns whether there is one.
    fn add_nearest<'a>(&mut self, bends: impl Iterator<Item = &'a Bend>) -> bool {
        let distances = self.distances(bends);
        let Some(least) = distances.iter().map(|(_, distance)| distance.abs()).min() else {
            return false;
        };
        self.add_within(distances, &(least * Dyadic::new(5, -2)));
        true
    }

    fn add_within(&mut self, distances: Vec<(&Bend, Dyadic)>, reach: &Dyadic) {
        for (bend, distance) in distances {
            if distance <= *reach {
                self.add(bend);
            }
        }
    }

    fn add(&mut self, (group, place): &Bend) {
        for (values, value) in self.groups[*group].iter_mut().zip(place) {
            values.push(value.clone());
        }
    }

    fn values(&self, axis: usize) -> impl Iterator<Item = &RealAlgebraic> + Clone {
        self.groups.iter().flat_map(move |group| &group[axis])
    }

    /// About the range of the features along an axis. It is a point only if they are level.
    pub(super) fn extent(&self, axis: usize) -> Interval {
        extent(self.values(axis))
    }

    /// By how much each bend would lengthen a side of the features' rectangle.
    fn distances<'a>(&self, bends: impl Iterator<Item = &'a Bend>) -> Vec<(&'a Bend, Dyadic)> {
        let lengths = [0, 1].map(|axis| self.extent(axis).width());
        let distance = |place: &Place| {
            let [across, up] = [0, 1].map(|axis| {
                &extent(self.values(axis).chain([&place[axis]])).width() - &lengths[axis]
            });
            across.max(up)
        };
        bends.map(|bend| (bend, distance(&bend.1))).collect()
    }
}

/// The range of `values`, with an error far below its length. If they are all equal it is a point
/// near them, and if there are none it is zero.
pub(super) fn extent<'a>(values: impl Iterator<Item = &'a RealAlgebraic> + Clone) -> Interval {
    let Some(first) = values.clone().next() else { return Interval::default() };
    let mut bits = FIRST_BITS;
    // Equal values are caught by the one exact test, and the cells of others part.
    loop {
        let hull =
            values.clone().fold(cell(first, bits), |hull, value| hull.hull(&cell(value, bits)));
        if !hull.is_within(bits - CLEAR_BITS) {
            return hull;
        } else if bits == SUSPICION_BITS && values.clone().all(|value| value == first) {
            return hull.midpoint().into();
        }
        bits *= 2;
    }
}

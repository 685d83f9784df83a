//! A curve whose equation holds constants as symbols.
//!
//! An integer polynomial that is zero on it has all its conjugates too, and they cross one another.
//! So the caller finds its events above the point of the constants. Pictures show a close curve.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

use point::{Coordinate, PointError};
use ralgnum::RealAlgebraic;

use crate::assemble::{loose_ends, segments};
use crate::gap::in_gap;
use crate::support::Support;
use crate::{Branches, Event, Kind, Point, Topology, TopologyError, sweep};

/// What only the holder of the constants can tell of a curve.
pub trait SymbolicCurve: Debug + Send + Sync + RefUnwindSafe {
    /// The rising ordinates of its points at an `x` between two events.
    ///
    /// # Errors
    /// If a limit is passed.
    fn heights(&self, x: &RealAlgebraic) -> Result<Vec<Coordinate>, PointError>;

    /// The curve with close rationals for the constants.
    ///
    /// # Errors
    /// If a limit is passed.
    fn stand_in(&self) -> Result<Topology, TopologyError>;
}

/// An event line.
#[derive(Debug)]
pub struct Crossing {
    /// Where it is.
    pub x: RealAlgebraic,
    /// The points on it, rising, but for the regular ones of a vertical part.
    pub junctions: Vec<Junction>,
    /// How many arcs go down along its left and its right side.
    pub down: [usize; 2],
    /// And how many go up.
    pub up: [usize; 2],
    /// Whether a part of it belongs to the curve.
    pub has_upright: bool,
}

/// A point of an event line that the curve comes up to.
#[derive(Debug)]
pub struct Junction {
    /// Its ordinate.
    pub y: RealAlgebraic,
    /// Singular if it is missing.
    pub kind: Kind,
    /// Whether it is not on the curve.
    pub is_missing: bool,
    /// How many arcs arrive from the left and from the right.
    pub arcs: [usize; 2],
    /// Whether the curve goes straight down from here, and straight up.
    pub verticals: [bool; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Symbolic {
    curve: Arc<dyn SymbolicCurve>,
    /// For each strip, the ordinates of its arcs at its short abscissa.
    pub(crate) samples: Vec<Vec<RealAlgebraic>>,
    stand_in: OnceLock<Box<Topology>>,
}

/// The topology of a `curve`, given all its rising `crossings`.
///
/// # Errors
/// If the polynomial of a point on an arc passes a limit.
pub fn symbolic_topology(
    curve: Arc<dyn SymbolicCurve>,
    crossings: Vec<Crossing>,
) -> Result<Topology, TopologyError> {
    let events = Vec::from_iter(crossings.into_iter().map(event_of));
    let mut samples: Vec<Vec<RealAlgebraic>> = Vec::new();
    for strip in 0..=events.len() {
        let heights = curve.heights(&in_gap(&events, strip, Event::x).to_rational().into())?;
        samples.push(heights.iter().map(Coordinate::to_algebraic).collect::<Result<_, _>>()?);
    }
    let first_count = samples[0].len();
    let support = Support::Symbolic(Symbolic { curve, samples, stand_in: OnceLock::new() });
    sweep::connect(support, events, first_count)
}

fn event_of(Crossing { x, junctions, down, up, has_upright }: Crossing) -> Event {
    let branches = |[left, right]: [usize; 2]| Branches { left, right };
    let mut points = Vec::new();
    for Junction { y, kind, is_missing, arcs, verticals } in junctions {
        let regular = Point::regular(x.clone(), y);
        let point = Point { kind, is_missing, verticals, branches: branches(arcs), ..regular };
        points.extend(if is_missing { loose_ends(&point) } else { vec![point] });
    }
    let segments = segments(&points, has_upright);
    Event { x, points, down: branches(down), up: branches(up), segments }
}

impl Symbolic {
    /// The ordinates of the arcs at an `x` between two events.
    pub(crate) fn heights(&self, x: &RealAlgebraic) -> Vec<Coordinate> {
        self.curve.heights(x).expect("the curve passed these limits at the samples")
    }

    pub(crate) fn stand_in(&self) -> Result<&Topology, TopologyError> {
        if self.stand_in.get().is_none() {
            _ = self.stand_in.set(self.curve.stand_in()?.into());
        }
        Ok(self.stand_in.wait())
    }
}

impl Topology {
    /// For each path of a `stand_in` of this curve, the component that it runs beside, if any does.
    pub(crate) fn components_beside(&self, own: &Symbolic, stand_in: &Self) -> Vec<Option<usize>> {
        let mut components = vec![None; stand_in.paths.len()];
        for strip in 0..=stand_in.events.len() {
            let x = in_gap(&stand_in.events, strip, Event::x).to_rational().into();
            let Err(own_strip) = self.search(&x) else { continue };
            let heights = Vec::from_iter(own.heights(&x).iter().map(Coordinate::to_f64));
            for (arc, y) in
                stand_in.arcs[stand_in.strip(strip)].iter().zip(stand_in.heights(strip, &x))
            {
                let gap = |index: usize| (heights[index] - y.to_f64()).abs();
                let nearest = (0..heights.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
                let beside = nearest.map(|index| self.arcs[self.strip(own_strip)][index].component);
                components[arc.path] = components[arc.path].or(beside);
            }
        }
        components
    }
}

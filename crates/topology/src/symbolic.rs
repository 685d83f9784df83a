//! The curve of a polynomial whose coefficients hold constants as symbols.
//!
//! An integer polynomial that is zero on it has all its conjugates too, and they cross one another.
//! So the caller finds its events above the point of the constants. Pictures show a close curve.

use std::sync::OnceLock;

use mpoly::{BigRational, MPoly};
use point::{Coordinate, Fibre, PointError};
use ralgnum::RealAlgebraic;

use crate::gap::in_gap;
use crate::support::{NO_VERTICAL_LINE, Support};
use crate::{Analyser, Branches, Event, Kind, Point, Topology, TopologyError, sweep};

/// The significant bits of a constant in the curve that is drawn.
const STAND_IN_BITS: i64 = 128;

/// A vertical line with a point that is not regular, or that is an asymptote.
#[derive(Debug)]
pub struct Crossing {
    /// Where it is.
    pub x: RealAlgebraic,
    /// The ordinates of the curve's points on it, rising.
    pub points: Vec<(RealAlgebraic, Kind)>,
    /// Where each arc on its left, and on its right, ends: at 0 if it goes down, at `k` for the
    /// `k`-th point, or else it goes up.
    pub limits: [Vec<usize>; 2],
}

/// A square-free polynomial with no vertical line, in the coordinates of `constants`, `x` and `y`.
#[derive(Clone, Debug)]
pub(crate) struct Symbolic {
    constants: point::Point,
    polynomial: MPoly,
    analyser: Analyser,
    /// For each strip, the ordinates of its arcs at its short abscissa.
    pub(crate) samples: Vec<Vec<RealAlgebraic>>,
    stand_in: OnceLock<Box<Topology>>,
}

/// The topology of a `polynomial` in the coordinates of `constants`, `x` and `y`, given all its rising
/// `crossings`. It must be square-free there, with no vertical line.
///
/// # Errors
/// If the polynomial of a point on an arc passes a limit.
pub fn symbolic_topology(
    constants: &point::Point,
    polynomial: &MPoly,
    crossings: Vec<Crossing>,
    analyser: &Analyser,
) -> Result<Topology, TopologyError> {
    let events = Vec::from_iter(crossings.into_iter().map(event_of));
    let mut curve = Symbolic {
        constants: constants.clone(),
        polynomial: polynomial.clone(),
        analyser: analyser.clone(),
        samples: Vec::new(),
        stand_in: OnceLock::new(),
    };
    for strip in 0..=events.len() {
        let heights = curve.fibre(&in_gap(&events, strip, Event::x).to_rational().into())?;
        curve.samples.push(heights.iter().map(Coordinate::to_algebraic).collect::<Result<_, _>>()?);
    }
    let first_count = curve.samples[0].len();
    sweep::connect(Support::Symbolic(curve), events, first_count)
}

fn event_of(Crossing { x, points, limits }: Crossing) -> Event {
    let arriving = |limit: usize| {
        let [left, right] =
            limits.each_ref().map(|own| own.iter().filter(|&&k| k == limit).count());
        Branches { left, right }
    };
    let (down, up) = (arriving(0), arriving(points.len() + 1));
    let point = |(limit, (y, kind))| Point {
        kind,
        branches: arriving(limit),
        ..Point::regular(x.clone(), y)
    };
    let points = (1..).zip(points).map(point).collect();
    Event { x, points, down, up, segments: Vec::new() }
}

impl Symbolic {
    fn fibre(&self, x: &RealAlgebraic) -> Result<Vec<Coordinate>, PointError> {
        let below = self.constants.extended(x.clone());
        let Fibre::Roots(points) = below.fibre(&self.polynomial)? else {
            unreachable!("{NO_VERTICAL_LINE}")
        };
        Ok(points.iter().map(|point| point.coordinate(below.dimension())).collect())
    }

    /// The ordinates of the arcs at an `x` between two events.
    pub(crate) fn heights(&self, x: &RealAlgebraic) -> Vec<Coordinate> {
        self.fibre(x).expect("the polynomial passed these limits at the samples")
    }

    /// The curve with close rationals for the constants.
    pub(crate) fn stand_in(&self) -> Result<&Topology, TopologyError> {
        if self.stand_in.get().is_none() {
            let (first, mut f) = (self.constants.dimension(), self.polynomial.clone());
            for (variable, value) in self.constants.coordinates().iter().enumerate() {
                f = f.substitute_rational(variable, &close_to(value));
            }
            let f = f.to_bivariate_in([first, first + 1]).expect("two variables are left");
            _ = self.stand_in.set(self.analyser.analyse(&f)?.into());
        }
        Ok(self.stand_in.wait())
    }
}

fn close_to(value: &Coordinate) -> BigRational {
    let size = value.to_f64().abs().log2().clamp(f64::MIN_EXP.into(), 0.0) as i64;
    value.bounds(STAND_IN_BITS - size).0
}

impl Topology {
    /// For each path of a `stand_in` of this curve, the component that it runs beside, if any does.
    pub(crate) fn components_beside(&self, own: &Symbolic, stand_in: &Self) -> Vec<Option<usize>> {
        let mut components = vec![None; stand_in.paths.len()];
        for strip in 0..=stand_in.events.len() {
            let x = in_gap(&stand_in.events, strip, Event::x).to_rational().into();
            let Err(own_strip) = self.search(&x) else { continue };
            let heights = Vec::from_iter(own.heights(&x).iter().map(Coordinate::to_f64));
            for (arc, y) in stand_in.arcs[stand_in.strip(strip)].iter().zip(stand_in.fibre(&x)) {
                let gap = |index: usize| (heights[index] - y.to_f64()).abs();
                let nearest = (0..heights.len()).min_by(|&a, &b| gap(a).total_cmp(&gap(b)));
                let beside = nearest.map(|index| self.arcs[self.strip(own_strip)][index].component);
                components[arc.path] = components[arc.path].or(beside);
            }
        }
        components
    }
}

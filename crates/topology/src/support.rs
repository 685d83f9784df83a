//! What the arcs of a curve lie on: the curve of one polynomial, or parts of several.

use std::collections::HashMap;

use bivsolve::Solver;
use mpoly::BPoly;
use ralgnum::{RealAlgebraic, fibre_roots};

use crate::symbolic::Symbolic;
use crate::tangents::Place;
use crate::{ArcEnd, Topology};

/// Why no fibre of a reduced curve is the zero polynomial.
pub(crate) const NO_VERTICAL_LINE: &str = "a reduced curve holds no vertical line";

#[derive(Clone, Debug)]
pub(crate) enum Support {
    Whole(Equation),
    Parts(Parts),
    Symbolic(Symbolic),
}

#[derive(Clone, Debug)]
pub(crate) struct Equation {
    /// The square-free part, without its factors that are free of `y`.
    pub(crate) reduced: BPoly,
    pub(crate) solver: Solver,
}

#[derive(Clone, Debug)]
pub(crate) struct Parts {
    /// Whole curves of coprime polynomials.
    pub(crate) carriers: Vec<Topology>,
    /// For each path of the curve.
    pub(crate) courses: Vec<Course>,
}

/// A path of a carrier: a maximal run of its arcs through regular points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Track {
    /// The index of the carrier.
    pub carrier: usize,
    /// Paths are numbered in the order of their first arcs.
    pub path: usize,
}

/// The graph of a function of `x` that follows one track after another.
#[derive(Clone, Debug)]
pub struct Course {
    /// From left to right.
    pub tracks: Vec<Track>,
    /// The point between each track and the next.
    pub joints: Vec<Place>,
}

impl Course {
    /// At a joint, the track that arrives from the left.
    fn track_at(&self, x: &RealAlgebraic) -> Track {
        self.tracks[self.joints.partition_point(|joint| joint[0] < *x)]
    }

    /// The carrier at `x`, and how many points of its fibre are below the course.
    pub(crate) fn root_at(&self, carriers: &[Topology], x: &RealAlgebraic) -> (usize, usize) {
        let Track { carrier, path } = self.track_at(x);
        (carrier, carriers[carrier].rank(path, x))
    }
}

/// The ordinates of `courses` that pass `x`.
pub(crate) fn heights<'a>(
    carriers: &[Topology],
    courses: impl Iterator<Item = &'a Course>,
    x: &RealAlgebraic,
) -> Vec<RealAlgebraic> {
    let mut fibres = HashMap::new();
    let height = |course: &Course| {
        context::checkpoint();
        let (carrier, rank) = course.root_at(carriers, x);
        fibres.entry(carrier).or_insert_with(|| carriers[carrier].fibre(x))[rank].clone()
    };
    courses.map(height).collect()
}

impl Topology {
    /// The whole curves of polynomials that the arcs lie on.
    pub(crate) fn carriers(&self) -> &[Self] {
        match &self.support {
            Support::Whole(_) => std::slice::from_ref(self),
            Support::Parts(parts) => &parts.carriers,
            Support::Symbolic(_) => &[],
        }
    }

    /// That of a carrier.
    pub(crate) fn equation(&self) -> &Equation {
        match &self.support {
            Support::Whole(equation) => equation,
            _ => unreachable!("a carrier is the whole curve of a polynomial"),
        }
    }

    /// The ordinates of the arcs of a strip, at an `x` inside it.
    pub(crate) fn heights(&self, strip: usize, x: &RealAlgebraic) -> Vec<RealAlgebraic> {
        match &self.support {
            Support::Whole(_) => self.fibre(x),
            Support::Parts(Parts { carriers, courses }) => {
                let arcs = self.arcs[self.strip(strip)].iter();
                heights(carriers, arcs.map(|arc| &courses[arc.path]), x)
            }
            Support::Symbolic(_) => unreachable!("it has its samples, and a stand-in is drawn"),
        }
    }

    /// The ordinates of a carrier's points at `x`, from the bottom up.
    pub(crate) fn fibre(&self, x: &RealAlgebraic) -> Vec<RealAlgebraic> {
        if let Ok(event) = self.search(x) {
            return self.events[event].points.iter().map(|point| point.y.clone()).collect();
        }
        let roots = fibre_roots(&self.equation().reduced, x).expect(NO_VERTICAL_LINE);
        roots.into_iter().map(|(root, _)| root).collect()
    }

    /// The index in the [`fibre`](Self::fibre) at `x` of a path that passes it or ends there.
    pub(crate) fn rank(&self, path: usize, x: &RealAlgebraic) -> usize {
        let column = self.search(x);
        let (Ok(strip) | Err(strip)) = column;
        let mut arcs = self.arcs[self.strip(strip)].iter();
        let arc = arcs.find(|arc| arc.path == path).expect("the path reaches this abscissa");
        match (column, arc.right()) {
            (Err(_), _) => arc.index,
            (Ok(_), ArcEnd::Point { index, .. }) => index,
            (Ok(_), ArcEnd::Infinity(_)) => unreachable!("the path has a point at this abscissa"),
        }
    }
}

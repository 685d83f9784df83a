//! Where an unbounded curve turns, and where it levels out. A view that lacks these shows a line.

use mpoly::BPoly;
use ralgnum::{RealAlgebraic, real_roots};

use crate::tangents::{Place, meetings};
use crate::{Analyser, Branches, Topology, TopologyError};

/// Directions of tangents, about evenly spaced between the horizontal and the vertical.
const DIRECTIONS: [[i64; 2]; 6] = [[3, 1], [1, 1], [1, 3], [1, -3], [1, -1], [3, -1]];

/// The inflections and the points with a tangent in one of [`DIRECTIONS`], with their components.
pub(super) fn bends(curve: &Topology) -> Vec<(usize, Place)> {
    let f = &curve.reduced;
    let (f_x, f_y) = (f.derivative_x(), f.derivative_y());
    let along = |[a, b]: [i64; 2]| &f_x * BPoly::constant(a) + &f_y * BPoly::constant(b);
    // The numerator of the curvature.
    let curvature = f_x.derivative_x() * &f_y * &f_y + f_y.derivative_y() * &f_x * &f_x
        - f_x.derivative_y() * &f_x * &f_y * BPoly::constant(2);
    let mut found = Vec::new();
    for test in DIRECTIONS.map(along).into_iter().chain([curvature]) {
        // A test vanishes all along some straight lines. `f` is square-free, so the rest is coprime to it.
        let bent = f.div_exact(&f.gcd(&test)).expect("a gcd divides");
        if !bent.is_constant() {
            let places = unless_too_large(meetings(&bent, &test, &curve.solver));
            found.extend(
                places.into_iter().flatten().map(|(place, _)| (curve.locate(&place).0, place)),
            );
        }
    }
    found
}

/// The heights of the horizontal asymptotes.
pub(super) fn horizontal_asymptotes(curve: &Topology) -> Vec<RealAlgebraic> {
    let mirrored = curve.reduced.swap_variables().primitive_part();
    if real_roots(mirrored.leading()).expect("the polynomial is not zero").is_empty() {
        return Vec::new();
    }
    let Some(mirrored) = unless_too_large(Analyser::with_solver(&curve.solver).analyse(&mirrored))
    else {
        return Vec::new();
    };
    let lines =
        mirrored.events.into_iter().filter(|line| [line.down, line.up] != [Branches::default(); 2]);
    lines.map(|line| line.x).collect()
}

/// A view can do without what passes the limit on resultants.
fn unless_too_large<T>(outcome: Result<T, TopologyError>) -> Option<T> {
    match outcome {
        Ok(value) => Some(value),
        Err(TopologyError::TooLarge { .. }) => None,
        Err(error) => panic!("a part of an analysed curve has no analysis: {error}"),
    }
}

//! Linear programs and convex quadratic ones, where a local minimum is global and pivoting finds it.

mod lemke;
mod program;

use mpoly::{BigRational, MPoly};
use point::Coordinate;
use program::{is_convex, minimum};

use crate::OptimumError;
use crate::outcome::{Outcome, Points};
use crate::piece::{Edge, Piece};
use crate::system::Quotient;
use crate::value::Value;

pub(crate) fn suits(piece: &Piece) -> bool {
    piece.equations.is_empty()
        && piece.inequalities.iter().all(|own| own.polynomial.total_degree() == Some(1))
        && piece.objective.below.is_constant()
        && is_convex(&piece.objective.above, piece.count())
}

/// The outcome on a piece that [`suits`].
pub(crate) fn infimum(piece: &Piece) -> Result<Outcome, OptimumError> {
    let (objective, inequalities) = (&piece.objective.above, piece.polynomials());
    let Some(least) = minimum(objective, &inequalities, piece.count())? else {
        return Ok(if interior(piece)?.is_some() {
            Outcome::Unbounded
        } else {
            Outcome::Infeasible
        });
    };
    let value = Value::at(&piece.objective, &least.point)?;
    // The gradient is the same at all minima of a convex function.
    let mut equations =
        Vec::from_iter(least.binding.iter().map(|&index| inequalities[index].clone()));
    for variable in (0..piece.count()).filter(|_| objective.total_degree() == Some(2)) {
        let slope = Quotient::from(objective.derivative(variable));
        let number = Value::at(&slope, &least.point)?.rational().expect("the point is rational");
        equations.push(slope.minus(&(&number).into()));
    }
    let face = piece.with_equations(&equations).map(|face| interior(&face)).transpose()?.flatten();
    let Some((face, point)) = face else {
        assert!(
            piece.inequalities.iter().any(|own| own.edge != Edge::Included),
            "the minimum is on the face"
        );
        // A convex set that is not empty is dense in that with its edges.
        return Ok(match interior(piece)? {
            Some(_) => Outcome::Least(value, Points::NONE),
            None => Outcome::Infeasible,
        });
    };
    let points = if face.count() == 0 {
        Points::All(vec![face.listed_point(&point)?])
    } else if (0..face.count()).any(|variable| face.is_listed(variable)) {
        Points::OneOfMany(face.listed_point(&point)?)
    } else {
        let (set, cells, listed) = face.listed_set(&face.conditions());
        cells.level(&set, &value, listed)?
    };
    Ok(Outcome::Least(value, points))
}

/// A polyhedron in the coordinates of the flat that it spans, and a point there at which all its
/// inequalities are positive; `None` if it is empty.
fn interior(piece: &Piece) -> Result<Option<(Piece, Vec<Coordinate>)>, OptimumError> {
    let (count, inequalities) = (piece.count(), piece.polynomials());
    let margin = MPoly::variable(count);
    let mut lowered = Vec::from_iter(inequalities.iter().map(|f| f - &margin));
    lowered.push(MPoly::constant(1) - &margin);
    let widest = minimum(&-margin, &lowered, count + 1)?;
    let mut widest = widest.expect("a low margin is met, and none is above one");
    match widest.point.remove(count).cmp_rational(&BigRational::default()) {
        std::cmp::Ordering::Greater => Ok(Some((piece.clone(), widest.point))),
        std::cmp::Ordering::Less => Ok(None),
        // Some inequalities are zero on the whole set, and their equations take a variable away.
        std::cmp::Ordering::Equal => {
            let equations =
                Vec::from_iter(widest.binding.iter().map(|&index| inequalities[index].clone()));
            Ok(piece.with_equations(&equations).map(|flat| interior(&flat)).transpose()?.flatten())
        }
    }
}

//! The local minima of one stratum, exactly.
//!
//! Near a point of a stratum, the piece holds all of the stratum's variety. So a minimum there is a
//! local one on the variety, where the gradients of the objective and of the equations are dependent
//! (Fritz John, 1948). That takes in cusps and isolated points, which have no Lagrange multiplier.

mod critical;
mod locus;
mod zeros;

pub(crate) use locus::Locus;
use mpoly::Sign;
use point::{Coordinate, Point};
use zeros::{Finite, Zeros};

use crate::OptimumError;
use crate::best::{Best, Candidate, Company};
use crate::bounds::{Relaxation, span_of};
use crate::piece::{Edge, Piece};
use crate::system::{System, renumbered};
use crate::value::Value;

/// The points of a piece, or of its closure, at which just these inequalities are `tight`.
#[derive(Clone, Copy)]
pub(crate) struct Stratum<'a> {
    pub(crate) piece: &'a Piece,
    pub(crate) relaxation: &'a Relaxation,
    /// The last kind of edge that a candidate may lie on.
    pub(crate) last_edge: Edge,
    pub(crate) tight: &'a [usize],
}

pub(crate) enum Solved {
    /// Nothing is left on it, nor where more inequalities are tight.
    WithItsEdges,
    /// All but these sets of infinitely many complex points.
    But(Vec<Locus>),
}

impl Stratum<'_> {
    /// Offers `best` the local minima that equations single out.
    pub(crate) fn solve(&self, best: &mut Best) -> Result<Solved, OptimumError> {
        let piece = self.piece;
        let tight = self.tight.iter().map(|&index| &piece.inequalities[index].polynomial);
        let equations = piece.equations.iter().chain(tight).cloned().collect();
        let system = System::new(piece.objective.clone(), equations, (0..piece.count()).collect());
        let Zeros { mut finite, mut infinite } = Zeros::of(system, &piece.limits)?;
        infinite.retain(|own| own.objective.to_number().is_none_or(|n| !best.ignores(&n.into())));
        let (is_settled, mut loci) = (infinite.is_empty(), Vec::new());
        for variety in infinite {
            let critical = Zeros::of(critical::system(&variety), &piece.limits)?;
            finite.extend(critical.finite);
            loci.extend(critical.infinite.into_iter().map(Locus::new));
        }
        finite.iter().try_for_each(|own| self.offer(own, best))?;
        Ok(if is_settled { Solved::WithItsEdges } else { Solved::But(loci) })
    }

    /// Those of the solutions that lie in the piece or on its edges, the likeliest first.
    fn offer(&self, finite: &Finite, best: &mut Best) -> Result<(), OptimumError> {
        let Finite { system, equations, points } = finite;
        let mut hopeful = Vec::new();
        for free in points {
            let point = Vec::from_iter(system.lifted(free)?.into_values());
            let sides = Vec::from_iter(point.iter().map(span_of));
            let values =
                Vec::from_iter(self.relaxation.inequalities().iter().map(|g| g.on(&sides)));
            if values.iter().all(|own| own.high >= 0.0) {
                let is_close = |&index: &usize| values[index].low <= 0.0;
                let close = Vec::from_iter((0..values.len()).filter(is_close));
                hopeful.push((self.relaxation.objective_on(&sides).low, free, point, close));
            }
        }
        hopeful.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (lower, free, point, close) in hopeful {
            if lower > best.cutoff {
                break;
            }
            let Some(edge) = self.edge_at(&point, &close)? else { continue };
            let objective = system.objective.map(|f| renumbered(f, &system.free));
            let value = Value::at_solution(objective, equations.clone(), free.clone())?;
            let is_inside = edge == Edge::Included;
            best.offer(value, Candidate { point, company: Company::None, is_inside });
        }
        Ok(())
    }

    /// The last kind of edge that a point lies on; `None` if it is no candidate. Only the `close`
    /// inequalities can fail to be positive.
    fn edge_at(&self, point: &[Coordinate], close: &[usize]) -> Result<Option<Edge>, OptimumError> {
        let (point, mut edge) = (Point::of_coordinates(point), Edge::Included);
        for index in close {
            let own = &self.piece.inequalities[*index];
            let is_tight = self.tight.contains(index);
            match if is_tight { Sign::NoSign } else { point.sign_of(&own.polynomial)? } {
                Sign::Minus => return Ok(None),
                Sign::NoSign => edge = edge.max(own.edge),
                Sign::Plus => {}
            }
        }
        Ok((edge <= self.last_edge).then_some(edge))
    }
}

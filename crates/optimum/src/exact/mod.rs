//! The local minima of one stratum, exactly.
//!
//! Near a point of a stratum, the piece holds all of the stratum's variety. So a minimum there is a
//! local one on the variety, where the gradients of the objective and of the equations are dependent
//! (Fritz John, 1948). That takes in cusps and isolated points, which have no Lagrange multiplier.

mod critical;
mod locus;
mod zeros;

use context::CompactSort;
pub(crate) use locus::Locus;
use mpoly::Sign;
use point::{Coordinate, Point};
use zeros::{Finite, Zeros};

use crate::OptimumError;
use crate::best::{Best, Candidate, Company};
use crate::bounds::{Relaxation, Span, span_of};
use crate::piece::{Edge, Piece};
use crate::system::{System, renumbered};
use crate::value::Value;

/// The points of a piece, or of its closure, at which just these inequalities are `tight`.
#[derive(Clone, Copy)]
pub(crate) struct Stratum<'a> {
    pub(crate) piece: &'a Piece,
    pub(crate) relaxation: &'a Relaxation,
    /// A box around all points that matter.
    pub(crate) sides: &'a [Span],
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
        let Zeros { mut finite, mut infinite } = Zeros::of(system, self.sides, &piece.limits)?;
        let is_finite = infinite.is_empty();
        infinite.retain(|own| own.objective.to_number().is_none_or(|n| !best.ignores(&n.into())));
        let (is_settled, mut loci) = (infinite.is_empty(), Vec::new());
        for variety in infinite {
            let critical = Zeros::of(critical::system(&variety), self.sides, &piece.limits)?;
            finite.extend(critical.finite);
            loci.extend(critical.infinite.into_iter().map(Locus::new));
        }
        let mut found = Vec::new();
        for source in &finite {
            for free in &source.points {
                let point = Vec::from_iter(source.system.lifted(free)?.into_values());
                found.push(Solution {
                    source,
                    free,
                    sides: point.iter().map(span_of).collect(),
                    point,
                    is_known: false,
                });
            }
        }
        if is_finite {
            best.candidates.iter().for_each(|candidate| self.mark_twin(candidate, &mut found));
        }
        let lower = |solution: &Solution<'_>| self.relaxation.objective_on(&solution.sides).low;
        let mut found = Vec::from_iter(found.into_iter().map(|own| (lower(&own), own)));
        found.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        for (lower, solution) in found {
            if lower <= best.cutoff && !solution.is_known {
                self.offer(solution, best)?;
            }
        }
        Ok(if is_settled { Solved::WithItsEdges } else { Solved::But(loci) })
    }

    /// A candidate on the variety is one of `all` its points. If only one is near, that spares the
    /// exact test of their equality.
    fn mark_twin(&self, candidate: &Candidate, all: &mut [Solution<'_>]) {
        if !self.tight.iter().all(|index| candidate.tight.contains(index)) {
            return;
        }
        let sides = Vec::from_iter(candidate.point.iter().map(span_of));
        let is_near =
            |&index: &usize| all[index].sides.iter().zip(&sides).all(|(a, &b)| a.meet(b).is_some());
        if let [twin] = Vec::from_iter((0..all.len()).filter(is_near))[..] {
            all[twin].is_known = true;
        }
    }

    /// Offers a solution if it lies in the piece, or on an edge that counts.
    fn offer(&self, solution: Solution<'_>, best: &mut Best) -> Result<(), OptimumError> {
        let Solution { source: Finite { system, equations, .. }, free, point, sides, .. } =
            solution;
        let values = Vec::from_iter(self.relaxation.inequalities().iter().map(|g| g.on(&sides)));
        if values.iter().any(|own| own.high < 0.0) {
            return Ok(());
        }
        let (exact, mut tight, mut edge) =
            (Point::of_coordinates(&point), Vec::new(), Edge::Included);
        for (index, own) in self.piece.inequalities.iter().enumerate() {
            let sign = if values[index].low > 0.0 {
                Sign::Plus
            } else if self.tight.contains(&index) || system.implies(&own.polynomial) {
                Sign::NoSign
            } else {
                exact.sign_of(&own.polynomial)?
            };
            if sign == Sign::Minus || (sign == Sign::NoSign && own.edge > self.last_edge) {
                return Ok(());
            } else if sign == Sign::NoSign {
                tight.push(index);
                edge = edge.max(own.edge);
            }
        }
        let objective = system.objective.map(|f| renumbered(f, &system.free));
        let value = Value::at_solution(objective, equations.clone(), free.into())?;
        let is_inside = edge == Edge::Included;
        best.offer(value, Candidate { point, tight, company: Company::None, is_inside });
        Ok(())
    }
}

/// A real solution of a system.
struct Solution<'a> {
    source: &'a Finite,
    /// The values of the system's free variables.
    free: &'a [Coordinate],
    point: Vec<Coordinate>,
    sides: Vec<Span>,
    /// Whether it is a candidate already.
    is_known: bool,
}

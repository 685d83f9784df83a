//! The infimum on one piece.
//!
//! Local minima prove nothing until a global one is known to exist. It does on the closure, with its
//! excluded edges, if the points there with a value up to the cutoff are bounded and meet no pole.
//! Otherwise a decision must show that no point beats the best local minimum.

use dyadic::Dyadic;
use mpoly::{Condition, MPoly, Relation, Sign};
use point::{Coordinate, Point};

use crate::OptimumError;
use crate::bounds::{Extent, Span, are_independent, extent, is_refuted, propagated, span_of};
use crate::cells::{Infimum, all};
use crate::convex;
use crate::outcome::{Outcome, Points};
use crate::piece::{Edge, Piece};
use crate::progress::Progress;
use crate::search::{Aim, Search};
use crate::value::Value;

/// Where a box is unbounded, a first value is looked for this far past its other end, or zero.
const NEARBY: f64 = 1024.0;

/// The outcome on `piece`. If its infimum is above `known`, it may be any other with such a value.
pub(crate) fn infimum(
    piece: &Piece,
    known: Option<&Value>,
    progress: &mut Progress,
) -> Result<Outcome, OptimumError> {
    if convex::suits(piece) {
        return convex::infimum(piece);
    }
    // A value that is only approached needs room above it.
    let cutoff = known.map_or(f64::INFINITY, |value| value.span().high.next_up());
    let mut task = Task { piece, search: Search::new(piece, Edge::Excluded, cutoff), progress };
    if piece.objective.to_number().is_some() {
        task.search = Search::new(piece, Edge::Included, cutoff);
        task.search_everywhere()?;
        return task.attained();
    }
    if let Some(outcome) = task.by_compactness(known)? {
        return Ok(outcome);
    }
    if piece.has_edge(Edge::Excluded) {
        task.search = Search::new(piece, Edge::Included, cutoff.min(task.search.best.reached));
    }
    task.by_decisions()
}

struct Task<'a> {
    piece: &'a Piece,
    search: Search<'a>,
    progress: &'a mut Progress,
}

impl Task<'_> {
    /// The best candidates, once they are known to be all the minima.
    fn attained(&self) -> Result<Outcome, OptimumError> {
        let best = &self.search.best;
        let Some(value) = best.standing() else { return Ok(Outcome::Infeasible) };
        Ok(Outcome::Least(value.clone(), best.points(self.piece)?))
    }

    fn sides(&self) -> Option<Vec<Span>> {
        propagated(&self.search.relaxation, self.piece.count(), self.search.best.cutoff)
    }

    fn search_everywhere(&mut self) -> Result<(), OptimumError> {
        let Some(sides) = self.sides() else { return Ok(()) };
        self.search.run(&sides, Aim::LocalMinima, self.progress)
    }

    fn search_nearby(&mut self, aim: Aim) -> Result<(), OptimumError> {
        let Some(sides) = self.sides() else { return Ok(()) };
        let ends =
            sides.iter().flat_map(|side| [side.low, side.high]).filter(|end| end.is_finite());
        let nearby =
            Span::within(NEARBY + 4.0 * ends.fold(0.0, |most: f64, end| most.max(end.abs())));
        let clipped = sides.iter().map(|side| side.meet(nearby).expect("it reaches past each end"));
        self.search.run(&Vec::from_iter(clipped), aim, self.progress)
    }

    /// Inequalities for the closure's points with a value up to the cutoff.
    fn sublevel(&self) -> Vec<MPoly> {
        let cutoff = Dyadic::from_f64(self.search.best.cutoff);
        let cut = cutoff.map(|cutoff| -self.piece.objective.minus(&(&cutoff.to_rational()).into()));
        self.piece.polynomials().into_iter().chain(cut).collect()
    }

    /// The extent of the [`sublevel`](Self::sublevel) set; unknown if it may meet a pole.
    fn compact_extent(&self) -> Result<Extent, OptimumError> {
        let (piece, inequalities) = (self.piece, self.sublevel());
        let found = extent(&piece.equations, &inequalities, piece.count());
        let Extent::Within(sides) = &found else { return Ok(found) };
        for pole in piece.inequalities.iter().filter(|own| own.edge == Edge::Pole) {
            let equations =
                Vec::from_iter(piece.equations.iter().chain([&pole.polynomial]).cloned());
            if !is_refuted(&equations, &inequalities, sides) {
                return Ok(Extent::Unknown);
            }
        }
        Ok(found)
    }

    /// Lowers the cutoff, by more and more work, until the sublevel set is seen to be compact.
    fn shown_extent(&mut self) -> Result<Extent, OptimumError> {
        match self.sides() {
            None => return Ok(Extent::Empty),
            Some(sides)
                if sides.iter().all(|side| side.is_bounded())
                    && !self.piece.has_edge(Edge::Pole) =>
            {
                return Ok(Extent::Within(sides));
            }
            Some(_) => {}
        }
        self.search_nearby(Aim::AnyValue)?;
        let (cutoff, found) = (self.search.best.cutoff, self.compact_extent()?);
        if !matches!(found, Extent::Unknown) || self.has_falling_ray()? {
            return Ok(found);
        }
        self.search_nearby(Aim::LocalMinima)?;
        if self.search.best.cutoff.is_infinite() {
            self.progress.publish();
            let Some(point) = self.piece.cells().point(&self.piece.conditions())? else {
                return Ok(Extent::Empty);
            };
            self.search.best.reach(Value::at(&self.piece.objective, &point)?.span().high);
        }
        if self.search.best.cutoff < cutoff { self.compact_extent() } else { Ok(found) }
    }

    /// `None` unless the minimum on the closure exists, and is plainly the infimum on the piece.
    fn by_compactness(&mut self, known: Option<&Value>) -> Result<Option<Outcome>, OptimumError> {
        match self.shown_extent()? {
            Extent::Unknown => return Ok(None),
            Extent::Empty => return Ok(Some(Outcome::Infeasible)),
            Extent::Within(sides) => self.search.run(&sides, Aim::Minimum, self.progress)?,
        }
        let best = &self.search.best;
        let Some(value) = best.standing() else {
            assert!(best.reached.is_infinite() || known.is_some(), "a compact set has a minimum");
            return Ok(Some(Outcome::Infeasible));
        };
        self.progress.raise(value.span().low);
        // No point of the piece has this value unless a candidate does, and none has less.
        if best.is_attained() {
            return self.attained().map(Some);
        } else if known.is_some_and(|known| value.order(known).is_ge()) {
            return Ok(Some(Outcome::Infeasible));
        }
        for candidate in &best.candidates {
            if self.is_limit(&candidate.point)? {
                return Ok(Some(Outcome::Least(value.clone(), Points::NONE)));
            }
        }
        Ok(None)
    }

    /// Whether a `point` of the closure is plainly a limit of points of the piece: the constraints
    /// that are zero there are local coordinates, or they are linear and hold somewhere.
    fn is_limit(&self, point: &[Coordinate]) -> Result<bool, OptimumError> {
        let (piece, relaxation) = (self.piece, &self.search.relaxation);
        let (sides, exact) =
            (Vec::from_iter(point.iter().map(span_of)), Point::of_coordinates(point));
        let mut rows = Vec::from_iter(relaxation.equations().iter().map(|f| f.gradient_on(&sides)));
        let mut tight = Vec::from_iter(piece.conditions().into_iter().take(piece.equations.len()));
        for (own, function) in piece.inequalities.iter().zip(relaxation.inequalities()) {
            if exact.sign_of(&own.polynomial)? == Sign::NoSign {
                rows.push(function.gradient_on(&sides));
                tight.push(own.condition());
            }
        }
        Ok(are_independent(&rows)
            || (tight.iter().all(is_linear) && piece.cells().point(&tight)?.is_some()))
    }

    /// Whether the objective plainly falls for ever along a ray that ends up in the piece. The ray
    /// starts where the linear conditions hold, and the top forms decide the rest.
    fn has_falling_ray(&self) -> Result<bool, OptimumError> {
        let (piece, objective) = (self.piece, &self.piece.objective);
        if objective.above.total_degree() <= objective.below.total_degree()
            || piece.equations.iter().any(|f| f.total_degree() > Some(1))
        {
            return Ok(false);
        }
        let (linear, curved): (Vec<_>, Vec<_>) =
            piece.conditions().into_iter().partition(is_linear);
        let top = |f: &MPoly, relation| {
            let degree = f.total_degree();
            let terms = f.terms().filter(|(monomial, _)| Some(monomial.total_degree()) == degree);
            Condition::new(
                MPoly::from_terms(terms.map(|(m, value)| (m.clone(), value.clone()))),
                relation,
            )
        };
        let weak = |own: &Condition| match own.relation() {
            Relation::Equal => Relation::Equal,
            _ => Relation::GreaterOrEqual,
        };
        let mut direction = vec![top(&objective.above, Relation::Less)];
        direction.extend(linear.iter().map(|own| top(own.polynomial(), weak(own))));
        direction.extend(curved.iter().map(|own| top(own.polynomial(), Relation::Greater)));
        self.progress.publish();
        Ok(piece.cells().point(&direction)?.is_some() && piece.cells().point(&linear)?.is_some())
    }

    fn by_decisions(&mut self) -> Result<Outcome, OptimumError> {
        if self.has_falling_ray()? {
            return Ok(Outcome::Unbounded);
        }
        let (piece, cells, conditions) = (self.piece, self.piece.cells(), self.piece.conditions());
        self.search_nearby(Aim::LocalMinima)?;
        if let Some(value) = self.proved_minimum()? {
            // A linear objective gives an equation, which leaves a smaller piece that is all minima.
            if let Some(number) = value.rational()
                && piece.objective.above.total_degree() == Some(1)
                && piece.objective.below.is_constant()
            {
                let level = piece.with_equations(&[piece.objective.minus(&(&number).into())]);
                return infimum(&level.expect("the value is attained"), None, self.progress);
            }
            self.search_everywhere()?;
            return self.attained();
        }
        let bounded =
            |cutoff: f64| Vec::from_iter(conditions.iter().cloned().chain(cells.up_to(cutoff)));
        if self.search.best.reached.is_infinite()
            && cells.point(&bounded(self.search.best.cutoff))?.is_none()
        {
            return Ok(Outcome::Infeasible);
        }
        self.search_everywhere()?;
        if self.proved_minimum()?.is_some() {
            return self.attained();
        }
        // A minimum up to the cutoff would have been a candidate.
        Ok(match cells.infimum(&all(bounded(self.search.best.cutoff)))? {
            Infimum::Unbounded => Outcome::Unbounded,
            Infimum::Approached(value) => Outcome::Least(value, Points::NONE),
            Infimum::Empty => Outcome::Infeasible,
            Infimum::Attained(value) => {
                assert!(
                    value.span().high >= self.search.best.cutoff,
                    "a minimum is a critical point"
                );
                Outcome::Infeasible
            }
        })
    }

    /// The best candidate's value, if no point has less. A point that has lowers the cutoff.
    fn proved_minimum(&mut self) -> Result<Option<Value>, OptimumError> {
        let Some(value) = self.search.best.standing().cloned() else { return Ok(None) };
        self.progress.reach(self.search.best.reached);
        self.progress.publish();
        let Some(lower) = self.piece.cells().point_below(&self.piece.conditions(), &value)? else {
            return Ok(Some(value));
        };
        self.search.best.reach(Value::at(&self.piece.objective, &lower)?.span().high);
        Ok(None)
    }
}

fn is_linear(condition: &Condition) -> bool {
    condition.polynomial().total_degree() == Some(1)
}

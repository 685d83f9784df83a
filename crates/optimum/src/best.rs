//! The least value among the candidates so far, and all candidates that have it.

use std::cmp::Ordering;

use mpoly::Condition;
use point::Coordinate;

use crate::OptimumError;
use crate::outcome::Points;
use crate::piece::Piece;
use crate::value::Value;

/// The other points that a candidate stands for.
#[derive(Debug)]
pub(crate) enum Company {
    None,
    /// Infinitely many listed ones.
    Infinite,
    /// Those with its value where these conditions hold.
    Level(Vec<Condition>),
}

#[derive(Debug)]
pub(crate) struct Candidate {
    pub(crate) point: Vec<Coordinate>,
    /// The inequalities that are zero there, in rising order.
    pub(crate) tight: Vec<usize>,
    pub(crate) company: Company,
    /// Whether it belongs to the piece, and does not lie on an excluded edge.
    pub(crate) is_inside: bool,
}

#[derive(Debug)]
pub(crate) struct Best {
    pub(crate) value: Option<Value>,
    pub(crate) candidates: Vec<Candidate>,
    /// No greater value matters.
    pub(crate) cutoff: f64,
    /// The piece has a point with no greater value.
    pub(crate) reached: f64,
}

impl Best {
    pub(crate) fn new(cutoff: f64) -> Self {
        Self { value: None, candidates: Vec::new(), cutoff, reached: f64::INFINITY }
    }

    /// The piece has a point whose value is at most `upper`.
    pub(crate) fn reach(&mut self, upper: f64) {
        (self.cutoff, self.reached) = (self.cutoff.min(upper), self.reached.min(upper));
    }

    pub(crate) fn offer(&mut self, value: Value, candidate: Candidate) {
        let upper = value.span().high;
        self.cutoff = self.cutoff.min(upper);
        if candidate.is_inside {
            self.reach(upper);
        }
        match self.value.as_ref().map_or(Ordering::Less, |best| value.order(best)) {
            Ordering::Less => (self.value, self.candidates) = (Some(value), vec![candidate]),
            Ordering::Equal => self.candidates.push(candidate),
            Ordering::Greater => {}
        }
    }

    /// The best value, unless some point that is no candidate has shown a lesser one.
    pub(crate) fn standing(&self) -> Option<&Value> {
        self.value.as_ref().filter(|value| value.span().low <= self.cutoff)
    }

    /// Whether a further point with this `value` would change nothing.
    pub(crate) fn ignores(&self, value: &Value) -> bool {
        match self.value.as_ref().map(|best| value.order(best)) {
            Some(Ordering::Greater) => true,
            Some(Ordering::Equal) => self.one_of_many().is_some(),
            _ => value.span().low > self.cutoff,
        }
    }

    fn one_of_many(&self) -> Option<&Candidate> {
        self.candidates.iter().find(|own| own.is_inside && matches!(own.company, Company::Infinite))
    }

    pub(crate) fn is_attained(&self) -> bool {
        self.candidates.iter().any(|candidate| candidate.is_inside)
    }

    /// The points of the `piece` that the candidates stand for.
    pub(crate) fn points(&self, piece: &Piece) -> Result<Points, OptimumError> {
        if let Some(candidate) = self.one_of_many() {
            return Ok(Points::OneOfMany(piece.listed_point(&candidate.point)?));
        }
        let mut points = Vec::new();
        for candidate in self.candidates.iter().filter(|candidate| candidate.is_inside) {
            let (Company::Level(conditions), Some(value)) = (&candidate.company, &self.value)
            else {
                points.push(piece.listed_point(&candidate.point)?);
                continue;
            };
            let (set, cells, listed) = piece.listed_set(conditions);
            match cells.level(&set, value, listed)? {
                Points::All(more) => points.extend(more),
                many @ Points::OneOfMany(_) => return Ok(many),
            }
        }
        Ok(Points::NONE.union(Points::All(points)))
    }
}

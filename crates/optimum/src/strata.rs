//! Which strata of a piece are solved, which may have a local minimum in a box, and their prices.

use rustc_hash::FxHashMap;

use crate::OptimumError;
use crate::best::Best;
use crate::bounds::{Examined, Relaxation, Span, are_independent};
use crate::exact::{Locus, Solved, Stratum};
use crate::piece::{Edge, Piece};

/// Prices are in the steps of a [`Relaxation`], and err on the low side. These are of any stratum,
/// for each variable; of a decision on a locus; and the most, a second or so.
const PRICE_A_VARIABLE: u64 = 12;
const LOCUS_PRICE: u64 = 3_000;
const MAX_PRICE: u64 = 400_000;
/// The square of the number of complex solutions is divided by this in one or two variables.
const PLANE_DISCOUNT: f64 = 200.0;

/// The indices of some inequalities, in rising order.
pub(crate) type Tight = Vec<usize>;

pub(crate) struct Strata<'a> {
    piece: &'a Piece,
    last_edge: Edge,
    /// A box around all points that matter.
    sides: Vec<Span>,
    /// Those that have been solved, with the loci that are left on each.
    solved: FxHashMap<Tight, Vec<Locus>>,
    /// Those that are solved with their edges, by their last inequality.
    settled: FxHashMap<Option<usize>, Vec<Tight>>,
}

/// Unsolved strata, as far as they have been listed.
pub(crate) struct Bill {
    pub(crate) strata: Vec<Tight>,
    pub(crate) price: u64,
    /// The steps that listing them took.
    pub(crate) steps: u64,
}

impl<'a> Strata<'a> {
    /// Those on edges up to the `last_edge`.
    pub(crate) fn new(piece: &'a Piece, last_edge: Edge, sides: Vec<Span>) -> Self {
        Self {
            piece,
            last_edge,
            sides,
            solved: FxHashMap::default(),
            settled: FxHashMap::default(),
        }
    }

    /// The price of the next work on a stratum; `None` if there is none to do.
    pub(crate) fn price(&self, tight: &[usize]) -> Option<u64> {
        let is_allowed = tight.iter().all(|&k| self.piece.inequalities[k].edge <= self.last_edge);
        if !is_allowed || (0..=tight.len()).any(|length| self.is_settled(&tight[..length])) {
            return None;
        }
        match self.solved.get(tight) {
            Some(loci) => (!loci.is_empty()).then_some(LOCUS_PRICE * loci.len() as u64),
            None => Some(self.estimate(tight)),
        }
    }

    /// Whether it is an edge of a settled stratum that has the same last inequality.
    fn is_settled(&self, tight: &[usize]) -> bool {
        let mut known = self.settled.get(&tight.last().copied()).into_iter().flatten();
        known.any(|own| own.iter().all(|index| tight.contains(index)))
    }

    /// From Bezout's bound on the critical points.
    fn estimate(&self, tight: &[usize]) -> u64 {
        let piece = self.piece;
        let degree = |f: &mpoly::MPoly| f.total_degree().unwrap_or(0);
        let all =
            piece.equations.iter().chain(tight.iter().map(|&k| &piece.inequalities[k].polynomial));
        let curved = Vec::from_iter(all.map(degree).filter(|&degree| degree > 1));
        let variables =
            piece.count().saturating_sub(piece.equations.len() + tight.len() - curved.len());
        let own = degree(&piece.objective.above) + degree(&piece.objective.below);
        let slopes = curved.iter().fold(own, |most, &degree| most.max(degree)).max(2) - 1;
        let mut solutions: f64 =
            curved.iter().take(variables).map(|&degree| degree as f64).product();
        for dimension in 1..=variables.saturating_sub(curved.len()) {
            solutions *= (slopes * (curved.len() + dimension)) as f64 / dimension as f64;
        }
        let weight = if variables <= 2 { 1.0 / PLANE_DISCOUNT } else { 1.0 };
        let algebra = (solutions * solutions * weight).min(MAX_PRICE as f64);
        PRICE_A_VARIABLE * (1 + piece.count() as u64) + algebra as u64
    }

    /// The unsolved strata that may have a local minimum in a box, until their price passes `limit`.
    pub(crate) fn bill(&self, examined: &Examined, limit: u64) -> Bill {
        let mut bill = Bill { strata: Vec::new(), price: 0, steps: 0 };
        let allowed =
            |&place: &usize| self.piece.inequalities[examined.open[place]].edge <= self.last_edge;
        let places = Vec::from_iter((0..examined.open.len()).filter(allowed));
        self.list(examined, &mut Vec::new(), &places, limit, &mut bill);
        bill
    }

    /// Those with the `chosen` places among the open inequalities, and any of the `later` ones.
    fn list(
        &self,
        examined: &Examined,
        chosen: &mut Vec<usize>,
        later: &[usize],
        limit: u64,
        bill: &mut Bill,
    ) {
        context::checkpoint();
        let tight = Vec::from_iter(chosen.iter().map(|&place| examined.open[place]));
        if self.is_settled(&tight) {
            return;
        }
        let (objective, rest) = examined.gradients.split_first().expect("there is an objective");
        let (equations, open) = rest.split_at(self.piece.equations.len());
        let count = self.piece.count();
        let has_no_minimum = |chosen: &[usize], more: &[usize], bill: &mut Bill| {
            let rows = equations.iter().chain(chosen.iter().chain(more).map(|&place| &open[place]));
            let height = equations.len() + chosen.len() + more.len();
            bill.steps += 1 + (height * height * count / 200) as u64;
            height < count && are_independent(rows.chain([objective]))
        };
        if !has_no_minimum(chosen, &[], bill)
            && let Some(price) = self.price(&tight)
        {
            // So many equations seldom leave more than points. If they do, the box is billed again.
            let is_point =
                equations.len() + tight.len() >= count && !self.solved.contains_key(&tight);
            bill.price += price;
            bill.strata.push(tight);
            if is_point {
                return;
            }
        }
        for (index, &place) in later.iter().enumerate() {
            let is_over = bill.price > 0 && bill.price + bill.steps > limit;
            // A part of independent gradients is independent.
            if is_over || has_no_minimum(chosen, &later[index..], bill) {
                return;
            }
            chosen.push(place);
            self.list(examined, chosen, &later[index + 1..], limit, bill);
            chosen.pop();
        }
    }

    /// Does the work that has a [`price`](Self::price): first the equations, and then the loci.
    pub(crate) fn solve(
        &mut self,
        tight: &[usize],
        relaxation: &Relaxation,
        best: &mut Best,
    ) -> Result<(), OptimumError> {
        let stratum = Stratum {
            piece: self.piece,
            relaxation,
            sides: &self.sides,
            last_edge: self.last_edge,
            tight,
        };
        if let Some(loci) = self.solved.get_mut(tight) {
            return loci.drain(..).try_for_each(|locus| locus.solve(&stratum, best));
        }
        match stratum.solve(best)? {
            Solved::WithItsEdges => {
                self.settled.entry(tight.last().copied()).or_default().push(tight.into())
            }
            Solved::But(loci) => {
                let (cheap, dear): (Vec<_>, Vec<_>) = loci.into_iter().partition(Locus::is_graph);
                cheap.iter().try_for_each(|locus| locus.solve(&stratum, best))?;
                self.solved.insert(tight.into(), dear);
            }
        }
        Ok(())
    }
}

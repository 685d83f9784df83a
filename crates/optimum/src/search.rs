//! Branch and bound, which decides which strata are solved.
//!
//! A box is done when each stratum that may have a local minimum in it is solved. Cutting boxes earns
//! credit, and credit pays for strata, so neither takes much longer than the other. The search ends
//! because strata are finitely many, and credit grows until it pays for any of them.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use context::{Phase, phase};

use crate::OptimumError;
use crate::best::Best;
use crate::bounds::{Examined, Relaxation, Span, propagated};
use crate::piece::{Edge, Piece};
use crate::progress::Progress;
use crate::strata::{Strata, Tight};

/// After a bill that was too high, the next is drawn up when the credit has grown by this part.
const BILLING_GROWTH: u64 = 3;
/// The credit at the start, which saves a small problem all cuts.
const FIRST_CREDIT: u64 = 150;
/// From this credit on, work is long enough for bounds to be worth showing.
const SHOWN_CREDIT: u64 = 300;

/// How far a search goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    /// Until some value is known to be reached.
    AnyValue,
    /// Through the box.
    LocalMinima,
    /// Through the box, which holds the global minimum.
    Minimum,
}

pub(crate) struct Search<'a> {
    pub(crate) relaxation: Relaxation,
    pub(crate) best: Best,
    strata: Strata<'a>,
    credit: u64,
    next_billing: u64,
}

/// The least lower bound comes first, and of equals the latest.
struct Waiting(Examined, usize);

impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.lower.total_cmp(&self.0.lower).then(self.1.cmp(&other.1))
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Waiting {}

impl<'a> Search<'a> {
    /// For values up to `cutoff`, on the piece and on its edges up to the `last_edge`.
    pub(crate) fn new(piece: &'a Piece, last_edge: Edge, cutoff: f64) -> Self {
        let inequalities = piece.inequalities.iter().map(|own| &own.polynomial);
        let relaxation = Relaxation::new(&piece.objective, &piece.equations, inequalities);
        let sides = propagated(&relaxation, piece.count(), cutoff)
            .unwrap_or_else(|| vec![Span::ENTIRE; piece.count()]);
        Self {
            relaxation,
            best: Best::new(cutoff),
            strata: Strata::new(piece, last_edge, sides),
            credit: FIRST_CREDIT,
            next_billing: 0,
        }
    }

    /// Offers `best` each local minimum in a box that could be the global one, and perhaps others.
    pub(crate) fn run(
        &mut self,
        sides: &[Span],
        aim: Aim,
        progress: &mut Progress,
    ) -> Result<(), OptimumError> {
        let (mut waiting, mut serial) = (BinaryHeap::new(), 0);
        let mut open = Vec::from_iter(0..self.relaxation.inequalities().len());
        let mut parts = vec![sides.to_vec()];
        loop {
            for sides in parts {
                serial += 1;
                waiting.extend(self.examine(sides, &open).map(|own| Waiting(own, serial)));
            }
            let Some(Waiting(next, _)) = waiting.pop() else { return Ok(()) };
            if next.lower > self.best.cutoff
                || (aim == Aim::AnyValue && self.best.cutoff.is_finite())
            {
                return Ok(());
            }
            progress.reach(self.best.reached);
            if aim == Aim::Minimum {
                // A minimum in a box that is done is a candidate.
                let done = self.best.value.as_ref().map_or(f64::INFINITY, |value| value.span().low);
                progress.raise(next.lower.min(done));
            }
            parts = self.advance(&next, progress)?;
            open = next.open;
        }
    }

    fn examine(&mut self, sides: Vec<Span>, open: &[usize]) -> Option<Examined> {
        self.credit += self.relaxation.steps(open);
        let examined =
            phase(Phase::Bounding, || self.relaxation.examine(sides, open, self.best.cutoff))?;
        self.best.reach(examined.reached.unwrap_or(f64::INFINITY));
        Some(examined)
    }

    /// The boxes that take the place of one: none, itself after some strata are solved, or its halves.
    fn advance(
        &mut self,
        next: &Examined,
        progress: &Progress,
    ) -> Result<Vec<Vec<Span>>, OptimumError> {
        let halves = next.halves();
        let is_billed = halves.is_none() || self.credit >= self.next_billing;
        let bill = self.strata.bill(next, if is_billed { self.credit } else { 0 });
        if bill.strata.is_empty() {
            return Ok(Vec::new());
        }
        if is_billed && (self.credit >= SHOWN_CREDIT || halves.is_none()) {
            progress.publish();
        }
        let is_affordable = |price: u64| is_billed && price <= self.credit;
        let mut chosen = Vec::new();
        // The likeliest stratum gives a cutoff early, which narrows every box.
        if self.strata.price(&next.likely).is_some_and(is_affordable)
            && self.is_listed(next, &bill.strata)
        {
            chosen.push(next.likely.clone());
        } else if is_affordable(bill.price + bill.steps) || halves.is_none() {
            chosen = bill.strata;
        } else if let Some(halves) = halves {
            if is_billed {
                self.next_billing = self.credit + self.credit / BILLING_GROWTH + 1;
            }
            return Ok(halves.into());
        }
        self.pay_for(chosen)?;
        Ok(vec![next.sides.clone()])
    }

    /// Whether the likeliest stratum is on the bill, or has so many equations that it would be.
    fn is_listed(&self, next: &Examined, strata: &[Tight]) -> bool {
        let equations = self.relaxation.equations().len() + next.likely.len();
        equations >= next.sides.len() || strata.contains(&next.likely)
    }

    /// Solves strata, the cheapest first, until the cutoff falls.
    fn pay_for(&mut self, mut strata: Vec<Tight>) -> Result<(), OptimumError> {
        strata
            .sort_by_cached_key(|tight| (self.strata.price(tight), std::cmp::Reverse(tight.len())));
        let cutoff = self.best.cutoff;
        for tight in strata {
            let Some(price) = self.strata.price(&tight) else { continue };
            self.credit = self.credit.saturating_sub(price);
            self.strata.solve(&tight, &self.relaxation, &mut self.best)?;
            if self.best.cutoff < cutoff {
                break;
            }
        }
        self.next_billing = 0;
        Ok(())
    }
}

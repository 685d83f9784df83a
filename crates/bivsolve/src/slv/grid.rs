//! GRID: test both polynomials at every pair of candidates (section 4.1).

use context::{Phase, phase};
use mpoly::BPoly;
use ralgnum::Sign;
use ralgnum::internal::PairSigns;

use super::Candidates;
use crate::projection::isolated;
use crate::settings::Settings;
use crate::{Solution, SolveError};

/// The sorted solutions of two coprime polynomials.
pub(crate) fn solve(f: &BPoly, g: &BPoly, settings: Settings) -> Result<Vec<Solution>, SolveError> {
    let candidates = Candidates::new(f, g, settings)?;
    let generic = candidates.known_generic();
    candidates.weighted(phase(Phase::Matching, || matches(&candidates, generic)), generic)
}

fn matches(candidates: &Candidates<'_>, generic: bool) -> Vec<[usize; 2]> {
    let Candidates { f, g, settings, xs, ys } = candidates;
    let mut tests = [f, g].map(|h| PairSigns::new(h, settings.filters));
    let ordinates: Vec<_> = ys.roots.iter().map(isolated).collect();
    // A line has no more solutions than its multiplicity in the resultant.
    let (mut column_room, mut row_room) = (xs.multiplicities.clone(), ys.multiplicities.clone());
    if generic {
        column_room.fill(1);
    }
    let mut pairs = Vec::new();
    for (i, x) in xs.roots.iter().map(isolated).enumerate() {
        for (j, y) in ordinates.iter().enumerate() {
            // A glance at both comes first, as one of them alone may be zero, which is dear to show.
            let solves = column_room[i] > 0
                && row_room[j] > 0
                && tests.iter_mut().all(|h| h.glance(&x, y).is_none_or(|s| s == Sign::NoSign))
                && tests.iter_mut().all(|h| h.at(&x, y) == Sign::NoSign);
            if solves {
                column_room[i] -= 1;
                row_room[j] -= 1;
                pairs.push([i, j]);
            }
        }
    }
    pairs
}

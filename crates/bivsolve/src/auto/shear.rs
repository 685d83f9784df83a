//! Fibres with several points that share a multiplicity: a shear pulls them apart.

use context::{CompactSort, Phase, phase};
use mpoly::BPoly;
use mpoly::Limits;
use ralgnum::internal::sole_candidate;
use ralgnum::{BigInt, BigRational, Interval, RealAlgebraic};

use super::lift::{self, Effort, Fibre, State};
use super::multiplicity::Points;
use crate::SolveError;
use crate::size::check_size;

/// Bits of the first try at finding a point's fibre.
const FIRST_BITS: i64 = 32;

/// Fills in the points of the fibres that have none yet.
///
/// Only finitely many slopes put two solutions on a line or leave a leading coefficient that is
/// not constant. None is trusted: a slope serves only if every one of its fibres could be lifted.
pub(super) fn settle(
    f: &BPoly,
    g: &BPoly,
    fibres: &mut [Fibre],
    limits: &Limits,
) -> Result<(), SolveError> {
    let mut slopes = super::slope::promising(f, g);
    // No slope comes twice, so a good one is reached.
    let (slope, sheared) = loop {
        let slope = phase(Phase::Shear, || slopes.next()).expect("the slopes have no end");
        let ratio = BigRational::from_integer(BigInt::from(slope));
        let [f, g] = phase(Phase::Shear, || [f, g].map(|h| h.shear(&ratio)));
        check_size(&f, &g, limits)?;
        let sheared = lift::fibres(&f, &g, &[None, None], Effort::AllSubresultants);
        if sheared.iter().all(Fibre::is_lifted) {
            break (slope, sheared);
        }
    };
    phase(Phase::Shear, || {
        let mut found: Vec<Points> = vec![Vec::new(); fibres.len()];
        for (u, y, multiplicity) in sheared.into_iter().flat_map(Fibre::into_points) {
            found[fibre_of(&u, slope, &y, fibres)].push((y, multiplicity));
        }
        for (fibre, mut points) in
            fibres.iter_mut().zip(found).filter(|(fibre, _)| !fibre.is_lifted())
        {
            points.compact_sort_by(|a, b| a.0.cmp(&b.0));
            fibre.state = State::Lifted(points);
        }
    });
    Ok(())
}

/// The fibre at `u + slope y`. That is a root of the resultant, so the last candidate is right.
fn fibre_of(u: &RealAlgebraic, slope: i64, y: &RealAlgebraic, fibres: &[Fibre]) -> usize {
    let abscissa = |bits| u.enclosure(bits) + Interval::from(slope) * y.enclosure(bits);
    sole_candidate(0..fibres.len(), FIRST_BITS, abscissa, |&k, bits| fibres[k].x.enclosure(bits))
}

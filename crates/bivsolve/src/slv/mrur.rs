//! M_RUR: each ordinate is a rational function of its abscissa, and a binary search finds it
//! among the candidates (section 4.2).

use context::{Phase, phase};
use mpoly::BPoly;
use ralgnum::{BigRational, Filters, Isolated, Sign};

use super::shear::index_of_sum;
use super::{Candidates, Cell};
use crate::projection::{Ordinate, isolated, ordinates};
use crate::settings::Settings;
use crate::{Solution, SolveError};

/// Bits of a refined abscissa beyond those of the coefficients that are evaluated at it.
const PRE_REFINEMENT_BITS: u64 = 72;

/// The sorted solutions of two coprime polynomials.
pub(crate) fn solve(f: &BPoly, g: &BPoly, settings: Settings) -> Result<Vec<Solution>, SolveError> {
    let candidates = Candidates::new(f, g, settings)?;
    // The shear is horizontal, so the candidate ordinates serve every frame.
    let (frame, ordinates) = candidates.generic_frame(ordinates)?;
    let points = phase(Phase::IntermediatePoints, || candidates.ys.intermediate_points());
    let mut cells = Vec::new();
    for ordinate in &ordinates {
        let roots = ordinate.abscissae.roots();
        let abscissae: Vec<Isolated> = roots.iter().map(|(_, root)| isolated(root)).collect();
        if settings.pre_refinement && settings.filters.intervals() {
            let bits = (ordinate.denominator.height_bits() + PRE_REFINEMENT_BITS) as i64;
            let refine = |u: &Isolated| drop(u.number().enclosure(bits));
            phase(Phase::PreRefinement, || abscissae.iter().for_each(refine));
        }
        let rows = phase(Phase::Matching, || find(ordinate, &abscissae, &points, settings.filters));
        cells.extend(roots.iter().zip(rows).map(|(&(u, _), y)| Cell {
            x: u,
            y,
            multiplicity: Some(frame.us.multiplicities[u]),
        }));
    }
    if frame.slope.sign() != Sign::NoSign {
        let (mut us, mut ys) = (frame.us.roots.clone(), candidates.ys.roots.clone());
        phase(Phase::Shear, || {
            for Cell { x, y, .. } in &mut cells {
                *x = index_of_sum(&candidates.xs, &mut us[*x], &frame.slope, &mut ys[*y]);
            }
        });
    }
    Ok(candidates.sorted(cells))
}

/// FIND: for each abscissa, the `j` with its ordinate between points `j` and `j + 1`. The searches
/// advance together, so that those at one point share a sequence.
fn find(
    ordinate: &Ordinate,
    abscissae: &[Isolated],
    points: &[BigRational],
    filters: Filters,
) -> Vec<usize> {
    let Ordinate { numerator, denominator, .. } = ordinate;
    let denominators = filters.signs_at(denominator, abscissae);
    let mut rows = vec![0; abscissae.len()];
    let mut open = vec![(0, points.len() - 1, (0..abscissae.len()).collect::<Vec<_>>())];
    while let Some((lower, upper, searches)) = open.pop() {
        if upper - lower == 1 || searches.is_empty() {
            searches.into_iter().for_each(|k| rows[k] = lower);
            continue;
        }
        let middle = usize::midpoint(lower, upper);
        let excess =
            numerator.scale(points[middle].denom()) - denominator.scale(points[middle].numer());
        let mut signs =
            filters.signs_at(&excess, searches.iter().map(|&k| &abscissae[k])).into_iter();
        let (above, below) =
            searches.into_iter().partition(|&k| signs.next() == Some(denominators[k]));
        open.extend([(lower, middle, below), (middle, upper, above)]);
    }
    rows
}

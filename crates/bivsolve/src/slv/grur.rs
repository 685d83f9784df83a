//! G_RUR: the gcd in each fibre changes sign around the ordinates (section 4.3).

use context::{Phase, phase};
use mpoly::BPoly;
use ralgnum::{BigRational, Isolated, RealAlgebraic, Sign};

use super::Candidates;
use super::extension::gcds;
use crate::projection::{Conjugates, isolated};
use crate::solver::Settings;
use crate::{Solution, SolveError, UPoly};

/// The sorted solutions of two coprime polynomials.
pub(crate) fn solve(f: &BPoly, g: &BPoly, settings: Settings) -> Result<Vec<Solution>, SolveError> {
    let candidates = Candidates::new(f, g, settings)?;
    let points = phase(Phase::IntermediatePoints, || candidates.ys.intermediate_points());
    let roots = &candidates.xs.roots;
    let values: Vec<Option<BigRational>> = phase(Phase::Isolation, || {
        candidates.xs.numbers().iter().map(RealAlgebraic::to_short_rational).collect()
    });
    let mut pairs = Vec::new();
    phase(Phase::RationalMatching, || {
        for (i, x) in values.iter().enumerate().filter_map(|(i, x)| Some((i, x.as_ref()?))) {
            let gcd = f.at_x(x).gcd(&g.at_x(x)).square_free_part();
            let signs: Vec<Sign> = points.iter().map(|point| gcd.sign_at(point)).collect();
            pairs.extend(crossings(i, &signs));
        }
    });
    phase(Phase::AlgebraicMatching, || {
        let rational = values.iter().flatten().fold(UPoly::constant(1), |product, x| {
            product * UPoly::new(vec![-x.numer(), x.denom().clone()])
        });
        let groups = Conjugates::group(roots.iter().enumerate());
        for group in groups.into_iter().filter_map(|group| group.split(&rational).1) {
            for (group, gcd) in
                gcds(f, g, group).into_iter().filter(|(_, h)| h.degree_y() > Some(0))
            {
                for (group, repeated) in gcds(&gcd, &gcd.derivative_y(), group) {
                    pairs.extend(matches(&group, [&gcd, &repeated], &points, settings));
                }
            }
        }
    });
    candidates.weighted(pairs)
}

/// The solutions above `group`, where the fibre's square-free gcd is the quotient of the two
/// `parts`. Their real roots are all candidates, so neither is zero at an intermediate point.
fn matches(
    group: &Conjugates,
    parts: [&BPoly; 2],
    points: &[BigRational],
    settings: Settings,
) -> Vec<[usize; 2]> {
    let abscissae: Vec<Isolated> = group.roots().iter().map(|(_, root)| isolated(root)).collect();
    let mut signs = vec![vec![Sign::Plus; points.len()]; abscissae.len()];
    for part in parts.into_iter().filter(|part| part.degree_y() > Some(0)) {
        let swapped = part.swap_variables();
        for (j, point) in points.iter().enumerate() {
            let found = settings.filters.signs_at(&swapped.at_x(point), &abscissae);
            signs.iter_mut().zip(found).for_each(|(column, sign)| column[j] = column[j] * sign);
        }
    }
    group.roots().iter().zip(&signs).flat_map(|((i, _), signs)| crossings(*i, signs)).collect()
}

/// Two successive points have one candidate between them, which is a root if the sign changes.
fn crossings(column: usize, signs: &[Sign]) -> impl Iterator<Item = [usize; 2]> {
    (1..signs.len()).filter(|&j| signs[j - 1] != signs[j]).map(move |j| [column, j - 1])
}

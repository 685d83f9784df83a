//! G_RUR: the gcd in each fibre changes sign around the ordinates (section 4.3).

use context::{Phase, phase};
use mpoly::BPoly;
use ralgnum::{BigRational, Filters, Isolated, RealAlgebraic, Sign};

use super::Candidates;
use super::extension::gcds;
use crate::projection::{Conjugates, isolated};
use crate::settings::Settings;
use crate::{Solution, SolveError, UPoly};

/// The sorted solutions of two coprime polynomials.
pub(crate) fn solve(f: &BPoly, g: &BPoly, settings: Settings) -> Result<Vec<Solution>, SolveError> {
    let candidates = Candidates::new(f, g, settings)?;
    let generic = candidates.known_generic();
    let points = phase(Phase::IntermediatePoints, || candidates.ys.intermediate_points());
    let roots = &candidates.xs.roots;
    let values: Vec<Option<BigRational>> = phase(Phase::Isolation, || {
        candidates.xs.numbers().iter().map(RealAlgebraic::to_short_rational).collect()
    });
    let mut pairs = Vec::new();
    phase(Phase::RationalMatching, || {
        for (i, x) in values.iter().enumerate().filter_map(|(i, x)| Some((i, x.as_ref()?))) {
            let gcd = f.at_x(x).gcd(&g.at_x(x)).square_free_part();
            pairs.extend(crossings(&[i], points.len(), generic, |j, _| {
                vec![gcd.sign_at(&points[j])]
            }));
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
                    pairs.extend(matches(
                        &group,
                        [&gcd, &repeated],
                        &points,
                        settings.filters,
                        generic,
                    ));
                }
            }
        }
    });
    candidates.weighted(pairs, generic)
}

/// The solutions above `group`, where the fibre's square-free gcd is the quotient of the two
/// `parts`. Their real roots are all candidates, so neither is zero at an intermediate point.
fn matches(
    group: &Conjugates,
    parts: [&BPoly; 2],
    points: &[BigRational],
    filters: Filters,
    generic: bool,
) -> Vec<[usize; 2]> {
    let (columns, abscissae): (Vec<usize>, Vec<Isolated>) =
        group.roots().iter().map(|(column, root)| (*column, isolated(root))).unzip();
    let parts = parts.into_iter().filter(|part| part.degree_y() > Some(0));
    let swapped: Vec<BPoly> = parts.map(BPoly::swap_variables).collect();
    crossings(&columns, points.len(), generic, |j, open| {
        let mut signs = vec![Sign::Plus; open.len()];
        for part in &swapped {
            let found =
                filters.signs_at(&part.at_x(&points[j]), open.iter().map(|&k| &abscissae[k]));
            signs.iter_mut().zip(found).for_each(|(sign, factor)| *sign = *sign * factor);
        }
        signs
    })
}

/// The solutions in `columns`, from the bottom up. `signs_at` takes the index of one of the
/// `points` and the places of the columns that are still open, and gives the gcd's sign in each.
///
/// Two successive points have one candidate between them, which is a root if the sign changes. In
/// `generic` position that closes the column.
fn crossings(
    columns: &[usize],
    points: usize,
    generic: bool,
    signs_at: impl Fn(usize, &[usize]) -> Vec<Sign>,
) -> Vec<[usize; 2]> {
    let mut open: Vec<usize> = (0..columns.len()).collect();
    let (mut below, mut pairs) = (vec![None; columns.len()], Vec::new());
    for j in 0..points {
        if open.is_empty() {
            break;
        }
        let signs = signs_at(j, &open);
        for (k, sign) in std::mem::take(&mut open).into_iter().zip(signs) {
            let crossed = below[k].replace(sign).is_some_and(|before| before != sign);
            if crossed {
                pairs.push([columns[k], j - 1]);
            }
            if !(crossed && generic) {
                open.push(k);
            }
        }
    }
    pairs
}

#[test]
fn a_generic_column_is_left_at_its_first_solution() {
    let asked = std::cell::Cell::new(0);
    let signs_at = |j: usize, open: &[usize]| {
        asked.set(asked.get() + open.len());
        open.iter().map(|&k| if j > k { Sign::Plus } else { Sign::Minus }).collect()
    };
    assert_eq!(crossings(&[7, 8], 10, true, signs_at), [[7, 0], [8, 1]]);
    assert_eq!(asked.take(), 5);
    assert_eq!(crossings(&[7, 8], 10, false, signs_at), [[7, 0], [8, 1]]);
    assert_eq!(asked.take(), 20);
}

//! Systems that are, up to linear combinations, one equation in `x` and one in `y`.

use mpoly::BPoly;
use mpoly::internal::Bounds;
use ralgnum::internal::real_roots_within;
use upoly::UPoly;

use crate::Solution;

/// The sorted solutions within `bounds`, if two coprime polynomials are of that kind.
pub(super) fn solve(f: &BPoly, g: &BPoly, bounds: &[Bounds; 2]) -> Option<Vec<Solution>> {
    let has_no_mixed_term = |h: &BPoly| h.coefficients().iter().skip(1).all(UPoly::is_constant);
    if !has_no_mixed_term(f) || !has_no_mixed_term(g) {
        return None;
    }
    let in_x = without_y(f, g)?;
    let in_y = without_y(&f.swap_variables(), &g.swap_variables())?;
    // Neither is constant, so the two are independent and span the same ideal as `f` and `g`. Its
    // local rings are products, so multiplicities multiply.
    let [xs, ys] = [(in_x, &bounds[0]), (in_y, &bounds[1])]
        .map(|(h, range)| real_roots_within(&h, range).expect("it is not constant"));
    let mut solutions = Vec::with_capacity(xs.len() * ys.len());
    for (x, m) in &xs {
        solutions.extend(ys.iter().map(|(y, n)| Solution {
            x: x.clone(),
            y: y.clone(),
            multiplicity: Some(m * n),
        }));
    }
    Some(solutions)
}

/// A combination of the two that holds `x` and no `y`.
fn without_y(f: &BPoly, g: &BPoly) -> Option<UPoly> {
    let combination = match (f.degrees()[1], g.degrees()[1]) {
        (0, _) => f.clone(),
        (_, 0) => g.clone(),
        _ => f.scale(g.leading()) - g.scale(f.leading()),
    };
    let [row] = combination.coefficients() else { return None };
    (!row.is_constant()).then(|| row.clone())
}

//! What two segments on one curve share.

use context::CompactSort;
use mpoly::BPoly;
use ralgnum::{RealAlgebraic, fibre_roots, real_roots};

use super::equations::{Pair, Solved};

/// For segments that pass each point once, from the pairs at which an end of one is on the other.
pub(super) fn between_ends(mut ends: Vec<Pair>, run_one_way: bool) -> Solved {
    ends.compact_sort();
    ends.dedup();
    // Where the first leaves the second and comes back to it, the second's parameter jumps backwards.
    let shared = ends.windows(2).filter(|pairs| (pairs[0][1] < pairs[1][1]) == run_one_way);
    let stretches = Vec::from_iter(shared.map(|pairs| [pairs[0].clone(), pairs[1].clone()]));
    ends.retain(|pair| !stretches.as_flattened().contains(pair));
    Solved { points: ends.into_iter().map(|pair| (pair, None)).collect(), stretches }
}

/// The zeros of the common factor of two Bezier curves, within the square of their parameters.
///
/// The factor is `p(s) - q(t)`. On a line, `p` and `q` are the positions along it. Any other curve of
/// degree two or three is traced once by both, so they are linear.
pub(super) fn within_unit_square(factor: &BPoly) -> Solved {
    let views = [factor.clone(), factor.swap_variables()];
    let turns = views.each_ref().map(turns_of);
    let mut on_borders: Vec<Pair> = Vec::new();
    for (side, (view, turns)) in views.iter().zip(&turns).enumerate() {
        for own in turns {
            let others = fibre_roots(view, own).expect("the factor holds both parameters");
            let pair =
                |(other, _)| if side == 0 { [own.clone(), other] } else { [other, own.clone()] };
            on_borders.extend(others.into_iter().map(pair));
        }
    }
    on_borders.compact_sort();
    on_borders.dedup();
    let mut solved = Solved::default();
    // Where both `p` and `q` are monotone, the zeros are one arc from border to border, or a corner.
    for ranges in turns[0].windows(2).flat_map(|s| turns[1].windows(2).map(move |t| [s, t])) {
        let is_within =
            |pair: &&Pair| (0..2).all(|k| ranges[k][0] <= pair[k] && pair[k] <= ranges[k][1]);
        match Vec::from_iter(on_borders.iter().filter(is_within))[..] {
            [] => {}
            [corner] => solved.points.push((corner.clone(), None)),
            [start, .., end] => solved.stretches.push([start.clone(), end.clone()]),
        }
    }
    solved.points.retain(|(pair, _)| !solved.stretches.as_flattened().contains(pair));
    solved.points.compact_sort();
    solved.points.dedup();
    solved.stretches.compact_sort();
    solved
}

/// Zero, the first parameters at which its segment turns back, and one.
fn turns_of(factor: &BPoly) -> Vec<RealAlgebraic> {
    let stops =
        real_roots(factor.derivative_x().coefficient(0)).expect("the factor holds both parameters");
    let turns =
        stops.into_iter().filter(|(s, order)| order % 2 == 1 && *s > 0.into() && *s < 1.into());
    [0.into()].into_iter().chain(turns.map(|(s, _)| s)).chain([1.into()]).collect()
}

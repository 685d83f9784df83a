//! The parts of a polyline inside the view.

/// The pieces with heights from 0 to 1. The abscissae are in that range already.
pub(super) fn to_unit_square(points: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    let (mut pieces, mut joined) = (Vec::<Vec<[f64; 2]>>::new(), false);
    for pair in points.windows(2) {
        let (from, to) = (pair[0], pair[1]);
        if from[1].max(to[1]) < 0.0 || from[1].min(to[1]) > 1.0 {
            continue;
        }
        let inside = |[x, y]: [f64; 2]| match y.clamp(0.0, 1.0) {
            border if border == y => [x, y],
            border => {
                [from[0] + (to[0] - from[0]) * (border - from[1]) / (to[1] - from[1]), border]
            }
        };
        match pieces.last_mut().filter(|_| joined) {
            Some(piece) => piece.push(inside(to)),
            None => pieces.push(vec![inside(from), inside(to)]),
        }
        joined = (0.0..=1.0).contains(&to[1]);
    }
    pieces
}

//! A change of coordinates moves every event, and must change no invariant.

use crate::support::{awkward_curve, compose, invariants, line};

#[test]
fn affine_maps_keep_the_invariants() {
    testkit::property(150, |random| {
        let f = awkward_curve(random);
        let [u, v] = loop {
            let [u, v] = [(); 2].map(|()| [(); 3].map(|()| random.int(-2..=2)));
            if u[0] * v[1] != u[1] * v[0] {
                break [u, v].map(line);
            }
        };
        let expected = invariants(&f);
        assert_eq!(invariants(&f.swap_variables()), expected, "{f}");
        assert_eq!(invariants(&compose(&f, &u, &v)), expected, "{f} at ({u}, {v})");
    });
}

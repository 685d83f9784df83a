//! The roots of an even polynomial come in opposite pairs, which share their deep refinement.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dyadic::Interval;

/// The narrowest interval that deep refinement has given each root so far.
#[derive(Debug, Default)]
pub(crate) struct Mirror(Mutex<Vec<Interval>>);

impl Mirror {
    fn lock(&self) -> MutexGuard<'_, Vec<Interval>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A narrower interval for the root in `isolating`. The opposite of a root's interval holds a
    /// root, so within `isolating` it holds that one.
    pub(crate) fn narrower(&self, isolating: &Interval) -> Option<Interval> {
        let opposite = -isolating;
        self.lock().iter().find(|known| opposite.encloses(known)).map(|known| -known)
    }

    pub(crate) fn note(&self, isolating: &Interval) {
        let mut known = self.lock();
        if !known.iter().any(|other| isolating.encloses(other)) {
            known.retain(|other| !other.meets(isolating));
            known.push(isolating.clone());
        }
    }
}

#[test]
fn opposite_roots_share_an_interval_only_where_the_polynomial_is_symmetric() {
    for (terms, is_shared) in [([6, 0, -5, 0, 1], true), ([6, 1, -7, 0, 1], false)] {
        let f = upoly::UPoly::from(terms);
        let mut roots = crate::isolate(&f).unwrap();
        for (k, (root, _)) in roots.iter_mut().enumerate() {
            root.refine(if k < 2 { 9000 } else { 5000 });
            let ends = [root.interval().lower(), root.interval().upper()];
            let signs = ends.map(|end| f.sign_at(&end.to_rational()));
            assert_eq!(signs, [-root.slope_sign(), root.slope_sign()]);
        }
        assert_eq!(roots[3].0.interval().is_within(9000), is_shared);
    }
}

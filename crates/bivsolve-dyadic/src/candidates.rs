//! Picking a number from a list by its enclosures.

use crate::Interval;

/// The one of the `candidates` that a number equals, given that exactly one does.
///
/// Both closures get an accuracy that starts at the positive `bits` and doubles. Their intervals
/// must come to part for each wrong candidate, so no equality is tested. `enclose_number` may
/// return `None` while the accuracy is too low.
///
/// # Panics
/// If the intervals rule out every candidate.
pub fn sole_candidate<T, Near: Into<Option<Interval>>>(
    candidates: impl IntoIterator<Item = T>,
    mut bits: i64,
    mut enclose_number: impl FnMut(i64) -> Near,
    enclose_candidate: impl Fn(&T, i64) -> Interval,
) -> T {
    let mut left = Vec::from_iter(candidates);
    while left.len() > 1 {
        if let Some(near) = enclose_number(bits).into() {
            // Most candidates are far off, and need no refinement.
            left.retain(|candidate| enclose_candidate(candidate, 0).meets(&near));
            if left.len() > 1 {
                left.retain(|candidate| enclose_candidate(candidate, bits).meets(&near));
            }
        }
        bits *= 2;
    }
    left.pop().expect("the number is among the candidates")
}

#[test]
fn close_candidates_are_told_apart() {
    use crate::Dyadic;

    let candidates = [0, 1, 2].map(|k| Dyadic::new(k, -500));
    let around = |x: &Dyadic, bits: i64| Interval::around(x, &Dyadic::new(1, -bits));
    for number in &candidates {
        let near = |bits| (bits > 8).then(|| around(number, bits));
        assert_eq!(sole_candidate(&candidates, 8, near, |x, bits| around(x, bits)), number);
    }
}

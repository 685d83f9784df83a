//! Numbers that are compared by their doubles first.

use std::cmp::Ordering;

use ralgnum::{BigInt, BigRational, RealAlgebraic};

/// A number with its nearest double. Rounding is monotone, so doubles that differ give the order.
#[derive(Clone, Debug)]
pub(crate) struct Key {
    pub(crate) exact: RealAlgebraic,
    pub(crate) near: f64,
}

impl Key {
    pub(crate) fn new(exact: &RealAlgebraic) -> Self {
        // Adding zero removes the sign of a zero.
        Self { exact: exact.clone(), near: exact.to_f64() + 0.0 }
    }

    pub(crate) fn of_rational(value: &BigRational) -> Self {
        Self::new(&value.clone().into())
    }

    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        self.near.total_cmp(&other.near).then_with(|| {
            // Ties are mostly short rationals, which are cheaper to recognise than to test.
            let _ = self.exact.to_short_rational();
            self.exact.cmp(&other.exact)
        })
    }
}

/// The simplest rational between two numbers that differ. A missing end is infinite.
pub(crate) fn between(low: Option<&RealAlgebraic>, high: Option<&RealAlgebraic>) -> BigRational {
    match (low, high) {
        (Some(low), Some(high)) => low.rational_between(high).expect("the numbers differ"),
        (Some(low), None) => (low.floor() + 1u8).max(BigInt::ZERO).into(),
        (None, Some(high)) => (high.ceil() - 1u8).min(BigInt::ZERO).into(),
        (None, None) => BigRational::default(),
    }
}

/// Sorts `items` by their keys, and returns the length of each run of equal ones. Among items with
/// one double, each is compared with one item of a few runs alone.
pub(crate) fn sort_into_runs<T>(items: &mut [T], key: impl Fn(&T) -> &Key) -> Vec<usize> {
    items.sort_by(|a, b| key(a).near.total_cmp(&key(b).near));
    let mut lengths = Vec::new();
    for tied in items.chunk_by_mut(|a, b| key(a).near == key(b).near) {
        let first = lengths.len();
        // The items so far are in order, and these are the ends of their runs.
        let mut ends: Vec<usize> = vec![1];
        for next in 1..tied.len() {
            context::checkpoint();
            let found = ends.binary_search_by(|&end| key(&tied[end - 1]).compare(key(&tied[next])));
            let run = found.unwrap_or_else(|run| {
                ends.insert(run, ends[..run].last().map_or(0, |&end| end));
                run
            });
            tied[ends[run]..=next].rotate_right(1);
            ends[run..].iter_mut().for_each(|end| *end += 1);
        }
        lengths.extend(&ends);
        (first + 1..lengths.len()).for_each(|run| lengths[run] -= ends[run - first - 1]);
    }
    lengths
}

#[test]
fn runs_are_those_of_an_exact_sort() {
    testkit::property(100, |random| {
        let hair: BigInt = BigInt::ONE << 80;
        let draw =
            |_| BigRational::new(&hair * random.int(1..=3) + random.int(0..=3), hair.clone());
        let mut values: Vec<BigRational> = (0..20).map(draw).collect();
        let mut keys: Vec<Key> = values.iter().map(Key::of_rational).collect();
        let lengths = sort_into_runs(&mut keys, |key| key);
        values.sort();
        assert!(keys.iter().zip(&values).all(|(key, value)| key.exact.cmp_rational(value).is_eq()));
        assert!(values.chunk_by(|a, b| a == b).map(<[_]>::len).eq(lengths));
    });
}

//! Stable sorts whose machinery is compiled once.
//!
//! The standard library compiles some kilobytes for each element type and closure. Over all call sites,
//! that is a tenth of the web page. Hot loops keep its sorts, and all others take these.

use std::cmp::Ordering;

/// The same orders as `sort`, `sort_by` and `sort_by_key` give.
#[doc(hidden)]
pub trait CompactSort<T> {
    /// By a comparison.
    fn compact_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// By a key, which is computed for each comparison.
    fn compact_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.compact_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// By the elements' own order.
    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by(T::cmp);
    }
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        for [a, b] in swaps(self.len(), &mut |a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }
}

/// The swaps that sort `count` things, which are compared by their places.
fn swaps(count: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<[usize; 2]> {
    if count < 2 {
        return Vec::new();
    }
    let (mut sources, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    sources.sort_by(|&a, &b| compare(a, b));
    // Along each cycle of the permutation, every swap settles one place.
    for start in 0..count {
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            swaps.push([place, source]);
            place = source;
        }
        sources[place] = place;
    }
    swaps
}

#[test]
fn every_short_list_gets_the_standard_order() {
    for length in 0..=6u32 {
        for code in 0..4usize.pow(length) {
            let mut own = Vec::from_iter((0..length).map(|k| (code / 4usize.pow(k) % 4, k)));
            let mut standard = own.clone();
            own.compact_sort_by_key(|(key, _)| *key);
            standard.sort_by_key(|(key, _)| *key);
            assert_eq!(own, standard);
        }
    }
}

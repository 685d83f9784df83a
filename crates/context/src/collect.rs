//! Collecting into ordered maps and sets without compiling a sort.
//!
//! Their `FromIterator` sorts first, which costs the code that [`CompactSort`](crate::CompactSort)
//! spares, once more for each type of iterator.

/// The same collection as `collect` gives, built by insertion.
#[doc(hidden)]
pub trait CompactCollect: Iterator + Sized {
    /// Of equal keys in a map, the last one's value stays.
    fn compact_collect<C: Default + Extend<Self::Item>>(self) -> C {
        let mut collection = C::default();
        collection.extend(self);
        collection
    }
}

impl<I: Iterator> CompactCollect for I {}

#[test]
fn repeated_keys_are_treated_as_collect_treats_them() {
    use std::collections::BTreeMap;
    let pairs = (0..20).map(|k| (k * k % 7, k));
    assert_eq!(pairs.clone().compact_collect::<BTreeMap<_, _>>(), pairs.collect());
}

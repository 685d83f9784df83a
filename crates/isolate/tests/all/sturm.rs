use std::ops::Bound;

use isolate::{
    BigRational, IsolateError, UPoly, count_roots, isolate, isolate_by_sturm, isolate_within,
};
use testkit::{Random, property};

fn end(random: &mut Random) -> Bound<BigRational> {
    let value = BigRational::new(random.int(-4..=4).into(), random.int(1..=3).into());
    [Bound::Included(value.clone()), Bound::Excluded(value), Bound::Unbounded][random.size(0..=2)]
        .clone()
}

#[test]
fn sturm_and_descartes_agree_in_any_range() {
    property(400, |random| {
        let factor = |_| match random.one_in(2) {
            true => UPoly::from([random.int(-4..=4), random.int(1..=3)]).pow(random.size(1..=2)),
            false => {
                UPoly::from([random.int(-9..=9), random.int(-1..=1), 1]).inflate(random.size(1..=3))
            }
        };
        let f = (0..4).map(factor).fold(UPoly::constant(-2), |f, g| f * g);
        let range = (end(random), end(random));
        let mut expected = isolate(&f).unwrap();
        // These roots are either at an end or far from it.
        expected.retain_mut(|(root, _)| {
            root.refine(60);
            let value = root.interval().midpoint().to_f64();
            let near = BigRational::new(((value * 6e6).round() as i64).into(), 6_000_000.into());
            std::ops::RangeBounds::contains(&range, &near)
        });
        assert_eq!(count_roots(&f, range.clone()), Ok(expected.len()), "{f}, {range:?}");
        for found in [isolate_by_sturm(&f, range.clone()), isolate_within(&f, range.clone())] {
            let found = found.unwrap();
            assert_eq!(found.len(), expected.len(), "{f}, {range:?}");
            assert!(found.is_sorted_by(|a, b| a.0.interval().upper() < b.0.interval().lower()));
            for ((mut root, k), (other, j)) in found.into_iter().zip(&expected) {
                root.refine(60);
                assert!(root.interval().meets(other.interval()));
                assert_eq!((k, root.slope_sign()), (*j, other.slope_sign()));
            }
        }
    });
}

#[test]
fn zero_is_refused_and_a_constant_has_no_roots() {
    assert_eq!(count_roots(&UPoly::zero(), ..), Err(IsolateError::ZeroPolynomial));
    assert!(isolate_by_sturm(&UPoly::zero(), ..).is_err());
    assert!(isolate_within(&UPoly::zero(), ..).is_err());
    assert_eq!(count_roots(&UPoly::constant(3), ..), Ok(0));
    assert!(isolate_by_sturm(&UPoly::constant(3), ..).unwrap().is_empty());
}

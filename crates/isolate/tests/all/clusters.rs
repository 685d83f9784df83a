//! Tight clusters, sparse polynomials and rational roots, against Sturm's count.

use isolate::internal::isolate_splitting;
use isolate::{BigRational, Sign, UPoly, count_roots};
use upoly::BigInt;

fn assert_isolated(f: &UPoly, count: usize) {
    let roots = isolate_splitting(f).unwrap();
    assert_eq!(roots.len(), count, "{f}");
    for (root, _) in &roots {
        let [a, b] = [root.interval().lower(), root.interval().upper()]
            .map(|end| f.sign_at(&end.to_rational()));
        assert!(a != b || a == Sign::NoSign, "{f}");
    }
}

#[test]
fn a_cluster_keeps_its_roots_and_gains_none() {
    testkit::property(120, |random| {
        let centre = match random.size(0..=2) {
            0 => UPoly::from([-random.int(2..=9), 0, 1]),
            1 => UPoly::from([random.int(-9..=9), 8]),
            _ => UPoly::from([random.int(-9..=9), 7]),
        };
        let tight = centre.pow(random.size(2..=7)).scale(&(BigInt::ONE << random.size(200..=2500)));
        let f = (tight + UPoly::from([random.int(-2..=2) | 1, random.int(-1..=1)]))
            * UPoly::from([random.int(1..=5), 1, -1]);
        let f = f.square_free_part();
        assert_isolated(&f, count_roots(&f, ..).unwrap());
    });
}

#[test]
fn a_cluster_of_high_order_has_the_real_roots_of_its_power() {
    testkit::property(6, |random| {
        let (order, bits) = (random.size(48..=70), random.size(1500..=4000));
        let power = UPoly::from([random.int(1..=6), -7]).pow(order).scale(&(BigInt::ONE << bits));
        let one = UPoly::constant(1);
        assert_isolated(&(&power - &one), 2 - order % 2);
        assert_isolated(&(&power + &one), order % 2);
    });
}

#[test]
fn a_sparse_polynomial_has_the_roots_that_descartes_rule_allows() {
    for degree in [300, 701] {
        let power = UPoly::constant(1).shift_up(degree);
        let square = UPoly::from([-1, 7]).pow(2).scale(&2.into());
        assert_isolated(&(&power - &square), 4 - degree % 2);
        assert_isolated(&(&power + &square), degree % 2);
    }
}

#[test]
fn rational_roots_are_sorted_in_among_the_others() {
    let lines = (1..=40).map(|k| UPoly::from([-k, k % 3 + 1]));
    let f = lines.fold(UPoly::from([-50, 0, 1]), |f, line| f * line).square_free_part();
    assert_isolated(&f, count_roots(&f, ..BigRational::from_integer(99.into())).unwrap());
}

#[test]
fn a_cluster_of_high_order_beside_other_roots() {
    testkit::property(10, |random| {
        let (order, other) = (2 * random.size(10..=20), random.int(2..=9));
        let power = UPoly::from([-1, random.int(2..=5)]).pow(order);
        let scale = isolate::BigInt::from(1) << (order * random.size(40..=90));
        let f = (power * UPoly::from([other, 1])).scale(&scale);
        let count = |shift: i64| isolate::isolate(&(&f + UPoly::from([shift]))).unwrap().len();
        assert_eq!([count(1), count(-1)], [1, 3]);
    });
}

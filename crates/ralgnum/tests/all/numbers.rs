use ralgnum::{BigInt, BigRational, RealAlgebraic, Sign, UPoly, real_roots, signs_at};
use testkit::property;

pub(crate) fn roots(f: &UPoly) -> Vec<RealAlgebraic> {
    real_roots(f).unwrap().into_iter().map(|(root, _)| root).collect()
}

#[test]
fn square_roots_round_as_the_hardware_does() {
    property(200, |random| {
        let n = random.int(1..=1 << 40) >> random.size(0..=39) | 1;
        let root = roots(&(UPoly::from([-n, 0, 1]) * UPoly::from([7, 0, 1]))).remove(1);
        let expected = (n as f64).sqrt();
        assert_eq!((root.to_f64(), root.floor()), (expected, n.isqrt().into()));
        assert_eq!(format!("{root:.4}"), format!("{expected:.4}"));
        let (lower, upper) = root.bounds(70);
        assert!(
            &lower * &lower <= BigInt::from(n).into() && &upper * &upper >= BigInt::from(n).into()
        );
    });
}

#[test]
fn rationals_are_recognised_at_any_size() {
    property(200, |random| {
        let bits = random.size(1..=90);
        let value = BigRational::new(random.bigint(40), random.bigint(bits).pow(2) + 1);
        let linear = UPoly::new(vec![-value.numer(), value.denom().clone()]);
        let all = roots(&(&linear * &UPoly::from([-2, 0, 1])));
        let short = all.iter().filter_map(RealAlgebraic::to_short_rational);
        assert_eq!(short.count(), usize::from(value.denom().bits() <= 32));
        assert_eq!(all.iter().filter_map(RealAlgebraic::to_rational).collect::<Vec<_>>(), [value]);
    });
}

#[test]
fn exact_decimals_are_trimmed_and_ties_go_to_even() {
    let hidden = |p: i64, q: i64| roots(&(UPoly::from([-p, q]) * UPoly::from([1, 0, 1]))).remove(0);
    assert_eq!(hidden(3, 2).to_decimal(16).to_string(), "1.5");
    assert_eq!(hidden(25, 1_000_000_000_000).to_decimal(1).to_string(), "2e-11");
    assert_eq!(hidden(-35, 1_000_000_000_000).to_decimal(1).to_string(), "-4e-11");
    assert_eq!(hidden(0, 1).to_decimal(5).to_string(), "0");
    assert_eq!(
        roots(&UPoly::from([-1_000_001, 0, 1_000_000]))[1].to_decimal(3).to_string(),
        "1.00"
    );
    assert_eq!(hidden(-1, 3).to_string(), "-1/3");
}

#[test]
fn order_and_signs_are_exact_for_shared_and_close_roots() {
    property(60, |random| {
        let [a, b, common] =
            [(); 3].map(|()| UPoly::new(random.bigints(4, 8)).shift_up(1) + UPoly::from([1]));
        let (left, right) = (roots(&(&a * &common)), roots(&(&b * &common)));
        let shared = left.iter().filter(|x| right.contains(x)).count();
        assert_eq!(shared, roots(&(a.gcd(&b) * common.clone())).len());
        let zeros =
            signs_at(&(&b * &common), &left).into_iter().filter(|&sign| sign == Sign::NoSign);
        assert_eq!(zeros.count(), shared);
    });
    let scale = BigInt::from(1) << 1000;
    let close = roots(&(UPoly::from([-2, 0, 1]).scale(&scale) - UPoly::from([1])));
    assert!(roots(&UPoly::from([-2, 0, 1]))[1] < close[1]);
    assert_eq!(close[1].sign_of(&UPoly::from([-2, 0, 1])), Sign::Plus);
}

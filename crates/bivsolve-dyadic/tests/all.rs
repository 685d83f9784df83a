//! Dyadic numbers, intervals and decimals against rational arithmetic.

use bivsolve_dyadic::{BigRational, Decimal, Dyadic, Interval, Round, nearest_f64};
use testkit::{Random, property};

fn number(random: &mut Random) -> Dyadic {
    let bits = random.size(0..=90);
    Dyadic::new(random.bigint(bits), random.int(-70..=20))
}

fn interval(random: &mut Random) -> Interval {
    Interval::new(number(random), number(random))
}

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

#[test]
fn numbers_behave_as_rationals() {
    property(500, |random| {
        let (a, b) = (number(random), number(random));
        let (p, q) = (a.to_rational(), b.to_rational());
        assert_eq!(
            [&a + &b, &a - &b, &a * &b].map(|x| x.to_rational()),
            [&p + &q, &p - &q, &p * &q]
        );
        assert_eq!((a.cmp(&b), a.cmp_rational(&q)), (p.cmp(&q), p.cmp(&q)));
        assert!(a.round(9, Round::Down) <= a && a <= a.round(9, Round::Up));
        assert!(a.round(9, Round::Up).mantissa().bits() <= 9);
    });
}

#[test]
fn intervals_enclose_every_result() {
    property(500, |random| {
        let (a, b) = (interval(random), interval(random));
        let most = if random.one_in(4) { 60 } else { 5 };
        let n = random.size(1..=most) as u32;
        for x in [a.lower().clone(), a.upper().clone(), a.simplest()] {
            assert!(a.round(5).contains(&x) && a.abs().contains(&x.abs()));
            assert!(a.pow(n, 20).contains_rational(&x.to_rational().pow(n as i32)));
            if let Some(root) = Interval::from(x.clone()).nth_root(n, 30) {
                assert!(root.pow(n, 9999).contains(&x));
                assert!(root.width() <= root.abs().upper().mul_pow2(-29));
            }
            for y in [b.lower(), b.upper()] {
                assert!((&a + &b).contains(&(&x + y)) && (&a - &b).contains(&(&x - y)));
                assert!((&a * &b).contains(&(&x * y)));
                match a.div(&b, 20) {
                    Some(q) => assert!(q.contains_rational(&(x.to_rational() / y.to_rational()))),
                    None => assert!(b.contains(&Dyadic::ZERO)),
                }
            }
        }
        assert!(a.as_point().is_some() || (*a.lower() < a.simplest() && a.simplest() < *a.upper()));
    });
}

#[test]
fn doubles_round_as_the_hardware_does() {
    property(2000, |random| {
        let [a, b] =
            [(); 2].map(|()| f64::from_bits(random.word() & !(1 << 62) << random.size(0..=1)));
        let (Some(x), Some(y)) = (Dyadic::from_f64(a), Dyadic::from_f64(b)) else { return };
        assert_eq!([x.to_f64(), (&x * &y).to_f64(), (&x + &y).to_f64()], [a, a * b, a + b]);
        let (p, q) = (random.int(-999..=999), random.int(1..=999));
        assert_eq!(nearest_f64(&ratio(p, q)), p as f64 / q as f64);
    });
    assert_eq!(Dyadic::new((1i64 << 54) - 1, 970).to_f64(), f64::INFINITY);
    assert_eq!([Dyadic::new(1, -1075).to_f64(), Dyadic::new(3, -1075).to_f64()], [0.0, 1e-323]);
}

#[test]
fn decimals_round_as_the_standard_library_does() {
    property(500, |random| {
        let value = random.int(-99_999..=99_999) as f64 * 2f64.powi(random.int(-90..=90) as i32);
        let digits = random.size(1..=14);
        let decimal =
            Decimal::round(&Dyadic::from_f64(value).unwrap().to_rational(), digits as u32);
        let expected: f64 = format!("{value:.0$e}", digits - 1).parse().unwrap();
        assert_eq!(decimal.to_string().parse(), Ok(expected));
        assert_eq!(nearest_f64(&decimal.to_rational()), expected);
        assert_eq!(decimal.to_rational().denom(), decimal.to_rational().reduced().denom());
    });
    let text = |p, q, digits| Decimal::round(&ratio(p, q), digits).to_string();
    assert_eq!(
        [text(-1, 4, 3), text(999, 100, 2), text(1, 3_000_000, 2)],
        ["-0.250", "10", "3.3e-7"]
    );
    assert_eq!(Decimal::round(&ratio(1, 8000), 9).trimmed().to_string(), "0.000125");
}

#[test]
fn long_ends_are_within_the_bits_that_their_width_is() {
    property(100, |random| {
        let (bits, lower) = (random.int(-9..=99), Dyadic::new(random.bigint(9000), -8900));
        let excess = Dyadic::new(random.int(-1..=1), -8000);
        let width = Dyadic::new(random.int(1..=12), -bits - 3) + excess;
        let interval = Interval::new(&lower + &width, lower);
        assert_eq!(interval.is_within(bits), width <= Dyadic::new(1, -bits));
    });
}

//! Numbers of degree up to four against the same numbers from Descartes' method.

use ralgnum::{
    BigInt, Decimal, Dyadic, FloatFilter, RealAlgebraic, UPoly, real_root, real_roots,
    real_roots_with,
};
use testkit::Random;

const FILTERS: [FloatFilter; 2] = [FloatFilter::On, FloatFilter::Off];

/// Each root by the closed formulas, and by the general method.
fn twins(f: &UPoly, filter: FloatFilter) -> Vec<(RealAlgebraic, RealAlgebraic)> {
    let small = real_roots_with(f, filter).unwrap_or_default();
    let general = isolate::isolate(f).unwrap_or_default();
    assert!(small.iter().map(|(_, k)| k).eq(general.iter().map(|(_, k)| k)), "{f}");
    small.into_iter().zip(general).map(|((a, _), (b, _))| (a, b.into())).collect()
}

fn check_pair(f: &UPoly, g: &UPoly) {
    for filter in FILTERS {
        let others = twins(g, filter);
        for (small, general) in twins(f, filter) {
            assert_eq!(small.sign_of_with(g, filter), general.sign_of(g), "{f}; {g}");
            for (other, twin) in &others {
                let expected = general.cmp(twin);
                assert_eq!(small.cmp_with(other, filter), expected, "{f}; {g}");
                assert_eq!(other.cmp_with(&general, filter), expected.reverse(), "{f}; {g}");
            }
        }
    }
}

fn polynomial(random: &mut Random, degree: usize, bits: usize) -> UPoly {
    UPoly::new(random.bigints(degree + 1, bits))
}

/// Sparse polynomials have gaps in their Sturm sequences, and members that vanish at the points.
#[test]
fn signs_and_order_with_tiny_coefficients() {
    testkit::property(4000, |random| {
        let bits = random.size(1..=2);
        check_pair(&polynomial(random, 4, bits), &polynomial(random, 4, bits));
    });
}

#[test]
fn signs_and_order_with_shared_and_nearly_shared_roots() {
    testkit::property(500, |random| {
        let (bits, degree) =
            ([3, 15, 16, 31, 32, 63, 64, 150][random.size(0..=7)], random.size(1..=3));
        let shared = polynomial(random, degree, bits);
        let [f, g] = [(); 2].map(|()| &shared * &polynomial(random, 4 - degree, bits));
        check_pair(&f, &g);
        check_pair(&f, &(g.scale(&(BigInt::ONE << bits)) + UPoly::from([1])));
    });
}

#[test]
fn boxes_and_decimals_match_a_narrow_enclosure() {
    testkit::property(1200, |random| {
        let bits = [2, 4, 10, 30, 64, 140][random.size(0..=5)];
        let f = polynomial(random, 3, bits) * polynomial(random, 1, bits.min(34));
        let scale = BigInt::from(10).pow(random.size(0..=1) as u32 * random.size(0..=14) as u32);
        let f = f.scale_variable(&scale, &BigInt::ONE);
        let f = if random.one_in(2) { f.reverse() } else { f };
        let distance = random.size(0..=1) * random.size(0..=70);
        let f = f
            .taylor_shift(&random.bigint(distance))
            .scale_variable(&random.int(1..=3).pow(20).into(), &BigInt::ONE);
        for (small, general) in twins(&f, FloatFilter::On) {
            let (digits, bits) = (random.size(1..=21) as u32, random.int(0..=100));
            let answers = |x: &RealAlgebraic| (x.to_f64(), x.to_decimal(digits), x.bounds(bits));
            let found = answers(&small);
            assert_eq!(found, answers(&general), "{f}");
            assert_eq!(small.to_short_rational(), general.to_short_rational(), "{f}");
            let (_, decimal, (lower, upper)) = found;
            assert!(general.cmp_rational(&lower).is_ge() && general.cmp_rational(&upper).is_le());
            assert!(lower == upper || upper - lower == Dyadic::new(1, -bits).to_rational());
            let near = || general.enclosure(600).lower().to_rational();
            let value = general.to_rational().unwrap_or_else(near);
            let rounded = Decimal::round(&value, digits);
            let expected = if rounded.to_rational() == value { rounded.trimmed() } else { rounded };
            assert_eq!(decimal, expected, "{f}");
        }
    });
}

#[test]
fn one_root_by_its_index() {
    for f in [UPoly::from([-2, 0, 1]).pow(2), UPoly::from([0, 4, 0, -5, 0, 1])] {
        let all = real_roots(&f).unwrap();
        assert!((0..6).all(|index| real_root(&f, index).unwrap().as_ref() == all.get(index)));
    }
    assert!(real_root(&UPoly::zero(), 0).is_err());
}

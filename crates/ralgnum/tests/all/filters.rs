use ralgnum::{
    AlgebraicError, BPoly, BigRational, FibreCounter, Filters, Isolated, Sign, UPoly, fibre_roots,
    sign_at,
};
use testkit::{Random, property};

use crate::numbers::roots;

const SETTINGS: [Filters; 4] =
    [Filters::NONE, Filters::NONE.with_gcd(true), Filters::ALL.with_gcd(false), Filters::ALL];

/// From a small supply, so that values are often zero.
fn defining(random: &mut Random) -> UPoly {
    let mut factor = || match random.size(0..=3) {
        0 => UPoly::from([random.int(-2..=2), 3]),
        _ => UPoly::from([-random.int(1..=3), 1]).inflate(random.size(2..=4)),
    };
    factor() * factor()
}

fn number(random: &mut Random) -> Isolated {
    let roots = roots(&defining(random));
    Isolated::new(&roots[random.size(0..=roots.len() - 1)])
}

fn sparse(random: &mut Random) -> BPoly {
    let mut factor = || {
        let term = |_| ([0; 2].map(|_| random.size(0..=2)), random.int(-2..=2));
        BPoly::from_terms((0..3).map(term))
    };
    let product = factor() * factor();
    let texts = ["1", "x^2 - y^2", "(x - y)^2", "x^2 - 2", "y^4 + x^2 - 2", "(y^2 - 2) x^3 + 1"];
    let special: BPoly = texts[random.size(0..=texts.len() - 1)].parse().unwrap();
    if random.one_in(3) { special } else { product * special }
}

#[test]
fn every_setting_gives_the_default_signs_and_order() {
    property(300, |random| {
        let (x, y, f, g) = (number(random), number(random), sparse(random), defining(random));
        let (a, b, h) = (x.number(), y.number(), defining(random));
        let at_roots: Vec<Sign> = roots(&h).iter().map(|root| root.sign_of(&g)).collect();
        for filters in SETTINGS {
            assert_eq!(filters.sign_at(&f, &x, &y), sign_at(&f, a, b), "{f} at {a}, {b}");
            assert_eq!(filters.sign_of(&g, &x), a.sign_of(&g));
            assert_eq!(filters.signs_at_roots(&g, &h).as_ref(), Ok(&at_roots));
            assert_eq!(filters.compare(&x, &y), a.cmp(b));
        }
    });
}

#[test]
fn counts_match_the_isolated_roots_of_the_fibre() {
    property(150, |random| {
        let (x, f, filters) = (number(random), sparse(random), SETTINGS[random.size(0..=3)]);
        let counter = FibreCounter::new(&f, filters);
        let Ok(found) = fibre_roots(&f, x.number()) else {
            return assert_eq!(counter.count(&x), Err(AlgebraicError::ZeroPolynomial));
        };
        assert_eq!(counter.count(&x), Ok(found.len()), "{f}");
        for cut in (-1..=1).map(|k| BigRational::from_integer(k.into())) {
            let above = found.iter().filter(|(y, _)| y.cmp_rational(&cut).is_gt()).count();
            assert_eq!(counter.count_above_rational(&x, &cut), Ok(above), "{f}");
        }
        let own = found.iter().filter(|_| filters.intervals()).map(|(y, _)| Isolated::new(y));
        for cut in own.chain([x.clone(), number(random)]) {
            let above = found.iter().filter(|(y, _)| y > cut.number()).count();
            assert_eq!(counter.count_above(&x, &cut), Ok(above), "{f}");
        }
    });
}

#[test]
fn numbers_a_thousand_bits_apart_are_told_apart() {
    let scale = UPoly::constant(2).pow(1000);
    let minimal = UPoly::from([-2, 0, 1]);
    let near = &minimal * &scale - UPoly::constant(1);
    for filters in SETTINGS {
        let [a, b] = [&minimal, &near].map(|f| Isolated::new(&roots(f)[1]));
        assert!(filters.compare(&a, &b).is_lt() && filters.compare(&b, &a).is_gt());
        assert_eq!(filters.sign_at(&"x - y".parse().unwrap(), &a, &b), Sign::Minus);
    }
}

/// Diochnos, Emiris and Tsigaridas, "On the complexity of real solving bivariate systems", 2007.
#[test]
fn the_signs_of_appendix_b() {
    for filters in SETTINGS {
        let found: Vec<_> = roots(&UPoly::from([2, -6, -1, 3])).iter().map(Isolated::new).collect();
        assert_eq!(filters.sign_of(&UPoly::from([3, 2]), &found[0]), Sign::Plus);
        let f = "x^2 y + 2".parse().unwrap();
        assert_eq!(filters.sign_at(&f, &found[2], &found[0]), Sign::Minus);
    }
}

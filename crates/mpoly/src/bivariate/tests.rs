use testkit::{Random, property};
use upoly::{BigInt, BigRational, UPoly};

use super::BPoly;
use crate::MPoly;

fn polynomial(random: &mut Random, degree: usize) -> BPoly {
    let bits = random.size(1..=70);
    let count = random.size(0..=7);
    let term = |_| ([(); 2].map(|()| random.size(0..=degree)), random.bigint(bits));
    BPoly::from_terms((0..count).map(term))
}

fn value(f: &BPoly, x: &BigRational, y: &BigRational) -> BigRational {
    f.terms().map(|([i, j], c)| x.pow(i as i32) * y.pow(j as i32) * c).sum()
}

#[test]
fn dense_arithmetic_matches_sparse() {
    property(200, |random| {
        let (f, g) = (polynomial(random, 5), polynomial(random, 5));
        let (a, b) = (MPoly::from(&f), MPoly::from(&g));
        let dense = [&f + &g, &f - &g, &f * &g, f.pow(3), f.derivative_x(), f.derivative_y()];
        let sparse = [&a + &b, &a - &b, &a * &b, a.pow(3), a.derivative(0), a.derivative(1)];
        assert_eq!(dense.map(Some), sparse.map(|h| h.to_bivariate()));
        assert_eq!((&f * &g).div_exact(&g), (!g.is_zero()).then(|| f.clone()));
        assert!(f.div_exact(&g).is_none_or(|quotient| quotient * g == f));
    });
}

#[test]
fn substitutions_keep_values() {
    property(100, |random| {
        let f = polynomial(random, 4);
        let [x, y, slope] =
            [(); 3].map(|()| BigRational::new(random.bigint(4), random.int(1..=5).into()));
        let cleared = |r: &BigRational| r.denom().pow(f.degrees()[0] as u32);
        assert_eq!(
            value(&f.shear(&slope), &x, &y),
            value(&f, &(&x + &slope * &y), &y) * cleared(&slope)
        );
        assert_eq!(value(&BPoly::in_y(f.at_x(&x)), &x, &y), value(&f, &x, &y) * cleared(&x));
        assert_eq!(value(&f.swap_variables(), &y, &x), value(&f, &x, &y));
        let spread = BPoly::from_terms(f.terms().map(|([i, j], c)| ([2 * i, 3 * j], c.clone())));
        assert_eq!(spread.deflate([2, 3]), Some(f));
    });
}

#[test]
fn the_modular_gcd_matches_remainders_with_unlucky_primes_forced() {
    property(150, |random| {
        let [f, g, common] = [(); 3].map(|()| polynomial(random, 2));
        let prime = BigInt::from(zmod::Field::all().nth(random.size(0..=2)).unwrap().modulus());
        let g = if random.one_in(2) { &f + &g.scale(&UPoly::constant(prime)) } else { g };
        let (f, g) = (&f * &common, &g * &common);
        let expected = super::gcd::by_remainders(&f.primitive_part(), &g.primitive_part());
        assert_eq!(f.gcd(&g), expected.scale(&f.content().gcd(&g.content())));
        assert_eq!((&f * &common).square_free_part(), f.square_free_part());
    });
}

#[test]
fn an_input_that_makes_the_first_points_unlucky_has_its_gcd() {
    let curve = |text: &str| text.parse::<BPoly>().unwrap();
    let mut heights = vec!["19374545110140652656598089022685792174754452196010847814".to_owned()];
    // This one is the first point of each of the first primes.
    let crt = zmod::Crt::new(zmod::Field::all().take(20).collect());
    let points: Vec<_> =
        crt.fields().iter().map(|&f| vec![super::gcd::first_point(f) + 1]).collect();
    heights.push(crt.combine(&points)[0].to_string());
    for height in heights {
        let (f, g) = (curve("y^3 - x^3"), curve(&format!("y - ({height})")));
        assert_eq!(f.gcd(&g), BPoly::constant(1));
        let common = curve("y^2 + 2");
        assert_eq!((&f * &common).gcd(&(&g * &common)), common);
    }
}

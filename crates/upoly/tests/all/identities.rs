use num_integer::Integer;
use testkit::{Random, property};
use upoly::{BigInt, BigRational, Sign, UPoly, integer_gcd};

fn polynomial(random: &mut Random, most_terms: usize) -> UPoly {
    let (length, bits) = (random.size(0..=most_terms), random.size(1..=100));
    UPoly::new(random.bigints(length, bits))
}

#[test]
fn evaluation_respects_arithmetic_and_substitution() {
    property(150, |random| {
        let (f, g) = (polynomial(random, 70), polynomial(random, 4));
        let (x, a, b) = (random.bigint(20), random.bigint(2), random.bigint(70));
        let (fx, gx) = (f.evaluate(&x), g.evaluate(&x));
        assert_eq!(fx, f.coefficients().iter().rfold(BigInt::ZERO, |sum, c| sum * &x + c));
        assert_eq!(
            [&f + &g, &f - &g, &f * &g].map(|h| h.evaluate(&x)),
            [&fx + &gx, &fx - &gx, &fx * &gx]
        );
        assert_eq!(f.taylor_shift(&a).evaluate(&x), f.evaluate(&(&x + &a)));
        assert_eq!(g.compose(&f).evaluate(&x), g.evaluate(&fx));
        assert_eq!(f.scale_variable(&a, &b).evaluate(&x), f.evaluate_homogeneous(&(&a * &x), &b));
        assert_eq!(f.reflect().evaluate(&x), f.evaluate(&-&x));
        assert_eq!(f.inflate(3).deflate(3), Some(f.clone()));
        assert_eq!((&f * &g).derivative(), &f.derivative() * &g + &f * &g.derivative());
    });
}

#[test]
fn division_inverts_the_product() {
    property(200, |random| {
        let (f, g) = (polynomial(random, 9), polynomial(random, 5));
        let Some((quotient, rest)) = f.pseudo_div_rem(&g) else { return assert!(g.is_zero()) };
        let steps = (f.coefficients().len() + 1).saturating_sub(g.coefficients().len());
        assert!(rest.degree() < g.degree());
        assert_eq!(&quotient * &g + rest, f.scale(&g.leading().pow(steps as u32)));
        assert_eq!((&f * &g).div_exact(&g), Some(f.clone()));
        assert!(g.is_constant() || (&f * &g + UPoly::from([1])).div_exact(&g).is_none());
    });
}

#[test]
fn lehmer_matches_the_binary_gcd() {
    property(400, |random| {
        let [a, b, common] = [(); 3].map(|()| {
            let bits = random.size(0..=600);
            random.bigint(bits)
        });
        let (a, b) = (a * &common, b * &common);
        assert_eq!(integer_gcd(&a, &b), a.gcd(&b));
    });
}

#[test]
fn planted_roots_are_below_the_bound() {
    property(200, |random| {
        let root = BigRational::new(random.bigint(9), random.int(1..=500).into());
        let f = UPoly::new(vec![-root.numer(), root.denom().clone()]) * polynomial(random, 4);
        assert_eq!(f.sign_at(&root), Sign::NoSign);
        if let Some(bound) = f.root_bound_log2() {
            assert!(&root * &root < BigRational::from_integer(4.into()).pow(bound as i32));
        }
    });
}

#[test]
fn polynomials_print_as_people_write_them() {
    assert_eq!(UPoly::from([1, -1, 0, -3]).display("t").to_string(), "-3*t^3 - t + 1");
    assert_eq!(UPoly::zero().to_string(), "0");
}

#[test]
fn a_very_long_gcd_is_the_planted_one() {
    let random = &mut Random::new(2);
    let (a, common) = (random.bigint(220_000), random.bigint(3000).pow(2));
    // Euclid's steps backwards from a and 1.
    let (p, q) = (random.bigint(5000), random.bigint(9000));
    let b = &a * &p + 1;
    let c = &b * &q + &a;
    assert_eq!(integer_gcd(&(b * &common), &(c * &common)), common);
}

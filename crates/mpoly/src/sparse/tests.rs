use num_bigint::BigInt;
use testkit::{Random, property};

use super::{MPoly, Monomial};

/// Dense or very sparse, with coefficients on both sides of a machine word.
pub(crate) fn random_polynomial(random: &mut Random, variables: usize, terms: usize) -> MPoly {
    let degree = [1, 3, 50_000][random.size(0..=2)];
    let bits = [2, 30, 62, 63, 130][random.size(0..=4)];
    MPoly::from_terms((0..random.size(0..=terms)).map(|_| {
        let monomial = Monomial::new((0..variables).map(|_| random.int(0..=degree) as u32));
        (monomial, random.bigint(bits))
    }))
}

fn naive_product(a: &MPoly, b: &MPoly) -> MPoly {
    MPoly::from_terms(a.terms().flat_map(|(m, x)| b.terms().map(move |(n, y)| (m.times(n), x * y))))
}

#[test]
fn products_match_the_naive_product_and_obey_the_ring_laws() {
    property(300, |random| {
        let variables = random.size(0..=5);
        let [a, b, c] = [(); 3].map(|()| random_polynomial(random, variables, 12));
        assert_eq!(&a * &b, naive_product(&a, &b));
        assert_eq!(&a * (&b - &c), &a * &b + -(&c * &a));
        assert_eq!((&a * &b).derivative(1), a.derivative(1) * &b + &a * b.derivative(1));
    });
}

#[test]
fn powers_match_repeated_products() {
    property(300, |random| {
        let variables = random.size(0..=5);
        let (base, exponent) = (random_polynomial(random, variables, 4), random.int(0..=8) as u32);
        let expected = (0..exponent).fold(MPoly::constant(1), |p, _| naive_product(&p, &base));
        assert_eq!(base.pow(exponent), expected);
    });
}

#[test]
fn a_trinomial_power_has_every_term() {
    let power = (MPoly::variable(0) + MPoly::variable(1) + MPoly::constant(1)).pow(100);
    assert_eq!(power.terms().len(), 101 * 102 / 2);
    assert_eq!(power.terms().map(|(_, c)| c).sum::<BigInt>(), BigInt::from(3).pow(100));
}

#[test]
fn coefficients_rebuild_the_polynomial() {
    property(30, |random| {
        let (f, i) = (random_polynomial(random, 3, 10), random.size(0..=3));
        let nonzero = (0..).zip(f.coefficients_in(i)).filter(|(_, c)| !c.is_zero());
        assert_eq!(nonzero.map(|(k, c)| c * MPoly::variable(i).pow(k)).sum::<MPoly>(), f);
    });
}

#[test]
fn the_highest_variable_leads() {
    let f = MPoly::from_terms([([9, 0], 1), ([0, 1], -2), ([0, 0], 0)]);
    assert_eq!(f.terms().next_back(), Some((&Monomial::from([0, 1]), &BigInt::from(-2))));
    assert_eq!((f.main_variable(), f.total_degree(), f.degree_in(7)), (Some(1), Some(9), Some(0)));
    assert_eq!(f.display(&["t"]).to_string(), "t^9 - 2*x_1");
}

#[test]
fn exponent_overflow_is_reported() {
    let high = MPoly::variable(0).pow(u32::MAX);
    assert_eq!(high.checked_mul(&MPoly::variable(0)), None);
    assert_eq!(high.checked_pow(2), None);
}

#[test]
fn division_inverts_products_and_refuses_what_is_none() {
    property(300, |random| {
        let variables = random.size(0..=5);
        let [a, b] = [(); 2].map(|()| random_polynomial(random, variables, 12));
        assert_eq!((&a * &b).div_exact(&b), (!b.is_zero()).then(|| a.clone()));
        if !b.is_constant() {
            assert_eq!((&a * &b + MPoly::constant(1)).div_exact(&b), None);
        }
        assert_eq!(a.without_content() * MPoly::constant(a.content()), a);
        assert_eq!((-&a).primitive_part(), a.primitive_part());
    });
}

#[test]
fn substitution_renaming_and_dense_forms_agree() {
    property(100, |random| {
        let mut small = || {
            let mut term = |_| ([(); 3].map(|()| random.int(0..=4) as u32), random.int(-9..=9));
            MPoly::from_terms([0; 5].map(&mut term))
        };
        let (f, g) = (small(), small());
        let powers = (0..).zip(f.coefficients_in(1));
        assert_eq!(f.substitute(1, &g), powers.map(|(k, c)| c * g.pow(k)).sum());
        assert_eq!(f.rename(|k| k.min(1)), f.substitute(2, &MPoly::variable(1)));
        let plane = f.substitute_rational(1, &crate::BigRational::new((-2).into(), 3.into()));
        let line = MPoly::constant(3) * MPoly::variable(1) + MPoly::constant(2);
        let scaled = &f * MPoly::constant(3).pow(f.highest_power(1) as u32);
        assert!((scaled - &plane).div_exact(&line).is_some());
        assert!(!plane.variables().contains(&1));
        assert_eq!(f.substitute_quotient(1, &MPoly::constant(-2), &MPoly::constant(3)), plane);
        assert_eq!(MPoly::from_bivariate(&plane.to_bivariate_in([2, 0]).unwrap(), [2, 0]), plane);
        let lead = plane.leading_coefficient_in(0);
        assert_eq!(MPoly::from_univariate(&lead.to_univariate_in(2).unwrap(), 2), lead);
    });
}

#[test]
fn dense_products_and_quotients_match_those_by_terms() {
    property(12, |random| {
        let (variables, bits) = (random.size(1..=3), [5, 200][random.size(0..=1)]);
        let sum = (0..variables).map(MPoly::variable).sum::<MPoly>() + MPoly::constant(1);
        let [a, b] = [(); 2].map(|()| {
            let support = sum.pow([150, 20, 9][variables - 1]).into_terms();
            MPoly::from_terms(support.map(|(monomial, _)| (monomial, random.bigint(bits))))
        });
        let product = &a * &b;
        assert_eq!(product, naive_product(&a, &b));
        assert_eq!(product.div_exact(&b), Some(a));
        assert_eq!((&product + MPoly::variable(0).pow(3)).div_exact(&b), None);
        let tripled = &b * MPoly::constant(3) + b.derivative(0) * MPoly::variable(0);
        assert_eq!(product.div_exact(&tripled), None);
    });
}

//! The parser against printing, and against evaluation of random expressions.

use num_traits::{One, Zero};
use testkit::{Random, property};

use crate::sparse::tests::random_polynomial;
use crate::{BigInt, MPoly, ParseOptions, System};

#[test]
fn printing_then_parsing_gives_the_polynomial_back() {
    property(300, |random| {
        let names = ["x", "e", "alpha", "x_1", "x[2]", "θ"];
        let variables = random.size(0..=names.len());
        let polynomial = random_polynomial(random, variables, 20);
        let options = ParseOptions::new().with_variables(names).unwrap();
        let system = System::parse(&polynomial.display(&names).to_string(), &options).unwrap();
        assert_eq!(system.equations(), [polynomial]);
    });
}

#[test]
fn integers_of_every_length_are_read() {
    property(100, |random| {
        let bits = [130, 3_500, 30_000][random.size(0..=2)];
        let bits = random.size(1..=bits);
        let value = random.bigint(bits);
        let system: System = value.to_string().parse().unwrap();
        assert_eq!(system.equations(), [MPoly::constant(value)]);
    });
}

/// A text, and its value as a numerator over a positive denominator.
fn random_expression(random: &mut Random, depth: usize) -> (String, MPoly, BigInt) {
    if depth == 0 {
        let n = random.int(0..=9);
        return match random.size(0..=3) {
            0 => (n.to_string(), MPoly::constant(n), BigInt::one()),
            1 => (format!("0.{n}"), MPoly::constant(n), 10.into()),
            2 => ("x".into(), MPoly::variable(0), BigInt::one()),
            _ => (format!("y^{n}"), MPoly::variable(1).pow(n as u32), BigInt::one()),
        };
    }
    let [(s, p, d), (t, q, e)] = [(); 2].map(|()| {
        let depth = random.size(0..=depth - 1);
        random_expression(random, depth)
    });
    let (k, scale) = (random.int(1..=3), |p: MPoly, c: &BigInt| p * MPoly::constant(c.clone()));
    match random.size(0..=5) {
        0 => (format!("{s} + {t}"), scale(p, &e) + scale(q, &d), d * e),
        1 => (format!("{s} - ({t})"), scale(p, &e) - scale(q, &d), d * e),
        2 => (format!("{k}({s})[{t}]"), scale(p * q, &k.into()), d * e),
        3 => (format!("-({s})^{k}"), -p.pow(k as u32), d.pow(k as u32)),
        4 => (format!("({s})/-{k}^2*({t})"), -(p * q), d * e * k * k),
        _ => (format!(r"\frac{{{s}}}{{{k}+1}}"), p, d * (k + 1)),
    }
}

#[test]
fn expressions_expand_to_a_positive_multiple_of_their_value() {
    property(1_000, |random| {
        let [(left, p, d), (right, q, e)] = [(); 2].map(|()| random_expression(random, 4));
        let text = format!("{left} = {right}");
        let expected = p * MPoly::constant(e) - q * MPoly::constant(d);
        let options = ParseOptions::new().with_variables(["x", "y"]).unwrap();
        let found = System::parse(&text, &options).unwrap().equations()[0].clone();
        let leading = |p: &MPoly| p.terms().next_back().map_or(BigInt::zero(), |(_, c)| c.clone());
        let (a, b) = (leading(&found), leading(&expected));
        assert_eq!(a.sign(), b.sign(), "{text}");
        assert_eq!(found * MPoly::constant(b), expected * MPoly::constant(a), "{text}");
    });
}

//! The proof that the points of a parametrisation satisfy equations.

use std::collections::{BTreeMap, HashMap};

use mpoly::{MPoly, UPoly};
use zmod::internal::{Forms, divides};

/// What an equation costs, in transforms of an argument.
const EQUATION_WORK: usize = 2;

/// Whether every equation is proved to vanish at `numerators / w'`, at each root of a square-free `w`.
pub(super) fn satisfies(w: &UPoly, numerators: &[UPoly], equations: &[MPoly]) -> bool {
    let (divisor, denominator) = (w.primitive_part(), w.derivative());
    let arguments: Vec<_> =
        numerators.iter().chain([&denominator]).map(UPoly::coefficients).collect();
    let holds = |(degree, equations): (usize, Vec<&MPoly>)| {
        if degree == 1 {
            // The value has a lower degree than the divisor.
            let term = |(monomial, factor): (&mpoly::Monomial, &mpoly::BigInt)| {
                let variable = monomial.exponents().iter().position(|&power| power > 0);
                variable.map_or(&denominator, |k| &numerators[k]).scale(factor)
            };
            let value = |f: &MPoly| f.terms().map(term).fold(UPoly::zero(), |sum, term| sum + term);
            return equations.into_iter().all(|f| value(f).is_zero());
        }
        divides(
            divisor.coefficients(),
            &arguments,
            &homogenised(&equations, degree, numerators.len()),
        )
    };
    groups(equations, arguments.len()).into_iter().all(holds)
}

/// The equations, each in a group of at least its degree. The work for a polynomial grows with the
/// square of that degree, and a group shares that for its `arguments`.
fn groups(equations: &[MPoly], arguments: usize) -> Vec<(usize, Vec<&MPoly>)> {
    let mut by_degree = BTreeMap::<usize, Vec<&MPoly>>::new();
    for f in equations {
        by_degree.entry(f.total_degree().expect("no equation is zero")).or_default().push(f);
    }
    let mut groups = Vec::<(usize, Vec<&MPoly>)>::new();
    for (degree, own) in by_degree.into_iter().rev() {
        let work = EQUATION_WORK * own.len();
        let alone = degree.pow(2) * (work + arguments);
        match groups.last_mut() {
            Some((higher, group)) if degree > 1 && higher.pow(2) * work < alone => {
                group.extend(own)
            }
            _ => groups.push((degree, own)),
        }
    }
    groups
}

/// The equations as forms, with one more variable after their `count`.
fn homogenised(equations: &[&MPoly], degree: usize, count: usize) -> Forms {
    let mut forms = Forms { degree, ..Forms::default() };
    let mut known = HashMap::from_iter((0..=count).map(|variable| (vec![variable], variable)));
    for f in equations {
        let term = |(monomial, value): (&mpoly::Monomial, &mpoly::BigInt)| {
            let powers = monomial.exponents().iter().enumerate();
            let mut factors = Vec::from_iter(
                powers.flat_map(|(k, &power)| std::iter::repeat_n(k, power as usize)),
            );
            factors.resize(degree, count);
            (place_of(&factors, &mut known, &mut forms.products), value.clone())
        };
        let terms = f.terms().map(term).unzip();
        forms.terms.push(terms);
    }
    forms
}

/// Halving a sorted list of variables gives factors that many monomials share.
fn place_of(
    factors: &[usize],
    known: &mut HashMap<Vec<usize>, usize>,
    products: &mut Vec<[usize; 2]>,
) -> usize {
    if let Some(&place) = known.get(factors) {
        return place;
    }
    let (low, high) = factors.split_at(factors.len() / 2);
    let product = [place_of(low, known, products), place_of(high, known, products)];
    products.push(product);
    known.insert(factors.to_vec(), known.len());
    known.len() - 1
}

#[test]
fn a_wrong_numerator_is_refused() {
    // At a root of t^2 - 2, x = t and y = t + 1.
    let system: mpoly::System = "x^5 = 4 x, y - x = 1, x y = 2 + x".parse().unwrap();
    let holds = |texts: [&str; 2]| {
        satisfies(
            &"3x^2 - 6".parse().unwrap(),
            &texts.map(|v| v.parse().unwrap()),
            system.equations(),
        )
    };
    assert!(holds(["12", "6x + 12"]) && holds(["-12", "6x - 12"]));
    assert!(!holds(["12", "6x + 13"]) && !holds(["13", "6x + 13"]));
}

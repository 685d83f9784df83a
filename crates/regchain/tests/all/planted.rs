//! Systems with planted solutions in the field of the square root of two.

use std::collections::BTreeSet;

use regchain::{Condition, MPoly, Regularity, Relation, Sign, Solution, decompose};
use testkit::{Random, property};

/// `a + b sqrt(2)`. Variable 0 of a planted system is that root, of either sign.
type Surd = [i64; 2];

fn value([a, b]: Surd) -> f64 {
    a as f64 + b as f64 * 2f64.sqrt()
}

/// An affine form: its constant, then its coefficients.
#[derive(Clone)]
struct Form(Vec<i64>);

impl Form {
    fn random(random: &mut Random, variables: usize) -> Self {
        Self((0..=variables).map(|_| random.int(-1..=1)).collect())
    }

    fn at(&self, point: &[Surd]) -> Surd {
        let sum = |part: usize| point.iter().zip(&self.0[1..]).map(|(x, c)| c * x[part]).sum();
        [self.0[0] + sum(0), sum(1)]
    }

    fn of(&self, variables: &[MPoly]) -> MPoly {
        let terms = variables.iter().zip(&self.0[1..]).map(|(x, &c)| x * MPoly::constant(c));
        terms.sum::<MPoly>() + MPoly::constant(self.0[0])
    }
}

struct Planted {
    equations: Vec<MPoly>,
    points: Vec<Vec<Surd>>,
}

/// Each variable equals one of a few forms in those before it. Small coefficients make them meet,
/// and a factor `h x - 1` loses its root where `h` vanishes. With `mixed`, a change of variables
/// and of generators hides the triangular shape.
fn plant(random: &mut Random, count: usize, mixed: bool) -> Planted {
    let mut places: Vec<usize> = (0..count).collect();
    (1..count).for_each(|k| places.swap(k, random.size(0..=k)));
    let mut hidden: Vec<MPoly> = places.iter().map(|&place| MPoly::variable(place)).collect();
    let shear = if mixed { random.int(1..=2) } else { 0 };
    hidden[0] = &hidden[0] + &hidden[count - 1] * MPoly::constant(shear);
    let one = MPoly::constant(1);
    let mut equations = vec![hidden[0].pow(2) - MPoly::constant(2)];
    let mut points = vec![vec![[0, -1]], vec![[0, 1]]];
    // Level 1 is 0 or 1, so it serves as an `h`.
    equations.push(hidden[1].pow(2) - &hidden[1]);
    points = points.iter().flat_map(|p| [0, 1].map(|a| vec![p[0], [a, 0]])).collect();
    for level in 2..count {
        let forms: Vec<Form> =
            (0..random.size(1..=2)).map(|_| Form::random(random, level)).collect();
        let factor = |form: &Form| &hidden[level] - form.of(&hidden);
        let mut f = forms.iter().fold(one.clone(), |f, form| f * factor(form));
        let vanishing = random.one_in(2);
        if vanishing {
            f *= &hidden[1] * &hidden[level] - &one;
        } else if random.one_in(2) {
            f *= factor(&forms[0]);
        }
        if random.one_in(3) {
            equations.push(&f * (&hidden[level] + &hidden[0]) + &equations[level - 1]);
        }
        equations.push(f);
        let above = |p: &Vec<Surd>| {
            let extra = (vanishing && p[1] == [1, 0]).then_some([1, 0]);
            let values: BTreeSet<Surd> = forms.iter().map(|form| form.at(p)).chain(extra).collect();
            values.into_iter().map(|x| [&p[..], &[x]].concat()).collect::<Vec<_>>()
        };
        points = points.iter().flat_map(above).collect();
    }
    if mixed {
        equations[1] = &equations[1] + &equations[0];
    }
    for point in &mut points {
        point[0] = [0, 1].map(|part| point[0][part] - shear * point[count - 1][part]);
        let by_level = point.clone();
        places.iter().zip(by_level).for_each(|(&place, x)| point[place] = x);
    }
    let key = |point: &Vec<Surd>| point.iter().copied().map(value).collect::<Vec<_>>();
    points.sort_by(|a, b| key(a).partial_cmp(&key(b)).unwrap());
    Planted { equations, points }
}

fn assert_are<'a>(solutions: &[Solution], points: impl Iterator<Item = &'a Vec<Surd>> + Clone) {
    assert_eq!(solutions.len(), points.clone().count());
    for (solution, point) in solutions.iter().zip(points) {
        for (coordinate, &x) in solution.coordinates().iter().zip(point) {
            assert!((coordinate.enclosure(50).midpoint().to_f64() - value(x)).abs() < 1e-12);
            let rational = (x[1] == 0).then(|| regchain::BigInt::from(x[0]).into());
            assert_eq!(coordinate.to_short_rational(), rational);
        }
    }
}

fn check(random: &mut Random, mixed: bool) {
    let count = random.size(3..=4);
    let Planted { equations, points } = plant(random, count, mixed);
    let decomposition = decompose(&equations, count).unwrap();
    let solutions = decomposition.real_solutions().unwrap();
    assert_are(&solutions, points.iter());

    let form = Form::random(random, count);
    let f = form.of(&(0..count).map(MPoly::variable).collect::<Vec<_>>());
    for relation in [Relation::Equal, Relation::Greater] {
        let sign = |x: Surd| regchain::BigInt::from((value(x) * 1e6) as i64).sign();
        let kept = decomposition.real_solutions_where(&[Condition::new(f.clone(), relation)]);
        assert_are(&kept.unwrap(), points.iter().filter(|p| relation.holds(sign(form.at(p)))));
    }

    // All solutions are real, so they show whether the parts of a splitting are right.
    let parts =
        decomposition.chains().unwrap().iter().flat_map(|chain| chain.regularize(&f).unwrap());
    let parts: Vec<_> = parts.map(|(chain, kind)| (chain.polynomials(), kind)).collect();
    for (solution, point) in solutions.iter().zip(&points) {
        let vanishes = |f: &MPoly| solution.sign_of(f) == Ok(Sign::NoSign);
        let homes = parts.iter().filter(|(chain, _)| chain.iter().all(vanishes));
        let zero: Vec<bool> = homes.map(|(_, kind)| *kind == Regularity::Zero).collect();
        assert_eq!(zero, [form.at(point) == [0, 0]]);
    }
}

#[test]
fn triangular_systems_split_and_give_their_points_in_order() {
    property(40, |random| check(random, false));
}

#[test]
fn mixed_systems_give_their_points_in_order() {
    property(40, |random| check(random, true));
}

//! Planted solutions, and the changes of a system that keep its answer.

use bivsolve::{BPoly, BigInt, BigRational, Sign, Solution, SolveError, UPoly, intersect};
use ralgnum::real_roots;
use testkit::{Random, property};

fn small(random: &mut Random, degree: usize) -> BPoly {
    let term = |_| {
        let j = random.size(0..=degree);
        ([random.size(0..=degree - j), j], random.int(-3..=3))
    };
    BPoly::from_terms((0..4).map(term))
}

/// Products of small curves: tangencies, asymptotes and shared abscissae are common.
pub(crate) fn degenerate_pair(random: &mut Random) -> (BPoly, BPoly) {
    let mut product = || small(random, 2).pow(1 + usize::from(random.one_in(5))) * small(random, 2);
    let (f, g) = (product(), product());
    match random.size(0..=3) {
        0 => (f.derivative_y(), f),
        1 => (&f + &small(random, 1).pow(3), f),
        _ => (f, g),
    }
}

fn finite(f: &BPoly, g: &BPoly) -> Option<Vec<Solution>> {
    match intersect(f, g) {
        Err(SolveError::CommonFactor(_)) => None,
        solutions => Some(solutions.unwrap()),
    }
}

/// Roots, some irrational, some not real, with multiplicities.
fn planted(random: &mut Random) -> UPoly {
    let factor = |_| match random.one_in(2) {
        true => UPoly::from([random.int(-2..=2), random.int(1..=2)]).pow(random.size(1..=3)),
        false => UPoly::from([random.int(-3..=1), random.int(-1..=1), 1]).pow(random.size(1..=2)),
    };
    (0..2).map(factor).reduce(|a, b| a * b).unwrap()
}

#[test]
fn planted_solutions_come_back_with_their_multiplicities() {
    property(120, |random| {
        // a(x) = b(y - h(x)) = 0 at each pair of roots, with the product of their multiplicities.
        let (a, b) = (planted(random), planted(random));
        let h = UPoly::from([0, random.int(-1..=1), random.int(-1..=1)]);
        let offset = BPoly::new(vec![-h, UPoly::from([1])]);
        let g = b
            .coefficients()
            .iter()
            .rfold(BPoly::zero(), |sum, c| &sum * &offset + BPoly::constant(c.clone()));
        let f = BPoly::in_x(a.clone()) + &g * &small(random, 1);
        let found = intersect(&f, &g).unwrap();
        let (xs, ys) = (real_roots(&a).unwrap(), real_roots(&b).unwrap());
        assert_eq!(found.len(), xs.len() * ys.len(), "{f}, {g}");
        let expected = xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y)));
        for (solution, ((x, j), (y, k))) in found.iter().zip(expected) {
            assert_eq!((solution.x(), solution.multiplicity()), (x, Some(j * k)), "{f}, {g}");
            let height = offset
                .coefficient(0)
                .coefficients()
                .iter()
                .rfold(0.0, |sum, c| sum * x.to_f64() + i32::try_from(c).unwrap() as f64);
            assert!((solution.y().to_f64() + height - y.to_f64()).abs() < 1e-9);
        }
    });
}

#[test]
fn the_answer_depends_on_the_ideal_alone() {
    property(150, |random| {
        let (f, g) = degenerate_pair(random);
        let Some(solutions) = finite(&f, &g) else { return };
        assert!(solutions.is_sorted_by(|a, b| (a.x(), a.y()) < (b.x(), b.y())));
        assert!(
            solutions
                .iter()
                .all(|s| s.sign_of(&f) == Sign::NoSign && s.sign_of(&g) == Sign::NoSign)
        );
        assert_eq!(intersect(&g, &f).as_ref(), Ok(&solutions), "{f}, {g}");
        // Modulo the first prime the leading coefficient vanishes, or the degrees drop otherwise.
        let prime = BigInt::from(zmod::Field::all().next().unwrap().modulus());
        let h = small(random, 2).scale(&UPoly::constant(if random.one_in(2) {
            prime
        } else {
            1.into()
        }));
        assert_eq!(intersect(&f, &(&g + &(&h * &f))), Ok(solutions), "{f}, {g}, {h}");
    });
}

#[test]
fn changes_of_variables_map_the_answer() {
    property(150, |random| {
        let (f, g) = degenerate_pair(random);
        let Some(solutions) = finite(&f, &g) else { return };
        let swapped = intersect(&f.swap_variables(), &g.swap_variables()).unwrap();
        let mut back: Vec<_> = swapped.iter().map(|s| (s.y(), s.x(), s.multiplicity())).collect();
        back.sort();
        assert!(
            back.into_iter().eq(solutions.iter().map(|s| (s.x(), s.y(), s.multiplicity()))),
            "{f}, {g}"
        );

        let slope = random.int(-3..=3);
        let [f, g] = [f, g].map(|h| h.shear(&BigRational::from_integer(slope.into())));
        let sheared = intersect(&f, &g).unwrap();
        assert_eq!(sheared.len(), solutions.len());
        for s in &sheared {
            let x = s.x().to_f64() + slope as f64 * s.y().to_f64();
            let same = |t: &Solution| {
                t.y() == s.y()
                    && (t.x().to_f64() - x).abs() < 1e-9
                    && t.multiplicity() == s.multiplicity()
            };
            assert!(solutions.iter().any(same), "{f}, {g}");
        }
    });
}

#[test]
fn systems_in_powers_agree_with_their_disguises() {
    property(60, |random| {
        let (k, l) = (random.size(1..=3), random.size(1..=3));
        let spread =
            |h: BPoly| BPoly::from_terms(h.terms().map(|([i, j], c)| ([k * i, l * j], c.clone())));
        let (f, g) = (spread(small(random, 2)), spread(small(random, 2)));
        let Some(solutions) = finite(&f, &g) else { return };
        let disguised = &g + &(&f * &BPoly::from_terms([([1, 1], 1)]));
        assert_eq!(intersect(&f, &disguised), Ok(solutions), "{f}, {g}");
    });
}

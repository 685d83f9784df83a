//! The families have the shapes that their pages promise.

use bivsolve::{BigRational, RealAlgebraic, System, UPoly};
use inputs::{Case, Random, applied, chains, curves, small, systems, univariate};

#[test]
fn named_polynomials_are_right() {
    assert_eq!(univariate::chebyshev(4), UPoly::from([1, 0, -8, 0, 8]));
    assert_eq!(univariate::wilkinson(3), UPoly::from([-6, 11, -6, 1]));
    assert_eq!(univariate::mignotte(5, 2), UPoly::from([-2, 12, -18, 0, 0, 1]));
    assert_eq!(univariate::swinnerton_dyer(&[2, 3]), UPoly::from([1, 0, -10, 0, 1]));
}

#[test]
fn named_systems_are_right() {
    let same = |a: String, b: &str| {
        let [a, b] = [a.as_str(), b].map(|text| text.parse::<System>().unwrap());
        assert_eq!(a.equations(), b.equations());
    };
    same(chains::nql(2, 4), "x1^4 - 2, x2^4 + x2^2 - x1");
    same(chains::simple_nql(2, 3), "x1^3 - 2, x2^3 - x1");
    same(chains::nld(5, 2), "x1^5 + x2 - 1, x1 + x2^5 - 1");
    same(chains::cyclic(3), "x1 + x2 + x3, x1*x2 + x2*x3 + x3*x1, x1*x2*x3 - 1");
    same(chains::katsura(1), "2*x1^2 + x2^2 - x2, 2*x1 + x2 - 1");
}

#[test]
fn the_name_picks_the_input() {
    let draw = |name| Case::seeded(name, |random| systems::dense(random, 3, 8)).input;
    assert_eq!(draw("a"), draw("a"));
    assert_ne!(draw("a"), draw("b"));
}

#[test]
fn curves_have_their_degrees() {
    testkit::property(5, |random| {
        let random = &mut Random::new(random.word());
        assert_eq!(curves::silhouette(random, 4, 4).total_degree(), Some(12));
        assert_eq!(curves::silhouette(random, 5, 3).total_degree(), Some(16));
        assert_eq!(curves::shifted(random, 6).total_degree(), Some(6));
        let sparse = curves::sparse(random, 20);
        assert_eq!((sparse.total_degree(), sparse.terms().count()), (Some(20), 23));
    });
}

#[test]
fn hard_systems_are_hard() {
    let solve = |[f, g]: inputs::Pair| bivsolve::intersect(&f, &g).unwrap();
    let tangent = solve(systems::tangent(&mut Random::new(1), 3));
    assert!(!tangent.is_empty() && tangent.iter().all(|point| point.multiplicity() == Some(3)));
    assert!(solve(systems::chebyshev(6)).len() >= 30);
    let cluster = solve(systems::mignotte(8, 10));
    assert!(cluster.windows(2).any(|two| two[1].x().to_f64() - two[0].x().to_f64() < 1e-12));
}

#[test]
fn applied_systems_have_their_solutions() {
    let random = &mut Random::new(1);
    let multiplicities = |[f, g]: inputs::Pair| -> Vec<usize> {
        let solutions = bivsolve::intersect(&f, &g).unwrap();
        solutions.iter().map(|point| point.multiplicity().unwrap()).collect()
    };
    assert_eq!(multiplicities(applied::henon(random, 5)), [1; 32]);
    assert_eq!(multiplicities(applied::complex_parts(random, 6)), [1; 6]);
    assert_eq!(multiplicities(applied::turned_chmutov(random, 5)), [1; 16]);
    assert_eq!(multiplicities(applied::gradient_of_lines(random, 5)), [1; 16]);
    assert!(multiplicities(applied::lens(random, 3)).len() >= 7);
    assert!(multiplicities(applied::rose(random, 5)).iter().any(|&count| count > 20));
    assert!(multiplicities(applied::cusps(random, 1)).contains(&4));
    assert!(multiplicities(applied::powers(random, 4)).contains(&12));
}

#[test]
fn quartics_have_their_roots() {
    testkit::property(30, |random| {
        let random = &mut Random::new(random.word());
        let roots = |f: UPoly| ralgnum::real_roots(&f).unwrap();
        let inside = |(root, _): &(RealAlgebraic, usize)| {
            let one = BigRational::from_integer(1.into());
            root.cmp_rational(&one).is_le() && root.cmp_rational(&-one).is_ge()
        };
        assert_eq!(roots(small::rational_quartic(random)).into_iter().filter(inside).count(), 4);
        assert!(roots(small::interpolated_quartic(random)).iter().any(inside));
        assert_eq!(roots(small::mignotte_quartic(random)).len(), 4);
        assert!(roots(small::degenerate_quartic(random)).iter().any(|root| root.1 > 1));
    });
}

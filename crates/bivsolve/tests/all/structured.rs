//! The default solver's short cuts for structured input, against G_RUR, which has none of them.

use bivsolve::{BPoly, BigInt, BigRational, Method, Relation, Solution, Solver};
use testkit::Random;

fn dense(random: &mut Random, degree: usize) -> BPoly {
    let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| [i, j]));
    BPoly::from_terms(powers.map(|powers| (powers, random.int(-5..=5))))
}

fn substituted(f: &BPoly, x: &BPoly, y: &BPoly) -> BPoly {
    let term =
        |([i, j], c): ([usize; 2], &BigInt)| x.pow(i) * y.pow(j) * BPoly::constant(c.clone());
    f.terms().map(term).fold(BPoly::zero(), |sum, term| sum + term)
}

/// Its solutions come in pairs above one abscissa.
fn paired(random: &mut Random) -> [BPoly; 2] {
    let fold = BPoly::y().pow(2) + BPoly::y();
    [2, 3].map(|degree| substituted(&dense(random, degree), &BPoly::x(), &fold))
}

fn assert_agree(solver: &Solver, equations: &[BPoly]) {
    let by = |method| solver.clone().with_method(method).solve(equations);
    assert_eq!(by(Method::Auto), by(Method::GRur), "{equations:?}");
}

#[test]
fn lattices_and_shared_abscissae() {
    testkit::property(40, |random| {
        let [p, q] = [BPoly::x(), BPoly::y()].map(|axis| {
            let once = substituted(&dense(random, 2), &axis, &BPoly::constant(1));
            once.pow(random.size(1..=2)) * (&axis * &axis - BPoly::constant(3))
        });
        assert_agree(&Solver::new(), &[&p + &q, &p - &q * BPoly::constant(random.int(0..=2))]);
        assert_agree(&Solver::new(), &[&p + &q * dense(random, 1), q]);
        assert_agree(&Solver::new(), &paired(random));
    });
}

#[test]
fn a_further_equation_that_some_solutions_meet() {
    testkit::property(30, |random| {
        let ([f, g], other) = (paired(random), dense(random, 2));
        let some = &f * dense(random, 1) + &g * dense(random, 1);
        assert_agree(&Solver::new(), &[f.clone(), &g * &other, some.clone()]);
        assert_agree(&Solver::new().with_sign(some, Relation::Greater), &[f, g * other]);
    });
}

#[test]
fn a_box_loses_no_solution_within_it() {
    testkit::property(60, |random| {
        let squares = [3, 2]
            .map(|degree| substituted(&dense(random, degree), &BPoly::x().pow(2), &BPoly::y()));
        let equations = [[dense(random, 3), dense(random, 4)], paired(random), squares]
            [random.size(0..=2)]
        .clone();
        let mut range = || {
            let lower = BigRational::new(random.int(-6..=2).into(), 2.into());
            lower.clone()..=lower + BigInt::from(random.int(0..=3))
        };
        assert_agree(&Solver::new().with_box(range(), range()), &equations);
        let band = BPoly::constant(4) - BPoly::y().pow(2);
        let band = Solver::new().with_sign(band, Relation::GreaterOrEqual).solve(&equations);
        let sides = [BPoly::y(), -BPoly::y()].map(|y| BPoly::constant(2) + y);
        let solver =
            sides.into_iter().fold(Solver::new(), |s, f| s.with_sign(f, Relation::GreaterOrEqual));
        assert_eq!(solver.solve(&equations), band);
    });
}

#[test]
fn a_far_system_has_the_moved_solutions() {
    testkit::property(30, |random| {
        let (equations, steps) = (paired(random), [random.bigint(200), random.bigint(90)]);
        let [x, y] = [(BPoly::x(), &steps[0]), (BPoly::y(), &steps[1])]
            .map(|(axis, step)| axis - BPoly::constant(step.clone()));
        let far = equations.each_ref().map(|f| substituted(f, &x, &y));
        let near = Solver::new().with_sign(BPoly::y(), Relation::Less).solve(&equations);
        let (Ok(near), Ok(far)) = (near, Solver::new().with_sign(y, Relation::Less).solve(&far))
        else {
            return;
        };
        let moved = |s: &Solution, [a, b]: [BigInt; 2]| {
            (
                s.x() + bivsolve::RealAlgebraic::from(a),
                s.y() + bivsolve::RealAlgebraic::from(b),
                s.multiplicity(),
            )
        };
        assert!(
            near.iter()
                .map(|s| moved(s, steps.clone()))
                .eq(far.iter().map(|s| moved(s, Default::default())))
        );
    });
}

/// Small factors that often repeat, touch, or meet in one point.
fn product(random: &mut Random, degree: usize) -> BPoly {
    let (mut product, mut factor) = (BPoly::constant(1), BPoly::x() - BPoly::y());
    while product.total_degree() < Some(degree) {
        let [a, b] = [(); 2].map(|()| BPoly::constant(random.int(-2..=2)));
        let through = BPoly::x().pow(2) - BPoly::constant(2) + a * (BPoly::y().pow(2) - BPoly::x());
        factor = match random.size(0..=7) {
            0 => factor,
            1 => BPoly::x() - b,
            2 | 3 => through,
            4 => through * BPoly::y() + b,
            _ => dense(random, 2) + BPoly::y().pow(2) * BPoly::constant(6),
        };
        product *= factor.clone();
    }
    product
}

#[test]
fn multiplicities_add_over_factors() {
    testkit::property(12, |random| {
        let f = product(random, 8);
        // Adding a multiple of one curve to the other changes no multiplicity, and hides the factors.
        let g =
            [product(random, 8), f.derivative_y(), f.derivative_x()][random.size(0..=2)].clone();
        let hidden = [&f + &g * BPoly::constant(3), &f + &g * BPoly::constant(2)];
        let solve = |equations: &[BPoly]| Solver::new().solve(equations).ok();
        assert_eq!(solve(&[f, g]), solve(&hidden));
    });
}

#[test]
fn a_large_system_with_shared_abscissae_or_cusps() {
    testkit::property(4, |random| {
        let fold = BPoly::y().pow(2) + BPoly::y();
        let shared = [5, 5].map(|degree| substituted(&dense(random, degree), &BPoly::x(), &fold));
        assert_agree(&Solver::new(), &shared);
        let [a, b] = [(); 2].map(|()| dense(random, 2) + BPoly::y().pow(2) * BPoly::constant(6));
        assert_agree(&Solver::new(), &[a.pow(5) - b.pow(2), a.pow(2) - b.pow(5)]);
    });
}

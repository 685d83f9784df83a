//! The conic solver against the general one, and against answers known by construction.

use bivsolve::{
    BPoly, BigInt, FloatFilter, Method, Relation, Solution, SolveError, Solver, intersect_conics,
    intersect_conics_f64,
};
use testkit::Random;

use crate::cases::equations;

const TERMS: [[usize; 2]; 6] = [[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]];

fn conic<C: Into<BigInt>>(coefficients: [C; 6]) -> BPoly {
    BPoly::from_terms(TERMS.into_iter().zip(coefficients))
}

fn line(random: &mut Random, bits: usize) -> BPoly {
    BPoly::from_terms(TERMS.into_iter().skip(3).zip(random.bigints(3, bits)))
}

fn by_formulas() -> Solver {
    Solver::new().with_method(Method::Conic)
}

/// The answer, on which the general method and the formulas, filtered or not, must agree.
fn agreed(equations: &[BPoly]) -> Result<Vec<Solution>, SolveError> {
    let expected = Solver::new().with_method(Method::General).solve(equations);
    for filter in [FloatFilter::On, FloatFilter::Off] {
        let found = by_formulas().with_float_filter(filter).solve(equations);
        assert_eq!(found, expected, "{equations:?}");
    }
    expected
}

#[test]
fn coefficients_up_to_two() {
    testkit::property(3000, |random| {
        let odds = random.size(1..=3);
        let mut coefficient = || i64::from(random.one_in(odds)) * random.int(-2..=2);
        let [f, g] = [(); 2].map(|()| [(); 6].map(|()| coefficient()));
        assert_eq!(intersect_conics(f, g), agreed(&[conic(f), conic(g)]));
    });
}

/// The pencils of line pairs through common lines have every kind of contact and of degeneracy.
#[test]
fn pencils_of_line_pairs() {
    testkit::property(1500, |random| {
        let bits = [1, 1, 1, 2, 2, 7, 16, 32, 70][random.size(0..=8)];
        let vertical = BPoly::from_terms([([1, 0], random.int(1..=3)), ([0, 0], 1)]);
        let lines = [line(random, bits), line(random, bits), line(random, bits), vertical];
        let pair = |r: &mut Random| &lines[r.size(0..=3)] * &lines[r.size(0..=3)];
        let f = &pair(random) + &(&pair(random) * &BPoly::constant(random.int(-1..=1)));
        let g = &pair(random) + &(&f * &BPoly::constant(random.int(-1..=1)));
        let _ = agreed(&[f, g]);
    });
}

#[test]
fn coefficients_at_word_boundaries() {
    testkit::property(250, |random| {
        let size = [13, 15, 16, 30, 31, 32, 53, 62, 63, 64, 127, 128][random.size(0..=11)];
        let mut coefficient = || {
            let size = if random.one_in(6) { 0 } else { size };
            ((BigInt::ONE << size) + random.int(-2..=1)) * [-1, 1][random.size(0..=1)]
        };
        let _ = agreed(&[(); 2].map(|()| conic([(); 6].map(|()| coefficient()))));
    });
    testkit::property(100, |random| {
        let extremes = [i64::MIN, i64::MIN + 1, -1, 0, 1, i64::MAX];
        let [f, g] = [(); 2].map(|()| [(); 6].map(|()| extremes[random.size(0..=5)]));
        assert_eq!(intersect_conics(f, g), agreed(&[conic(f), conic(g)]));
    });
}

#[test]
fn small_conics_far_from_the_origin_that_may_nearly_touch() {
    testkit::property(200, |random| {
        let bits = random.size(1..=60);
        let (f, chord) = (conic([(); 6].map(|()| random.int(-9..=9))), line(random, 3));
        let blur = BPoly::constant(BigInt::ONE << (bits * random.size(0..=1)));
        let g = &(&(&f + &chord.pow(2)) * &blur) + &line(random, 2);
        let moved = (0..2).fold([f, g], |pair, _| {
            let shift = random.bigint(bits);
            let rows =
                |h: &BPoly| h.coefficients().iter().map(|c| c.taylor_shift(&shift)).collect();
            pair.map(|h| BPoly::new(rows(&h)).swap_variables())
        });
        let _ = agreed(&moved);
    });
}

#[test]
fn every_order_of_contact() {
    for (system, expected) in [
        ("x^2 + y^2 - 25, x*y - 12", "-4 -3 1; -3 -4 1; 3 4 1; 4 3 1"),
        ("y - x^2, y^2 - y", "-1 1 1; 0 0 2; 1 1 1"),
        ("x^2 + y^2 - 1, 4*x^2 + y^2 - 1", "0 -1 2; 0 1 2"),
        ("y - x^2, y*(y - x)", "0 0 3; 1 1 1"),
        ("y - x^2, y - x^2 + y^2", "0 0 4"),
        ("x^2 + y^2 - 1, x*(y - 1)", "0 -1 1; 0 1 3"),
        ("x^2 + y^2 - 1, x*(y + 1)", "0 -1 3; 0 1 1"),
        ("(x - y)^2, (x + y - 1)^2", "1/2 1/2 4"),
        ("x^2 + y^2, x*y", "0 0 4"),
        ("x^2 + y^2 + 1, x^2", ""),
        ("x*y - 1, x*(x - 2)", "2 1/2 1"),
        ("x*y - 1, x*y - 2", ""),
        ("x^2 - 1, x - 2", ""),
        ("x + y - 3, x - y - 1", "2 1 1"),
        ("x*y, 7", ""),
    ] {
        let show = |s: &Solution| format!("{} {} {}", s.x(), s.y(), s.multiplicity().unwrap());
        let shown: Vec<String> = agreed(&equations(system)).unwrap().iter().map(show).collect();
        assert_eq!(shown.join("; "), expected, "{system}");
    }
}

#[test]
fn shared_components_are_reported_with_the_points_off_them() {
    // x (y - 1) and x (x + y - 3)
    let result = intersect_conics([0, 1, 0, -1, 0, 0], [1, 1, 0, -3, 0, 0]);
    let Err(SolveError::CommonFactor(common)) = result else { panic!("{result:?}") };
    assert_eq!(format!("{}: {}", common.factor(), common.solutions()[0]), "x: (2, 1)");
}

#[test]
fn doubles_are_the_rationals_that_they_are() {
    let circle = [1.0, 0.0, 1.0, 0.0, 0.0, -0.25];
    let count =
        |x: f64| intersect_conics_f64(circle, [0.0, 0.0, 0.0, 1.0, -0.0, -x]).unwrap().len();
    assert_eq!([0.5f64.next_down(), 0.5, 0.5f64.next_up()].map(count), [2, 1, 0]);
    for x in [0.1, f64::MAX, -f64::MIN_POSITIVE, 5e-324] {
        let found =
            intersect_conics_f64([0.0, 0.0, 0.0, 1.0, 0.0, -x], [1.0, 0.0, -1.0, 0.0, 0.0, 0.0]);
        let points: Vec<_> =
            found.unwrap().iter().map(|s| [s.x().to_f64(), s.y().to_f64()]).collect();
        assert_eq!(points, [[x, -x.abs()], [x, x.abs()]]);
    }
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        let refusal = intersect_conics_f64(circle, [1.0, 0.0, bad, 0.0, 0.0, 0.0]);
        assert!(matches!(refusal, Err(SolveError::NotFinite { conic: 1, term: 2, .. })));
    }
}

#[test]
fn conditions_and_limits_apply() {
    let system = equations("x^2 + y^2 - 4, x*y - 1");
    let right = by_formulas().with_sign(conic([0, 0, 0, 1, -1, 0]), Relation::Greater);
    assert_eq!(right.solve(&system).unwrap().len(), 2);
    let refusal = by_formulas().with_size_limit(4).solve(&system);
    assert!(matches!(refusal, Err(SolveError::TooLarge { limit: 4, .. })));
}

#[test]
fn other_systems_are_refused() {
    for system in ["x^2*y - 1, x - y", "x*(x^2 - y), x*y", "x*y", "x, y, x + y"] {
        assert_eq!(by_formulas().solve(&equations(system)), Err(SolveError::NotTwoConics));
    }
}

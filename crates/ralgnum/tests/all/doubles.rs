//! Roots that are rounded in doubles, against Sturm's method in integers.

use isolate::internal::RootRounder;
use isolate::isolate_by_sturm;
use ralgnum::internal::{NearestRoots, nearest_double};
use ralgnum::{AlgebraicError, RationalPoly, RealAlgebraic};
use testkit::{Random, property};

fn naive(falling: &[f64]) -> Vec<f64> {
    let terms = falling.iter().rev().enumerate().map(|(power, &c)| ([power as u32], c));
    let f = RationalPoly::from_f64_terms(terms).unwrap().numerator().to_univariate().unwrap();
    let repeated = |(root, count)| vec![nearest_double(&RealAlgebraic::from(root)); count];
    isolate_by_sturm(&f, ..).unwrap().into_iter().flat_map(repeated).collect()
}

fn fast(falling: &[f64]) -> Result<Vec<f64>, AlgebraicError> {
    let mut roots = Vec::new();
    NearestRoots::default().append(falling, &mut roots).map(|()| roots)
}

fn uniform(random: &mut Random) -> f64 {
    random.word() as i64 as f64 / i64::MAX as f64
}

/// The rounded product of linear factors, whose roots repeat, cluster or lie apart.
fn planted(random: &mut Random, degree: usize) -> Vec<f64> {
    let (mut f, mut root) = (vec![1.0], 0.0);
    for _ in 0..degree {
        root = match random.int(0..=3) {
            0 => random.int(-4..=4) as f64,
            1 => root + 0.5f64.powi(random.int(1..=60) as i32),
            _ => 4.0 * uniform(random),
        };
        f.push(0.0);
        (1..f.len()).rev().for_each(|i| f[i] -= root * f[i - 1]);
    }
    f
}

#[test]
fn roots_are_correctly_rounded() {
    property(500, |random| {
        let degree = random.size(0..=7);
        let spread = [0, 0, 30, 300][random.size(0..=3)];
        let mut f: Vec<f64> = match random.int(0..=2) {
            0 => planted(random, degree),
            1 => (0..=degree).map(|_| random.int(-2..=2) as f64).collect(),
            _ => (0..=degree)
                .map(|_| uniform(random) * 2f64.powi(random.int(-spread..=spread) as i32))
                .collect(),
        };
        let scale = 2f64.powi([0, 0, -1040, 700][random.size(0..=3)] / 2);
        f.iter_mut().for_each(|c| *c = *c * scale * scale);
        if f.iter().any(|&c| c != 0.0) {
            assert_eq!(fast(&f), Ok(naive(&f)), "{f:?}");
        }
    });
}

#[test]
fn doubles_settle_the_usual_polynomial() {
    let (mut random, mut rounder) = (Random::new(1), RootRounder::default());
    let mut usual = vec![vec![1.0, 0.0, 0.0, -2.0], vec![0.0, 1.0, -6.0, 11.0, -6.0, 0.0, 0.0]];
    for degree in [1, 2, 3, 3, 3, 4, 9, 20] {
        usual.push((0..=degree).map(|_| uniform(&mut random)).collect());
    }
    for f in usual {
        assert_eq!(rounder.round(&f), Some(&naive(&f)[..]), "{f:?}");
    }
}

#[test]
fn the_ends_of_the_range_and_bad_rows() {
    assert_eq!(fast(&[1e-300, -1e300]), Ok(vec![f64::INFINITY]));
    assert_eq!(fast(&[2.0, -5e-324]), Ok(vec![0.0]));
    assert_eq!(fast(&[f64::MAX, 0.0, -f64::MAX]), Ok(vec![-1.0, 1.0]));
    let high = [&[1.0][..], &[0.0; 69], &[-1.0]].concat();
    assert_eq!(fast(&high), Ok(vec![-1.0, 1.0]));
    for bad in [f64::NAN, f64::INFINITY] {
        assert_eq!(fast(&[bad]), Err(AlgebraicError::NotFinite));
        assert_eq!(fast(&[1.0, bad, 0.0]), Err(AlgebraicError::NotFinite));
    }
    assert_eq!(fast(&[0.0, -0.0]), Err(AlgebraicError::ZeroPolynomial));
    assert_eq!(fast(&[]), Err(AlgebraicError::ZeroPolynomial));
}

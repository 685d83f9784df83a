//! The kernels of `isolate` and `ralgnum`. Numbers remember their refinement, so each iteration
//! starts from fresh ones.

use std::hint::black_box;

use criterion::{BatchSize, Criterion};
use inputs::{Random, curves, small, univariate};
use isolate::{Classification, Root, isolate};
use ralgnum::{FloatFilter, RealAlgebraic, UPoly, real_roots_with};

pub(crate) fn all(criterion: &mut Criterion) {
    let random = &mut Random::new(2);
    isolation(criterion, random);
    numbers(criterion, random);
    arithmetic(criterion);
    quartics(criterion, random);
}

fn largest_root(f: &UPoly) -> Root {
    isolate(f).ok().and_then(|mut roots| roots.pop()).expect("the input has a real root").0
}

fn isolation(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("isolate");
    for (name, f) in [
        ("dense-500", univariate::dense(random, 500, 64)),
        ("chebyshev-100", univariate::chebyshev(100)),
        ("wilkinson-50", univariate::wilkinson(50)),
        ("mignotte-65", univariate::mignotte(65, 16)),
    ] {
        group.bench_function(format!("Descartes/{name}"), |b| b.iter(|| isolate(black_box(&f))));
    }
    let root = largest_root(&univariate::dense(random, 51, 64));
    for bits in [64, 1024, 16384] {
        group.bench_function(format!("refine/{bits}"), |b| {
            b.iter_batched_ref(|| root.clone(), |root| root.refine(bits), BatchSize::SmallInput);
        });
    }
    let quartic = small::interpolated_quartic(random);
    group.bench_function("classify/quartic", |b| {
        b.iter(|| Classification::new(black_box(&quartic)));
    });
}

fn numbers(criterion: &mut Criterion, random: &mut Random) {
    let mut group = criterion.benchmark_group("ralgnum");
    let [f, g] = [(); 2].map(|()| univariate::dense(random, 21, 32));
    let multiple = &f * &UPoly::from([1, 1, 1]);
    let curve = curves::two_digit(random, 10);
    for (name, other) in [("apart", &g), ("equal", &multiple)] {
        let roots = [&f, other].map(largest_root);
        let fresh = || roots.clone().map(RealAlgebraic::from);
        group.bench_function(format!("compare/{name}"), |b| {
            b.iter_batched(fresh, |[x, y]| x.cmp(&y), BatchSize::SmallInput);
        });
        group.bench_function(format!("sign/{name}"), |b| {
            b.iter_batched(fresh, |[x, _]| x.sign_of(other), BatchSize::SmallInput);
        });
        group.bench_function(format!("sign in two variables/{name}"), |b| {
            b.iter_batched(fresh, |[x, y]| ralgnum::sign_at(&curve, &x, &y), BatchSize::SmallInput);
        });
    }
}

fn arithmetic(criterion: &mut Criterion) {
    let root = |f: UPoly| RealAlgebraic::from(largest_root(&f));
    criterion.bench_function("ralgnum/eight square roots in two orders", |b| {
        b.iter(|| {
            let roots = [2, 3, 5, 7, 11, 13, 17, 19].map(|n| root(UPoly::from([-n, 0, 1])));
            let forwards = roots.iter().cloned().reduce(|sum, term| sum + term);
            assert_eq!(forwards, roots.into_iter().rev().reduce(|sum, term| sum + term));
        });
    });
    criterion.bench_function("ralgnum/(a + b) - b at degree 15", |b| {
        b.iter(|| {
            let lead = UPoly::constant(1).shift_up(15);
            let [a, b] = [[-1, -1, 0], [-3, 2, 1]].map(|rest| root(&lead + &UPoly::from(rest)));
            assert_eq!((&a + &b) - b, a);
        });
    });
}

fn quartics(criterion: &mut Criterion, random: &mut Random) {
    let pair = [(); 2].map(|()| small::rational_quartic(random));
    for filter in [FloatFilter::On, FloatFilter::Off] {
        criterion.bench_function(&format!("ralgnum/compare quartics/filter {filter:?}"), |b| {
            b.iter(|| {
                let [f, g] = black_box(&pair).each_ref().map(|f| real_roots_with(f, filter).ok());
                Some(f?[1].0.cmp_with(&g?[1].0, filter))
            });
        });
    }
}

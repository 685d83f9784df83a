//! Each solver, from polynomials to isolated solutions.

use std::hint::black_box;

use bivsolve::{Method, Solver, System};
use criterion::Criterion;
use inputs::{Random, chains, curves, paper, small, systems};
use topology::Topology;

pub(crate) fn all(criterion: &mut Criterion) {
    let random = &mut Random::new(3);
    let mut solve = |method: Method, name: &str, pair: &inputs::Pair| {
        let solver = Solver::new().with_method(method);
        criterion.bench_function(&format!("bivsolve/{method:?}/{name}"), |b| {
            b.iter(|| solver.solve(black_box(pair)).expect("the system has no common factor"));
        });
    };
    let dense = systems::dense(random, 8, 8);
    for method in [Method::Auto, Method::Grid, Method::MRur, Method::GRur, Method::Lgp] {
        solve(method, "dense-8", &dense);
        for system in paper::systems().iter().filter(|s| ["M3", "C3"].contains(&s.name.as_str())) {
            solve(method, &system.name, &system.pair);
        }
    }
    solve(Method::Auto, "dense-20", &systems::dense(random, 20, 8));
    let conics = systems::pair(random, small::interpolated_conic);
    solve(Method::Conic, "conics", &conics);
    solve(Method::General, "conics", &conics);

    for (name, f) in [
        ("dense-10", curves::two_digit(random, 10)),
        ("silhouette-12", curves::silhouette(random, 4, 4)),
    ] {
        criterion.bench_function(&format!("topology/{name}"), |b| {
            b.iter(|| Topology::new(black_box(&f)).expect("the curve is small"));
        });
    }
    for (name, text) in [("nql-10-4", chains::nql(10, 4)), ("Katsura-4", chains::katsura(4))] {
        let system: System = text.parse().expect("the family is made of polynomials");
        let decompose = || regchain::decompose(system.equations(), system.variables().len());
        criterion.bench_function(&format!("regchain/{name}"), |b| {
            b.iter(|| {
                decompose().and_then(|chains| chains.real_solutions()).expect("it is solvable")
            });
        });
    }
}

//! The inputs on which the command races its peers.

use bivsolve::{BPoly, UPoly};
use inputs::{Case, Pair, Random, applied, curves, systems, univariate};

use super::Bench;

/// A name, its sizes with the one for `--quick` first, and a way to draw an input of a size.
type Family<T> = (&'static str, &'static [usize], fn(&mut Random, usize) -> T);

const SYSTEMS: [Family<Pair>; 16] = [
    ("dense-", &[10, 20, 30, 40], |random, d| systems::pair(random, |r| curves::two_digit(r, d))),
    ("sparse-", &[20, 30], |random, d| systems::pair(random, |r| curves::sparse(r, d))),
    ("even-", &[16, 24], |random, d| systems::pair(random, |r| curves::even(r, d))),
    ("wide-20x", &[128], |random, bits| systems::dense(random, 20, bits)),
    ("wide-10x", &[512], |random, bits| systems::dense(random, 10, bits)),
    ("wide-6x", &[2048], |random, bits| systems::dense(random, 6, bits)),
    ("lines-", &[12, 20], |random, n| systems::pair(random, |r| curves::lines(r, n))),
    ("circles-", &[8, 12], |random, n| systems::critical(random, |r| curves::circles(r, n))),
    ("silhouette-", &[12, 20], |random, d| systems::critical(random, |r| silhouette(r, d))),
    ("shifted-", &[14, 20], |random, d| systems::critical(random, |r| curves::shifted(r, d))),
    ("tangent-", &[12], systems::tangent),
    ("near-tangent-", &[12], systems::near_tangent),
    ("chebyshev-", &[12, 20], |_, n| systems::chebyshev(n)),
    ("mignotte-", &[16], |_, degree| systems::mignotte(degree, 10)),
    ("lattice-", &[12, 24], |_, n| systems::lattice(n)),
    ("chebyshev-grid-", &[13, 25], |_, n| systems::chebyshev_grid(n)),
];

const APPLIED: [Family<Pair>; 18] = [
    ("henon-", &[8, 9], applied::henon),
    ("lens-", &[7], applied::lens),
    ("complex-parts-", &[24], applied::complex_parts),
    ("harmonic-", &[12], applied::harmonic),
    ("lemniscate-", &[32], |_, degree| applied::lemniscate(degree)),
    ("rose-", &[15], applied::rose),
    ("flexes-", &[12], applied::flexes),
    ("nearest-point-", &[20], applied::nearest_point),
    ("gradient-of-lines-", &[14], applied::gradient_of_lines),
    ("turned-chmutov-", &[13], applied::turned_chmutov),
    ("bent-lattice-", &[12], applied::bent_lattice),
    ("beziers-", &[24], applied::beziers),
    ("composed-", &[36], |random, degree| applied::composition(random, degree.isqrt())),
    ("powers-", &[24], applied::powers),
    ("cusps-", &[25], |random, degree| applied::cusps(random, degree / 5)),
    ("curve-and-conic-", &[120], applied::curve_and_conic),
    ("fermat-and-cubic-", &[400], applied::fermat_and_cubic),
    ("symmetric-", &[24], applied::symmetric),
];

const POLYNOMIALS: [Family<UPoly>; 10] = [
    ("random-", &[1000, 4000], |random, degree| univariate::dense(random, degree, 64)),
    ("chebyshev-", &[400], |_, n| univariate::chebyshev(n)),
    ("wilkinson-", &[200, 800], |_, n| univariate::wilkinson(n as i64)),
    ("close-factors-", &[10_000], |_, bits| univariate::close_factors(bits)),
    ("flat-", &[100], |_, degree| univariate::flat(degree)),
    ("long-mignotte-", &[5000], |_, degree| univariate::mignotte(degree, 7)),
    ("near-wilkinson-", &[200], |_, n| univariate::wilkinson(n as i64) + UPoly::from([1])),
    ("mignotte-", &[129], |_, degree| univariate::mignotte(degree, 32)),
    // The multiplicities 1 to 5 add up to 15.
    ("repeated-", &[300], |random, degree| univariate::repeated(random, degree / 15, 5)),
    ("swinnerton-dyer-", &[256], |_, degree| {
        univariate::swinnerton_dyer(&[2, 3, 5, 7, 11, 13, 17, 19][..degree.ilog2() as usize])
    }),
];

const CURVES: [Family<BPoly>; 8] = [
    ("dense-", &[10, 20, 30], curves::two_digit),
    ("even-", &[16], curves::even),
    ("wide-10x", &[512], |random, bits| curves::dense(random, 10, bits)),
    ("lines-", &[12], curves::lines),
    ("circles-", &[8], curves::circles),
    ("silhouette-", &[12, 20], silhouette),
    ("shifted-", &[14], curves::shifted),
    ("chebyshev-", &[13], |_, n| curves::chebyshev(n)),
];

/// The outline of a surface of degree `d` has degree `d (d - 1)`.
fn silhouette(random: &mut Random, degree: usize) -> BPoly {
    let surface = degree.isqrt() + 1;
    curves::silhouette(random, surface, surface)
}

fn cases<T>(bench: &Bench<'_>, group: &str, families: &[Family<T>]) -> Vec<Case<T>> {
    let mut cases = Vec::new();
    for (family, sizes, draw) in families {
        for &size in bench.sizes(sizes, 1) {
            let name = format!("{family}{size}");
            if bench.wants(&format!("{group}/{name}")) {
                cases.push(Case::seeded(name, |random| draw(random, size)));
            }
        }
    }
    cases
}

pub(super) fn systems(bench: &Bench<'_>) -> Vec<Case<Pair>> {
    cases(bench, "systems", &SYSTEMS)
}

pub(super) fn applied(bench: &Bench<'_>) -> Vec<Case<Pair>> {
    cases(bench, "applied", &APPLIED)
}

pub(super) fn polynomials(bench: &Bench<'_>) -> Vec<Case<UPoly>> {
    cases(bench, "univariate", &POLYNOMIALS)
}

pub(super) fn curves(bench: &Bench<'_>) -> Vec<Case<BPoly>> {
    cases(bench, "curves", &CURVES)
}

//! Systems of the kinds that geometry and dynamics produce. None has a common factor.

use mpoly::BPoly;
use upoly::{BigInt, UPoly};

use crate::curves::{self, line, two_digit};
use crate::systems::is_coprime;
use crate::{Pair, Random, draw_until, nonzero, univariate};

/// The real and imaginary parts of a polynomial in `x + i y` and its conjugate.
type Complex = [BPoly; 2];

fn times([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a * c - b * d, a * d + b * c]
}

fn plus([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a + c, b + d]
}

fn gaussian(random: &mut Random, bound: i64) -> Complex {
    [(); 2].map(|()| BPoly::constant(random.int(-bound..=bound)))
}

fn one() -> Complex {
    [BPoly::constant(1), BPoly::zero()]
}

/// `x + i y`, less a small Gaussian integer.
fn moved_point(random: &mut Random, bound: i64) -> Complex {
    plus(&[BPoly::x(), BPoly::y()], &gaussian(random, bound))
}

fn power(z: &Complex, n: usize) -> Complex {
    (0..n).fold(one(), |product, _| times(&product, z))
}

/// `f(x, y)` with two curves for its variables.
fn composed(f: &BPoly, [x, y]: &Pair) -> BPoly {
    let term =
        |([i, j], c): ([usize; 2], &BigInt)| x.pow(i) * y.pow(j) * BPoly::constant(c.clone());
    f.terms().map(term).fold(BPoly::zero(), |sum, term| sum + term)
}

fn coprime(random: &mut Random, draw: impl Fn(&mut Random) -> Pair) -> Pair {
    draw_until(|| draw(random), is_coprime)
}

fn gradient(f: &BPoly) -> Pair {
    [f.derivative_x(), f.derivative_y()]
}

/// The `2^period` points whose period under a Hénon map divides `period`. All are real.
pub fn henon(random: &mut Random, period: usize) -> Pair {
    let a = BPoly::constant(random.int(6..=9));
    let forward = |[x, y]: Pair| [&a - &x.pow(2) - y, x];
    let backward = |[x, y]: Pair| [y.clone(), &a - &y.pow(2) - x];
    let start = || [BPoly::x(), BPoly::y()];
    let ahead = (0..period.div_ceil(2)).fold(start(), |point, _| forward(point));
    let behind = (0..period / 2).fold(start(), |point, _| backward(point));
    [&ahead[0] - &behind[0], &ahead[1] - &behind[1]]
}

/// The images of a source under a gravitational lens of `count` point masses, and those masses.
pub fn lens(random: &mut Random, count: usize) -> Pair {
    coprime(random, |random| {
        let (mut sum, mut product) = (moved_point(random, 3), one());
        for _ in 0..count {
            let [real, imaginary] = moved_point(random, 9);
            let (conjugate, mass) = ([real, -imaginary], BPoly::constant(-random.int(5..=40)));
            sum = plus(&times(&sum, &conjugate), &product.each_ref().map(|part| part * &mass));
            product = times(&product, &conjugate);
        }
        // Times the other half of the common denominator, which makes that real.
        times(&sum, &[product[0].clone(), -&product[1]])
    })
}

/// The complex roots of a polynomial of `degree`, as the zeros of its two parts.
pub fn complex_parts(random: &mut Random, degree: usize) -> Pair {
    let z = [BPoly::x(), BPoly::y()];
    (0..degree).fold(one(), |sum, _| plus(&times(&sum, &z), &gaussian(random, 99)))
}

/// Two pencils of `n` real lines, from powers of `x + i y` around two points.
pub fn harmonic(random: &mut Random, n: usize) -> Pair {
    crate::systems::pair(random, |random| {
        let [real, imaginary] = power(&moved_point(random, 2), n);
        real + imaginary * BPoly::constant(random.int(1..=3))
    })
}

/// The vertical tangents of `|p(z)| = 2`, for Mandelbrot's polynomial of half the `degree`.
pub fn lemniscate(degree: usize) -> Pair {
    let z = [BPoly::x(), BPoly::y()];
    let [a, b] = (1..degree.ilog2()).fold(z.clone(), |p, _| plus(&times(&p, &p), &z));
    crate::systems::with_derivative(a.pow(2) + b.pow(2) - BPoly::constant(4))
}

/// The singular point and the vertical tangents of a rose with an odd number of `petals`.
pub fn rose(random: &mut Random, petals: usize) -> Pair {
    let z = moved_point(random, 3);
    let [real, _] = power(&z, petals);
    crate::systems::with_derivative((z[0].pow(2) + z[1].pow(2)).pow(petals.div_ceil(2)) - real)
}

/// The inflection points of a dense curve.
pub fn flexes(random: &mut Random, degree: usize) -> Pair {
    let f = two_digit(random, degree);
    let [f_x, f_y] = gradient(&f);
    let ([f_xx, f_xy], f_yy) = (gradient(&f_x), f_y.derivative_y());
    let mixed = f_xy * &f_x * &f_y * BPoly::constant(2);
    [f, f_xx * f_y.pow(2) - mixed + f_yy * f_x.pow(2)]
}

/// The feet of the normals from a point to a dense curve.
pub fn nearest_point(random: &mut Random, degree: usize) -> Pair {
    let (f, [x, y]) = (two_digit(random, degree), moved_point(random, 5));
    let [f_x, f_y] = gradient(&f);
    [f, x * f_y - y * f_x]
}

/// The critical points of a product of `count` lines: their crossings, and one in each bounded face.
pub fn gradient_of_lines(random: &mut Random, count: usize) -> Pair {
    coprime(random, |random| gradient(&curves::lines(random, count)))
}

/// The critical points of `T_n(u) + T_n(v)`, for two lines `u` and `v` at right angles.
pub fn turned_chmutov(random: &mut Random, n: usize) -> Pair {
    let (t, slope) = (univariate::chebyshev(n), random.int(2..=4));
    let f = BPoly::in_x(t.clone()) + BPoly::in_y(t);
    gradient(&composed(&f, &[line([slope, 1, 0]), line([-1, slope, 0])]))
}

/// `n` parabolas that open to the left, against `n` lines.
pub fn bent_lattice(random: &mut Random, n: usize) -> Pair {
    let f = BPoly::in_x(univariate::wilkinson(n as i64));
    let sides = [BPoly::x() + BPoly::y().pow(2), line([-1, random.int(1..=3), 0])];
    sides.map(|side| composed(&f, &[side, BPoly::y()]))
}

/// Two plane Bézier curves of `degree` at the same point, in their parameters.
pub fn beziers(random: &mut Random, degree: usize) -> Pair {
    let mut coordinate = || {
        // De Casteljau's algorithm, on polynomials.
        let mut points: Vec<UPoly> =
            (0..=degree).map(|_| UPoly::constant(nonzero(random, 20))).collect();
        while points.len() > 1 {
            let between = |two: &[UPoly]| &two[0] + &(&two[1] - &two[0]).shift_up(1);
            points = points.windows(2).map(between).collect();
        }
        points.swap_remove(0)
    };
    [(); 2].map(|()| BPoly::in_x(coordinate()) - BPoly::in_y(coordinate()))
}

/// Two dense curves of degree `n` after a dense map of that degree.
pub fn composition(random: &mut Random, n: usize) -> Pair {
    let map = [(); 2].map(|()| two_digit(random, n));
    crate::systems::pair(random, |random| composed(&two_digit(random, n), &map))
}

/// `a^4` and `b^3 c` for dense curves of a quarter of the `degree`.
pub fn powers(random: &mut Random, degree: usize) -> Pair {
    coprime(random, |random| {
        let [a, b, c] = [(); 3].map(|()| two_digit(random, degree / 4));
        [a.pow(4), b.pow(3) * c]
    })
}

/// `a^2 - b^3` and `a^5 - b^2`, for dense curves of `degree`: both have cusps where those cross.
pub fn cusps(random: &mut Random, degree: usize) -> Pair {
    let [a, b] = crate::systems::pair(random, |random| two_digit(random, degree));
    [a.pow(2) - b.pow(3), a.pow(5) - b.pow(2)]
}

/// A dense curve of `degree` and a conic.
pub fn curve_and_conic(random: &mut Random, degree: usize) -> Pair {
    [degree, 2].map(|degree| two_digit(random, degree))
}

/// `x^n + y^n = 2` and a cubic.
pub fn fermat_and_cubic(random: &mut Random, n: usize) -> Pair {
    [BPoly::from_terms([([n, 0], 1), ([0, n], 1), ([0, 0], -2)]), two_digit(random, 3)]
}

/// Dense curves of half the `degree` in `x + y` and `x y`: solutions come in mirrored pairs.
pub fn symmetric(random: &mut Random, degree: usize) -> Pair {
    let map = [line([1, 1, 0]), BPoly::x() * BPoly::y()];
    crate::systems::pair(random, |random| composed(&two_digit(random, degree / 2), &map))
}

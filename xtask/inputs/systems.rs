//! Families of two equations in two variables. None has a common factor.

use mpoly::BPoly;
use upoly::{BigInt, UPoly};

use crate::curves::{self, line};
use crate::{Pair, Random, draw_until, univariate};

/// A near tangency is a tangency disturbed by about `2^-GAP_BITS`.
const GAP_BITS: usize = 200;

pub(crate) fn is_coprime([f, g]: &Pair) -> bool {
    f.gcd(g).is_constant()
}

/// Two curves of one family.
pub fn pair(random: &mut Random, curve: impl Fn(&mut Random) -> BPoly) -> Pair {
    draw_until(|| [curve(random), curve(random)], is_coprime)
}

/// `f = df/dy = 0`: the singular points and vertical tangents of a curve of some family.
pub fn critical(random: &mut Random, curve: impl Fn(&mut Random) -> BPoly) -> Pair {
    draw_until(|| with_derivative(curve(random)), is_coprime)
}

pub(crate) fn with_derivative(f: BPoly) -> Pair {
    let derivative = f.derivative_y();
    [f, derivative]
}

/// Two of [`curves::dense`].
pub fn dense(random: &mut Random, degree: usize, bits: usize) -> Pair {
    pair(random, |random| curves::dense(random, degree, bits))
}

/// `f` and `f + h^3`: every solution has multiplicity three.
pub fn tangent(random: &mut Random, degree: usize) -> Pair {
    let [f, h] = [degree, degree / 3].map(|degree| curves::two_digit(random, degree));
    let g = &f + &h.pow(3);
    [f, g]
}

/// `f` and a slightly disturbed `f + h^2`: each tangency splits into two close solutions or none.
pub fn near_tangent(random: &mut Random, degree: usize) -> Pair {
    let [f, h, noise] = [degree, degree / 2, 1].map(|degree| curves::two_digit(random, degree));
    let g = (&f + &h.pow(2)) * BPoly::constant(BigInt::from(1) << GAP_BITS) + noise;
    [f, g]
}

/// `T_n(x) - T_(n-1)(y)` and `3 T_n(y) + 2 T_(n-1)(x)`, whose solutions are nearly all real.
pub fn chebyshev(n: usize) -> Pair {
    let (high, low) = (univariate::chebyshev(n), univariate::chebyshev(n - 1));
    let [two, three] = [2, 3].map(BigInt::from);
    [curves::chebyshev(n), BPoly::in_y(high.scale(&three)) + BPoly::in_x(low.scale(&two))]
}

/// A Mignotte polynomial in each variable, coupled so that a cluster of solutions survives.
pub fn mignotte(degree: usize, bits: usize) -> Pair {
    let f = univariate::mignotte(degree, bits);
    let (diagonal, x) = (line([1, -1, 0]), line([1, 0, 0]));
    [BPoly::in_x(f.clone()) - diagonal.pow(3), BPoly::in_y(f) + x * diagonal.pow(2)]
}

/// Small products of lines, parabolas, cusps, circles and hyperbolas through two points on one
/// vertical line: tangencies, singular points, asymptotes and repeated factors together.
pub fn degenerate(random: &mut Random) -> Pair {
    let abscissa = random.int(-2..=2);
    let piece = |random: &mut Random| {
        let (x, y) = (line([1, 0, -abscissa]), line([0, 1, random.int(0..=1)]));
        let c = BPoly::constant([-2, -1, 1, 2][random.size(0..=3)]);
        match random.size(0..=6) {
            0 => x,
            1 => y - c * x,
            2 => y - c * x.pow(2),
            3 => y.pow(2) - c * x.pow(3),
            4 => x.pow(2) + y.pow(2) - c * x,
            5 => x * y - c,
            _ => (y.pow(2) - c * x).pow(2),
        }
    };
    pair(random, |random| piece(random) * piece(random))
}

/// `p(x) + p(y)` and `p(x) - 2 p(y)` for Wilkinson's `p`: the `n^2` points of a square lattice.
pub fn lattice(n: usize) -> Pair {
    grid(univariate::wilkinson(n as i64))
}

/// The same for `T_n`, so that irrational solutions share their coordinates.
pub fn chebyshev_grid(n: usize) -> Pair {
    grid(univariate::chebyshev(n))
}

fn grid(p: UPoly) -> Pair {
    let (across, up) = (BPoly::in_x(p.clone()), BPoly::in_y(p));
    [&across + &up, across - up * BPoly::constant(2)]
}

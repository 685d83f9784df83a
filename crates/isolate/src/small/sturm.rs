//! Static Sturm sequences: one fixed program of products, with no division and no case for gaps.

use std::array::from_fn;

use dyadic::Sign;

use super::{Fraction, Int, MAX_DEGREE, Ring, SmallPoly};

/// The Cauchy index of `g / f` between two points that are no roots of `f`. If one root of `f`
/// lies between them, a simple one, this is the sign of `g f'` there.
pub(super) fn cauchy_index(f: &SmallPoly, g: &SmallPoly, ends: [&Fraction; 2]) -> Sign {
    let sequence = sequence(f, &reduced(g, f));
    let [before, after] = ends.map(|point| {
        let members = std::iter::once(f).chain(&sequence).filter(|member| !member.is_zero());
        variations(members.map(|member| member.sign_at(point)))
    });
    Int::Word(i128::from(before) - i128::from(after)).sign()
}

/// A positive multiple of `g` modulo `f`, with at most the degree of `f`.
fn reduced(g: &SmallPoly, f: &SmallPoly) -> SmallPoly {
    let (n, mut g) = (f.degree(), g.clone());
    while g.degree() > n {
        let mut shifted = f.clone();
        shifted.0.rotate_right(g.degree() - n);
        g = SmallPoly::combine(&f.0[n], &g, &-&g.0[g.degree()], &shifted);
    }
    g
}

/// The Sturm-Habicht sequence after `f`, up to positive factors. The coefficients of its `k`-th
/// member are minors of the first `k` rows of the Bezout matrix, so their degree is `2 k`.
fn sequence(f: &SmallPoly, g: &SmallPoly) -> [SmallPoly; MAX_DEGREE] {
    let n = f.degree();
    // Indexed by sets of columns. Column j is that of x^(n - 1 - j).
    let mut minors = [Int::ZERO; 1 << MAX_DEGREE];
    minors[0] = Int::ONE;
    let mut row = [Int::ZERO; MAX_DEGREE + 1];
    from_fn(|k| {
        let mut member = SmallPoly::new([]);
        if k >= n {
            return member;
        }
        for j in 0..n {
            let (i, power) = (n - k, n - 1 - j);
            row[j] = Int::cross(&f.0[i], &g.0[power], &g.0[i], &f.0[power]) + row[j + 1].clone();
        }
        for set in (1usize..1 << n).filter(|set| set.count_ones() as usize == k + 1) {
            // Expansion along the new row: the last column has a plus, and the signs alternate.
            let columns = (0..n).filter(|j| set >> j & 1 == 1);
            minors[set] =
                columns.fold(Int::ZERO, |sum, j| row[j].times(&minors[set ^ 1 << j]) - sum);
        }
        for j in k..n {
            member.0[n - 1 - j] = minors[((1 << k) - 1) | 1 << j].clone();
        }
        member
    })
}

/// Sign changes, where two zeros between equal signs count as two: the rule under which Sturm's
/// theorem holds for subresultants with gaps (Basu, Pollack and Roy, Algorithms in Real Algebraic
/// Geometry, 2006, chapter 9).
fn variations(signs: impl Iterator<Item = Sign>) -> u8 {
    let (mut count, mut last) = (0, None);
    for (at, sign) in signs.enumerate().filter(|(_, sign)| *sign != Sign::NoSign) {
        count += match last.replace((at, sign)) {
            Some((_, before)) if before != sign => 1,
            Some((from, _)) if at - from == 3 => 2,
            _ => 0,
        };
    }
    count
}

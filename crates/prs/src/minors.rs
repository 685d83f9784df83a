//! Subresultants of the smallest systems, by expanding their determinants in machine words.

use mpoly::BPoly;
use upoly::UPoly;

use crate::bounds::{self, Shape};

/// The most rows of Sylvester's matrix. There is a minor for each subset of the columns, so beyond
/// this primes are faster.
const MAX_ROWS: usize = 6;
/// The most coefficients of a minor.
const TERMS: usize = 13;

type Words = [i128; TERMS];

/// The coefficients named by pairs of an index and a power of `y`, lowest index first; `None` unless
/// the system is that small.
///
/// Arithmetic wraps modulo `2^128` and `x^TERMS`. The results are known to fit, so they are right.
pub(crate) fn coefficients(
    pair: [&BPoly; 2],
    shapes: [&Shape; 2],
    wanted: &[(usize, usize)],
) -> Option<Vec<UPoly>> {
    let [p, q] = pair.map(|h| h.degrees()[1]);
    let fits = |&(j, i): &(usize, usize)| {
        bounds::bits(shapes[0], shapes[1], j) < 127
            && bounds::degree(shapes[0], shapes[1], j, i) < TERMS
    };
    if p + q > MAX_ROWS || !wanted.iter().all(fits) {
        return None;
    }
    let in_words = |h: &BPoly| {
        let row = |row: &UPoly| {
            row.coefficients().iter().map(|c| i128::try_from(c).ok()).collect::<Option<Vec<_>>>()
        };
        h.coefficients().iter().map(row).collect::<Option<Vec<_>>>()
    };
    let (f, g, mut found) = (in_words(pair[0])?, in_words(pair[1])?, Vec::new());
    for group in wanted.chunk_by(|a, b| a.0 == b.0) {
        let (index, width) = (group[0].0, p + q - group[0].0);
        let rows = (0..q - index)
            .rev()
            .map(|shift| (&f[..], shift))
            .chain((0..p - index).rev().map(|shift| (&g[..], shift)));
        let (minors, leading) = (minors(rows, width), (1 << width) - (2 << index));
        found.extend(
            group
                .iter()
                .map(|&(_, power)| UPoly::new(minors[leading | 1 << power].map(Into::into).into())),
        );
    }
    Some(found)
}

/// For each set of powers of `y`, the minor of as many first rows, by falling columns. A row is a
/// polynomial times a power of `y`.
fn minors<'a>(rows: impl Iterator<Item = (&'a [Vec<i128>], usize)>, width: usize) -> Vec<Words> {
    let (mut minors, mut lengths) = (vec![[0; TERMS]; 1 << width], [0; 1 << MAX_ROWS]);
    (minors[0][0], lengths[0]) = (1, 1);
    for (count, (entries, shift)) in (0..).zip(rows) {
        for set in (0..1usize << width).filter(|set| set.count_ones() == count) {
            let (minor, length) = (minors[set], lengths[set]);
            for (column, entry) in
                (shift..).zip(entries).filter(|(column, _)| length > 0 && set >> column & 1 == 0)
            {
                // Laplace's expansion along the new row: each column to the right changes the sign.
                let (larger, is_odd) =
                    (set | 1 << column, (set & ((1 << column) - 1)).count_ones() % 2 == 1);
                lengths[larger] = lengths[larger].max(length + entry.len() - 1).min(TERMS);
                for (power, &term) in entry.iter().enumerate().take(TERMS) {
                    let term = if is_odd { term.wrapping_neg() } else { term };
                    for (sum, value) in minors[larger][power..].iter_mut().zip(&minor[..length]) {
                        *sum = term.wrapping_mul(*value).wrapping_add(*sum);
                    }
                }
            }
        }
    }
    minors
}

#[test]
fn minors_in_words_match_the_determinants_on_both_sides_of_the_limits() {
    testkit::property(300, |random| {
        let [f, g] = [(); 2].map(|()| {
            let (rows, length, bits) =
                (random.size(2..=5), random.size(1..=4), random.size(1..=30));
            BPoly::new((0..rows).map(|_| UPoly::new(random.bigints(length, bits))).collect())
        });
        for (index, found) in crate::subresultants(&f, &g, ..).into_iter().enumerate() {
            assert_eq!(found, crate::determinant::subresultant(&f, &g, index));
        }
    });
}

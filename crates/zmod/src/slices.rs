//! Vector kernels on the coefficients of one polynomial. Inputs are residues with no leading zero.

use context::checkpoint;

use crate::field::Field;
use crate::lanes::{Kernel, Lanes, MAX_WIDTH, dispatch};

/// Rows longer than this take long enough to check for cancellation at each.
const LONG_ROW: usize = 512;

pub(crate) fn trim(coefficients: &mut Vec<u64>) {
    while coefficients.pop_if(|last| *last == 0).is_some() {}
}

/// A copy with `before` zeros in front, and enough behind for any last vector to overhang.
fn padded(before: usize, coefficients: &[u64]) -> Vec<u64> {
    let mut copy = vec![0; before + coefficients.len() + MAX_WIDTH];
    copy[before..][..coefficients.len()].copy_from_slice(coefficients);
    copy
}

/// `target += factor * source` over `count` words. Both are padded, `source` with zeros.
#[inline(always)]
fn add_multiple<L: Lanes>(lanes: L, target: &mut [u64], factor: u64, source: &[u64], count: usize) {
    if count > LONG_ROW {
        checkpoint();
    }
    let (factor, count) = (lanes.splat(factor), count.next_multiple_of(L::WIDTH));
    let sources = source[..count].chunks_exact(L::WIDTH);
    for (target, source) in target[..count].chunks_exact_mut(L::WIDTH).zip(sources) {
        let sum = lanes.mul_add(lanes.load_scaled(source), factor, lanes.load_scaled(target));
        lanes.store_scaled(sum, target);
    }
}

/// The schoolbook product.
pub(crate) struct Product<'a>(pub(crate) &'a [u64], pub(crate) &'a [u64]);

impl Kernel for Product<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let Self(short, long) = self;
        let source = padded(0, long);
        let mut product = vec![0; short.len() + source.len()];
        for (shift, &factor) in short.iter().enumerate() {
            add_multiple(lanes, &mut product[shift..], factor, &source, long.len());
        }
        trim(&mut product);
        product
    }
}

/// The quotient by a nonzero divisor, and the remainder unless that is left empty to save work.
pub(crate) struct Division<'a> {
    pub(crate) dividend: &'a [u64],
    pub(crate) divisor: &'a [u64],
    pub(crate) with_remainder: bool,
}

impl Kernel for Division<'_> {
    type Output = (Vec<u64>, Vec<u64>);

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (Self { dividend, divisor, with_remainder }, prime) = (self, lanes.prime());
        let degree = divisor.len() - 1;
        let inverse = if divisor[degree] == 1 { 1 } else { prime.invert(divisor[degree]) };
        let (mut rest, source) = (padded(0, dividend), padded(0, &divisor[..degree]));
        let mut quotient = vec![0; dividend.len().saturating_sub(degree)];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = prime.mul(rest[shift + degree], inverse);
            if *digit != 0 {
                // No digit depends on a term below the divisor's degree.
                let first = if with_remainder { 0 } else { degree.saturating_sub(shift) };
                let (target, factor) = (&mut rest[shift + first..], prime.sub(0, *digit));
                add_multiple(lanes, target, factor, &source[first..], degree - first);
            }
        }
        rest.truncate(if with_remainder { degree } else { 0 });
        trim(&mut rest);
        (quotient, rest)
    }
}

/// The remainder in `y` of two polynomials in `F[x][y]`, by rows. The divisor's leading row is a
/// nonzero constant.
pub(crate) struct RowRemainder<'a> {
    pub(crate) dividend: Vec<Vec<u64>>,
    pub(crate) divisor: &'a [&'a [u64]],
}

impl Kernel for RowRemainder<'_> {
    type Output = Vec<Vec<u64>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (Self { dividend: mut rest, divisor }, prime) = (self, lanes.prime());
        let degree = divisor.len() - 1;
        let scale = prime.sub(0, prime.invert(divisor[degree][0]));
        while rest.len() > degree {
            checkpoint();
            let mut top = rest.pop().expect("there is a row");
            trim(&mut top);
            let (count, shift) = (top.len(), rest.len() - degree);
            top.resize(count + MAX_WIDTH, 0);
            for (target, row) in rest[shift..].iter_mut().zip(divisor) {
                target.resize(target.len().max(row.len() + top.len()), 0);
                for (power, &term) in row.iter().enumerate() {
                    add_multiple(lanes, &mut target[power..], prime.mul(term, scale), &top, count);
                }
            }
        }
        rest
    }
}

/// A greatest common divisor, not monic. Euclid's usual steps need no inversion.
pub(crate) struct Gcd<'a>(pub(crate) &'a [u64], pub(crate) &'a [u64]);

impl Kernel for Gcd<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let prime = lanes.prime();
        // Coefficient k is at index k + 1, so that index k reads the polynomial times x.
        let (mut a, mut b) = (padded(1, self.0), padded(1, self.1));
        let (mut a_len, mut b_len) = (self.0.len(), self.1.len());
        while b_len > 1 {
            if b_len > LONG_ROW {
                checkpoint();
            }
            if a_len == b_len + 1 {
                let (lead, top) = (b[b_len], prime.sub(0, a[a_len]));
                let constant = Lanes::dot(prime, [top, lead], [b[b_len - 1], a[b_len]]);
                let factors = [
                    lanes.splat(prime.mul(lead, lead)),
                    lanes.splat(prime.mul(lead, top)),
                    lanes.splat(prime.sub(0, constant)),
                ];
                for at in (1..b_len).step_by(L::WIDTH) {
                    let (own, shifted) = (lanes.load_scaled(&a[at..]), &b[at - 1..]);
                    let terms = [own, lanes.load_scaled(shifted), lanes.load_scaled(&b[at..])];
                    lanes.store_scaled(lanes.dot(factors, terms), &mut a[at..]);
                }
                (a[a_len], a[b_len]) = (0, 0);
            } else {
                let (dividend, divisor) = (&a[1..=a_len], &b[1..=b_len]);
                let rest = Division { dividend, divisor, with_remainder: true }.run(lanes).1;
                (a, a_len) = (padded(1, &rest), rest.len());
            }
            while a_len > 0 && a[a_len] == 0 {
                a_len -= 1;
            }
            (a, b, a_len, b_len) = (b, a, b_len, a_len);
        }
        if b_len == 1 { vec![1] } else { a[1..=a_len].to_vec() }
    }
}

struct Products<'a>(&'a mut [u64], &'a [u64]);

impl Kernel for Products<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self(values, factors) = self;
        for chunk in values.chunks_mut(8 * MAX_WIDTH) {
            let mut words = [0; 8 * MAX_WIDTH];
            words[..chunk.len()].copy_from_slice(chunk);
            for words in words.chunks_exact_mut(8 * L::WIDTH) {
                // Eight independent chains hide the latency of a product.
                let mut vectors = [lanes.splat(0); 8];
                for (k, vector) in vectors.iter_mut().enumerate() {
                    *vector = lanes.load_scaled(&words[k * L::WIDTH..]);
                }
                for &factor in factors {
                    let factor = lanes.splat(factor);
                    for vector in &mut vectors {
                        *vector = lanes.mul(*vector, factor);
                    }
                }
                for (k, vector) in vectors.into_iter().enumerate() {
                    lanes.store_scaled(vector, &mut words[k * L::WIDTH..]);
                }
            }
            chunk.copy_from_slice(&words[..chunk.len()]);
        }
    }
}

impl Field {
    /// Multiplies each value by each factor in turn, in vector registers. With many factors this
    /// is a bare loop of modular products: the yardstick for the other kernels.
    pub fn scale(self, values: &mut [u64], factors: &[u64]) {
        values.iter_mut().for_each(|value| *value = self.residue(*value));
        let factors: Vec<u64> = factors.iter().map(|&factor| self.residue(factor)).collect();
        dispatch(self, Products(values, &factors));
    }
}

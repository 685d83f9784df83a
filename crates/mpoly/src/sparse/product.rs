//! Multiplication.

use std::collections::HashMap;
use std::ops::{AddAssign, Mul};

use context::checkpoint;
use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use super::packing::Packing;
use super::{MPoly, Monomial};

/// An array with a slot for every monomial is used while it has at most this many slots for each
/// product of terms: scanning a slot is far cheaper than hashing a product.
const SLOTS_PER_PRODUCT: u64 = 4;
/// Keeps that array within 128 MiB.
const MAX_SLOTS: u64 = 1 << 22;

impl MPoly {
    /// The product, or `None` if an exponent would pass `u32::MAX`. Multiplies every pair of terms.
    pub fn checked_mul(&self, other: &Self) -> Option<Self> {
        let (a, b) = (self.degrees(), other.degrees());
        let count = a.exponents().len().max(b.exponents().len());
        if (0..count).any(|i| a.exponent(i).checked_add(b.exponent(i)).is_none()) {
            return None;
        }
        let (short, long) =
            if self.terms.len() <= other.terms.len() { (self, other) } else { (other, self) };
        if let [(monomial, value)] = &short.terms[..] {
            let terms = long.terms().inspect(|_| checkpoint());
            return Some(Self {
                terms: terms.map(|(m, c)| (m.times(monomial), c * value)).collect(),
            });
        }
        let products = (short.terms.len() as u64).saturating_mul(long.terms.len() as u64);
        let slots = products.saturating_mul(SLOTS_PER_PRODUCT).min(MAX_SLOTS);
        Some(match Packing::new(&a.times(&b)).filter(|packing| packing.keys <= slots) {
            Some(packing) => dense_product(short, long, &packing),
            None => hashed_product(short, long),
        })
    }
}

fn dense_product(a: &MPoly, b: &MPoly, packing: &Packing) -> MPoly {
    // A slot receives at most one product for each term of `a`.
    let carry_bits = u64::from(a.terms.len().ilog2()) + 1;
    let bits = a.coefficient_bits() + b.coefficient_bits() + carry_bits;
    let words = |p: &MPoly| p.terms().map(|(_, c)| c.to_i128()).collect::<Option<Vec<_>>>();
    let keys = [packing.pack(a), packing.pack(b)];
    if bits < u64::from(i128::BITS)
        && let (Some(a), Some(b)) = (words(a), words(b))
    {
        return convolve::<i128, i128>(&a, &b, &keys, packing);
    }
    let [a, b] = [a, b].map(|p| p.terms().map(|(_, c)| c).collect::<Vec<_>>());
    convolve::<&BigInt, BigInt>(&a, &b, &keys, packing)
}

fn convolve<Factor, Total>(
    a: &[Factor],
    b: &[Factor],
    [a_keys, b_keys]: &[Vec<u64>; 2],
    packing: &Packing,
) -> MPoly
where
    Factor: Copy + Mul<Output = Total>,
    Total: Clone + Zero + AddAssign + Into<BigInt>,
{
    let mut slots = vec![Total::zero(); packing.keys as usize];
    for (&x, i) in a.iter().zip(a_keys) {
        checkpoint();
        for (&y, j) in b.iter().zip(b_keys) {
            slots[(i + j) as usize] += x * y;
        }
    }
    let filled = (0..).zip(slots).filter(|(_, total)| !total.is_zero());
    MPoly { terms: filled.map(|(key, total)| (packing.unpack(key), total.into())).collect() }
}

fn hashed_product(a: &MPoly, b: &MPoly) -> MPoly {
    let mut totals: HashMap<Monomial, BigInt> = HashMap::new();
    for (m, x) in a.terms() {
        checkpoint();
        for (n, y) in b.terms() {
            *totals.entry(m.times(n)).or_default() += x * y;
        }
    }
    MPoly::from_terms(totals)
}

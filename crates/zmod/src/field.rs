//! A prime field and its scalar arithmetic.

use num_bigint::{BigInt, Sign};

use crate::lanes::VectorPath;
use crate::primes::Prime;

/// The integers modulo a proved prime between `2^49` and `2^50`.
///
/// Methods take any words, and return residues below the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub(crate) prime: Prime,
    path: VectorPath,
}

impl Field {
    /// Every prime exceeds `2^BITS`.
    pub const BITS: u64 = 49;

    /// About a million fields, by falling prime, in the same order on every machine.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let path = VectorPath::active();
        Prime::all().map(move |prime| Self { prime, path })
    }

    /// How many fields determine a signed integer of magnitude at most `2^bits`.
    pub fn needed_for(bits: u64) -> usize {
        usize::try_from(bits.saturating_add(1).div_ceil(Self::BITS)).unwrap_or(usize::MAX)
    }

    /// The same field on another vector path, if this CPU has it.
    pub fn on_path(self, path: VectorPath) -> Option<Self> {
        path.is_available().then_some(Self { path, ..self })
    }

    /// The vector path that this field's kernels take. The CPU has it.
    pub fn path(self) -> VectorPath {
        self.path
    }

    /// The prime.
    pub fn modulus(self) -> u64 {
        self.prime.value
    }

    /// `a + b`.
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.prime.add(self.residue(a), self.residue(b))
    }

    /// `a - b`.
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        self.prime.sub(self.residue(a), self.residue(b))
    }

    /// `a * b`.
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.prime.mul(self.residue(a), self.residue(b))
    }

    /// `base` to the power `exponent`.
    pub fn pow(self, base: u64, exponent: u64) -> u64 {
        self.prime.pow(self.residue(base), exponent)
    }

    /// `1 / a`, unless `a` is zero in the field.
    pub fn inverse(self, a: u64) -> Option<u64> {
        Some(self.prime.invert(self.residue(a))).filter(|&inverse| inverse != 0)
    }

    /// The residue of an integer. [`Crt::reduce`](crate::Crt::reduce) is faster for many.
    #[inline]
    pub fn reduce(self, value: &BigInt) -> u64 {
        let mut limbs = value.iter_u64_digits();
        let magnitude = match limbs.len() {
            0 | 1 => self.residue(limbs.next().unwrap_or(0)),
            _ => self.reduce_magnitude(value),
        };
        self.with_sign(value.sign(), magnitude)
    }

    fn reduce_magnitude(self, value: &BigInt) -> u64 {
        let radix = self.prime.reduce(1 << 64);
        let step =
            |high, limb| self.prime.reduce(u128::from(high) * u128::from(radix) + u128::from(limb));
        value.iter_u64_digits().rev().fold(0, step)
    }

    /// The residues of many integers, as dot products with one table of powers of the radix.
    pub(crate) fn reduce_all(self, values: &[BigInt]) -> Vec<u64> {
        /// Products are below `2^114`, so this many add up without overflow.
        const MOST_LIMBS: usize = 1 << 14;
        let prime = self.prime;
        let radix = prime.reduce(1 << 64);
        let longest = values.iter().map(|value| value.iter_u64_digits().len()).max().unwrap_or(0);
        if !(2..=MOST_LIMBS).contains(&longest) {
            return values.iter().map(|value| self.reduce(value)).collect();
        }
        // Each round doubles the table, by products that do not wait for one another.
        let (mut powers, mut step) = (Vec::with_capacity(longest + 1), radix);
        powers.push(1);
        while powers.len() < longest {
            let known = powers.len();
            powers.extend_from_within(..known.min(longest - known));
            powers[known..].iter_mut().for_each(|power| *power = prime.mul(*power, step));
            step = prime.mul(step, step);
        }
        let reduce = |value: &BigInt| {
            let products = value.iter_u64_digits().zip(&powers);
            let sum: u128 = products.map(|(a, &b)| u128::from(a) * u128::from(b)).sum();
            let high = u128::from(prime.reduce(sum >> 64)) * u128::from(radix);
            self.with_sign(value.sign(), prime.reduce(high + u128::from(sum as u64)))
        };
        values.iter().map(reduce).collect()
    }

    #[inline]
    pub(crate) fn with_sign(self, sign: Sign, magnitude: u64) -> u64 {
        std::hint::select_unpredictable(
            sign == Sign::Minus,
            self.prime.sub(0, magnitude),
            magnitude,
        )
    }

    #[inline]
    pub(crate) fn residue(self, word: u64) -> u64 {
        if word < self.prime.value { word } else { self.prime.reduce(word.into()) }
    }
}

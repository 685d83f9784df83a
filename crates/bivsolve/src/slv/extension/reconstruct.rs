//! Guessing a list of rationals from its residues. The caller verifies the guess.

use context::checkpoint;
use upoly::BigInt;
use zmod::{Crt, Field};

/// Bits by which a numerator and a denominator must each stay below the root of the modulus, so
/// that wrong guesses are rare.
const SLACK_BITS: u64 = 10;

/// The residues of one list of rationals.
#[derive(Default)]
pub(super) struct Images {
    fields: Vec<Field>,
    residues: Vec<Vec<u64>>,
    next_try: usize,
}

impl Images {
    /// Adds an image. Now and then it returns a guess: the numerators over a common denominator.
    pub(super) fn add(&mut self, field: Field, residues: Vec<u64>) -> Option<Vec<BigInt>> {
        self.fields.push(field);
        self.residues.push(residues);
        if self.fields.len() < self.next_try {
            return None;
        }
        self.next_try = self.fields.len() + self.fields.len().div_ceil(4);

        let crt = Crt::new(self.fields.clone());
        let (values, modulus) = (crt.combine(&self.residues), crt.modulus());
        let (bits, half) = (modulus.bits() / 2 - SLACK_BITS, modulus >> 1u8);
        let least = |value: BigInt| {
            checkpoint();
            let rest = value % modulus;
            // Truncated division takes off one more modulus beyond a half.
            &rest - &rest / (&half + 1u8) * modulus
        };
        let mut common = BigInt::ONE;
        for value in &values {
            common *= denominator(least(value * &common), modulus, bits);
            if common.bits() > bits {
                return None;
            }
        }
        Some(values.iter().map(|value| least(value * &common)).collect())
    }
}

/// Wang's reconstruction: the first cofactor in Euclid's algorithm whose remainder is within `bits`.
fn denominator(residue: BigInt, modulus: &BigInt, bits: u64) -> BigInt {
    let (mut upper, mut lower) = ((modulus.clone(), BigInt::ZERO), (residue, BigInt::ONE));
    while lower.0.bits() > bits {
        checkpoint();
        let quotient = &upper.0 / &lower.0;
        let next = (&upper.0 - &quotient * &lower.0, &upper.1 - &quotient * &lower.1);
        upper = std::mem::replace(&mut lower, next);
    }
    lower.1
}

//! Bounds on coefficients and roots.

use num_bigint::{BigInt, BigUint};

use crate::UPoly;

impl UPoly {
    /// The bit length of the largest coefficient.
    pub fn height_bits(&self) -> u64 {
        self.coefficients().iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// The sum of the coefficients' absolute values.
    pub fn norm(&self) -> BigInt {
        self.coefficients().iter().map(BigInt::magnitude).sum::<BigUint>().into()
    }

    /// The bit length of [`UPoly::norm`].
    pub(crate) fn norm_bits(&self) -> u64 {
        self.norm().bits()
    }

    /// A `k` such that every complex root is below `2^k` in magnitude, by Fujiwara's bound;
    /// `None` for a monomial or zero.
    pub fn root_bound_log2(&self) -> Option<i64> {
        let (lead, rest) = self.coefficients().split_last()?;
        // Every |a_(n-i) / a_n| is strictly below 2^(i (k-1)), so from 2^k on the first term wins.
        let terms = rest.iter().rev().zip(1..).filter(|(c, _)| c.bits() > 0);
        let exponents =
            terms.map(|(c, i)| (c.bits() as i64 - lead.bits() as i64 + i).div_euclid(i));
        exponents.max().map(|exponent| exponent + 1)
    }
}

//! The limit on powers of coordinates. Exponents multiply from level to level, so three short
//! equations can ask for a number of billions of bits.

use std::collections::BTreeMap;

use mpoly::MPoly;

use super::Tower;
use crate::PointError;

/// The most bits, before or after the point, of a product of powers of coordinates.
const MAX_POWER_BITS: u64 = 1 << 26;
const TOO_LONG: PointError = PointError::PowerTooLong { limit: MAX_POWER_BITS };

/// The levels before `end` that `f` holds, each with its degree.
pub(super) fn degrees_below(f: &MPoly, end: usize) -> Vec<(usize, usize)> {
    f.variables().range(..end).map(|&level| (level, f.highest_power(level))).collect()
}

impl Tower<'_> {
    /// Checks the monomials of `f` in the levels of this point.
    pub(super) fn check_powers(self, f: &MPoly) -> Result<(), PointError> {
        self.check_powers_of(f, &degrees_below(f, self.0.len()))
    }

    /// The same, given its [`degrees_below`].
    pub(super) fn check_powers_of(
        self,
        f: &MPoly,
        degrees: &[(usize, usize)],
    ) -> Result<(), PointError> {
        let (mut lengths, mut most) = (BTreeMap::new(), 0);
        for &(level, degree) in degrees {
            let length = self.up_to(level).length(MAX_POWER_BITS / degree as u64)?;
            lengths.insert(level, length);
            most += length * degree as u64;
        }
        if most <= MAX_POWER_BITS {
            return Ok(());
        }
        for (monomial, _) in f.terms() {
            let bits =
                lengths.iter().map(|(&level, bits)| u64::from(monomial.exponent(level)) * bits);
            if bits.sum::<u64>() > MAX_POWER_BITS {
                return Err(TOO_LONG);
            }
        }
        Ok(())
    }

    /// About the bits that each factor of the last coordinate adds to a power, up to `allowed`.
    fn length(self, allowed: u64) -> Result<u64, PointError> {
        let within = |bits: u64| if bits <= allowed { Ok(bits) } else { Err(TOO_LONG) };
        if let Some(value) = self.rational() {
            return within(value.numer().bits().max(value.denom().bits()) - 1);
        }
        // Zero is a short rational, so this number's enclosure comes to exclude it.
        let mut bits = 1;
        loop {
            let near = self.enclosure(bits).abs();
            if let Some(size) = near.lower().magnitude().filter(|_| near.width() <= *near.lower()) {
                return within(size.unsigned_abs());
            }
            within(bits.unsigned_abs())?;
            bits *= 2;
        }
    }
}

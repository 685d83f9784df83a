//! Limits on what the parser accepts.

use super::ParseErrorKind;

/// A quantity that [`Limits`] bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes of text. The default is 64 MiB.
    Input,
    /// Brackets and exponents inside one another. The default is 10,000.
    Nesting,
    /// The exponent of a variable, after expansion. The default is 1,000,000.
    Exponent,
    /// Variables. The default is 1,000.
    Variables,
    /// Decimal digits of a coefficient, after expansion. The default is 5,000,000.
    Digits,
    /// Bytes of all the expanded polynomials. The default is 256 MiB.
    Expansion,
}

/// How much the parser takes on. Sizes after expansion are bounded beforehand, as if nothing
/// cancelled, so a refusal is quick.
///
/// ```
/// use mpoly::{Limit, Limits, ParseOptions, System};
///
/// let options = ParseOptions::new().with_limits(Limits::new().with(Limit::Exponent, 10));
/// assert!(System::parse("(x^2 + 1)^6", &options).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limits([u64; 6]);

impl Limits {
    /// The default of each [`Limit`].
    pub const fn new() -> Self {
        Self([64 << 20, 10_000, 1_000_000, 1_000, 5_000_000, 256 << 20])
    }

    /// These limits with one changed. [`Limit::Input`] and [`Limit::Exponent`] stop at `u32::MAX`.
    #[must_use]
    pub fn with(mut self, limit: Limit, maximum: u64) -> Self {
        self.0[limit as usize] = match limit {
            Limit::Input | Limit::Exponent => maximum.min(u32::MAX.into()),
            _ => maximum,
        };
        self
    }

    /// The most that `limit` allows.
    pub const fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub(super) fn check(&self, limit: Limit, amount: u64) -> Result<(), ParseErrorKind> {
        if amount <= self.get(limit) { Ok(()) } else { Err(self.passed(limit)) }
    }

    /// Checks a coefficient whose binary logarithm is `bits`.
    pub(super) fn check_bits(&self, bits: f64) -> Result<(), ParseErrorKind> {
        self.check(Limit::Digits, (bits * std::f64::consts::LOG10_2) as u64)
    }

    pub(super) fn passed(&self, limit: Limit) -> ParseErrorKind {
        ParseErrorKind::LimitPassed { limit, maximum: self.get(limit) }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}

//! Contents, exact division and pseudo-division.

use context::checkpoint;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::UPoly;
use crate::integer::common_divisor;

impl UPoly {
    /// The non-negative gcd of the coefficients.
    pub fn content(&self) -> BigInt {
        common_divisor(self.coefficients().iter())
    }

    /// The polynomial without its content, and with a positive leading coefficient.
    #[must_use]
    pub fn primitive_part(&self) -> Self {
        self.split_content().1
    }

    /// An integer and the primitive part, whose product is the polynomial.
    pub(crate) fn split_content(&self) -> (BigInt, Self) {
        let content = self.content();
        let unit = if self.leading().sign() == Sign::Minus { -content } else { content };
        if unit.is_one() {
            return (unit, self.clone());
        }
        let quotients = self.coefficients().iter().inspect(|_| checkpoint()).map(|c| c / &unit);
        let part = quotients.collect();
        (unit, part)
    }

    /// The quotient in `Z[x]`, if `divisor` is not zero and divides the polynomial.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        let (lead, lower) = divisor.coefficients().split_last()?;
        let mut rest = self.coefficients().to_vec();
        let mut quotient = vec![BigInt::ZERO; rest.len().saturating_sub(lower.len())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            checkpoint();
            let (exact, remainder) = rest.pop()?.div_rem(lead);
            if !remainder.is_zero() {
                return None;
            }
            if !exact.is_zero() {
                for (entry, coefficient) in rest[shift..].iter_mut().zip(lower) {
                    *entry -= coefficient * &exact;
                }
            }
            *digit = exact;
        }
        rest.iter().all(Zero::is_zero).then(|| Self::new(quotient))
    }

    /// The `q` and `r` with `l^k self = q divisor + r` and `deg r < deg divisor`, where `l` leads
    /// `divisor` and `k = max(0, deg self - deg divisor + 1)`; `None` if `divisor` is zero.
    pub fn pseudo_div_rem(&self, divisor: &Self) -> Option<(Self, Self)> {
        let (lead, lower) = divisor.coefficients().split_last()?;
        let mut rest = self.coefficients().to_vec();
        let mut quotient = vec![BigInt::ZERO; rest.len().saturating_sub(lower.len())];
        // A low coefficient takes its powers of `lead` only when the divisor reaches it.
        let mut pending = BigInt::ONE;
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            checkpoint();
            rest[shift] *= &pending;
            pending *= lead;
            *digit = rest.pop()?;
            for (entry, coefficient) in rest[shift..].iter_mut().zip(lower) {
                *entry *= lead;
                *entry -= coefficient * &*digit;
            }
        }
        Some((Self::new(quotient).scale_variable(lead, &BigInt::ONE), Self::new(rest)))
    }
}

//! Pseudo-division, and other steps on polynomials over either ring.

use context::checkpoint;
use upoly::{BigInt, BigRational, Sign};

use crate::ring::{Polynomial, Ring};

pub(crate) fn degree<P: Polynomial>(f: &P) -> Option<usize> {
    f.terms().len().checked_sub(1)
}

pub(crate) fn leading<P: Polynomial>(f: &P) -> P::Coefficient {
    f.terms().last().cloned().unwrap_or_default()
}

pub(crate) fn map<P: Polynomial>(f: &P, change: impl Fn(&P::Coefficient) -> P::Coefficient) -> P {
    f.terms().iter().inspect(|_| checkpoint()).map(change).collect()
}

/// The value at `point`, times its denominator to the degree.
pub(crate) fn value<P: Polynomial>(f: &P, point: &BigRational) -> P::Coefficient {
    let (opposite, mut power) = (Ring::integer(-point.numer()), BigInt::ONE);
    f.terms().iter().rfold(P::Coefficient::default(), |sum, term| {
        checkpoint();
        let next = term.times(&Ring::integer(power.clone())).minus(&sum.times(&opposite));
        power *= point.denom();
        next
    })
}

/// `multiplier f = quotient g + remainder`.
pub(crate) struct Division<P: Polynomial> {
    /// The leading coefficient of `g`, to the number of digits.
    pub(crate) multiplier: P::Coefficient,
    /// Highest first. Each lacks a factor of the leading coefficient for every digit after it.
    digits: Vec<P::Coefficient>,
    pub(crate) remainder: P,
}

impl<P: Polynomial> Division<P> {
    /// `None` if `g` is zero.
    pub(crate) fn new(f: &P, g: &P) -> Option<Self> {
        let (lead, lower) = g.terms().split_last()?;
        let (mut rest, mut digits) = (f.terms().to_vec(), Vec::new());
        let mut multiplier = P::Coefficient::unit();
        for shift in (0..rest.len().saturating_sub(lower.len())).rev() {
            // A low coefficient takes its powers of `lead` only when the divisor reaches it.
            rest[shift] = rest[shift].times(&multiplier);
            multiplier = multiplier.times(lead);
            let digit = rest.pop()?;
            for (entry, term) in rest[shift..].iter_mut().zip(lower) {
                checkpoint();
                *entry = entry.times(lead).minus(&term.times(&digit));
            }
            digits.push(digit);
        }
        Some(Self { multiplier, digits, remainder: rest.into_iter().collect() })
    }

    pub(crate) fn quotient(&self, g: &P) -> P {
        let lead = leading(g);
        let digits = self.digits.iter().rev().enumerate().inspect(|_| checkpoint());
        digits.map(|(power, digit)| digit.times(&lead.power(power))).collect()
    }

    /// A positive `size` with the sign that makes `remainder / it` oppose the true remainder.
    pub(crate) fn opposing(&self, size: P::Coefficient) -> P::Coefficient {
        if self.multiplier.signum() == Sign::Minus { size } else { size.negated() }
    }
}

/// The remainder of `l^k f` by `g`, where `l` leads `g` and `k` is the least even number that is
/// at least `deg f - deg g + 1` and zero; `None` if `g` is zero. Wherever `l` is not zero, it is a
/// positive multiple of the true remainder.
pub fn pseudo_remainder<P: Polynomial>(f: &P, g: &P) -> Option<P> {
    let (division, lead) = (Division::new(f, g)?, leading(g));
    Some(match division.digits.len() % 2 {
        0 => division.remainder,
        _ => map(&division.remainder, |term| term.times(&lead)),
    })
}

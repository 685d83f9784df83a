//! Conversion from and to `f64`.

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use num_traits::float::FloatCore;

use crate::{Dyadic, Round};

/// The exponent of the least positive double.
const LEAST_EXPONENT: i64 = -1074;
const MANTISSA_BITS: i64 = f64::MANTISSA_DIGITS as i64;

impl Dyadic {
    /// The exact value of a double; `None` for NaN and the infinities.
    pub fn from_f64(value: f64) -> Option<Self> {
        let (mantissa, exponent, sign) = value.is_finite().then(|| value.integer_decode())?;
        Some(Self::new(mantissa as i64 * i64::from(sign), exponent.into()))
    }

    /// The nearest double, ties to even; an infinity beyond their range.
    pub fn to_f64(&self) -> f64 {
        let Some(size) = self.magnitude() else { return 0.0 };
        let magnitude = if size > f64::MAX_EXP.into() {
            f64::INFINITY
        } else {
            let unit = size.saturating_sub(MANTISSA_BITS).max(LEAST_EXPONENT);
            let halves = self.abs().to_fixed(unit - 1, Round::Down).iter_u64_digits().sum::<u64>();
            let past_tie = self.exponent() < unit - 1;
            let up = halves & 1 == 1 && (past_tie || halves & 2 == 2);
            // The hidden bit, and a carry out of the mantissa, add to the exponent field.
            f64::from_bits((((unit - LEAST_EXPONENT) as u64) << 52) + halves / 2 + u64::from(up))
        };
        if self.sign() == Sign::Minus { -magnitude } else { magnitude }
    }
}

/// The double nearest to a rational, ties to even; an infinity beyond their range.
pub fn nearest_f64(value: &BigRational) -> f64 {
    let exact =
        |part: &BigInt| part.to_i64().filter(|_| part.bits() <= MANTISSA_BITS.unsigned_abs());
    if let Some((above, below)) = exact(value.numer()).zip(exact(value.denom())) {
        return above as f64 / below as f64;
    }
    // Two neighbours on a grid finer than the ties: their midpoint rounds as the value does.
    let size = value.numer().bits() as i64 - value.denom().bits() as i64;
    crate::Interval::enclosing(value, MANTISSA_BITS + 3 - size).midpoint().to_f64()
}

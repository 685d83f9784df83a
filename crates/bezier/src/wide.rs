//! More arithmetic on sums of two doubles. With `ε = 2^-52`, each result errs by under `4ε²` of itself.

use dyadic::internal::Wide;
use dyadic::{BigInt, BigRational, Dyadic, nearest_f64};

/// The high part is the nearest double.
pub(crate) fn from_rational(value: &BigRational) -> Wide {
    let short = |part: &BigInt| i32::try_from(part).ok().map(f64::from);
    if let Some((above, below)) = short(value.numer()).zip(short(value.denom())) {
        let high = above / below;
        return Wide { high, low: (Wide::from(above) - Wide::from(high) * below).high / below };
    }
    let high = nearest_f64(value);
    let rest = |near: Dyadic| {
        let (above, below) = near.to_rational().into_raw();
        let numerator = value.numer() * &below - above * value.denom();
        nearest_f64(&BigRational::new_raw(numerator, below * value.denom()))
    };
    Wide { high, low: Dyadic::from_f64(high).map_or(0.0, rest) }
}

pub(crate) fn product(a: Wide, b: Wide) -> Wide {
    a * b.high + Wide::from(a.high * b.low)
}

pub(crate) fn quotient(a: Wide, b: Wide) -> Wide {
    let first = a.high / b.high;
    Wide::from(first) + Wide::from((a - b * first).high / b.high)
}

/// Of a number that is not negative.
pub(crate) fn square_root(a: Wide) -> Wide {
    let first = a.high.sqrt();
    if first == 0.0 {
        return Wide::default();
    }
    Wide::from(first) + Wide::from((a - Wide::from(first) * first).high / (2.0 * first))
}

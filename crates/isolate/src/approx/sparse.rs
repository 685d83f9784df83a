//! Values of polynomials with few terms, whose powers come from squaring.

use context::checkpoint;
use dyadic::{Dyadic, Interval};
use upoly::UPoly;

use super::{Source, count_size, dyadic_log2};

/// A polynomial is sparse if it has this many powers for each term. A term costs up to four
/// products for each bit of its exponent, where Horner's rule takes one for each power.
const POWERS_PER_TERM: usize = 64;
/// Working bits beyond those of a term. Squaring loses one for each bit of the exponent.
const GUARD_BITS: f64 = 48.0;

/// The powers that occur, if they are few.
pub(super) fn few_powers(f: &UPoly) -> Option<Vec<u32>> {
    let most = f.coefficients().len() / POWERS_PER_TERM;
    if most == 0 {
        return None;
    }
    let powers = (0..).zip(f.coefficients()).filter(|(_, c)| c.bits() > 0).map(|(power, _)| power);
    Some(powers.take(most + 1).collect::<Vec<u32>>())
        .filter(|powers| (1..=most).contains(&powers.len()))
}

impl Source {
    /// The centres' value at a nonzero `x`, within `2^accuracy`. They have these `powers` alone.
    pub(super) fn by_squaring(&self, powers: &[u32], x: &Dyadic, accuracy: i64) -> Dyadic {
        let (log, point) = (dyadic_log2(x), Interval::from(x.clone()));
        // Each term is within four units, so the sum is within `2^accuracy`.
        let unit = accuracy - count_size(powers.len()) as i64 - 2;
        let mut sum = Dyadic::ZERO;
        for &power in powers {
            checkpoint();
            let above_unit = self.sizes[power as usize] + f64::from(power) * log - unit as f64;
            if above_unit < 0.0 {
                continue;
            }
            let bits = (above_unit + GUARD_BITS) as u64;
            let coefficient = Interval::from(self.centres.coefficient(power as usize).clone());
            let term = coefficient.round(bits) * point.round(bits).pow(power, bits);
            let term = term.round_to_multiple(unit);
            assert!(term.is_within(-unit - 2), "the guard bits cover the roundings");
            sum += term.lower();
        }
        sum
    }
}

#[test]
fn squaring_is_within_its_error_of_the_exact_value() {
    testkit::property(60, |random| {
        let mut f = UPoly::constant(1).shift_up(random.size(320..=700));
        for _ in 0..3 {
            f += UPoly::constant(random.bigint(200)).shift_up(random.size(0..=299));
        }
        let x = Dyadic::new(random.bigint(40) | dyadic::BigInt::ONE, random.int(-45..=-35));
        let exact =
            f.coefficients().iter().rfold(Dyadic::ZERO, |sum, c| &sum * &x + c.clone().into());
        let source = Source::exact(f);
        let accuracy = source.largest_at(&x) - random.int(-5..=3000);
        let value = source.by_squaring(source.few_powers.as_ref().unwrap(), &x, accuracy);
        assert!((value - exact).magnitude() <= Some(accuracy));
    });
}

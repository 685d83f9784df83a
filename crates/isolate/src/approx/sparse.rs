//! Values and expansions of polynomials with few terms, whose powers come from squaring.

use context::checkpoint;
use dyadic::{BigInt, Dyadic, Interval, Round};
use upoly::UPoly;

use super::{Source, count_size, dyadic_log2, log2, size};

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

/// The first `terms` coefficients of [`expand`](super::expand), if `f` is sparse. What each term of
/// `f` adds to each is within four units.
pub(super) fn expand(
    f: &[BigInt],
    centre: &BigInt,
    exponent: i64,
    unit: i64,
    terms: usize,
) -> Option<Vec<BigInt>> {
    let present = || (0u32..).zip(f).filter(|(_, c)| c.bits() > 0);
    if present().count() * POWERS_PER_TERM > f.len() {
        return None;
    }
    let (mut sums, point) = (vec![BigInt::ZERO; terms], Interval::from(centre.clone()));
    let reach = log2(&(BigInt::from(centre.magnitude().clone()) + 1u8)) + exponent as f64;
    for (power, coefficient) in present() {
        // No coefficient of `t` exceeds the term's value at the far end of the cell.
        let above_unit = (size(coefficient) + f64::from(power) * reach - unit as f64).max(0.0);
        let bits = (above_unit + GUARD_BITS + count_size(terms)) as u64;
        let top = power.min(terms as u32 - 1);
        let mut binomial =
            (0..top).fold(BigInt::ONE, |binomial, j| binomial * (power - j) / (j + 1));
        let mut value = Interval::from(coefficient.clone()).round(bits)
            * point.round(bits).pow(power - top, bits);
        for j in (0..=top).rev() {
            checkpoint();
            let term =
                (&value * &Interval::from(binomial.clone())).mul_pow2(exponent * i64::from(power));
            let term = term.round_to_multiple(unit);
            assert!(term.is_within(-unit - 2), "the guard bits cover the roundings");
            sums[j as usize] += term.lower().to_fixed(unit, Round::Down);
            if j > 0 {
                (value, binomial) = ((&value * &point).round(bits), binomial * j / (power - j + 1));
            }
        }
    }
    Some(sums)
}

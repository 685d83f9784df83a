//! Truncated Taylor expansions in fixed point.

use context::checkpoint;
use dyadic::{BigInt, Sign};
use num_traits::{Signed, ToPrimitive};
use zmod::internal::vectorised;

use super::evaluate::shifted;
use super::{count_size, digits, largest_term, limbs, log2, size};

/// Up to this many terms, all are kept: bounding a tail would cost more than it saves.
const FEW_TERMS: usize = 26;
/// Centres up to this many bits take the word loop, whose shift stays below 64.
const WORD_CENTRE_BITS: u64 = 60;

/// How many terms of `f(2^exponent (centre + t))` leave a tail of norm below `2^unit`.
pub(crate) fn taylor_terms(sizes: &[f64], centre: &BigInt, exponent: i64, unit: f64) -> usize {
    let mut terms = sizes.len();
    if terms <= FEW_TERMS {
        return terms;
    }
    // Cauchy's estimate: on |t| = 2^k the norm bounds the tail from term m on, times 2^(k m).
    let centre = centre.abs();
    let mut k = (centre.bits() / 2).max(1);
    let mut step = k.div_ceil(2);
    let count = |k: u64| {
        let reach = log2(&(&centre + (BigInt::ONE << k))) + exponent as f64;
        (largest_term(sizes, reach) + count_size(sizes.len()) + 1.0 - unit) / k as f64
    };
    // The count falls, then rises with k. Any k gives a true bound, so a rough search will do.
    let mut least = count(k);
    loop {
        let neighbours = [k + step, k.saturating_sub(step)].into_iter().filter(|&k| k > 0);
        match neighbours.map(|k| (k, count(k))).find(|&(_, count)| count < least - 0.5) {
            Some(better) => (k, least) = better,
            None if step > 1 => step /= 2,
            None => break,
        }
    }
    terms = terms.min(least.max(0.0) as usize + 1);
    terms
}

/// The coefficients in `t` of `f(2^exponent (centre + t))` in units of `2^unit`, less a tail, and
/// a bound in those units on the norm of all that is lost. The centre is not zero.
pub(crate) fn expand(
    f: &[BigInt],
    centre: &BigInt,
    exponent: i64,
    unit: i64,
) -> (Vec<BigInt>, f64) {
    let growth = log2(&(centre.abs() + 1u8));
    let reach = growth + exponent as f64;
    let mut sizes: Vec<f64> = f.iter().map(size).collect();
    let negligible = unit as f64 - count_size(f.len()) - 1.0;
    while sizes.last().is_some_and(|size| size + (sizes.len() - 1) as f64 * reach < negligible) {
        sizes.pop();
    }
    let f = &f[..sizes.len()];
    let terms = taylor_terms(&sizes, centre, exponent, unit as f64);
    if let Some(expansion) = super::sparse::expand(f, centre, exponent, unit, terms) {
        // Each term is within four units, and each of the two tails within one.
        let present = f.iter().filter(|c| c.sign() != Sign::NoSign).count();
        return (expansion, (4 * present * terms + 2) as f64);
    }
    // Horner's rule. What is still to be multiplied i times grows by at most 2^(i reach) in norm,
    // so in these units each rounding costs under one unit of the result.
    let unit_at = |i: usize| unit - i as i64 * exponent - (i as f64 * growth).ceil() as i64 - 1;
    let expansion = match centre.magnitude().to_u64().filter(|_| centre.bits() <= WORD_CENTRE_BITS)
    {
        _ if f.is_empty() => Vec::new(),
        Some(factor) if (centre.bits() as i64) < digits::spare_bits(f.len()) => {
            let bits = (largest_term(&sizes, reach) - unit as f64).max(0.0) as i64 + 4;
            let centre = if centre.is_negative() { -(factor as f64) } else { factor as f64 };
            vectorised(
                #[inline(always)]
                || digits::expand(f, centre, exponent, unit_at, terms, bits),
            )
        }
        Some(factor) => {
            let bits = largest_term(&sizes, reach) - unit as f64 + 2.0 * count_size(f.len()) + 6.0;
            let words = bits.max(0.0) as usize / 64 + 1;
            vectorised(
                #[inline(always)]
                || on_words(f, factor, centre.is_negative(), exponent, unit_at, terms, words),
            )
        }
        None => on_big_integers(f, centre, exponent, unit_at, terms),
    };
    // The sums are in half units. One more rounding each, and a unit for each of the two tails.
    let lost = (f.len() + 1) as f64 * (terms + 1) as f64 + 2.0;
    (expansion.into_iter().map(|coefficient| coefficient >> 1u8).collect(), lost)
}

/// For a negative centre this expands `f(-x)` at its opposite, and reflects the result.
#[inline(always)]
fn on_words(
    f: &[BigInt],
    factor: u64,
    negative: bool,
    exponent: i64,
    unit_at: impl Fn(usize) -> i64,
    terms: usize,
    words: usize,
) -> Vec<BigInt> {
    // Row 0 stays zero; row j + 1 is the coefficient of t^j.
    let mut rows = vec![0; (terms + 1) * words];
    for (done, (power, coefficient)) in f.iter().enumerate().rev().enumerate() {
        if done % 16 == 15 {
            checkpoint();
        }
        let shift = (unit_at(power) - unit_at(power + 1) - exponent) as u32;
        let live = &mut rows[..(terms.min(done + 1) + 1) * words];
        match words {
            2 => step::<2>(live, words, factor, shift),
            3 => step::<3>(live, words, factor, shift),
            4 => step::<4>(live, words, factor, shift),
            _ => step::<0>(live, words, factor, shift),
        }
        let flip = negative && power % 2 == 1;
        limbs::add_truncated(&mut rows[words..2 * words], coefficient, unit_at(power), flip);
    }
    let coefficients = rows.chunks_exact(words).skip(1).map(limbs::to_bigint).enumerate();
    coefficients.map(|(j, c)| if negative && j % 2 == 1 { -c } else { c }).collect()
}

/// Multiplies by `(factor + t) / 2^shift`. A nonzero `WORDS` repeats `words`, to unroll the rows.
#[inline(always)]
fn step<const WORDS: usize>(rows: &mut [u64], words: usize, factor: u64, shift: u32) {
    let mut rows = rows.chunks_exact_mut(if WORDS > 0 { WORDS } else { words }).rev();
    let Some(mut row) = rows.next() else { return };
    for below in rows {
        limbs::mul_add_shift(row, factor, below, shift);
        row = below;
    }
}

fn on_big_integers(
    f: &[BigInt],
    centre: &BigInt,
    exponent: i64,
    unit_at: impl Fn(usize) -> i64,
    terms: usize,
) -> Vec<BigInt> {
    let mut sums = vec![BigInt::ZERO; terms];
    for (power, coefficient) in f.iter().enumerate().rev() {
        checkpoint();
        let shift = unit_at(power + 1) + exponent - unit_at(power);
        for j in (0..terms).rev() {
            let product = zmod::long::product(&sums[j], centre);
            sums[j] = shifted(if j > 0 { product + &sums[j - 1] } else { product }, shift);
        }
        sums[0] += shifted(coefficient.clone(), -unit_at(power));
    }
    sums
}

#[cfg(test)]
mod tests {
    use dyadic::Dyadic;
    use upoly::UPoly;

    use super::*;

    #[test]
    fn an_expansion_is_within_its_bound_of_the_exact_shift() {
        testkit::property(300, |random| {
            let (count, bits, centre_bits) =
                (random.size(1..=90), random.size(1..=200), random.size(1..=70));
            let centre_bits = if random.one_in(2) { centre_bits / 5 + 1 } else { centre_bits };
            let f = UPoly::new(random.bigints(count, bits));
            let centre = random.bigint(centre_bits) | BigInt::ONE;
            let exponent = random.int(-3..=2) - centre_bits as i64;
            let unit = bits as i64 - random.int(-20..=400);
            let (found, lost) = expand(f.coefficients(), &centre, exponent, unit);
            let up = BigInt::ONE << exponent.max(0);
            let exact =
                f.scale_variable(&up, &(BigInt::ONE << -exponent.min(0))).taylor_shift(&centre);
            let scale = exponent.min(0) * f.coefficients().len().saturating_sub(1) as i64 - unit;
            let found = UPoly::new(found);
            let gap = |k| {
                Dyadic::new(exact.coefficient(k).clone(), scale)
                    - found.coefficient(k).clone().into()
            };
            let norm = (0..count).fold(Dyadic::ZERO, |sum, k| sum + gap(k).abs());
            assert!(norm.to_f64() <= lost);
        });
    }
}

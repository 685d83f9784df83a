//! A guess at a root by Newton's method in doubles, then in two. Only signs on both sides prove it.

use dyadic::internal::Wide;
use dyadic::{BigInt, Dyadic, Interval, Sign};

use super::{Source, largest_term, power_of_two};

/// Beyond this many terms, scaled coefficients leave the range of doubles.
const MAX_TERMS: usize = 900;
/// Points are scaled by at most this power of two.
const MAX_SCALE: i64 = 1 << 20;
const MAX_STEPS: usize = 40;
/// Bits of the interval that doubles must be able to resolve for the method to start.
const LEAST_GAIN: f64 = 1024.0;

pub(crate) struct Guess {
    pub(crate) centre: Dyadic,
    /// The size of its likely error, and of the derivative there.
    pub(crate) error: i64,
    pub(crate) slope: i64,
}

impl Source {
    /// For an interval with one root, and the sign `below` it. `None` if doubles see too little.
    pub(crate) fn guess(&self, interval: &Interval, below: Sign) -> Option<Guess> {
        // In `u = x / 2^scale`, the interval is within -2 and 2.
        let scale = interval.lower().magnitude().max(interval.upper().magnitude())? - 1;
        if self.sizes.len() > MAX_TERMS || self.few_powers.is_some() || scale.abs() > MAX_SCALE {
            return None;
        }
        let unit = largest_term(&self.sizes, scale as f64) as i64;
        let terms: Vec<Wide> = (0..)
            .zip(self.centres.coefficients())
            .map(|(power, c)| scaled(c, power * scale - unit))
            .collect();
        let [mut low, mut high] =
            [interval.lower(), interval.upper()].map(|end| end.mul_pow2(-scale).to_f64());
        let (mut u, width) = (low.midpoint(high), high - low);
        for _ in 0..MAX_STEPS {
            let [value, slope, norm] = plainly_at(&terms, u);
            let (step, blur) = (value / slope, 4.0 * f64::EPSILON * norm / slope.abs());
            if value.abs() <= 4.0 * f64::EPSILON * norm {
                if blur * LEAST_GAIN >= width {
                    return None;
                }
                let (centre, error) = polished(&terms, u, slope, blur, width);
                return Some(Guess {
                    centre: (Dyadic::from_f64(centre.high)? + Dyadic::from_f64(centre.low)?)
                        .mul_pow2(scale),
                    error: Dyadic::from_f64(error)?.magnitude()? + scale,
                    slope: Dyadic::from_f64(slope)?.magnitude()? + unit - scale,
                });
            }
            *(if (value < 0.0) == (below == Sign::Minus) { &mut low } else { &mut high }) = u;
            u = if low < u - step && u - step < high { u - step } else { low.midpoint(high) };
        }
        None
    }
}

/// The value, the derivative, and the sum of the terms' magnitudes.
fn plainly_at(terms: &[Wide], u: f64) -> [f64; 3] {
    terms.iter().rfold([0.0; 3], |[value, slope, norm], term| {
        [value * u + term.high, slope * u + value, norm * u.abs() + term.high.abs()]
    })
}

/// One step with a precise value, and its likely error. The slope is off by about the `blur` of a
/// root in doubles, over the distance to the next root.
fn polished(terms: &[Wide], u: f64, slope: f64, blur: f64, width: f64) -> (Wide, f64) {
    let value = terms.iter().rfold(Wide::default(), |sum, &term| sum * u + term);
    let (count, step) = (terms.len() as f64, value.high / slope);
    let error = step.abs() * count * (blur + step.abs() / width) + blur * f64::EPSILON * count;
    (Wide::from(u) - step.into(), error)
}

/// The first 106 bits of `value * 2^exponent`.
fn scaled(value: &BigInt, exponent: i64) -> Wide {
    let mut limbs = value.iter_u64_digits().rev();
    let [top, second, third] = [(); 3].map(|()| limbs.next().unwrap_or(0));
    let shift = top.leading_zeros() % 64;
    let bits =
        (u128::from(top) << 64 | u128::from(second)) << shift | u128::from(third) << shift >> 64;
    let factor = power_of_two(value.bits() as i64 + exponent - 53)
        * if value.sign() == Sign::Minus { -1.0 } else { 1.0 };
    let [high, low] =
        [bits >> 75, bits >> 22 & ((1 << 53) - 1)].map(|part| part as i64 as f64 * factor);
    Wide { high, low: low * power_of_two(-53) }
}

#[test]
fn a_guess_at_a_plain_root_has_some_ninety_bits() {
    let source = Source::exact(upoly::UPoly::new(vec![
        -(BigInt::from(2) << 300u32) - 1,
        0.into(),
        0.into(),
        BigInt::ONE << 300u32,
    ]));
    let guess = source.guess(&Interval::new(1.into(), 2.into()), Sign::Minus).unwrap();
    let signs = [-1, 1].map(|side| source.sign(&(&guess.centre + &Dyadic::new(side, guess.error))));
    assert!(guess.error < -90 && signs == [Some(Sign::Minus), Some(Sign::Plus)]);
}

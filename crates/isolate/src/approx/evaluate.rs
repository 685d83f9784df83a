//! Values at dyadic points and on intervals, by Horner's rule in fixed point.

use context::checkpoint;
use dyadic::{BigInt, Dyadic, Interval, Round, Sign};
use num_traits::Zero;
use smallvec::{SmallVec, smallvec};
use upoly::UPoly;
use zmod::internal::vectorised;

use super::{Source, dyadic_log2, largest_term, limbs};

/// Words in both factors from which a subquadratic product beats the plain loop.
const BIG_PRODUCT_WORDS: usize = 128;
/// Word products between two checks for cancellation.
const PRODUCTS_PER_CHECK: usize = 1 << 20;
/// Bits below the largest term of a first try at a sign.
const FIRST_PRECISION: i64 = 96;

/// An exact value is taken once it is at most this many times longer than one that failed.
const EXACT_FACTOR: i64 = 4;

/// Bits after the point of a size in fixed point. No degree makes its rounding add up to a bit.
const SIZE_PLACES: u32 = 40;

/// A number within `2^error` of the value, in the source's units; exact if there is no error.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub(crate) centre: Dyadic,
    pub(crate) error: Option<i64>,
}

impl Value {
    pub(crate) fn sign(&self) -> Option<Sign> {
        let clear = self.error.is_none_or(|error| self.centre.magnitude() > Some(error + 1));
        clear.then(|| self.centre.sign())
    }
}

/// What every polynomial's values on one interval need to know of it.
pub(crate) struct Span {
    /// A short number in it.
    point: Dyadic,
    /// The sizes of its width and of its farther end, unless those are zero.
    width: Option<i64>,
    reach_log2: Option<f64>,
}

impl Span {
    pub(crate) fn new(x: &Interval) -> Self {
        let reach = x.lower().abs().max(x.upper().abs());
        Self {
            point: x.simplest(),
            width: x.width().magnitude(),
            reach_log2: (!reach.is_zero()).then(|| dyadic_log2(&reach)),
        }
    }
}

impl Source {
    /// The size of the largest term at `x`, which is not zero.
    pub(crate) fn largest_at(&self, x: &Dyadic) -> i64 {
        (largest_term(&self.sizes, dyadic_log2(x)) as i64).saturating_add(2)
    }

    /// The size of the second derivative's terms together at `x`, which is not zero.
    pub(crate) fn bend_at(&self, x: &Dyadic) -> Option<i64> {
        let bend = largest_term(self.sizes.get(2..)?, dyadic_log2(x)) + 3.0 * self.count_size();
        bend.is_finite().then_some(bend as i64 + 1)
    }

    /// The size of the error that the radii alone cause at `x`, if any.
    pub(crate) fn blur_at(&self, x: &Dyadic) -> Option<i64> {
        let blur = match self.radii.first()? {
            constant if x.is_zero() => *constant,
            _ => largest_term(&self.radii, dyadic_log2(x)) + self.count_size() + 1.0,
        };
        blur.is_finite().then_some(blur.ceil() as i64)
    }

    /// The value at `x`, within about `2^accuracy` if the radii allow.
    pub(crate) fn value(&self, x: &Dyadic, accuracy: i64) -> Value {
        assert!(self.reaches(x), "callers keep points within the range of sizes");
        let blur = self.blur_at(x);
        if x.is_zero() || self.sizes.len() < 2 {
            return Value { centre: self.centres.coefficient(0).clone().into(), error: blur };
        }
        let accuracy = accuracy.max(blur.unwrap_or(i64::MIN));
        let centre = match &self.few_powers {
            Some(powers) => self.by_squaring(powers, x, accuracy),
            None => self.horner(x, accuracy),
        };
        Value { centre, error: Some(accuracy + i64::from(blur.is_some())) }
    }

    /// A value at `x` whose sign is certain, starting from `accuracy`; `None` if the radii hide it.
    pub(crate) fn signed_value(&self, x: &Dyadic, accuracy: Option<i64>) -> Option<Value> {
        if x.is_zero() {
            return Some(self.value(x, 0)).filter(|value| value.sign().is_some());
        }
        let mut accuracy =
            accuracy.unwrap_or_else(|| self.largest_at(x).saturating_sub(FIRST_PRECISION));
        loop {
            let value = self.value(x, accuracy);
            if value.sign().is_some() {
                return Some(value);
            } else if self.blur_at(x) >= Some(accuracy) {
                return None;
            }
            // The denominator of a rational root divides the leading coefficient. At any other
            // point the value is not zero, so more bits will show its sign.
            let twos = self.centres.leading().trailing_zeros().unwrap_or(0); // Centres may all be zero.
            let (largest, fraction_bits) = (self.largest_at(x), -x.exponent().min(0));
            let exact_bits =
                largest.saturating_add(fraction_bits.saturating_mul(self.sizes.len() as i64));
            let precision = (largest - accuracy).max(FIRST_PRECISION);
            if self.is_exact()
                && fraction_bits <= twos as i64
                && exact_bits <= EXACT_FACTOR * precision
            {
                return Some(Value { centre: self.exact_value(x), error: None });
            }
            accuracy -= precision;
        }
    }

    /// The sign at `x`, unless the radii hide it.
    pub(crate) fn sign(&self, x: &Dyadic) -> Option<Sign> {
        self.signed_value(x, None)?.sign()
    }

    /// All values on `x`, in true units, working with `bits` bits below the largest term. The
    /// source [reaches](Self::reaches) both ends.
    pub(crate) fn enclose(&self, x: &Interval, bits: u64) -> Interval {
        self.enclose_on(&Span::new(x), bits)
    }

    pub(crate) fn enclose_on(&self, x: &Span, bits: u64) -> Interval {
        let around = |centre: &Dyadic, radius: Option<i64>| {
            let radius = radius.map_or(Dyadic::ZERO, |size| Dyadic::new(1, size));
            let values = Interval::around(centre, &radius);
            if self.exponent == 0 { values } else { values.mul_pow2(self.exponent) }
        };
        let Some(log) = x.reach_log2.filter(|_| self.sizes.len() >= 2) else {
            let value = self.value(&Dyadic::ZERO, 0);
            return around(&value.centre, value.error);
        };
        // By the mean value theorem, with the derivative bounded term by term.
        let slope = largest_term(&self.sizes[1..], log) + 2.0 * self.count_size();
        let spread = x.width.map(|width| width + slope.ceil() as i64 + 1);
        let largest = (largest_term(&self.sizes, log) as i64).saturating_add(2);
        let accuracy = largest.saturating_sub_unsigned(bits).max(spread.unwrap_or(i64::MIN));
        let value = self.value(&x.point, accuracy);
        around(&value.centre, value.error.max(spread).map(|error| error.saturating_add(1)))
    }

    fn exact_value(&self, x: &Dyadic) -> Dyadic {
        let (point, degree) = (x.to_rational(), self.sizes.len() as i64 - 1);
        let scaled = self.centres.evaluate_homogeneous(point.numer(), point.denom());
        Dyadic::new(scaled, x.exponent().min(0) * degree)
    }

    /// The centres' value at a nonzero `x`, within `2^accuracy`.
    ///
    /// The partial sum that is still to be multiplied by `x^i` is kept in units below
    /// `2^unit / |x|^i`. So each step errs by less than three times `2^unit` in the result.
    fn horner(&self, x: &Dyadic, accuracy: i64) -> Dyadic {
        let log = dyadic_log2(x);
        let unit = accuracy as f64 - self.count_size() - 3.0;
        let matters = |(power, size): (usize, &f64)| size + power as f64 * log >= unit;
        let Some(top) = self.sizes.iter().enumerate().rposition(matters) else {
            return Dyadic::ZERO;
        };
        let sum_bits = largest_term(&self.sizes[..=top], log) - unit + self.count_size() + 4.0;
        // A leading interval may have its centre at zero.
        let terms = (top + 1).min(self.centres.coefficients().len());
        let [unit, step] = [unit, log].map(|size| (size * (1u64 << SIZE_PLACES) as f64) as i128);
        let plan = Plan { unit, step: step + 1, log, terms, words: sum_bits as usize / 64 + 2 };
        let point_words = x.mantissa().iter_u64_digits().len();
        let sum = if plan.words.min(point_words) >= BIG_PRODUCT_WORDS {
            plan.on_big_integers(&self.centres, x)
        } else {
            plan.on_words(&self.centres, x)
        };
        Dyadic::new(sum, 64 * plan.unit_words(0))
    }
}

struct Plan {
    /// With [`SIZE_PLACES`] bits after the point, like `step`, which is `log` rounded up.
    unit: i128,
    step: i128,
    log: f64,
    terms: usize,
    words: usize,
}

impl Plan {
    /// Units are whole words, which saves all shifts.
    #[inline(always)]
    fn unit_words(&self, power: usize) -> i64 {
        ((self.unit - power as i128 * self.step - (1 << SIZE_PLACES)) >> (SIZE_PLACES + 6)) as i64
    }

    fn on_words(&self, f: &UPoly, x: &Dyadic) -> BigInt {
        // A step changes the unit by at least `least_step` words, so no product is shifted up.
        let least_step = (self.log / 64.0 - 0.01).floor() as i64;
        let point_unit = (x.exponent() >> 6).min(least_step);
        let mut point = x.abs().to_fixed(64 * point_unit, Round::Down).to_u64_digits().1;
        let most_dropped = (self.log / 64.0 + 0.01).ceil() as i64 - point_unit;
        point.resize(point.len().max(most_dropped as usize), 0);
        vectorised(
            #[inline(always)]
            || match self.words {
                3 => self.word_loop::<3>(f, x, &point, point_unit),
                4 => self.word_loop::<4>(f, x, &point, point_unit),
                5 => self.word_loop::<5>(f, x, &point, point_unit),
                6 => self.word_loop::<6>(f, x, &point, point_unit),
                7 => self.word_loop::<7>(f, x, &point, point_unit),
                8 => self.word_loop::<8>(f, x, &point, point_unit),
                _ => self.word_loop::<0>(f, x, &point, point_unit),
            },
        )
    }

    /// A nonzero `WORDS` repeats `self.words`, to unroll the products.
    #[inline(always)]
    fn word_loop<const WORDS: usize>(
        &self,
        f: &UPoly,
        x: &Dyadic,
        point: &[u64],
        point_unit: i64,
    ) -> BigInt {
        let words = if WORDS > 0 { WORDS } else { self.words };
        // The sum is a stretch of one buffer, and its product with the point fills the other.
        let mut storage: SmallVec<[u64; 32]> = smallvec![0; 2 * (words + point.len())];
        let (mut current, mut next) = storage.split_at_mut(words + point.len());
        let steps_per_check = (PRODUCTS_PER_CHECK / (words * point.len())).next_power_of_two();
        let (mut previous, mut start) = (self.unit_words(self.terms), 0);
        let negative = x.sign() == Sign::Minus;
        for (power, coefficient) in f.coefficients().iter().enumerate().take(self.terms).rev() {
            if (power + 1) & (steps_per_check - 1) == 0 {
                checkpoint();
            }
            let unit = self.unit_words(power);
            let dropped = (unit - previous - point_unit) as usize;
            limbs::mul_high(next, &current[start..][..words], point, dropped);
            let flip = negative && power % 2 == 1;
            limbs::add_truncated(&mut next[dropped..][..words], coefficient, 64 * unit, flip);
            (current, next, previous, start) = (next, current, unit, dropped);
        }
        limbs::to_bigint(&current[start..][..words])
    }

    fn on_big_integers(&self, f: &UPoly, x: &Dyadic) -> BigInt {
        let mut sum = BigInt::ZERO;
        for power in (0..self.terms).rev() {
            checkpoint();
            let unit = 64 * self.unit_words(power);
            let product_unit = 64 * self.unit_words(power + 1) + x.exponent();
            sum = shifted(zmod::long::product(&sum, x.mantissa()), product_unit - unit);
            if !f.coefficient(power).is_zero() {
                sum += shifted(f.coefficient(power).clone(), -unit);
            }
        }
        sum
    }
}

/// `floor(value * 2^shift)`.
pub(super) fn shifted(value: BigInt, shift: i64) -> BigInt {
    if shift >= 0 { value << shift.unsigned_abs() } else { value >> shift.unsigned_abs() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn truncated_values_are_within_their_error_of_exact_ones() {
        testkit::property(600, |random| {
            let huge = if random.one_in(20) { 64 * BIG_PRODUCT_WORDS } else { 0 };
            let count = random.size(2..=12);
            let coefficients = (0..count).map(|_| {
                let bits = random.size(0..=300);
                random.bigint(bits)
            });
            let source = Source::exact(UPoly::new(coefficients.collect()));
            let bits = random.size(1..=150) + huge;
            let exponent = [random.int(-200..=200), 64 * random.int(-2..=2)][random.size(0..=1)];
            let x = Dyadic::new(random.bigint(bits) | BigInt::ONE, exponent - bits as i64);
            let accuracy = source.largest_at(&x).max(-9999) - random.int(-9..=400) - huge as i64;
            let (value, exact) = (source.value(&x, accuracy), source.exact_value(&x));
            assert!((&value.centre - &exact).magnitude() <= value.error);
            assert_eq!(source.sign(&x), Some(exact.sign()));
            let around =
                Interval::new(x.clone(), &x + &Dyadic::new(random.bigint(9), exponent - 20));
            assert!(source.enclose(&around, 60).contains(&exact));
        });
    }

    #[test]
    fn every_alignment_of_units_and_points_to_words_works() {
        let source = Source::exact(UPoly::from([-3, 5, 1, 1, 0, 1]));
        for (mantissa, words) in (16..32).flat_map(|m| (-2..=2).map(move |words| (m, words))) {
            for x in [-5, -4].map(|shift| Dyadic::new(mantissa, 64 * words + shift)) {
                let exact = source.exact_value(&x);
                for accuracy in -400..-336 {
                    let value = source.value(&x, accuracy);
                    assert!((&value.centre - &exact).magnitude() <= value.error);
                }
            }
        }
    }

    #[test]
    fn leading_intervals_may_be_centred_on_zero() {
        let blurred = Interval::around(&Dyadic::ZERO, &Dyadic::new(1, -40));
        let source = Source::enclosing(&[1.into(), 0.into(), 0.into(), 0.into(), blurred]);
        for exponent in -100..100 {
            let values = source.enclose(&Dyadic::new(1, exponent).into(), 500);
            assert!(values.contains(&(Dyadic::from(1) + Dyadic::new(1, 4 * exponent - 40))));
        }
    }
}

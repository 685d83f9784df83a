//! Values at points whose logarithm is too large for sizes in doubles. Exponents are integers here.

use context::checkpoint;
use dyadic::{Dyadic, Interval};

use super::Source;

/// The most that the exponent of a term may be, in magnitude. Sums of two fit an `i64`.
const MAX_EXPONENT: i64 = 1 << 61;
/// Working bits beyond those that are asked for.
const GUARD_BITS: u64 = 32;

impl Source {
    /// [`Source::enclose`] at any point, by Horner's rule on intervals in floating point; `None` if
    /// an exponent could overflow.
    pub(crate) fn enclose_far(&self, x: &Interval, bits: u64) -> Option<Interval> {
        let bits = bits.saturating_add(GUARD_BITS);
        let limit = MAX_EXPONENT / self.sizes.len().max(1) as i64;
        let size = magnitude(x)?;
        if size > limit || self.exponent.unsigned_abs() > MAX_EXPONENT.unsigned_abs() {
            return None;
        }
        // A point too near to zero moves outward, which only widens the result.
        let x = if size < -limit { x.round_to_multiple(-limit) } else { x.round(bits) };
        let mut sum = Interval::default();
        for power in (0..self.sizes.len()).rev() {
            checkpoint();
            sum = rounded_sum(&(&sum * &x), &self.coefficient(power), bits);
        }
        Some(sum.mul_pow2(self.exponent))
    }

    /// An interval with all values of one coefficient, in the source's unit.
    fn coefficient(&self, power: usize) -> Interval {
        let radius = self.radii.get(power).filter(|size| size.is_finite());
        let radius = radius.map_or(Dyadic::ZERO, |&size| Dyadic::new(1, size as i64));
        Interval::around(&self.centres.coefficient(power).clone().into(), &radius)
    }
}

fn magnitude(x: &Interval) -> Option<i64> {
    x.lower().magnitude().max(x.upper().magnitude())
}

/// Rounds before it adds, since an exact sum is as long as the exponents are apart.
fn rounded_sum(a: &Interval, b: &Interval, bits: u64) -> Interval {
    let Some(size) = magnitude(a).max(magnitude(b)) else { return Interval::default() };
    let unit = size.saturating_sub_unsigned(bits);
    a.round_to_multiple(unit) + b.round_to_multiple(unit)
}

#[cfg(test)]
mod tests {
    use dyadic::BigInt;
    use upoly::UPoly;

    use super::*;
    use crate::IntervalPoly;

    #[test]
    fn far_values_hold_the_exact_ones_at_near_points() {
        testkit::property(200, |random| {
            let count = random.size(1..=8);
            let members = random.bigints(count, 80);
            let blurred = |c: &BigInt| Interval::new(c.clone().into(), Dyadic::new(c + 3, 0));
            let source = Source::enclosing(&members.iter().map(blurred).collect::<Vec<_>>());
            let x = Dyadic::new(random.bigint(70) | BigInt::ONE, random.int(-200..=100));
            let exact = members.iter().rfold(Dyadic::ZERO, |sum, c| &sum * &x + c.clone().into());
            assert!(source.enclose_far(&x.into(), 40).unwrap().contains(&exact));
        });
    }

    #[test]
    fn a_power_is_enclosed_at_every_scale() {
        let f = IntervalPoly::from(UPoly::constant(1).shift_up(100));
        let mantissa = BigInt::from(3).pow(100);
        let scales = (30..=54).map(|k| (1i64 << k) + 37).chain([9_007_199_254_741_029]);
        for exponent in scales.flat_map(|e| [e, -e]) {
            let value = f.evaluate(&Dyadic::new(mantissa.clone(), exponent).into(), 60);
            let exact = Dyadic::new(mantissa.pow(100), 100 * exponent);
            assert!(value.contains(&exact), "{exponent}");
            assert!(value.width().magnitude() < exact.magnitude().map(|size| size - 40));
        }
        assert_eq!(f.checked_evaluate(&Dyadic::new(1, 1 << 60).into(), 60), None);
        let tiny = f.evaluate(&Dyadic::new(1, i64::MIN + 9).into(), 60);
        assert!(tiny.contains(&Dyadic::ZERO) && !tiny.upper().is_zero());
    }

    #[test]
    fn a_root_compares_with_a_point_of_any_size() {
        let mut root = crate::isolate(&UPoly::from([-1, 0, 0, 0, 0, 1 << 40])).unwrap().remove(0).0;
        assert!(root.cmp_dyadic(&Dyadic::new(1, -(1 << 58))).is_gt());
        assert!(root.cmp_dyadic(&Dyadic::new(1, 1 << 58)).is_lt());
    }
}

//! Integers as balls of doubles.

use dyadic::Sign;
use dyadic::internal::Ball;
use num_traits::ToPrimitive;

use super::{Int, Ring};
use crate::doubles::power_of_two;

/// The leading bits of a long integer that are read.
const HEAD_BITS: u64 = 120;

impl Int {
    /// `self / 2^scale` as an exact double plus a ball that is about 2^52 times smaller.
    #[inline]
    pub(super) fn split(&self, scale: u64) -> (f64, Ball) {
        let (word, dropped) = match self {
            Int::Word(word) => (*word, 0),
            Int::Big(big) => {
                let dropped = big.bits() - HEAD_BITS;
                ((big >> dropped).to_i128().expect("the head is shorter than two words"), dropped)
            }
        };
        let shift = Int::Word(word).bits().saturating_sub(f64::MANTISSA_DIGITS.into());
        let head = word >> shift;
        let tail = word - (head << shift);
        let tail = i64::try_from(tail).map_or_else(|_| tail as f64, |tail| tail as f64);
        let unit = power_of_two(dropped as i64 - scale as i64);
        let error = if dropped > 0 { unit } else { 0.0 };
        (head as i64 as f64 * power_of_two(shift as i64) * unit, Ball::rounded(tail * unit, error))
    }

    /// `self / 2^scale`.
    #[inline]
    pub(super) fn scaled(&self, scale: u64) -> Ball {
        let (head, tail) = self.split(scale);
        Ball::exact(head) + tail
    }
}

impl Ring for Ball {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        *self * *other
    }

    #[inline]
    fn certain_sign(&self) -> Option<Sign> {
        self.sign()
    }
}

#[test]
fn balls_hold_the_exact_results() {
    use dyadic::{Dyadic, Interval};
    testkit::property(2000, |random| {
        let exact = |x: f64| Dyadic::from_f64(x).unwrap();
        let span = |ball: Ball| Interval::around(&exact(ball.centre), &exact(ball.radius));
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let (bits, scale) = (random.size(0..=300), random.int(0..=1) * random.int(0..=1400));
            let integer = random.bigint(bits);
            let (value, int) = (Dyadic::new(integer.clone(), -scale), Int::from(integer));
            let (head, tail) = int.split(scale as u64);
            assert!(span(tail).contains(&(&value - &exact(head))));
            (value, int.scaled(scale as u64))
        });
        assert!(span(x + y).contains(&(&a + &b)) && span(x - y).contains(&(&a - &b)));
        assert!(span(x.times(&y)).contains(&(&a * &b)));
        assert!(span(x * -7).contains(&(&a * &Dyadic::from(-7))));
        assert!(x.over(y).is_none_or(|q| (span(q) * Interval::from(b)).contains(&a)));
    });
}

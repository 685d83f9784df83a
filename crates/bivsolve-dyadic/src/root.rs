//! Real `n`-th roots.

use num_bigint::Sign;

use crate::{Dyadic, Interval, Round};

/// Up to this order a root is taken of an exact integer, which is `n` times as long as the result.
const EXACT_ORDER: u32 = 16;
/// Bits that bisection finds, after which Newton's method converges for any order.
const BISECTION_BITS: u64 = 48;
/// Working bits beyond those of the result.
const GUARD_BITS: u64 = 48;

impl Dyadic {
    /// The real `n`-th root with at least `bits` significant bits; `None` if there is none.
    pub fn nth_root(&self, n: u32, bits: u64, round: Round) -> Option<Self> {
        let negative = self.sign() == Sign::Minus;
        if n == 0 || (negative && n.is_multiple_of(2)) {
            return None;
        }
        let away = (round == Round::Up) != negative;
        let root = match self.is_zero() || n <= EXACT_ORDER {
            true => by_integers(&self.abs(), n, bits, away),
            false => by_newton(&self.abs(), n, bits, away)?,
        };
        Some(if negative { -root } else { root })
    }
}

fn by_integers(value: &Dyadic, n: u32, bits: u64, up: bool) -> Dyadic {
    let exponent = value.exponent().div_euclid(n.into()).saturating_sub_unsigned(bits);
    let radicand = value.to_fixed(exponent.saturating_mul(n.into()), Round::Down);
    let root = radicand.nth_root(n);
    let inexact = up && root.pow(n) != radicand;
    Dyadic::new(root + u8::from(inexact), exponent)
}

/// For a positive value. The iteration only suggests; an outward-rounded power is the proof.
fn by_newton(value: &Dyadic, n: u32, bits: u64, up: bool) -> Option<Dyadic> {
    let power = |x: &Dyadic, bits: u64| Interval::from(x.clone()).pow(n, bits + GUARD_BITS);
    let mut root = Dyadic::new(1, (value.magnitude()? - 1).div_euclid(n.into()));
    let top = root.exponent();
    for bit in 1..=BISECTION_BITS as i64 {
        let trial = &root + &Dyadic::new(1, top - bit);
        if power(&trial, BISECTION_BITS).lower() <= value {
            root = trial;
        }
    }
    // A step doubles the correct bits, less those of the order.
    let mut correct = BISECTION_BITS;
    while correct < bits + 8 {
        correct = (2 * correct - u64::from(n.ilog2()) - 2).min(bits + 8);
        let working = correct + GUARD_BITS;
        let ratio = value.div(power(&root, correct).lower(), working, Round::Down)?;
        let step = (&root * &(ratio - 1.into())).div(&i64::from(n).into(), working, Round::Down)?;
        root = (root + step).round(working, Round::Down);
    }
    let mut margin = Dyadic::new(1, top.saturating_sub_unsigned(bits + 4));
    // The margin doubles, so it comes to exceed the error of the iteration.
    loop {
        let bound = if up { &root + &margin } else { &root - &margin };
        let powers = power(&bound, bits + 8);
        if if up { powers.lower() >= value } else { powers.upper() <= value } {
            return Some(bound);
        }
        margin = margin.mul_pow2(1);
    }
}

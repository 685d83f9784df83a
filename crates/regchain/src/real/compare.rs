//! Exact comparisons of the last coordinate of a point.

use std::cmp::Ordering;
use std::sync::Arc;

use dyadic::{BigInt, BigRational, Dyadic, Interval, Round};
use mpoly::MPoly;
use num_traits::ToPrimitive;

use super::{Node, Point, SUSPICION_BITS};
use crate::algebra::substituted;

/// A denominator is short if it has at most this many bits.
const SHORT_BITS: u32 = 32;
/// Within `2^-USUAL_BITS` of a short rational, that is the last short convergent.
const USUAL_BITS: i64 = 72;
/// Bits of the fraction whose convergents are taken.
const FRACTION_BITS: i64 = 90;

impl<'a> Point<'a> {
    /// The last coordinate, if it is a rational with a short denominator.
    pub(crate) fn short_rational(self) -> Option<&'a BigRational> {
        let short = &self.last().short;
        if short.get().is_none() {
            let candidate = short_convergent(&self.enclosure(USUAL_BITS));
            _ = short.set(candidate.filter(|value| self.cmp_rational(value).is_eq()));
        }
        self.last().rational()
    }

    pub(crate) fn cmp_rational(self, value: &BigRational) -> Ordering {
        let (node, level) = (self.last(), self.0.len() - 1);
        if let Some(own) = node.rational() {
            return (own.numer() * value.denom()).cmp(&(value.numer() * own.denom()));
        } else if let Some(number) = node.as_algebraic() {
            return number.cmp_rational(value);
        }
        let (mut bits, mut tested) = (0, false);
        loop {
            let enclosure = self.enclosure(bits);
            if !enclosure.contains_rational(value) {
                return enclosure.lower().cmp_rational(value);
            }
            // The enclosure has no other root, and the test starts with narrower intervals.
            if !std::mem::replace(&mut tested, true)
                && self.is_zero_at_any_cost(&substituted(
                    &node.polynomial(level).to_mpoly(),
                    level,
                    value,
                ))
                && node.rational().is_none()
            {
                return Ordering::Equal;
            } else if node.rational().is_some() {
                return self.cmp_rational(value);
            }
            bits = 2 * bits + USUAL_BITS;
        }
    }

    /// Compares the last coordinates of two points of one length. `are_equal` decides that
    /// exactly, and is called only if intervals do not.
    pub(crate) fn cmp_last(self, other: Self, are_equal: impl Fn() -> bool) -> Ordering {
        if std::ptr::eq(self.last(), other.last()) {
            return Ordering::Equal;
        } else if let Some(value) = other.short_rational() {
            return self.cmp_rational(value);
        } else if let Some((a, b)) = self.last().as_algebraic().zip(other.last().as_algebraic()) {
            return a.cmp(b);
        }
        let mut bits = SUSPICION_BITS / 4;
        loop {
            let (a, b) = (self.enclosure(bits), other.enclosure(bits));
            if !a.meets(&b) {
                return a.lower().cmp(b.lower());
            } else if bits == SUSPICION_BITS && are_equal() {
                return Ordering::Equal;
            }
            bits *= 2;
        }
    }

    /// Joins the points into one, and tests the difference there. Their levels alternate, so that
    /// like polynomials cancel before any resultant grows, and equal coordinates become one level.
    pub(crate) fn ends_like(self, other: Self) -> bool {
        let (mut joined, mut places) = (Vec::<Arc<Node>>::new(), [Vec::new(), Vec::new()]);
        for (own, theirs) in self.0.iter().zip(other.0) {
            let first = joined.len();
            for (places, node) in places.iter_mut().zip([own, theirs]) {
                places.push(joined.len());
                joined.push(node.moved(|k| places[k]));
            }
            let difference = MPoly::variable(first + 1) - MPoly::variable(first);
            if Arc::ptr_eq(own, theirs) || Point(&joined).is_zero_at_any_cost(&difference) {
                joined.pop();
                places[1].pop();
                places[1].push(first);
            }
        }
        places[0].last() == places[1].last()
    }
}

/// The only short rational that a narrow interval can hold, if it does (Legendre's theorem).
fn short_convergent(interval: &Interval) -> Option<BigRational> {
    let whole = interval.lower().to_fixed(0, Round::Down);
    let fraction = interval.lower() - &Dyadic::from(whole.clone());
    let (mut a, mut b) =
        (1 << FRACTION_BITS, fraction.to_fixed(-FRACTION_BITS, Round::Down).to_u128()?);
    let (mut previous, mut convergent) = ([1u128, 0], [0u128, 1]);
    while b != 0 {
        let next = [0, 1].map(|k| a / b * convergent[k] + previous[k]);
        if next[1] >> SHORT_BITS != 0 {
            break;
        }
        (previous, convergent, a, b) = (convergent, next, b, a % b);
    }
    let [above, below] = convergent;
    let value = BigRational::new_raw(whole * below + above, BigInt::from(below));
    interval.contains_rational(&value).then_some(value)
}

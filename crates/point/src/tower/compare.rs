//! Exact comparisons of the last coordinate of a point.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use dyadic::BigRational;
use mpoly::MPoly;
use ralgnum::internal::{USUAL_BITS, short_rational_in};

use super::{Node, SUSPICION_BITS, Tower};

impl<'a> Tower<'a> {
    /// The last coordinate, if it was given as a rational, or is one with a short denominator.
    pub(crate) fn rational(self) -> Option<&'a BigRational> {
        let known = &self.last().rational;
        if known.get().is_none() {
            let candidate = short_rational_in(&self.enclosure(USUAL_BITS));
            _ = known.set(candidate.filter(|value| self.cmp_rational(value).is_eq()));
        }
        self.last().known_rational()
    }

    pub(crate) fn cmp_rational(self, value: &BigRational) -> Ordering {
        let (node, level) = (self.last(), self.0.len() - 1);
        if let Some(own) = node.known_rational() {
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
            let is_root = || {
                let f = node.polynomial(level).to_mpoly();
                self.is_zero_at_any_cost(&f.substitute_rational(level, value))
            };
            if !std::mem::replace(&mut tested, true)
                && self.quotient_equals(value).unwrap_or_else(is_root)
                && node.known_rational().is_none()
            {
                return Ordering::Equal;
            } else if node.known_rational().is_some() {
                return self.cmp_rational(value);
            }
            bits = 2 * bits + USUAL_BITS;
        }
    }

    /// Compares the last coordinates of two points. `are_equal` decides that exactly, and is called
    /// only if intervals do not.
    pub(crate) fn cmp_last<E>(
        self,
        other: Self,
        are_equal: impl Fn() -> Result<bool, E>,
    ) -> Result<Ordering, E> {
        if std::ptr::eq(self.last(), other.last()) {
            return Ok(Ordering::Equal);
        } else if let Some(value) = other.rational() {
            return Ok(self.cmp_rational(value));
        } else if let Some(value) = self.last().known_rational() {
            return Ok(other.cmp_rational(value).reverse());
        } else if let Some((a, b)) = self.last().as_algebraic().zip(other.last().as_algebraic()) {
            return Ok(a.cmp(b));
        }
        let mut bits = SUSPICION_BITS / 4;
        loop {
            let (a, b) = (self.enclosure(bits), other.enclosure(bits));
            if !a.meets(&b) {
                return Ok(a.lower().cmp(b.lower()));
            } else if bits == SUSPICION_BITS && are_equal()? {
                return Ok(Ordering::Equal);
            }
            bits *= 2;
        }
    }

    /// Whether the last coordinates are equal. This joins the levels that they rest on into one
    /// point, and tests the difference there. The levels alternate, so that like polynomials cancel
    /// before any resultant grows, and equal coordinates become one level.
    pub(crate) fn ends_like(self, other: Self) -> bool {
        let towers = [self, other];
        let supports = towers.map(|tower| tower.support([tower.0.len() - 1]));
        let mut joined = Vec::<Arc<Node>>::new();
        // Where each level of each support is in the joined point.
        let mut places = [BTreeMap::new(), BTreeMap::new()];
        let are_equal = |joined: &[Arc<Node>], a: usize, b: usize| {
            Tower(joined).is_zero_at_any_cost(&(MPoly::variable(a) - MPoly::variable(b)))
        };
        for step in 0..supports[0].len().max(supports[1].len()) {
            let (first, levels) = (joined.len(), supports.each_ref().map(|all| all.get(step)));
            for side in 0..2 {
                if let Some(&level) = levels[side] {
                    places[side].insert(level, joined.len());
                    joined.push(towers[side].0[level].moved(|k| places[side][&k]));
                }
            }
            if let [Some(&own), Some(&theirs)] = levels
                && (Arc::ptr_eq(&self.0[own], &other.0[theirs])
                    || are_equal(&joined, first + 1, first))
            {
                joined.pop();
                places[1].insert(theirs, first);
            }
        }
        let [a, b] = [0, 1].map(|side| places[side][&(towers[side].0.len() - 1)]);
        // Supports of one length end in a pair, which has been tested.
        a == b || (supports[0].len() != supports[1].len() && are_equal(&joined, a, b))
    }
}

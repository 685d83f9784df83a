//! Tests of equality among many numbers that have few polynomials between them.

use std::cmp::Ordering;

use isolate::Root;
use upoly::UPoly;

use crate::RealAlgebraic;
use crate::rational::USUAL_BITS;

/// Accuracies at which numbers are first told apart. Zero takes their intervals as they stand.
const GLANCES: [i64; 2] = [0, USUAL_BITS];

/// Remembers the gcd of each pair of polynomials that it has met.
#[derive(Debug, Default)]
pub struct Equality {
    gcds: Vec<([Root; 2], UPoly)>,
}

impl Equality {
    /// Whether two points are the same. No exact test is made unless they are near on both axes.
    pub fn of_points(&mut self, a: [&RealAlgebraic; 2], b: [&RealAlgebraic; 2]) -> bool {
        let is_near =
            |bits| (0..2).all(|axis| a[axis].enclosure(bits).meets(&b[axis].enclosure(bits)));
        GLANCES.into_iter().all(is_near) && (0..2).all(|axis| self.of_numbers(a[axis], b[axis]))
    }

    /// The order of two numbers, where many are likely to be equal.
    pub fn order(&mut self, a: &RealAlgebraic, b: &RealAlgebraic) -> Ordering {
        let is_plain = |z: &RealAlgebraic| z.small().is_some() || z.lock().interval().is_none();
        if a.is_clone_of(b) || is_plain(a) && is_plain(b) {
            return a.cmp(b);
        }
        for bits in GLANCES {
            let [own, other] = [a, b].map(|number| number.enclosure(bits));
            if !own.meets(&other) {
                return own.lower().cmp(other.lower());
            }
        }
        if self.of_numbers(a, b) { Ordering::Equal } else { a.cmp(b) }
    }

    fn of_numbers(&mut self, a: &RealAlgebraic, b: &RealAlgebraic) -> bool {
        if a.is_clone_of(b)
            || a.to_short_rational().is_some()
            || a.small().is_some() && b.small().is_some()
        {
            return a == b;
        }
        let (Ok(own), Ok(mut other)) = (a.to_root(), b.to_root()) else { return a == b };
        let is_pair = |[p, q]: &[Root; 2]| {
            p.polynomial() == own.polynomial() && q.polynomial() == other.polynomial()
        };
        let place = self.gcds.iter().position(|(pair, _)| is_pair(pair)).unwrap_or_else(|| {
            self.gcds
                .push(([own.clone(), other.clone()], own.polynomial().gcd(other.polynomial())));
            self.gcds.len() - 1
        });
        let gcd = &self.gcds[place].1;
        // If the other is a root of this one's polynomial in this one's isolating interval, it is this.
        let is_shared = !gcd.is_constant()
            && (gcd.degree() == other.polynomial().degree() || other.of_factor(gcd).is_some());
        is_shared
            && other.cmp_dyadic(own.interval().lower()).is_ge()
            && other.cmp_dyadic(own.interval().upper()).is_le()
    }
}

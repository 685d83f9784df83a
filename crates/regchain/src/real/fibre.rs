//! The real roots of a level above a point.

use std::borrow::Cow;
use std::sync::Arc;

use dyadic::Interval;
use mpoly::{MPoly, UPoly};

use super::enclose::Family;
use super::modulus::Modulus;
use super::{FIRST_PRECISION, Node, Point, SUSPICION_BITS};
use crate::ChainError;
use crate::algebra::{Recursive, gcd, reduced, stripped};

/// Extends points by the polynomial of the next level, which is the zero polynomial at none of them.
pub(crate) struct Lifter<'a> {
    polynomial: &'a MPoly,
    range: Option<&'a Interval>,
    /// Whether the polynomial is known to keep its degree and be square-free at each point.
    square_free: bool,
    prepared: Prepared,
}

enum Prepared {
    /// The roots are the same above every point.
    Roots(Vec<Arc<Node>>),
    Family(Arc<Family>),
}

impl<'a> Lifter<'a> {
    /// Roots outside `range` may be left out.
    pub(crate) fn new(
        polynomial: &'a MPoly,
        level: usize,
        range: Option<&'a Interval>,
        square_free: bool,
    ) -> Self {
        let exact = Recursive::new(polynomial, level);
        let prepared = match exact.to_upoly() {
            Some(f) => Prepared::Roots(algebraic_roots(f, range, square_free)),
            None => Prepared::Family(Arc::new(Family::new(exact))),
        };
        Self { polynomial, range, square_free, prepared }
    }

    /// The distinct real roots above `point`.
    pub(crate) fn roots_above(&self, point: Point) -> Result<Vec<Arc<Node>>, ChainError> {
        point.check_powers(self.polynomial)?;
        match (&self.prepared, point.specialised(self.polynomial)) {
            (Prepared::Roots(roots), _) => Ok(roots.clone()),
            (Prepared::Family(family), Cow::Borrowed(_)) => self.fibre_roots(family, point),
            (_, Cow::Owned(f)) => {
                Lifter::new(&f, point.0.len(), self.range, self.square_free).roots_above(point)
            }
        }
    }

    fn fibre_roots(
        &self,
        family: &Arc<Family>,
        point: Point,
    ) -> Result<Vec<Arc<Node>>, ChainError> {
        let (mut family, mut precision) = (Arc::clone(family), FIRST_PRECISION);
        if !self.square_free && point.is_zero(&family.exact.initial())? {
            let shorter = stripped(&point, family.exact.clone())?;
            family = Arc::new(Family::new(shorter));
        }
        if family.exact.is_constant() {
            return Ok(Vec::new());
        }
        loop {
            let linear = family.exact.degree() == Some(1);
            if let Some(roots) = family.isolate(&point.sides(precision), precision, self.range) {
                // A quotient is as narrow as this precision can make it.
                let reached = if linear { precision } else { 0 };
                return Ok(roots
                    .into_iter()
                    .map(|root| Node::in_fibre(&family, root, reached))
                    .collect());
            }
            // A multiple real root is all that can defeat every precision.
            if precision == SUSPICION_BITS && !self.square_free && !linear {
                let repeated = gcd(&point, &family.exact, family.exact.derivative())?;
                if !repeated.is_constant() {
                    let simple = family.exact.quotient(&repeated)?;
                    let swollen = simple.swells_with(&repeated);
                    family = Arc::new(Family::new(reduced(&point, &simple, |_| swollen)?));
                }
            }
            precision *= 2;
        }
    }
}

fn algebraic_roots(f: UPoly, range: Option<&Interval>, square_free: bool) -> Vec<Arc<Node>> {
    let modulus = Modulus::new(if square_free { f } else { f.square_free_part() });
    let f = &modulus.polynomial;
    let roots =
        range.map_or_else(|| isolate::isolate(f), |range| isolate::internal::isolate_in(f, range));
    let roots = roots.expect("a level is not the zero polynomial at a point");
    roots.into_iter().map(|(root, _)| Node::algebraic(root.into(), &modulus)).collect()
}

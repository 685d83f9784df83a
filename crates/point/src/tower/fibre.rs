//! The real roots of a level above a point.

use std::sync::Arc;

use dyadic::Interval;
use mpoly::{MPoly, UPoly};
use ralgnum::real_roots;

use super::enclose::Family;
use super::modulus::Modulus;
use super::powers::degrees_below;
use super::{FIRST_PRECISION, Node, SUSPICION_BITS, Tower};
use crate::PointError;
use crate::algebra::{Recursive, gcd, reduced, stripped};

/// Extends points by the polynomial of the next level, which is the zero polynomial at none of them.
#[derive(Debug)]
pub struct Lifter<'a> {
    polynomial: &'a MPoly,
    /// The lower levels that it holds, each with its degree.
    degrees: Vec<(usize, usize)>,
    range: Option<&'a Interval>,
    /// Whether the polynomial is known to keep its degree and be square-free at each point.
    square_free: bool,
    prepared: Prepared,
}

#[derive(Debug)]
enum Prepared {
    /// The roots are the same above every point.
    Roots(Vec<Arc<Node>>),
    Family(Arc<Family>),
}

impl<'a> Lifter<'a> {
    /// Roots outside `range` may be left out.
    pub fn new(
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
        Self { polynomial, degrees: degrees_below(polynomial, level), range, square_free, prepared }
    }

    /// The distinct real roots above `point`.
    pub(crate) fn roots_above(&self, point: Tower) -> Result<Vec<Arc<Node>>, PointError> {
        point.check_powers_of(self.polynomial, &self.degrees)?;
        let is_rational = |&(level, _): &(usize, usize)| point.0[level].known_rational().is_some();
        match &self.prepared {
            Prepared::Roots(roots) => Ok(roots.clone()),
            Prepared::Family(family) if !self.degrees.iter().any(is_rational) => {
                self.fibre_roots(family, point)
            }
            Prepared::Family(_) => {
                let f = point.specialised(self.polynomial);
                Lifter::new(&f, point.0.len(), self.range, self.square_free).roots_above(point)
            }
        }
    }

    fn fibre_roots(
        &self,
        family: &Arc<Family>,
        point: Tower,
    ) -> Result<Vec<Arc<Node>>, PointError> {
        let mut family = Arc::clone(family);
        if !self.square_free && point.is_zero(&family.exact.initial())? {
            family = Arc::new(Family::new(stripped(&point, family.exact.clone())?));
        }
        point.roots_of(family, self.range, self.square_free)
    }
}

impl Tower<'_> {
    /// The distinct real roots of `f` in the next variable; `None` if it vanishes wholly.
    pub(crate) fn fibre(self, f: &MPoly) -> Result<Option<Vec<Arc<Node>>>, PointError> {
        self.check_powers(f)?;
        let f = stripped(&self, Recursive::new(&self.specialised(f), self.0.len()))?;
        if f.is_constant() {
            return Ok(f.degree().map(|_| Vec::new()));
        } else if let Some(f) = f.to_upoly() {
            let roots = real_roots(&f).expect("the polynomial is not constant");
            return Ok(Some(roots.into_iter().map(|(root, _)| Node::given(root)).collect()));
        }
        self.roots_of(Arc::new(Family::new(f)), None, false).map(Some)
    }

    /// The distinct real roots of a polynomial whose initial does not vanish here. Those outside
    /// `range` may be left out.
    fn roots_of(
        self,
        mut family: Arc<Family>,
        range: Option<&Interval>,
        square_free: bool,
    ) -> Result<Vec<Arc<Node>>, PointError> {
        if family.exact.is_constant() {
            return Ok(Vec::new());
        } else if let Some(parameter) = family.parameter() {
            return Ok(vec![self.quotient(&family, parameter)]);
        }
        let mut precision = FIRST_PRECISION;
        loop {
            let linear = family.exact.degree() == Some(1);
            let sides = self.sides(&family.lower_levels, precision);
            if let Some(roots) = family.isolate(&sides, precision, range) {
                // A quotient is as narrow as this precision can make it.
                let reached = if linear { precision } else { 0 };
                return Ok(roots
                    .into_iter()
                    .map(|root| Node::in_fibre(&family, root, reached))
                    .collect());
            }
            // A multiple real root is all that can defeat every precision.
            if precision == SUSPICION_BITS && !square_free && !linear {
                let repeated = gcd(&self, &family.exact, family.exact.derivative())?;
                if !repeated.is_constant() {
                    let simple = family.exact.quotient(&repeated)?;
                    let swollen = simple.swells_with(&repeated);
                    family = Arc::new(Family::new(reduced(&self, &simple, |_| swollen)?));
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
    roots.into_iter().map(|(root, _)| Node::root_of(root.into(), &modulus)).collect()
}

//! One root of a classified polynomial: signs, comparisons and enclosures.

use std::cmp::Ordering;
use std::sync::Arc;

use dyadic::{BigRational, Dyadic, Interval, Sign};

use super::floats::FloatRoot;
use super::poly::ordering;
use super::sturm::cauchy_index;
use super::{Ball, Classification, FloatFilter, Fraction, Int, Ring, SmallPoly};
use crate::Root;
use crate::approx::Source;
use crate::doubles::two_sum;
use crate::refine::Bracket;

/// A real root of a polynomial of degree at most four, known by its index.
#[derive(Clone, Debug)]
pub struct SmallRoot {
    pub(super) roots: Classification,
    pub(super) index: usize,
}

impl SmallRoot {
    fn polynomial(&self) -> &SmallPoly {
        &self.roots.0.pattern.square_free
    }

    /// The value, if the classification found it.
    pub fn known_rational(&self) -> Option<&BigRational> {
        self.roots.rational_root(self.index)
    }

    /// An integer that, if the root is rational, makes an integer of it.
    pub fn denominator_multiple(&self) -> &Int {
        &self.polynomial().0[self.polynomial().degree()]
    }

    /// The polynomial rises through its last root, and the direction alternates.
    fn slope(&self) -> Sign {
        let later = self.roots.multiplicities().len() - 1 - self.index;
        if later.is_multiple_of(2) { Sign::Plus } else { Sign::Minus }
    }

    fn ends(&self) -> [&Fraction; 2] {
        let points = self.roots.points();
        let lower = self.index.checked_sub(1).map_or(&Fraction::MINUS_INFINITY, |i| &points[i]);
        [lower, points.get(self.index).unwrap_or(&Fraction::INFINITY)]
    }

    fn float(&self) -> Option<&FloatRoot> {
        let find = || {
            let ends = self.roots.float_points()?[self.index..].first_chunk()?;
            self.roots.floats().root(*ends, self.slope())
        };
        self.roots.0.float_roots[self.index].get_or_init(find).as_ref()
    }

    fn ball(&self, filter: FloatFilter) -> Option<Ball> {
        Some(filter.then(|| self.float())?.ball + Ball::exact(self.roots.floats().origin))
    }

    /// The sign of `g` at the root.
    pub fn sign_of(&self, g: &SmallPoly, filter: FloatFilter) -> Sign {
        if g.degree() == 0 {
            return g.0[0].sign();
        } else if let Some(value) = self.known_rational() {
            return g.sign_at(&value.into());
        }
        let filtered = self.ball(filter).and_then(|x| g.values_on(x, g.scale()).certain_sign());
        filtered.unwrap_or_else(|| cauchy_index(self.polynomial(), g, self.ends()) * self.slope())
    }

    /// The root of `lead y + constant` with `x` at this root, if doubles prove that `lead` is not
    /// zero there.
    pub fn solve_linear(&self, [constant, lead]: [&SmallPoly; 2]) -> Option<Ball> {
        let (x, scale) = (self.ball(FloatFilter::On)?, constant.scale().max(lead.scale()));
        (constant.values_on(x, scale) * -1).over(lead.values_on(x, scale))
    }

    /// Compares the root with a finite point.
    pub fn cmp_fraction(&self, point: &Fraction, filter: FloatFilter) -> Ordering {
        if let Some((own, other)) = self.ball(filter).and_then(|own| Some((own, point.to_ball()?)))
        {
            if let Some(sign) = (own - other).certain_sign() {
                return ordering(sign);
            } else if self.roots.locate(other) == Some(self.index) {
                return self.cmp_nearby(point);
            }
        }
        match self.ends() {
            [lower, _] if point.compare(lower).is_le() => Ordering::Greater,
            [_, upper] if point.compare(upper).is_ge() => Ordering::Less,
            _ => self.cmp_nearby(point),
        }
    }

    /// Compares the root with a point in an interval that isolates it.
    fn cmp_nearby(&self, point: &Fraction) -> Ordering {
        ordering(-self.polynomial().sign_at(point) * self.slope())
    }

    /// Compares two roots, with one Sturm sequence at most.
    pub fn compare(&self, other: &Self, filter: FloatFilter) -> Ordering {
        if Arc::ptr_eq(&self.roots.0, &other.roots.0) || self.polynomial() == other.polynomial() {
            return self.index.cmp(&other.index);
        }
        let filtered = || (self.ball(filter)? - other.ball(filter)?).certain_sign();
        if let Some(sign) = filtered() {
            return ordering(sign);
        }
        let side = |end: &Fraction| (!end.below.is_zero()).then(|| self.cmp_fraction(end, filter));
        let [lower, upper] = other.ends();
        if side(lower).is_some_and(Ordering::is_le) {
            Ordering::Less
        } else if side(upper).is_some_and(Ordering::is_ge) {
            Ordering::Greater
        } else {
            // In its isolating interval, the other polynomial changes sign at the other root alone.
            ordering(self.sign_of(other.polynomial(), filter) * other.slope())
        }
    }

    /// A double, and two far smaller ones between which the root minus that double strictly lies.
    pub fn double_double(&self) -> Option<(f64, [f64; 2])> {
        let (root, floats) = (self.float()?, self.roots.floats());
        let (head, lost) = two_sum(floats.origin, root.ball.centre);
        let ends = (floats.correction(root)? + Ball::exact(lost)).ends();
        ends.iter().all(|end| end.is_finite()).then_some((head, ends))
    }

    /// The same root in the form that refines to any width.
    pub fn to_root(&self) -> Root {
        let f = self.polynomial().to_upoly().primitive_part();
        let Some(interval) = self.float_interval() else {
            // Beyond the range or the resolution of doubles. Descartes' method gets close to such
            // a root much sooner than refinement from the isolating points would.
            let all = &self.roots.0.general_roots;
            if all.get().is_none() {
                let _ = all.set(crate::isolate(&f).expect("a polynomial with a root is not zero"));
            }
            return all.wait()[self.index].0.clone();
        };
        Root { source: Arc::new(Source::exact(f)), bracket: Bracket::new(interval, -self.slope()) }
    }

    fn float_interval(&self) -> Option<Interval> {
        let exact =
            |[a, b]: [f64; 2]| Some(Interval::new(Dyadic::from_f64(a)?, Dyadic::from_f64(b)?));
        let coarse = self.float().and_then(|root| exact([root.lower, root.upper]))?;
        let coarse = coarse + exact([self.roots.floats().origin; 2])?;
        let fine = |(head, tails)| (exact([head; 2])? + exact(tails)?).intersection(&coarse);
        Some(self.double_double().and_then(fine).unwrap_or(coarse))
    }
}

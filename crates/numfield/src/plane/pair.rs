//! Two coprime equations in `x` and `y` over the field.
//!
//! After a shear, each real root of the resultant has one complex solution above it. That is real,
//! and has the root's multiplicity (González-Vega and El Kahoui, 1996). Subresultants prove this
//! position and enclose the solution, whose coordinates are then found among the roots of the
//! projections on both axes.

use context::{CompactSort, Phase, phase};
use mpoly::{BPoly, MPoly};
use prs::internal::SingleRoot;
use ralgnum::internal::{Curve, sole_candidate};
use ralgnum::{Interval, RealAlgebraic};

use super::packed::{is_monic, sheared, slopes};
use super::{Plane, degree, swapped};
use crate::{FIRST_BITS, FieldError};

/// A solution of a sheared system: its ordinate is the quotient of two values at the abscissa.
struct Lifted {
    abscissa: RealAlgebraic,
    ordinate: [std::sync::Arc<Curve>; 2],
    multiplicity: usize,
}

impl Plane<'_> {
    /// The real common zeros of `f` and `g`, sorted and with multiplicities.
    ///
    /// # Errors
    /// [`FieldError::CommonFactor`], [`FieldError::UnknownVariable`], and limits that are passed.
    pub fn intersect(
        &self,
        f: &MPoly,
        g: &MPoly,
    ) -> Result<Vec<([RealAlgebraic; 2], usize)>, FieldError> {
        let (f, g) = (&self.admitted(f)?, &self.admitted(g)?);
        if [f, g].into_iter().any(|h| degree(h) == 0 && !h.is_zero()) {
            return Ok(Vec::new());
        } else if f.is_zero() || g.is_zero() {
            return Err(FieldError::CommonFactor);
        }
        [f, g].into_iter().try_for_each(|h| self.check_dense(h, degree(h) + 1))?;
        for slope in slopes() {
            let pair = [f, g].map(|h| phase(Phase::Shear, || sheared(h, slope)));
            if pair.iter().all(is_monic)
                && let Some(lifted) = self.lift(&pair[0], &pair[1])?
            {
                return self.locate(f, g, slope, &lifted);
            }
        }
        unreachable!("all but finitely many slopes separate the solutions")
    }

    /// `None` if two complex solutions have the same real abscissa.
    fn lift(&self, f: &MPoly, g: &MPoly) -> Result<Option<Vec<Lifted>>, FieldError> {
        let packed = self.pack(f, g)?;
        let mut members = packed.subresultants();
        let resultant = phase(Phase::Projection, || members.next()).expect("there is a resultant");
        let mut open = self.field.real_roots(&resultant[0]).ok_or(FieldError::CommonFactor)?;
        let mut lifted = Vec::new();
        while !open.is_empty() {
            // The gcd in a fibre is the first member whose principal coefficient is not zero there.
            let gcd = members.next().expect("the last member has a constant leading coefficient");
            let k = gcd.len() - 1;
            let points: Vec<_> = open.iter().map(|(x, _)| x).collect();
            let mut zeros = self.field.vanishing(&gcd[k], &points).into_iter();
            let served: Vec<_> = open.extract_if(.., |_| zeros.next() == Some(false)).collect();
            let test = SingleRoot::new(&gcd, BPoly::constant);
            if !self.has_one_root(&test, &served) {
                return Ok(None);
            }
            let ordinate = test.root().map(|part| Curve::new(part, None));
            lifted.extend(served.into_iter().map(|(abscissa, multiplicity)| Lifted {
                abscissa,
                ordinate: ordinate.clone(),
                multiplicity,
            }));
        }
        Ok(Some(lifted))
    }

    fn has_one_root(
        &self,
        test: &SingleRoot<'_, BPoly>,
        abscissae: &[(RealAlgebraic, usize)],
    ) -> bool {
        let points = Vec::from_iter(abscissae.iter().map(|(x, _)| x));
        let vanishes = |defect: BPoly| {
            !self.field.vanishing(&self.field.reduce_dense(&defect), &points).contains(&false)
        };
        points.is_empty() || test.defects().all(vanishes)
    }

    fn locate(
        &self,
        f: &MPoly,
        g: &MPoly,
        slope: i64,
        lifted: &[Lifted],
    ) -> Result<Vec<([RealAlgebraic; 2], usize)>, FieldError> {
        if lifted.is_empty() {
            return Ok(Vec::new());
        }
        let project = |f: &MPoly, g: &MPoly| -> Result<Vec<RealAlgebraic>, FieldError> {
            let packed = self.pack(f, g)?;
            let resultant = phase(Phase::Projection, || packed.resultant());
            Ok(self.field.candidates(&resultant).into_iter().map(|(root, _)| root).collect())
        };
        let ys = project(&swapped(f), &swapped(g))?;
        let xs = if slope == 0 { None } else { Some(project(f, g)?) };
        let solution = |point: &Lifted| {
            let y = among(&ys, |bits| {
                let theta = self.field.theta.enclosure(bits);
                let [above, below] =
                    point.ordinate.each_ref().map(|h| h.values_on(&point.abscissa, &theta, bits));
                above.div(&below, bits.unsigned_abs())
            });
            let unsheared = |bits| {
                Some(point.abscissa.enclosure(bits) + Interval::from(slope) * y.enclosure(bits))
            };
            let x = xs.as_ref().map_or_else(|| point.abscissa.clone(), |xs| among(xs, unsheared));
            ([x, y], point.multiplicity)
        };
        let mut solutions: Vec<_> = phase(Phase::Lifting, || lifted.iter().map(solution).collect());
        solutions.compact_sort();
        Ok(solutions)
    }
}

/// The one of the distinct `candidates` that `enclose` closes in on, as it is given more bits.
fn among(candidates: &[RealAlgebraic], enclose: impl Fn(i64) -> Option<Interval>) -> RealAlgebraic {
    sole_candidate(candidates, FIRST_BITS, enclose, |root, bits| root.enclosure(bits)).clone()
}

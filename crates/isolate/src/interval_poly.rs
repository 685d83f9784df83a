//! Polynomials whose coefficients are known within intervals.

use context::CompactSort;
use dyadic::{Interval, Sign};
use upoly::UPoly;

use crate::approx::{Source, Span};
use crate::refine::Bracket;
use crate::{descartes, exact};

/// The family of all polynomials with coefficients in given intervals. What its methods return
/// holds for every member.
///
/// ```
/// use isolate::{Dyadic, Interval, IntervalPoly};
///
/// let about_two = Interval::around(&2.into(), &Dyadic::new(1, -40));
/// let f = IntervalPoly::new(&[-about_two, 0.into(), 1.into()]);
/// let roots = f.isolate().unwrap();
/// assert_eq!(f.refine(&roots[1], 30).midpoint().to_f64() as f32, 2f32.sqrt());
/// ```
#[derive(Clone, Debug)]
pub struct IntervalPoly {
    source: Source,
}

impl IntervalPoly {
    /// The family with these coefficients, the constant one first.
    pub fn new(coefficients: &[Interval]) -> Self {
        Self { source: Source::enclosing(coefficients) }
    }

    /// An interval with all values on `x`, working `bits` bits below the largest term.
    ///
    /// Its width is about that of `x` times the derivative's largest term, so `x` should be narrow.
    ///
    /// # Panics
    /// As integer overflow does, where [`checked_evaluate`](Self::checked_evaluate) gives `None`.
    pub fn evaluate(&self, x: &Interval, bits: u64) -> Interval {
        self.checked_evaluate(x, bits).expect("the exponent of a value overflows")
    }

    /// [`evaluate`](Self::evaluate), or `None` if a term could pass `2^(2^61)`, near which the
    /// exponent of a [`Dyadic`](crate::Dyadic) ends.
    pub fn checked_evaluate(&self, x: &Interval, bits: u64) -> Option<Interval> {
        if self.reaches(x) {
            Some(self.source.enclose(x, bits))
        } else {
            self.source.enclose_far(x, bits)
        }
    }

    /// [`evaluate`](Self::evaluate) for many families, which share the work on `x`.
    #[doc(hidden)]
    pub fn evaluate_all(families: &[Self], x: &Interval, bits: u64) -> Vec<Interval> {
        if !families.iter().all(|f| f.reaches(x)) {
            return families.iter().map(|f| f.evaluate(x, bits)).collect();
        }
        let span = Span::new(x);
        families.iter().map(|f| f.source.enclose_on(&span, bits)).collect()
    }

    fn reaches(&self, x: &Interval) -> bool {
        self.source.reaches(x.lower()) && self.source.reaches(x.upper())
    }

    /// Rising intervals that each hold one root, a simple one, and together all real roots. An
    /// interval is the root itself, or has no root at its ends; neighbours may share an end.
    ///
    /// `None` if that cannot be proved. Narrower coefficients end this, if the polynomial that they
    /// close in on has a nonzero leading coefficient and no multiple real root.
    pub fn isolate(&self) -> Option<Vec<Interval>> {
        self.roots(None)
    }

    /// [`IntervalPoly::isolate`] for the roots in disjoint closed `ranges`. Multiple roots
    /// elsewhere and the leading coefficient do not matter, but a root at an end of a range does.
    /// It is also `None` if the degree times the binary logarithm of an end passes `2^46`.
    pub fn isolate_in(&self, ranges: &[Interval]) -> Option<Vec<Interval>> {
        if !ranges.iter().all(|range| self.reaches(range)) {
            return None;
        }
        let mut ranges = ranges.to_vec();
        ranges.compact_sort_by(|a, b| a.lower().cmp(b.lower()));
        if ranges.is_empty() { Some(Vec::new()) } else { self.roots(Some(&ranges)) }
    }

    /// Narrows an interval that has one root and opposite signs at its ends to `2^-bits`, or as
    /// far as the coefficients allow. One that [`isolate_in`](Self::isolate_in) would refuse as a
    /// range is left as it is.
    pub fn refine(&self, isolating: &Interval, bits: i64) -> Interval {
        if !self.reaches(isolating) {
            return isolating.clone();
        }
        let below = || self.source.sign(isolating.lower());
        let below = below().or_else(|| Some(-self.source.sign(isolating.upper())?));
        let Some(below) = below.filter(|&sign| sign != Sign::NoSign) else {
            return isolating.clone();
        };
        let mut bracket = Bracket::new(isolating.clone(), below);
        // An interval that is narrow for its place most likely came from an earlier refinement.
        let place = isolating.abs().upper().magnitude().zip(isolating.width().magnitude());
        bracket.gain = bracket.gain.max(place.map_or(0, |(size, width)| size - width - 8));
        bracket.refine(&self.source, bits);
        bracket.interval
    }

    fn roots(&self, ranges: Option<&[Interval]>) -> Option<Vec<Interval>> {
        if self.source.is_exact() {
            let roots = exact::isolate_ranges(&self.source.centres, ranges).ok()?.into_iter();
            return roots.map(|(root, k)| (k == 1).then_some(root.bracket.interval)).collect();
        }
        let brackets = descartes::real_roots(&self.source, ranges)?;
        Some(brackets.into_iter().map(|bracket| bracket.interval).collect())
    }
}

impl From<UPoly> for IntervalPoly {
    fn from(f: UPoly) -> Self {
        Self { source: Source::exact(f) }
    }
}

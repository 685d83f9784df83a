//! Values of polynomials on boxes.

use std::collections::BTreeSet;

use context::checkpoint;
use dyadic::Interval;
use isolate::IntervalPoly;
use mpoly::{BigInt, MPoly, UPoly};

use super::quotient::Splits;
use crate::algebra::Recursive;

/// Working bits beyond the precision of a box.
const GUARD_BITS: u64 = 32;

/// Missing powers in a row that Horner's rule steps through. Past that, squaring is cheaper.
const MAX_GAP: u32 = 64;

/// A polynomial as a sum of monomials times polynomials in the first.
#[derive(Debug)]
pub(super) struct Encloser {
    /// The powers of each monomial, by level, and its polynomial.
    parts: Vec<(Vec<(usize, u32)>, Factor)>,
    /// The levels that occur.
    pub(super) levels: Vec<usize>,
}

#[derive(Debug)]
enum Factor {
    Number(Interval),
    Polynomial(IntervalPoly),
}

impl Encloser {
    pub(super) fn new(f: &MPoly) -> Self {
        let terms: Vec<_> = f.terms().collect();
        let runs = terms.chunk_by(|(a, _), (b, _)| {
            a.exponents().iter().skip(1).eq(b.exponents().iter().skip(1))
                && b.exponent(0) - a.exponent(0) <= MAX_GAP
        });
        let part = |run: &[(&mpoly::Monomial, &BigInt)]| {
            // A high power of the first variable that divides the run joins those of the others.
            let lowest = run[0].0.exponent(0);
            let shift = if lowest > MAX_GAP { lowest } else { 0 };
            let upper =
                run[0].0.exponents().iter().copied().enumerate().skip(1).chain([(0, shift)]);
            let mut dense = Vec::new();
            for (monomial, value) in run {
                dense.resize((monomial.exponent(0) - shift) as usize, BigInt::ZERO);
                dense.push(BigInt::clone(value));
            }
            let factor = match &dense[..] {
                [number] => Factor::Number(number.clone().into()),
                _ => Factor::Polynomial(UPoly::new(dense).into()),
            };
            (upper.filter(|(_, exponent)| *exponent > 0).collect(), factor)
        };
        Self { parts: runs.map(part).collect(), levels: f.variables().into_iter().collect() }
    }

    pub(super) fn of_upoly(f: &UPoly, level: usize) -> Self {
        Self::new(&MPoly::from_univariate(f, level))
    }

    /// An interval with all values on the box. It shrinks to a point with the box, as the
    /// precision grows.
    pub(super) fn on(&self, sides: &[Interval], precision: i64) -> Interval {
        let bits = precision.unsigned_abs() + GUARD_BITS;
        let mut sum = Interval::default();
        for (powers, factor) in &self.parts {
            checkpoint();
            let start = match factor {
                Factor::Number(number) => number.clone(),
                Factor::Polynomial(f) => f.evaluate(&sides[0], bits),
            };
            let times = |term: Interval, &(level, exponent): &(usize, u32)| match exponent {
                1 => (&term * &sides[level]).round(bits),
                _ => (term * sides[level].pow(exponent, bits)).round(bits),
            };
            sum += powers.iter().fold(start, times);
        }
        sum.round(bits)
    }
}

/// An interval with all values of `f` on a box, rounded to a little over `precision` bits.
pub fn enclose(f: &MPoly, sides: &[Interval], precision: i64) -> Interval {
    Encloser::new(f).on(sides, precision)
}

/// The polynomial of a level, ready to be specialised on boxes of the levels below.
#[derive(Debug)]
pub(super) struct Family {
    pub(super) exact: Recursive,
    coefficients: Vec<Encloser>,
    pub(super) lower_levels: Vec<usize>,
    pub(super) splits: Splits,
}

impl Family {
    pub(super) fn new(exact: Recursive) -> Self {
        let coefficients: Vec<_> = exact.coefficients.iter().map(Encloser::new).collect();
        let levels =
            BTreeSet::from_iter(coefficients.iter().flat_map(|c| c.levels.iter().copied()));
        let (lower_levels, splits) = (levels.into_iter().collect(), Splits::default());
        Self { exact, coefficients, lower_levels, splits }
    }

    fn on(&self, sides: &[Interval], precision: i64) -> Vec<Interval> {
        self.coefficients.iter().map(|c| c.on(sides, precision)).collect()
    }

    pub(super) fn initial_on(&self, sides: &[Interval], precision: i64) -> Interval {
        self.coefficients[self.exact.main_degree()].on(sides, precision)
    }

    /// The root of a family of degree one, unless the enclosure of its `initial` holds zero.
    pub(super) fn over(
        &self,
        initial: &Interval,
        sides: &[Interval],
        precision: i64,
    ) -> Option<Interval> {
        let constant = self.coefficients[0].on(sides, precision);
        (-constant).div(initial, precision.unsigned_abs() + GUARD_BITS)
    }

    /// Isolating intervals for the real roots, or at least for those in `range`, that hold at every
    /// point of the box; `None` if it is too wide, or a root is multiple.
    pub(super) fn isolate(
        &self,
        sides: &[Interval],
        precision: i64,
        range: Option<&Interval>,
    ) -> Option<Vec<Interval>> {
        if self.exact.degree() == Some(1) {
            return Some(vec![self.over(&self.initial_on(sides, precision), sides, precision)?]);
        }
        let family = IntervalPoly::new(&self.on(sides, precision));
        // A root at an end of the range defeats the first search alone.
        let within = range.and_then(|range| family.isolate_in(std::slice::from_ref(range)));
        within.or_else(|| family.isolate())
    }

    /// Narrows an isolating interval as far as the box allows.
    pub(super) fn narrow(&self, root: &Interval, sides: &[Interval], precision: i64) -> Interval {
        if self.coefficients.len() > 2 {
            return IntervalPoly::new(&self.on(sides, precision)).refine(root, precision);
        }
        let quotient = self.isolate(sides, precision, None).and_then(|mut roots| roots.pop());
        quotient.and_then(|new| new.intersection(root)).unwrap_or_else(|| root.clone())
    }
}

//! One isolated root.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use dyadic::{BigRational, Dyadic, Interval, Sign};
use upoly::UPoly;

use crate::approx::Source;
use crate::refine::Bracket;

/// Bits that a root gains when it is asked to move off its ends.
const NUDGE_BITS: i64 = 40;

/// Bits that a root gains before its `n`-th root is taken: they cost less at the lower degree.
const POWER_BITS: i64 = 56;

/// Bits from which a refinement costs enough to be shared with the opposite root.
const MIRRORED_BITS: i64 = 4096;

/// A real root of a square-free polynomial, and an interval that holds no other.
///
/// The interval is the root itself, or has it strictly inside and no root at its ends. Clones
/// share the polynomial.
#[derive(Clone)]
pub struct Root {
    pub(crate) source: Arc<Source>,
    pub(crate) bracket: Bracket,
}

impl Root {
    pub(crate) fn rational(value: &BigRational) -> Self {
        let line = UPoly::new(vec![-value.numer(), value.denom().clone()]);
        let interval = Interval::enclosing(value, value.denom().bits() as i64 + NUDGE_BITS);
        Self { source: Arc::new(Source::exact(line)), bracket: Bracket::new(interval, Sign::Minus) }
    }

    /// The polynomial: square-free and primitive, with a positive leading coefficient.
    pub fn polynomial(&self) -> &UPoly {
        &self.source.centres
    }

    /// The isolating interval.
    pub fn interval(&self) -> &Interval {
        &self.bracket.interval
    }

    /// The sign of the polynomial's derivative at the root.
    pub fn slope_sign(&self) -> Sign {
        -self.bracket.below
    }

    /// Narrows the interval to a width of at most `2^-bits`. The bits gained double at each step.
    pub fn refine(&mut self, bits: i64) {
        let mirror = (bits >= MIRRORED_BITS).then(|| self.source.mirror()).flatten();
        if let Some(interval) = mirror.and_then(|mirror| mirror.narrower(self.interval())) {
            self.bracket.interval = interval;
        }
        self.bracket.refine(&self.source, bits);
        if let Some(mirror) = mirror {
            mirror.note(self.interval());
        }
    }

    /// Narrows the interval by at least `bits` bits.
    pub fn refine_by(&mut self, bits: i64) {
        if let Some(width) = self.interval().width().magnitude() {
            self.refine(bits.saturating_sub(width).saturating_add(1));
        }
    }

    /// Narrows the interval to its part in `range`, which has the root strictly inside.
    #[doc(hidden)]
    pub fn narrow_to(&mut self, range: &Interval) {
        let narrower = self.interval().intersection(range).expect("both hold the root");
        let widths = self.interval().width().magnitude().zip(narrower.width().magnitude());
        self.bracket.gain += widths.map_or(0, |(before, after)| before - after);
        self.bracket.interval = narrower;
    }

    /// Compares the root with `point`, which is not strictly inside the interval afterwards.
    pub fn cmp_dyadic(&mut self, point: &Dyadic) -> Ordering {
        let inside =
            |root: &Self| root.interval().lower() < point && point < root.interval().upper();
        if !self.source.reaches(point) {
            // No root is so far out or so near to zero, so refining leaves the point behind.
            let mut bits = NUDGE_BITS;
            while inside(self) {
                self.refine_by(bits);
                bits *= 2;
            }
        } else if inside(self) {
            let sign = self.source.sign(point).expect("exact coefficients hide no sign");
            self.bracket.cut(point.clone(), sign);
        }
        match self.interval().as_point() {
            Some(root) => root.cmp(point),
            None if self.interval().upper() <= point => Ordering::Less,
            None => Ordering::Greater,
        }
    }

    /// Compares the root with `point`.
    pub fn cmp_rational(&mut self, point: &BigRational) -> Ordering {
        let (numerator, denominator) = (point.numer(), point.denom());
        let twos = denominator.trailing_zeros().expect("a denominator is not zero");
        if denominator.bits() == twos + 1 {
            return self.cmp_dyadic(&Dyadic::new(numerator.clone(), -(twos as i64)));
        }
        // The denominator of a rational root divides the leading coefficient.
        let possible = |f: &UPoly| (f.leading() % denominator).sign() == Sign::NoSign;
        if self.interval().contains_rational(point)
            && possible(self.polynomial())
            && self.polynomial().sign_at(point) == Sign::NoSign
        {
            return Ordering::Equal;
        }
        let mut bits = NUDGE_BITS;
        while self.interval().contains_rational(point) {
            self.refine_by(bits);
            bits *= 2;
        }
        self.interval().lower().cmp_rational(point)
    }

    /// The same number as a root of `factor`, if it is one. `factor` must divide the polynomial;
    /// it is made primitive.
    pub fn of_factor(&self, factor: &UPoly) -> Option<Self> {
        let source = Arc::new(Source::exact(factor.primitive_part()));
        // A divisor has no other root in the interval, and this one only simply.
        let interval = self.interval().clone();
        let below = match interval.as_point() {
            Some(point) if source.sign(point)? == Sign::NoSign => {
                -source.derivative().sign(point)?
            }
            Some(_) => return None,
            None => source
                .sign(interval.lower())
                .filter(|&s| Some(s) != source.sign(interval.upper()))?,
        };
        Some(Self {
            source,
            bracket: Bracket { gain: self.bracket.gain, ..Bracket::new(interval, below) },
        })
    }

    /// The opposite number, as a root of the reflected polynomial.
    #[must_use]
    pub fn reflect(&self) -> Self {
        let (mut source, mut bracket) = (self.source.reflect(), self.bracket.reflect());
        if source.centres.leading().sign() == Sign::Minus {
            (source.centres, bracket.below) = (-source.centres, -bracket.below);
        }
        Self { source: Arc::new(source), bracket }
    }

    /// The real `n`-th root, the positive one for even `n`. `None` if there is none, and for zero.
    pub fn nth_root(&self, n: u32) -> Option<Self> {
        let nonzero = self.polynomial().shift_down(self.polynomial().valuation()?);
        let mut bracket = self.nth_root_bracket(n)?;
        if nonzero.degree() != self.polynomial().degree() {
            bracket.below = bracket.below * bracket.interval.sign()?;
        }
        Some(Self { source: Arc::new(Source::exact(nonzero.inflate(n as usize))), bracket })
    }

    /// The bracket of the `n`-th root, for the polynomial in `x^n`.
    fn nth_root_bracket(&self, n: u32) -> Option<Bracket> {
        let mut inner = self.clone();
        let side = inner.cmp_dyadic(&Dyadic::ZERO);
        if n == 0 || side.is_eq() || (side.is_lt() && n.is_multiple_of(2)) {
            return None;
        }
        let outer = match inner.interval().as_point() {
            Some(point) => self.neighbourhood(point),
            None => inner.interval().clone(),
        };
        let mut bits = POWER_BITS;
        // The root is strictly inside `outer`, and the powers close in on it.
        loop {
            inner.refine_by(bits);
            let size = outer.abs().upper().magnitude()?;
            let precision = (size - outer.width().magnitude()? + bits + NUDGE_BITS).unsigned_abs();
            let interval = inner.interval().nth_root(n, precision)?;
            // x^n is monotone here, so the powers' staying in `outer` keeps other roots out.
            if outer.encloses(&interval.pow(n, 2 * precision)) {
                let chain = size - size / i64::from(n) + i64::from(n.ilog2());
                let slope = inner.bracket.slope.map(|slope| slope + chain);
                return Some(Bracket { interval, slope, model: None, ..inner.bracket });
            }
            bits *= 2;
        }
    }

    /// An interval around a nonzero exact root with no other root in it, nor zero.
    fn neighbourhood(&self, point: &Dyadic) -> Interval {
        let derivative = self.source.derivative();
        let mut bits = NUDGE_BITS;
        // The root is simple, so the derivative has a sign near it.
        loop {
            let around = Interval::around(point, &point.mul_pow2(-bits));
            if derivative.enclose(&around, 2 * bits.unsigned_abs()).sign().is_some() {
                return around;
            }
            bits *= 2;
        }
    }
}

impl fmt::Debug for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Root({} in {})", self.polynomial(), self.interval())
    }
}

//! The exact sign of a polynomial at a point.

use std::borrow::Cow;

use dyadic::{Dyadic, Interval};
use mpoly::{MPoly, Sign};
use upoly::FactorBudget;

use super::enclose::Encloser;
use super::{FIRST_PRECISION, SUSPICION_BITS, Tower};
use crate::PointError;
use crate::algebra::{Base, Recursive, gcd};

/// Refining to this many bits takes milliseconds, where subresultants in several variables can take
/// minutes.
const MAX_GAP_BITS: u64 = 1 << 16;
/// Above this degree of a level, a polynomial with at most so many terms is factored before its test.
const LONG_DEGREE: usize = 64;
const FACTORED_TERMS: usize = 256;

impl Tower<'_> {
    /// A positive multiple of `f`, with the coordinates that are known rationals put in.
    pub(super) fn specialised<'f>(self, f: &'f MPoly) -> Cow<'f, MPoly> {
        let rational = |level: usize| Some((level, self.0.get(level)?.known_rational()?));
        let rationals = f.variables().into_iter().filter_map(rational);
        rationals.fold(Cow::Borrowed(f), |f, (level, value)| {
            Cow::Owned(f.substitute_rational(level, value))
        })
    }

    /// The sign of a polynomial in the levels of the point.
    pub(crate) fn sign_of(self, f: &MPoly) -> Result<Sign, PointError> {
        self.check_powers(f)?;
        let f = self.specialised(f);
        if let Some(sign) = self.first_glance(&f) {
            return Ok(sign);
        } else if self.is_zero(&f)? {
            return Ok(Sign::NoSign);
        }
        Ok(self.first_nonzero(&[Encloser::new(&f)]).1)
    }

    pub(crate) fn sign_by_intervals(self, f: &MPoly) -> Result<Option<Sign>, PointError> {
        self.check_powers(f)?;
        Ok(self.first_glance(&self.specialised(f)))
    }

    /// The sign of a constant, or the one that the first precision shows.
    fn first_glance(self, f: &MPoly) -> Option<Sign> {
        if f.main_variable().is_none() {
            return Some(f.terms().next().map_or(Sign::NoSign, |(_, value)| value.sign()));
        }
        self.enclose(&Encloser::new(f), FIRST_PRECISION).sign()
    }

    fn enclose(self, f: &Encloser, precision: i64) -> Interval {
        f.on(&self.sides(&f.levels, precision), precision)
    }

    /// The first polynomial to show a sign that is not zero, and that sign. One must have one.
    pub(super) fn first_nonzero(self, polynomials: &[Encloser]) -> (usize, Sign) {
        let mut precision = FIRST_PRECISION;
        loop {
            for (index, f) in polynomials.iter().enumerate() {
                if let Some(sign @ (Sign::Minus | Sign::Plus)) = self.enclose(f, precision).sign() {
                    return (index, sign);
                }
            }
            precision *= 2;
        }
    }

    /// Whether `f` is zero, given that it is at least `2^-gap` in magnitude otherwise. With no gap,
    /// only an interval that has a sign decides.
    fn is_below(self, f: &Encloser, gap: Option<i64>) -> bool {
        let mut precision = 2 * SUSPICION_BITS;
        loop {
            let value = self.enclose(f, precision);
            if value.sign().is_some() || gap.is_some_and(|gap| value.is_within(gap + 1)) {
                return value.contains(&Dyadic::ZERO);
            }
            precision *= 2;
        }
    }

    /// [`is_zero`](Self::is_zero) with no limit. Where a gcd is refused, it refines to the gap,
    /// however long that takes.
    pub(super) fn is_zero_at_any_cost(self, f: &MPoly) -> bool {
        self.is_zero(f).unwrap_or_else(|_| {
            let f = self.specialised(f);
            let gap = self.gap_bits(&f).and_then(|gap| i64::try_from(gap).ok());
            self.is_below(&Encloser::new(&f), gap.filter(|&gap| gap < i64::MAX / 2))
        })
    }

    /// Whether `f` vanishes here: by intervals, and only then by a gcd with the top level, or by a
    /// proved gap around zero where that is cheaper.
    pub(crate) fn is_zero(self, f: &MPoly) -> Result<bool, PointError> {
        let f = self.specialised(f);
        let Some(level) = f.main_variable() else { return Ok(f.is_zero()) };
        let (point, encloser) = (self.up_to(level), Encloser::new(&f));
        for precision in [FIRST_PRECISION, 2 * SUSPICION_BITS] {
            if let Some(sign) = self.enclose(&encloser, precision).sign() {
                return Ok(sign == Sign::NoSign);
            }
        }
        let (whole, f) = (&f, Recursive::new(&f, level));
        if let Some(f) = f.to_upoly()
            && let Some((number, modulus)) = point.last().with_modulus()
        {
            let Some(factors) = modulus.split_by(&f) else {
                return Ok(number.sign_of(&f) == Sign::NoSign);
            };
            let factors = factors.each_ref().map(|g| Encloser::of_upoly(g, level));
            return Ok(point.first_nonzero(&factors).0 == 1);
        }
        let own = point.level(level);
        // Subresultants with a long level are costly, and often one short factor is what vanishes.
        if own.main_degree() > LONG_DEGREE && whole.terms().len() <= FACTORED_TERMS {
            let found = whole.factor_within(FactorBudget::default());
            let factors = Vec::from_iter(found.irreducible().iter().chain(found.unfinished()));
            if !matches!(factors[..], [(_, 1)]) {
                for (factor, _) in factors {
                    if point.is_zero(factor)? {
                        return Ok(true);
                    }
                }
                return Ok(false);
            }
        }
        let f = f.shortened(&own);
        if f.as_ref().map_or(true, |f| f.swells_with(&own))
            && let Some(gap) = point.gap_bits(whole).filter(|&gap| gap <= MAX_GAP_BITS)
        {
            return Ok(point.is_below(&encloser, Some(gap as i64)));
        }
        let shared = gcd(&self, &own, f?)?;
        if shared.is_constant() || shared.degree() == own.degree() {
            return Ok(!shared.is_constant());
        }
        // The root is simple, so exactly one of the two factors vanishes.
        let factors = [own.quotient(&shared)?, shared].map(|f| Encloser::new(&f.to_mpoly()));
        Ok(point.first_nonzero(&factors).0 == 0)
    }
}

impl Base for Tower<'_> {
    type Stop = PointError;

    fn vanishes(&self, f: &MPoly) -> Result<bool, PointError> {
        self.is_zero(f)
    }

    fn level(&self, variable: usize) -> Recursive {
        self.reduced_level(variable)
    }
}

//! The exact sign of a polynomial at a point.

use std::borrow::Cow;
use std::convert::Infallible;

use dyadic::Dyadic;
use mpoly::{BigRational, MPoly, Sign, UPoly};

use super::enclose::Encloser;
use super::{FIRST_PRECISION, Point, SUSPICION_BITS};
use crate::algebra::{Base, Recursive, gcd, substituted, variables_of};

/// Refining to this many bits takes milliseconds, where subresultants in several variables can take
/// minutes.
const MAX_GAP_BITS: u64 = 1 << 16;

impl Point<'_> {
    /// A positive multiple of `f`, with the coordinates that are short rationals put in.
    pub(super) fn specialised<'f>(self, f: &'f MPoly) -> Cow<'f, MPoly> {
        let rational = |level: usize| Some((level, self.0.get(level)?.rational()?));
        let rationals = variables_of(f).into_iter().filter_map(rational);
        rationals
            .fold(Cow::Borrowed(f), |f, (level, value)| Cow::Owned(substituted(&f, level, value)))
    }

    /// The sign of a polynomial in the levels of the point.
    pub(crate) fn sign_of(self, f: &MPoly) -> Sign {
        let f = self.specialised(f);
        if self.is_zero(&f) {
            return Sign::NoSign;
        }
        let point = Self(&self.0[..f.main_variable().map_or(0, |level| level + 1)]);
        point.first_nonzero(&[Encloser::new(&f)]).1
    }

    /// The first polynomial to show a sign that is not zero, and that sign. One must have one.
    fn first_nonzero(self, polynomials: &[Encloser]) -> (usize, Sign) {
        let mut precision = FIRST_PRECISION;
        loop {
            let sides = self.sides(precision);
            for (index, f) in polynomials.iter().enumerate() {
                if let Some(sign @ (Sign::Minus | Sign::Plus)) = f.on(&sides, precision).sign() {
                    return (index, sign);
                }
            }
            precision *= 2;
        }
    }

    /// Whether `f` is zero, given that it is at least `2^-gap` in magnitude otherwise.
    fn is_below(self, f: &Encloser, gap: i64) -> bool {
        let mut precision = 2 * SUSPICION_BITS;
        loop {
            let value = f.on(&self.sides(precision), precision);
            if !value.contains(&Dyadic::ZERO) || value.is_within(gap + 1) {
                return value.contains(&Dyadic::ZERO);
            }
            precision *= 2;
        }
    }

    /// Whether `f` vanishes here: by intervals, and only then by a gcd with the top level, or by a
    /// proved gap around zero where that is cheaper.
    pub(super) fn is_zero(self, f: &MPoly) -> bool {
        let f = self.specialised(f);
        let Some(level) = f.main_variable() else { return f.is_zero() };
        let (point, encloser) = (self.up_to(level), Encloser::new(&f));
        for precision in [FIRST_PRECISION, 2 * SUSPICION_BITS] {
            if let Some(sign) = encloser.on(&point.sides(precision), precision).sign() {
                return sign == Sign::NoSign;
            }
        }
        let (whole, f) = (&f, Recursive::new(&f, level));
        if let Some((number, f)) = point.last().as_algebraic().zip(f.to_upoly()) {
            return number.sign_of(&f) == Sign::NoSign;
        }
        let own = point.last().polynomial(level);
        let f = f.shortened(&own);
        if f.swells_with(&own)
            && let Some(gap) = point.gap_bits(whole).filter(|&gap| gap <= MAX_GAP_BITS)
        {
            return point.is_below(&encloser, gap as i64);
        }
        let Ok(shared) = gcd(&self, &own, f);
        if shared.is_constant() || shared.degree() == own.degree() {
            return !shared.is_constant();
        }
        // The root is simple, so exactly one of the two factors vanishes.
        let factors = [own.quotient(&shared), shared].map(|f| Encloser::new(&f.to_mpoly()));
        point.first_nonzero(&factors).0 == 0
    }
}

impl Base for Point<'_> {
    type Split = Infallible;

    fn vanishes(&self, f: &MPoly) -> Result<bool, Infallible> {
        Ok(self.is_zero(f))
    }

    fn level(&self, variable: usize) -> Recursive {
        let node = &self.0[variable];
        let linear = |value: &BigRational| UPoly::new(vec![-value.numer(), value.denom().clone()]);
        match node.rational() {
            Some(value) => Recursive::from_upoly(&linear(value), variable),
            None => node.polynomial(variable),
        }
    }
}

//! Numbers from machine numbers, and from a polynomial with an interval.

use dyadic::{BigInt, BigRational, Dyadic, Interval};
use upoly::UPoly;

use crate::rational::USUAL_BITS;
use crate::{AlgebraicError, RealAlgebraic};

impl RealAlgebraic {
    /// The only root of `f` from `lower` to `upper`, both included. It may be a multiple root.
    /// This isolates the roots of that range alone.
    ///
    /// ```
    /// use ralgnum::{AlgebraicError, BigRational, RealAlgebraic, UPoly};
    ///
    /// let f = UPoly::from([-2, 0, 1]);
    /// let [low, zero, high] = [-2, 0, 2].map(|n| BigRational::from_integer(n.into()));
    /// assert_eq!(RealAlgebraic::root_of(&f, &zero, &high), RealAlgebraic::from(2).sqrt());
    /// assert_eq!(RealAlgebraic::root_of(&f, &low, &high), Err(AlgebraicError::SeveralRoots(2)));
    /// ```
    ///
    /// # Errors
    /// [`AlgebraicError::NoRoot`], also if `lower` is above `upper`;
    /// [`AlgebraicError::SeveralRoots`]; [`AlgebraicError::ZeroPolynomial`].
    pub fn root_of(
        f: &UPoly,
        lower: &BigRational,
        upper: &BigRational,
    ) -> Result<Self, AlgebraicError> {
        let [low, high] = [lower, upper].map(|end| Interval::enclosing(end, USUAL_BITS));
        let near = isolate::internal::isolate_in(f, &low.hull(&high));
        let near = near.map_err(|_| AlgebraicError::ZeroPolynomial)?;
        let mut roots: Vec<Self> = near.into_iter().map(|(root, _)| root.into()).collect();
        roots.retain(|root| root.cmp_rational(lower).is_ge() && root.cmp_rational(upper).is_le());
        match roots.len() {
            0 | 1 => roots.pop().ok_or(AlgebraicError::NoRoot),
            count => Err(AlgebraicError::SeveralRoots(count)),
        }
    }
}

/// Zero.
impl Default for RealAlgebraic {
    fn default() -> Self {
        BigInt::ZERO.into()
    }
}

/// A clone, so that generic code takes references too.
impl From<&Self> for RealAlgebraic {
    fn from(number: &Self) -> Self {
        number.clone()
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for RealAlgebraic {
            fn from(value: $integer) -> Self {
                BigInt::from(value).into()
            }
        }
    )*};
}

from_integers!(i8 i16 i32 i128 isize u8 u16 u32 u64 u128 usize);

/// The exact value of the double: `0.1` is not one tenth.
impl TryFrom<f64> for RealAlgebraic {
    type Error = AlgebraicError;

    fn try_from(value: f64) -> Result<Self, AlgebraicError> {
        Dyadic::from_f64(value).map(Self::from).ok_or(AlgebraicError::NotFinite)
    }
}

/// The exact value of the float.
impl TryFrom<f32> for RealAlgebraic {
    type Error = AlgebraicError;

    fn try_from(value: f32) -> Result<Self, AlgebraicError> {
        f64::from(value).try_into()
    }
}

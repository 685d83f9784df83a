//! Integers that stay in two machine words until a checked operation overflows.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};

use dyadic::{BigInt, Sign};
use num_traits::ToPrimitive;

/// What the closed formulas need, so that one text serves both exact integers and the filter.
pub trait Ring:
    Sized + Add<Output = Self> + Sub<Output = Self> + Mul<i32, Output = Self> + Clone
{
    /// The product.
    fn times(&self, other: &Self) -> Self;

    /// The sign, if it is certain.
    fn certain_sign(&self) -> Option<Sign>;

    /// `a b - c d`.
    #[inline]
    fn cross(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        a.times(b) - c.times(d)
    }
}

/// An integer of any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Int {
    /// Every value that fits.
    Word(i128),
    /// All others.
    Big(BigInt),
}

impl Int {
    /// Zero.
    pub const ZERO: Self = Self::Word(0);
    /// One.
    pub const ONE: Self = Self::Word(1);

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        match self {
            Self::Word(0) => Sign::NoSign,
            Self::Word(1..) => Sign::Plus,
            Self::Word(_) => Sign::Minus,
            Self::Big(value) => value.sign(),
        }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Word(0))
    }

    /// The bit length of the magnitude.
    #[inline]
    pub fn bits(&self) -> u64 {
        match self {
            Self::Word(word) => (u128::BITS - word.unsigned_abs().leading_zeros()).into(),
            Self::Big(value) => value.bits(),
        }
    }

    pub(super) fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Self::Word(word) => Cow::Owned((*word).into()),
            Self::Big(value) => Cow::Borrowed(value),
        }
    }

    pub(super) fn power_of_two(exponent: u64) -> Self {
        (BigInt::ONE << exponent).into()
    }

    /// The floor of the square root; `None` below zero.
    pub(super) fn sqrt(&self) -> Option<Self> {
        match self {
            Self::Word(word) => word.checked_isqrt().map(Self::Word),
            Self::Big(value) => (value.sign() == Sign::Plus).then(|| value.sqrt().into()),
        }
    }

    /// The quotient by a nonzero divisor, rounded towards zero.
    pub(super) fn quotient(&self, divisor: &Self) -> Self {
        self.apply(divisor, i128::checked_div, |a, b| a / b)
    }

    #[inline]
    fn apply(
        &self,
        other: &Self,
        checked: impl Fn(i128, i128) -> Option<i128>,
        unbounded: fn(&BigInt, &BigInt) -> BigInt,
    ) -> Self {
        if let (Self::Word(a), Self::Word(b)) = (self, other)
            && let Some(word) = checked(*a, *b)
        {
            return Self::Word(word);
        }
        self.apply_unbounded(other, unbounded)
    }

    #[cold]
    fn apply_unbounded(&self, other: &Self, operation: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        context::checkpoint();
        operation(&self.big(), &other.big()).into()
    }
}

impl Ring for Int {
    #[inline]
    fn times(&self, other: &Self) -> Self {
        let product = |a: i128, b: i128| match (i64::try_from(a), i64::try_from(b)) {
            (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
            _ => a.checked_mul(b),
        };
        self.apply(other, product, |a, b| a * b)
    }

    fn certain_sign(&self) -> Option<Sign> {
        Some(self.sign())
    }
}

impl Add for Int {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.apply(&other, i128::checked_add, |a, b| a + b)
    }
}

impl Sub for Int {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.apply(&other, i128::checked_sub, |a, b| a - b)
    }
}

impl Mul<i32> for Int {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i32) -> Self {
        self.times(&Self::Word(factor.into()))
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        Int::ZERO.apply(self, i128::checked_sub, |a, b| a - b)
    }
}

impl From<BigInt> for Int {
    #[inline]
    fn from(value: BigInt) -> Self {
        value.to_i128().map_or(Self::Big(value), Self::Word)
    }
}

impl From<&BigInt> for Int {
    #[inline]
    fn from(value: &BigInt) -> Self {
        value.to_i128().map_or_else(|| Self::Big(value.clone()), Self::Word)
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> Self {
        value.big().into_owned()
    }
}

#[test]
fn operations_match_big_integers_around_every_word_boundary() {
    let around = |bits: u32| (-1..=1).map(move |offset| (BigInt::ONE << bits) + offset);
    let sizes = [0, 31, 32, 63, 64, 126, 127, 128].into_iter().flat_map(around);
    let values: Vec<BigInt> = sizes.flat_map(|value| [-&value, value]).collect();
    for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let (x, y) = (Int::from(a), Int::from(b));
        assert_eq!((x.sign(), x.bits(), -&x), (a.sign(), a.bits(), (-a).into()));
        assert_eq!(x.times(&y), (a * b).into());
        assert!(y.is_zero() || x.times(&y).quotient(&y) == x);
        assert_eq!((x.clone() + y.clone(), x - y), ((a + b).into(), (a - b).into()));
    }
}

//! Exact sums, differences and products.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use num_bigint::Sign;

use crate::{Dyadic, Interval, Round};

impl Add for &Dyadic {
    type Output = Dyadic;

    fn add(self, other: Self) -> Dyadic {
        if let Some(([a, b], exponent)) = self.in_words(other) {
            return Dyadic::of_words(a + b, exponent);
        }
        let (fine, coarse) =
            if self.exponent() <= other.exponent() { (self, other) } else { (other, self) };
        if fine.is_zero() {
            return coarse.clone();
        }
        Dyadic::new(
            coarse.to_fixed(fine.exponent(), Round::Down) + fine.mantissa(),
            fine.exponent(),
        )
    }
}

impl Sub for &Dyadic {
    type Output = Dyadic;

    fn sub(self, other: Self) -> Dyadic {
        match self.in_words(other) {
            Some(([a, b], exponent)) => Dyadic::of_words(a - b, exponent),
            None if self.is_zero() => -other,
            None if other.is_zero() => self.clone(),
            None if self.exponent() == other.exponent() => {
                Dyadic::new(self.mantissa() - other.mantissa(), self.exponent())
            }
            None => {
                let exponent = self.exponent().min(other.exponent());
                let [a, b] = [self, other].map(|term| term.to_fixed(exponent, Round::Down));
                Dyadic::new(a - b, exponent)
            }
        }
    }
}

impl Mul for &Dyadic {
    type Output = Dyadic;

    fn mul(self, other: Self) -> Dyadic {
        let exponent = self.exponent().saturating_add(other.exponent());
        Dyadic::new(zmod::long::product(self.mantissa(), other.mantissa()), exponent)
    }
}

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        Dyadic::new(-self.mantissa(), self.exponent())
    }
}

impl Add for &Interval {
    type Output = Interval;

    fn add(self, other: Self) -> Interval {
        Interval::ordered(self.lower() + other.lower(), self.upper() + other.upper())
    }
}

impl Sub for &Interval {
    type Output = Interval;

    fn sub(self, other: Self) -> Interval {
        Interval::ordered(self.lower() - other.upper(), self.upper() - other.lower())
    }
}

impl Mul for &Interval {
    type Output = Interval;

    fn mul(self, other: Self) -> Interval {
        let (a, b, c, d) = (self.lower(), self.upper(), other.lower(), other.upper());
        let negative = |x: &Dyadic| x.sign() == Sign::Minus;
        let (lower, upper) = match [a, b, c, d].map(negative) {
            [false, _, false, _] => (a * c, b * d),
            [false, _, true, false] => (b * c, b * d),
            [false, _, _, true] => (b * c, a * d),
            [true, false, false, _] => (a * d, b * d),
            [true, false, true, false] => ((a * d).min(b * c), (a * c).max(b * d)),
            [true, false, _, true] => (b * c, a * c),
            [_, true, false, _] => (a * d, b * c),
            [_, true, true, false] => (a * d, a * c),
            [_, true, _, true] => (b * d, a * c),
        };
        Interval::ordered(lower, upper)
    }
}

impl Neg for &Interval {
    type Output = Interval;

    fn neg(self) -> Interval {
        Interval::ordered(-self.upper(), -self.lower())
    }
}

// A value takes no reference on its right: with that, `a + 1.into()` would not compile.
macro_rules! by_value {
    ($type:ty: $($trait:ident $method:ident $assign_trait:ident $assign:ident),*) => {
        $(impl $trait for $type {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                $trait::$method(&self, &other)
            }
        }

        impl $assign_trait for $type {
            fn $assign(&mut self, other: Self) {
                *self = $trait::$method(&*self, &other);
            }
        }

        impl $assign_trait<&$type> for $type {
            fn $assign(&mut self, other: &Self) {
                *self = $trait::$method(&*self, other);
            }
        })*

        impl Neg for $type {
            type Output = Self;

            fn neg(self) -> Self {
                -&self
            }
        }
    };
}

by_value!(Dyadic: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);
by_value!(Interval: Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

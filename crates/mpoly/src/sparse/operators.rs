//! The arithmetic operators, on values and on references.

use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use super::MPoly;

impl Sum for MPoly {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        Self::from_terms(summands.flat_map(Self::into_terms))
    }
}

impl Neg for MPoly {
    type Output = Self;
    fn neg(mut self) -> Self {
        for (_, value) in &mut self.terms {
            *value = -std::mem::take(value);
        }
        self
    }
}

impl Neg for &MPoly {
    type Output = MPoly;
    fn neg(self) -> MPoly {
        -self.clone()
    }
}

fn add(mut a: MPoly, mut b: MPoly) -> MPoly {
    a.terms.append(&mut b.terms);
    MPoly::from_terms(a.terms)
}

macro_rules! operators {
    ($left:ty, $right:ty, $own_left:expr, $own_right:expr) => {
        impl Add<$right> for $left {
            type Output = MPoly;
            fn add(self, other: $right) -> MPoly {
                add($own_left(self), $own_right(other))
            }
        }

        impl Sub<$right> for $left {
            type Output = MPoly;
            fn sub(self, other: $right) -> MPoly {
                add($own_left(self), -other)
            }
        }

        impl Mul<$right> for $left {
            type Output = MPoly;
            fn mul(self, other: $right) -> MPoly {
                self.checked_mul(&other).expect("an exponent overflows u32")
            }
        }
    };
}

operators!(MPoly, MPoly, std::convert::identity, std::convert::identity);
operators!(MPoly, &MPoly, std::convert::identity, MPoly::clone);
operators!(&MPoly, MPoly, MPoly::clone, std::convert::identity);
operators!(&MPoly, &MPoly, MPoly::clone, MPoly::clone);

upoly::forward_operators!(@assign MPoly);

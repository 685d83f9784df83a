//! The two coefficient rings, `Z` and `Z[x]`, behind one interface.

use std::fmt::Debug;

use mpoly::BPoly;
use upoly::{BigInt, Sign, UPoly, integer_gcd};

/// A polynomial that sequences are made of: [`UPoly`] over `Z`, or [`BPoly`] in `y` over `Z[x]`.
/// No other type can implement this.
pub trait Polynomial: Dense<Self::Coefficient> {
    /// [`BigInt`] or [`UPoly`].
    type Coefficient: Ring;
}

impl Polynomial for UPoly {
    type Coefficient = BigInt;
}

impl Polynomial for BPoly {
    type Coefficient = UPoly;
}

/// A list of coefficients, the constant one first.
pub trait Dense<C>: Clone + Debug + Default + FromIterator<C> {
    /// Up to the last that is not zero.
    fn terms(&self) -> &[C];
}

impl Dense<BigInt> for UPoly {
    fn terms(&self) -> &[BigInt] {
        self.coefficients()
    }
}

impl Dense<UPoly> for BPoly {
    fn terms(&self) -> &[UPoly] {
        self.coefficients()
    }
}

/// An ordered ring with gcds. `Z[x]` is ordered by the values at large `x`. The default is zero.
pub trait Ring: Clone + Debug + Default + Eq {
    /// The image of an integer.
    fn integer(value: BigInt) -> Self;
    /// The sign in the ring's order.
    fn signum(&self) -> Sign;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The quotient by a nonzero divisor of `self`.
    fn over(&self, divisor: &Self) -> Self;
    /// The non-negative gcd.
    fn common(&self, other: &Self) -> Self;

    /// One.
    fn unit() -> Self {
        Self::integer(BigInt::ONE)
    }

    /// The opposite.
    fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    /// The absolute value.
    fn absolute(&self) -> Self {
        if self.signum() == Sign::Minus { self.negated() } else { self.clone() }
    }

    /// The power.
    fn power(&self, exponent: usize) -> Self;
}

impl Ring for BigInt {
    fn integer(value: BigInt) -> Self {
        value
    }

    fn signum(&self) -> Sign {
        self.sign()
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn common(&self, other: &Self) -> Self {
        integer_gcd(self, other)
    }

    fn power(&self, exponent: usize) -> Self {
        num_traits::Pow::pow(self, exponent)
    }
}

impl Ring for UPoly {
    fn integer(value: BigInt) -> Self {
        Self::constant(value)
    }

    fn signum(&self) -> Sign {
        self.leading().sign()
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn over(&self, divisor: &Self) -> Self {
        self.div_exact(divisor).expect("the subresultant theorem makes this division exact")
    }

    fn common(&self, other: &Self) -> Self {
        self.gcd(other)
    }

    fn power(&self, exponent: usize) -> Self {
        self.pow(exponent)
    }
}

//! Monomials in the graded reverse lexicographic order, with variable 0 the least.

use smallvec::SmallVec;

/// The total degree, then each exponent negated: the derived order is the monomial order.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Graded(SmallVec<[i32; 10]>);

impl Clone for Graded {
    fn clone(&self) -> Self {
        Self(SmallVec::from_slice(&self.0))
    }
}

impl Graded {
    pub(crate) fn new(exponents: impl Iterator<Item = u32>) -> Self {
        let mut key: SmallVec<_> =
            std::iter::once(0).chain(exponents.map(|e| -(e as i32))).collect();
        key[0] = -key.iter().sum::<i32>();
        Self(key)
    }

    pub(crate) fn degree(&self) -> i32 {
        self.0[0]
    }

    pub(crate) fn exponents(&self) -> impl Iterator<Item = u32> {
        self.0[1..].iter().map(|entry| entry.unsigned_abs())
    }

    pub(crate) fn holds(&self, variable: usize) -> bool {
        self.0[variable + 1] != 0
    }

    /// The monomial with `step` added to one exponent.
    pub(crate) fn stepped(&self, variable: usize, step: i32) -> Self {
        let mut result = self.clone();
        result.0[0] += step;
        result.0[variable + 1] -= step;
        result
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        self.degree() <= other.degree()
            && self.0[1..].iter().zip(&other.0[1..]).all(|(a, b)| a >= b)
    }

    pub(super) fn lcm(&self, other: &Self) -> Self {
        Self::new(self.exponents().zip(other.exponents()).map(|(a, b)| a.max(b)))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut result = self.clone();
        result.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a += b);
        result
    }

    pub(super) fn over(&self, divisor: &Self) -> Self {
        let mut result = self.clone();
        result.0.iter_mut().zip(&divisor.0).for_each(|(a, b)| *a -= b);
        result
    }
}

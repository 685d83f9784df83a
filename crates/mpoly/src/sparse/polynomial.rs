//! The sparse polynomial type: construction and structure.

use num_bigint::BigInt;
use num_traits::Zero;

use super::Monomial;

/// A sparse polynomial over the integers in variables `x0, x1, ...`, known by their index.
///
/// ```
/// use mpoly::MPoly;
///
/// let f = MPoly::from_terms([([2, 1], 3), ([0, 0], -5)]);
/// assert_eq!(f.display(&["x", "y"]).to_string(), "3*x^2*y - 5");
/// assert_eq!(f.derivative(1), MPoly::constant(3) * MPoly::variable(0).pow(2));
/// ```
///
/// A value has no fixed number of variables, so any two can be combined. Exponents are `u32`: past
/// that, `*` and [`pow`](Self::pow) panic as integer overflow does, while
/// [`checked_mul`](Self::checked_mul) and [`checked_pow`](Self::checked_pow) return `None`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct MPoly {
    /// Strictly increasing monomials, with nonzero coefficients.
    pub(super) terms: Vec<(Monomial, BigInt)>,
}

impl MPoly {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Self::default()
    }

    /// A polynomial with no variable.
    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::from_terms([(Monomial::default(), value)])
    }

    /// The variable of this index.
    pub fn variable(index: usize) -> Self {
        Self::from_terms([(Monomial::default().with_exponent(index, 1), 1)])
    }

    /// The sum of `terms`, which may repeat and come in any order. Costs one sort.
    pub fn from_terms<M: Into<Monomial>, C: Into<BigInt>>(
        terms: impl IntoIterator<Item = (M, C)>,
    ) -> Self {
        Self::collected(terms.into_iter().map(|(m, value)| (m.into(), value.into())).collect())
    }

    /// It is not generic, so that the sort is compiled once and not for each caller's iterator.
    fn collected(mut terms: Vec<(Monomial, BigInt)>) -> Self {
        // The stable sort merges sorted runs, so a sum of two polynomials takes linear time.
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let alike = next.0 == kept.0;
            if alike {
                kept.1 += &next.1;
            }
            alike
        });
        terms.retain(|(_, value)| !value.is_zero());
        Self { terms }
    }

    /// The nonzero terms, by increasing [`Monomial`]: the leading term is the last.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&Monomial, &BigInt)> + ExactSizeIterator + Clone {
        self.terms.iter().map(|(monomial, value)| (monomial, value))
    }

    /// The [`terms`](Self::terms), by value.
    pub fn into_terms(
        self,
    ) -> impl DoubleEndedIterator<Item = (Monomial, BigInt)> + ExactSizeIterator {
        self.terms.into_iter()
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The highest variable that occurs, or `None` for a constant.
    pub fn main_variable(&self) -> Option<usize> {
        self.terms.last()?.0.exponents().len().checked_sub(1)
    }

    /// The degree in `variable`, or `None` for the zero polynomial.
    pub fn degree_in(&self, variable: usize) -> Option<usize> {
        self.terms().map(|(monomial, _)| monomial.exponent(variable) as usize).max()
    }

    /// The degree in `variable`, for sizes and bounds. Zero is taken to have that of the other
    /// constants, which is zero.
    pub fn highest_power(&self, variable: usize) -> usize {
        self.degree_in(variable).unwrap_or(0)
    }

    /// The highest total degree of a term, or `None` for the zero polynomial.
    pub fn total_degree(&self) -> Option<usize> {
        self.terms().map(|(monomial, _)| monomial.total_degree()).max()
    }

    /// The partial derivative by `variable`.
    #[must_use]
    pub fn derivative(&self, variable: usize) -> Self {
        let terms = self.terms().filter_map(|(monomial, value)| {
            let exponent = monomial.exponent(variable);
            let lowered = exponent.checked_sub(1)?;
            Some((monomial.clone().with_exponent(variable, lowered), value * exponent))
        });
        // Dividing monomials by one variable keeps their order.
        Self { terms: terms.collect() }
    }

    /// The coefficients of the powers of `variable`, from the constant one up; none for zero.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Self> {
        let count = self.degree_in(variable).map_or(0, |degree| degree + 1);
        let mut coefficients = vec![Self::zero(); count];
        for (monomial, value) in self.terms() {
            let term = (monomial.clone().with_exponent(variable, 0), value.clone());
            coefficients[monomial.exponent(variable) as usize].terms.push(term);
        }
        coefficients
    }

    /// The degree in each variable up to the main one.
    pub(crate) fn degrees(&self) -> Monomial {
        let mut degrees = Monomial::default();
        self.terms().rev().for_each(|(monomial, _)| degrees.raise_to(monomial));
        degrees
    }

    /// The bit length of the largest coefficient.
    pub(crate) fn coefficient_bits(&self) -> u64 {
        self.terms().map(|(_, value)| value.bits()).max().unwrap_or(0)
    }
}

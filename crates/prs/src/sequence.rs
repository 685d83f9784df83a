//! Signed sequences, their values, and Cauchy indices.

use upoly::{BigRational, Sign, UPoly};

use crate::division::{degree, leading, value};
use crate::ring::{Polynomial, Ring};
use crate::variations::modified_sign_variations;

/// A rational, or an end of the real line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    /// Below every real number.
    MinusInfinity,
    /// A rational.
    At(BigRational),
    /// Above every real number.
    PlusInfinity,
}

/// A signed remainder sequence or a Sturm-Habicht sequence, over `Z` or over `Z[x]`.
///
/// ```
/// use prs::{Place, Sequence, UPoly};
///
/// let f = UPoly::from([0, -2, 0, 1]); // x^3 - 2x
/// let sturm = Sequence::sturm_habicht(&f, &f.derivative());
/// assert_eq!(sturm.cauchy_index(&Place::MinusInfinity, &Place::PlusInfinity), 3);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence<P> {
    pub(crate) members: Vec<P>,
}

impl<P: Polynomial> Sequence<P> {
    /// The polynomials, from `f` on. Only a Sturm-Habicht sequence has zeros after the first.
    pub fn members(&self) -> &[P] {
        &self.members
    }

    /// For each degree from that of `f` down to zero, the leading coefficient of the last member
    /// of that degree, or zero. For a Sturm-Habicht sequence, this is the coefficient of `y^j` in
    /// the member of index `j`.
    pub fn principal_coefficients(&self) -> Vec<P::Coefficient> {
        let count = self.members.first().map_or(0, |f| f.terms().len());
        let of_degree = |j| self.members.iter().rfind(|member| degree(*member) == Some(j));
        (0..count).rev().map(|j| of_degree(j).map(leading).unwrap_or_default()).collect()
    }

    /// Each member's value, times the denominator of `place` to the member's degree. At an
    /// infinity it is the leading coefficient, with the sign that the leading term has there.
    pub fn values_at(&self, place: &Place) -> Vec<P::Coefficient> {
        let at = |member: &P| match place {
            Place::At(point) => value(member, point),
            Place::MinusInfinity if member.terms().len().is_multiple_of(2) => {
                leading(member).negated()
            }
            _ => leading(member),
        };
        self.members.iter().map(at).collect()
    }
}

impl Sequence<UPoly> {
    /// The [modified sign variations](modified_sign_variations) of the nonzero members at `place`.
    /// For a remainder sequence they are the plain ones.
    pub fn variations_at(&self, place: &Place) -> usize {
        let values = self.values_at(place).into_iter().zip(&self.members);
        let signs: Vec<Sign> =
            values.filter(|(_, member)| !member.is_zero()).map(|(v, _)| v.sign()).collect();
        modified_sign_variations(&signs)
    }

    /// The Cauchy index of `g / f` between two places that are not roots of `f`: its jumps from
    /// minus to plus infinity, less its jumps the other way.
    pub fn cauchy_index(&self, lower: &Place, upper: &Place) -> isize {
        self.variations_at(lower) as isize - self.variations_at(upper) as isize
    }
}

//! The field `Q(θ)` that the irrational constants of a problem lie in, and polynomials over it.
//!
//! A polynomial over the field is an integer polynomial with `θ` as a further variable. It is
//! reduced by the minimal polynomial of `θ`, so it is zero exactly if it has no terms. In this
//! module's [`BPoly`]s, `x` is a variable of the problem and `y` is `θ`.

mod angles;
mod divide;
mod element;
mod gcd;
mod packed;
mod pair;
mod roots;

pub(crate) use element::Element;
use mpoly::{BPoly, BigInt, BigRational, MPoly, UPoly};
pub(crate) use packed::{Plane, THETA};
use ralgnum::RealAlgebraic;
use ralgnum::internal::fibre_gcds;

use crate::ProblemError;
use crate::variables::embedded;

/// The highest degree that the field may be asked to reach.
pub(crate) const MAX_DEGREE: usize = 1 << 10;
/// The first accuracy at which numbers are told apart.
const FIRST_BITS: i64 = 96;

#[derive(Clone, Debug)]
pub(crate) struct Field {
    /// Monic and irreducible.
    modulus: UPoly,
    pub(crate) theta: RealAlgebraic,
    /// Bounds that hold no other root of the modulus.
    pub(crate) isolating: [BigRational; 2],
    /// `θ` in the user's terms, as a factor.
    pub(crate) name: String,
}

/// A field with one more number.
pub(crate) struct Extension {
    pub(crate) field: Field,
    /// The `θ` of the smaller field, and the new number.
    pub(crate) old_theta: Element,
    pub(crate) added: Element,
}

impl Field {
    /// The rationals, where `θ` is zero.
    pub(crate) fn rationals() -> Self {
        let (modulus, isolating) = (UPoly::from([0, 1]), Default::default());
        Self { modulus, theta: 0.into(), isolating, name: "0".into() }
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.coefficients().len() - 1
    }

    /// The minimal polynomial of `θ`, as one in `variable`.
    pub(crate) fn modulus_in(&self, variable: usize) -> MPoly {
        embedded(&self.modulus, variable)
    }

    /// The field with the irrational `number`, which is a root in `x` of `relation`.
    pub(crate) fn adjoin(
        &self,
        number: &RealAlgebraic,
        relation: &BPoly,
        name: &str,
    ) -> Result<Extension, ProblemError> {
        if self.degree().saturating_mul(relation.degrees()[0]) > MAX_DEGREE {
            return Err(ProblemError::ConstantsTooHigh { limit: MAX_DEGREE });
        }
        // The sum `number + weight θ` generates both unless a pair of conjugates has the same sum.
        // Each pair rules out one weight at most, so the loop ends.
        let mut weight = 0;
        loop {
            let sum = number + &self.theta * weight;
            let moved = relation.shear(&BigRational::from_integer((-weight).into()));
            let gcd = fibre_gcds(&moved, &self.dense_modulus(), 0, &[&sum]).swap_remove(0);
            if let [constant, slope] = gcd.polynomial.coefficients() {
                let name = match weight {
                    0 => name.into(),
                    1 => format!("({name} + {})", self.name),
                    _ => format!("({name} + {weight}*{})", self.name),
                };
                let (field, sum) = Self::generated_by(&sum, name);
                let [above, below] = [&-constant, slope].map(|f| sum.value_of(f, &field));
                let old_theta = field.integral_quotient(&above, &below);
                let added = sum.plus(&old_theta.times(&BigInt::from(-weight).into(), &field));
                return Ok(Extension { field, old_theta, added });
            }
            weight += 1;
        }
    }

    /// The field of an irrational number, and the number in it.
    fn generated_by(number: &RealAlgebraic, name: String) -> (Self, Element) {
        // The number times the leading coefficient has a monic polynomial.
        let minimal = number.minimal_polynomial();
        let lead = minimal.leading();
        let modulus = minimal.scale_variable(&BigInt::ONE, lead).primitive_part();
        assert_eq!(*modulus.leading(), BigInt::ONE, "the scaled polynomial is monic");
        let name = if *lead == BigInt::ONE { name } else { format!("({lead}*{name})") };
        (
            Self::of_root(modulus, number, lead, name),
            Element::new(UPoly::from([0, 1]), lead.clone()),
        )
    }

    /// The field of `number` times `lead`, which is a root of `modulus`.
    fn of_root(modulus: UPoly, number: &RealAlgebraic, lead: &BigInt, name: String) -> Self {
        // The roots are distinct, so the bounds come to hold one.
        let mut bits = FIRST_BITS;
        loop {
            let (lower, upper) = number.bounds(bits);
            let isolating = [lower * lead, upper * lead];
            if let Ok(theta) = RealAlgebraic::root_of(&modulus, &isolating[0], &isolating[1]) {
                return Self { modulus, theta, isolating, name };
            }
            bits *= 2;
        }
    }

    fn dense_modulus(&self) -> BPoly {
        BPoly::in_y(self.modulus.clone())
    }

    /// The remainder of a polynomial in `θ`.
    fn remainder(&self, f: &UPoly) -> UPoly {
        f.pseudo_div_rem(&self.modulus).expect("the modulus is not zero").1
    }

    /// The remainder of a polynomial in `x` and `θ`.
    fn reduce_dense(&self, f: &BPoly) -> BPoly {
        let rows = f.swap_variables();
        BPoly::from_iter(rows.coefficients().iter().map(|row| self.remainder(row))).swap_variables()
    }

    /// The remainder of a polynomial whose variable `theta` is `θ`.
    pub(crate) fn reduce(&self, f: MPoly, theta: usize) -> MPoly {
        if f.highest_power(theta) < self.degree() {
            return f;
        }
        let (mut terms, mut power) = (Vec::new(), UPoly::constant(1));
        for coefficient in f.coefficients_in(theta) {
            terms.extend((coefficient * embedded(&power, theta)).into_terms());
            power = self.remainder(&power.shift_up(1));
        }
        MPoly::from_terms(terms)
    }
}

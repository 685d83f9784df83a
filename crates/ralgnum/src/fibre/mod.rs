//! Polynomials in `y` whose coefficients are polynomials at an algebraic `x`.

mod curve;
mod fraction;
mod gcd;
mod isolate;
mod root;
mod sign;

pub use curve::{Curve, Eliminant};
pub(crate) use fraction::{Fraction, vanishing};
pub use gcd::{FibreGcd, fibre_gcds};
pub use isolate::fibre_roots;
pub(crate) use root::FibreRoot;
pub use sign::sign_at;

use dyadic::Sign;
use mpoly::BPoly;

use crate::RealAlgebraic;

/// `f` without the leading terms in `y` that vanish at `x`.
pub(crate) fn truncated_at(f: &BPoly, x: &RealAlgebraic) -> BPoly {
    let lead = f.coefficients().iter().rposition(|row| x.sign_of(row) != Sign::NoSign);
    f.coefficients().iter().take(lead.map_or(0, |power| power + 1)).cloned().collect()
}

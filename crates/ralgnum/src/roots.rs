//! Numbers as roots.

use dyadic::{BigRational, Sign};
use upoly::UPoly;

use crate::number::Form;
use crate::{AlgebraicError, RealAlgebraic};

/// The distinct real roots of `f` in rising order, each with its multiplicity.
///
/// # Errors
/// [`AlgebraicError::ZeroPolynomial`].
pub fn real_roots(f: &UPoly) -> Result<Vec<(RealAlgebraic, usize)>, AlgebraicError> {
    let roots = isolate::isolate(f).map_err(|_| AlgebraicError::ZeroPolynomial)?;
    Ok(roots.into_iter().map(|(root, multiplicity)| (root.into(), multiplicity)).collect())
}

/// The real solutions of `t^n = number` in rising order, for a positive `n`.
pub fn real_nth_roots(number: &RealAlgebraic, n: u32) -> Vec<RealAlgebraic> {
    let even = n.is_multiple_of(2);
    match number.sign() {
        Sign::Minus if even => return Vec::new(),
        sign if sign == Sign::NoSign || n == 1 => return vec![number.clone()],
        _ => {}
    }
    let roots = match number.form() {
        Form::Rational(value) => return rational_nth_roots(&value, n),
        Form::Root(root) => root.nth_root(n).map(|r| [Form::Root(r.reflect()), Form::Root(r)]),
        Form::Fibre(root) => match root.nth_roots(number, n) {
            Some(roots) => Some(roots.map(Form::Fibre)),
            None => {
                return number
                    .to_root()
                    .map_or_else(|v| rational_nth_roots(&v, n), |r| real_nth_roots(&r.into(), n));
            }
        },
    };
    roots.into_iter().flatten().skip(usize::from(!even)).map(RealAlgebraic::new).collect()
}

fn rational_nth_roots(value: &BigRational, n: u32) -> Vec<RealAlgebraic> {
    let f = UPoly::new(vec![-value.numer(), value.denom().clone()]).inflate(n as usize);
    real_roots(&f).into_iter().flatten().map(|(root, _)| root).collect()
}

//! Conics given as arrays of machine numbers.

use isolate::internal::Int;
use isolate::{BigInt, Dyadic, FloatFilter};
use mpoly::BPoly;

use crate::conic::{self, Conic, TERMS};
use crate::{Method, Solution, SolveError, Solver};

/// The real points where two conics meet, sorted, with multiplicities. `[a, b, c, d, e, f]` stands
/// for `a x^2 + b x y + c y^2 + d x + e y + f`, and any of them may be zero.
///
/// ```
/// let points = bivsolve::intersect_conics([1, 0, 1, 0, 0, -25], [0, 0, 0, 3, 4, -25])?;
/// assert_eq!(points[0].to_string(), "(3, 4) with multiplicity 2");
/// # Ok::<(), bivsolve::SolveError>(())
/// ```
///
/// # Errors
/// [`SolveError::CommonFactor`] if the conics share a component.
pub fn intersect_conics(f: [i64; 6], g: [i64; 6]) -> Result<Vec<Solution>, SolveError> {
    intersect_integers([f, g].map(|conic| conic.map(|c| Int::Word(c.into()))))
}

/// [`intersect_conics`] for doubles, each taken as the exact rational that it is. So `0.1` is a
/// little more than a tenth, and curves that touch on paper may cross or miss.
///
/// # Errors
/// [`SolveError::NotFinite`] and [`SolveError::CommonFactor`].
pub fn intersect_conics_f64(f: [f64; 6], g: [f64; 6]) -> Result<Vec<Solution>, SolveError> {
    intersect_integers([integer_multiple(f, 0)?, integer_multiple(g, 1)?])
}

fn integer_multiple(coefficients: [f64; 6], conic: usize) -> Result<[Int; 6], SolveError> {
    let mut exact = [Dyadic::ZERO; 6];
    for (term, value) in coefficients.into_iter().enumerate() {
        exact[term] = Dyadic::from_f64(value).ok_or(SolveError::NotFinite { conic, term })?;
    }
    let unit = exact.iter().filter(|c| !c.is_zero()).map(Dyadic::exponent).min();
    let Some(unit) = unit else { return Ok([Int::ZERO; 6]) };
    Ok(exact.map(|c| (c.mantissa() << c.exponent().abs_diff(unit)).into()))
}

fn intersect_integers(conics: [[Int; 6]; 2]) -> Result<Vec<Solution>, SolveError> {
    let [f, g] = conics.clone().map(Conic::new);
    if let Some(solutions) = conic::intersect(f, g, FloatFilter::On) {
        return Ok(solutions);
    }
    // The solver splits off the common factor, and hands what is left back to this method.
    let polynomial =
        |conic: [Int; 6]| BPoly::from_terms(TERMS.into_iter().zip(conic.iter().map(BigInt::from)));
    Solver::new().with_method(Method::Conic).solve(&conics.map(polynomial))
}

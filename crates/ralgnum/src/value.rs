//! The value of a polynomial with rational coefficients.

use dyadic::BigRational;
use mpoly::{BigInt, Monomial, RationalPoly};

use crate::{AlgebraicError, RealAlgebraic};

/// The exact value of `f` where variable `i` is `point[i]`.
///
/// ```
/// use ralgnum::{RealAlgebraic, value_at};
///
/// let root = RealAlgebraic::from(2).sqrt()?;
/// assert_eq!(value_at(&"x^2/3 + 0.5".parse()?, &[root])?.to_string(), "7/6");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`AlgebraicError::MissingCoordinate`]; [`AlgebraicError::TooLarge`] as for [`RealAlgebraic::pow`].
pub fn value_at(
    f: &RationalPoly,
    point: &[RealAlgebraic],
) -> Result<RealAlgebraic, AlgebraicError> {
    if let Some(variable) = f.numerator().main_variable().filter(|&last| last >= point.len()) {
        return Err(AlgebraicError::MissingCoordinate(variable));
    }
    let terms: Vec<_> = f.numerator().terms().collect();
    let scale = BigRational::new_raw(BigInt::ONE, f.denominator().clone());
    Ok(horner(&terms, point)? * RealAlgebraic::from(scale))
}

/// Horner's rule in the last variable of `point`. The terms rise, and agree in all later variables.
fn horner(
    terms: &[(&Monomial, &BigInt)],
    point: &[RealAlgebraic],
) -> Result<RealAlgebraic, AlgebraicError> {
    let Some((last, others)) = point.split_last() else {
        return Ok(terms.iter().map(|&(_, value)| value).sum::<BigInt>().into());
    };
    let exponent = |term: &(&Monomial, &BigInt)| term.0.exponent(others.len());
    let power = |n: u32| last.pow(i32::try_from(n).map_err(|_| AlgebraicError::TooLarge)?);
    let (mut sum, mut reached) = (RealAlgebraic::default(), terms.last().map_or(0, exponent));
    for run in terms.chunk_by(|a, b| exponent(a) == exponent(b)).rev() {
        sum = sum * power(reached - exponent(&run[0]))? + horner(run, others)?;
        reached = exponent(&run[0]);
    }
    Ok(sum * power(reached)?)
}

#[test]
fn values_match_the_sum_of_the_terms() {
    testkit::property(30, |random| {
        let point =
            [RealAlgebraic::from(random.int(0..=5)).sqrt().unwrap(), random.int(-3..=3).into()];
        let terms = [(); 4].map(|()| {
            let value = BigRational::new(random.int(-9..=9).into(), random.int(1..=6).into());
            ([(); 2].map(|()| random.int(0..=3) as u32), value)
        });
        let term = |([i, j], c): &([u32; 2], BigRational)| {
            point[0].pow(*i as i32).unwrap()
                * point[1].pow(*j as i32).unwrap()
                * RealAlgebraic::from(c.clone())
        };
        let expected: RealAlgebraic = terms.iter().map(term).sum();
        assert_eq!(value_at(&RationalPoly::from_terms(terms), &point), Ok(expected));
    });
    assert_eq!(
        value_at(&"y".parse().unwrap(), &[1.into()]),
        Err(AlgebraicError::MissingCoordinate(1))
    );
}

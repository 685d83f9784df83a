//! The cosines of the rational multiples of pi, and their fields.

use mpoly::{BigInt, BigRational, UPoly};
use num_traits::ToPrimitive;
use ralgnum::{Dyadic, Interval, RealAlgebraic};

use crate::field::MAX_DEGREE;
use crate::{Element, Field, FieldError};

/// The largest denominator of an angle. Its cosine has at most half that degree.
const MAX_DENOMINATOR: usize = 2 * MAX_DEGREE;
/// Cosines of one denominator are more than `2^-20` apart, so these bits single one out.
const COSINE_BITS: u64 = 40;
/// With an angle below 4, the next term of the series is below `2^-COSINE_BITS`.
const COSINE_TERMS: i64 = 14;

/// The cosine of `turns` times pi.
///
/// ```
/// let third = numfield::BigRational::new(1.into(), 3.into());
/// assert_eq!(numfield::cosine(&third)?.to_string(), "1/2");
/// # Ok::<(), numfield::FieldError>(())
/// ```
///
/// # Errors
/// [`FieldError::DegreeTooHigh`] if the denominator is above 2,048.
pub fn cosine(turns: &BigRational) -> Result<RealAlgebraic, FieldError> {
    let n = small_denominator(turns.denom())?;
    let k = folded(turns.numer(), n);
    let order = if k.is_multiple_of(2) { n } else { 2 * n };
    let minimal = doubled_cosines(order).scale_variable(&2.into(), &BigInt::ONE);
    let near = enclose_cosine(k, n);
    let [lower, upper] = [near.lower(), near.upper()].map(Dyadic::to_rational);
    Ok(RealAlgebraic::root_of(&minimal, &lower, &upper).expect("the bounds hold one cosine"))
}

fn small_denominator(n: &BigInt) -> Result<usize, FieldError> {
    let n = n.magnitude().to_usize().filter(|&n| n <= MAX_DENOMINATOR);
    n.ok_or(FieldError::DegreeTooHigh { limit: MAX_DEGREE })
}

/// The `k` from 0 to `n` for which `k pi / n` has the cosine of `numerator pi / n`.
fn folded(numerator: &BigInt, n: usize) -> usize {
    let k = (numerator.magnitude() % (2 * n)).to_usize().expect("a remainder is small");
    k.min(2 * n - k)
}

/// The cosine of `k pi / n`, with `k` from 0 to `n`, by Taylor's series and Lagrange's remainder.
fn enclose_cosine(k: usize, n: usize) -> Interval {
    let bits = 2 * COSINE_BITS;
    let over = |value: Interval, divisor: i64| {
        value.div(&divisor.into(), bits).expect("the divisor is positive")
    };
    let near_pi = Dyadic::from_f64(std::f64::consts::PI).expect("pi is finite");
    let pi = Interval::around(&near_pi, &Dyadic::new(1, -50));
    let square = over(pi * Interval::from(k as i64), n as i64).pow(2, bits);
    let mut sum = Interval::from(1);
    for j in (1..=COSINE_TERMS).rev() {
        sum = Interval::from(1) - over(&square * &sum, (2 * j - 1) * 2 * j);
    }
    sum + Interval::around(&Dyadic::ZERO, &Dyadic::new(1, -(COSINE_BITS as i64)))
}

/// The minimal polynomial of `z + 1/z`, for a primitive root of unity `z` of this order. It is monic
/// (Lehmer, 1933).
fn doubled_cosines(order: usize) -> UPoly {
    match order {
        1 => return UPoly::from([-2, 1]),
        2 => return UPoly::from([2, 1]),
        _ => {}
    }
    // The cyclotomic polynomial is a palindrome, so over `z^half` it is a sum of terms `z^k + z^-k`.
    let cyclotomic = cyclotomic(order);
    let half = cyclotomic.coefficients().len() / 2;
    let mut sum = UPoly::constant(cyclotomic.coefficient(half).clone());
    for (value, term) in cyclotomic.coefficients()[half..].iter().zip(chebyshev(|f| f)).skip(1) {
        if *value != BigInt::ZERO {
            sum += term.scale(value);
        }
    }
    sum
}

/// With each prime `p` that is new to `m`, the polynomial of `m p` is that of `m` at `z^p` over itself.
fn cyclotomic(order: usize) -> UPoly {
    let (mut f, mut rest) = (UPoly::from([-1, 1]), order);
    let mut stride = order;
    for prime in 2..=order {
        if rest.is_multiple_of(prime) {
            f = f.inflate(prime).div_exact(&f).expect("a cyclotomic polynomial divides");
            stride /= prime;
        }
        while rest.is_multiple_of(prime) {
            rest /= prime;
        }
    }
    f.inflate(stride)
}

/// The polynomials `C_k` with `C_k(2 cos a) = 2 cos(k a)`, from `k = 0`, each passed through `reduce`.
fn chebyshev(reduce: impl Fn(UPoly) -> UPoly) -> impl Iterator<Item = UPoly> {
    let first = (UPoly::constant(2), reduce(UPoly::from([0, 1])));
    let pairs = std::iter::successors(Some(first), move |(before, last)| {
        context::checkpoint();
        Some((last.clone(), reduce(last.shift_up(1) - before)))
    });
    pairs.map(|(value, _)| value)
}

impl Field {
    /// The field of the cosines of pi times each of `turns`, and those cosines in it. Its `θ` is
    /// `2 cos(pi / n)`, where `n` is their least common denominator.
    ///
    /// # Errors
    /// [`FieldError::DegreeTooHigh`] if `n` is above 2,048.
    pub fn of_cosines(turns: &[BigRational]) -> Result<(Self, Vec<Element>), FieldError> {
        let common = upoly::common_multiple(turns.iter().map(BigRational::denom));
        let n = small_denominator(&common)?;
        let half_theta = cosine(&BigRational::new_raw(BigInt::ONE, common.clone()))?;
        let field = Self::of_root(doubled_cosines(2 * n), &half_theta, &2.into());
        let element = |turns: &BigRational| {
            let k = folded(&(&common / turns.denom() * turns.numer()), n);
            let doubled = chebyshev(|f| field.remainder(&f)).nth(k);
            Element::new(doubled.expect("the sequence has no end"), 2.into())
        };
        let elements = turns.iter().map(element).collect();
        Ok((field, elements))
    }
}

#[test]
fn a_cosine_is_near_the_double_and_the_same_in_its_field() {
    testkit::property(40, |random| {
        let turns = BigRational::new(random.int(-99..=99).into(), random.int(1..=40).into());
        let exact = cosine(&turns).unwrap();
        let double = (turns.to_f64().unwrap() * std::f64::consts::PI).cos();
        assert!((exact.to_f64() - double).abs() < 1e-12, "{turns}");
        let (field, elements) = Field::of_cosines(std::slice::from_ref(&turns)).unwrap();
        assert_eq!(field.value(&elements[0]), exact, "{turns}");
    });
}

#[test]
fn the_nearest_cosines_of_the_largest_denominators_are_told_apart() {
    for (k, n) in [(1, 2048), (2, 2047), (2046, 2047), (283, 1800)] {
        let exact = cosine(&BigRational::new(k.into(), n.into())).unwrap();
        let double = (f64::from(k) / f64::from(n) * std::f64::consts::PI).cos();
        assert!((exact.enclosure(40).midpoint().to_f64() - double).abs() < 1e-11);
    }
    assert!(cosine(&BigRational::new(1.into(), 2049.into())).is_err());
}

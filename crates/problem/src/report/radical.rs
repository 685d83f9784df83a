//! Numbers of degree one and two, as people write them.

use mpoly::{BigInt, UPoly};
use num_traits::{One, Signed, Zero};
use ralgnum::RealAlgebraic;

/// Squares of numbers below this are taken out of a radicand, and so is a rest that is a square.
const TRIAL_DIVISORS: u32 = 1 << 12;

/// `number` as `(1 + sqrt(5))/2`, if its `minimal` polynomial has degree one or two.
pub(super) fn closed_form(number: &RealAlgebraic, minimal: &UPoly) -> Option<String> {
    let [c, b, a] = minimal.coefficients() else {
        let [constant, lead] = minimal.coefficients() else { return None };
        return upoly::ratio(&-constant, lead).map(|value| value.to_string());
    };
    let (factor, radicand) = split_square(b * b - a * c * 4);
    let (whole, denominator) = (-b, a * 2);
    let is_upper = number.cmp_rational(&upoly::ratio(&whole, &denominator)?).is_gt();
    let common = upoly::integer_gcd(&upoly::integer_gcd(&whole, &factor), &denominator);
    let [whole, factor, denominator] = [whole, factor, denominator].map(|n| n / &common);
    let root = match factor.is_one() {
        true => format!("sqrt({radicand})"),
        false => format!("{factor}*sqrt({radicand})"),
    };
    let numerator = match (whole.is_zero(), is_upper) {
        (true, true) => root,
        (true, false) => format!("-{root}"),
        (false, true) => format!("{whole} + {root}"),
        (false, false) => format!("{whole} - {root}"),
    };
    Some(match (denominator.is_one(), whole.is_zero()) {
        (true, _) => numerator,
        (false, true) => format!("{numerator}/{denominator}"),
        (false, false) => format!("({numerator})/{denominator}"),
    })
}

/// `(f, r)` for a positive `n = f^2 r`.
fn split_square(mut n: BigInt) -> (BigInt, BigInt) {
    assert!(n.is_positive(), "a real number of degree two has a positive discriminant");
    let (mut factor, mut radicand) = (BigInt::one(), BigInt::one());
    for divisor in 2..TRIAL_DIVISORS {
        while (&n % (divisor * divisor)).is_zero() {
            context::checkpoint();
            (n, factor) = (n / (divisor * divisor), factor * divisor);
        }
        if (&n % divisor).is_zero() {
            (n, radicand) = (n / divisor, radicand * divisor);
        }
        if n.is_one() {
            break;
        }
    }
    let root = n.sqrt();
    if &root * &root == n { (factor * root, radicand) } else { (factor, radicand * n) }
}

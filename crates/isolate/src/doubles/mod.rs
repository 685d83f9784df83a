//! Polynomials in doubles, from the constant coefficient up. Iterations only suggest; balls prove.

mod laguerre;
mod rolle;

use dyadic::Sign;
use dyadic::internal::Ball;
pub(crate) use laguerre::reach;
pub use rolle::RootRounder;

/// The exponent of a normal double; -1023 for zero.
pub(crate) fn exponent(x: f64) -> i64 {
    (x.abs().to_bits() >> 52) as i64 - 1023
}

/// Zero where the power is so small that a ball's least radius covers any word times it.
#[inline]
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    match exponent {
        ..-1022 => 0.0,
        1024.. => f64::INFINITY,
        _ => f64::from_bits(((exponent + 1023) as u64) << 52),
    }
}

/// The rounded sum, and exactly what the rounding lost.
pub(crate) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// The value at `x`, to about twice the precision of a double. The highest power comes first, and
/// each coefficient is a double and what that leaves.
#[inline]
pub(crate) fn compensated_value(falling: impl Iterator<Item = (f64, Ball)>, x: f64) -> Ball {
    let horner = |(head, tail): (f64, Ball), (c, c_tail): (f64, Ball)| {
        // Both rounding errors are found exactly, and join the tail.
        let product = head * x;
        let product_error = head.mul_add(x, -product);
        let (sum, sum_error) = two_sum(product, c);
        let errors = Ball::rounded(product_error + sum_error, 0.0);
        (sum, tail * Ball::exact(x) + (errors + c_tail))
    };
    let (head, tail) = falling.reduce(horner).expect("a polynomial has a coefficient");
    Ball::exact(head) + tail
}

#[inline]
fn value(f: &[Ball], x: Ball) -> Ball {
    let (&leading, lower) = f.split_last().expect("a polynomial has a coefficient");
    lower.iter().rfold(leading, |sum, &c| sum * x + c)
}

/// `None` if it may be zero.
#[inline]
pub(crate) fn sign_at(f: &[Ball], x: f64) -> Option<Sign> {
    value(f, Ball::exact(x)).sign()
}

/// A ball that has the whole interval in it, and its centre in the interval.
#[inline]
pub(crate) fn around([lower, upper]: [f64; 2]) -> Ball {
    let centre = lower.midpoint(upper);
    Ball::rounded(centre, (upper - centre).max(centre - lower))
}

/// Close doubles on both sides of the one root between `from` and `to`, above which `f` has the
/// sign `slope`. The search stays within `reach` of zero.
pub(crate) fn crossing(
    f: &[Ball],
    [from, to]: [f64; 2],
    slope: Sign,
    reach: f64,
) -> Option<[f64; 2]> {
    let bracket = [from.max(-reach), to.min(reach)];
    let (x, derivative) =
        laguerre::search(f, bracket, if slope == Sign::Plus { 1.0 } else { -1.0 });
    let residual = value(f, Ball::exact(x));
    let radius = 2.0 * (residual.centre.abs() + residual.radius) / derivative.abs();
    let [lower, upper] = Ball { centre: x, radius }.ends();
    let is_proved = from < lower
        && upper < to
        && sign_at(f, lower) == Some(-slope)
        && sign_at(f, upper) == Some(slope);
    is_proved.then_some([lower, upper])
}

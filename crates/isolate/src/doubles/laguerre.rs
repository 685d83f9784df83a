//! Guesses at a root. Nothing here is proved.

use dyadic::internal::Ball;

use super::{exponent, power_of_two};

/// Steps after which a search is left to the exact methods.
const MAX_STEPS: usize = 64;
/// Convergence is cubic, so after a relative step this small the next would be lost in rounding.
const LAST_STEP: f64 = 1e-7;

/// About Fujiwara's bound on the roots, from exponents alone.
#[inline]
pub(crate) fn reach(f: &[Ball]) -> f64 {
    let (degree, size) = (f.len() - 1, |i: usize| exponent(f[i].centre));
    let term = |k: usize| (size(degree - k) - size(degree)) / k as i64;
    power_of_two((1..=degree).map(term).max().unwrap_or(0) + 2)
}

/// The value, the derivative and half the second derivative.
#[inline]
fn taylor(f: &[Ball], x: f64) -> [f64; 3] {
    let step = |[f, g, h]: [f64; 3], c: &Ball| [f * x + c.centre, g * x + f, h * x + g];
    let (leading, lower) = f.split_last().expect("a polynomial has a coefficient");
    lower.iter().rfold([leading.centre, 0.0, 0.0], step)
}

/// Laguerre's iteration inside a shrinking bracket: a guess, and the derivative near it. `slope`
/// is 1 if `f` rises through the root, and -1 if it falls.
#[inline]
pub(super) fn search(f: &[Ball], [mut lower, mut upper]: [f64; 2], slope: f64) -> (f64, f64) {
    let n = (f.len() - 1) as f64;
    // Starting at zero finds a root there at once, which relative steps never would.
    let mut x = if lower < 0.0 && 0.0 < upper { 0.0 } else { lower.midpoint(upper) };
    for _ in 0..MAX_STEPS {
        let [value, g, h] = taylor(f, x);
        *(if value * slope > 0.0 { &mut upper } else { &mut lower }) = x;
        let spread = (n - 1.0) * ((n - 1.0) * g * g - 2.0 * n * value * h);
        let step = if spread > 0.0 { n * value / (g + slope * spread.sqrt()) } else { value / g };
        let next = x - step;
        if step.abs() <= LAST_STEP * x.abs().min((g / h).abs()) || next == x {
            return (next, g);
        }
        x = if lower < next && next < upper { next } else { lower.midpoint(upper) };
    }
    (x, taylor(f, x)[1])
}

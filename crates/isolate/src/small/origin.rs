//! Moving the origin into a cluster of roots. Seen from afar, its coefficients cancel in doubles.

use super::{Int, Ring, SmallPoly};
use crate::doubles::{exponent, power_of_two};

/// A cluster is worth an exact shift if its distance from zero is `2^CLUSTER_BITS` times its size.
const CLUSTER_BITS: i64 = 2;
/// Bits by which the origin is placed more finely than the cluster's size.
const GUARD_BITS: i64 = 3;
/// Means beyond `2^MAX_EXPONENT`, or below its inverse, are left alone.
const MAX_EXPONENT: i64 = 100;

/// A double `origin` near the mean of the roots, and exactly a positive multiple of
/// `f(origin + t)`, if the roots look clustered. `rough` is about a multiple of `f`.
pub(super) fn centred(f: &SmallPoly, rough: [f64; 5]) -> Option<(f64, SmallPoly)> {
    let n = f.degree();
    let [c, b, a] = *rough[..=n].last_chunk()?;
    let mean = -b / (a * n as f64);
    // The variance of the roots over their squared mean. Rounding hides any below 2^-48.
    let variance = (n - 1) as f64 - 2.0 * n as f64 * (a / b) * (c / b);
    let bits = match -exponent(variance) / 2 {
        ..CLUSTER_BITS => return None,
        24.. => f64::MANTISSA_DIGITS.into(),
        bits => bits + GUARD_BITS,
    };
    let size = Some(exponent(mean)).filter(|size| size.abs() <= MAX_EXPONENT)?;
    let places = (bits - size).max(0);
    let numerator = (mean * power_of_two(places)).round();
    let (above, below) = (Int::Word(numerator as i128), Int::power_of_two(places as u64));
    // Horner's rule at (above + below t) / below, times below^n.
    let (mut shifted, mut power) = (SmallPoly::new([f.0[n].clone()]), Int::ONE);
    for degree in 1..=n {
        power = power.times(&below);
        for i in (1..=degree).rev() {
            shifted.0[i] = shifted.0[i].times(&above) + shifted.0[i - 1].times(&below);
        }
        shifted.0[0] = shifted.0[0].times(&above) + f.0[n - degree].times(&power);
    }
    Some((numerator * power_of_two(-places), shifted))
}

//! Greatest common divisors in fibres, by subresultants.

use dyadic::Sign;
use mpoly::BPoly;

use crate::{RealAlgebraic, signs_at};

/// A polynomial that is the gcd in some fibres, with a leading coefficient that is not zero there.
#[derive(Debug)]
pub struct FibreGcd {
    /// The polynomial.
    pub polynomial: BPoly,
    /// Which of the given points it serves.
    pub points: Vec<usize>,
}

/// The gcds of `f` and `g` at `points`, where their leading coefficients must not both vanish.
///
/// The subresultants below index `start` must have vanishing principal coefficients at all points.
/// Those from `start` on are computed as they are needed.
pub fn fibre_gcds(f: &BPoly, g: &BPoly, start: usize, points: &[&RealAlgebraic]) -> Vec<FibreGcd> {
    let (high, low) = if f.degree_y() >= g.degree_y() { (f, g) } else { (g, f) };
    let [_, count] = low.degrees();
    let (mut open, mut gcds): (Vec<usize>, _) = ((0..points.len()).collect(), Vec::new());
    let mut ready = Vec::new().into_iter();
    // The gcd is the first subresultant whose principal coefficient does not vanish. If all do,
    // the lower polynomial divides the other, or is zero in the fibre.
    for index in start.min(count)..count + 2 {
        if open.is_empty() {
            break;
        }
        if index < count && ready.len() == 0 {
            ready = prs::subresultants(f, g, index..(2 * index).max(index + 1)).into_iter();
        }
        let (polynomial, degree) = match ready.next() {
            Some(subresultant) => (subresultant, index),
            None if index == count => (low.clone(), count),
            None => (high.clone(), high.degrees()[1]),
        };
        let signs = signs_at(polynomial.coefficient(degree), open.iter().map(|&k| points[k]));
        let mut signs = signs.into_iter();
        let served: Vec<usize> =
            open.extract_if(.., |_| signs.next() != Some(Sign::NoSign)).collect();
        if !served.is_empty() {
            gcds.push(FibreGcd { polynomial, points: served });
        }
    }
    gcds
}

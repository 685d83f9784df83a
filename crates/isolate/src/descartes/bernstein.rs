//! The rule of signs on a model's Bernstein coefficients, in doubles.
//!
//! Let the model have degree `m` and error `e`, and the polynomial degree `n`. A coefficient is
//! *clear* if, roundings aside, it exceeds `d = (3n + 1) e` in magnitude. With `s` in `[0, 1]`:
//!
//! - All clear with no sign change: the model stays beyond `e`, so there is no root.
//! - All clear with one change, after index `j`: then `s(1 - s) q'` is at least `d/2 - m |q|`, as
//!   `sum b_i (i - j - 1/2) B_i >= d/2`. At a root `|q| <= e`, so `q' > 2ne`, which the error's
//!   slope cannot offset. Every root is then crossed the same way, so there is exactly one.
//! - All differences clear twice over, with one sign: the weighted polynomial is monotone.

use dyadic::{Interval, Sign};

use super::Piece;
use super::cell::Cell;
use super::model::{FloatModel, ROUNDOFF};
use crate::approx::power_of_two;
use crate::refine::Bracket;

/// Bisections in one pass. Their points are exact as doubles.
const MAX_DEPTH: u32 = 44;
/// A part is left open once all its coefficients are within this factor of the noise.
const SIGNAL_FACTOR: f64 = 256.0;
/// Newton's method is given this many steps to suggest a narrow interval.
const NEWTON_STEPS: usize = 24;

/// Settles what the model can of `cell`. Appends the rest to `open`, in order.
pub(super) fn subdivide(
    model: &FloatModel,
    cell: &Cell,
    degree: usize,
    pieces: &mut Vec<Piece>,
    open: &mut Vec<Cell>,
) {
    let count = model.terms.len();
    let norm: f64 = model.terms.iter().map(|term| term.abs()).sum();
    // No value exceeds the norm. The change of basis rounds five times for each term, and each
    // bisection once.
    let rounding = count as f64 * ROUNDOFF * norm;
    let base_noise = model.rounding + 5.0 * rounding + (3 * degree + 1) as f64 * model.error;
    let mut stack = vec![(to_bernstein(&model.terms), 0i64, 0u32)];
    while let Some((mut coefficients, numerator, depth)) = stack.pop() {
        let noise = 1.001 * (base_noise + f64::from(depth) * rounding);
        let part = Part { model, cell, numerator, depth, noise };
        match judge(&coefficients, noise) {
            Verdict::Empty => {}
            Verdict::Crossing => pieces.push(part.crossing(&coefficients)),
            Verdict::Monotone => {
                pieces.push(Piece { bracket: part.whole(&coefficients), crossing: false });
            }
            Verdict::Open => {
                let faint = coefficients.iter().all(|b| b.abs() <= SIGNAL_FACTOR * noise);
                if faint || depth == MAX_DEPTH || !noise.is_finite() {
                    cell.part(numerator, depth).push_to(open);
                } else {
                    context::checkpoint();
                    let right = bisect(&mut coefficients);
                    stack.push((right, 2 * numerator + 1, depth + 1));
                    stack.push((coefficients, 2 * numerator - 1, depth + 1));
                }
            }
        }
    }
}

enum Verdict {
    Empty,
    Crossing,
    Monotone,
    Open,
}

fn judge(coefficients: &[f64], noise: f64) -> Verdict {
    let clear = |b: &f64| b.abs() > noise;
    if coefficients.iter().all(clear) {
        return match coefficients.windows(2).filter(|b| (b[0] < 0.0) != (b[1] < 0.0)).count() {
            0 => Verdict::Empty,
            1 => Verdict::Crossing,
            _ => Verdict::Open,
        };
    }
    let (first, last) = (coefficients[0], coefficients[coefficients.len() - 1]);
    let direction = (last - first).signum();
    let steep = |b: &[f64]| (b[1] - b[0]) * direction > 2.0 * noise;
    match (
        coefficients.len() > 1 && coefficients.windows(2).all(steep),
        clear(&first) && clear(&last),
    ) {
        (false, _) => Verdict::Open,
        // An unclear coefficient lies between the ends, so they differ in sign.
        (true, true) => Verdict::Crossing,
        (true, false) => Verdict::Monotone,
    }
}

/// Horner's rule in the Bernstein basis of `[-1, 1]`, where `t` is `s - (1 - s)`.
fn to_bernstein(terms: &[f64]) -> Vec<f64> {
    let indices: Vec<f64> = (0..terms.len() as u32).map(f64::from).collect();
    // Both buffers have a zero in front, and zeros behind.
    let (mut sum, mut next) = (vec![0.0; terms.len() + 1], vec![0.0; terms.len() + 1]);
    for (degree, &term) in terms.iter().rev().enumerate() {
        let (top, step) = (degree as f64, 1.0 / degree.max(1) as f64);
        for (((b, i), below), own) in
            next[1..degree + 2].iter_mut().zip(&indices).zip(&sum).zip(&sum[1..])
        {
            *b = (i * below - (top - i) * own) * step + term;
        }
        std::mem::swap(&mut sum, &mut next);
    }
    sum.remove(0);
    sum
}

/// De Casteljau's algorithm: keeps the left half and returns the right.
fn bisect(coefficients: &mut [f64]) -> Vec<f64> {
    let mut right = coefficients.to_vec();
    for (level, left) in coefficients.iter_mut().enumerate().skip(1) {
        let live = right.len() - level;
        let row = &mut right[..=live];
        for i in 0..live {
            row[i] = 0.5 * (row[i] + row[i + 1]);
        }
        *left = row[0];
    }
    right
}

/// The part of a cell around `t = numerator / 2^depth`.
struct Part<'a> {
    model: &'a FloatModel,
    cell: &'a Cell,
    numerator: i64,
    depth: u32,
    noise: f64,
}

impl Part<'_> {
    fn whole(&self, coefficients: &[f64]) -> Bracket {
        let rise = coefficients[coefficients.len() - 1] - coefficients[0];
        let interval = self.cell.part(self.numerator, self.depth).interval();
        let mut bracket = Bracket::new(interval, if rise > 0.0 { Sign::Minus } else { Sign::Plus });
        bracket.slope = Some(self.slope_size(rise) + i64::from(self.depth));
        bracket
    }

    fn slope_size(&self, slope: f64) -> i64 {
        exponent_of(slope) + self.model.unit as i64 - self.cell.exponent
    }

    /// The one root's piece: as narrow as the model can prove, which saves refinement.
    fn crossing(&self, coefficients: &[f64]) -> Piece {
        let bracket =
            self.narrow(coefficients[0] < 0.0).unwrap_or_else(|| self.whole(coefficients));
        Piece { bracket, crossing: true }
    }

    fn narrow(&self, rising: bool) -> Option<Bracket> {
        let radius = power_of_two(-i64::from(self.depth));
        let [start, end] = [-1, 1].map(|side| (self.numerator + side) as f64 * radius);
        let (mut low, mut high, mut t) = (start, end, start + radius);
        let mut tries = (0..NEWTON_STEPS).map(|_| {
            let (value, slope) = self.value_and_slope(t);
            *(if (value < 0.0) == rising { &mut low } else { &mut high }) = t;
            let next = t - value / slope;
            t = if (low..=high).contains(&next) { next } else { 0.5 * (low + high) };
            (value, slope, t)
        });
        let (_, slope, root) = tries.find(|(value, ..)| value.abs() < self.noise)?;
        let depth = (-exponent_of(self.noise / slope) - 3).min(52);
        let depth = u32::try_from(depth).ok().filter(|&depth| depth > self.depth)?;
        let centre = (root * power_of_two(depth.into())).round() as i64;
        // Newton only suggests. A clear change of sign within the part is the proof.
        let [a, b] = [centre - 1, centre + 1].map(|k| k as f64 * power_of_two(-i64::from(depth)));
        let signed = |t| self.value_and_slope(t).0 * if rising { 1.0 } else { -1.0 };
        let proved = start <= a && b <= end && signed(a) < -self.noise && signed(b) > self.noise;
        proved.then(|| Bracket {
            interval: Interval::new(
                self.cell.point(centre - 1, depth),
                self.cell.point(centre + 1, depth),
            ),
            below: if rising { Sign::Minus } else { Sign::Plus },
            gain: i64::from(depth - self.depth) - 3,
            slope: Some(self.slope_size(slope)),
            model: None,
        })
    }

    fn value_and_slope(&self, t: f64) -> (f64, f64) {
        self.model
            .terms
            .iter()
            .rfold((0.0, 0.0), |(value, slope), term| (value * t + term, slope * t + value))
    }
}

/// `floor(log2 |value|)` for a normal double.
fn exponent_of(value: f64) -> i64 {
    (value.to_bits() >> 52 & 0x7ff) as i64 - 1023
}

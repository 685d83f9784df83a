//! A proof that a closed set is bounded, and a box around it.
//!
//! Far away, the point with `x_k = y_k / s^w_k` has some `|y_j| = 1`, no greater `|y_k|`, and a small
//! `s > 0`. Times a power of `s`, each constraint is a polynomial in `y` and `s`. If those contradict
//! one another for all `s` from zero to some `ε`, then `|x_k| < ε^-w_k` on the set.

use mpoly::{MPoly, Monomial};

use super::relaxation::has_shrunk;
use super::{Relaxation, Span};
use crate::system::Quotient;

/// The most boxes of one proof, and cuts of one box for each variable.
const MAX_BOXES: usize = 4_000;
const MAX_CUTS_A_SIDE: usize = 10;
const MAX_PROPAGATIONS: usize = 20;
/// The greatest weighted degree, which doubles can still raise `s` to.
const MAX_WEIGHT: usize = 120;
/// The values of `ε` that are tried, as negative powers of two.
const SMALL_POWERS: [u32; 12] = [0, 1, 2, 3, 4, 6, 8, 12, 16, 32, 64, 128];

#[derive(Debug)]
pub(crate) enum Extent {
    Empty,
    Within(Vec<Span>),
    Unknown,
}

/// A box, perhaps unbounded, around the points with a value up to `cutoff`; `None` if there is none.
pub(crate) fn propagated(relaxation: &Relaxation, count: usize, cutoff: f64) -> Option<Vec<Span>> {
    let mut sides = vec![Span::ENTIRE; count];
    let mut open = Vec::from_iter(0..relaxation.inequalities().len());
    for _ in 0..MAX_PROPAGATIONS {
        let before = sides.clone();
        relaxation.propagate(&mut sides, &mut open, cutoff)?;
        if !has_shrunk(&before, &sides) {
            break;
        }
    }
    Some(sides)
}

fn without_objective(equations: &[MPoly], inequalities: &[MPoly]) -> Relaxation {
    Relaxation::new(&Quotient::from(MPoly::zero()), equations, inequalities)
}

/// Where the `equations` are zero and no inequality is negative. The last is likeliest to bound it.
pub(crate) fn extent(equations: &[MPoly], inequalities: &[MPoly], count: usize) -> Extent {
    let relaxation = without_objective(equations, inequalities);
    let Some(sides) = propagated(&relaxation, count, f64::INFINITY) else { return Extent::Empty };
    if sides.iter().all(|side| side.is_bounded()) {
        return Extent::Within(sides);
    }
    let even = Vec::from_iter(sides.iter().map(|side| usize::from(!side.is_bounded())));
    let balanced = inequalities.last().and_then(|last| balanced_weights(last, &even));
    for weights in [even.clone()].into_iter().chain(balanced.filter(|own| *own != even)) {
        let far = |all: &[MPoly]| Vec::from_iter(all.iter().map(|f| homogenised(f, &weights)));
        let relaxation = without_objective(&far(equations), &far(inequalities));
        let Some(power) = radius_power(&relaxation, &sides, &weights) else { continue };
        let bounded = sides.iter().zip(&weights).map(|(side, &weight)| match weight {
            0 => Some(*side),
            _ => side.meet(Span::within(Span::exact(2.0).pow(power * weight as u32).high)),
        });
        return match bounded.collect::<Option<Vec<Span>>>() {
            None => Extent::Empty,
            Some(sides) if sides.iter().all(|side| side.is_bounded()) => Extent::Within(sides),
            Some(_) => continue,
        };
    }
    Extent::Unknown
}

/// Whether bisection shows that no point of the box has the `equations` zero and no inequality negative.
pub(crate) fn is_refuted(equations: &[MPoly], inequalities: &[MPoly], sides: &[Span]) -> bool {
    refuted_parts(&without_objective(equations, inequalities), sides.into(), &mut 0).is_some()
}

/// Weights that give the highest power of each unbounded variable in `f` the same degree.
fn balanced_weights(f: &MPoly, even: &[usize]) -> Option<Vec<usize>> {
    let degree = |variable: usize| f.highest_power(variable).max(1);
    let unbounded = || (0..even.len()).filter(|&variable| even[variable] > 0);
    let common = (1..=MAX_WEIGHT).find(|total| unbounded().all(|v| total % degree(v) == 0))?;
    Some((0..even.len()).map(|variable| even[variable] * common / degree(variable)).collect())
}

/// `f` in the `y_k`, and in `s` as the next variable.
fn homogenised(f: &MPoly, weights: &[usize]) -> MPoly {
    let degree = |monomial: &Monomial| -> usize {
        monomial.exponents().iter().zip(weights).map(|(&e, weight)| e as usize * weight).sum()
    };
    let top = f.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0);
    MPoly::from_terms(f.terms().map(|(monomial, value)| {
        let missing = u32::try_from(top - degree(monomial)).expect("degrees are limited");
        (monomial.clone().with_exponent(weights.len(), missing), value.clone())
    }))
}

/// A `k` for which `ε = 2^-k` serves on each face of the cube of the `y`.
fn radius_power(relaxation: &Relaxation, sides: &[Span], weights: &[usize]) -> Option<u32> {
    let in_cube = |(side, &weight): (&Span, &usize)| match weight {
        0 => *side,
        _ => Span {
            low: if side.low < 0.0 { -1.0 } else { 0.0 },
            high: if side.high > 0.0 { 1.0 } else { 0.0 },
        },
    };
    let cube = Vec::from_iter(sides.iter().zip(weights).map(in_cube).chain([Span::exact(0.0)]));
    let (mut parts, mut boxes) = (Vec::new(), 0);
    for variable in (0..sides.len()).filter(|&variable| weights[variable] > 0) {
        for end in [cube[variable].low, cube[variable].high].into_iter().filter(|&end| end != 0.0) {
            let mut face = cube.clone();
            face[variable] = Span::exact(end);
            parts.extend(refuted_parts(relaxation, face, &mut boxes)?);
        }
    }
    let (open, mut tried) = (Vec::from_iter(0..relaxation.inequalities().len()), 0);
    for mut part in parts {
        loop {
            let high = Span::exact(0.5).pow(*SMALL_POWERS.get(tried)?).high;
            part[sides.len()] = Span { low: 0.0, high };
            if relaxation.examine(part.clone(), &open, f64::INFINITY).is_none() {
                break;
            }
            tried += 1;
        }
    }
    Some(SMALL_POWERS[tried])
}

/// Boxes that cover `whole`, each of which is seen to be empty at once; `None` if that takes too many.
fn refuted_parts(
    relaxation: &Relaxation,
    whole: Vec<Span>,
    boxes: &mut usize,
) -> Option<Vec<Vec<Span>>> {
    let open = Vec::from_iter(0..relaxation.inequalities().len());
    let max_depth = MAX_CUTS_A_SIDE * whole.len();
    let (mut waiting, mut parts) = (vec![(whole, 0)], Vec::new());
    while let Some((sides, depth)) = waiting.pop() {
        *boxes += 1;
        let Some(examined) = relaxation.examine(sides.clone(), &open, f64::INFINITY) else {
            parts.push(sides);
            continue;
        };
        if *boxes > MAX_BOXES || depth == max_depth || examined.reached.is_some() {
            return None;
        }
        // What narrowing took away is not known to stay empty off `s = 0`, so the whole is cut.
        waiting.extend(examined.widened(sides, relaxation).halves()?.map(|half| (half, depth + 1)));
    }
    Some(parts)
}

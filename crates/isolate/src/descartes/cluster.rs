//! A jump into a tight cluster of roots, by Newton's method and Pellet's test.
//!
//! Zooming gains a few dozen bits at a step. Where one term `q_k t^k` of a model outweighs all
//! higher ones, `k` roots are near, and their mean is about `c = -q_(k-1) / (k q_k)`. If around `c`
//! that term also outweighs all lower ones from some radius on, no root lies beyond that radius.
//! Each such jump doubles the bits of the cluster's place.

use dyadic::BigInt;
use zmod::long;

use super::cell::Cell;
use crate::approx::{count_size, error_size, expand, head, power_of_two, size};

/// The fewest bits by which a jump must lower the model's values: more than a zoom does.
const LEAST_DROP: f64 = 128.0;
/// The fewest levels of the bisection tree that a jump passes.
const LEAST_LEVELS: i64 = 2;
/// How nearly the three highest terms must be those of one power, for a jump to be tried.
const TIGHTNESS: f64 = 1e-9;
/// Term `i` counts `8^i` times, or `(8 i)^(i - k)` times: either bounds what it adds to terms `k` and
/// up, within 4 of a centre that is within 2 of zero. That is at most `binomial(i, k) 6^(i - k)`.
const REACH_BITS: f64 = 3.0;

/// Levels above the model's own noise within which a cluster is left to a higher precision.
const NOISE_LEVELS: f64 = 3.0;

pub(super) struct Cluster {
    /// In order. Outside them the model is beyond its error.
    pub(super) cells: Vec<Cell>,
    /// Whether they are as narrow as that error allows, so that zooming would show little.
    pub(super) is_blurred: bool,
}

/// For a model on `cell` with this `error`. `None` if no cluster is evident.
pub(super) fn jump(terms: &[BigInt], error: f64, cell: &Cell) -> Option<Cluster> {
    let (order, depth) = order_and_depth(terms, error)?;
    let (k, lead) = (order as f64, size(&terms[order]));
    if !is_tight(&terms[order - 2..=order], k) {
        return None;
    }
    // An error in the centre counts `k` times in the radius, so it is placed that much more finely.
    let finer = count_size(order) as i64 + 2;
    let (depth, unit) = (depth + finer, -finer * order as i64);
    let (centre, _) = long::div_mod_floor(&(-&terms[order - 1] << depth), &(&terms[order] * order));
    let centre = centre | BigInt::ONE;
    if centre.bits() as i64 > depth + 1 {
        return None;
    }
    // At `2^spread` times the new radius, term `j` with its error is below `q_k / 2^(k - j + 2)`. The
    // model's own error has one bound on the whole cell, so it counts as a constant term.
    let (zoomed, lost) = expand(terms, &centre, -depth, unit);
    let least_lead = lead - 1.0 - k * depth as f64 - unit as f64;
    let (rounding, blur) = (error_size(lost), error_size(error) - unit as f64);
    let spread = |j: usize| {
        let noise = if j == 0 { rounding.max(blur) + 1.0 } else { rounding };
        let term = zoomed.get(j).map_or(noise, |term| size(term).max(noise)) + 1.0;
        ((term + 2.0 - least_lead) / (k - j as f64)).ceil() + 1.0
    };
    let spread = (0..order).map(spread).fold(0.0, f64::max) as i64;
    let levels = depth - spread;
    if levels < LEAST_LEVELS || k * (levels as f64) < LEAST_DROP / 2.0 {
        return None;
    }
    // Cells of that radius have odd centres, so two neighbours cover the rest.
    let first = ((centre >> spread) - 1u8) | BigInt::ONE;
    let within = [first.clone(), first + 2u8].into_iter().filter(|c| c.bits() as i64 <= levels);
    let mut cells = Vec::new();
    for offset in within {
        Cell { centre: (&cell.centre << levels) + offset, exponent: cell.exponent - levels }
            .push_to(&mut cells);
    }
    let noise_levels = (lead - error_size(error)) / k;
    Some(Cluster { cells, is_blurred: levels as f64 + NOISE_LEVELS >= noise_levels })
}

/// The lowest term that outweighs all higher ones by enough, and the bits to which it places the
/// cluster. The higher terms then change it by under a quarter.
fn order_and_depth(terms: &[BigInt], error: f64) -> Option<(usize, i64)> {
    let (mut by_power, mut by_distance, mut lowest) = (f64::NEG_INFINITY, f64::NEG_INFINITY, None);
    for (order, term) in terms.iter().enumerate().skip(2).rev() {
        let (k, lead) = (order as f64, size(term));
        let gap = lead - 1.0 - by_power.min(by_distance) - count_size(terms.len());
        let depth = gap.min((lead - error_size(error)) / k);
        if lead.is_finite() && k * depth >= LEAST_DROP && depth >= LEAST_LEVELS as f64 {
            lowest = Some((order, depth as i64));
        }
        by_power = by_power.max(lead + REACH_BITS * k);
        by_distance = by_distance.max(lead) + REACH_BITS + count_size(terms.len());
    }
    lowest
}

/// In a power of a linear polynomial, `2 k q_k q_(k-2) = (k - 1) q_(k-1)^2`.
fn is_tight(top: &[BigInt], k: f64) -> bool {
    let ratio =
        |q: &BigInt| head(q) / head(&top[2]) * power_of_two(q.bits() as i64 - top[2].bits() as i64);
    (2.0 * k * ratio(&top[0]) - (k - 1.0) * ratio(&top[1]).powi(2)).abs() < TIGHTNESS * k * k * k
}

//! Branch counts from rational lines just beside an event line.
//!
//! Horizontal *levels* cut the event line between its points. If the curve meets no level between
//! the event line and a line beside it, each arc stays in the band where it crosses that line. So
//! it ends at the band's one point, or goes to infinity in an outer band that has none.

use dyadic::{Dyadic, Interval};
use isolate::IntervalPoly;
use mpoly::BPoly;
use upoly::UPoly;

use super::lines::Line;
use crate::gap::in_gap;
use crate::{Branches, Point};

/// The lines are first tried `2^-FIRST_BITS` from the event.
const FIRST_BITS: i64 = 12;
/// Working bits of an evaluation beyond those of that distance.
const GUARD_BITS: u64 = 64;

/// Counts the real roots of a square-free polynomial below each level, and then all of them.
pub(super) type Counter = fn(&UPoly, &[Dyadic]) -> Vec<usize>;

/// Sets the branches of the `open` ones of all the `points` on `lines[index]`, and returns the
/// arcs that go down and up along it.
pub(super) fn count_branches(
    f: &BPoly,
    (lines, index): (&[Line], usize),
    points: &mut [Point],
    open: &[usize],
    counter: Counter,
) -> [Branches; 2] {
    let line = &lines[index];
    let outer = [0, points.len()].into_iter().filter(|_| line.lead_vanishes);
    let mut gaps: Vec<usize> = open.iter().flat_map(|&k| [k, k + 1]).chain(outer).collect();
    gaps.sort_unstable();
    gaps.dedup();
    if gaps.is_empty() {
        return Default::default();
    }
    let levels: Vec<Dyadic> = gaps.iter().map(|&gap| in_gap(points, gap, Point::y)).collect();
    let [start, end] = [index, index + 1].map(|gap| in_gap(lines, gap, |line| &line.x));
    let clear = clear_range(f, line, &levels, &Interval::new(start, end));
    let [left, right] =
        [clear.lower(), clear.upper()].map(|x| counter(&f.at_x(&x.to_rational()), &levels));
    // The arcs between the level at `above` and the one before it.
    let band = |above: usize| {
        let count = |below: &[usize]| below[above] - below[..above].last().unwrap_or(&0);
        Branches { left: count(&left), right: count(&right) }
    };
    for &k in open {
        points[k].branches = band(gaps.partition_point(|&gap| gap <= k));
    }
    if line.lead_vanishes { [band(0), band(levels.len())] } else { Default::default() }
}

/// A range around the line, within `room`, above which the curve meets no level.
fn clear_range(f: &BPoly, line: &Line, levels: &[Dyadic], room: &Interval) -> Interval {
    let swapped = f.swap_variables();
    let mut open: Vec<IntervalPoly> =
        levels.iter().map(|level| swapped.at_x(&level.to_rational()).into()).collect();
    let (mut bits, mut range) = (FIRST_BITS, room.clone());
    // No level meets the curve on the line itself, so none does close to it.
    while !open.is_empty() {
        let cell = line.x.enclosure(bits).round_to_multiple(-bits);
        let around = cell + Interval::around(&Dyadic::ZERO, &Dyadic::new(1, -bits));
        range = around.intersection(&range).expect("both hold the line");
        let whole_bits = range.abs().upper().magnitude().map_or(0, |size| size.max(0));
        let precision = (bits + whole_bits).unsigned_abs() + GUARD_BITS;
        open.retain(|values| values.evaluate(&range, precision).sign().is_none());
        bits *= 2;
    }
    range
}

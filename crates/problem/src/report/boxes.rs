//! Pairwise disjoint boxes around distinct points.

use std::cmp::Ordering;

use context::CompactSort;
use num_traits::ToPrimitive;
use ralgnum::{BigInt, BigRational, Dyadic};

/// A closed interval.
pub(super) type Side = (BigRational, BigRational);

/// A relative gap that no rounding to doubles explains.
const CLEAR_GAP: f64 = 1e-14;
/// The fewest bits that a box gains when it meets another.
const MIN_EXTRA_BITS: u32 = 8;

/// Bits from which they are doubled, and by how many they then stay below a power of two.
const DOUBLING_BITS: u32 = 2048;
const DOUBLING_SLACK: u32 = 64;
/// The last round's extra bits are halved for as long as more than so many may be needless, and more
/// than this share of all.
const NEEDLESS_BITS: u32 = 256;
const NEEDLESS_SHARE: u32 = 32;
/// Extra bits from which only the ends that keep boxes apart have them.
const LONG_EXTRA_BITS: u32 = 2048;

/// Makes `boxes`, which have `bits` of accuracy, disjoint. Every box that meets another is replaced
/// by `narrow(index, more bits)`, so the result depends on the numbers alone.
pub(super) fn separate(
    boxes: &mut [Vec<Side>],
    mut bits: u32,
    narrow: impl Fn(usize, u32) -> Vec<Side>,
) {
    let replace = |boxes: &mut [Vec<Side>], indices: &[usize], bits| {
        for &index in indices {
            context::checkpoint();
            boxes[index] = narrow(index, bits);
        }
    };
    let (first_bits, clusters) = (bits, clusters(boxes));
    let (mut too_few, mut last, mut next) = (bits, Vec::new(), meeting(boxes, &clusters));
    // The boxes close in on distinct points.
    while !next.is_empty() {
        (too_few, last) = (bits, next);
        bits = more_bits(bits);
        replace(boxes, &last, bits);
        next = crowded(boxes);
    }
    // Long ends cost more to print than to shorten.
    let mut are_apart = true;
    while bits - too_few > NEEDLESS_BITS.max(bits / NEEDLESS_SHARE) {
        let middle = too_few.midpoint(bits);
        replace(boxes, &last, middle);
        are_apart = crowded(boxes).is_empty();
        *(if are_apart { &mut bits } else { &mut too_few }) = middle;
    }
    if !are_apart {
        replace(boxes, &last, bits);
    }
    if bits - first_bits > LONG_EXTRA_BITS {
        for cluster in &clusters {
            widen_outwards(boxes, cluster, |index| narrow(index, first_bits));
        }
    }
}

/// Gives the outermost ends of a cluster their `first` values again. Two of its boxes are kept apart
/// by ends that face each other, and all others by the first boxes, which hold the narrower ones.
fn widen_outwards(boxes: &mut [Vec<Side>], cluster: &[usize], first: impl Fn(usize) -> Vec<Side>) {
    for axis in 0..boxes[cluster[0]].len() {
        let (mut lowest, mut highest) = (cluster[0], cluster[0]);
        for &index in cluster {
            let (lower, upper) = &boxes[index][axis];
            if compare(lower, &boxes[lowest][axis].0).is_lt() {
                lowest = index;
            }
            if compare(upper, &boxes[highest][axis].1).is_gt() {
                highest = index;
            }
        }
        boxes[lowest][axis].0 = first(lowest).swap_remove(axis).0;
        boxes[highest][axis].1 = first(highest).swap_remove(axis).1;
    }
}

/// Close roots were told apart by doubling their bits, so a little under a power of two is often known.
fn more_bits(bits: u32) -> u32 {
    if bits < DOUBLING_BITS {
        return bits + (bits / 2).max(MIN_EXTRA_BITS);
    }
    let power = bits.saturating_add(2 * DOUBLING_SLACK).checked_next_power_of_two();
    power.map_or(u32::MAX, |power| power - DOUBLING_SLACK)
}

/// The boxes that meet another.
fn crowded(boxes: &[Vec<Side>]) -> Vec<usize> {
    meeting(boxes, &clusters(boxes))
}

/// Groups of two or more boxes that meet none outside their group. Each axis in turn splits them at
/// the gaps between their sides.
fn clusters(boxes: &[Vec<Side>]) -> Vec<Vec<usize>> {
    let [first, _, ..] = boxes else { return Vec::new() };
    let mut groups: Vec<Vec<usize>> = vec![(0..boxes.len()).collect()];
    for (axis, _) in first.iter().enumerate() {
        let side = |index: usize| &boxes[index][axis];
        for mut group in std::mem::take(&mut groups) {
            context::checkpoint();
            group.compact_sort_by(|&a, &b| compare(&side(a).0, &side(b).0));
            let (mut start, mut reach) = (0, &side(group[0]).1);
            for end in 1..=group.len() {
                let next = group.get(end).map(|&index| side(index));
                let gap = next.is_none_or(|(lower, _)| compare(reach, lower).is_lt());
                if gap {
                    groups.extend((end - start > 1).then(|| group[start..end].to_vec()));
                    start = end;
                }
                if let Some((_, upper)) =
                    next.filter(|(_, upper)| gap || compare(reach, upper).is_lt())
                {
                    reach = upper;
                }
            }
        }
    }
    groups
}

/// The boxes that meet another of their cluster.
fn meeting(boxes: &[Vec<Side>], clusters: &[Vec<usize>]) -> Vec<usize> {
    let mut crowded = Vec::new();
    for group in clusters {
        let meets_another =
            |&&a: &&usize| group.iter().any(|&b| a != b && meet(&boxes[a], &boxes[b]));
        crowded.extend(group.iter().inspect(|_| context::checkpoint()).filter(meets_another));
    }
    crowded
}

fn meet(a: &[Side], b: &[Side]) -> bool {
    a.iter().zip(b).all(|(a, b)| compare(&a.0, &b.1).is_le() && compare(&b.0, &a.1).is_le())
}

/// By cross products: `Ord` on rationals divides, and recurses as deep as a continued fraction.
fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    if a.denom() == b.denom() {
        return a.numer().cmp(b.numer());
    }
    // Each quotient is off by three roundings, unless it overflows or underflows.
    let near = |value: &BigRational| {
        let part = |part: &BigInt| (part.bits() <= f64::MAX_EXP as u64).then(|| part.to_f64())?;
        Some(part(value.numer())? / part(value.denom())?).filter(|near| near.is_normal())
    };
    if let Some((a, b)) = near(a).zip(near(b)).filter(|(a, b)| (a - b).abs() > CLEAR_GAP * a.abs())
    {
        return a.total_cmp(&b);
    }
    // Most denominators are powers of two, and a product with one of those is a shift.
    let cross = |a: &BigRational, b: &BigRational| match b.denom().trailing_zeros() {
        Some(twos) if twos + 1 == b.denom().bits() => Dyadic::new(a.numer().clone(), twos as i64),
        _ => Dyadic::from(a.numer().clone()) * Dyadic::from(b.denom().clone()),
    };
    cross(a, b).cmp(&cross(b, a))
}

#[test]
fn very_close_points_get_disjoint_boxes_with_few_needless_bits() {
    for gap in [70u32, 900, 4031, 4033, 9000] {
        let third = BigRational::new(1.into(), 3.into());
        let points = [&third + BigRational::new(1.into(), BigInt::ONE << gap), third];
        let cell = |index: usize, bits: u32| {
            let cell = ralgnum::Interval::enclosing(&points[index], bits.into());
            vec![(cell.lower().to_rational(), cell.upper().to_rational())]
        };
        let mut boxes = [cell(0, 64), cell(1, 64)];
        separate(&mut boxes, 64, cell);
        let [(lower, upper), (_, below)] = boxes.map(|mut sides| sides.remove(0));
        assert!(compare(&below, &lower).is_lt());
        let bits = lower.denom().bits().max(upper.denom().bits());
        assert!(bits <= u64::from(gap + 4 + NEEDLESS_BITS.max(gap / (NEEDLESS_SHARE - 2))));
    }
}

#[test]
fn boxes_of_a_cluster_stay_apart_when_its_outer_ends_are_short() {
    testkit::property(10, |random| {
        let (count, step) = (random.size(2..=6), BigInt::from(3) << (2 * LONG_EXTRA_BITS));
        let mut coordinate = || {
            BigRational::new(random.int(1..=2).into(), 3.into())
                + BigRational::new(random.int(-1..=1).into(), step.clone())
        };
        let mut points = Vec::from_iter((0..count).map(|_| [coordinate(), coordinate()]));
        points.sort();
        points.dedup();
        let cell = |index: usize, bits: u32| {
            let cells = points[index].iter().map(|x| ralgnum::Interval::enclosing(x, bits.into()));
            cells.map(|cell| (cell.lower().to_rational(), cell.upper().to_rational())).collect()
        };
        let first: Vec<Vec<Side>> = (0..points.len()).map(|index| cell(index, 64)).collect();
        let mut boxes = first.clone();
        separate(&mut boxes, 64, cell);
        assert!(crowded(&boxes).is_empty());
        let sides = boxes.iter().flatten().zip(first.iter().flatten());
        for ((own, first), value) in sides.zip(points.iter().flatten()) {
            assert!([&first.0, &own.0, value, &own.1, &first.1].is_sorted());
        }
        assert!(boxes.iter().any(|own| own[0].0 == first[0][0].0));
    });
}

#[test]
fn the_sweep_finds_the_boxes_that_comparing_all_pairs_does() {
    testkit::property(300, |random| {
        let (count, axes) = (random.size(0..=12), random.size(1..=3));
        let mut side = || {
            let lower = random.int(-12..=12);
            let [lower, upper] =
                [lower, lower + random.int(0..=6)].map(|n| BigRational::new(n.into(), 6.into()));
            (lower, upper)
        };
        let boxes: Vec<Vec<Side>> =
            (0..count).map(|_| (0..axes).map(|_| side()).collect()).collect();
        let apart = |a: usize, b: usize| {
            boxes[a].iter().zip(&boxes[b]).any(|(s, t)| s.1 < t.0 || t.1 < s.0)
        };
        let expected: Vec<usize> =
            (0..count).filter(|&a| (0..count).any(|b| a != b && !apart(a, b))).collect();
        let mut found = crowded(&boxes);
        found.sort_unstable();
        assert_eq!(found, expected);
    });
}

//! Two paths: the pairs of segments that are tried, and what their joints make one.

use std::collections::{BTreeMap, BTreeSet};

use context::{CompactSort, par_map_if};

use crate::exact::interleave;
use crate::filter::Corners;
use crate::found::{Exact, Place};
use crate::segment::End;
use crate::{Intersection, Intersections, Overlap, Path, boxes, pair};

/// Pairs from which they are shared among threads, and how many make a share.
const PARALLEL_PAIRS: usize = 2048;
const SHARE: usize = 256;

impl Path {
    /// Where the paths meet. Only segments whose boxes meet are tried, and a joint counts once.
    pub fn intersections(&self, other: &Self) -> Intersections {
        intersections([self, other], false)
    }

    /// Where the path meets itself other than at its joints, with the earlier place first.
    pub fn self_intersections(&self) -> Intersections {
        intersections([self, self], true)
    }
}

fn intersections(paths: [&Path; 2], is_one_path: bool) -> Intersections {
    let mut pairs =
        if is_one_path { boxes::pairs_within(paths[0]) } else { boxes::pairs_between(paths) };
    if pairs.len() >= PARALLEL_PAIRS {
        // Long paths are read in the order in which they lie in memory.
        pairs = in_order(&pairs, paths[0].segments().len());
    }
    let meet = |&[i, j]: &[usize; 2]| {
        context::checkpoint();
        let (first, second) = (&paths[0].segments()[i], &paths[1].segments()[j]);
        let joints = if is_one_path { paths[0].joints([i, j]) } else { Corners::default() };
        match is_one_path && i == j {
            true => pair::self_intersections(first, i, joints),
            false => pair::intersections([first, second], [i, j], joints),
        }
    };
    let shares =
        par_map_if(pairs.len() >= PARALLEL_PAIRS, &Vec::from_iter(pairs.chunks(SHARE)), |share| {
            together(share.iter().map(meet))
        });
    let Intersections { mut points, overlaps } = together(shares);
    let joints = Joints { paths, is_one_path };
    let at_ends =
        joints.once_each(points.extract_if(.., |hit| is_at_an_end(hit)).collect(), &overlaps);
    points.extend(at_ends);
    points.compact_sort_by(|a, b| {
        let rough =
            a.segments[0].cmp(&b.segments[0]).then(a.parameters[0].total_cmp(&b.parameters[0]));
        rough.then_with(|| a.place().cmp(&b.place()))
    });
    Intersections { points, overlaps: joints.joined(overlaps) }
}

fn together(parts: impl IntoIterator<Item = Intersections>) -> Intersections {
    let mut all = Intersections::default();
    for mut part in parts {
        all.points.append(&mut part.points);
        all.overlaps.append(&mut part.overlaps);
    }
    all
}

/// By their first index, which is below `count`.
fn in_order(pairs: &[[usize; 2]], count: usize) -> Vec<[usize; 2]> {
    let mut starts = vec![0; count + 1];
    pairs.iter().for_each(|[first, _]| starts[first + 1] += 1);
    (0..count).for_each(|first| starts[first + 1] += starts[first]);
    let mut ordered = vec![[0; 2]; pairs.len()];
    for &pair in pairs {
        ordered[starts[pair[0]]] = pair;
        starts[pair[0]] += 1;
    }
    ordered
}

fn is_at_an_end(hit: &Intersection) -> bool {
    let Exact::Known { parameters, .. } = &hit.exact else { return false };
    parameters.iter().any(|t| End::at(t).is_some())
}

struct Joints<'a> {
    paths: [&'a Path; 2],
    is_one_path: bool,
}

impl Joints<'_> {
    fn canonical(&self, place: &Place) -> Place {
        let mut sides = [0, 1].map(|side| self.paths[side].canonical(&place.0[side]));
        if self.is_one_path && sides[0] > sides[1] {
            sides.swap(0, 1);
        }
        Place(sides)
    }

    /// Of the hits at ends of segments, one for each place that is no end of an overlap.
    fn once_each(&self, hits: Vec<Intersection>, overlaps: &[Overlap]) -> Vec<Intersection> {
        let covered: Vec<Place> = sorted(
            overlaps.iter().flat_map(|overlap| &overlap.ends).map(|end| self.canonical(end)),
        );
        let mut hits =
            Vec::from_iter(hits.into_iter().map(|hit| (self.canonical(&hit.place()), hit)));
        hits.retain(|(place, _)| {
            !(self.is_one_path && place.0[0] == place.0[1]) && covered.binary_search(place).is_err()
        });
        hits.compact_sort_by(|a, b| a.0.cmp(&b.0));
        let merged = |run: &[(Place, Intersection)]| {
            let (Place([first, second]), hit) = &run[0];
            let branches = self.paths[0].branches(first).zip(self.paths[1].branches(second));
            let parameters = [first.1.clone(), second.1.clone()];
            Intersection {
                segments: [first.0, second.0],
                parameters: parameters.each_ref().map(ralgnum::RealAlgebraic::to_f64),
                point: hit.point,
                multiplicity: run
                    .iter()
                    .try_fold(0, |highest, (_, hit)| Some(hit.multiplicity?.max(highest))),
                crosses: branches.is_some_and(|branches| interleave(&branches.into())),
                exact: Exact::Known { parameters, point: hit.exact_point() },
            }
        };
        hits.chunk_by(|a, b| a.0 == b.0).map(merged).collect()
    }

    /// Makes one of overlaps that continue each other across joints, in one direction.
    fn joined(&self, mut overlaps: Vec<Overlap>) -> Vec<Overlap> {
        overlaps.compact_sort_by(|a, b| a.ends.cmp(&b.ends));
        let mut joined: Vec<Overlap> = Vec::new();
        // By the first path's segment, those that a piece on it may continue.
        let mut open = BTreeMap::<usize, BTreeSet<usize>>::new();
        for piece in overlaps {
            let [start, end] = &piece.ends;
            let continues = |&k: &usize| self.continues(&joined[k], &piece);
            let index = open
                .get(&start.0[0].0)
                .into_iter()
                .flatten()
                .copied()
                .find(continues)
                .unwrap_or(joined.len());
            open.entry(self.paths[0].canonical(&end.0[0]).0).or_default().insert(index);
            match joined.get_mut(index) {
                Some(overlap) => overlap.ends[1] = end.clone(),
                None => joined.push(piece),
            }
        }
        joined
    }

    /// Whether `piece` starts where `before` ends, and goes on in its direction.
    fn continues(&self, before: &Overlap, piece: &Overlap) -> bool {
        let rises = |overlap: &Overlap| overlap.ends[0].0[1] < overlap.ends[1].0[1];
        let (Place(last), Place(start)) = (&before.ends[1], &piece.ends[0]);
        let [from, to] = [last, start].map(|sides| sides.each_ref().map(|(segment, _)| *segment));
        // Where a subpath closes, positions start again.
        let is_onward = from[0] <= to[0] && (from[1] == to[1] || (from[1] < to[1]) == rises(piece));
        let is_wrapped = (0..2).any(|side| from[side] == to[side] && last[side] != start[side]);
        let meets = |side: usize| {
            self.paths[side].canonical(&last[side]) == self.paths[side].canonical(&start[side])
        };
        rises(before) == rises(piece) && is_onward && !is_wrapped && (0..2).all(meets)
    }
}

fn sorted(places: impl Iterator<Item = Place>) -> Vec<Place> {
    let mut places = Vec::from_iter(places);
    places.compact_sort();
    places
}

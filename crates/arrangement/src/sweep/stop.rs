//! One place where the sweep stops, with all that its marks say.

use std::collections::BTreeMap;

use crate::key::{Key, sort_into_runs};
use crate::marks::{Height, Mark, Reason};
use crate::piece::Path;

#[derive(Default)]
pub(super) struct Stop {
    /// The pieces with a point here.
    pub(super) pieces: Vec<u32>,
    pub(super) passing: Vec<Path>,
    pub(super) starting: Vec<Path>,
    pub(super) ending: Vec<Path>,
    /// The highest multiplicity of two pieces that meet here.
    pub(super) multiplicity: u32,
    /// The vertical line that ends here.
    pub(super) line: Option<usize>,
}

impl Stop {
    pub(super) fn of(marks: &[Mark]) -> Self {
        let mut stop = Self::default();
        for mark in marks {
            match mark.reason {
                Reason::Meeting(pair, multiplicity) => {
                    pair.into_iter().for_each(|(piece, number)| stop.add(piece, number));
                    stop.multiplicity = stop.multiplicity.max(multiplicity);
                }
                Reason::Point(piece, number) => stop.add(piece, number),
                Reason::Start(path) => stop.starting.push(path),
                Reason::End(path) => stop.ending.push(path),
                Reason::Line(line) => stop.line = Some(line),
            }
        }
        stop.pieces.sort_unstable();
        stop.pieces.dedup();
        stop.passing.sort_unstable();
        stop.passing.dedup();
        stop
    }

    fn add(&mut self, piece: u32, number: Option<u32>) {
        self.pieces.push(piece);
        self.passing.extend(number.map(|number| Path { piece, number }));
    }
}

/// A path meets a vertical line once, so marks on one path can share an ordinate with no exact test.
fn share_ordinates(marks: &mut [Mark]) {
    let mut known = BTreeMap::<Path, Key>::new();
    for mark in marks {
        let (Reason::Meeting(pair, _), Height::At(y)) = (mark.reason, &mut mark.y) else {
            continue;
        };
        let paths =
            pair.into_iter().filter_map(|(piece, number)| Some(Path { piece, number: number? }));
        if let Some(shared) = paths.clone().find_map(|path| known.get(&path)) {
            *y = shared.clone();
        }
        paths.for_each(|path| _ = known.entry(path).or_insert_with(|| y.clone()));
    }
}

/// Sorts the marks of one vertical line from the bottom up, and returns how many each stop has.
pub(super) fn sort_column(marks: &mut [Mark]) -> Vec<usize> {
    let level = |mark: &Mark| match mark.y {
        Height::Bottom => 0,
        Height::At(_) => 1,
        Height::Top => 2,
    };
    marks.sort_by_key(level);
    let mut lengths = Vec::new();
    for run in marks.chunk_by_mut(|a, b| level(a) == level(b)) {
        if run.len() == 1 || level(&run[0]) != 1 {
            lengths.push(run.len());
            continue;
        }
        share_ordinates(run);
        lengths.extend(sort_into_runs(run, |mark| match &mark.y {
            Height::At(y) => y,
            _ => unreachable!("the ends of the line are in other runs"),
        }));
    }
    lengths
}

//! The places where the sweep must stop, each once for every reason.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use bivsolve::{SolveError, Solver};
use context::{CompactSort, par_map_if};
use topology::{ArcEnd, Direction, Kind};

use crate::ArrangementError;
use crate::base::Vertical;
use crate::key::Key;
use crate::piece::{Path, Piece};

/// Pairs from which they are shared among threads.
const PARALLEL_PAIRS: usize = 64;
/// Pairs in one share.
const SHARE: usize = 16;

pub(crate) struct Mark {
    pub(crate) x: Key,
    pub(crate) y: Height,
    pub(crate) reason: Reason,
}

pub(crate) enum Height {
    /// The lower end of a vertical line or of an asymptote.
    Bottom,
    At(Key),
    Top,
}

#[derive(Clone, Copy)]
pub(crate) enum Reason {
    /// Two pieces meet, with this multiplicity. Each has its path unless the point is special on it.
    Meeting([(u32, Option<u32>); 2], u32),
    /// A piece has a special point here, or meets a vertical line, on this path or at a special point.
    Point(u32, Option<u32>),
    Start(Path),
    End(Path),
    /// The vertical line with this index.
    Line(usize),
}

/// What the pairs gave.
pub(crate) enum Meetings {
    Marks(Vec<Mark>),
    /// These pieces share a factor with another.
    Shared(Vec<usize>),
}

/// Intersects the pairs of pieces whose boxes meet.
pub(crate) fn meetings(
    pieces: &[Piece],
    solver: &Solver,
    limit: usize,
) -> Result<Meetings, ArrangementError> {
    let (pairs, count) = (near_pairs(pieces), AtomicUsize::new(0));
    let share = |pairs: &&[[u32; 2]]| {
        let (mut marks, mut shared) = (Vec::new(), Vec::new());
        for &pair in *pairs {
            context::checkpoint();
            let [a, b] = pair.map(|piece| &pieces[piece as usize]);
            let solutions = match solver.solve_pair([&a.factor.polynomial, &b.factor.polynomial]) {
                Err(SolveError::CommonFactor(_)) => {
                    shared.extend(pair.map(|piece| piece as usize));
                    continue;
                }
                other => other?,
            };
            if count.fetch_add(solutions.len(), Relaxed) + solutions.len() > limit {
                return Err(ArrangementError::TooManyPoints { limit });
            }
            for solution in solutions {
                let [x, y] = [solution.x(), solution.y()].map(Key::new);
                let paths =
                    pair.map(|piece| (piece, pieces[piece as usize].path_through([&x, &y])));
                let multiplicity =
                    solution.multiplicity().expect("a pair has multiplicities") as u32;
                marks.push(Mark {
                    x,
                    y: Height::At(y),
                    reason: Reason::Meeting(paths, multiplicity),
                });
            }
        }
        Ok((marks, shared))
    };
    let (mut marks, mut shared) = (Vec::new(), Vec::new());
    for found in
        par_map_if(pairs.len() >= PARALLEL_PAIRS, &Vec::from_iter(pairs.chunks(SHARE)), share)
    {
        let (own_marks, own_shared): (Vec<Mark>, Vec<usize>) = found?;
        marks.extend(own_marks);
        shared.extend(own_shared);
    }
    shared.sort_unstable();
    Ok(if shared.is_empty() { Meetings::Marks(marks) } else { Meetings::Shared(shared) })
}

fn near_pairs(pieces: &[Piece]) -> Vec<[u32; 2]> {
    let extent = |piece: u32| &pieces[piece as usize].extent;
    let mut order = Vec::from_iter(0..pieces.len() as u32);
    order.compact_sort_by(|&a, &b| extent(a)[0][0].total_cmp(&extent(b)[0][0]));
    let mut pairs = Vec::new();
    for (place, &a) in order.iter().enumerate() {
        context::checkpoint();
        let [[_, right], [bottom, top]] = *extent(a);
        let beside = order[place + 1..].iter().take_while(|&&b| extent(b)[0][0] <= right);
        pairs.extend(
            beside
                .filter(|&&b| extent(b)[1][0] <= top && bottom <= extent(b)[1][1])
                .map(|&b| [a, b]),
        );
    }
    pairs
}

/// The special points of a piece, and where its paths start and end, unless that is far to the
/// left or to the right.
pub(crate) fn of_piece(piece: u32, own: &Piece, marks: &mut Vec<Mark>) {
    let events = own.topology.events();
    let at = |event: usize, index: usize| Height::At(Key::new(events[event].points()[index].y()));
    for (event, line) in events.iter().enumerate() {
        for (index, _) in
            line.points().iter().enumerate().filter(|(_, p)| p.kind() != Kind::Regular)
        {
            marks.push(Mark {
                x: own.events[event].clone(),
                y: at(event, index),
                reason: Reason::Point(piece, None),
            });
        }
    }
    for (number, (&(first, start), &(last, end))) in (0..).zip(own.starts.iter().zip(&own.ends)) {
        let path = Path { piece, number };
        for (event, place, reason) in
            [(first.wrapping_sub(1), start, Reason::Start(path)), (last, end, Reason::End(path))]
        {
            let y = match place {
                ArcEnd::Point { event, index } => at(event, index),
                ArcEnd::Infinity(Direction::Down) => Height::Bottom,
                ArcEnd::Infinity(Direction::Up) => Height::Top,
                ArcEnd::Infinity(Direction::Left | Direction::Right) => continue,
            };
            marks.push(Mark { x: own.events[event].clone(), y, reason });
        }
    }
}

/// The ends of a vertical line, and the points where pieces meet it.
pub(crate) fn of_line(index: usize, line: &Vertical, pieces: &[Piece], marks: &mut Vec<Mark>) {
    let mark = |y, reason| Mark { x: line.x.clone(), y, reason };
    marks.extend([Height::Bottom, Height::Top].map(|y| mark(y, Reason::Line(index))));
    for (piece, own) in (0..).zip(pieces) {
        context::checkpoint();
        let points = own.fibre(&line.x).into_iter();
        marks.extend(
            points.map(|(y, path)| mark(Height::At(Key::new(&y)), Reason::Point(piece, path))),
        );
    }
}

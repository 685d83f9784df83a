//! Segments in a row, and the joints between them.

use std::borrow::Cow;

use ralgnum::RealAlgebraic;

use crate::exact::Branch;
use crate::filter::Corners;
use crate::segment::End;
use crate::{BezierError, Segment};

/// Subpaths of joined segments. It parses from SVG path data, whose decimals it reads exactly.
#[derive(Clone, Debug, Default)]
pub struct Path {
    segments: Vec<Segment>,
    /// `None` for a segment that is a point, if another of its subpath stands for it.
    links: Vec<Option<Links>>,
    /// The number of segments in each subpath.
    lengths: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Links {
    previous: Option<usize>,
    next: Option<usize>,
}

impl Path {
    /// A path with no segments.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a subpath. If it `is_closed`, its end is joined to its start, by a line unless they are equal.
    ///
    /// # Errors
    /// [`BezierError::Gap`].
    pub fn with_subpath(
        mut self,
        segments: impl IntoIterator<Item = Segment>,
        is_closed: bool,
    ) -> Result<Self, BezierError> {
        let first = self.segments.len();
        self.segments.extend(segments);
        let has_gap = |&k: &usize| {
            !self.segments[k - 1].shares_end(End::Finish, &self.segments[k], End::Start)
        };
        match (first + 1..self.segments.len()).find(has_gap) {
            Some(index) => Err(BezierError::Gap(index)),
            None => Ok(self.with_links(first, is_closed)),
        }
    }

    /// The path with every subpath closed, as filling it does. Segments are numbered as if each
    /// subpath ended in `Z`.
    #[must_use]
    pub fn closed(self) -> Self {
        let (mut path, mut segments) = (Self::new(), self.segments.into_iter());
        for length in self.lengths {
            let first = path.segments.len();
            path.segments.extend(segments.by_ref().take(length));
            path = path.with_links(first, true);
        }
        path
    }

    /// Makes a subpath of the segments from `first` on, which have no gaps.
    fn with_links(mut self, first: usize, is_closed: bool) -> Self {
        let Some((start, last)) = self.segments.get(first).zip(self.segments.last()) else {
            return self;
        };
        if is_closed && !last.shares_end(End::Finish, start, End::Start) {
            let ends = [last.end(End::Finish), start.end(End::Start)];
            self.segments.push(Segment::through(ends.map(Cow::into_owned)));
        }
        self.lengths.push(self.segments.len() - first);
        self.links.resize(self.segments.len(), None);
        let moving =
            Vec::from_iter((first..self.segments.len()).filter(|&k| !self.segments[k].is_point()));
        for (place, &index) in moving.iter().enumerate() {
            let previous = moving[..place].last().or(moving.last().filter(|_| is_closed));
            let next = moving.get(place + 1).or(moving.first().filter(|_| is_closed));
            self.links[index] = Some(Links { previous: previous.copied(), next: next.copied() });
        }
        if moving.is_empty() {
            self.links[first] = Some(Links { previous: None, next: None });
        }
        self
    }

    /// The segments of all subpaths, in order.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The segments that are tried.
    pub(crate) fn linked(&self) -> impl Iterator<Item = usize> {
        (0..self.links.len()).filter(|&index| self.links[index].is_some())
    }

    fn links(&self, index: usize) -> Links {
        self.links[index].expect("only linked segments are tried")
    }

    /// The ends at which the path passes from one of two segments to the other.
    pub(crate) fn joints(&self, [index, other]: [usize; 2]) -> Corners {
        let Links { previous, next } = self.links(index);
        Corners::where_ends(|ends| match ends {
            [End::Finish, End::Start] => next == Some(other),
            [End::Start, End::Finish] => previous == Some(other),
            _ => false,
        })
    }

    /// The same place, with the end of a segment as the start of the next.
    pub(crate) fn canonical(
        &self,
        (index, parameter): &(usize, RealAlgebraic),
    ) -> (usize, RealAlgebraic) {
        match self.links(*index).next {
            Some(next) if *parameter == 1.into() => (next, 0.into()),
            _ => (*index, parameter.clone()),
        }
    }

    /// Both ways from a canonical place; `None` at an open end.
    pub(crate) fn branches(
        &self,
        (index, parameter): &(usize, RealAlgebraic),
    ) -> Option<[Branch<'_>; 2]> {
        if *parameter == 1.into() {
            return None;
        }
        let branch = |index: usize, parameter, is_forward| Branch {
            segment: &self.segments[index],
            parameter,
            is_forward,
        };
        let backward = if *parameter == 0.into() {
            branch(self.links(*index).previous?, 1.into(), false)
        } else {
            branch(*index, parameter.clone(), false)
        };
        Some([backward, branch(*index, parameter.clone(), true)])
    }
}

impl From<Segment> for Path {
    fn from(segment: Segment) -> Self {
        Self { segments: vec![segment], ..Self::new() }.with_links(0, false)
    }
}

//! Corners of the square of two segments' parameters.

use crate::segment::End::{self, Finish, Start};

/// In the order of their parameters.
const ALL: [[End; 2]; 4] = [[Start, Start], [Start, Finish], [Finish, Start], [Finish, Finish]];

/// A set of pairs, each with an end of the first segment and one of the second.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Corners([bool; 4]);

impl Corners {
    #[inline]
    pub(crate) fn where_ends(is_member: impl Fn([End; 2]) -> bool) -> Self {
        let [a, b, c, d] = ALL;
        Self([is_member(a), is_member(b), is_member(c), is_member(d)])
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.0 == [false; 4]
    }

    #[inline]
    pub(crate) fn contains(self, [first, second]: [End; 2]) -> bool {
        self.0[2 * first as usize + second as usize]
    }

    #[inline]
    pub(crate) fn without(self, others: Self) -> Self {
        Self::where_ends(|ends| self.contains(ends) && !others.contains(ends))
    }

    pub(crate) fn iter(self) -> impl Iterator<Item = [End; 2]> {
        ALL.into_iter().filter(move |&ends| self.contains(ends))
    }
}

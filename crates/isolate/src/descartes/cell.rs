//! The intervals of the bisection tree.

use dyadic::{BigInt, Dyadic, Interval};

/// The points `2^exponent (centre + t)` for `t` in `[-1, 1]`. The centre is odd.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Cell {
    pub(super) centre: BigInt,
    pub(super) exponent: i64,
}

impl Cell {
    /// From `2^start` to twice that.
    pub(super) fn octave(start: i64) -> Self {
        Self { centre: 3.into(), exponent: start - 1 }
    }

    /// The point at `t = numerator / 2^depth`.
    pub(super) fn point(&self, numerator: i64, depth: u32) -> Dyadic {
        Dyadic::new((&self.centre << depth) + numerator, self.exponent - i64::from(depth))
    }

    /// The cell of radius `2^-depth` around `t = numerator / 2^depth`.
    pub(super) fn part(&self, numerator: i64, depth: u32) -> Self {
        Self {
            centre: (&self.centre << depth) + numerator,
            exponent: self.exponent - i64::from(depth),
        }
    }

    pub(super) fn halves(&self) -> [Self; 2] {
        [self.part(-1, 1), self.part(1, 1)]
    }

    pub(super) fn interval(&self) -> Interval {
        Interval::new(self.point(-1, 0), self.point(1, 0))
    }

    pub(super) fn meets(&self, ranges: Option<&[Interval]>) -> bool {
        ranges.is_none_or(|ranges| {
            let own = self.interval();
            ranges.iter().any(|range| range.meets(&own))
        })
    }

    /// The numerator and depth of [`Cell::part`] that give `inner`.
    pub(super) fn place_of(&self, inner: &Self) -> (BigInt, i64) {
        let depth = self.exponent - inner.exponent;
        (&inner.centre - (&self.centre << depth), depth)
    }

    /// The smallest cell that holds all of `cells`: sorted, disjoint, and in one octave.
    pub(super) fn common(cells: &[Self]) -> Option<Self> {
        let (first, last) = (cells.first()?, cells.last()?);
        let exponent = first.exponent.max(last.exponent);
        // A centre without its last bit is the cell's number in its level of the tree.
        let [a, b] = [first, last].map(|cell| &cell.centre >> (exponent - cell.exponent + 1));
        let levels = (&a ^ &b).bits();
        Some(Self { centre: (a >> levels) * 2u8 + 1u8, exponent: exponent + levels as i64 })
    }

    /// What two cells share besides an end: the smaller one, or nothing.
    pub(super) fn shared_with(&self, other: &Self) -> Option<Self> {
        let (inner, outer) =
            if self.exponent <= other.exponent { (self, other) } else { (other, self) };
        (&inner.centre >> (outer.exponent - inner.exponent + 1) == &outer.centre >> 1u8)
            .then(|| inner.clone())
    }

    /// Splits sorted cells that lie strictly within this one by its halves.
    pub(super) fn divide(&self, mut cells: Vec<Self>) -> [Vec<Self>; 2] {
        let left = cells.partition_point(|cell| self.place_of(cell).0 < BigInt::ZERO);
        let right = cells.split_off(left);
        [cells, right]
    }

    /// Appends a cell to sorted ones of the same octave, joining two halves into their whole.
    pub(super) fn push_to(mut self, cells: &mut Vec<Self>) {
        while cells
            .pop_if(|last| {
                last.exponent == self.exponent
                    && self.centre.bit(1)
                    && last.centre == &self.centre - 2u8
            })
            .is_some()
        {
            self = Self { centre: (self.centre >> 1u8) | BigInt::ONE, exponent: self.exponent + 1 };
        }
        cells.push(self);
    }
}

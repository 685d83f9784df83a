//! A real solution.

use std::fmt;

use dyadic::{Interval, Sign};
use mpoly::MPoly;
use point::Point;

use crate::{ChainError, Coordinate, Decomposition};

/// A real zero of a regular chain, in a box that narrows as far as each question needs.
///
/// Clones share that work, and so do solutions whose first coordinates in the chain are the same.
#[derive(Clone)]
pub struct Solution {
    pub(crate) decomposition: Decomposition,
    pub(crate) set: usize,
    /// Its coordinates are the levels of the chain.
    pub(crate) point: Point,
}

impl Solution {
    pub(crate) fn new(decomposition: &Decomposition, set: usize, point: Point) -> Self {
        Self { decomposition: decomposition.clone(), set, point }
    }

    /// The solution as a point with a coordinate for each variable, which can be extended further.
    pub fn to_point(&self) -> Point {
        let coordinate = |&level| self.point.coordinate(level);
        Point::of_coordinates(&Vec::from_iter(self.levels().iter().map(coordinate)))
    }

    /// The level of each variable.
    fn levels(&self) -> &[usize] {
        &self.decomposition.shared.order.levels
    }

    /// The value of each variable.
    pub fn coordinates(&self) -> Vec<Coordinate> {
        self.levels().iter().map(|&level| Coordinate::of(self, level)).collect()
    }

    /// The multiplicity, if the system has as many equations as variables.
    ///
    /// It is `None` for two variables that took a resultant. For a triangular system each call tests
    /// derivatives here, and it is `None` if that passes a limit or the product overflows.
    pub fn multiplicity(&self) -> Option<usize> {
        self.decomposition.shared.multiplicities.at(self.set, &self.point)
    }

    /// A box around the solution whose sides are at most `2^-bits` wide. It may be much narrower,
    /// from earlier work; [`Coordinate::bounds`] does not depend on that.
    pub fn refine(&self, bits: i64) -> Vec<Interval> {
        self.levels().iter().map(|&level| self.point.coordinate(level).enclosure(bits)).collect()
    }

    /// The exact sign of `f` here: by intervals, and by gcds along the chain if it may be zero.
    ///
    /// # Errors
    /// [`ChainError::UnknownVariable`], [`ChainError::DegreeTooHigh`] and [`ChainError::PowerTooLong`].
    pub fn sign_of(&self, f: &MPoly) -> Result<Sign, ChainError> {
        Ok(self.point.sign_of(&self.decomposition.shared.order.import(f)?)?)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Solution").field(&self.coordinates()).finish()
    }
}

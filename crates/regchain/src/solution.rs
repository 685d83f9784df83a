//! A real solution.

use std::fmt;
use std::sync::Arc;

use dyadic::{Interval, Sign};
use mpoly::MPoly;

use crate::real::{Node, Point};
use crate::{ChainError, Coordinate, Decomposition};

/// A real zero of a regular chain, in a box that narrows as far as each question needs.
///
/// Clones share that work, and so do solutions whose first coordinates in the chain are the same.
#[derive(Clone)]
pub struct Solution {
    pub(crate) decomposition: Decomposition,
    pub(crate) set: usize,
    path: Arc<[Arc<Node>]>,
}

impl Solution {
    pub(crate) fn new(decomposition: &Decomposition, set: usize, path: Vec<Arc<Node>>) -> Self {
        Self { decomposition: decomposition.clone(), set, path: path.into() }
    }

    pub(crate) fn point(&self) -> Point<'_> {
        Point(&self.path)
    }

    /// The value of each variable.
    pub fn coordinates(&self) -> Vec<Coordinate> {
        let coordinate = |&level| Coordinate { solution: self.clone(), level };
        self.decomposition.shared.order.levels.iter().map(coordinate).collect()
    }

    /// The multiplicity, if the system has as many equations as variables and is not triangular.
    pub fn multiplicity(&self) -> Option<usize> {
        Some(self.decomposition.shared.multiplicities.as_ref()?[self.set])
    }

    /// A box around the solution whose sides are at most `2^-bits` wide. It may be much narrower,
    /// from earlier work; [`Coordinate::bounds`] does not depend on that.
    pub fn refine(&self, bits: i64) -> Vec<Interval> {
        let side = |&level| self.point().up_to(level).enclosure(bits);
        self.decomposition.shared.order.levels.iter().map(side).collect()
    }

    /// The exact sign of `f` here: by intervals, and by gcds along the chain if it may be zero.
    ///
    /// # Errors
    /// [`ChainError::UnknownVariable`], [`ChainError::DegreeTooHigh`] and [`ChainError::PowerTooLong`].
    pub fn sign_of(&self, f: &MPoly) -> Result<Sign, ChainError> {
        self.point().sign_of(&self.decomposition.shared.order.import(f)?)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Solution").field(&self.coordinates()).finish()
    }
}

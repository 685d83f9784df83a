//! The point type.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use dyadic::{Interval, Sign};
use mpoly::MPoly;
use ralgnum::RealAlgebraic;

use crate::error::{check, check_growth};
use crate::tower::{Lifter, Node, Tower};
use crate::{Coordinate, PointError};

/// A point whose coordinates are real algebraic numbers. Equality is by value.
///
/// It narrows its box as far as each question needs. Clones are cheap and share that work, across
/// threads too, and so do a point's prefixes and extensions.
#[derive(Clone, Default)]
pub struct Point {
    /// Those past the height belong to a longer point.
    nodes: Arc<[Arc<Node>]>,
    height: usize,
    /// The level of each coordinate, unless the levels are the coordinates, in order.
    levels: Option<Arc<[usize]>>,
}

impl Point {
    /// The point with no coordinates.
    pub fn new() -> Self {
        Self::default()
    }

    /// The point with these coordinates, which may come from any points, in any order. Nothing is
    /// eliminated: the numbers that they rest on come along unseen, each of them once.
    pub fn of_coordinates(coordinates: &[Coordinate]) -> Self {
        let points: Vec<Self> = coordinates.iter().map(Coordinate::to_point).collect();
        let (nodes, levels) = Tower::union(&Vec::from_iter(points.iter().map(Self::tower)));
        Self { height: nodes.len(), nodes: nodes.into(), levels: Some(levels.into()) }
    }

    pub(crate) fn tower(&self) -> Tower<'_> {
        Tower(&self.nodes[..self.height])
    }

    /// The level of a coordinate. The next variable's is the next level.
    fn level(&self, index: usize) -> usize {
        match &self.levels {
            Some(levels) if index == levels.len() => self.height,
            Some(levels) => levels[index],
            None => index,
        }
    }

    /// A caller's polynomial in `count` variables, with levels for them.
    pub(crate) fn import<'f>(
        &self,
        f: &'f MPoly,
        count: usize,
    ) -> Result<Cow<'f, MPoly>, PointError> {
        check(f, count)?;
        Ok(match self.levels {
            Some(_) => Cow::Owned(f.rename(|index| self.level(index))),
            None => Cow::Borrowed(f),
        })
    }

    pub(crate) fn with_node(&self, node: Arc<Node>) -> Self {
        let nodes = self.tower().0.iter().cloned().chain([node]).collect();
        let levels =
            self.levels.as_ref().map(|old| old.iter().copied().chain([self.height]).collect());
        Self { nodes, height: self.height + 1, levels }
    }

    /// This point with one more coordinate: an integer, a rational or any [`RealAlgebraic`].
    #[must_use]
    pub fn extended(&self, value: impl Into<RealAlgebraic>) -> Self {
        self.with_node(Node::given(value.into()))
    }

    /// This point with one more coordinate, the real root of `numerator / denominator` here that
    /// has the given `order`. An even root is not negative, and order one gives the quotient.
    ///
    /// `None` if there is no such number: the denominator is zero, the order is even and the
    /// quotient negative, or the order is zero.
    ///
    /// # Errors
    /// Those of [`sign_of`](Self::sign_of).
    pub fn extended_by_root(
        &self,
        numerator: &MPoly,
        denominator: &MPoly,
        order: u32,
    ) -> Result<Option<Self>, PointError> {
        check_growth(order as usize)?;
        let (above, below) = (self.sign_of(numerator)?, self.sign_of(denominator)?);
        let is_imaginary = order.is_multiple_of(2) && above * below == Sign::Minus;
        if order == 0 || below == Sign::NoSign || is_imaginary {
            return Ok(None);
        } else if above == Sign::NoSign {
            return Ok(Some(self.extended(0)));
        }
        // Neither coefficient vanishes, so the degree holds and the roots are simple.
        let f = denominator * MPoly::variable(self.dimension()).pow(order) - numerator;
        let f = f.rename(|index| self.level(index));
        let mut roots = Lifter::new(&f, self.height, None, true).roots_above(self.tower())?;
        Ok(Some(self.with_node(roots.pop().expect("the signs allow a real root"))))
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.levels.as_ref().map_or(self.height, |levels| levels.len())
    }

    /// The point of the first `dimension` coordinates, or of all if there are no more.
    #[must_use]
    pub fn prefix(&self, dimension: usize) -> Self {
        let (nodes, dimension) = (Arc::clone(&self.nodes), dimension.min(self.dimension()));
        match &self.levels {
            Some(levels) => {
                Self { nodes, height: self.height, levels: Some(levels[..dimension].into()) }
            }
            None => Self { nodes, height: dimension, levels: None },
        }
    }

    /// One coordinate, counted from zero.
    ///
    /// # Panics
    /// As a slice does, if `index` is not below the dimension.
    pub fn coordinate(&self, index: usize) -> Coordinate {
        let level = self.level(index);
        match self.tower().0[level].as_algebraic() {
            Some(number) => number.clone().into(),
            None => Coordinate::last_of(Self {
                nodes: Arc::clone(&self.nodes),
                height: level + 1,
                levels: None,
            }),
        }
    }

    /// All coordinates, in order.
    pub fn coordinates(&self) -> Vec<Coordinate> {
        (0..self.dimension()).map(|index| self.coordinate(index)).collect()
    }

    /// A box around the point whose sides are at most `2^-bits` wide. It may be much narrower, from
    /// earlier work; [`Coordinate::bounds`] does not depend on that.
    pub fn enclosure(&self, bits: i64) -> Vec<Interval> {
        (0..self.dimension())
            .map(|index| self.tower().up_to(self.level(index)).enclosure(bits))
            .collect()
    }

    /// The exact sign of `f` here.
    ///
    /// # Errors
    /// [`PointError::UnknownVariable`] if `f` holds a variable beyond the coordinates, and the
    /// other variants for a limit that is passed.
    pub fn sign_of(&self, f: &MPoly) -> Result<Sign, PointError> {
        self.tower().sign_of(self.import(f, self.dimension())?.as_ref())
    }

    /// `f` without the terms in further variables whose coefficients are zero here.
    #[doc(hidden)]
    pub fn trimmed(&self, f: &MPoly) -> Result<MPoly, PointError> {
        let mut kept = Vec::new();
        for (monomial, coefficient) in f.coefficients_from(self.dimension()) {
            if self.sign_of(&coefficient)? != Sign::NoSign {
                kept.push(coefficient * MPoly::from_terms([(monomial, 1)]));
            }
        }
        Ok(kept.into_iter().sum())
    }

    /// The sign of `f` here, if rational coordinates and one try with intervals show it. `None` is
    /// likely to mean zero, and proves nothing.
    ///
    /// # Errors
    /// Those of [`sign_of`](Self::sign_of).
    pub fn sign_by_intervals(&self, f: &MPoly) -> Result<Option<Sign>, PointError> {
        self.tower().sign_by_intervals(self.import(f, self.dimension())?.as_ref())
    }
}

impl<T: Into<RealAlgebraic>> FromIterator<T> for Point {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let nodes: Arc<[_]> = values.into_iter().map(|value| Node::given(value.into())).collect();
        Self { height: nodes.len(), nodes, levels: None }
    }
}

impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        self.coordinates() == other.coordinates()
    }
}

impl Eq for Point {}

impl Hash for Point {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coordinates().hash(state);
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Point").field(&self.coordinates()).finish()
    }
}

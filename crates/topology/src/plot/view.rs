//! A rectangle of the plane, and positions in it.

use dyadic::{BigRational, Dyadic, Interval, nearest_f64};
use ralgnum::RealAlgebraic;

use crate::TopologyError;
use crate::gap::cell;

/// Bits to which a position is right, as a share of the view.
const POSITION_BITS: i64 = 40;

/// A rectangle with rational corners. They are exact, so a view may be of any size and anywhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct View {
    pub(super) x: Axis,
    pub(super) y: Axis,
}

impl View {
    /// The view with these ranges, each given as its lower and upper bound.
    ///
    /// # Errors
    /// [`TopologyError::EmptyView`].
    pub fn new(x: [BigRational; 2], y: [BigRational; 2]) -> Result<Self, TopologyError> {
        let rises = |[lower, upper]: &[BigRational; 2]| upper - lower > BigRational::default();
        (rises(&x) && rises(&y))
            .then(|| Self { x: Axis::new(x), y: Axis::new(y) })
            .ok_or(TopologyError::EmptyView)
    }

    /// The lower and upper bound of `x`.
    pub fn x_range(&self) -> &[BigRational; 2] {
        &self.x.range
    }

    /// The lower and upper bound of `y`.
    pub fn y_range(&self) -> &[BigRational; 2] {
        &self.y.range
    }

    /// Where a point is, if the lower left corner is `[0, 0]` and the upper right one `[1, 1]`.
    /// Inside the view the error is below `2^-38`.
    pub fn position(&self, x: &RealAlgebraic, y: &RealAlgebraic) -> [f64; 2] {
        [self.x.position(x), self.y.position(y)]
    }

    /// The coordinates at a finite position, as the nearest doubles.
    pub(super) fn coordinates(&self, [across, up]: [f64; 2]) -> [f64; 2] {
        [(&self.x, across), (&self.y, up)].map(|(axis, position)| {
            nearest_f64(&axis.at(&Dyadic::from_f64(position).expect("positions are finite")))
        })
    }
}

/// One range of a view.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Axis {
    pub(super) range: [BigRational; 2],
    length: BigRational,
    /// The accuracy that a coordinate needs.
    pub(super) bits: i64,
}

impl Axis {
    pub(super) fn new(range: [BigRational; 2]) -> Self {
        let length = &range[1] - &range[0];
        let size = length.numer().bits() as i64 - length.denom().bits() as i64;
        Self { range, length, bits: (POSITION_BITS - size).max(0) }
    }

    pub(super) fn position(&self, number: &RealAlgebraic) -> f64 {
        self.position_of(&cell(number, self.bits))
    }

    /// The position of an enclosure's middle. The fraction is left unreduced, which saves a gcd.
    pub(super) fn position_of(&self, enclosure: &Interval) -> f64 {
        let (value, start) = (enclosure.midpoint().to_rational(), &self.range[0]);
        let offset = value.numer() * start.denom() - start.numer() * value.denom();
        let scale = value.denom() * start.denom() * self.length.numer();
        nearest_f64(&BigRational::new_raw(offset * self.length.denom(), scale))
    }

    /// The coordinate at a position.
    pub(super) fn at(&self, position: &Dyadic) -> BigRational {
        &self.range[0] + &self.length * position.to_rational()
    }
}

//! The polynomial that divides an equation as it is written.
//!
//! It keeps its singular points, also those where its real curve has a tangent, as `y^3 - x^4` has.

use mpoly::{MPoly, Sign};
use point::{Point, PointError};
use topology::internal::order_of_slope;

use crate::lower::Constants;

/// Square-free, in the coordinates of the constants, `x` and `y`. `None` if it holds neither of these.
#[derive(Debug)]
pub(super) struct WrittenFactor(Option<MPoly>);

impl WrittenFactor {
    /// The factor of `value` that holds no atoms but `constants`.
    pub(super) fn new(value: &MPoly, constants: &Constants) -> Result<Self, PointError> {
        let mut factor = value.clone();
        for atom in value.variables().into_iter().filter(|&v| v > 1 && !constants.contains(v)) {
            factor = factor.content_in(atom);
        }
        let base = &constants.point;
        let factor = base.trimmed(&constants.raised(&factor, &[0, 1]))?;
        let varies = factor.main_variable().is_some_and(|last| last >= base.dimension());
        Ok(Self(varies.then(|| factor.square_free_part())))
    }

    /// For a `point` above the constants. Their values can make the factor a power, which shows along
    /// an edge `beside` the point too.
    pub(super) fn is_singular_at(
        &self,
        point: &Point,
        beside: impl FnOnce() -> Point,
    ) -> Result<bool, PointError> {
        let Some(f) = &self.0 else { return Ok(false) };
        let order = order_of_slope(f, point)?;
        if order == 1 || point.sign_of(f)? != Sign::NoSign {
            return Ok(false);
        }
        let beside = beside();
        Ok(order > order_of_slope(f, &beside)? || beside.sign_of(f)? != Sign::NoSign)
    }
}

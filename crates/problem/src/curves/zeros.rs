//! The left side of an equation with roots or quotients, as a function on the plane.

use arrangement::internal::Function;
use mpoly::internal::{Atom, Atoms};
use mpoly::{Limits, MPoly, Sign};
use ralgnum::RealAlgebraic;

use super::factor::WrittenFactor;
use crate::evaluate::Sample;
use crate::lower::{Coefficients, Constants, Cutter};
use crate::solve::Settings;
use crate::{Coordinate, ProblemError};

/// The highest degree of constants whose conjugates are multiplied.
pub(super) const MAX_FIELD_DEGREE: usize = 48;

/// An expression in two variables, and in all of its `atoms`.
pub(super) struct Expression<'a> {
    value: &'a MPoly,
    atoms: &'a Atoms,
    constants: Constants,
    factor: WrittenFactor,
}

/// Unless one has no value, or a numbered root varies.
pub(super) fn constants_of_curves(atoms: &Atoms) -> Result<Constants, ProblemError> {
    let constants = Constants::on_one_angle(atoms)?;
    constants.check()?;
    let varies = |(variable, atom): (usize, &Atom)| {
        matches!(atom, Atom::RootOf(..)) && !constants.contains(variable)
    };
    if atoms.iter().any(varies) {
        return Err(ProblemError::NumberedRootInCurve);
    }
    Ok(constants)
}

impl<'a> Expression<'a> {
    pub(super) fn new(value: &'a MPoly, atoms: &'a Atoms) -> Result<Self, ProblemError> {
        let constants = constants_of_curves(atoms)?;
        Ok(Self { value, atoms, factor: WrittenFactor::new(value, &constants)?, constants })
    }

    pub(super) fn has_varying_atoms(&self) -> bool {
        self.atoms.iter().any(|(variable, _)| !self.constants.contains(variable))
    }

    /// Polynomials on whose cells it has one sign, or is undefined.
    pub(super) fn cuts(&self, limits: &Limits) -> Result<Vec<MPoly>, ProblemError> {
        let all = self.atoms.iter().map(|(variable, _)| variable).collect();
        if self.constants.degree(self.atoms, &all) > MAX_FIELD_DEGREE {
            return Err(ProblemError::ConstantsTooHigh { limit: MAX_FIELD_DEGREE });
        }
        let settings = Settings::new(*limits);
        Cutter::new(self.atoms, &self.constants, Coefficients::InField, &settings)?
            .cuts([self.value])
    }

    fn at<T>(
        &self,
        place: &[RealAlgebraic; 2],
        ask: impl FnOnce(&Sample<'_>) -> Result<T, ProblemError>,
    ) -> Result<Option<T>, ProblemError> {
        let coordinates = place.clone().map(Coordinate::from);
        let sample = Sample::new(&coordinates, self.atoms, &self.constants)?;
        sample.undefined().is_empty().then(|| ask(&sample)).transpose()
    }
}

impl Function for Expression<'_> {
    type Error = ProblemError;

    fn is_continuous(&self) -> bool {
        !self.atoms.iter().any(|(_, atom)| matches!(atom, Atom::Sign(_)))
    }

    fn is_defined_at(&self, point: &[RealAlgebraic; 2]) -> Result<bool, ProblemError> {
        Ok(self.at(point, |_| Ok(()))?.is_some())
    }

    fn sign_at(&self, point: &[RealAlgebraic; 2]) -> Result<Option<Sign>, ProblemError> {
        self.at(point, |point| point.sign_of(self.value))
    }

    fn is_pinned(
        &self,
        point: &[RealAlgebraic; 2],
        beside: &dyn Fn() -> [RealAlgebraic; 2],
    ) -> Result<bool, ProblemError> {
        let above = |[x, y]: [RealAlgebraic; 2]| self.constants.point.extended(x).extended(y);
        Ok(self.factor.is_singular_at(&above(point.clone()), || above(beside()))?)
    }
}

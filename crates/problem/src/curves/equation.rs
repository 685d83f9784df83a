//! One equation of a curve, apart from all others.

use std::collections::HashMap;

use mpoly::internal::Atoms;
use mpoly::{Limits, MPoly, RationalPoly};

use super::zeros::constants_of_curves;
use crate::ProblemError;
use crate::lower::{Constants, Formulas, argument, over, reached, with_argument};

/// The significant bits of a constant in the curve that is drawn.
const STAND_IN_BITS: i64 = 128;

/// `value = 0` in two variables, wherever all of the `atoms` are defined.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(super) value: MPoly,
    pub(super) atoms: Atoms,
}

impl Equation {
    /// For a `value` that needs its own atoms to be defined, and the `mentioned` ones. The text's
    /// variables become the `axes`.
    pub(crate) fn new(value: &MPoly, mentioned: &[usize], all: &Atoms, axes: [usize; 2]) -> Self {
        let mut atoms = Atoms::new(2);
        if all.iter().len() == 0 && axes == [0, 1] {
            return Self { value: value.clone(), atoms };
        }
        let mentioned = Vec::from_iter(mentioned.iter().map(|&atom| MPoly::variable(atom)));
        let held = reached(all, mentioned.iter().chain([value]));
        let renamed = copy(all, |variable| held.contains(&variable), axes, &mut atoms);
        Self { value: value.rename(|old| renamed[&old]), atoms }
    }

    /// Its value and its own atoms, in terms of `atoms` that it shares with other equations.
    pub(super) fn moved_to(&self, atoms: &mut Atoms) -> (MPoly, Vec<usize>) {
        let renamed = copy(&self.atoms, |_| true, [0, 1], atoms);
        let own = self.atoms.iter().map(|(variable, _)| renamed[&variable]).collect();
        (self.value.rename(|old| renamed[&old]), own)
    }

    /// A bound on the degree of the field of its constants.
    pub(super) fn field_degree(&self) -> Result<usize, ProblemError> {
        let all = self.atoms.iter().map(|(variable, _)| variable).collect();
        Ok(constants_of_curves(&self.atoms)?.degree(&self.atoms, &all))
    }

    /// With a close rational for each constant.
    pub(super) fn approximated(&self, limits: &Limits) -> Result<Self, ProblemError> {
        let mut exact = Formulas::new(self.atoms.clone());
        exact.equations.push(self.value.clone());
        let near = exact.approximated(&Constants::new(&self.atoms)?, STAND_IN_BITS, limits)?;
        Ok(Self { value: near.equations[0].clone(), atoms: near.atoms })
    }

    pub(super) fn is_polynomial(&self) -> bool {
        self.atoms.iter().len() == 0
    }
}

/// Adds the atoms of `old` that are `wanted` to `new`, and returns what each variable has become.
fn copy(
    old: &Atoms,
    wanted: impl Fn(usize) -> bool,
    axes: [usize; 2],
    new: &mut Atoms,
) -> HashMap<usize, usize> {
    let mut renamed: HashMap<usize, usize> = (0..old.spare()).zip(axes).collect();
    renamed.insert(old.spare(), new.spare());
    for (variable, atom) in old.iter().filter(|&(variable, _)| wanted(variable)) {
        let own = |f: &RationalPoly| over(f.numerator().rename(|k| renamed[&k]), f.denominator());
        let atom = argument(atom).map_or_else(|| atom.clone(), |f| with_argument(atom, own(f)));
        renamed.insert(variable, new.variable(atom));
    }
    renamed
}

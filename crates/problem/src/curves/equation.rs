//! One equation of a curve, apart from all others.

use std::collections::HashMap;

use mpoly::internal::Atoms;
use mpoly::{MPoly, RationalPoly};

use crate::lower::{argument, over, reached, with_argument};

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
        let mut renamed: HashMap<usize, usize> = (0..all.spare()).zip(axes).collect();
        renamed.insert(all.spare(), atoms.spare());
        for (variable, atom) in all.iter().filter(|(variable, _)| held.contains(variable)) {
            let own =
                |f: &RationalPoly| over(f.numerator().rename(|old| renamed[&old]), f.denominator());
            let atom = argument(atom).map_or_else(|| atom.clone(), |f| with_argument(atom, own(f)));
            renamed.insert(variable, atoms.variable(atom));
        }
        Self { value: value.rename(|old| renamed[&old]), atoms }
    }

    pub(super) fn is_polynomial(&self) -> bool {
        self.atoms.iter().len() == 0
    }
}

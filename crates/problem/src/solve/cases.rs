//! Questions with parameters.

use std::collections::BTreeSet;

use cad::Formula;
use cad::internal::Family;
use context::{Phase, phase};
use mpoly::internal::Atom;
use mpoly::{Condition, MPoly, Relation};

use super::Question;
use crate::cases::Cases;
use crate::lower::{Translator, atom_names, reached};
use crate::{Method, ProblemError};

impl Question<'_> {
    /// `bound` has the names of the variables of quantifiers.
    pub(crate) fn cases(
        &self,
        parameters: &[usize],
        bound: &[String],
    ) -> Result<Cases, ProblemError> {
        if self.settings.method != Method::Auto {
            return Err(ProblemError::MethodParameters);
        }
        let (atoms, limits, whole) =
            (&self.formulas.atoms, self.settings.limits, self.formulas.joined());
        let names = &atom_names(atoms, &[self.names, bound].concat());
        let unknowns = &Vec::from_iter((0..self.names.len()).filter(|v| !parameters.contains(v)));
        let translator = || Translator::new(atoms, &self.constants, &self.settings.limits);
        let (given, _) = translator().definitions(&whole)?;

        // A root has one value at each solution, so it may be counted as a further unknown.
        let roots = self.required_roots();
        let free = BTreeSet::from_iter(roots.iter().map(|(variable, _)| *variable));
        let counted = Vec::from_iter(unknowns.iter().chain(&free).copied());
        let formula = translator().with_free(free).clause(&whole, true)?;
        let family = Family { formula, parameters, unknowns: &counted, given, names, limits };
        let census = phase(Phase::Decomposition, || family.census())?;

        // A root of parameters is a coefficient of the solutions.
        let is_coefficient = |&(variable, _): &(usize, u32)| {
            let inner = reached(atoms, [&MPoly::variable(variable)]);
            !unknowns.iter().any(|unknown| inner.contains(unknown))
        };
        let symbols = Vec::from_iter(roots.into_iter().filter(is_coefficient));
        let signs = symbols.iter().filter(|(_, order)| order % 2 == 0).map(|&(variable, _)| {
            Condition::new(MPoly::variable(variable), Relation::GreaterOrEqual).into()
        });
        let given = Formula::all(signs.chain([family.given]));
        let symbols = symbols.iter().map(|(variable, _)| *variable).collect();
        let formula = translator().with_symbols(symbols).clause(&whole, true)?;
        let family = Family { formula, parameters, unknowns, given, names, limits };
        let alternatives = phase(Phase::Decomposition, || family.solved())?;
        Ok(Cases::new(parameters.iter().map(|&v| names[v].clone()).collect(), census, alternatives))
    }

    /// The roots that vary and are defined at every solution, each with its order.
    fn required_roots(&self) -> Vec<(usize, u32)> {
        let is_required =
            |v: usize| self.formulas.required.contains(&v) && !self.constants.contains(v);
        let root = |(variable, atom): (usize, &Atom)| match atom {
            Atom::Root(_, order) if is_required(variable) => Some((variable, *order)),
            _ => None,
        };
        self.formulas.atoms.iter().filter_map(root).collect()
    }
}

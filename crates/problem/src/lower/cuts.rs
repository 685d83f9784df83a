//! Polynomials on whose cells expressions with atoms have one sign and one domain.
//!
//! Each atom's argument is cut like an expression, which keeps the domain constant and every
//! expression continuous on each cell. The cells of the innermost absolute values and signs show which
//! of their pieces occur. Only those are cut at the next depth, and so on outwards.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use context::CompactCollect;
use mpoly::internal::{Atom, Atoms};
use mpoly::{MPoly, Sign};

use super::norm::Pattern;
use super::numbers::Numbers;
use super::{Coefficients, Constants, argument, is_switch, reached};
use crate::ProblemError;
use crate::cells::Cells;
use crate::solve::Settings;

/// Finds cuts in one variable or two.
pub(crate) struct Cutter<'a> {
    pub(super) atoms: &'a Atoms,
    pub(super) constants: &'a Constants,
    pub(super) settings: &'a Settings,
    pub(super) coefficients: Coefficients,
    pub(super) numbers: Numbers,
}

/// An expression or an atom's argument.
struct Watched<'a> {
    polynomial: &'a MPoly,
    /// The atom whose argument it is.
    owner: Option<usize>,
    /// The absolute values and signs of variables in it, and how deeply they are nested.
    switches: Vec<usize>,
    depth: usize,
}

impl<'a> Cutter<'a> {
    pub(crate) fn new(
        atoms: &'a Atoms,
        constants: &'a Constants,
        coefficients: Coefficients,
        settings: &'a Settings,
    ) -> Result<Self, ProblemError> {
        let all = atoms.iter().map(|(variable, _)| variable).collect();
        let numbers = Numbers::new(coefficients, (atoms, constants), &all, &settings.limits)?;
        Ok(Self { atoms, constants, settings, coefficients, numbers })
    }

    /// The distinct cuts for all `expressions` and for the domain of the atoms.
    pub(crate) fn cuts<'f>(
        &self,
        expressions: impl IntoIterator<Item = &'f MPoly>,
    ) -> Result<Vec<MPoly>, ProblemError> {
        let watched = self.watched(expressions.into_iter().collect());
        let (mut cuts, mut seen) = (Vec::new(), HashSet::new());
        let (mut of_arguments, mut patterns) = (Vec::new(), vec![Pattern::new()]);
        for depth in 0..=watched.iter().map(|w| w.depth).max().unwrap_or(0) {
            if depth > 0 {
                patterns = self.patterns(&of_arguments, &watched, depth)?;
            }
            for one in watched.iter().filter(|w| w.depth == depth) {
                for piece in self.pieces(one, &patterns) {
                    context::checkpoint();
                    for cut in self.cuts_of_piece(one.polynomial, &piece)? {
                        let cut = cut.primitive_part();
                        if one.owner.is_some() && !of_arguments.contains(&cut) {
                            of_arguments.push(cut.clone());
                        }
                        if !cut.is_constant() && seen.insert(cut.clone()) {
                            cuts.push(cut);
                        }
                    }
                }
            }
        }
        Ok(cuts)
    }

    /// The cells of some `cuts`, and of polynomials in the user's variables.
    pub(crate) fn cells<'f>(
        &self,
        cuts: impl IntoIterator<Item = &'f MPoly>,
    ) -> Result<Cells, ProblemError> {
        let count = self.atoms.spare();
        if self.coefficients == Coefficients::InField {
            return Cells::of_polynomials(cuts, count, self.settings);
        }
        let raised = Vec::from_iter(cuts.into_iter().map(|f| self.raised(f)));
        Cells::above(&self.constants.point, &raised, count, self.settings)
    }

    pub(super) fn raised(&self, f: &MPoly) -> MPoly {
        self.constants.raised(f, &[0, 1][..self.atoms.spare()])
    }

    /// The arguments of the atoms that vary, and then the `expressions`, unless they have no value.
    fn watched<'f>(&self, expressions: Vec<&'f MPoly>) -> Vec<Watched<'f>>
    where
        'a: 'f,
    {
        let varying = self.atoms.iter().filter(|(variable, _)| !self.constants.contains(*variable));
        let arguments =
            varying.filter_map(|(v, atom)| Some((argument(atom)?.numerator(), Some((v, atom)))));
        let (mut depths, mut watched) = (BTreeMap::new(), Vec::new());
        for (polynomial, owner) in arguments.chain(expressions.into_iter().map(|f| (f, None))) {
            let inner = reached(self.atoms, [polynomial]);
            if inner
                .iter()
                .any(|&v| self.constants.contains(v) && self.constants.level(v).is_none())
            {
                continue;
            }
            let switches = Vec::from_iter(inner.into_iter().filter(|v| depths.contains_key(v)));
            let depth = switches.iter().map(|switch| depths[switch] + 1).max().unwrap_or(0);
            if let Some((variable, _)) = owner.filter(|(_, atom)| is_switch(atom)) {
                depths.insert(variable, depth);
            }
            watched.push(Watched { polynomial, owner: owner.map(|(v, _)| v), switches, depth });
        }
        watched
    }

    /// The signs that the arguments of the switches below `depth` have together, where defined.
    fn patterns(
        &self,
        cuts: &[MPoly],
        watched: &[Watched<'_>],
        depth: usize,
    ) -> Result<Vec<Pattern>, ProblemError> {
        let switches: BTreeSet<usize> = watched.iter().flat_map(|w| &w.switches).copied().collect();
        let is_decided =
            |w: &&Watched<'_>| w.depth < depth && w.owner.is_some_and(|v| switches.contains(&v));
        let decided = Vec::from_iter(watched.iter().filter(is_decided));
        let arguments = Vec::from_iter(decided.iter().map(|w| w.polynomial));
        // Without these, an expression is continuous and defined on an open set.
        let has_thin_pieces = self.atoms.iter().any(|(variable, atom)| {
            !self.constants.contains(variable) && matches!(atom, Atom::Root(..) | Atom::Sign(_))
        });
        let lowest = if has_thin_pieces { 0 } else { self.atoms.spare() };
        let rows = self.cells(cuts)?.signs(&arguments, (self.atoms, self.constants), lowest)?;
        let pattern = |signs: &[Option<Sign>]| {
            decided.iter().zip(signs).filter_map(|(w, sign)| w.owner.zip(*sign)).compact_collect()
        };
        let distinct: BTreeSet<Pattern> =
            rows.iter().flatten().map(|row| pattern(&row.signs)).compact_collect();
        Ok(distinct.into_iter().collect())
    }

    /// Enough of the `patterns`, cut down to the switches of `one`. An absolute value of zero goes
    /// with either sign.
    fn pieces(&self, one: &Watched<'_>, patterns: &[Pattern]) -> Vec<Pattern> {
        let own = |pattern: &Pattern| -> Option<Pattern> {
            one.switches.iter().map(|&v| Some((v, *pattern.get(&v)?))).collect()
        };
        let absolute = self.atoms.iter().filter(|(_, atom)| matches!(atom, Atom::Abs(_)));
        let absolute: BTreeSet<usize> = absolute.map(|(variable, _)| variable).collect();
        let is_free = |(v, sign): (&usize, &Sign)| *sign == Sign::NoSign && absolute.contains(v);
        let distinct: BTreeSet<Pattern> = patterns.iter().filter_map(own).compact_collect();
        let (thin, mut pieces): (Vec<_>, Vec<_>) =
            distinct.into_iter().partition(|pattern| pattern.iter().any(is_free));
        for pattern in thin {
            let serves =
                |piece: &Pattern| pattern.iter().all(|own| is_free(own) || piece[own.0] == *own.1);
            if !pieces.iter().any(serves) {
                pieces.push(pattern);
            }
        }
        pieces
    }
}

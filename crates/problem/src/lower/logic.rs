//! Formulas with atoms as formulas in polynomials, for a cylindrical decomposition.
//!
//! A reciprocal is cleared, a switch splits its comparison, and a root is a variable that exists.
//! Each atom has one value at most, so that a comparison fails is an existential statement too.

use std::collections::{BTreeMap, BTreeSet};

use cad::Formula;
use mpoly::internal::{Atom, Atoms};
use mpoly::{Condition, Limits, MPoly, Relation, Sign};
use numfield::Field;

use super::formulas::opposite;
use super::fraction::{Algebra, Fraction};
use super::{Clause, Comparison, Constants, argument, reached};
use crate::ProblemError;
use crate::evaluate::unit;

type Lowered = Result<Formula, ProblemError>;

pub(crate) struct Translator<'a> {
    atoms: &'a Atoms,
    constants: &'a Constants,
    limits: &'a Limits,
    rationals: Field,
    /// Roots that stay free variables, and those of them that get no definition.
    free: BTreeSet<usize>,
    symbols: BTreeSet<usize>,
}

/// The atoms of one comparison that have been dealt with, on one of its pieces.
#[derive(Clone, Default)]
struct Piece {
    fractions: BTreeMap<usize, Fraction>,
    conditions: Vec<Condition>,
}

fn compared(f: MPoly, relation: Relation) -> Formula {
    Condition::new(f, relation).into()
}

impl<'a> Translator<'a> {
    pub(crate) fn new(atoms: &'a Atoms, constants: &'a Constants, limits: &'a Limits) -> Self {
        let (free, symbols) = Default::default();
        Self { atoms, constants, limits, rationals: Field::rationals(), free, symbols }
    }

    /// Leaves these `roots` free. Each must be defined at every solution.
    pub(crate) fn with_free(self, roots: BTreeSet<usize>) -> Self {
        Self { free: roots, ..self }
    }

    /// The same, and leaves their equations out.
    pub(crate) fn with_symbols(self, roots: BTreeSet<usize>) -> Self {
        Self { symbols: roots.clone(), ..self.with_free(roots) }
    }

    fn algebra(&self) -> Algebra<'_> {
        Algebra { field: &self.rationals, theta: self.atoms.spare(), limits: self.limits }
    }

    /// Where `clause` is true; or if not `truth`, where it is false or undefined.
    pub(crate) fn translate(&self, clause: &Clause, truth: bool) -> Lowered {
        let (definitions, constants) = self.definitions(clause)?;
        Ok(Formula::all([self.clause(clause, truth)?, definitions]).exists(constants))
    }

    /// What fixes the constants of a `clause`, and their variables.
    pub(crate) fn definitions(
        &self,
        clause: &Clause,
    ) -> Result<(Formula, Vec<usize>), ProblemError> {
        let (mut parts, mut bound) = (Vec::new(), Vec::new());
        let compared = clause.comparisons().into_iter().map(|own| own.condition.polynomial());
        let domains = clause.comparisons().into_iter().flat_map(|own| own.domain.iter().copied());
        let mentioned: BTreeSet<usize> =
            reached(self.atoms, compared).into_iter().chain(domains).collect();
        for variable in mentioned {
            if let Some(value) = self.constants.value(variable) {
                parts.push(cad::internal::pinned_at(variable, &value.to_algebraic()?));
                bound.push(variable);
            }
        }
        Ok((Formula::all(parts), bound))
    }

    /// The same as [`translate`](Self::translate), with the constants as free variables.
    pub(crate) fn clause(&self, clause: &Clause, truth: bool) -> Lowered {
        let each = |parts: &[Clause]| -> Result<Vec<Formula>, ProblemError> {
            parts.iter().map(|part| self.clause(part, truth)).collect()
        };
        Ok(match (clause, truth) {
            (Clause::Comparison(comparison), _) => self.comparison(comparison, truth)?,
            (Clause::All(parts), true) | (Clause::Any(parts), false) => Formula::all(each(parts)?),
            (Clause::Any(parts), true) | (Clause::All(parts), false) => Formula::any(each(parts)?),
            (Clause::Quantified { is_universal, variables, body }, _) => {
                let search = self.clause(body, !is_universal)?.exists(variables.iter().copied());
                if *is_universal == truth { !search } else { search }
            }
        })
    }

    fn comparison(&self, comparison: &Comparison, truth: bool) -> Lowered {
        let mut inner = reached(self.atoms, [comparison.condition.polynomial()]);
        inner.extend(&comparison.domain);
        if inner.iter().any(|&v| self.constants.contains(v) && self.constants.level(v).is_none()) {
            return Ok(if truth { Formula::any([]) } else { Formula::all([]) });
        }
        let is_open = |&(v, _): &(usize, &Atom)| inner.contains(&v) && !self.constants.contains(v);
        let open = Vec::from_iter(self.atoms.iter().filter(is_open));
        self.within(&open, Piece::default(), &comparison.condition, truth)
    }

    /// The comparison on one `piece`, where the atoms that are still `open` may be undefined.
    fn within(
        &self,
        open: &[(usize, &Atom)],
        mut piece: Piece,
        last: &Condition,
        truth: bool,
    ) -> Lowered {
        let algebra = self.algebra();
        let Some((&(variable, atom), later)) = open.split_first() else {
            let value = algebra.substitute(last.polynomial(), &piece.fractions)?;
            let relation = if truth { last.relation() } else { opposite(last.relation()) };
            return Ok(match relation {
                Relation::Equal | Relation::NotEqual => compared(value.numerator, relation),
                _ => compared(algebra.product(&value.numerator, &value.denominator)?, relation),
            });
        };
        let value =
            algebra.value_of(argument(atom).expect("a cosine is a constant"), &piece.fractions)?;
        let (defined, rest) = match atom {
            Atom::Abs(_) | Atom::Sign(_) => {
                return self.split((variable, atom), &value, later, &piece, last, truth);
            }
            Atom::Reciprocal(_) => {
                let defined = compared(value.numerator.clone(), Relation::NotEqual);
                piece.fractions.insert(variable, value.inverse());
                (defined, self.within(later, piece, last, truth)?)
            }
            Atom::Root(_, order) => {
                let root = MPoly::variable(variable);
                let equation = root.pow(*order) * &value.denominator - &value.numerator;
                let mut parts = vec![self.within(later, piece, last, truth)?];
                if !self.symbols.contains(&variable) {
                    parts.push(compared(equation, Relation::Equal));
                }
                let mut defined = Formula::all([]);
                if order % 2 == 0 {
                    parts.push(compared(root, Relation::GreaterOrEqual));
                    defined = compared(
                        algebra.product(&value.numerator, &value.denominator)?,
                        Relation::GreaterOrEqual,
                    );
                }
                let bound = Some(variable).filter(|own| !self.free.contains(own));
                (defined, Formula::all(parts).exists(bound))
            }
            Atom::RootOf(_, index) => {
                let f =
                    value.numerator.rename(|v| if v == self.atoms.spare() { variable } else { v });
                let rest =
                    self.within(later, piece, last, truth)?.at_root(variable, f.clone(), *index);
                if truth {
                    return Ok(rest);
                }
                (Formula::all([]).at_root(variable, f, *index), rest)
            }
            Atom::Cosine(_) => unreachable!("a cosine has no argument"),
        };
        Ok(if truth { Formula::all([defined, rest]) } else { Formula::any([!defined, rest]) })
    }

    /// A case for each sign of the argument of a switch, which has this `value`.
    fn split(
        &self,
        (variable, atom): (usize, &Atom),
        value: &Fraction,
        later: &[(usize, &Atom)],
        piece: &Piece,
        last: &Condition,
        truth: bool,
    ) -> Lowered {
        let sides = match atom {
            Atom::Abs(_) => {
                &[(Sign::Minus, Relation::Less), (Sign::Plus, Relation::GreaterOrEqual)][..]
            }
            _ => &[
                (Sign::Minus, Relation::Less),
                (Sign::NoSign, Relation::Equal),
                (Sign::Plus, Relation::Greater),
            ],
        };
        let (signed, mut cases) =
            (self.algebra().product(&value.numerator, &value.denominator)?, Vec::new());
        for &(sign, relation) in sides {
            let (mut piece, condition) = (piece.clone(), Condition::new(signed.clone(), relation));
            piece.conditions.push(condition.clone());
            if cad::internal::may_hold(&piece.conditions) {
                let size = match atom {
                    Atom::Abs(_) => value.clone(),
                    _ => {
                        Fraction { numerator: MPoly::constant(1), denominator: MPoly::constant(1) }
                    }
                };
                piece.fractions.insert(variable, size.times(unit(sign)));
                cases.push(Formula::all([
                    condition.into(),
                    self.within(later, piece, last, truth)?,
                ]));
            }
        }
        Ok(Formula::any(cases))
    }
}
